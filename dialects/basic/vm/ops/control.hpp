#pragma once

#include "dialects/basic/vm/ops/arithmetic.hpp"

namespace polybasic::basic {

/// Where a jump leads. A line that does not exist is an error only if the jump is taken.
struct Jump {
    std::optional<Place> place;
    /// What the original spends on finding the line.
    Cycles cost = 0;
};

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
        Op& op = builder.emit(branchOp);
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
        return loop;
    }

    /// Adds the step to the loop's variable. Returns whether the body runs again.
    POLYBASIC_INLINE static bool stepLoop(D& engine, const Frame& loop) {
        if (loop.type == Type::Real) {
            u8* bytes = engine.ram.slot(loop.variable, D::realBytes);
            const u64 stepped = engine.addReals(D::loadNumber(Type::Real, bytes).bits, loop.step.bits);
            engine.storeNumber(Type::Real, bytes, Value::real(stepped));
            return D::compareReals(stepped, loop.limit.bits) != loop.direction;
        }
        u8* bytes = engine.ram.slot(loop.variable, 2);
        const i64 sum = i64{D::loadNumber(Type::Integer, bytes).asInteger()} + loop.step.asInteger();
        if (!fitsInteger(sum)) {
            if (!D::rules.integerLoopEndsOnOverflow) fail(D::rules.errors.overflow);
            writeWord(bytes, sum);
            return false;
        }
        const Value stepped = Value::integer(static_cast<int>(sum));
        engine.storeNumber(Type::Integer, bytes, stepped);
        return compareNumbers<D>(stepped, Value::integer(loop.limit.asInteger())) != loop.direction;
    }

private:
    static const Op* branchOp(Vm& vm, const Op* op) {
        if (signOf<D>(vm.pop()) != 0) return vm.enter(op->first.statement);
        vm.charge(op->number);
        return vm.enter(op->second.statement);
    }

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
        D& engine = engineOf<D>(vm);
        const u16 address = Named ? target(engine, *op->first.variable).address : 0;
        const Frame* loop =
            vm.control.unwindToLoop([address](const Frame& frame) { return !Named || frame.variable == address; });
        if (loop == nullptr) fail(D::rules.errors.nextWithoutFor);
        if (stepLoop(engine, *loop)) return vm.enter(loop->resume);
        vm.control.pop();
        return vm.next(op);
    }
};

}  // namespace polybasic::basic
