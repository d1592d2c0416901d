#include "dialects/basic/porting/phrase.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

#include "core/base/text.hpp"

namespace polybasic::porting {
namespace {

class PhraseReader {
    using Kind = Term::Kind;

public:
    PhraseReader(std::string_view text, const Phrase::Filler& fill, Program& program)
        : rest_(text), fill_(fill), program_(program) {
        advance();
    }

    std::vector<Term> statements(bool inBranch = false) {
        std::vector<Term> list;
        while (!token_.empty() && token_ != "=>" && !(inBranch && (token_ == "\n" || token_ == "ELSE"))) {
            if (!accept(":") && !accept("\n")) list.push_back(statement());
        }
        return list;
    }

    Term value() {
        accept("=>");
        return expression();
    }

private:
    void advance() {
        rest_.remove_prefix(std::min(rest_.find_first_not_of(' '), rest_.size()));
        std::size_t length = rest_.empty() ? 0 : 1;
        const auto extend = [&](auto belongs) {
            while (length < rest_.size() && belongs(rest_[length])) ++length;
        };
        const char first = rest_.empty() ? '\0' : rest_[0];
        if (isLetter(first) || first == '@') {
            extend([](char next) { return isLetter(next) || isDigit(next) || next == '$' || next == '~'; });
        } else if (isDigit(first) || first == '.') {
            extend([](char next) { return isDigit(next) || next == '.'; });
        } else if (first == '"' || first == '{' || first == '[') {
            length = rest_.find(first == '"' ? '"' : first == '{' ? '}' : ']', 1) + 1;
        } else if (std::ranges::count(std::array{"<=", ">=", "<>", "=>"}, rest_.substr(0, 2)) > 0) {
            length = 2;
        }
        token_ = rest_.substr(0, length);
        rest_.remove_prefix(length);
    }

    std::string take() {
        std::string taken(token_);
        advance();
        return taken;
    }

    bool accept(std::string_view wanted) {
        const bool found = token_ == wanted;
        if (found) advance();
        return found;
    }

    [[nodiscard]] bool atStatementEnd() const {
        return token_.empty() || token_ == ":" || token_ == "\n" || token_ == "ELSE" || token_ == "=>";
    }

    [[nodiscard]] bool atWord() const {
        constexpr std::array words{",",  ";",   "=",     "TO",  "STEP",   "GOTO", "GOSUB",
                                   "ON", "OFF", "AFTER", "FOR", "OUTPUT", "AS",   "INPUT"};
        return std::ranges::count(words, token_) > 0;
    }

    Term statement() {
        if (token_[0] == '@') return Term::statement("@", {operand()});
        if (!isUpper(token_[0])) {
            Term target = operand();
            accept("=");
            return Term::assignment(std::move(target), expression());
        }
        if (token_ == "REM") {
            const std::string_view remark = rest_.substr(0, rest_.find('\n'));
            rest_.remove_prefix(remark.size());
            advance();
            return Term::statement("REM", {{Kind::Text, std::string(remark)}});
        }
        Term term = Term::statement(take());
        if (term.text == "IF") return conditional(std::move(term));
        if (term.text == "GOSUB" && isLower(token_[0])) term.children.push_back(Term::label(take()));
        if (term.text == "FOR" || term.text == "DEF") term.children.push_back(operand());
        while (!atStatementEnd()) term.children.push_back(atWord() ? Term::word(take()) : expression());
        return term;
    }

    Term conditional(Term term) {
        term.children.push_back(expression());
        accept("THEN");
        term.children.push_back(Term::group(statements(true)));
        if (accept("ELSE")) term.children.push_back(Term::group(statements(true)));
        return term;
    }

    [[nodiscard]] int precedence() const {
        constexpr std::array levels{" OR XOR ",     " AND ", "",   " = < > <= >= <> ", " + - ", " MOD ",
                                    " * / \\ % # ", "",      " ^ "};
        const std::string padded = fmt::format(" {} ", token_);
        const auto* level = std::ranges::find_if(
            levels, [&](std::string_view signs) { return signs.find(padded) != std::string_view::npos; });
        return level == levels.end() ? 0 : static_cast<int>(level - levels.begin()) + 1;
    }

    Term expression(int weakest = 0) {
        Term left = operand();
        for (int binding = precedence(); binding > weakest; binding = precedence()) {
            Term both{Kind::Binary, take()};
            both.children.push_back(std::move(left));
            both.children.push_back(expression(binding));
            both.generated = true;
            left = std::move(both);
        }
        return left;
    }

    Term operand() {
        constexpr int signLevel = 8;
        if (atStatementEnd()) throw std::logic_error("a porting rule lacks a value");
        const std::string token = take();
        const char first = token[0];
        if (first == '(') {
            Term inner = expression();
            accept(")");
            return inner;
        }
        if (first == '-' || first == '#')
            return {.kind = Kind::Unary, .text = token, .children = {expression(signLevel)}, .generated = true};
        if (isDigit(first) || first == '.') return Term::number(std::stod(token));
        if (first == '"') return {Kind::String, token.substr(1, token.size() - 2)};
        if (first == '{' || first == '[')
            return fill_({std::stoul(token.substr(token[1] == '!' ? 2 : 1)) - 1, first == '[', token[1] == '!'});
        if (first == '@') return labels_.try_emplace(token, program_.newLabel()).first->second;

        const bool isFunction = token.starts_with("FN");
        Term term{isFunction       ? Kind::UserCall
                  : isUpper(first) ? Kind::Call
                                   : Kind::Variable,
                  token.substr(isFunction ? 2 : 0)};
        if (!accept("(")) return term;
        if (term.kind == Kind::Variable) term.kind = Kind::Element;
        do {
            term.children.push_back(expression());
        } while (accept(","));
        accept(")");
        return term;
    }

    std::string_view rest_;
    std::string_view token_;
    const Phrase::Filler& fill_;
    Program& program_;
    std::map<std::string, Term> labels_;
};

Term withReason(Term::Kind kind, std::string_view text) {
    return {kind, text[0] == '!' ? "Unportable" : "Omitted", {{Term::Kind::String, std::string(text.substr(1))}}};
}

}  // namespace

Phrase Phrase::statementsOf(std::string_view text, const Filler& fill, Program& program) {
    if (text.starts_with('!') || text.starts_with('?')) return {{withReason(Term::Kind::Statement, text)}};
    return {PhraseReader(text, fill, program).statements()};
}

Phrase Phrase::valueOf(std::string_view text, const Filler& fill, Program& program) {
    if (text.starts_with('!')) return {{}, withReason(Term::Kind::Call, text)};
    PhraseReader reader(text, fill, program);
    Phrase phrase;
    if (text.find("=>") != std::string_view::npos) phrase.statements = reader.statements();
    phrase.value = reader.value();
    return phrase;
}

}  // namespace polybasic::porting
