#include "core/video/crtc_counters.hpp"

#include <algorithm>

#include "core/base/archive.hpp"

namespace polybasic {
namespace {

constexpr std::array<u8, CrtcCounters::RegisterCount> crtcRegisterMasks{0xFF, 0xFF, 0xFF, 0xFF, 0x7F, 0x1F, 0x7F, 0x7F,
                                                                        0xF3, 0x1F, 0x7F, 0x1F, 0x3F, 0xFF, 0x3F, 0xFF};
constexpr u8 rasterMask = 0x1F;
constexpr u8 rowMask = 0x7F;
/// The skew setting that turns the display off altogether.
constexpr u8 displayOffSkew = 0x30;

}  // namespace

void CrtcCounters::write(unsigned number, u8 value) {
    if (number >= RegisterCount) return;
    const u8 old = regs[number];
    regs[number] = value & crtcRegisterMasks[number];
    if (regs[number] == old) return;
    if (number == VsyncPosition) beginVsyncIfDue();
    if (number == VerticalDisplayed && row == regs[number] && (row != 0 || type == CrtcType::Hd6845s)) {
        rowsShown = false;
    }
}

bool CrtcCounters::displayEnabled() const {
    if (!columnsShown || !rowsShown) return false;
    if (type == CrtcType::Um6845r) return regs[VerticalDisplayed] != 0;
    return (regs[InterlaceAndSkew] & displayOffSkew) != displayOffSkew;
}

unsigned CrtcCounters::steadyCharacters() const {
    // The chip compares for equality only, so a counter that has passed its register runs on until it wraps.
    const auto until = [this](unsigned target) { return low8(target - column - 1) + 1U; };
    unsigned count = std::min(
        {until(regs[HorizontalTotal] + 1), until(regs[HorizontalDisplayed]), until(regs[HsyncPosition]), until(0)});
    if (hsync) count = std::min(count, ((hsyncWidth() - hsyncCount - 1) & 15) + 1);
    return count;
}

CrtcCounters::Edges CrtcCounters::advance(unsigned characters) {
    Edges edges;
    if (hsync) {
        hsyncCount = (hsyncCount + characters) & 15;
        if (hsyncCount == hsyncWidth()) {
            hsync = false;
            edges.hsyncEnded = true;
            edges.hsyncWidth = hsyncCount == 0 ? 16 : hsyncCount;
            hsyncCount = 0;
        }
    }
    if (low8(column + characters - 1) == regs[HorizontalTotal]) {
        edges.vsyncBegan = endLine();
    } else {
        column = low8(column + characters);
    }
    if (column == regs[HorizontalDisplayed]) endDisplayedColumns();
    if (column == regs[HsyncPosition] && hsyncWidth() != 0) hsync = true;
    return edges;
}

bool CrtcCounters::skipLine() {
    if (regs[HorizontalDisplayed] != 0 && regs[HorizontalDisplayed] <= regs[HorizontalTotal]) endDisplayedColumns();
    const bool vsyncBegan = endLine();
    if (regs[HorizontalDisplayed] == 0) endDisplayedColumns();
    return vsyncBegan;
}

void CrtcCounters::endDisplayedColumns() {
    columnsShown = false;
    if (raster == regs[LastRaster]) nextRowAddress = (rowAddress + regs[HorizontalDisplayed]) & addressMask;
}

bool CrtcCounters::endLine() {
    column = 0;
    columnsShown = true;
    if (vsync) {
        vsyncCount = (vsyncCount + 1) & 15;
        vsync = vsyncCount != (type == CrtcType::Hd6845s ? regs[SyncWidths] >> 4 : 0);
    }
    rowAddress = nextRowAddress;
    if (inAdjust) {
        adjustLines = (adjustLines + 1) & rasterMask;
        if (adjustLines == regs[VerticalAdjust]) {
            beginFrame();
            return beginRow();
        }
    }
    // The HD6845S counts the adjustment on its raster counter, so no further row begins in it.
    if (raster != regs[LastRaster] || (inAdjust && type == CrtcType::Hd6845s)) {
        raster = (raster + 1) & rasterMask;
        if (type == CrtcType::Um6845r && row == 0) rowAddress = nextRowAddress = startAddress();
        return false;
    }
    raster = 0;
    const bool lastRow = row == regs[VerticalTotal] && !inAdjust;
    row = (row + 1) & rowMask;
    if (lastRow && regs[VerticalAdjust] == 0) {
        beginFrame();
    } else if (lastRow) {
        inAdjust = true;
    }
    return beginRow();
}

void CrtcCounters::beginFrame() {
    raster = row = adjustLines = 0;
    inAdjust = false;
    rowsShown = true;
    rowAddress = nextRowAddress = startAddress();
}

bool CrtcCounters::beginRow() {
    if (row == regs[VerticalDisplayed]) rowsShown = false;
    return beginVsyncIfDue();
}

bool CrtcCounters::beginVsyncIfDue() {
    if (vsync || row != regs[VsyncPosition]) return false;
    vsync = true;
    vsyncCount = 0;
    return true;
}

void CrtcCounters::serialize(Archive& archive) {
    archive(regs, column, raster, row, adjustLines, hsyncCount, vsyncCount, rowAddress, nextRowAddress);
    archive(hsync, vsync, inAdjust, columnsShown, rowsShown);
    archive.require(hsyncCount < 16);
}

}  // namespace polybasic
