#include "dialects/basic_f/text/lister.hpp"

#include <fmt/core.h>

#include "core/base/text.hpp"
#include "dialects/basic_f/keywords.hpp"
#include "dialects/numbers/hex_text.hpp"

namespace polybasic::basic_f {
namespace {

std::string listedOperand(const Operand& operand, ValueType plainType) {
    const auto typed = [&](std::string_view text, ValueType type) {
        return type == plainType ? std::string(text) : std::string(text) + suffixOf(type);
    };
    switch (operand.token) {
    case Token::Integer: return typed(std::to_string(static_cast<i16>(operand.number)), ValueType::Integer);
    case Token::Real: return typed(trimmed(hex::toText(operand.real)), ValueType::Real);
    case Token::String: return fmt::format("\"{}\"", operand.text);
    case Token::Hexadecimal: return fmt::format("&{:0{}X}", operand.number, high8(operand.number) == 0 ? 2 : 4);
    case Token::LineNumber: return std::to_string(static_cast<i16>(operand.number));
    case Token::Label: return fmt::format("${}", operand.text);
    default: return isName(operand.token) ? typed(operand.text, typeOfName(operand.token)) : "";
    }
}

}  // namespace

std::string listLine(ByteView program, const StoredLine& line, ListStyle style) {
    std::string text = std::to_string(static_cast<i16>(line.number));
    const auto cased = [&](std::string_view keyword) {
        return style.capitals ? std::string(keyword) : lowerCased(keyword);
    };
    const auto isWord = [](std::string_view keyword) { return !keyword.empty() && isUpper(keyword[0]); };
    for (auto statement = StoredStatement::at(program.first(line.end), line.offset); statement;
         statement = statement->next()) {
        text.append(statement->blanks, ' ').append(cased(spellingOf(statement->verb))).append(statement->text);
        // One blank parts two neighbours that are each an operand or a word.
        bool afterWord = isWord(spellingOf(statement->verb));
        OperandReader reader = statement->operands();
        for (bool more = true; more;) {
            const Operand operand = reader.take();
            more = !endsStatement(operand.token);
            if (operand.token == Token::EndOfLine) break;
            const std::string_view keyword = spellingOf(operand.token);
            const bool word = keyword.empty() || isWord(keyword);
            if (word && afterWord) text += ' ';
            text += keyword.empty() ? listedOperand(operand, style.plainType) : cased(keyword);
            afterWord = word;
        }
    }
    return text;
}

}  // namespace polybasic::basic_f
