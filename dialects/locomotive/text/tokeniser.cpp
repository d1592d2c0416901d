#include "dialects/locomotive/text/tokeniser.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "core/base/text.hpp"
#include "dialects/locomotive/keywords.hpp"
#include "dialects/numbers/real40_text.hpp"

namespace polybasic::locomotive {
namespace {

constexpr std::string_view typedBlanks = " \t\n";

/// A blank in a spelling stands for any number of them, or none. These may have blanks that LIST does not show.
constexpr auto looseSpellings = std::to_array<Keyword>({{token::Gosub, "GO SUB"},
                                                        {token::Goto, "GO TO"},
                                                        {token::OnErrorGoto0, "ON ERROR GO TO 0"},
                                                        {token::GreaterOrEqual, "> ="},
                                                        {token::NotEqual, "< >"},
                                                        {token::LessOrEqual, "< ="}});

bool continuesName(char code) { return isLetter(code) || isDigit(code) || code == '.'; }

bool takesLineNumbers(u16 keyword) {
    using namespace token;
    constexpr std::array takers{Restore, Auto, Renum, Delete, Edit, Resume, Erl, Else, Run, List, Goto, Then, Gosub};
    return std::ranges::find(takers, keyword) != takers.end();
}

class Tokeniser {
public:
    Tokeniser(std::string_view text, Version version) : text_(text.substr(0, text.find('\0'))), version_(version) {}

    TokenisedLine run();

private:
    /// What digits mean at this point.
    enum class Digits : u8 { Number, LineNumber, Characters };
    struct Match {
        const Keyword* keyword = nullptr;
        std::size_t end = 0;
    };

    [[nodiscard]] char at(std::size_t place) const { return place < text_.size() ? text_[place] : '\0'; }
    [[nodiscard]] std::size_t afterBlanks(std::size_t place) const {
        return std::min(text_.find_first_not_of(typedBlanks, place), text_.size());
    }
    [[nodiscard]] std::size_t endOfName(std::size_t place) const {
        while (continuesName(at(place))) ++place;
        return place;
    }
    [[nodiscard]] Match longestMatch(std::span<const Keyword> keywords) const;
    [[nodiscard]] Match longestKeyword() const;
    std::optional<u16> lineNumber();

    void put(unsigned byte) { line_.tokens.push_back(low8(byte)); }
    void putWord(u8 kind, unsigned value) {
        line_.tokens.insert(line_.tokens.end(), {kind, low8(value), high8(value)});
    }
    void copyUntil(std::size_t end);
    void note(Lexeme::Kind kind, std::size_t start, std::string meaning = {});

    void word();
    void keyword(const Match& match);
    void name();
    void number();
    void symbol();
    void quoted();
    void barCommand();
    void dataItems();

    std::string_view text_;
    Version version_;
    std::size_t position_ = 0;
    Digits digits_ = Digits::Number;
    TokenisedLine line_;
};

TokenisedLine Tokeniser::run() {
    position_ = afterBlanks(0);
    const std::size_t start = position_;
    line_.number = lineNumber();
    if (line_.number) {
        note(Lexeme::Kind::LineNumber, start);
        if (at(position_) == ' ') ++position_;
    }
    while (position_ < text_.size()) {
        const auto code = static_cast<u8>(text_[position_]);
        if (isLetter(code)) {
            word();
        } else if (isDigit(code) || code == '.' || code == '&') {
            number();
        } else if (code > ' ' && code < 0x80) {
            symbol();
        } else {
            if (code <= ' ') put(' ');
            ++position_;
        }
    }
    return std::move(line_);
}

/// Moves on only past a valid one.
std::optional<u16> Tokeniser::lineNumber() {
    std::size_t end = position_;
    unsigned value = 0;
    for (; isDigit(at(end)); ++end) value = std::min(value * 10 + (at(end) - '0'), 0x10000U);
    if (value == 0 || value > 0xFFFF) return std::nullopt;
    position_ = end;
    return low16(value);
}

Tokeniser::Match Tokeniser::longestMatch(std::span<const Keyword> keywords) const {
    Match best;
    const char first = toUpper(at(position_));
    for (const Keyword& candidate : keywords) {
        if (candidate.spelling.front() != first) continue;
        std::size_t place = position_;
        const bool matches = std::ranges::all_of(candidate.spelling, [&](char wanted) {
            if (wanted != ' ') return toUpper(at(place++)) == wanted;
            place = afterBlanks(place);
            return true;
        });
        if (matches && place > best.end && existsIn(candidate, version_)) best = {&candidate, place};
    }
    return best;
}

Tokeniser::Match Tokeniser::longestKeyword() const {
    static const auto byFirstCharacter = [] {
        std::array<std::vector<Keyword>, 256> lists;
        for (const Keyword& keyword : keywordTable()) lists[low8(keyword.spelling.front())].push_back(keyword);
        return lists;
    }();
    const Match plain = longestMatch(byFirstCharacter[low8(toUpper(at(position_)))]);
    const Match loose = longestMatch(looseSpellings);
    return loose.end > plain.end ? Match{keywordOf(loose.keyword->token, version_), loose.end} : plain;
}

void Tokeniser::copyUntil(std::size_t end) {
    for (; position_ < end; ++position_) put(static_cast<u8>(text_[position_]));
}

void Tokeniser::note(Lexeme::Kind kind, std::size_t start, std::string meaning) {
    if (position_ == start) return;
    if (meaning.empty()) meaning = text_.substr(start, position_ - start);
    line_.lexemes.push_back({kind, start, position_ - start, std::move(meaning)});
}

void Tokeniser::word() {
    const Match match = longestKeyword();
    if (match.keyword == nullptr) return name();
    // FN alone may run into what follows it.
    const bool runsOn = continuesName(match.keyword->spelling.back()) && continuesName(at(match.end));
    if (runsOn && match.keyword->token != token::Fn) return name();
    keyword(match);
    digits_ = takesLineNumbers(match.keyword->token) ? Digits::LineNumber : Digits::Number;
    const u16 kind = match.keyword->token;
    if (kind == token::Data || (kind >= token::Defint && kind <= token::Defstr)) dataItems();
}

void Tokeniser::keyword(const Match& match) {
    const u16 kind = match.keyword->token;
    if (kind == token::Else || kind == token::Apostrophe) put(token::Colon);
    if (kind > 0xFF) put(token::FunctionPrefix);
    put(kind);
    const std::size_t start = std::exchange(position_, match.end);
    note(isLetter(match.keyword->spelling[0]) || kind == token::Apostrophe ? Lexeme::Kind::Keyword
                                                                           : Lexeme::Kind::Symbol,
         start, std::string(match.keyword->spelling));
    if (kind != token::Rem && kind != token::Apostrophe) return;
    copyUntil(text_.size());
    note(Lexeme::Kind::Comment, match.end);
}

void Tokeniser::name() {
    const std::size_t start = position_;
    const std::size_t end = endOfName(start);
    const std::size_t suffix = std::string_view("%$!").find(at(end));
    putWord(low8(suffix == std::string_view::npos ? std::size_t{token::PlainName} : token::IntegerName + suffix), 0);
    copyUntil(end);
    line_.tokens.back() |= 0x80;
    if (suffix != std::string_view::npos) ++position_;
    note(Lexeme::Kind::Name, start, upperCased(text_.substr(start, position_ - start)));
    digits_ = Digits::Characters;
}

void Tokeniser::number() {
    using Kind = real40::Reading::Kind;
    const std::size_t start = position_;
    if (digits_ != Digits::Number && at(start) != '&') {
        if (const auto target = digits_ == Digits::LineNumber ? lineNumber() : std::nullopt) {
            putWord(token::LineNumber, *target);
            return note(Lexeme::Kind::JumpTarget, start);
        }
        copyUntil(std::min(text_.find_first_not_of("0123456789", start + 1), text_.size()));
        return note(Lexeme::Kind::Symbol, start);
    }
    const real40::Reading reading = real40::readUnsigned(text_.substr(start));
    if (reading.kind == Kind::Overflow) ++line_.overflows;
    if (reading.kind == Kind::Malformed || reading.kind == Kind::Overflow) {
        copyUntil(start + reading.length);
        return note(Lexeme::Kind::Symbol, start);
    }
    position_ += reading.length;
    note(Lexeme::Kind::Number, start);
    const u16 value = low16(reading.integer);
    if (!reading.isInteger()) {
        put(token::RealNumber);
        for (unsigned shift = 0; shift < 40; shift += 8) put(low8(reading.real >> shift));
    } else if (reading.kind != Kind::Integer) {
        putWord(reading.kind == Kind::Binary ? token::BinaryWord : token::HexadecimalWord, value);
    } else if (value > 0xFF) {
        putWord(token::Word, value);
    } else if (value >= 10) {
        put(token::Byte);
        put(value);
    } else {
        put(token::Zero + value);
    }
}

void Tokeniser::symbol() {
    static constexpr Keyword otherSpellings[]{
        {token::GreaterOrEqual, "= >"}, {token::LessOrEqual, "= <"}, {token::Print, "?"}, {token::Colon, ":"}};
    const std::size_t start = position_;
    const char code = at(start);
    if (code == '"') {
        quoted();
        return note(Lexeme::Kind::String, start);
    }
    if (code == '|') return barCommand();
    if (digits_ == Digits::Characters || code == ':' || code == '#' || code == '?') digits_ = Digits::Number;

    Match match = longestMatch(otherSpellings);
    if (match.keyword != nullptr && match.keyword->token == token::LessOrEqual && version_ == Version::Basic10)
        match = {};
    if (match.keyword == nullptr) match = longestKeyword();
    if (match.keyword == nullptr) {
        copyUntil(start + 1);
        return note(Lexeme::Kind::Symbol, start);
    }
    if (const Keyword* usual = keywordOf(match.keyword->token, version_)) match.keyword = usual;
    keyword(match);
}

void Tokeniser::quoted() { copyUntil(std::min(text_.find('"', position_ + 1), text_.size() - 1) + 1); }

void Tokeniser::barCommand() {
    const std::size_t start = position_++;
    put(token::Bar);
    put(0);
    for (const std::size_t end = endOfName(position_); position_ < end; ++position_) put(toUpper(at(position_)));
    line_.tokens.back() |= 0x80;
    note(Lexeme::Kind::Keyword, start, upperCased(text_.substr(start, position_ - start)));
    digits_ = Digits::Number;
}

void Tokeniser::dataItems() {
    const std::size_t start = position_;
    while (position_ < text_.size() && at(position_) != ':') {
        const auto code = static_cast<u8>(at(position_));
        if (code == '"') {
            quoted();
            continue;
        }
        if (code < 0x80) put(std::max<u8>(code, ' '));
        ++position_;
    }
    note(Lexeme::Kind::Data, start);
}

}  // namespace

bool TokenisedLine::isBlank() const {
    return std::ranges::all_of(tokens, [](u8 byte) { return byte == ' '; });
}

Bytes TokenisedLine::stored() const {
    Bytes bytes(ProgramLine::headerSize + tokens.size() + 1);
    writeWord(&bytes[0], bytes.size());
    writeWord(&bytes[2], number.value_or(0));
    std::ranges::copy(tokens, &bytes[ProgramLine::headerSize]);
    return bytes;
}

TokenisedLine tokeniseLine(std::string_view text, Version version) { return Tokeniser(text, version).run(); }

}  // namespace polybasic::locomotive
