#pragma once

#include <functional>

#include "dialects/basic/porting/term.hpp"

namespace polybasic::porting {

/// The text of a rule, read. It is BASIC with these additions:
///
///     {1}         the first argument          [1]        the same, made whole as the source dialect does it
///     {!1}        its value beforehand        @name      a label; as a statement, its place
///     GOSUB name  a routine                   a:b => x   statements that come first, and then a value
///
/// A new row ends an IF. `!reason` is what cannot be ported, and `?reason` a statement that can be left out.
struct Phrase {
    struct Placeholder {
        /// From 0.
        std::size_t index = 0;
        bool madeWhole = false;
        bool beforehand = false;
    };
    using Filler = std::function<Term(const Placeholder&)>;

    /// Each use gets labels of its own from `program`.
    static Phrase statementsOf(std::string_view text, const Filler& fill, Program& program);
    static Phrase valueOf(std::string_view text, const Filler& fill, Program& program);

    std::vector<Term> statements;
    Term value;
};

}  // namespace polybasic::porting
