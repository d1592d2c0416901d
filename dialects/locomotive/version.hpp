#pragma once

#include "core/base/types.hpp"

namespace polybasic::locomotive {

enum class Version : u8 { Basic10, Basic11 };

/// Where a direct command is tokenised, and where the program begins.
inline constexpr u16 directBuffer = 0x0040;
inline constexpr u16 programStart = 0x0170;

/// The addresses of BASIC's and the firmware's own variables. Both engines keep the memory's bounds there.
struct SystemVariables {
    u16 himem;
    /// Each points at the first byte of its area, and `freeStart` at the first after the arrays.
    u16 programEnd;
    u16 variablesStart;
    u16 arraysStart;
    u16 freeStart;
    /// The last free byte, and the last byte of the strings.
    u16 freeEnd;
    u16 stringsEnd;
    /// The heads of the lists of variables by letter, of functions, and of arrays by type.
    u16 listHeads;
    /// The size of a value, for each first letter.
    u16 letterTypes;
    u16 errorNumber;
    /// These two point at a line's number, and are 0 in a direct command.
    u16 errorLine;
    u16 currentLine;
    u16 stackBottom;
    u16 stackPointer;
    /// Room for ten descriptors of strings that are being worked on, and one more.
    u16 stringStack;
    u16 screenMode;
    /// The first code, a flag that there is a table, and its address.
    u16 userGlyphs;
};

inline constexpr std::size_t listHeadBytes = 2 * (26 + 1 + 3);

constexpr SystemVariables systemVariablesOf(Version version) {
    if (version == Version::Basic10) {
        return {0xAE7B, 0xAE83, 0xAE85, 0xAE87, 0xAE89, 0xB08D, 0xB08F, 0xADD0, 0xAE0C,
                0xADAA, 0xADA6, 0xAE36, 0xAE8C, 0xB08B, 0xB09C, 0xB1C8, 0xB294};
    }
    return {0xAE5E, 0xAE66, 0xAE68, 0xAE6A, 0xAE6C, 0xB071, 0xB073, 0xADB7, 0xADF3,
            0xAD90, 0xAD8C, 0xAE1D, 0xAE70, 0xB06F, 0xB07E, 0xB7C3, 0xB734};
}

}  // namespace polybasic::locomotive
