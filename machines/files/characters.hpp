#pragma once

#include <optional>
#include <string>

namespace polybasic {

// What Unicode text has to lose on its way to an 8-bit machine.

bool isBlankCharacter(char32_t character);
/// Takes no room on a page, like a soft hyphen.
bool isInvisible(char32_t character);
bool isCurlyQuote(char32_t character);
bool isCurlyApostrophe(char32_t character);
bool isDash(char32_t character);
bool isAccentedLetter(char32_t character);

/// Joins each letter and the combining accent after it into one character, where there is one.
std::u32string withComposedAccents(std::u32string_view text);
/// The ASCII that looks or reads most like the character, if any does. It is empty for a lone accent.
std::optional<std::string> nearestAscii(char32_t character);

}  // namespace polybasic
