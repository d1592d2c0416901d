#pragma once

#include "dialects/engine/language.hpp"

namespace polybasic::lm80c {

/// A code with no likeness in Unicode is U+E000 plus the code, so that every listing converts both ways.
char32_t characterOf(u8 code);
std::optional<u8> codeOfCharacter(char32_t character);

std::unique_ptr<Transcriber> makeTranscriber();

}  // namespace polybasic::lm80c
