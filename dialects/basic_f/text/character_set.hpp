#pragma once

#include "dialects/engine/language.hpp"

namespace polybasic::basic_f {

char32_t characterOf(u8 code);
std::optional<u8> codeOfCharacter(char32_t character);

std::unique_ptr<Transcriber> makeTranscriber();

}  // namespace polybasic::basic_f
