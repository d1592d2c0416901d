#pragma once

#include "machines/edit/source_text.hpp"

namespace polybasic {

/// A place where a line, label, variable or function is named.
struct Mention {
    enum class Kind : u8 { Line, Label, Variable, Array, UserFunction };
    /// From the weakest claim to be where the thing is defined.
    enum class Role : u8 { Use, Assignment, Definition };

    [[nodiscard]] bool namesSameAs(const Mention& other) const { return kind == other.kind && key == other.key; }

    Kind kind = Kind::Variable;
    /// What the machine tells it from others by. It ends in the sign of its type, if it has one.
    std::string key;
    Role role = Role::Use;
    int row = 1;
    std::size_t start = 0;
    std::size_t end = 0;
};

/// In the order of the text. A function's parameters are its own.
std::vector<Mention> mentionsIn(const SourceText& text);

std::span<const Mention> mentionsInRow(std::span<const Mention> mentions, int row);
/// The one that touches the position; null if none does.
const Mention* mentionAt(std::span<const Mention> mentions, SourcePosition position);

/// The line, label, DEF or DIM; else the first assignment; else a variable's first use. Null if there is none.
const Mention* definitionOf(std::span<const Mention> mentions, const Mention& named);

}  // namespace polybasic
