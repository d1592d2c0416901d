#include "core/video/crtc_counters.hpp"

#include <algorithm>
#include <utility>

#include "core/base/archive.hpp"

namespace polybasic {
namespace {

constexpr std::array<u8, CrtcCounters::RegisterCount> crtcRegisterMasks{0xFF, 0xFF, 0xFF, 0xFF, 0x7F, 0x1F, 0x7F, 0x7F,
                                                                        0xF3, 0x1F, 0x7F, 0x1F, 0x3F, 0xFF, 0x3F, 0xFF};
/// The skew setting that turns the display off altogether.
constexpr unsigned displayOffSkew = 3;

}  // namespace

void CrtcCounters::write(unsigned number, u8 value) {
    if (number >= RegisterCount) return;
    const u8 old = regs[number];
    regs[number] = value & crtcRegisterMasks[number];
    if (regs[number] == old) return;
    if (number == SyncWidths && hsync && (old & 15U) != hsyncWidth()) {
        const bool cancelled = hsyncWidth() == 0 && type == CrtcType::Um6845r;
        if (cancelled || (hsyncCount == hsyncWidth() && (hsyncCount != 0 || !hasHsync()))) endHsync();
    } else if (number == HsyncPosition || (number == SyncWidths && (old & 15) == 0)) {
        if (column == regs[HsyncPosition] && hasHsync()) hsync = true;
    } else {
        writeVertical(number, old);
    }
}

void CrtcCounters::writeVertical(unsigned number, u8 old) {
    const bool lineEnds = column == regs[HorizontalTotal];
    switch (number) {
    case HorizontalTotal:
        // The HD6845S has begun to end a line of two characters by the second.
        if (type == CrtcType::Hd6845s && column == 1 && old == 1) countRowAlone();
        break;
    case LastRaster:
        if (type == CrtcType::Hd6845s && lineEnds && raster == old && !inAdjust) rowCounts = true;
        [[fallthrough]];
    case VerticalTotal:
        if (type == CrtcType::Mc6845 && writeMayEndFrame && !hsync && onLastRowsLastRaster()) lastLine = true;
        break;
    case VerticalAdjust:
        if (type == CrtcType::Um6845r && lineEnds && old == 0) followsStart = evenFieldsRepeat = true;
        break;
    case VerticalDisplayed: compareDisplayedRows(); break;
    case VsyncPosition: {
        const bool hadVsync = vsync;
        const bool hitachi = type == CrtcType::Hd6845s;
        if (hitachi && column < 2 && row == regs[VsyncPosition]) vsyncBarred = true;
        compareVsyncRow(!vsyncBarred);
        if (vsync && !hadVsync) vsyncBeganLate = hitachi;
        break;
    }
    case InterlaceAndSkew:
        if (type != CrtcType::Hd6845s) switchInterlacedVideo(wantsInterlacedVideo());
        break;
    default: break;
    }
}

void CrtcCounters::switchInterlacedVideo(bool on) {
    if (std::exchange(interlacedVideo, on) == on) return;
    if (type == CrtcType::Mc6845) {
        // It takes the first line of an odd field for the extra one that should have come before.
        if (on && oddField && onFirstLine()) inInterlaceLine = true;
        return;
    }
    // The UM6845R keeps the parity in its raster counter, so that switching mixes it with the field's.
    const bool rowFlips = bit(row, 0) && !bit(regs[LastRaster], 0);
    oddField = on ? oddField && bit(raster, 0) : bit(raster, 0) != rowFlips;
    raster = low8((raster & ~1U) | ((on ? oddField != rowFlips : oddField) ? 1 : 0));
}

bool CrtcCounters::displayEnabled() const {
    if (type == CrtcType::Um6845r) return shownNow() && regs[VerticalDisplayed] != 0;
    if (skew() == 0) return shownNow();
    return skew() != displayOffSkew && bit(shownBefore, skew() - 1);
}

bool CrtcCounters::displaysHalves() const {
    if (type == CrtcType::Um6845r || skew() != 0) return false;
    return column == regs[HorizontalTotal] || (regs[VerticalDisplayed] == 0 && onFirstLine());
}

unsigned CrtcCounters::steadyCharacters() const {
    if (skew() != 0 && shownBefore != (shownNow() ? 3 : 0)) return 1;
    // The chip compares for equality only, so a counter that has passed its register runs on until it wraps.
    const auto until = [this](unsigned target) { return low8(target - column - 1) + 1U; };
    unsigned count = std::min(
        {until(regs[HorizontalTotal] + 1), until(regs[HorizontalDisplayed]), until(regs[HsyncPosition]), until(0)});
    if (hsync) count = std::min(count, ((hsyncWidth() - hsyncCount - 1) & 15) + 1);
    if (shownNow()) count = std::min(count, until(regs[HorizontalTotal]));
    if (vsyncDelay == VsyncDelay::HalfLine) count = std::min(count, until(regs[HorizontalTotal] / 2));
    return count;
}

CrtcCounters::Edges CrtcCounters::advance(unsigned characters) {
    Edges edges;
    const bool hadVsync = vsyncOutput();
    const unsigned shown = shownNow() ? 3 : 0;
    shownBefore = low8(characters == 1 ? (shownBefore << 1 & 2U) | (shown & 1) : shown);
    if (column < 3) decideLastLine(column, column + characters);
    if (column == regs[HorizontalDisplayed]) endDisplayedColumns();

    column = low8(column + characters - 1);
    const bool lineEnds = column == regs[HorizontalTotal];
    const u8 nextColumn = lineEnds ? 0 : low8(column + 1);
    const bool hadHsync = hsync;
    if (hsync) {
        hsyncCount = (hsyncCount + characters) & 15;
        // Only the HD6845S lets one pulse end where the next would begin.
        const bool runsOn = nextColumn == regs[HsyncPosition] && type != CrtcType::Hd6845s;
        if (hsyncCount == hsyncWidth() && !runsOn) {
            edges.hsyncEnded = true;
            edges.hsyncWidth = hsyncCount == 0 ? 16 : hsyncCount;
            endHsync();
        }
    }
    if (lineEnds) {
        if (endLine() && hadHsync && type == CrtcType::Mc6845) vsyncHidden = true;
    } else {
        column = nextColumn;
    }
    if (column == regs[HsyncPosition] && hasHsync() && !hadHsync) hsync = true;
    if (lineEnds && !(hsync && type == CrtcType::Mc6845)) columnsShown = true;
    if (vsyncDelay == VsyncDelay::HalfLine && column == regs[HorizontalTotal] / 2) beginVsync();
    edges.vsyncBegan = vsyncOutput() && !hadVsync;
    return edges;
}

void CrtcCounters::noteShownAtLineEnd() {
    const unsigned shownColumns = columnsShown && rowsShown ? regs[HorizontalDisplayed] : 0;
    shownBefore = shownColumns > regs[HorizontalTotal] ? 3 : shownColumns == regs[HorizontalTotal] ? 2 : 0;
}

void CrtcCounters::skipIdleLines(unsigned count) {
    noteShownAtLineEnd();
    rasterStopped = vsyncAllowed = false;
    hsyncCount = 0;
    rowAddress = nextRowAddress;
    raster = low8(raster + count);
}

bool CrtcCounters::skipLine() {
    const bool hadVsync = vsyncOutput();
    const unsigned total = regs[HorizontalTotal];
    noteShownAtLineEnd();
    decideLastLine(0, 3);
    if (regs[HorizontalDisplayed] <= total) endDisplayedColumns();
    endHsync();
    column = low8(total);
    endLine();
    columnsShown = true;
    return vsyncOutput() && !hadVsync;
}

void CrtcCounters::endHsync() {
    hsync = false;
    hsyncCount = 0;
    if (type != CrtcType::Mc6845) return;
    afterLastLine = onLastRowsLastRaster();
    if (!afterLastLine) writeMayEndFrame = true;
}

void CrtcCounters::endDisplayedColumns() {
    columnsShown = false;
    if (regs[VerticalDisplayed] == 0 && row == 0) rowsShown = false;
    if (type == CrtcType::Mc6845 && frameEndsHere()) {
        nextRowAddress = startAddress();
        return;
    }
    // In interlaced video the MC6845 fits two rows into one.
    const bool halfway = interlacedVideo && type == CrtcType::Mc6845 && raster == regs[LastRaster] / 2;
    if ((!onLastRaster() && !halfway) || (evenFieldsRepeat && !oddField)) return;
    nextRowAddress = (rowAddress + regs[HorizontalDisplayed]) & addressMask;
    followsStart = false;
}

void CrtcCounters::deriveLatches() {
    const bool hitachi = type == CrtcType::Hd6845s;
    lastLine =
        inAdjust ? hitachi && raster + 1 == regs[VerticalAdjust] : type != CrtcType::Um6845r && onLastRowsLastRaster();
    adjustDue = hitachi && lastLine && !inAdjust && regs[VerticalAdjust] != 0;
    vsyncMatched = row == regs[VsyncPosition];
    vsyncAllowed = writeMayEndFrame = true;
    rasterStopped = rowCounts = followsStart = evenFieldsRepeat = afterLastLine = false;
    vsyncBarred = vsyncBeganLate = vsyncHidden = oddField = nextFieldOdd = inInterlaceLine = false;
    vsyncDelay = VsyncDelay::None;
    interlacedVideo = wantsInterlacedVideo();
    shownBefore = shownNow() ? 3 : 0;
}

void CrtcCounters::serialize(Archive& archive) {
    archive(regs, column, raster, row, adjustLines, hsyncCount, vsyncCount, rowAddress, nextRowAddress);
    archive(hsync, vsync, inAdjust, columnsShown, rowsShown);
    archive.require(hsyncCount < 16);
}

void CrtcCounters::serializeLatches(Archive& archive) {
    archive(type, lastLine, adjustDue, rasterStopped, vsyncAllowed, rowCounts, followsStart, evenFieldsRepeat);
    archive(afterLastLine, writeMayEndFrame, vsyncMatched, vsyncBarred, vsyncBeganLate, vsyncHidden, vsyncDelay);
    archive(oddField, nextFieldOdd, interlacedVideo, inInterlaceLine, shownBefore);
    archive.require(type <= CrtcType::Mc6845 && vsyncDelay <= VsyncDelay::Line);
}

}  // namespace polybasic
