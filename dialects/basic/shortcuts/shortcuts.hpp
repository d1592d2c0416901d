#pragma once

#include <map>
#include <optional>

#include "dialects/basic/shortcuts/instruction.hpp"

namespace polybasic::basic {

/// Keeps the shortcuts, and decides when an op has run often enough to be given one.
class Shortcuts {
public:
    /// Making one takes about as long as running its ops this often.
    static constexpr u16 usualPatience = 24;

    /// For newly compiled ops.
    void watch(std::span<const Op> ops) const;
    /// An empty shortcut says that there is none to be had for now.
    void install(const Op& op, Shortcut shortcut);
    /// The op's shortcut has met something that only the ops can deal with.
    void withdraw(const Op& op);
    /// Points one of an instruction's `links` at the op's shortcut, until any shortcut changes. Returns the op.
    const Op* link(const Instruction*& link, const Op* op);

    /// The ops are no longer in use.
    void forget(std::span<const Op> ops);
    /// Variables have moved.
    void forgetAll();
    [[nodiscard]] std::size_t size() const { return installed_.size(); }

    /// Visits before an op gets its shortcut; with none given it never does. Only speed depends on it.
    std::optional<u16> patience = usualPatience;

private:
    void unlinkAll();

    std::map<const Op*, Shortcut> installed_;
    std::vector<const Instruction**> links_;
};

}  // namespace polybasic::basic
