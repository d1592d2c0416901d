#pragma once

#include "dialects/basic/vm/code_cache.hpp"

namespace polybasic::basic {

/// How far a run has got within a statement, in a form that does not depend on the ops it was compiled into.
struct Position {
    /// The op must be the first, a step, or the one after a step.
    static Position of(const Op* op, std::span<const Op> ops, const CodeCache& code);
    /// State format 1 numbered the positions of a statement: its start, then at and after each step.
    static Position numbered(unsigned number, std::span<const Op> ops, const CodeCache& code);

    /// A statement that rewrote its own text may no longer have the step; it then starts again.
    [[nodiscard]] const Op* opIn(std::span<const Op> ops, const CodeCache& code) const;
    void serialize(Archive& archive);

    /// As given to `CompilerFor::emitStep`. Empty at the start of the statement.
    std::string step;
    /// Which of the statement's steps of that name, from 0.
    u16 occurrence = 0;
    bool after = false;
};

}  // namespace polybasic::basic
