#include "dialects/lm80c/firmware/firmware_image.hpp"

#include "dialects/engine/glyphs.hpp"
#include "dialects/lm80c/memory/string_heap.hpp"

namespace polybasic::lm80c {

Bytes makeFirmwareImage(const Version& version) {
    Bytes image(basic::Ram::size, 0xFF);
    constexpr u16 secondSerialVector = 0x04;
    constexpr u16 serialVector = 0x0C;
    constexpr u16 timerVectors = 0x40;
    writeWord(&image[secondSerialVector], entry::secondSerialInterrupt);
    writeWord(&image[secondSerialVector + 2], entry::secondSerialErrorInterrupt);
    writeWord(&image[serialVector], entry::serialInterrupt);
    writeWord(&image[serialVector + 2], entry::serialErrorInterrupt);
    for (const auto& [address, target] : {std::pair{entry::sendRestart, entry::send},
                                          {entry::readKeyRestart, entry::readKey},
                                          {entry::keyWaitsRestart, entry::keyWaits},
                                          {entry::nmi, addressOf(Field::NmiJump, version)}}) {
        image[address] = jumpOpcode;
        writeWord(&image[address + 1], target);
    }
    for (unsigned channel = 0; channel < 4; ++channel)
        writeWord(&image[timerVectors + 2 * channel], addressOf(Field::TimerJumps, version) + 3 * channel);
    writeWord(&image[version.entries.basicJumps + 9], version.entries.toInteger);
    writeWord(&image[version.entries.basicJumps + 11], version.entries.fromInteger);
    std::fill_n(&image[StringHeap::emptyDescriptor], StringHeap::descriptorSize, 0);

    Font font{};
    drawGlyphs(font, "lm80c/firmware/narrow.glyphs");
    std::ranges::copy(font, &image[version.narrowFont]);
    drawGlyphs(font, "engine/thin.glyphs");
    drawGlyphs(font, "lm80c/firmware/wide.glyphs");
    std::ranges::copy(font, &image[version.wideFont]);
    return image;
}

}  // namespace polybasic::lm80c
