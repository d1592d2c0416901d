#include "dialects/basic/shortcuts/shortcuts.hpp"

#include "dialects/basic/vm/vm.hpp"

namespace polybasic::basic {
namespace {

/// What has failed once is likely to fail again.
constexpr unsigned patienceAfterFailure = 16;

/// Stands in for a shortcut that has not been made yet.
const Op* countVisit(Vm& vm, const Instruction* /*waiting*/, unsigned /*reach*/) {
    const Op* op = vm.attempted();
    vm.endAttempt();
    if (op->visitsToWait-- != 0) return op->run(vm, op);
    vm.code.shortcuts.install(*op, vm.makeShortcut(op));
    return op;
}

void waitFor(const Op& op, unsigned visits) {
    static constexpr Instruction waiting{countVisit};
    op.shortcut = &waiting;
    op.visitsToWait = low16(visits);
}

}  // namespace

void Shortcuts::watch(std::span<const Op> ops) const {
    for (const Op& op : ops) {
        if (patience && op.role != Op::Role::Other) waitFor(op, *patience);
    }
}

void Shortcuts::install(const Op& op, Shortcut shortcut) {
    if (shortcut.instructions.empty()) return withdraw(op);
    unlinkAll();
    op.shortcut = (installed_[&op] = std::move(shortcut)).instructions.data();
}

void Shortcuts::withdraw(const Op& op) {
    unlinkAll();
    installed_.erase(&op);
    waitFor(op, (patience.value_or(0) + 1) * patienceAfterFailure);
}

const Op* Shortcuts::link(const Instruction*& link, const Op* op) {
    link = op->shortcut;
    links_.push_back(&link);
    return op;
}

void Shortcuts::unlinkAll() {
    for (const Instruction** link : links_) *link = nullptr;
    links_.clear();
}

void Shortcuts::forget(std::span<const Op> ops) {
    unlinkAll();
    installed_.erase(installed_.lower_bound(ops.data()), installed_.lower_bound(ops.data() + ops.size()));
    for (const Op& op : ops) op.shortcut = nullptr;
}

void Shortcuts::forgetAll() {
    unlinkAll();
    for (const auto& [op, shortcut] : installed_) waitFor(*op, patience.value_or(0));
    installed_.clear();
}

}  // namespace polybasic::basic
