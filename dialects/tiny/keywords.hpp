#pragma once

#include <array>
#include <string>

#include "core/base/types.hpp"

namespace polybasic::tiny {

/// A keyword is one key and one byte.
// clang-format off
enum class Keyword : u8 {
    Print = 0xA0, If, Then, Goto, Input, Let, Gosub, Return, Clear, List, Run, End, Time, Cursor,
    Putch, Getch, Inkey, File, Disk, Delay, Beep, Rem, Ainp, Dinp, Dout, I2cw, I2cr, Copy,
};
// clang-format on

inline constexpr std::array<std::string_view, 28> keywordNames{
    "PRINT", "IF",  "THEN", "GOTO",   "INPUT", "LET",   "GOSUB", "RETURN", "CLEAR", "LIST",
    "RUN",   "END", "TIME", "CURSOR", "PUTCH", "GETCH", "INKEY", "FILE",   "DISK",  "DELAY",
    "BEEP",  "REM", "AINP", "DINP",   "DOUT",  "I2CW",  "I2CR",  "COPY"};

inline constexpr u8 endOfLine = 0xFF;
/// How many keys a line can have, and the size of its slot on a disk.
inline constexpr unsigned lineSize = 32;

constexpr u8 codeOf(Keyword keyword) { return static_cast<u8>(keyword); }
constexpr bool isKeyword(u8 code) { return code >= codeOf(Keyword::Print) && code <= codeOf(Keyword::Copy); }
constexpr std::string_view keywordName(u8 code) { return keywordNames[code - codeOf(Keyword::Print)]; }

struct Keystroke {
    u8 code = 0;
    /// Where it starts in the text.
    std::size_t place = 0;
};

/// The keys that type a line whose keywords are spelled out, without its Enter. Characters with no key are left out.
std::vector<Keystroke> keystrokesOf(std::string_view text);

/// Stored bytes as the screen shows them: each keyword as its name and a blank.
std::string spelledOut(ByteView codes);

}  // namespace polybasic::tiny
