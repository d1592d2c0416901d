#include "dialects/basic/vm/vm.hpp"

#include <utility>

#include "core/bus/board.hpp"
#include "core/cpu/z80.hpp"
#include "dialects/basic/compiler/builder.hpp"

namespace polybasic::basic {
namespace {

/// Keeps the cache small over a long session of edits.
constexpr std::size_t mostCachedEntries = 20000;
/// Each takes at least a byte of a line.
constexpr unsigned mostValuesOfAStatement = 512;
/// Shortcuts that may jump straight to the next. It bounds the host's stack where the compiler makes calls of the
/// jumps.
constexpr unsigned longestChain = 32;

}  // namespace

Vm::Vm(Board& board, std::optional<u16> returnAddress)
    : clock(board.scheduler()),
      ram(board),
      code([this] { return listLines(); },
           [] {
               static constexpr Op uncompiled{.run = compileAndRun};
               return &uncompiled;
           }()),
      processor_(board.need<Z80>("a Z80", "cpu")),
      returnAddress_(returnAddress) {
    if (returnAddress) trapFirmware(*returnAddress, *returnAddress);
}

void Vm::boot() {
    returnToPrompt();
    control.clear();
    code.forgetAll();
    code.unbindVariables();
    compiledText_.clear();
    wakeTime_ = never;
    pendingError_.reset();
    waiting_ = Waiting::No;
    askedForLine_ = false;
    inMachineCode_ = false;
}

Stop Vm::run(Cycles until) {
    stop_.reset();
    for (;;) {
        settleTime();
        clock.wakeDueDevices();
        if (clock.now >= wakeTime_) wakeTime_ = never;
        try {
            serveTime();
            if (stop_) return *stop_;
            if (clock.now >= until) return Stop::Deadline;
            setLimit(until);
            advance();
        } catch (const Error& error) {
            raise(error.code);
        }
        if (std::exchange(idle_, false) && !stop_) {
            setLimit(until);
            clock.now = std::max(clock.now, clock.deadline);
        }
    }
}

void Vm::setLimit(Cycles until) {
    clock.setLimit(std::min({until, wakeTime_, sleepEnd_ > clock.now ? sleepEnd_ : never}));
}

void Vm::advance() {
    if (pendingError_) return handleError(*std::exchange(pendingError_, std::nullopt));
    if (inMachineCode_) return runMachineCode();
    if (clock.now < sleepEnd_) {
        idle_ = true;
        return;
    }
    if (statement_ == nullptr) {
        if (control.empty() && code.size() > mostCachedEntries) code.clear();
        return servePrompt();
    }
    const bool resumes = resume_ != nullptr;
    const Op* op = resumes ? std::exchange(resume_, nullptr) : beginStatement();
    // Holding the deadline at 0 brings every statement through here, so the ops need not know of the debugger.
    // After a wait it lets `beforeStatement` see what has become due meanwhile.
    if (resumes || observer() != nullptr) clock.demandAttention();
    for (;; op = giveUpAttempt()) {
        try {
            return runOps(op);
        } catch (const Error& error) {
            if (attempted_ == nullptr) return raise(error.code);
        }
    }
}

[[gnu::noinline]] void Vm::runOps(const Op* op) {
    while (op != nullptr) {
        if (const Instruction* shortcut = op->shortcut) {
            beginAttempt(op);
            op = shortcut->run(*this, shortcut, longestChain);
        } else {
            op = op->run(*this, op);
        }
    }
}

const Op* Vm::giveUpAttempt() {
    clock.now = attemptTime_;
    code.shortcuts.withdraw(*attempted_);
    return std::exchange(attempted_, nullptr);
}

const Op* Vm::beginStatement() {
    if (!std::exchange(observed_, false)) {
        if (beforeStatement()) return nullptr;
        const Place& place = statement_->place;
        if (observer() != nullptr && place.kind == Place::statementKind) {
            const std::optional<int> number = place.line == Place::direct ? std::nullopt : std::optional(place.line);
            observed_ = observer()->beforeStatement({number, statementIndex(place), control.callDepth()});
        }
        if (observed_) {
            stop(Stop::Paused);
            return nullptr;
        }
    }
    charge(statement_->cost);
    return statement_->start;
}

const Op* Vm::compileAndRun(Vm& vm, const Op* /*op*/) {
    vm.code.freeForgottenOps();
    vm.compileStatement(*vm.statement_);
    vm.charge(vm.statement_->cost);
    return vm.statement_->start;
}

void Vm::compileStatement(Statement& target) {
    if (compiledText_.empty()) {
        const ByteView text = programText();
        compiledText_.assign(text.begin(), text.end());
        uncompiled_ = {};
    }
    Builder builder(code);
    builder.build(target, [&] { compile(builder, target.place); });
    code.shortcuts.watch(target.ops);
}

void Vm::raise(int errorCode) {
    abandonEvaluation();
    leaveMachineCode();
    pendingError_ = errorCode;
    if (observer() != nullptr && observer()->onError(describeError(errorCode))) stop(Stop::Paused);
}

void Vm::abandonEvaluation() {
    top_ = 0;
    resume_ = nullptr;
    expressionCalls_.clear();
    sleepEnd_ = 0;
    observed_ = false;
}

const Op* Vm::jumpTo(const Place& place) {
    abandonEvaluation();
    statement_ = &code.statementAt(place);
    return nullptr;
}

const Op* Vm::returnToPrompt() {
    abandonEvaluation();
    statement_ = nullptr;
    return nullptr;
}

const Op* Vm::sleepUntil(const Op* op, Cycles time) {
    sleepEnd_ = time;
    return resumeAt(op);
}

const Op* Vm::waitForEvent(const Op* op) {
    idle_ = true;
    return resumeAt(op);
}

const Op* Vm::callExpression(const Op* op, const Place& body, int memoryError) {
    if (top_ % stackSize + mostValuesOfAStatement >= stackSize) throw Error{memoryError};
    Statement& target = code.statementAt(body);
    if (target.ops.empty()) compileStatement(target);
    expressionCalls_.push_back({&target, op + 1});
    charge(target.cost);
    // Functions that call others many times over could otherwise keep the engine from its limit for ages.
    return clock.now < clock.deadline ? target.start : resumeAt(target.start);
}

const Op* Vm::returnFromExpression() {
    if (expressionCalls_.empty()) return returnToPrompt();
    const Op* resume = expressionCalls_.back().resume;
    expressionCalls_.pop_back();
    return resume;
}

void Vm::wakeAt(Cycles time) {
    wakeTime_ = time;
    clock.deadline = std::min(clock.deadline, time);
}

void Vm::stop(Stop reason) {
    stop_ = reason;
    clock.demandAttention();
}

void Vm::stopWithFault(std::string message, std::optional<u32> address) {
    setFault(std::move(message), address, line() == Place::direct ? std::nullopt : std::optional(line()));
    leaveMachineCode();
    handleFault();
    returnToPrompt();
    stop(Stop::Fault);
}

std::optional<std::string> Vm::askForLine(Waiting kind) {
    waiting_ = kind;
    std::optional<std::string> typed = takeTypedLine();
    if (!typed && !askedForLine_) stop(Stop::WantsInput);
    askedForLine_ = !typed;
    return typed;
}

void Vm::lineTaken() {
    waiting_ = Waiting::No;
    askedForLine_ = false;
    reportLineEntered();
}

std::vector<OpenBlock> Vm::openBlocks() const {
    constexpr std::array names{"FOR", "GOSUB", "WHILE", "REPEAT"};
    std::vector<OpenBlock> blocks;
    for (const Frame& frame : control.frames()) {
        blocks.push_back({names.at(static_cast<std::size_t>(frame.kind)),
                          frame.line == Place::direct ? std::nullopt : std::optional(frame.line),
                          frame.kind == Frame::Kind::For ? describeLoop(frame) : ""});
    }
    return blocks;
}

}  // namespace polybasic::basic
