#pragma once

#include "dialects/basic/keyword.hpp"
#include "dialects/tiny/text/tokens.hpp"

namespace polybasic::tiny {

class Statements;

/// Tiny BASIC is not compiled: a statement is run straight from its line.
struct RunFunction {
    /// Null for IF, THEN and REM.
    void (Statements::*statement)() = nullptr;
    /// It starts, and may leave the position, on its keyword; nothing after it then runs.
    bool staysOnKeyword = false;
};
using Keyword = basic::Keyword<Token, RunFunction>;

/// In the order of their tokens.
std::span<const Keyword> keywordTable();
/// The code must be a keyword's.
inline const Keyword& keywordOf(u8 code) { return keywordTable()[code - codeOf(Token::Print)]; }
inline std::string_view keywordName(u8 code) { return keywordOf(code).spelling; }
Vocabulary vocabulary();

}  // namespace polybasic::tiny
