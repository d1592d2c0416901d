#pragma once

#include <array>

#include "core/base/archive.hpp"
#include "core/bus/scheduler.hpp"

namespace polybasic::locomotive {

/// Every Z80 instruction of a CPC takes whole microseconds.
constexpr Cycles microseconds(i64 count) { return 4 * count; }
constexpr Cycles milliseconds(i64 count) { return microseconds(1000 * count); }

// The beat of the standard picture.
inline constexpr Cycles linePeriod = microseconds(64);
inline constexpr Cycles interruptPeriod = 52 * linePeriod;
inline constexpr int interruptsPerFrame = 6;
inline constexpr Cycles framePeriod = interruptsPerFrame * interruptPeriod;

/// The microseconds that work inside the firmware's routines takes, measured on the ROM engine without interrupts.
/// What a routine takes every time is in its row of the table of entries. Arrays are by screen mode.
struct FirmwareTimes {
    using ByMode = std::array<int, 3>;

    ByMode glyph{4175, 2812, 1275};
    ByMode transparentGlyph{3758, 2605, 1181};
    ByMode invertedCell{1064, 691, 533};
    ByMode unpackedGlyph{1100, 977, 70};
    ByMode packedCell{1603, 1726, 351};
    int comparedGlyph = 90;
    int textOutput = 23;
    int controlCode = 57;
    int obeyedCode = 42;
    int floodLine = 58;
    int floodByte = 6;
    /// In a line that wraps round its 2 KiB.
    int wrappedFloodByte = 16;
    int copiedLine = 95;
    int copiedByte = 6;
    int clearedScreen = 99'800;
    int newMode = 17'260;
    int selectedStream = 270;

    int pixel = 215;
    int testedPixel = 150;
    int lineStart = 470;
    int horizontalRun = 546;
    int verticalRun = 506;
    /// For a run that lies before the window, and for one that lies after it.
    int approachingRun = 182;
    int leavingRun = 0;
    /// For the first eight pixels of a run, and for the rest.
    ByMode horizontalPixel{22, 25, 29};
    ByMode furtherPixel{44, 31, 24};
    int verticalPixel = 64;
    int graphicsGlyph = 4420;
    /// For a glyph that is partly or wholly outside the window, and for each of its pixels that is inside.
    int clippedGlyph = 7780;
    int clippedGlyphPixel = 260;
    /// Saved for each pixel of paper that is transparent.
    int skippedGlyphPixel = 23;
    int floodPixel = 90;
    ByMode floodColumn{1030, 1115, 1240};
};

inline constexpr FirmwareTimes laterTimes;
inline constexpr FirmwareTimes timesOf464{.glyph{4070, 2900, 1275},
                                          .transparentGlyph{3653, 2697, 1181},
                                          .unpackedGlyph{997, 1071, 72},
                                          .packedCell{2069, 1981, 363},
                                          .obeyedCode = 31,
                                          .newMode = 15'720,
                                          .pixel = 190,
                                          .testedPixel = 150,
                                          .lineStart = 560,
                                          .horizontalRun = 443,
                                          .verticalRun = 395,
                                          .approachingRun = 200,
                                          .leavingRun = 170,
                                          .horizontalPixel{35, 28, 24},
                                          .furtherPixel{29, 14, 7},
                                          .verticalPixel = 55,
                                          .graphicsGlyph = 4900,
                                          .clippedGlyph = 6780,
                                          .clippedGlyphPixel = 170};

}  // namespace polybasic::locomotive
