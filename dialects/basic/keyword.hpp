#pragma once

#include "dialects/basic/vm/value.hpp"
#include "dialects/engine/vocabulary.hpp"

namespace polybasic::basic {

/// How a keyword is compiled: as a statement, as a function, or both. Each is called with the keyword taken.
/// A word that only occurs within another's syntax, such as TO, has neither.
template <class Compiler>
struct CompileFunctions {
    using Statement = void(Compiler&);
    using Function = Kind(Compiler&);

    constexpr CompileFunctions() = default;
    constexpr CompileFunctions(Statement* asStatement, Function* asFunction = nullptr)
        : statement(asStatement), function(asFunction) {}
    constexpr CompileFunctions(Function* asFunction) : function(asFunction) {}

    Statement* statement = nullptr;
    Function* function = nullptr;
};

/// A row of a dialect's keyword table.
template <class Token, class Compile>
struct Keyword {
    Token token;
    std::string_view spelling;
    Compile compile{};
    Portability portability{};
    /// The first of the dialect's versions to have it, counted from 0.
    u8 since = 0;
};

template <class Table>
Vocabulary vocabularyOf(std::string_view machine, int rank, const Table& keywords,
                        std::span<const Substitute> substitutes) {
    Vocabulary vocabulary{machine, rank, {}, substitutes};
    for (const auto& keyword : keywords) {
        if (keyword.portability.purpose == Purpose::None && keyword.portability.meaning.empty()) continue;
        // A bracket that belongs to the token, as in TAB(, is no part of the word.
        vocabulary.words.push_back({keyword.spelling.substr(0, keyword.spelling.find('(')), keyword.portability});
    }
    return vocabulary;
}

}  // namespace polybasic::basic
