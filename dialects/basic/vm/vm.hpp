#pragma once

#include <array>
#include <bitset>

#include "core/bus/scheduler.hpp"
#include "dialects/basic/vm/control_stack.hpp"
#include "dialects/basic/vm/error.hpp"
#include "dialects/basic/vm/ram.hpp"
#include "dialects/engine/engine.hpp"

namespace polybasic {
class Z80;
}

namespace polybasic::basic {

class Builder;

/// What became of the Z80's arrival at one of the dialect's traps.
enum class FirmwareCall : u8 {
    /// The dialect did the routine's work, and set the program counter.
    Served,
    /// The same, or part of it, and it has charged all the time itself.
    Continued,
    /// Not yet; ask again after the next event.
    Waiting,
    /// What is there now is ordinary code.
    NotFirmware,
    /// Only the ROM has it: the program is stopped with a fault.
    Missing,
};

/// The engine that every Z80 dialect derives from. docs/architecture.md explains the design.
///
/// Each statement is compiled, when first reached, into ops that work on a stack of values. Its last op enters the
/// next statement, and only there is the clock compared with the deadline. An op that has to wait returns to the
/// engine's loop and is run again later, so the machine can be stopped and saved at any such moment.
///
/// A run must not depend on how it is sliced: `serveTime`, `servePrompt`, `beforeStatement` and waiting ops are
/// also called at moments when nothing is due, and must then change nothing that a program could see.
class Vm : public Engine {
public:
    using FirmwareCall = basic::FirmwareCall;

    Stop run(Cycles until) final;
    void boot() override;
    [[nodiscard]] Waiting waiting() const final { return waiting_; }
    [[nodiscard]] bool inMachineCode() const final { return inMachineCode_; }
    void requestPause() final { stop(Stop::Paused); }
    void memoryEdited() override;
    [[nodiscard]] std::vector<OpenBlock> openBlocks() const final;

    Scheduler& clock;
    const Ram ram;
    CodeCache code;
    ControlStack control;

    // The value stack is a ring, so that no text and no saved state can run off either end. `callExpression` refuses
    // to go deeper before it could wrap.
    void push(Value value) { values_[++top_ % stackSize].set(value); }
    Value pop() { return values_[top_-- % stackSize]; }
    int popInteger() { return pop().asInteger(); }
    Value& top() { return values_[top_ % stackSize]; }
    /// 0 is the top.
    Value& peek(unsigned depth) { return values_[(top_ - depth) % stackSize]; }
    void drop(unsigned count) { top_ -= count; }

    void charge(Cycles cost) { clock.now += cost; }
    /// Has `serveTime` called at that time at the latest. It replaces the previous request.
    void wakeAt(Cycles time);

    /// Null at the prompt.
    [[nodiscard]] Statement* statement() const { return statement_; }
    [[nodiscard]] i32 line() const { return statement_ != nullptr ? statement_->place.line : Place::direct; }

    // What an op returns to go on. Those that name no op also serve `servePrompt`, `beforeStatement` and `handleError`.

    // NOLINTNEXTLINE(readability-convert-member-functions-to-static): it reads like the other ways of going on
    const Op* next(const Op* op) { return op + 1; }
    /// Starts a statement; the value stack must be as the current one found it.
    const Op* enter(Statement* target) {
        statement_ = target;
        if (clock.now >= clock.deadline) return nullptr;
        clock.now += target->cost;
        return target->start;
    }
    /// For an op whose role is to branch.
    const Op* branch(const Op* op, bool holds) {
        if (holds) return enter(op->first.statement);
        charge(op->number);
        return enter(op->second.statement);
    }
    /// Leaves whatever was being evaluated, and starts the statement there.
    const Op* jumpTo(const Place& place);
    /// Leaves whatever was being evaluated, and has `servePrompt` called from now on.
    const Op* returnToPrompt();
    /// Goes on at this op, or the one after the current, once the engine has seen to time and machine code.
    /// A long job calls it with its own op after each piece.
    const Op* resumeAt(const Op* op) {
        resume_ = op;
        return nullptr;
    }
    /// The same, but not before `time`.
    const Op* sleepUntil(const Op* op, Cycles time);
    /// The same, but only after the next alarm, wake-up or slice. At the prompt `op` is null.
    const Op* waitForEvent(const Op* op);

    // A shortcut is an attempt: if it fails or meets an Error, its time is given back and the ops run in its place.
    void beginAttempt(const Op* op) {
        attempted_ = op;
        attemptTime_ = clock.now;
    }
    void endAttempt() { attempted_ = nullptr; }
    /// Null unless a shortcut is under way, during which nothing may be printed.
    [[nodiscard]] const Op* attempted() const { return attempted_; }
    const Op* giveUpAttempt();
    /// The dialect's `Runner::makeShortcut`.
    virtual Shortcut makeShortcut(const Op* first) = 0;

    /// Evaluates the expression compiled at `body`, which ends with `returnFromExpression`, then goes on after `op`.
    /// Raises `memoryError` if the value stack has no room for it.
    const Op* callExpression(const Op* op, const Place& body, int memoryError);
    const Op* returnFromExpression();

    /// For whatever reads a line or a key. Gives the next queued line; if there is none, `run` returns
    /// `Stop::WantsInput`, once for this wait.
    std::optional<std::string> askForLine(Waiting kind);
    /// The line's Enter has been taken, or the wait has ended in some other way.
    void lineTaken();

    /// Has the Z80 call a routine; no op runs until it returns. The dialect sets the registers, SP too, beforehand.
    void callMachineCode(u16 address);
    /// Gives the Z80 the lead as it is, for a dialect that sees to the way back itself.
    void resumeMachineCode();
    /// Lets the Z80 take the interrupt or NMI that is pending, and run its handler to the end.
    void runInterruptHandler() { callMachineCode(returnAddress_.value_or(0), false); }
    /// Abandons all machine code, as an error or a reset does.
    void leaveMachineCode() { inMachineCode_ = false; }
    [[nodiscard]] Z80& processor() const { return processor_; }

    /// Gives up the program; see `Stop::Fault`.
    void stopWithFault(std::string message, std::optional<u32> address = {});

    /// Something other than BASIC's own statements may have written to the program or the variables.
    void recheckMemory();
    /// The same, where it has written only this byte.
    void memoryWritten(u16 address);
    /// The dialect has changed the program.
    void programChanged();

protected:
    /// Machine code is called with `returnAddress` on its stack. No program may have code of its own there.
    explicit Vm(Board& board, std::optional<u16> returnAddress = {});

    /// Emits the ops for a place. Unless it throws an Error, they must end in one that goes elsewhere.
    virtual void compile(Builder& builder, const Place& place) = 0;
    [[nodiscard]] virtual std::vector<LineStart> listLines() const = 0;
    /// All the text that statements are compiled from, to tell when it has been changed.
    [[nodiscard]] virtual ByteView programText() const = 0;
    /// A copy of the line with `ownByte` or `uncompiledByte` for all that the compiling of other lines does not look
    /// at. The last line has the program's end too.
    [[nodiscard]] virtual Bytes outlineOf(ByteView line) const = 0;
    /// The bytes that say where the program and each variable lie: pointers, names and extents, but no values.
    [[nodiscard]] virtual std::vector<MemoryWatch::Stretch> listLayout() const = 0;

    /// Called before the devices are woken, for a dialect that goes back over the time that its ops have charged.
    virtual void settleTime() {}
    /// Brings timers, keys and sound up to the clock. It is called whatever else is going on, and should `wakeAt`
    /// only when there will be something to do.
    virtual void serveTime() = 0;
    /// Reads and takes commands while no statement runs. It has to start one, let time pass, or `waitForEvent`.
    virtual void servePrompt() = 0;
    /// Break keys and events. Returns true if it changed what runs next. It is called only once the deadline has
    /// passed, so whatever makes an event ready outside `serveTime` must call `clock.demandAttention()`.
    virtual bool beforeStatement() = 0;
    /// Prints the message and returns to the prompt, or jumps to the program's handler. `statement()` is the culprit.
    virtual void handleError(int errorCode) = 0;
    [[nodiscard]] virtual BasicError describeError(int errorCode) const = 0;
    /// The program has been given up with a fault; the dialect tidies up for its prompt.
    virtual void handleFault() = 0;
    virtual FirmwareCall serveFirmware(u16 address) = 0;

    /// For the debugger: which statement of its line this is, and a loop as in "I TO 10 STEP 2".
    [[nodiscard]] virtual int statementIndex(const Place& place) = 0;
    [[nodiscard]] virtual std::string describeLoop(const Frame& frame) const = 0;

    /// The dialect's own fields. They are loaded before anything is compiled again.
    virtual void serializeDialect(Archive& archive) = 0;

    /// Makes the Z80 stop for `serveFirmware` at these addresses.
    void trapFirmware(u16 first, u16 last);

private:
    struct ExpressionCall {
        Statement* body;
        const Op* resume;
    };

    static const Op* compileAndRun(Vm& vm, const Op* op);
    void compileStatement(Statement& target);
    void rebindVariables();
    void recheckLineAt(ByteView text, std::size_t offset);
    void stop(Stop reason);
    void setLimit(Cycles until);
    void advance();
    const Op* beginStatement();
    void runOps(const Op* op);
    void raise(int errorCode);
    void abandonEvaluation();
    void callMachineCode(u16 address, bool pushesReturn);
    void runMachineCode();
    void serveTrap();
    void serialize(Archive& archive) final;
    void serializePosition(Archive& archive, unsigned version, Statement& within, const Op*& op);

    /// More than any of the originals has memory for.
    static constexpr unsigned stackSize = 8192;

    std::array<Value, stackSize> values_{};
    unsigned top_ = 0;
    Statement* statement_ = nullptr;
    /// Null at the start of `statement_`.
    const Op* resume_ = nullptr;
    std::vector<ExpressionCall> expressionCalls_;
    const Op* attempted_ = nullptr;
    Cycles attemptTime_ = 0;

    Cycles wakeTime_ = never;
    Cycles sleepEnd_ = 0;
    bool idle_ = false;
    std::optional<Stop> stop_;
    std::optional<i32> pendingError_;
    /// The observer has paused before `statement_`, and is not to be told of it again.
    bool observed_ = false;
    Waiting waiting_ = Waiting::No;
    bool askedForLine_ = false;

    Z80& processor_;
    std::optional<u16> returnAddress_;
    bool inMachineCode_ = false;
    std::optional<u16> pausedAtTrap_;
    Bytes compiledText_;
    /// The remark or string that was last written to, as offsets in the text, and the codes found not to end it.
    struct {
        std::size_t first = 0;
        std::size_t end = 0;
        std::bitset<256> harmless;
    } uncompiled_;
};

}  // namespace polybasic::basic
