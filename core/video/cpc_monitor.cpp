#include "core/video/cpc_monitor.hpp"

#include <algorithm>

#include "core/video/cpc_pixels.hpp"

namespace polybasic {
namespace {

constexpr u32 blankingColour = 0xFF000000;
// In characters.
constexpr int nominalLine = 64;
constexpr int shortestLine = 58;
constexpr int longestLine = 72;
constexpr int syncCentreToLeftEdge = 10;
/// The gate array passes on HSYNC from its third character to its sixth.
constexpr int syncDelay = 2;
constexpr int syncEnd = 6;
// In lines.
constexpr int vsyncToTopEdge = 36;
constexpr int shortestFrame = 250;
constexpr int longestFrame = 352;

/// For each mode and byte, the pens of its eight thinnest pixels.
constexpr auto pensOfByte = [] {
    std::array<std::array<std::array<u8, 8>, 256>, 4> table{};
    for (unsigned mode = 0; mode < 4; ++mode) {
        for (unsigned byte = 0; byte < 256; ++byte) {
            for (unsigned x = 0; x < 8; ++x) {
                table[mode][byte][x] = cpc::penOfPixel(mode, low8(byte), x * cpc::pixelsPerByte(mode) / 8);
            }
        }
    }
    return table;
}();

}  // namespace

CpcMonitor::CpcMonitor()
    : drawing_{width, height, 0.5, std::vector<u32>(std::size_t{width} * height, blankingColour)},
      finished_(drawing_) {}

void CpcMonitor::draw(const CrtcCounters& crtc, unsigned characters, ByteView ram, unsigned mode,
                      const Palette& palette) {
    const int start = x_;
    x_ += static_cast<int>(characters) * pixelsPerCharacter;
    const int left = std::max(start, 0);
    const int right = std::min(x_, width);
    if (frameLocked_ && y_ >= 0 && y_ < height && left < right) {
        u32* line = &drawing_.pixels[y_ * width];
        if (crtc.hsync) {
            std::fill(line + left, line + right, blankingColour);
        } else if (!crtc.displayEnabled()) {
            std::fill(line + left, line + right, cpc::rgbOfHardwareColour[palette[borderPen]]);
        } else {
            std::array<u32, borderPen> colours{};
            for (unsigned pen = 0; pen < borderPen; ++pen) colours[pen] = cpc::rgbOfHardwareColour[palette[pen]];
            const unsigned raster = crtc.rasterAddress();
            const bool halves = crtc.displaysHalves();
            for (int x = left; x < right; x += 8) {
                const int byte = (x - start) / 8;
                if (halves && byte % 2 == 1) {
                    std::fill_n(line + x, 8, cpc::rgbOfHardwareColour[palette[borderPen]]);
                    continue;
                }
                const u8 value = ram[cpc::videoAddress(crtc.address() + byte / 2, raster) + byte % 2];
                for (int pixel = 0; pixel < 8; ++pixel) line[x + pixel] = colours[pensOfByte[mode][value][pixel]];
            }
        }
    }
    while (x_ >= longestLine * pixelsPerCharacter) {
        x_ -= nominalLine * pixelsPerCharacter;
        lineLocked_ = false;
        nextLine();
    }
}

void CpcMonitor::horizontalSync(unsigned pulseWidth) {
    const int characters = static_cast<int>(pulseWidth);
    if (characters <= syncDelay) return;
    // The tube locks to the middle of the pulse, so a shorter one moves the picture by half a character.
    const int centre = (syncDelay + std::min(characters, syncEnd)) * pixelsPerCharacter / 2;
    const int newX = (characters - syncCentreToLeftEdge) * pixelsPerCharacter - centre;
    const bool due = x_ - newX >= shortestLine * pixelsPerCharacter;
    if (lineLocked_ && !due) return;
    if (x_ - newX >= nominalLine * pixelsPerCharacter / 2) nextLine();
    lineLocked_ = true;
    x_ = newX;
}

void CpcMonitor::verticalSync() {
    if (!frameLocked_ || y_ + vsyncToTopEdge >= shortestFrame) flyBack();
}

void CpcMonitor::nextLine() {
    if (++y_ + vsyncToTopEdge >= longestFrame) flyBack();
}

void CpcMonitor::flyBack() {
    if (frameLocked_) {
        std::swap(drawing_, finished_);
        std::ranges::fill(drawing_.pixels, blankingColour);
        ++finishedFrames_;
    }
    frameLocked_ = true;
    y_ = -vsyncToTopEdge;
}

}  // namespace polybasic
