#pragma once

#include "dialects/basic/vm/code_cache.hpp"
#include "dialects/lm80c/text/tokeniser.hpp"

namespace polybasic::lm80c {

// A program is lines of: the next line's address, the number, the text and a zero. A zero address ends it.

inline constexpr unsigned lineHeaderSize = 4;

inline basic::Place firstStatementOf(const basic::LineStart& line) {
    return {low16(line.address + lineHeaderSize), line.number};
}

/// The lines of a program that lies at `start`, found by their closing zeros and not by their links.
std::vector<basic::LineStart> linesOf(ByteView program, u16 start);
/// The text of the line whose header is at this offset.
ByteView textOfLine(ByteView program, std::size_t offset);
/// As `basic::Vm::outlineOf`.
Bytes outlineOf(ByteView line);
/// Sets each line's link.
void relink(std::span<u8> program, u16 start);

/// Throws a ListingError.
TokenisedLine tokeniseSource(const SourceLine& line, const Keywords& keywords);
/// For a line that loads, but could not be typed.
std::optional<Finding> lengthWarning(const SourceLine& line);
Bytes buildProgram(std::span<const SourceLine> lines, const Version& version);

/// The address that a `.prg` file was saved from, as its links show. Nothing if it is no such file.
std::optional<u16> startOfProgramFile(ByteView file);

}  // namespace polybasic::lm80c
