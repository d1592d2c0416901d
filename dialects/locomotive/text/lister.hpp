#pragma once

#include "dialects/locomotive/text/tokens.hpp"

namespace polybasic::locomotive {

/// The line as LIST shows it, cut at 255 characters. `program` is only for jumps that the firmware has resolved.
std::string listLine(const ProgramLine& line, ByteView program, Version version);

/// What HEX$ and BIN$ give: at least `width` digits of `bitsPerDigit` bits.
std::string digitsInBase(u16 value, unsigned bitsPerDigit, std::size_t width = 0);

/// The number of the line that a `LineNumber` or `LineAddress` item names.
u16 targetOf(const Item& item, ByteView program);

/// Undoes what running under the firmware does to a program: jumps are line numbers again, and names are untyped.
void restoreTypedForm(std::span<u8> program);

}  // namespace polybasic::locomotive
