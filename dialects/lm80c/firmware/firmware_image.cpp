#include "dialects/lm80c/firmware/firmware_image.hpp"

#include "dialects/engine/glyphs.hpp"
#include "dialects/lm80c/memory/string_heap.hpp"

namespace polybasic::lm80c {

Bytes makeFirmwareImage(const Model& model) {
    Bytes image(basic::Ram::size, 0xFF);
    constexpr u16 secondSerialVector = 0x04;
    constexpr u16 serialVector = 0x0C;
    constexpr u16 timerVectors = 0x40;
    writeWord(&image[secondSerialVector], entry::secondSerialInterrupt);
    writeWord(&image[serialVector], entry::serialInterrupt);
    for (unsigned channel = 0; channel < 4; ++channel)
        writeWord(&image[timerVectors + 2 * channel], addressOf(Field::TimerJumps, model) + 3 * channel);
    writeWord(&image[model.entries.basicJumps + 9], model.entries.toInteger);
    writeWord(&image[model.entries.basicJumps + 11], model.entries.fromInteger);
    std::fill_n(&image[StringHeap::emptyDescriptor], StringHeap::descriptorSize, 0);

    Font font{};
    drawGlyphs(font, "lm80c/glyphs/narrow.glyphs");
    std::ranges::copy(font, &image[model.narrowFont]);
    drawGlyphs(font, "engine/ascii.glyphs");
    drawGlyphs(font, "lm80c/glyphs/wide.glyphs");
    std::ranges::copy(font, &image[model.wideFont]);
    return image;
}

}  // namespace polybasic::lm80c
