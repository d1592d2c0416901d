#include <algorithm>

#include "core/video/cpc_gate_array.hpp"
#include "core/video/cpc_pixels.hpp"
#include "machines/debug/video_views.hpp"

namespace polybasic {
namespace {

/// The gate array lists the pens, and then the border, last among its registers.
std::vector<RegisterValue> inksOf(const CpcGateArray& chip) {
    const std::vector<RegisterValue> all = chip.registers();
    return {std::ranges::find(all, "pen 0", &RegisterValue::name), all.end()};
}

u32 rgbOfInk(const RegisterValue& ink) { return cpc::rgbOfHardwareColour[ink.value % cpc::rgbOfHardwareColour.size()]; }

/// The screen's memory as the CRTC lays it out, read in one of the modes.
class ScreenMemory {
public:
    ScreenMemory(const CpcGateArray& chip, std::optional<unsigned> mode) : chip_(chip), mode_(mode) {}

    [[nodiscard]] Picture draw() const {
        const std::vector<RegisterValue> inks = inksOf(chip_);
        const int rows = std::clamp<int>(crtc().regs[CrtcCounters::VerticalDisplayed], 1, mostRows);
        const auto paint = [&](int x, int y) { return rgbOfInk(inks[penAt(x, y)]); };
        return paintPicture(2 * columns() * pixelsPerByte(), rows * rasters(), paint, 4.0 / pixelsPerByte());
    }

    [[nodiscard]] VideoSpot spotAt(int x, int y) const {
        constexpr unsigned pageMask = 0x3FFF;
        const u16 address = addressAt(x, y);
        return {x - x % pixelsPerByte(), y,
                pixelsPerByte(),         1,
                address & pageMask,      fmt::format("RAM {:04X}; x {}, y {}: pen {}", address, x, y, penAt(x, y))};
    }

private:
    static constexpr int mostColumns = 64;
    static constexpr int mostRows = 40;

    [[nodiscard]] const CrtcCounters& crtc() const { return chip_.crtc().counters(); }
    [[nodiscard]] unsigned mode() const { return mode_.value_or(chip_.mode()); }
    [[nodiscard]] int pixelsPerByte() const { return static_cast<int>(cpc::pixelsPerByte(mode())); }
    [[nodiscard]] int columns() const {
        return std::clamp<int>(crtc().regs[CrtcCounters::HorizontalDisplayed], 1, mostColumns);
    }
    [[nodiscard]] int rasters() const { return std::min(crtc().regs[CrtcCounters::LastRaster] + 1, 8); }
    [[nodiscard]] u16 addressAt(int x, int y) const {
        const int byte = x / pixelsPerByte();
        return low16(cpc::videoAddress(crtc().startAddress() + y / rasters() * columns() + byte / 2, y % rasters()) +
                     byte % 2);
    }
    [[nodiscard]] u8 penAt(int x, int y) const {
        return cpc::penOfPixel(mode(), chip_.videoRam()[addressAt(x, y)], x % pixelsPerByte());
    }

    const CpcGateArray& chip_;
    std::optional<unsigned> mode_;
};

VideoView paletteView(const CpcGateArray& chip) {
    static constexpr int swatch = 16, perRow = 8, rows = 3;
    // The border fills the last row.
    const auto indexAt = [](int x, int y) { return std::min(y / swatch * perRow + x / swatch, 2 * perRow); };
    const auto draw = [&chip, indexAt] {
        const std::vector<RegisterValue> inks = inksOf(chip);
        return paintPicture(perRow * swatch, rows * swatch, [&](int x, int y) {
            const bool gap = y % swatch == swatch - 1 || (x % swatch == swatch - 1 && y < 2 * swatch);
            return gap ? 0xFF1C1F27 : rgbOfInk(inks[indexAt(x, y)]);
        });
    };
    const auto spotAt = [&chip, indexAt](int x, int y) {
        const RegisterValue ink = inksOf(chip)[indexAt(x, y)];
        return VideoSpot{
            x - x % swatch, y - y % swatch,
            swatch - 1,     swatch - 1,
            std::nullopt,   fmt::format("{}: {}, hardware value {:02X}", ink.name, ink.meaning, ink.value)};
    };
    return {"Palette", draw, spotAt};
}

}  // namespace

void addCpcViews(std::vector<VideoView>& views, const Board& board) {
    const auto* chip = board.find<CpcGateArray>();
    if (chip == nullptr) return;
    const auto add = [&](std::string name, const ScreenMemory& memory) {
        views.push_back({std::move(name), std::bind_front(&ScreenMemory::draw, memory),
                         std::bind_front(&ScreenMemory::spotAt, memory)});
    };
    add("Screen", {*chip, std::nullopt});
    for (const unsigned mode : {0, 1, 2}) add(fmt::format("Mode {}", mode), {*chip, mode});
    views.push_back(paletteView(*chip));
}

}  // namespace polybasic
