// The part of the Vm that saves and loads. No compiled code is saved: it is made again from the text.

#include "core/base/archive.hpp"
#include "dialects/basic/vm.hpp"

namespace polybasic::basic {
namespace {

/// The ops at which execution can rest, in order: the first, and each command and the op after it.
std::vector<const Op*> restingPoints(std::span<const Op> ops) {
    std::vector<const Op*> points{ops.data()};
    for (const Op& op : ops.first(ops.size() - 1)) {
        if (op.role == Op::Role::Command) points.insert(points.end(), {&op, &op + 1});
    }
    return points;
}

}  // namespace

void Vm::serializePosition(Archive& archive, Statement& within, const Op*& op) {
    u16 index = 0;
    if (archive.loading()) {
        if (within.ops.empty()) compileStatement(within);
    } else {
        const std::vector<const Op*> points = restingPoints(code.opsHolding(within, op));
        index = low16(std::ranges::find(points, op) - points.begin());
    }
    archive(index);
    if (!archive.loading()) return;
    // A statement that rewrote its own text may now have fewer; it then starts again.
    const std::vector<const Op*> points = restingPoints(within.ops);
    op = points[index < points.size() ? index : 0];
}

void Vm::serialize(Archive& archive) {
    archive.version(1);
    if (archive.loading()) {
        returnToPrompt();
        control.clear();
        code.clear();
        compiledText_.clear();
    }
    serializeDialect(archive);
    archive(wakeTime_, sleepEnd_, pendingError_, observed_, waiting_, askedForLine_, inMachineCode_, pausedAtTrap_,
            top_);
    archive.require(waiting_ <= Waiting::Answer);
    for (unsigned index = 1; index <= top_; ++index) archive(values_[index]);
    control.serialize(archive, code);

    std::optional<Place> place = statement_ != nullptr ? std::optional(statement_->place) : std::nullopt;
    bool resting = resume_ != nullptr;
    auto callCount = static_cast<u16>(expressionCalls_.size());
    archive(place, resting, callCount);
    archive.require(place || (!resting && callCount == 0));
    if (!place) return;
    statement_ = &code.statementAt(*place);

    Statement* within = statement_;
    expressionCalls_.resize(callCount);
    for (ExpressionCall& call : expressionCalls_) {
        serializePosition(archive, *within, call.resume);
        Place body = archive.loading() ? Place{} : call.body->place;
        archive(body);
        within = call.body = &code.statementAt(body);
    }
    if (resting) serializePosition(archive, *within, resume_);
}

}  // namespace polybasic::basic
