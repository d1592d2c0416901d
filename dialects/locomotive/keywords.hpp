#pragma once

#include "dialects/basic/keyword.hpp"
#include "dialects/locomotive/text/tokens.hpp"

namespace polybasic::locomotive {

class Compiler;
using Keyword = basic::Keyword<token::Token, basic::CompileFunctions<Compiler>>;

/// The words and operators of both versions, in the order of their tokens.
std::span<const Keyword> keywordTable();
/// Null if this version has no such token.
const Keyword* keywordOf(u16 token, Version version);
inline bool existsIn(const Keyword& keyword, Version version) { return keyword.since <= static_cast<u8>(version); }
Vocabulary vocabulary();

}  // namespace polybasic::locomotive
