#pragma once

#include "dialects/lm80c/firmware/screen_modes.hpp"

namespace polybasic::lm80c {

/// Drawing on the 256 x 192 screen. Eight pixels of a row share one foreground colour; colour 0 only clears a pixel.
class Bitmap {
public:
    static constexpr int height = 192;

    struct Pixel {
        void serialize(Archive& archive);
        bool operator==(const Pixel&) const = default;

        u8 x = 0;
        u8 y = 0;
    };

    Bitmap(Tms9918& video, const MemoryMap& memory, const Version& version, Cycles& time)
        : video_(video), memory_(memory), version_(version), time_(time) {}

    /// 0 for a clear pixel.
    u8 colourAt(Pixel pixel);
    void plot(Pixel pixel, u8 colour);
    void line(Pixel from, Pixel to, u8 colour);
    void circle(Pixel centre, int radius, u8 colour);
    /// Overwrites whole cells, from a column and row on, as far as the screen goes.
    void print(ByteView text, unsigned column, unsigned row, u8 colours);

    /// A fill takes seconds, so it is done one span at a time.
    void beginFill(Pixel seed, u8 colour);
    /// Returns whether there is more to do.
    bool fillSpan();

    void serialize(Archive& archive);

private:
    static unsigned addressOf(Pixel pixel) { return (pixel.y / 8U) * 256 + (pixel.x & 0xF8U) + pixel.y % 8U; }
    static u8 maskOf(Pixel pixel) { return low8(0x80 >> pixel.x % 8); }
    bool isSet(Pixel pixel) { return pixel.y >= height || (video_.readVram(addressOf(pixel)) & maskOf(pixel)) != 0; }
    void set(Pixel pixel, u8 colour);

    Tms9918& video_;
    const MemoryMap& memory_;
    const Version& version_;
    Cycles& time_;
    std::vector<Pixel> seeds_;
    u8 fillColour_ = 0;
};

}  // namespace polybasic::lm80c
