// The part of the Vm that saves and loads. No compiled code is saved: it is made again from the text.

#include "core/base/archive.hpp"
#include "dialects/basic/vm/position.hpp"
#include "dialects/basic/vm/vm.hpp"

namespace polybasic::basic {

void Vm::serializePosition(Archive& archive, unsigned version, Statement& within, const Op*& op) {
    Position position;
    if (!archive.loading()) {
        position = Position::of(op, code.opsHolding(within, op), code);
        return archive(position);
    }
    if (within.ops.empty()) compileStatement(within);
    if (version == 1) {
        u16 number = 0;
        archive(number);
        position = Position::numbered(number, within.ops, code);
    } else {
        archive(position);
    }
    op = position.opIn(within.ops, code);
}

void Vm::serialize(Archive& archive) {
    const unsigned version = archive.version(3);
    if (archive.loading()) {
        returnToPrompt();
        control.clear();
        code.clear();
        compiledText_.clear();
    }
    serializeDialect(archive);
    archive(wakeTime_, sleepEnd_, pendingError_, observed_, waiting_, askedForLine_, inMachineCode_, pausedAtTrap_);
    if (version < 3) {
        u8 depth = 0;
        archive(depth);
        top_ = depth;
    } else {
        top_ %= stackSize;
        archive(top_);
    }
    archive.require(waiting_ <= Waiting::Answer && top_ < stackSize);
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
        serializePosition(archive, version, *within, call.resume);
        Place body = archive.loading() ? Place{} : call.body->place;
        archive(body);
        within = call.body = &code.statementAt(body);
    }
    if (resting) serializePosition(archive, version, *within, resume_);
}

}  // namespace polybasic::basic
