#pragma once

#include "core/base/inline.hpp"
#include "dialects/basic/compiler/builder.hpp"
#include "dialects/basic/vm/vm.hpp"

namespace polybasic::basic {

/// Makes both an op and a shortcut's instruction of one lambda.
template <class Action, class Signature = decltype(&Action::operator())>
class FunctionOf;

template <class Action, class Result, class D, class... Operands>
class FunctionOf<Action, Result (Action::*)(D&, const Op*, Operands...) const> {
public:
    static Op& emit(Builder& builder, u32 number) {
        static constexpr Function function{
            runInstruction, count,
            std::is_void_v<Result> ? std::nullopt
                                   : std::optional(std::is_same_v<Result, int> ? Type::Integer : Type::String)};
        Op& op = builder.emit(runOp, Op::Role::Call);
        op.number = number;
        op.second.function = &function;
        return op;
    }

private:
    static constexpr unsigned count = sizeof...(Operands);

    template <class Operand>
    POLYBASIC_INLINE static Operand operandOf(u16 bits) {
        if constexpr (std::is_same_v<Operand, int>)
            return static_cast<i16>(bits);
        else
            return Value::string(bits);
    }
    static Value valueOf(int number) { return Value::integer(number); }
    static Value valueOf(Value string) { return string; }

    template <class Fetch, class Keep, std::size_t... Index>
    [[gnu::flatten]] POLYBASIC_INLINE static void call(Vm& vm, const Op* op, std::index_sequence<Index...> /*each*/,
                                                       [[maybe_unused]] Fetch fetch, [[maybe_unused]] Keep keep) {
        if constexpr (std::is_void_v<Result>) {
            Action{}(static_cast<D&>(vm), op, operandOf<Operands>(fetch(Index))...);
        } else {
            keep(valueOf(Action{}(static_cast<D&>(vm), op, operandOf<Operands>(fetch(Index))...)));
        }
    }

    static const Op* runOp(Vm& vm, const Op* op) {
        std::array<u16, count> operands{};
        for (unsigned index = count; index-- > 0;) operands[index] = vm.pop().asAddress();
        call(
            vm, op, std::make_index_sequence<count>(), [&](std::size_t index) { return operands[index]; },
            [&](Value result) { vm.push(result); });
        return vm.next(op);
    }

    [[gnu::flatten]] static const Op* runInstruction(Vm& vm, const Instruction* at, unsigned reach) {
        vm.endAttempt();
        vm.charge(at->cost);
        call(
            vm, at->op, std::make_index_sequence<count>(),
            [&](std::size_t index) {
                return readWord(std::array{at->left, at->right, at->third}[index]);
            },
            [&](Value result) { writeWord(at->result, result.asAddress()); });
        return instructionsChain ? at[1].run(vm, at + 1, reach) : nullptr;
    }
};

/// Emits a lambda without captures, which shortcuts can call too. It takes the engine, its op, and up to three
/// operands, each an `int` that has been converted or a `Value` that is a string; it returns one of the two, or
/// nothing. It may fail, but must not move or change a variable.
template <class Action>
Op& emitFunction(Builder& builder, Action /*action*/, u32 number = 0) {
    return FunctionOf<Action>::emit(builder, number);
}

}  // namespace polybasic::basic
