#pragma once

#include "core/base/types.hpp"

namespace polybasic::tiny {

/// A keyword is one key and one byte.
// clang-format off
enum class Token : u8 {
    Print = 0xA0, If, Then, Goto, Input, Let, Gosub, Return, Clear, List, Run, End, Time, Cursor,
    Putch, Getch, Inkey, File, Disk, Delay, Beep, Rem, Ainp, Dinp, Dout, I2cw, I2cr, Copy,
};
// clang-format on

inline constexpr u8 endOfLine = 0xFF;
/// How many keys a line can have, and the size of its slot on a disk.
inline constexpr unsigned lineSize = 32;

constexpr u8 codeOf(Token token) { return static_cast<u8>(token); }
constexpr bool isKeyword(u8 code) { return code >= codeOf(Token::Print) && code <= codeOf(Token::Copy); }

inline constexpr std::size_t keywordCount = codeOf(Token::Copy) - codeOf(Token::Print) + 1;

}  // namespace polybasic::tiny
