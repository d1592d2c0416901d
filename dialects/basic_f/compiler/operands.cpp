// The part of the Compiler that the shared expression compiler calls.
#include "dialects/basic/vm/ops/arithmetic.hpp"
#include "dialects/basic_f/compiler/compiler.hpp"
#include "dialects/basic_f/runtime/program_control.hpp"
#include "dialects/numbers/hex_functions.hpp"

namespace polybasic::basic_f {
namespace {

// What the firmware has on its stack at each of these, beyond the expression that they are in.
constexpr unsigned bracketDepth = 6;
constexpr unsigned rightOperandDepth = 10;
constexpr unsigned leftAsideDepth = 16;
constexpr unsigned rightAsideDepth = 18;
constexpr unsigned joiningDepth = 22;

/// The firmware cannot negate the lowest integer.
Value negatedAsFirmware(Value number) {
    return number.isInteger() ? wrappedInteger(-number.asInteger()) : valueOf(HexReal{number.bits}.negated());
}

bool roundsOperands(Token operation) { return operation == Token::Mod || operation >= Token::And; }

/// What the firmware's accumulator holds by the time that an operator turns from its left operand to its right.
HexReal accumulatorAfter(HexReal left, Token operation) {
    constexpr u64 half = 0x4080'0000'0000'0000;
    if (left.isZero()) return left;
    if (roundsOperands(operation)) return checked(hex::add(left, {half | (left.bits & HexReal::signBit)}));
    const bool takesLogarithm = operation == Token::Power && left.magnitude() != hex::one;
    return takesLogarithm ? checked(hex::naturalLog(left.magnitude())) : left;
}

}  // namespace

Kind Compiler::operand() {
    if (isName(peek())) return variableOperand();
    const Operand taken = take();
    shape = {.integer = true};
    builder.charge(cost::operand(taken.token));
    switch (taken.token) {
    case Token::Integer:
    case Token::Hexadecimal:
    case Token::LineNumber: builder.constant(wrappedInteger(taken.number)); return Kind::Number;
    case Token::Real:
        shape = {};
        builder.constant(valueOf(taken.real));
        return Kind::Number;
    case Token::String: builder.constant(Value::string(taken.offset + 1)); return Kind::String;
    case Token::Label: {
        const std::optional<ProgramStore::Label> label = program.findLabel(taken.text);
        if (!label) fail(Error::NoSuchLine);
        builder.charge(cost::searchByte * (label->place.address - program.start()));
        builder.constant(wrappedInteger(label->place.line));
        return Kind::Number;
    }
    case Token::Open: {
        const Kind kind = nested(bracketDepth, 0);
        expect(Token::Close);
        return kind;
    }
    case Token::Plus: return operand();
    case Token::Minus:
    case Token::Not: return prefixed(taken.token);
    default: break;
    }
    const Keyword* keyword = keywordOf(taken.token);
    if (keyword == nullptr || keyword->compile.function == nullptr) fail(Error::Syntax);
    return keyword->compile.function(*this);
}

Kind Compiler::variableOperand() {
    using Variables = basic::VariableOps<Interpreter>;
    const auto [variable, subscripts] = reference();
    variable.isArray ? Variables::readElement(builder, variable, subscripts) : Variables::read(builder, variable);
    shape = {.integer = variable.type == basic::Type::Integer};
    builder.charge(cost::readVariable);
    return basic::kindOf(variable.type);
}

Kind Compiler::prefixed(Token token) {
    const int precedence = operatorFor(token == Token::Minus ? Token::Times : Token::And)->precedence;
    insist(Kind::Number, nested(bracketDepth, precedence), Error::Syntax);
    builder.charge(shape.integer ? 0 : cost::realSign);
    if (token == Token::Not) {
        chargeConversion(true);
        basic::emitNot<Interpreter>(builder);
    } else if (!quirks.has(Bug::LowestInteger)) {
        basic::emitNegation<Interpreter>(builder);
    } else if (const std::optional<Value> known = builder.takeConstant()) {
        builder.constant(negatedAsFirmware(*known));
    } else {
        emit([](Interpreter& machine) { machine.top() = negatedAsFirmware(machine.top()); }).role = Op::Role::Negate;
    }
    shape = {shape.integer, !shape.integer};
    return Kind::Number;
}

const basic::Operator* Compiler::takeOperator(int precedence) {
    const basic::Operator* found = operatorFor(peek());
    if (found == nullptr || found->precedence <= precedence) return nullptr;
    operator_ = take().token;
    return found;
}

/// The firmware forgets that the 0 of LN(1) lies in its accumulator, and loads the other operand over it.
void Compiler::imitateLostLogarithm(const Shape& left, Token operation) {
    if (left.bareLogarithm && (shape.computed || shape.integer) && hits(Bug::LogOfOne)) {
        emit([](Interpreter& machine) {
            if (machine.peek(1).bits == 0) machine.peek(1) = valueOf(toReal(machine.top()));
        });
    }
    if (shape.bareLogarithm && hits(Bug::LogOfOne)) {
        const auto takeAccumulator = [](Interpreter& machine, const Op* op) {
            if (machine.top().bits != 0) return;
            machine.top() = valueOf(accumulatorAfter(toReal(machine.peek(1)), static_cast<Token>(op->number)));
        };
        emit(takeAccumulator, low8(operation));
    }
}

Kind Compiler::rightOperand(const basic::Operator& taken, Kind left) {
    const Token token = operator_;
    const Shape leftShape = shape;
    if (leftShape.computed && left == Kind::Number) putRealAside(leftAsideDepth);
    if (leftShape.bareCalc)
        emit([](Interpreter& machine) { machine.state.leftIsCalcConstant = machine.state.calcGaveConstant; });
    const Kind right = nested(rightOperandDepth, taken.precedence);
    if (leftShape.bareCalc && (shape.bareCalc ? hits(Bug::CalcBuffer) : quirks.has(Bug::CalcBuffer))) {
        emit([](Interpreter& machine) {
            constexpr u16 constantAddress = at::madeStatements + 6;
            if (machine.state.leftIsCalcConstant)
                machine.peek(1) = valueOf(HexReal::load(&machine.ram[constantAddress]));
        });
    }
    if (left != Kind::Number && right != Kind::Number) {
        builder.charge(token == Token::Plus ? cost::joinStrings : cost::compareStrings);
        if (token == Token::Plus) prepareTemporary(joiningDepth);
        shape = {.integer = true};
        return right;
    }
    if (left != Kind::String && right != Kind::String) imitateLostLogarithm(leftShape, token);
    const bool onIntegers = leftShape.integer && shape.integer;
    if (!onIntegers && (shape.computed || shape.integer)) putRealAside(rightAsideDepth);
    // The integer becomes a real first, even where both are then rounded.
    if (leftShape.integer != shape.integer)
        builder.charge(cost::integerToReal + (roundsOperands(token) ? cost::usualWholePart : 0));
    builder.charge(cost::operation(token, onIntegers));
    const bool givesInteger = onIntegers || token == Token::Mod || token >= Token::Equal;
    shape = {givesInteger, !givesInteger};
    return right;
}

}  // namespace polybasic::basic_f
