#include "dialects/basic/porting/names.hpp"

#include "core/base/text.hpp"

namespace polybasic::porting {

Names::Names(Program& program, const Language& language, const Target& target)
    : program_(program), language_(language), target_(target) {
    // Those that can stay as they are come first, so that no other takes their place; then the rest of the source's.
    for (const bool mayChange : {false, true}) {
        program.walk([&](const Term& term) {
            if (!term.isName() || isLower(term.text[0]) || spellings_.contains(term.key())) return;
            const bool isParameter = term.text.find('~') != std::string::npos;
            const Wish wish = wishFor(term);
            if (mayChange) {
                spellingOf(term);
            } else if (!isParameter) {
                claim(term.key(), wish, wish.stem);
            }
        });
    }
}

Names::Wish Names::wishFor(const Term& name) const {
    const auto written = program_.spellings.find(name.key());
    std::string stem =
        written != program_.spellings.end() ? written->second : upperCased(name.text.substr(0, name.text.find('~')));
    std::erase_if(stem, [](char sign) { return !isLetter(sign) && !isDigit(sign) && sign != '.'; });
    const bool isInteger = name.text.ends_with('%') && target_.hasIntegers;
    return {name.kind, stem.empty() ? "A" : stem, name.isString() ? "$" : isInteger ? "%" : ""};
}

bool Names::claim(const std::string& key, const Wish& wish, const std::string& stem) {
    const std::string spelling = stem + wish.suffix;
    // It has to be a name at the start of a statement, in an expression, and before a keyword.
    const std::vector<Lexeme> lexemes = language_.scan(fmt::format("1 {0}={0} TO", spelling));
    const auto isWhole = [&](const Lexeme& lexeme) {
        return lexeme.kind == Lexeme::Kind::Name && lexeme.length == spelling.size();
    };
    if (lexemes.size() != 5 || !isWhole(lexemes[1]) || !isWhole(lexemes[3])) return false;
    if (!taken_.emplace(wish.kind, lexemes[1].meaning).second) return false;
    spellings_[key] = spelling;
    return true;
}

const std::string& Names::spellingOf(const Term& name) {
    const std::string key = name.key();
    if (const auto found = spellings_.find(key); found != spellings_.end()) return found->second;
    const Wish wish = wishFor(name);
    std::string stem = wish.stem;
    std::erase(stem, '.');
    std::string consonants = stem;
    std::erase_if(consonants, [](char letter) {
        return std::string_view("AEIOU").find(toUpper(letter)) != std::string_view::npos;
    });

    std::vector<std::string> choices{wish.stem, stem,
                                     stem[0] + consonants.substr(consonants.starts_with(stem[0]) ? 1 : 0)};
    for (std::size_t dropped = 1; dropped < stem.size(); ++dropped)
        choices.push_back(std::string(stem).erase(dropped, 1));
    for (std::size_t second = 1; second < stem.size(); ++second) choices.push_back({stem[0], stem[second]});
    for (const char first : stem.substr(0, 1) + "ZYXQWVUKJHGFEDCBALMNOPRST") {
        for (const char second : std::string_view("1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ"))
            choices.push_back({first, second});
    }
    for (const std::string& choice : choices) {
        if (claim(key, wish, choice)) return spellings_.at(key);
    }
    refuse("{} has no names left for so many variables", language_.title());
}

}  // namespace polybasic::porting
