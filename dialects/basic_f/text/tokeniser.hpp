#pragma once

#include "dialects/basic_f/errors.hpp"
#include "dialects/basic_f/text/tokens.hpp"
#include "dialects/engine/language.hpp"

namespace polybasic::basic_f {

inline constexpr std::size_t longestLine = 254;
/// The prompt has a smaller buffer than files and INPUT.
inline constexpr std::size_t longestCommand = 238;

/// What TYPE has chosen for constants and names without a suffix.
struct DefaultTypes {
    ValueType numbers = ValueType::Real;
    ValueType names = ValueType::Real;
};

struct TokenisedLine {
    struct Refusal {
        Error error;
        std::size_t column;
        std::string reason;
    };

    /// 0 for a direct command.
    u16 number = 0;
    /// Empty if nothing follows the number.
    Bytes bytes;
    /// For each byte, where its token began in the text.
    std::vector<std::size_t> columns;
    std::vector<Lexeme> lexemes;
    /// Why the machine would not take the line. The lexemes then go as far as the fault.
    std::optional<Refusal> refusal;
};

/// The firmware counts a statement's bytes modulo 256, and so lets through some that are far too long.
enum class LongStatements : u8 { Refused, Wrapped };

/// A line as it is typed at the prompt.
TokenisedLine tokeniseLine(std::string_view text, DefaultTypes types,
                           LongStatements longStatements = LongStatements::Refused);
/// Statements with no line number before them, for EXE. They are stored as a line with this number.
TokenisedLine tokeniseStatements(std::string_view text, DefaultTypes types, u16 number);
/// An expression, for CALC. It is stored as the operands of an assignment on line 0.
TokenisedLine tokeniseExpression(std::string_view text, DefaultTypes types);

/// Takes hexadecimal digits from the front of the text. Nothing if they exceed 16 bits.
std::optional<u16> takeHexDigits(std::string_view& text);

}  // namespace polybasic::basic_f
