#pragma once

#include "machines/edit/source_text.hpp"

namespace polybasic {

struct Completion {
    enum class Kind : u8 { Statement, Function, Word, Variable, Array, UserFunction, Line, Label };

    Kind kind = Kind::Word;
    std::string text;
    /// For a line or label, how its row begins.
    std::string detail;
};

struct Completions {
    /// The column where the word that has been begun starts. A choice replaces it, up to the position.
    std::size_t start = 0;
    std::vector<Completion> choices;
};

/// What may stand at the position and begins with the word before it, in either case: the program's own names first,
/// then keywords. Nothing within a string, a remark or DATA.
Completions completionsAt(const SourceText& text, SourcePosition position);

}  // namespace polybasic
