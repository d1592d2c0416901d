#include <algorithm>

#include "core/video/cpc_gate_array.hpp"
#include "core/video/cpc_pixels.hpp"
#include "dialects/locomotive/language.hpp"
#include "dialects/locomotive/version.hpp"
#include "machines/debug/probe.hpp"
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

    [[nodiscard]] std::pair<int, int> grid() const { return {8, rasters()}; }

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

VideoView inkView(const CpcGateArray& chip) {
    const auto describe = [&chip](int index) {
        static constexpr std::array names{
            "black",         "blue",          "bright blue",    "red",    "magenta",      "mauve",
            "bright red",    "purple",        "bright magenta", "green",  "cyan",         "sky blue",
            "yellow",        "white",         "pastel blue",    "orange", "pink",         "pastel magenta",
            "bright green",  "sea green",     "bright cyan",    "lime",   "pastel green", "pastel cyan",
            "bright yellow", "pastel yellow", "bright white",   "white",  "purple",       "pastel yellow",
            "blue",          "sea green"};
        const RegisterValue ink = inksOf(chip)[index];
        const auto number = std::ranges::find(cpc::hardwareColours, ink.value) - cpc::hardwareColours.begin();
        return std::pair(fmt::format("{}\ncolour {}", ink.name, number),
                         fmt::format("{}: colour {}, {}, hardware value {:02X}", ink.name, number,
                                     names[number % names.size()], ink.value));
    };
    return paletteView(
        CpcMonitor::borderPen + 1, [&chip](int index) { return rgbOfInk(inksOf(chip)[index]); }, describe);
}

/// Where the monitor shows the first character of a frame: it places the picture by the sync pulses.
std::pair<int, int> displayOrigin(const CrtcCounters& crtc) {
    constexpr int syncToLeftEdge = 10, vsyncToTopEdge = 36, character = CpcMonitor::pixelsPerCharacter;
    const int pulseCentre = (2 + std::min(static_cast<int>(crtc.hsyncWidth()), 6)) * character / 2;
    const int columns = static_cast<int>(crtc.lineLength()) - crtc.regs[CrtcCounters::HsyncPosition];
    const int rows = crtc.regs[CrtcCounters::VerticalTotal] + 1 - crtc.regs[CrtcCounters::VsyncPosition];
    return {
        (columns - syncToLeftEdge) * character - pulseCentre,
        rows * (crtc.regs[CrtcCounters::LastRaster] + 1) + crtc.regs[CrtcCounters::VerticalAdjust] - vsyncToTopEdge};
}

/// The characters that SYMBOL can define, which the firmware keeps in RAM.
class SymbolTable {
public:
    SymbolTable(MemorySpace ram, u16 variables) : ram_(std::move(ram)), variables_(variables) {}

    [[nodiscard]] Picture draw() const {
        const int rows = std::max(static_cast<int>(codeCount - first() + perRow - 1) / perRow, 1);
        return paintPicture(perRow * 8, rows * 8, [this](int x, int y) {
            const std::optional<Shape> shape = shapeAt(x, y);
            if (shape && bit(ram_.read(low16(shape->address + y % 8)), 7 - x % 8)) return ink;
            return (x / 8 + y / 8) % 2 == 0 ? paper : 0xFF222733;
        });
    }
    [[nodiscard]] VideoSpot spotAt(int x, int y) const {
        const std::optional<Shape> shape = shapeAt(x, y);
        return {x & ~7,
                y & ~7,
                8,
                8,
                shape ? std::optional(shape->address) : std::nullopt,
                shape ? nameOf(*shape) : "SYMBOL AFTER makes room for more",
                "ram"};
    }
    [[nodiscard]] std::optional<Shape> shapeAt(int x, int y) const {
        const unsigned index = y / 8 * perRow + x / 8;
        if (first() + index >= codeCount) return std::nullopt;
        const u16 table = word(ram_.read(variables_ + 3), ram_.read(variables_ + 2));
        return Shape{Shape::Kind::Symbol, first() + index,      "ram", low16(table + 8 * index), 8, 8,
                     std::vector(8, ink), std::vector(8, paper)};
    }

private:
    static constexpr unsigned codeCount = 256;
    static constexpr int perRow = 16;
    static constexpr u32 ink = 0xFFE8ECF4;
    static constexpr u32 paper = 0xFF0C0E12;

    [[nodiscard]] unsigned first() const { return ram_.read(variables_ + 1) != 0 ? ram_.read(variables_) : codeCount; }

    MemorySpace ram_;
    u32 variables_;
};

}  // namespace

void addCpcViews(std::vector<VideoView>& views, const Board& board) {
    const auto* chip = board.find<CpcGateArray>();
    if (chip == nullptr) return;
    const auto add = [&](std::string name, const ScreenMemory& memory) {
        views.push_back({std::move(name), std::bind_front(&ScreenMemory::draw, memory),
                         std::bind_front(&ScreenMemory::spotAt, memory), std::bind_front(&ScreenMemory::grid, memory)});
    };
    add("Screen", {*chip, std::nullopt});
    for (const unsigned mode : {0, 1, 2}) add(fmt::format("Mode {}", mode), {*chip, mode});
    views.push_back(inkView(*chip));
}

void addCpcSymbolView(std::vector<VideoView>& views, const Machine& machine) {
    const auto* language = dynamic_cast<const locomotive::LocomotiveBasic*>(machine.profile().language);
    const std::vector<MemorySpace> spaces = machine.memorySpaces();
    const auto ram = std::ranges::find(spaces, "ram", &MemorySpace::name);
    if (language == nullptr || ram == spaces.end()) return;
    const SymbolTable table(*ram, locomotive::systemVariablesOf(language->version()).userGlyphs);
    views.push_back({"Symbols", std::bind_front(&SymbolTable::draw, table),
                     std::bind_front(&SymbolTable::spotAt, table), [] { return std::pair(8, 8); },
                     std::bind_front(&SymbolTable::shapeAt, table)});
}

std::optional<Beam> beamOfCpc(const Board& board) {
    auto* chip = board.find<CpcGateArray>();
    if (chip == nullptr) return std::nullopt;
    chip->catchUp();
    const CrtcCounters& crtc = chip->crtc().counters();
    const auto [left, top] = displayOrigin(crtc);
    const int rasters = crtc.regs[CrtcCounters::LastRaster] + 1, line = crtc.row * rasters + crtc.raster;
    const int width = static_cast<int>(crtc.lineLength()) * CpcMonitor::pixelsPerCharacter;
    const int height = (crtc.regs[CrtcCounters::VerticalTotal] + 1) * rasters + crtc.regs[CrtcCounters::VerticalAdjust];
    const int x = left + crtc.column * CpcMonitor::pixelsPerCharacter;
    return Beam{x % width, (top + line + x / width) % height,
                fmt::format("line {}, character {}{}", line, crtc.column,
                            crtc.vsync              ? ", VSYNC"
                            : crtc.hsync            ? ", HSYNC"
                            : crtc.displayEnabled() ? ""
                                                    : ", border")};
}

std::optional<Probe> probeOfCpcPixel(const Board& board, int x, int y) {
    const auto* chip = board.find<CpcGateArray>();
    if (chip == nullptr) return std::nullopt;
    const CrtcCounters& crtc = chip->crtc().counters();
    const auto [left, top] = displayOrigin(crtc);
    const int across = x - left, down = y - top, rasters = crtc.regs[CrtcCounters::LastRaster] + 1;
    const int columns = crtc.regs[CrtcCounters::HorizontalDisplayed];
    if (across < 0 || down < 0 || across >= columns * CpcMonitor::pixelsPerCharacter ||
        down >= crtc.regs[CrtcCounters::VerticalDisplayed] * rasters) {
        return Probe{"the border", [chip] { return inksOf(*chip).back().meaning; },
                     [chip] { return inksOf(*chip).back().value; }, true};
    }
    // The pen, and not its ink, which may be flashing.
    const auto code = [chip, &crtc, across, offset = down / rasters * columns + across / 16,
                       raster = down % rasters]() -> u32 {
        const u8 byte = chip->videoRam()[cpc::videoAddress(crtc.startAddress() + offset, raster) + across / 8 % 2];
        return cpc::penOfPixel(chip->mode(), byte, across % 8 * cpc::pixelsPerByte(chip->mode()) / 8);
    };
    return Probe{fmt::format("the pixel at {}, {}", across * cpc::pixelsPerByte(chip->mode()) / 8, down),
                 [code] { return fmt::format("pen {}", code()); }, code};
}

}  // namespace polybasic
