#pragma once

#include <variant>

#include "dialects/basic/keyword.hpp"
#include "dialects/basic_f/text/tokens.hpp"

namespace polybasic::basic_f {

class Compiler;
using Keyword = basic::Keyword<std::variant<Verb, Token>, basic::CompileFunctions<Compiler>>;

/// The verbs, then the words of operands, each in the order in which they are tried: that decides what an
/// abbreviation means.
std::span<const Keyword> keywordTable();
std::span<const Keyword> verbKeywords();
std::span<const Keyword> operandKeywords();
/// The first that stands for it; null if none does.
const Keyword* keywordOf(std::variant<Verb, Token> token);
/// Empty if no keyword stands for it.
std::string_view spellingOf(std::variant<Verb, Token> token);
Vocabulary vocabulary();

}  // namespace polybasic::basic_f
