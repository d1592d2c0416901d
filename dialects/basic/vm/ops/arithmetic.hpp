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

template <Dialect D>
POLYBASIC_INLINE void chargeIfMixed(D& engine, Value left, Value right) {
    if (left.type != right.type) engine.charge(D::rules.mixedOperandsCost);
}

template <Dialect D, class OnIntegers>
struct Widening {
    POLYBASIC_INLINE static Value apply(D& engine, Value left, Value right) {
        chargeIfMixed(engine, left, right);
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

constexpr bool holds(unsigned relation, int order) { return bit(relation, order + 1); }
}  // namespace relation

template <Dialect D, class Operation>
const Op* binaryOp(Vm& vm, const Op* op) {
    const Value right = vm.pop();
    Value& left = vm.top();
    left = Operation::apply(engineOf<D>(vm), left, right);
    return vm.next(op);
}

template <Dialect D>
const Op* compareOp(Vm& vm, const Op* op) {
    const Value right = vm.pop();
    Value& left = vm.top();
    chargeIfMixed(engineOf<D>(vm), left, right);
    left = Value::truth(relation::holds(op->number, compareNumbers<D>(left, right)));
    return vm.next(op);
}

/// What an operator does with numbers. With a role, it must do just what the shared operation for that role does.
template <Dialect D, class Operation>
constexpr NumberOperation operation(Op::Role role = Op::Role::Other) {
    return {binaryOp<D, Operation>, role};
}

template <Dialect D>
inline constexpr NumberOperation addition = operation<D, Widening<D, std::plus<>>>(Op::Role::Add);
template <Dialect D>
inline constexpr NumberOperation subtraction = operation<D, Widening<D, std::minus<>>>(Op::Role::Subtract);
template <Dialect D>
inline constexpr NumberOperation multiplication = operation<D, Widening<D, std::multiplies<>>>(Op::Role::Multiply);
template <Dialect D>
inline constexpr NumberOperation bitwiseAnd = operation<D, Bitwise<D, std::bit_and<>>>(Op::Role::And);
template <Dialect D>
inline constexpr NumberOperation bitwiseOr = operation<D, Bitwise<D, std::bit_or<>>>(Op::Role::Or);
template <Dialect D>
inline constexpr NumberOperation bitwiseXor = operation<D, Bitwise<D, std::bit_xor<>>>(Op::Role::Xor);

template <Dialect D>
constexpr NumberOperation comparison(unsigned relation) {
    return {compareOp<D>, Op::Role::Compare, relation};
}

/// Negates the number just compiled.
template <Dialect D>
void emitNegation(Builder& builder) {
    if (const auto constant = builder.takeConstant()) return builder.constant(negated<D>(*constant));
    builder.action<D>([](D& engine) { return negated<D>(engine.pop()); }).role = Op::Role::Negate;
}

template <Dialect D>
void emitNot(Builder& builder) {
    builder.action<D>([](D& engine) { return Value::integer(~engine.toLogicOperand(engine.pop())); });
}

}  // namespace polybasic::basic
