#include "core/base/text.hpp"
#include "dialects/basic/vm/error.hpp"
#include "dialects/lm80c/text/tokeniser.hpp"

namespace polybasic::lm80c {
namespace {

/// Groups a tokenised line's bytes into lexemes.
class Scanner {
public:
    Scanner(std::string_view text, const Keywords& keywords)
        : text_(text), keywords_(keywords), line_(tokeniseLine(text, keywords)) {}

    std::vector<Lexeme> run() {
        const std::string_view number = trimmed(text_.substr(0, line_.columns.front()));
        if (line_.number)
            lexemes_.push_back(
                {Lexeme::Kind::LineNumber, text_.find(number), number.size(), std::to_string(*line_.number)});
        while (at_ < line_.bytes.size()) {
            if (current() == ' ') {
                ++at_;
            } else {
                scanNext();
            }
        }
        return std::move(lexemes_);
    }

private:
    [[nodiscard]] u8 current() const { return at_ < line_.bytes.size() ? keywords_.meaningOf(line_.bytes[at_]) : 0; }

    template <class Belongs>
    void skipWhile(Belongs belongs) {
        while (at_ < line_.bytes.size() && belongs(current())) ++at_;
    }

    void add(Lexeme::Kind kind, std::size_t first, std::string_view meaning = {}) {
        const std::size_t start = line_.columns[first];
        const std::string_view written = text_.substr(start, line_.columns[at_] - start);
        if (!written.empty())
            lexemes_.push_back({kind, start, written.size(), std::string(meaning.empty() ? written : meaning)});
    }

    void scanNext() {
        const std::size_t first = at_;
        const u8 code = current();
        const bool isTarget = targetsFollow_ && isDigit(code);
        targetsFollow_ = isTarget || (targetsFollow_ && code == ',');
        ++at_;
        if (code == '"') {
            skipWhile([](u8 next) { return next != '"'; });
            at_ += current() == '"' ? 1 : 0;
            add(Lexeme::Kind::String, first);
        } else if (isDigit(code) || code == '.' || code == '&') {
            scanNumber(code);
            add(isTarget ? Lexeme::Kind::JumpTarget : Lexeme::Kind::Number, first);
        } else if (isLetter(code)) {
            scanName(first);
        } else if (code >= End && code != NoToken) {
            scanKeyword(code, first);
        } else {
            add(Lexeme::Kind::Symbol, first);
        }
    }

    void scanNumber(u8 firstCode) {
        if (firstCode == '&') return skipWhile([](u8 next) { return next == 'H' || hexDigitValue(next) >= 0; });
        skipWhile([](u8 next) { return isDigit(next) || next == '.'; });
        if (current() != 'E') return;
        ++at_;
        at_ += current() == Plus || current() == Minus ? 1 : 0;
        skipWhile(isDigit);
    }

    void scanName(std::size_t first) {
        skipWhile([](u8 next) { return isLetter(next) || isDigit(next); });
        std::string significant(asText(ByteView(line_.bytes).subspan(first, std::min<std::size_t>(at_ - first, 2))));
        if (current() == '$') significant += static_cast<char>(line_.bytes[at_++]);
        add(Lexeme::Kind::Name, first, significant);
    }

    void scanKeyword(u8 token, std::size_t first) {
        std::string_view spelling = Keywords::spellingOf(token);
        if (spelling.ends_with('(')) spelling.remove_suffix(1);
        add(isLetter(spelling.front()) ? Lexeme::Kind::Keyword : Lexeme::Kind::Symbol, first, spelling);
        targetsFollow_ =
            token == Goto || token == Gosub || token == Then || token == Else || token == Restore || token == Run;
        if (token != Rem && token != Data) return;
        const std::size_t start = at_;
        bool quoted = false;
        skipWhile([&](u8 next) {
            quoted = quoted != (next == '"');
            return token == Rem || quoted || next != ':';
        });
        add(token == Rem ? Lexeme::Kind::Comment : Lexeme::Kind::Data, start);
    }

    std::string_view text_;
    const Keywords& keywords_;
    TokenisedLine line_;
    std::size_t at_ = 0;
    bool targetsFollow_ = false;
    std::vector<Lexeme> lexemes_;
};

}  // namespace

std::vector<Lexeme> scanLine(std::string_view text, const Keywords& keywords) {
    try {
        return Scanner(text, keywords).run();
    } catch (const basic::Error&) {
        return {};
    }
}

}  // namespace polybasic::lm80c
