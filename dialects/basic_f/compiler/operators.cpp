#include "dialects/basic/shortcuts/runner.hpp"
#include "dialects/basic/vm/ops/strings.hpp"
#include "dialects/basic_f/compiler/compiler.hpp"
#include "dialects/numbers/hex_functions.hpp"
#include "dialects/numbers/quick_reals.hpp"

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
    static Value apply(Interpreter& machine, Value left, Value right) {
        machine.charge(roundingTime(left) + roundingTime(right));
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
void refuseStrings(basic::Builder& builder, u32 /*relation*/) {
    builder.action<Interpreter>([](Interpreter&) { fail(Error::Syntax); });
}

enum Precedence : u8 { LogicLevel = 1, ComparisonLevel, SumLevel, RemainderLevel, ProductLevel, PowerLevel };

constexpr basic::Operator numberOperator(Precedence precedence, basic::NumberOperation operation) {
    return {precedence, operation, refuseStrings};
}

constexpr basic::Operator comparison(unsigned relation) {
    return {ComparisonLevel, basic::comparison<Interpreter>(relation), basic::StringOps<Interpreter>::compare};
}

}  // namespace

basic::Shortcut Interpreter::makeShortcut(const Op* first) {
    return basic::Runner<Interpreter, QuickHexReals, Division>::makeShortcut(*this, first);
}

const basic::Operator* operatorFor(Token token) {
    using namespace basic::relation;
    using basic::operation;
    // In the order of their tokens, with gaps where none is used.
    static constexpr std::array<basic::Operator, 17> operators{
        numberOperator(PowerLevel, operation<Interpreter, Exponentiation>()),
        numberOperator(ProductLevel, operation<Interpreter, Multiplication>(Op::Role::Multiply)),
        numberOperator(ProductLevel, operation<Interpreter, Division>(Op::Role::Divide)),
        {},
        numberOperator(RemainderLevel, operation<Interpreter, Remainder>()),
        {SumLevel, basic::addition<Interpreter>, basic::StringOps<Interpreter>::concatenate, Kind::String},
        numberOperator(SumLevel, basic::subtraction<Interpreter>),
        comparison(equal),
        {},
        comparison(less),
        comparison(less | equal),
        comparison(greater),
        comparison(greater | equal),
        comparison(less | greater),
        numberOperator(LogicLevel, basic::bitwiseAnd<Interpreter>),
        numberOperator(LogicLevel, basic::bitwiseOr<Interpreter>),
        numberOperator(LogicLevel, basic::bitwiseXor<Interpreter>)};
    const std::size_t index = low8(low8(token) - low8(Token::Power));
    return index < operators.size() && operators[index].precedence != 0 ? &operators[index] : nullptr;
}

}  // namespace polybasic::basic_f
