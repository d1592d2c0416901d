// The part of the Compiler that knows the binary operators.

#include "dialects/basic/shortcuts/runner.hpp"
#include "dialects/lm80c/compiler/compiler.hpp"
#include "dialects/numbers/float32_functions.hpp"
#include "dialects/numbers/quick_reals.hpp"

namespace polybasic::lm80c {
namespace {

using basic::Operator;
using float32::Real;

template <Real (*Calculate)(Interpreter&, Real, Real)>
struct OnReals {
    static Value apply(Interpreter& machine, Value left, Value right) {
        return Value::real(Calculate(machine, Numbers::toReal(left), Numbers::toReal(right)));
    }
};

Real divided(Interpreter& machine, Real left, Real right) {
    machine.charge(float32::isZero(left) ? 0 : cost::division);
    return float32::divide(left, right, machine.quirks.has(Bug::DivisionWraps));
}

Real quotientOf(Interpreter& machine, Real left, Real right) { return float32::floor(divided(machine, left, right)); }

Real remainderOf(Interpreter& machine, Real left, Real right) {
    const Real dividend = float32::floor(left);
    const Real divisor = float32::floor(right);
    if (machine.quirks.has(Bug::RemainderScratch)) {
        machine.workspace.setLongWord(Field::Scratch1, dividend);
        machine.workspace.setLongWord(Field::Scratch3, divisor);
    }
    return float32::subtract(dividend,
                             Numbers::realIn(machine.multiplyReals(divisor, quotientOf(machine, dividend, divisor))));
}

Real raised(Interpreter& machine, Real base, Real exponent) {
    machine.charge(float32::isZero(base) ? 0 : cost::power);
    return float32::power(base, exponent);
}

constexpr Operator logicOperator(int precedence, basic::NumberOperation operation) {
    return {precedence, operation, nullptr, Kind::Number, cost::logic};
}

constexpr int relationPrecedence = 5;

constexpr Operator relationOperator(unsigned relation) {
    return {relationPrecedence, basic::comparison<Interpreter>(relation), StringOps::compare, Kind::Number,
            cost::comparison};
}

/// From Plus to Or. NOT has precedence 4, and the sign 8.
constexpr std::array<Operator, 10> operatorsByToken{{
    {6, basic::addition<Interpreter>, StringOps::concatenate, Kind::String, cost::addition},
    {6, basic::subtraction<Interpreter>, nullptr, Kind::Number, cost::subtraction},
    {7, basic::multiplication<Interpreter>},
    {7, basic::operation<Interpreter, OnReals<divided>>(Op::Role::Divide)},
    {7, basic::operation<Interpreter, OnReals<remainderOf>>(), nullptr, Kind::Number, cost::remainder},
    {7, basic::operation<Interpreter, OnReals<quotientOf>>(), nullptr, Kind::Number, cost::floor},
    {9, basic::operation<Interpreter, OnReals<raised>>()},
    logicOperator(3, basic::bitwiseAnd<Interpreter>),
    logicOperator(2, basic::bitwiseXor<Interpreter>),
    logicOperator(1, basic::bitwiseOr<Interpreter>),
}};

/// From relation 1.
constexpr std::array relations{relationOperator(1), relationOperator(2), relationOperator(3), relationOperator(4),
                               relationOperator(5), relationOperator(6), relationOperator(7)};

}  // namespace

basic::Shortcut Interpreter::makeShortcut(const Op* first) {
    return basic::Runner<Interpreter, QuickBinaryReals<24>, OnReals<divided>>::makeShortcut(*this, first);
}

const Operator* Compiler::takeOperator(int precedence) {
    const u8 token = text.peek();
    if (token >= Plus && token <= Or) {
        const Operator& found = operatorsByToken[token - Plus];
        if (found.precedence <= precedence) return nullptr;
        if (token == Remainder) noteScratchOverwritten("%");
        text.advance();
        return &found;
    }
    if (relationPrecedence <= precedence) return nullptr;
    unsigned relation = 0;
    for (; text.peek() >= Greater && text.peek() <= Less; text.advance()) {
        const unsigned order = basic::relation::greater >> (text.peek() - Greater);
        if ((relation & order) != 0) fail(Error::Syntax);
        relation |= order;
    }
    return relation == 0 ? nullptr : &relations[relation - 1];
}

Kind Compiler::rightOperand(const Operator& taken, Kind left) {
    builder.charge(cost::binaryOperator);
    // Strings are joined to one operand at a time, whatever follows it.
    constexpr int aboveAll = 10;
    const bool joins = left == Kind::String && taken.stringResult == Kind::String;
    if (left == Kind::String && !joins) builder.charge(cost::stringComparison);
    return joins ? anyExpression(2, aboveAll) : anyExpression(10, taken.precedence);
}

}  // namespace polybasic::lm80c
