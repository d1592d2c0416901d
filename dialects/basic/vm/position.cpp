#include "dialects/basic/vm/position.hpp"

#include <algorithm>
#include <stdexcept>

#include "core/base/archive.hpp"

namespace polybasic::basic {
namespace {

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
        if (op.step == Op::noStep) continue;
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
