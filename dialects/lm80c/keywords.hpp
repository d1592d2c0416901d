#pragma once

#include "dialects/basic/keyword.hpp"
#include "dialects/lm80c/text/tokens.hpp"
#include "dialects/lm80c/version.hpp"

namespace polybasic::lm80c {

class Compiler;
using Keyword = basic::Keyword<Token, basic::CompileFunctions<Compiler>>;

/// Of all versions, in the order of their tokens.
std::span<const Keyword> keywordTable();
/// Null for a character, and for `NoToken`.
const Keyword* keywordOf(u8 token);
Vocabulary vocabulary();

/// One version's keywords. The 32K lacks six, and closes the gaps in its numbering.
class Keywords {
public:
    explicit Keywords(const Version& version);

    /// What a byte of tokenised text stands for: itself below 80, else a Token.
    [[nodiscard]] u8 meaningOf(u8 stored) const {
        if (stored < End) return stored;
        return std::size_t{stored} - End < tokens_.size() ? tokens_[stored - End] : NoToken;
    }
    [[nodiscard]] u8 storedFor(Token token) const;
    [[nodiscard]] const std::vector<Token>& all() const { return tokens_; }

    /// Empty for `NoToken`.
    static std::string_view spellingOf(u8 token);

private:
    std::vector<Token> tokens_;
};

}  // namespace polybasic::lm80c
