#pragma once

#include "dialects/engine/language.hpp"

namespace polybasic::basic_f {

char32_t characterFor(u8 code);
std::optional<u8> codeFor(char32_t character);

std::unique_ptr<Transcriber> makeConsoleTranscriber();

}  // namespace polybasic::basic_f
