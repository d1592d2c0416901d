#pragma once

#include <array>

#include "core/base/types.hpp"

namespace polybasic {

class Archive;

/// The two 6845s that Amstrad fitted most, by the numbers that programs know them by.
enum class CrtcType : u8 { Hd6845s = 0, Um6845r = 1 };

/// The registers and counters of a 6845 as a plain value, so that a copy can be run ahead to see the future.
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
               regs[HsyncPosition] + hsyncWidth() <= regs[HorizontalTotal];
    }
    /// Returns whether VSYNC begins with the next line.
    bool skipLine();

    [[nodiscard]] unsigned lineLength() const { return regs[HorizontalTotal] + 1U; }
    [[nodiscard]] unsigned hsyncWidth() const { return regs[SyncWidths] & 15; }
    [[nodiscard]] u16 startAddress() const { return word(regs[StartHigh], regs[StartLow]); }
    [[nodiscard]] u16 address() const { return (rowAddress + column) & addressMask; }
    [[nodiscard]] bool displayEnabled() const;

    bool operator==(const CrtcCounters&) const = default;
    void serialize(Archive& archive);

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

private:
    bool endLine();
    void beginFrame();
    bool beginRow();
    bool beginVsyncIfDue();
    void endDisplayedColumns();
};

}  // namespace polybasic
