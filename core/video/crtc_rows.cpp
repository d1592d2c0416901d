// How each type of 6845 counts lines, rows and frames.
#include <utility>

#include "core/video/crtc_counters.hpp"

namespace polybasic {
namespace {

constexpr u8 rasterMask = 0x1F;
constexpr u8 rowMask = 0x7F;

}  // namespace

/// Rows with an odd number of lines begin on even and odd ones in turn.
unsigned CrtcCounters::rasterParity() const {
    const bool oddRows = type != CrtcType::Mc6845 && bit(regs[LastRaster], 0) == (type == CrtcType::Hd6845s);
    return oddField != (oddRows && bit(row, 0)) ? 1 : 0;
}

unsigned CrtcCounters::interlacedRaster() const {
    if (type == CrtcType::Um6845r) return raster;
    const unsigned half = regs[LastRaster] / 2 + 1U;
    const unsigned count = type == CrtcType::Mc6845 && raster >= half ? raster - half : raster;
    return (2 * count + rasterParity()) & rasterMask;
}

bool CrtcCounters::onLastInterlacedRaster() const {
    const unsigned last = regs[LastRaster];
    switch (type) {
    case CrtcType::Hd6845s:
        // R8 changes the limit at once, but the count only from the next line.
        return rasterAddress() ==
               ((last + (wantsInterlacedVideo() && last % 2 != rasterParity() ? 1 : 0)) & rasterMask);
    case CrtcType::Um6845r: return ((raster + 1 - last % 2) & rasterMask) / 2 == last / 2;
    default: return raster == last;
    }
}

bool CrtcCounters::interlaceLineDue() const {
    return interlaced() && !inInterlaceLine && (type == CrtcType::Um6845r ? !oddField : nextFieldOdd);
}

bool CrtcCounters::frameEndsHere() const {
    if (inInterlaceLine) return true;
    const unsigned linesDone = inAdjust ? (adjustLines + 1U) & rasterMask : 0;
    return (inAdjust || lastLine) && linesDone == regs[VerticalAdjust] && !interlaceLineDue();
}

/// What happens in a line's first three characters, of which those from `firstColumn` on are now being left.
void CrtcCounters::decideLastLine(unsigned firstColumn, unsigned endColumn) {
    if (type == CrtcType::Um6845r) return;
    const bool matches = onLastRowsLastRaster();
    if (type == CrtcType::Mc6845) {
        if (firstColumn != 0) return;
        const bool barred = afterLastLine || (hsync && regs[HsyncPosition] == 0);
        lastLine = matches && !barred;
        writeMayEndFrame = !onFirstLine() && !(matches && barred);
        return;
    }
    if (endColumn > 1) rasterStopped = false;
    if (endColumn > 2) vsyncAllowed = true;
    if (inAdjust) {
        lastLine = inInterlaceLine || ((raster + 1) & rasterMask) == regs[VerticalAdjust];
    } else if (!adjustDue) {
        // An adjustment is prepared for every last line, and called off in the third character if nothing needs it.
        if (firstColumn == 1 && lastLine && !matches) adjustDue = true;
        if (firstColumn < 2) lastLine = matches;
        if (endColumn > 2 && lastLine && (regs[VerticalAdjust] != 0 || interlaceLineDue())) adjustDue = true;
    }
}

/// `column` is still the line's last. Returns whether a VSYNC begins.
bool CrtcCounters::endLine() {
    const bool hitachi = type == CrtcType::Hd6845s;
    const bool stopped = hitachi && column == 0;
    if (vsync && !stopped && !std::exchange(vsyncBeganLate, false)) {
        vsyncCount = (vsyncCount + 1) & 15;
        if (vsyncCount == (hitachi ? regs[SyncWidths] >> 4 : 0)) vsync = vsyncHidden = false;
    }
    const bool hadVsync = vsync;
    if (vsyncDelay == VsyncDelay::Line) beginVsync();

    rowAddress = nextRowAddress;
    if (stopped) {
        countStoppedLine();
    } else if (hitachi) {
        countLineOfType0();
    } else {
        countLineOfTypes1And2();
    }
    if (type == CrtcType::Um6845r && (row == 0 || followsStart)) rowAddress = startAddress();
    if (hitachi) interlacedVideo = wantsInterlacedVideo();
    column = 0;
    compareVsyncRow(!hitachi || std::exchange(vsyncAllowed, false));
    vsyncBarred = vsyncBarred && vsyncMatched;
    return vsync && !hadVsync;
}

/// Lines of one character give the HD6845S no time to count rasters. The row that was about to count still does.
void CrtcCounters::countStoppedLine() {
    rowCounts = false;
    if (!std::exchange(rasterStopped, true)) countRowAlone();
}

/// The HD6845S counts the adjustment on its raster counter, so no further row begins in it.
void CrtcCounters::countLineOfType0() {
    const bool rowCountsAlone = std::exchange(rowCounts, false) && !onLastRaster();
    const bool tooShortToDecide = column < 2;
    if (inAdjust) {
        if ((!lastLine && !(tooShortToDecide && regs[VerticalAdjust] == 0)) || endAdjust()) nextRaster();
        return;
    }
    if (lastLine && tooShortToDecide) adjustDue = true;
    if (lastLine && !adjustDue) return beginFrame();

    const bool onLastRow = row == regs[VerticalTotal];
    if (rowCountsAlone) {
        row = (row + 1) & rowMask;
        nextRaster();
        compareDisplayedRows();
    } else if (onLastRaster() && (onLastRow || !adjustDue)) {
        nextRow();
    } else {
        nextRaster();
    }
    if (!adjustDue || row == regs[VerticalTotal]) return;
    adjustDue = lastLine = false;
    inAdjust = true;
    if (raster == regs[VerticalAdjust] && !tooShortToDecide) endAdjust();
}

/// These have a counter for the adjustment, and rows go on beside it.
void CrtcCounters::countLineOfTypes1And2() {
    const bool umc = type == CrtcType::Um6845r;
    const bool rowEnds = onLastRaster();
    if (rowEnds && regs[HorizontalDisplayed] > regs[HorizontalTotal]) followsStart = false;
    if (inInterlaceLine) {
        if (umc || interlaced()) return beginFrame();
        inInterlaceLine = inAdjust = false;
        adjustLines = 0;
    }
    if (inAdjust) {
        adjustLines = (adjustLines + 1) & rasterMask;
        if (umc && regs[VerticalAdjust] == 0) {
            // It misses the end, and the rows count on until they come round to R4.
            if (rowEnds && row == regs[VerticalTotal]) return beginFrame();
        } else if (adjustLines == regs[VerticalAdjust] && !endAdjust()) {
            return;
        }
    } else if (umc ? rowEnds && row == regs[VerticalTotal] : lastLine) {
        inAdjust = true;
        if (regs[VerticalAdjust] == 0 && !endAdjust()) return;
        if (umc && row == 0) followsStart = true;
    }
    if (rowEnds) {
        nextRow();
    } else {
        nextRaster();
    }
}

void CrtcCounters::countRowAlone() {
    if (inAdjust || !onLastRaster()) return;
    inAdjust = std::exchange(lastLine, false);
    row = (row + 1) & rowMask;
    compareDisplayedRows();
}

void CrtcCounters::nextRaster() {
    raster = (raster + (interlacedVideo && type == CrtcType::Um6845r ? 2 : 1)) & rasterMask;
    if (row == 0 && regs[VerticalDisplayed] == 0) compareDisplayedRows();
}

void CrtcCounters::nextRow() {
    row = (row + 1) & rowMask;
    raster = interlacedVideo && type == CrtcType::Um6845r ? low8(rasterParity()) : 0;
    compareDisplayedRows();
}

bool CrtcCounters::endAdjust() {
    if (interlaceLineDue()) {
        inInterlaceLine = true;
    } else {
        beginFrame();
    }
    return inInterlaceLine;
}

void CrtcCounters::beginFrame() {
    const bool umc = type == CrtcType::Um6845r;
    oddField = umc ? !oddField : nextFieldOdd;
    row = adjustLines = 0;
    raster = umc && interlacedVideo && oddField ? 1 : 0;
    inAdjust = inInterlaceLine = lastLine = adjustDue = evenFieldsRepeat = false;
    rowsShown = true;
    if (type == CrtcType::Hd6845s) rowAddress = nextRowAddress = startAddress();
    // The UM6845R shows nothing while R6 is 0, but it does not latch that as a frame begins.
    if (!umc) compareDisplayedRows();
}

void CrtcCounters::compareDisplayedRows() {
    if (row != regs[VerticalDisplayed]) return;
    nextFieldOdd = !oddField;
    // On the first line of types 0 and 2 the frame's start keeps undoing it.
    if (!onFirstLine() || type == CrtcType::Um6845r) rowsShown = false;
}

void CrtcCounters::compareVsyncRow(bool allowed) {
    const bool matches = row == regs[VsyncPosition];
    if (std::exchange(vsyncMatched, matches) || !matches || !allowed || vsync) return;
    if (interlaced() && !oddField) {
        vsyncDelay = VsyncDelay::HalfLine;
    } else if (interlacedVideo && type == CrtcType::Hd6845s && rasterParity() == 0) {
        vsyncDelay = VsyncDelay::Line;
    } else {
        beginVsync();
    }
}

void CrtcCounters::beginVsync() {
    vsyncDelay = VsyncDelay::None;
    vsync = true;
    vsyncCount = 0;
    vsyncHidden = hsync && type == CrtcType::Mc6845;
}

}  // namespace polybasic
