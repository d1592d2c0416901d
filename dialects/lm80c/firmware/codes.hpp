#pragma once

/// The control codes of the LM80C's screen and keyboard.
namespace polybasic::lm80c::code {

inline constexpr char stop = 3;
inline constexpr char bell = 7;
inline constexpr char deleteLeft = 8;
inline constexpr char clearScreen = 12;
inline constexpr char resume = 17;
inline constexpr char suspend = 19;
inline constexpr char killLine = 21;
inline constexpr char home = 25;
inline constexpr char insert = 26;
inline constexpr char escape = 27;
inline constexpr char cursorLeft = 28;
inline constexpr char cursorRight = 29;
inline constexpr char cursorUp = 30;
inline constexpr char cursorDown = 31;
inline constexpr char rubOut = 127;

}  // namespace polybasic::lm80c::code
