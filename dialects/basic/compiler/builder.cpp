#include "dialects/basic/compiler/builder.hpp"

#include "dialects/basic/vm/vm.hpp"

namespace polybasic::basic {
namespace {

const Op* pushConstant(Vm& vm, const Op* op) {
    vm.push({op->first.bits, op->firstType});
    return vm.next(op);
}

const Op* raiseError(Vm& /*vm*/, const Op* op) { fail(static_cast<int>(op->number)); }

const Op* enterStatement(Vm& vm, const Op* op) { return vm.enter(op->second.statement); }

const Op* leaveProgram(Vm& vm, const Op* /*op*/) { return vm.returnToPrompt(); }

}  // namespace

std::optional<Error> Builder::build(Statement& statement, const std::function<void()>& compile) {
    std::optional<Error> thrown;
    try {
        compile();
    } catch (const Error& error) {
        thrown = error;
        emit(raiseError).number = error.code;
    }
    // Never reached in a sound state; a damaged one cannot run off the end.
    emit(leaveProgram);
    statement.ops = std::move(ops_);
    statement.start = statement.ops.data();
    // Time must pass, or an endless loop would never meet its limit.
    statement.cost = std::max<Cycles>(cost_, 1);
    return thrown;
}

Op& Builder::emit(Handler handler, Op::Role role) { return ops_.emplace_back(Op{.run = handler, .role = role}); }

void Builder::constant(Value value) {
    Op& op = emit(pushConstant, Op::Role::Constant);
    op.first.bits = value.bits;
    op.firstType = value.type;
}

std::optional<Value> Builder::takeConstant() {
    if (ops_.empty() || ops_.back().role != Op::Role::Constant || ops_.back().firstType == Type::String)
        return std::nullopt;
    const Value value{ops_.back().first.bits, ops_.back().firstType};
    ops_.pop_back();
    return value;
}

Statement* Builder::link(const Place& place) {
    if (notes_ != nullptr) notes_->successors.push_back(place);
    return &code.statementAt(place);
}

void Builder::goTo(const Place& place) {
    Statement* target = link(place);
    emit(enterStatement, Op::Role::GoTo).second.statement = target;
}

void Builder::warn(u16 address, std::string message) {
    if (notes_ != nullptr) notes_->remarks.push_back({address, std::move(message), false});
}

void Builder::noteError(u16 address, std::string message) {
    if (notes_ != nullptr) notes_->remarks.push_back({address, std::move(message), true});
}

void Builder::noteComputedJump() {
    if (notes_ != nullptr) notes_->leadsAnywhere = true;
}

}  // namespace polybasic::basic
