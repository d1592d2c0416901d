#pragma once

#include <array>

#include "core/base/types.hpp"

namespace polybasic {

class Archive;

/// The 6845s that Amstrad fitted, by the numbers that programs know them by.
enum class CrtcType : u8 { Hd6845s = 0, Um6845r = 1, Mc6845 = 2 };
inline constexpr unsigned crtcTypeCount = 3;

/// The registers and counters of a 6845 as a plain value, so that a copy can be run ahead to see the future.
///
/// A register that is written during a character counts for that character, so most of a character's comparisons are
/// made as it is left. What sets the types apart follows Longshot's "The Amstrad CPC CRTC Compendium".
struct CrtcCounters {
    enum Register : u8 {
        HorizontalTotal,
        HorizontalDisplayed,
        HsyncPosition,
        SyncWidths,
        VerticalTotal,
        VerticalAdjust,
        VerticalDisplayed,
        VsyncPosition,
        InterlaceAndSkew,
        LastRaster,
        CursorStart,
        CursorEnd,
        StartHigh,
        StartLow,
        CursorHigh,
        CursorLow,
        RegisterCount
    };
    static constexpr u16 addressMask = 0x3FFF;

    /// The edges that a step produced.
    struct Edges {
        bool hsyncEnded = false;
        bool vsyncBegan = false;
        u8 hsyncWidth = 0;
    };

    void write(unsigned number, u8 value);

    /// For how many characters, at least 1, no output but the address changes.
    [[nodiscard]] unsigned steadyCharacters() const;
    /// `characters` is from 1 to `steadyCharacters()`.
    Edges advance(unsigned characters);

    /// Whether a line begins now that holds exactly one whole HSYNC, so that `skipLine` may stand for its steps.
    [[nodiscard]] bool atPlainLine() const {
        return column == 0 && !hsync && hsyncWidth() != 0 && regs[HsyncPosition] != 0 &&
               regs[HsyncPosition] + hsyncWidth() <= regs[HorizontalTotal] && hsyncWidth() >= 2 &&
               vsyncDelay == VsyncDelay::None;
    }
    /// Returns whether VSYNC begins with the next line.
    bool skipLine();
    /// How many lines from this plain one on do no more than count the raster. On type 0 that is most of a row.
    [[nodiscard]] unsigned idleLines() const {
        const bool hasLatch = lastLine || adjustDue || inAdjust || rowCounts || vsync || vsyncBarred || interlacedVideo;
        const bool idle = type == CrtcType::Hd6845s && raster < regs[LastRaster] && row != 0 && columnsShown &&
                          !hasLatch && !interlaced() && vsyncMatched == (row == regs[VsyncPosition]);
        return idle ? regs[LastRaster] - raster : 0;
    }
    /// From 1 to `idleLines()` of them.
    void skipIdleLines(unsigned count);

    [[nodiscard]] unsigned lineLength() const { return regs[HorizontalTotal] + 1U; }
    [[nodiscard]] unsigned hsyncWidth() const { return regs[SyncWidths] & 15; }
    [[nodiscard]] u16 startAddress() const { return word(regs[StartHigh], regs[StartLow]); }
    [[nodiscard]] u16 address() const { return (rowAddress + column) & addressMask; }
    /// The line within the row, as the address lines give it. In interlaced video it is not the counter.
    [[nodiscard]] unsigned rasterAddress() const { return interlacedVideo ? interlacedRaster() : raster; }
    [[nodiscard]] bool displayEnabled() const;
    /// Whether the display goes off in the middle of each character.
    [[nodiscard]] bool displaysHalves() const;
    [[nodiscard]] bool vsyncOutput() const { return vsync && !vsyncHidden; }

    /// Sets the latches as they would be had no register changed, when only the counters are known.
    void deriveLatches();

    bool operator==(const CrtcCounters&) const = default;
    /// The counters. The type and the latches are the later part of a state.
    void serialize(Archive& archive);
    void serializeLatches(Archive& archive);

    CrtcType type = CrtcType::Hd6845s;
    std::array<u8, RegisterCount> regs{};
    u8 column = 0;
    u8 raster = 0;
    u8 row = 0;
    u8 adjustLines = 0;
    u8 hsyncCount = 0;
    u8 vsyncCount = 0;
    u16 rowAddress = 0;
    u16 nextRowAddress = 0;
    bool hsync = false;
    bool vsync = false;
    bool inAdjust = false;
    bool columnsShown = true;
    bool rowsShown = true;

    /// Types 0 and 2 decide early in a line that it ends the frame, and keep to that.
    bool lastLine = false;
    /// Type 0: lines of adjustment will follow this one.
    bool adjustDue = false;
    /// Type 0: this line has lasted long enough for the raster to count, and for VSYNC to follow.
    bool rasterStopped = false;
    bool vsyncAllowed = true;
    /// Type 0: R9 stopped matching in the line's last character, too late to keep the row from counting.
    bool rowCounts = false;
    /// Type 1: each line takes its address from R12 and R13.
    bool followsStart = false;
    /// Type 1: R5 left 0 in a line's last character, and since then even fields do not move on to the next row.
    bool evenFieldsRepeat = false;
    /// Type 2: a last line may not follow another, and a write to R4 or R9 can make one only if it is not the first.
    bool afterLastLine = false;
    bool writeMayEndFrame = false;

    /// The row has equalled R7 since it last differed. Only a new match begins a VSYNC.
    bool vsyncMatched = false;
    /// Type 0: R7 met the row too early in a line. No write begins a VSYNC until they differ at a line's end.
    bool vsyncBarred = false;
    /// Type 0: this line does not count, because VSYNC began within it.
    bool vsyncBeganLate = false;
    /// Type 2: it began during HSYNC, so it counts its lines without reaching the pin.
    bool vsyncHidden = false;
    enum class VsyncDelay : u8 { None, HalfLine, Line };
    VsyncDelay vsyncDelay = VsyncDelay::None;

    bool oddField = false;
    bool nextFieldOdd = false;
    bool interlacedVideo = false;
    bool inInterlaceLine = false;
    /// Whether the last two characters were displayed, the later in bit 0, for the skew.
    u8 shownBefore = 0;

private:
    // crtc_counters.cpp: characters, and writes.
    [[nodiscard]] bool shownNow() const { return columnsShown && rowsShown && column != regs[HorizontalDisplayed]; }
    void noteShownAtLineEnd();
    [[nodiscard]] unsigned skew() const { return type == CrtcType::Hd6845s ? regs[InterlaceAndSkew] >> 4 & 3 : 0; }
    [[nodiscard]] bool hasHsync() const { return hsyncWidth() != 0 || type == CrtcType::Mc6845; }
    void endDisplayedColumns();
    void endHsync();
    void writeVertical(unsigned number, u8 old);
    void switchInterlacedVideo(bool on);

    // crtc_rows.cpp: lines, rows and frames.
    [[nodiscard]] bool interlaced() const { return bit(regs[InterlaceAndSkew], 0); }
    [[nodiscard]] bool wantsInterlacedVideo() const { return (regs[InterlaceAndSkew] & 3) == 3; }
    [[nodiscard]] bool onFirstLine() const { return row == 0 && raster == 0; }
    [[nodiscard]] bool onLastRaster() const {
        return interlacedVideo || wantsInterlacedVideo() ? onLastInterlacedRaster() : raster == regs[LastRaster];
    }
    [[nodiscard]] bool onLastRowsLastRaster() const { return row == regs[VerticalTotal] && onLastRaster(); }
    [[nodiscard]] bool onLastInterlacedRaster() const;
    [[nodiscard]] unsigned interlacedRaster() const;
    [[nodiscard]] unsigned rasterParity() const;
    [[nodiscard]] bool interlaceLineDue() const;
    /// Type 2: whether the next line is the first.
    [[nodiscard]] bool frameEndsHere() const;
    void decideLastLine(unsigned firstColumn, unsigned endColumn);
    bool endLine();
    void countLineOfType0();
    void countLineOfTypes1And2();
    void countStoppedLine();
    /// Type 0: a row that is due counts, though the raster does not start again.
    void countRowAlone();
    void nextRaster();
    void nextRow();
    /// Returns true if the line of interlace comes first.
    bool endAdjust();
    void beginFrame();
    void compareDisplayedRows();
    void compareVsyncRow(bool allowed);
    void beginVsync();
};

}  // namespace polybasic
