#include "dialects/basic_f/text/tokeniser.hpp"

#include <algorithm>
#include <utility>

#include "core/base/text.hpp"
#include "dialects/basic_f/keywords.hpp"
#include "dialects/basic_f/text/program.hpp"
#include "dialects/numbers/hex_text.hpp"

namespace polybasic::basic_f {
namespace {

constexpr std::size_t longestName = 32;
constexpr std::size_t largestLineBytes = 255;

/// Everything from `_` up counts as a letter.
bool beginsName(u8 code) { return isUpper(code) || code >= '_'; }
bool continuesName(u8 code) { return beginsName(code) || isDigit(code) || code == '.'; }

bool takesLineNumbers(Verb verb) {
    using enum Verb;
    return verb == Goto || verb == Gosub || verb == Return || verb == Restore || verb == Resume || verb == Run;
}
bool takesLineNumbers(Token token) {
    return (token >= Token::Gosub && token <= Token::Restore) || token == Token::Errl;
}

class Tokeniser {
public:
    Tokeniser(std::string_view text, DefaultTypes types, LongStatements longStatements = LongStatements::Refused)
        : text_(text.substr(0, text.find('\r'))), types_(types), longStatements_(longStatements) {}

    template <class Body>
    TokenisedLine run(Body body) {
        try {
            body();
        } catch (TokenisedLine::Refusal& refusal) {
            line_.refusal = std::move(refusal);
        }
        return std::move(line_);
    }

    void readLineNumber() {
        skipBlanks();
        const std::size_t start = place_;
        u32 number = 0;
        for (; isDigit(next()); ++place_) {
            number = number * 10 + next() - '0';
            if (number > lastLineNumber) refuseLine(Error::Syntax, start, "line numbers end at 32767");
        }
        if (place_ > start) note(Lexeme::Kind::LineNumber, start);
        line_.number = low16(number);
    }
    void setLineNumber(u16 number) { line_.number = number; }

    void readStatements() {
        if (text_.find_first_not_of(' ', place_) == std::string_view::npos) return;
        while (readStatement(std::nullopt) != Token::EndOfLine) {
        }
    }

    Token readStatement(std::optional<Verb> givenVerb) {
        const std::size_t offset = line_.bytes.size();
        const std::size_t start = place_;
        skipBlanks();
        const auto blanks = low8(place_ - start);
        const std::size_t verbColumn = place_;
        const Verb verb = givenVerb ? *givenVerb : readVerb();
        line_.bytes.insert(line_.bytes.end(), {0, blanks, low8(verb)});
        if (offset == 0) putWord(line_.number);
        lineNumbers_ = takesLineNumbers(verb);
        if (holdsText(verb)) readText(verb);
        line_.columns.resize(line_.bytes.size(), verbColumn);

        Token token = readOperand();
        while (!endsStatement(token)) token = readOperand();
        const std::size_t size = line_.bytes.size() - offset;
        countedBytes_ += longStatements_ == LongStatements::Wrapped ? low8(size) : size;
        if (countedBytes_ > largestLineBytes) {
            refuseLine(Error::Syntax, start,
                       "the line takes more than 255 bytes once tokenised; a real constant takes 9");
        }
        line_.bytes[offset] = low8(size - 1);
        if (token == Token::EndOfLine) line_.bytes.resize(countedBytes_);
        return token;
    }

private:
    [[nodiscard]] u8 next(std::size_t ahead = 0) const {
        return place_ + ahead < text_.size() ? low8(text_[place_ + ahead]) : 0;
    }
    [[nodiscard]] bool atEnd() const { return place_ >= text_.size(); }
    void skipBlanks() {
        while (next() == ' ') ++place_;
    }
    void put(Token token) { line_.bytes.push_back(low8(token)); }
    void putWord(u16 value) { line_.bytes.insert(line_.bytes.end(), {low8(value), high8(value)}); }
    void putText(std::string_view text) {
        line_.bytes.push_back(low8(text.size()));
        line_.bytes.insert(line_.bytes.end(), text.begin(), text.end());
    }
    void note(Lexeme::Kind kind, std::size_t start, std::string_view meaning = {}) {
        if (place_ == start) return;
        line_.lexemes.push_back({kind, start, place_ - start, std::string(meaning.empty() ? since(start) : meaning)});
    }
    [[nodiscard]] std::string_view since(std::size_t start) const { return text_.substr(start, place_ - start); }
    [[noreturn]] static void refuseLine(Error error, std::size_t column, std::string reason) {
        throw TokenisedLine::Refusal{error, column, std::move(reason)};
    }

    /// A dot after a letter stands for the rest of the first keyword that has matched so far.
    template <class Code>
    std::optional<Code> readKeyword(std::span<const Keyword> keywords) {
        for (const Keyword& keyword : keywords) {
            const std::string_view spelling = keyword.spelling;
            std::size_t length = 0;
            while (length < spelling.size() && toUpper(next(length)) == low8(spelling[length])) ++length;
            const bool shortened =
                length > 0 && length < spelling.size() && next(length) == '.' && isUpper(spelling[length - 1]);
            if (length < spelling.size() && !shortened) continue;
            const std::size_t start = std::exchange(place_, place_ + length + (shortened ? 1 : 0));
            const bool isWord = isUpper(spelling[0]) || spelling == "?";
            note(isWord ? Lexeme::Kind::Keyword : Lexeme::Kind::Symbol, start,
                 isWord ? spellingOf(keyword.token) : spelling);
            return std::get<Code>(keyword.token);
        }
        return std::nullopt;
    }

    Verb readVerb() {
        return readKeyword<Verb>(verbKeywords()).value_or(beginsName(next()) ? Verb::Assignment : Verb::Goto);
    }

    void readText(Verb verb) {
        const std::size_t start = place_;
        if (verb == Verb::Label) {
            line_.lexemes.pop_back();
            return putText(readLabelName());
        }
        for (bool quoted = false; !atEnd() && (verb != Verb::Data || quoted || next() != ':'); ++place_) {
            if (next() == '"') quoted = !quoted;
        }
        putText(since(start));
        note(verb == Verb::Data ? Lexeme::Kind::Data : Lexeme::Kind::Comment, start);
    }

    Token readOperand() {
        skipBlanks();
        const std::size_t offset = line_.bytes.size();
        const std::size_t column = place_;
        if (atEnd()) {
            put(Token::EndOfLine);
        } else if (const std::optional<Token> keyword = readKeyword<Token>(operandKeywords())) {
            put(*keyword);
            lineNumbers_ |= takesLineNumbers(*keyword);
        } else if (next() == '&') {
            readHexadecimal();
        } else if (next() == '"') {
            readString();
        } else if (next() == '$') {
            ++place_;
            put(Token::Label);
            putWord(0);
            putText(readLabelName());
        } else if (next() >= 'A') {
            readVariable();
        } else {
            readNumber();
        }
        line_.columns.resize(line_.bytes.size(), column);
        return static_cast<Token>(line_.bytes[offset]);
    }

    std::string readName() {
        const std::size_t start = place_;
        if (!beginsName(next())) refuseLine(Error::Syntax, start, "a name has to begin with a letter");
        while (continuesName(next())) ++place_;
        if (place_ - start > longestName) refuseLine(Error::Syntax, start, "a name has at most 32 characters");
        return upperCased(since(start));
    }

    std::string readLabelName() {
        const std::size_t dollar = place_ - 1;
        std::string name = readName();
        note(Lexeme::Kind::Symbol, dollar, '$' + name);
        return name;
    }

    ValueType readSuffix(ValueType usual, bool stringsToo) {
        for (const ValueType type : {ValueType::Integer, ValueType::Real, ValueType::String}) {
            if (next() != low8(suffixOf(type)) || (type == ValueType::String && !stringsToo)) continue;
            ++place_;
            return type;
        }
        return usual;
    }

    void readVariable() {
        const std::size_t start = place_;
        const std::string name = readName();
        const ValueType type = readSuffix(types_.names, true);
        put(static_cast<Token>(low8(Token::IntegerName) | low8(type)));
        putWord(0);
        putText(name);
        note(Lexeme::Kind::Name, start, type == ValueType::Real ? name : name + suffixOf(type));
    }

    void readString() {
        const std::size_t start = place_;
        const std::size_t end = std::min(text_.find('"', start + 1), text_.size());
        put(Token::String);
        putText(text_.substr(start + 1, end - start - 1));
        place_ = std::min(end + 1, text_.size());
        note(Lexeme::Kind::String, start);
    }

    void readHexadecimal() {
        const std::size_t start = place_;
        std::string_view rest = text_.substr(start + 1);
        const std::optional<u16> value = takeHexDigits(rest);
        if (!value) refuseLine(Error::Overflow, start, "a hexadecimal number ends at &FFFF");
        place_ = text_.size() - rest.size();
        put(Token::Hexadecimal);
        putWord(*value);
        note(Lexeme::Kind::Number, start);
    }

    void readNumber() {
        const std::size_t start = place_;
        const auto [result, length] = hex::read(text_.substr(start));
        if (length == 0) refuseLine(Error::Syntax, start, "this character means nothing outside quotes");
        if (result.fault != HexFault::None) refuseLine(Error::Overflow, start, "the number is too large");
        place_ += length;
        if (!lineNumbers_ && readSuffix(types_.numbers, false) != ValueType::Integer) {
            put(Token::Real);
            line_.bytes.resize(line_.bytes.size() + HexReal::size);
            result.value.store(&*(line_.bytes.end() - HexReal::size));
        } else {
            if (result.value.rounded() > lastLineNumber)
                refuseLine(Error::Overflow, start, "the number is above 32767");
            put(lineNumbers_ ? Token::LineNumber : Token::Integer);
            putWord(low16(result.value.rounded()));
        }
        note(lineNumbers_ ? Lexeme::Kind::JumpTarget : Lexeme::Kind::Number, start);
    }

    std::string_view text_;
    DefaultTypes types_;
    LongStatements longStatements_;
    std::size_t countedBytes_ = 0;
    std::size_t place_ = 0;
    /// Whether numbers are line numbers for the rest of this statement.
    bool lineNumbers_ = false;
    TokenisedLine line_;
};

}  // namespace

TokenisedLine tokeniseLine(std::string_view text, DefaultTypes types, LongStatements longStatements) {
    Tokeniser tokeniser(text, types, longStatements);
    return tokeniser.run([&] {
        tokeniser.readLineNumber();
        tokeniser.readStatements();
    });
}

TokenisedLine tokeniseStatements(std::string_view text, DefaultTypes types, u16 number) {
    Tokeniser tokeniser(text, types);
    tokeniser.setLineNumber(number);
    return tokeniser.run([&] { tokeniser.readStatements(); });
}

TokenisedLine tokeniseExpression(std::string_view text, DefaultTypes types) {
    Tokeniser tokeniser(text, types);
    return tokeniser.run([&] { tokeniser.readStatement(Verb::Assignment); });
}

std::optional<u16> takeHexDigits(std::string_view& text) {
    u32 value = 0;
    for (; !text.empty() && hexDigitValue(text.front()) >= 0; text.remove_prefix(1)) {
        value = value * 16 + hexDigitValue(text.front());
        if (value > 0xFFFF) return std::nullopt;
    }
    return low16(value);
}

}  // namespace polybasic::basic_f
