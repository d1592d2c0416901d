#include "dialects/basic/vm/ops/strings.hpp"
#include "dialects/basic_f/compiler/compiler.hpp"
#include "dialects/numbers/hex_functions.hpp"

namespace polybasic::basic_f {
namespace {

struct Multiplication {
    POLYBASIC_INLINE static Value apply(Interpreter& machine, Value left, Value right) {
        if (!left.isInteger() || !right.isInteger())
            return Value::real(machine.multiplyReals(toReal(left).bits, toReal(right).bits));
        // The firmware multiplies sizes, so -32768 does not stay an integer.
        const i64 product = i64{left.asInteger()} * right.asInteger();
        return product > -0x8000 && product < 0x8000 ? wrappedInteger(product) : valueOf(HexReal::of(product));
    }
};

int divisorOf(Value number) {
    const int divisor = toInteger(number);
    if (divisor == 0) fail(Error::DivisionByZero);
    return divisor;
}

struct Division {
    POLYBASIC_INLINE static Value apply(Interpreter& machine, Value left, Value right) {
        if (left.isInteger() && right.isInteger()) {
            const int quotient = left.asInteger() / divisorOf(right);
            return basic::fitsInteger(quotient) || machine.quirks.has(Bug::LowestInteger)
                       ? wrappedInteger(quotient)
                       : valueOf(HexReal::of(quotient));
        }
        const HexReal dividend = toReal(left);
        const HexReal quotient = checked(hex::divide(dividend, toReal(right)));
        machine.charge(cost::division(quotient));
        return valueOf(quotient);
    }
};

struct Remainder {
    static Value apply(Interpreter& /*machine*/, Value left, Value right) {
        const int dividend = toInteger(left);
        return Value::integer(dividend % divisorOf(right));
    }
};

struct Exponentiation {
    static Value apply(Interpreter& machine, Value left, Value right) {
        if (left.isInteger() && right.isInteger()) {
            if (const std::optional<int> exact = onIntegers(machine, left.asInteger(), right.asInteger()))
                return Value::integer(*exact);
        }
        const HexReal base = toReal(left);
        const HexReal exponent = toReal(right);
        if (!base.isZero() && !exponent.isZero()) machine.charge(cost::power(base));
        return valueOf(checked(hex::power(base, exponent)));
    }

    static std::optional<int> onIntegers(Interpreter& machine, int base, int exponent) {
        if (exponent < 0 && std::abs(base) != 1) return 0;
        i64 result = 1;
        for (int count = std::abs(exponent); count > 0; --count) {
            machine.charge(cost::integerPowerStep);
            result *= base;
            if (std::abs(result) >= 0x8000) return std::nullopt;
        }
        return static_cast<int>(result);
    }
};

/// Two strings get as far as the operator before the firmware finds that it has none for them.
const Op* refuseStrings(basic::Vm& /*vm*/, const Op* /*op*/) { fail(Error::Syntax); }

enum Precedence : u8 { LogicLevel = 1, ComparisonLevel, SumLevel, RemainderLevel, ProductLevel, PowerLevel };

template <class Operation>
constexpr basic::Operator commonOperator(Precedence precedence) {
    return {precedence, basic::binaryHandlers<Interpreter, Operation>, refuseStrings};
}

template <class Operation>
constexpr basic::Operator rareOperator(Precedence precedence) {
    return {precedence, basic::plainHandlers<Interpreter, Operation>, refuseStrings};
}

template <unsigned Relation>
constexpr basic::Operator comparison() {
    return {ComparisonLevel, basic::binaryHandlers<Interpreter, basic::Compare<Interpreter, Relation>>,
            basic::StringOps<Interpreter>::compare<Relation>};
}

}  // namespace

const basic::Operator* operatorFor(Token token) {
    using namespace basic::relation;
    // In the order of their tokens, with gaps where none is used.
    static constexpr std::array<basic::Operator, 17> operators{
        rareOperator<Exponentiation>(PowerLevel),
        commonOperator<Multiplication>(ProductLevel),
        commonOperator<Division>(ProductLevel),
        {},
        rareOperator<Remainder>(RemainderLevel),
        {SumLevel, basic::binaryHandlers<Interpreter, basic::Add<Interpreter>>,
         basic::StringOps<Interpreter>::concatenate, Kind::String},
        commonOperator<basic::Subtract<Interpreter>>(SumLevel),
        comparison<equal>(),
        {},
        comparison<less>(),
        comparison<less | equal>(),
        comparison<greater>(),
        comparison<greater | equal>(),
        comparison<less | greater>(),
        rareOperator<basic::Bitwise<Interpreter, std::bit_and<>>>(LogicLevel),
        rareOperator<basic::Bitwise<Interpreter, std::bit_or<>>>(LogicLevel),
        rareOperator<basic::Bitwise<Interpreter, std::bit_xor<>>>(LogicLevel)};
    const std::size_t index = low8(low8(token) - low8(Token::Power));
    return index < operators.size() && operators[index].precedence != 0 ? &operators[index] : nullptr;
}

}  // namespace polybasic::basic_f
