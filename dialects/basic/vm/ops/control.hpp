#pragma once

#include "dialects/basic/vm/ops/arithmetic.hpp"

namespace polybasic::basic {

/// Where a jump leads. A line that does not exist is an error only if the jump is taken.
struct Jump {
    std::optional<Place> place;
    /// What the original spends on finding the line.
    Cycles cost = 0;
};

enum class Stepped : u8 { No, GoesOn, Ends };

/// Emits the ops for IF, GOSUB, RETURN, ON, FOR and NEXT. The public functions that take an engine do the same work
/// at run time, for a dialect's own variants: computed targets, events, loops that are paired in the text.
template <Dialect D>
class ControlOps {
public:
    static void goTo(Builder& builder, const Jump& jump) {
        builder.charge(jump.cost);
        if (jump.place) return builder.goTo(*jump.place);
        builder.action<D>([](D&) { fail(D::rules.errors.undefinedLine); });
    }

    /// Takes a number, and ends the statement.
    static void branch(Builder& builder, const Place& ifTrue, const Place& ifFalse, Cycles skippingCost = 0) {
        Op& op = builder.emit(branchOp, Op::Role::Branch);
        op.first.statement = builder.link(ifTrue);
        op.second.statement = builder.link(ifFalse);
        op.number = static_cast<u32>(skippingCost);
    }

    static void gosub(Builder& builder, const Jump& jump, const Place& after) {
        Statement* resume = builder.link(after);
        if (!jump.place) return goTo(builder, jump);
        builder.charge(jump.cost);
        Op& op = builder.emit([](Vm& vm, const Op* self) {
            pushCall(engineOf<D>(vm), self->second.statement);
            return vm.enter(self->first.statement);
        });
        op.first.statement = builder.link(*jump.place);
        op.second.statement = resume;
    }

    /// Takes an integer. From 1 it chooses a jump, which is a call if `after` is given; else the next op follows.
    static void on(Builder& builder, std::span<const Jump> jumps, const std::optional<Place>& after) {
        Op& op = builder.emit(onOp);
        op.number = static_cast<u32>(jumps.size());
        op.second.statement = after ? builder.link(*after) : nullptr;
        for (const Jump& jump : jumps) {
            Op& entry = builder.emit(nullptr);
            entry.first.statement = jump.place ? builder.link(*jump.place) : nullptr;
            entry.number = static_cast<u32>(jump.cost);
        }
    }

    /// Takes the limit and the step, once the variable has its first value, and goes into the body.
    static void beginLoop(Builder& builder, Variable& variable, const Place& body) {
        Op& op = builder.emit([](Vm& vm, const Op* self) {
            D& engine = engineOf<D>(vm);
            pushLoop(engine, target(engine, *self->first.variable), self->second.statement);
            return vm.enter(self->second.statement);
        });
        op.first.variable = &variable;
        op.second.statement = builder.link(body);
    }

    /// Goes back into the body, or on to the next op. Without a variable it is the innermost loop's.
    static void next(Builder& builder, Variable* variable) {
        builder.emit(variable != nullptr ? nextOp<true> : nextOp<false>).first.variable = variable;
    }

    POLYBASIC_INLINE static Frame& pushCall(D& engine, Statement* resume) {
        engine.requireStackRoom(D::rules.gosubBytes);
        return engine.control.push(Frame::Kind::Gosub, D::rules.gosubBytes, resume, engine.line());
    }

    /// Closes the loops of the current subroutine, and gives its frame, which is then on top.
    POLYBASIC_INLINE static Frame& unwindToCall(D& engine) {
        Frame* call = engine.control.unwindTo([](const Frame& frame) { return frame.kind == Frame::Kind::Gosub; });
        if (call == nullptr) fail(D::rules.errors.returnWithoutGosub);
        return *call;
    }

    /// Takes the step, and the limit below it. For an integer variable both must be integers.
    static Frame& pushLoop(D& engine, const Variable& variable, Statement* body, u32 tag = 0) {
        const bool isReal = variable.type == Type::Real;
        const u8 bytes = isReal ? D::rules.realLoopBytes : D::rules.integerLoopBytes;
        engine.control.closeOlderLoop(D::rules.olderLoop, variable.address, body, tag);
        engine.requireStackRoom(bytes);
        Frame& loop = engine.control.push(Frame::Kind::For, bytes, body, engine.line());
        loop.type = variable.type;
        loop.variable = variable.address;
        loop.tag = tag;
        for (Value* bound : {&loop.step, &loop.limit})
            *bound = isReal ? Value::real(toReal<D>(engine.pop())) : engine.pop();
        loop.direction = static_cast<i8>(signOf<D>(loop.step));
        if (loop.direction == 0 && !D::rules.zeroStepEndsAtLimit) loop.direction = 1;
        const std::optional<int> limit = isReal ? wholeNumberIn(loop.limit.bits) : loop.limit.asInteger();
        const std::optional<int> step = isReal ? wholeNumberIn(loop.step.bits) : loop.step.asInteger();
        if (limit && step.value_or(0) != 0) {
            loop.count = {.bytes = engine.ram.slot(variable.address, isReal ? D::realBytes : 2),
                          .step = *step,
                          .lowest = *step > 0 ? *limit - Frame::Count::span : *limit,
                          .real = D::realOf(0)};
        }
        return loop;
    }

    /// Adds the step to the loop's variable. Returns whether the body runs again.
    static bool stepLoop(D& engine, Frame& loop) {
        u8* bytes = engine.ram.slot(loop.variable, loop.type == Type::Real ? D::realBytes : 2);
        const Value value = D::loadNumber(loop.type, bytes);
        if (loop.type == Type::Real) {
            if (const std::optional<int> whole =
                    loop.count.bytes != nullptr ? wholeNumberIn(value.bits) : std::nullopt) {
                loop.count.value = *whole;
                loop.count.real = value.bits;
                return countOn(engine, loop);
            }
            const u64 stepped = engine.addReals(value.bits, loop.step.bits);
            engine.storeNumber(Type::Real, bytes, Value::real(stepped));
            return D::compareReals(stepped, loop.limit.bits) != loop.direction;
        }
        const i64 sum = i64{value.asInteger()} + loop.step.asInteger();
        if (!fitsInteger(sum) && !D::rules.integerLoopEndsOnOverflow) fail(D::rules.errors.overflow);
        writeWord(bytes, sum);
        return fitsInteger(sum) && compareNumbers<D>(Value::integer(static_cast<int>(sum)),
                                                     Value::integer(loop.limit.asInteger())) != loop.direction;
    }

    /// The same for a loop that only has to be counted. For any other it does nothing.
    POLYBASIC_INLINE static Stepped stepQuickly(D& engine, Frame& loop) {
        const Frame::Count& count = loop.count;
        if (count.bytes == nullptr) [[unlikely]]
            return Stepped::No;
        if (loop.type == Type::Real) {
            if (D::loadNumber(Type::Real, count.bytes).bits != count.real) [[unlikely]]
                return Stepped::No;
            return countOn(engine, loop) ? Stepped::GoesOn : Stepped::Ends;
        }
        const int sum = static_cast<i16>(readWord(count.bytes)) + count.step;
        if (!fitsInteger(sum)) [[unlikely]]
            return Stepped::No;
        writeWord(count.bytes, sum);
        return count.reaches(sum) ? Stepped::GoesOn : Stepped::Ends;
    }

private:
    /// The sum of two of these is exact in every format.
    POLYBASIC_INLINE static std::optional<int> wholeNumberIn(u64 real) {
        constexpr i64 largest = 0x7F'FFFF;
        const i64 whole = D::roughInteger(real);
        if (whole < -largest || whole > largest || D::realOf(static_cast<int>(whole)) != real) return std::nullopt;
        return static_cast<int>(whole);
    }

    POLYBASIC_INLINE static bool countOn(D& engine, Frame& loop) {
        Frame::Count& count = loop.count;
        engine.charge(D::additionCost(count.real, loop.step.bits));
        count.value += count.step;
        count.real = D::realOf(count.value);
        engine.storeNumber(Type::Real, count.bytes, Value::real(count.real));
        return count.reaches(count.value);
    }

    static const Op* branchOp(Vm& vm, const Op* op) { return vm.branch(op, signOf<D>(vm.pop()) != 0); }

    static const Op* onOp(Vm& vm, const Op* op) {
        const auto choice = static_cast<u32>(vm.popInteger());
        if (choice == 0 || choice > op->number) return vm.next(op + op->number);
        const Op& entry = op[choice];
        vm.charge(entry.number);
        if (entry.first.statement == nullptr) fail(D::rules.errors.undefinedLine);
        if (op->second.statement != nullptr) pushCall(engineOf<D>(vm), op->second.statement);
        return vm.enter(entry.first.statement);
    }

    template <bool Named>
    static const Op* nextOp(Vm& vm, const Op* op) {
        Frame& loop = vm.control.top();
        const Variable* variable = op->first.variable;
        if (Named && variable->bytes != loop.count.bytes) [[unlikely]]
            return anyNextOp<Named>(vm, op);
        const Stepped stepped = stepQuickly(engineOf<D>(vm), loop);
        if (stepped == Stepped::No) return anyNextOp<Named>(vm, op);
        if (Named) vm.charge(variable->searchCost);
        if (stepped == Stepped::GoesOn) [[likely]]
            return vm.enter(loop.resume);
        vm.control.pop();
        return vm.next(op);
    }

    template <bool Named>
    [[gnu::noinline]] static const Op* anyNextOp(Vm& vm, const Op* op) {
        D& engine = engineOf<D>(vm);
        const u16 address = Named ? target(engine, *op->first.variable).address : 0;
        Frame* loop =
            vm.control.unwindToLoop([address](const Frame& frame) { return !Named || frame.variable == address; });
        if (loop == nullptr) fail(D::rules.errors.nextWithoutFor);
        if (stepLoop(engine, *loop)) return vm.enter(loop->resume);
        vm.control.pop();
        return vm.next(op);
    }
};

}  // namespace polybasic::basic
