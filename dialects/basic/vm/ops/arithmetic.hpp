#pragma once

#include "dialects/basic/vm/ops/variables.hpp"

namespace polybasic::basic {

// An operation is a type with `static Value apply(D&, Value left, Value right)`. A dialect adds its own, such as
// division and powers, in the same form. Integers have 16 bits; a result that does not fit is worked out in reals.

template <Dialect D>
POLYBASIC_INLINE u64 toReal(Value value) {
    return value.isInteger() ? D::realOf(value.asInteger()) : value.bits;
}

constexpr bool fitsInteger(i64 number) { return number >= -0x8000 && number <= 0x7FFF; }

/// -1, 0 or 1.
template <Dialect D>
POLYBASIC_INLINE int compareNumbers(Value left, Value right) {
    if (left.isInteger() && right.isInteger())
        return (left.asInteger() > right.asInteger()) - (left.asInteger() < right.asInteger());
    return D::compareReals(toReal<D>(left), toReal<D>(right));
}

template <Dialect D>
POLYBASIC_INLINE int signOf(Value value) {
    return compareNumbers<D>(value, value.isInteger() ? Value::integer(0) : Value::real(D::realOf(0)));
}

template <Dialect D>
Value negated(Value value) {
    if (value.isInteger() && fitsInteger(-i64{value.asInteger()})) return Value::integer(-value.asInteger());
    return Value::real(D::negateReal(toReal<D>(value)));
}

template <Dialect D, class OnIntegers>
struct Widening {
    POLYBASIC_INLINE static Value apply(D& engine, Value left, Value right) {
        if (left.isInteger() && right.isInteger()) {
            const i64 result = OnIntegers{}(i64{left.asInteger()}, i64{right.asInteger()});
            if (fitsInteger(result)) return Value::integer(static_cast<int>(result));
        }
        if constexpr (std::is_same_v<OnIntegers, std::plus<>>) {
            return Value::real(engine.addReals(toReal<D>(left), toReal<D>(right)));
        } else if constexpr (std::is_same_v<OnIntegers, std::minus<>>) {
            return Value::real(engine.subtractReals(toReal<D>(left), toReal<D>(right)));
        } else {
            return Value::real(engine.multiplyReals(toReal<D>(left), toReal<D>(right)));
        }
    }
};
template <Dialect D>
using Add = Widening<D, std::plus<>>;
template <Dialect D>
using Subtract = Widening<D, std::minus<>>;
template <Dialect D>
using Multiply = Widening<D, std::multiplies<>>;

/// `Bitwise<D, std::bit_and<>>` and so on.
template <Dialect D, class OnIntegers>
struct Bitwise {
    POLYBASIC_INLINE static Value apply(D& engine, Value left, Value right) {
        const int rightBits = engine.toLogicOperand(right);
        return Value::integer(OnIntegers{}(engine.toLogicOperand(left), rightBits));
    }
};

/// A relation is the set of orders for which it holds.
namespace relation {
inline constexpr unsigned less = 1;
inline constexpr unsigned equal = 2;
inline constexpr unsigned greater = 4;

constexpr Value holds(unsigned relation, int order) { return Value::truth(bit(relation, order + 1)); }
}  // namespace relation

template <Dialect D, unsigned Relation>
struct Compare {
    POLYBASIC_INLINE static Value apply(D& /*engine*/, Value left, Value right) {
        return relation::holds(Relation, compareNumbers<D>(left, right));
    }
};

enum class Source : u8 { Stack, Variable, Constant };

template <Dialect D, Source From>
POLYBASIC_INLINE Value operandFrom(D& engine, Op::Operand operand, Type type) {
    if constexpr (From == Source::Stack) return engine.pop();
    if constexpr (From == Source::Variable) return numberIn(engine, *operand.variable);
    return {operand.bits, type};
}

template <Dialect D, class Operation, Source Left, Source Right>
const Op* binaryOp(Vm& vm, const Op* op) {
    D& engine = engineOf<D>(vm);
    if constexpr (Left == Source::Stack) {
        const Value right = operandFrom<D, Right>(engine, op->second, op->secondType);
        Value& left = vm.top();
        left = Operation::apply(engine, left, right);
    } else {
        const Value left = operandFrom<D, Left>(engine, op->first, op->firstType);
        const Value result = Operation::apply(engine, left, operandFrom<D, Right>(engine, op->second, op->secondType));
        vm.push(result);
    }
    return vm.next(op);
}

/// For an operator that is slow or rare anyway.
template <Dialect D, class Operation>
inline constexpr BinaryHandlers plainHandlers{binaryOp<D, Operation, Source::Stack, Source::Stack>};

/// For an operator that inner loops use.
template <Dialect D, class Operation>
inline constexpr BinaryHandlers binaryHandlers{binaryOp<D, Operation, Source::Stack, Source::Stack>,
                                               binaryOp<D, Operation, Source::Stack, Source::Variable>,
                                               binaryOp<D, Operation, Source::Stack, Source::Constant>,
                                               binaryOp<D, Operation, Source::Variable, Source::Variable>,
                                               binaryOp<D, Operation, Source::Variable, Source::Constant>,
                                               binaryOp<D, Operation, Source::Constant, Source::Variable>};

/// Negates the number just compiled.
template <Dialect D>
void emitNegation(Builder& builder) {
    if (const auto constant = builder.takeConstant()) return builder.constant(negated<D>(*constant));
    builder.action<D>([](D& engine) { return negated<D>(engine.pop()); });
}

template <Dialect D>
void emitNot(Builder& builder) {
    builder.action<D>([](D& engine) { return Value::integer(~engine.toLogicOperand(engine.pop())); });
}

}  // namespace polybasic::basic
