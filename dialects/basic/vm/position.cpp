#include "dialects/basic/vm/position.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

#include "core/base/archive.hpp"

namespace polybasic::basic {
namespace {

/// Format 1 counted these steps, and no later ones. The list must never change.
bool countedInFormat1(std::string_view step) {
    constexpr auto steps = std::to_array<std::string_view>({"answer",        "ask-for-more",
                                                            "await-key",     "await-tape",
                                                            "bar-command",   "calc",
                                                            "call-function", "call-routine",
                                                            "catalogue",     "choose-disk-command",
                                                            "close-files",   "close-output",
                                                            "close-port",    "confirm",
                                                            "delete-lines",  "dimension",
                                                            "disk-dialogue", "end-trapping",
                                                            "enter-loop",    "fill",
                                                            "flush-output",  "list-line",
                                                            "load",          "load-binary",
                                                            "load-next",     "load-program",
                                                            "next-element",  "open",
                                                            "open-input",    "pause",
                                                            "play-noise",    "poll-port",
                                                            "queue-note",    "read-answer",
                                                            "rename",        "renumber",
                                                            "restore-keys",  "select-text-screen",
                                                            "set-colours",   "silence",
                                                            "sleep",         "until"});
    return std::ranges::binary_search(steps, step);
}

Position positionAtStep(const Op* step, bool after, std::span<const Op> ops, const CodeCache& code) {
    const auto earlier = std::count_if(ops.data(), step, [&](const Op& op) { return op.step == step->step; });
    return {std::string(code.stepName(step->step)), low16(earlier), after};
}

}  // namespace

Position Position::of(const Op* op, std::span<const Op> ops, const CodeCache& code) {
    if (op->step != Op::noStep) return positionAtStep(op, false, ops, code);
    if (op == ops.data()) return {};
    if (op[-1].step == Op::noStep) throw std::logic_error("a statement rests at an op that is no step");
    return positionAtStep(op - 1, true, ops, code);
}

Position Position::numbered(unsigned number, std::span<const Op> ops, const CodeCache& code) {
    unsigned next = 1;
    for (const Op& op : ops) {
        if (!countedInFormat1(code.stepName(op.step))) continue;
        if (number == next || number == next + 1) return positionAtStep(&op, number != next, ops, code);
        next += 2;
    }
    return {};
}

const Op* Position::opIn(std::span<const Op> ops, const CodeCache& code) const {
    unsigned passed = 0;
    for (const Op& op : ops) {
        if (op.step != Op::noStep && code.stepName(op.step) == step && passed++ == occurrence)
            return after ? &op + 1 : &op;
    }
    return ops.data();
}

void Position::serialize(Archive& archive) { archive(step, occurrence, after); }

}  // namespace polybasic::basic
