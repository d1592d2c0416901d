#pragma once

#include <array>

#include "core/bus/device.hpp"
#include "core/video/video_source.hpp"

namespace polybasic {

/// Texas Instruments' TMS9918A (262 lines) and TMS9929A (313 lines) video display processors, with 16 KiB of memory.
///
/// Port registers: 0 is data; 1 takes addresses and register values, and gives the status.
/// Pins: `interrupt` out, asserted while the frame flag and its enable bit are both set.
/// Inaccuracies: a line is drawn at once as it ends; accesses are never too fast; the 4K memory setting is ignored.
class Tms9918 final : public Device, public VideoSource {
public:
    enum class Variant : u8 { Tms9918A, Tms9929A };
    enum class Mode : u8 { Graphics1, Graphics2, Multicolour, Text };

    static constexpr unsigned vramSize = 0x4000;
    static constexpr int activeWidth = 256;
    static constexpr int activeHeight = 192;
    static constexpr int borderWidth = 16;
    static constexpr int borderHeight = 12;
    static constexpr unsigned spriteCount = 32;
    static constexpr u8 frameFlag = 0x80;
    static constexpr u8 fifthSpriteFlag = 0x40;
    static constexpr u8 collisionFlag = 0x20;

    Tms9918(Scheduler& scheduler, Variant variant, i64 dotHertz);

    /// Which of the active lines the beam is on after a reset. It is 0 unless this is called.
    void setFirstLine(int line) { firstLine_ = line; }

    // Direct access, for native dialects. Addresses wrap at 16 KiB.
    [[nodiscard]] ByteView vram() const { return vram_; }
    /// For changes in bulk, made at once. The observer is not told of them.
    std::span<u8> editVram();
    u8 readVram(unsigned address) {
        address %= vramSize;
        if (observer_ != nullptr) observer_->accessed(AccessSpace::Video, address, vram_[address], false);
        return vram_[address];
    }
    void writeVram(unsigned address, u8 value) {
        address %= vramSize;
        if (drawing_ || observer_ != nullptr || shapesSprites(address)) prepareWrite(address, value);
        vram_[address] = value;
    }
    void fillVram(unsigned address, unsigned count, u8 value);
    /// The ranges may overlap.
    void moveVram(unsigned to, unsigned from, unsigned count);
    void setRegister(unsigned index, u8 value);
    [[nodiscard]] u8 registerValue(unsigned index) const { return registers_[index % registers_.size()]; }

    [[nodiscard]] Mode mode() const;
    [[nodiscard]] bool displayEnabled() const { return bit(registers_[1], 6); }
    [[nodiscard]] bool interruptEnabled() const { return bit(registers_[1], 5); }
    [[nodiscard]] unsigned columns() const { return mode() == Mode::Text ? 40 : 32; }
    [[nodiscard]] unsigned nameTable() const { return (registers_[2] & 0x0FU) << 10; }
    [[nodiscard]] unsigned colourTable() const { return (registers_[3] & (inThirds() ? 0x80U : 0xFFU)) << 6; }
    [[nodiscard]] unsigned patternTable() const { return (registers_[4] & (inThirds() ? 0x04U : 0x07U)) << 11; }
    [[nodiscard]] unsigned spriteTable() const { return (registers_[5] & 0x7FU) << 7; }
    [[nodiscard]] unsigned spritePatternTable() const { return (registers_[6] & 0x07U) << 11; }

    /// How many times the frame flag has come due since the reset, and when it does so for the given time.
    [[nodiscard]] i64 framesAt(Cycles time) const;
    [[nodiscard]] Cycles timeOfFrame(i64 count) const;

    /// 0xAARRGGBB for a colour number.
    static u32 rgbOf(unsigned colour);

    void reset() override;
    void serialize(Archive& archive) override;
    u8 read(unsigned reg) override;
    void write(unsigned reg, u8 value) override;
    void catchUp() override;
    [[nodiscard]] std::vector<RegisterValue> registers() const override;
    std::vector<MemorySpace> memorySpaces() override;
    void observeAccesses(AccessObserver* observer) override { observer_ = observer; }

    void setDrawing(bool drawing) override;
    [[nodiscard]] const Picture& lastFrame() const override { return finished_; }
    [[nodiscard]] Picture still() const override;
    [[nodiscard]] double framesPerSecond() const override;

private:
    /// Colour numbers; 0 lets the backdrop through.
    using Line = std::array<u8, activeWidth>;

    static constexpr int dotsPerLine = 342;
    static constexpr unsigned spriteTableSize = spriteCount * 4;
    static constexpr unsigned patternSetSize = 0x800;
    static constexpr u8 spriteNumberMask = 0x1F;
    static constexpr u8 notEvaluated = 0xFF;

    [[nodiscard]] bool inThirds() const { return bit(registers_[0], 1); }
    /// Text together with multicolour reads no tables.
    [[nodiscard]] bool showsBars() const { return bit(registers_[1], 4) && bit(registers_[1], 3); }
    [[nodiscard]] bool shapesSprites(unsigned address) const {
        return address - spriteTable() < spriteTableSize || address - spritePatternTable() < patternSetSize;
    }
    void prepareWrite(unsigned address, u8 value);
    void prepareWrites(unsigned address, unsigned count);
    void writeControl(u8 value);
    void fetchAhead();
    void passLines(i64 end);
    void passActiveLines(int first, int end);
    void updateInterrupt();
    [[nodiscard]] Cycles timeOfLine(i64 line) const { return ratio_.timeOf(firstDot_ + line * dotsPerLine); }
    [[nodiscard]] i64 linesAt(Cycles time) const { return (ratio_.ticksAt(time) - firstDot_) / dotsPerLine; }

    [[nodiscard]] Picture blankPicture() const;
    void drawLine(Picture& picture, int y) const;
    void drawTiles(Line& line, int y) const;
    /// The status bits that this line's sprites raise. Draws them too, if given a line.
    u8 evaluateSprites(Line* line, int y) const;
    [[nodiscard]] std::vector<MemoryRegion> regions() const;

    Variant variant_;
    int linesPerFrame_;
    int firstLine_ = 0;
    i64 dotHertz_;
    ClockRatio ratio_;
    OutputPins interrupt_{*this, "interrupt", 1};

    std::array<u8, vramSize> vram_{};
    std::array<u8, 8> registers_{};
    u16 address_ = 0;
    u8 readAhead_ = 0;
    u8 status_ = 0;
    bool secondByte_ = false;
    i64 firstDot_ = 0;
    i64 linesPassed_ = 0;

    Cycles nextLineEnd_ = 0;
    /// What `evaluateSprites` said of each line, kept until a sprite changes.
    std::array<u8, activeHeight> spriteStatus_{};
    bool spritesChanged_ = true;
    AccessObserver* observer_ = nullptr;
    bool drawing_ = false;
    Picture working_;
    Picture finished_;
};

}  // namespace polybasic
