#pragma once

#include "dialects/engine/language.hpp"
#include "dialects/locomotive/text/tokens.hpp"

namespace polybasic::locomotive {

inline constexpr std::size_t longestTypedLine = 255;
inline constexpr std::size_t longestTokenisedLine = 299;

/// A typed line as BASIC stores it.
struct TokenisedLine {
    /// Whether it has nothing but blanks after its number.
    [[nodiscard]] bool isBlank() const;
    [[nodiscard]] bool tooLong() const { return tokens.size() > longestTokenisedLine; }
    /// With its length and number in front, and its final 0.
    [[nodiscard]] Bytes stored() const;

    /// Nothing for a direct command.
    std::optional<u16> number;
    Bytes tokens;
    /// How many of its constants were too large. Each prints a warning.
    int overflows = 0;
    std::vector<Lexeme> lexemes;
};

TokenisedLine tokeniseLine(std::string_view text, Version version);

}  // namespace polybasic::locomotive
