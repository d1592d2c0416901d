// The part of the Compiler that knows literals, variables, brackets, prefix operators and FN.

#include "core/base/text.hpp"
#include "dialects/lm80c/compiler/compiler.hpp"
#include "dialects/numbers/float32_text.hpp"

namespace polybasic::lm80c {
namespace {

constexpr std::size_t longestLiteral = 255;
/// What the original pushes to evaluate a bracket or a prefix operator, and to call a function.
constexpr int nestingStack = 6;
constexpr int callStack = 16;

/// Takes the argument and the address of the definition, and leaves the previous argument for `leaveFunction`.
const Op* enterFunction(Interpreter& machine, const Op* op) {
    const float32::Real argument = machine.popReal();
    const u16 definition = machine.pop().asAddress();
    if (machine.ram.word(definition) == 0) fail(Error::UndefinedFunction);
    machine.state.functionStackBytes += static_cast<int>(op->number);
    machine.storage.requireRoom(10);
    machine.push(Value::real(machine.workspace.longWord(Field::FunctionArgument)));
    machine.workspace.setLongWord(Field::FunctionArgument, argument);
    return machine.callExpression(
        op, {machine.ram.word(definition), Place::direct, Compiler::FunctionBody, machine.ram.word(definition + 2)},
        Interpreter::rules.errors.outOfMemory);
}

Value leaveFunction(Interpreter& machine, const Op* op) {
    const Value result = machine.pop();
    machine.workspace.setLongWord(Field::FunctionArgument, machine.popReal());
    machine.state.functionStackBytes = std::max(machine.state.functionStackBytes - static_cast<int>(op->number), 0);
    return result;
}

}  // namespace

std::pair<int, std::size_t> readRadixNumber(ByteView text, unsigned radix) {
    unsigned value = 0;
    bool hasDigits = false;
    std::size_t at = 0;
    for (; at < text.size(); ++at) {
        if (text[at] == ' ') continue;
        const auto digit = static_cast<unsigned>(hexDigitValue(text[at]));
        if (digit >= radix || isLower(text[at])) break;
        value = value * radix + digit;
        hasDigits = true;
    }
    if (!hasDigits) fail(radix == 2 ? Error::BinFormat : Error::HexFormat);
    return {static_cast<i16>(value), at};
}

Kind Compiler::operand() {
    if (checksStack_)
        emit([](Interpreter& machine, const Op* op) { machine.storage.requireRoom(static_cast<int>(op->number)); },
             stack_ + 10);
    while (text.take(Plus)) {
    }
    if (text.atStatementEnd()) fail(Error::MissingOperand);
    if (isUpper(text.peek())) return variableOperand();
    if (isDigit(text.peek())) {
        decimalLiteral();
        return Kind::Number;
    }
    // An ampersand before anything but H and B is passed over.
    if (!text.take('&') || (text.peek() != 'H' && text.peek() != 'B')) return symbolOperand();
    radixLiteral(text.peek() == 'H' ? 16 : 2);
    return Kind::Number;
}

Kind Compiler::symbolOperand() {
    constexpr int notPrecedence = 4;
    constexpr int signPrecedence = 8;
    const u8 symbol = text.peek();
    if (symbol == '.') {
        decimalLiteral();
    } else if (symbol == '"') {
        stringLiteral();
        return Kind::String;
    } else if (symbol == Plus) {
        return anyExpression(0, signPrecedence + 2);
    } else if (text.take(Minus)) {
        require(Kind::Number, anyExpression(nestingStack, signPrecedence));
        builder.charge(cost::negation);
        basic::emitNegation<Interpreter>(builder);
    } else if (text.take(Not)) {
        require(Kind::Number, anyExpression(nestingStack, notPrecedence));
        builder.charge(cost::toInteger + cost::fromInteger);
        basic::emitNot<Interpreter>(builder);
    } else if (text.take(Fn)) {
        userFunction();
    } else if (const Keyword* row = keywordOf(symbol); row != nullptr && row->compile.function != nullptr) {
        text.advance();
        builder.charge(cost::keyword(symbol));
        return row->compile.function(*this);
    } else {
        text.expect('(');
        builder.charge(cost::bracket);
        const Kind kind = anyExpression(nestingStack);
        text.expect(')');
        return kind;
    }
    return Kind::Number;
}

Kind Compiler::variableOperand() {
    const auto [variable, subscripts] = takeReference(nestingStack);
    if (variable.isArray) {
        VariableOps::readElement(builder, variable, subscripts);
    } else {
        VariableOps::read(builder, variable);
    }
    return basic::kindOf(variable.type);
}

void Compiler::decimalLiteral() {
    const float32::Reading reading = float32::read(workspace.ram.range(text.position(), longestLiteral),
                                                   keywords.storedFor(Plus), keywords.storedFor(Minus));
    text.advance(static_cast<unsigned>(reading.end));
    builder.charge(cost::ofReading(reading));
    builder.constant(Value::real(reading.value));
}

void Compiler::radixLiteral(unsigned radix) {
    text.advance();
    const auto [value, length] = readRadixNumber(workspace.ram.range(text.position(), longestLiteral), radix);
    text.advance(static_cast<unsigned>(length));
    builder.charge(cost::fromInteger + cost::radixDigit * static_cast<Cycles>(length));
    builder.constant(Value::real(float32::fromInteger(value)));
}

void Compiler::stringLiteral() {
    const u16 start = low16(text.position() + 1);
    const std::string_view rest = asText(workspace.ram.range(start, longestLiteral));
    const auto length = static_cast<unsigned>(std::min(rest.find_first_of(std::string_view("\"\0", 2)), rest.size()));
    text.advance(length + (workspace.ram[start + length] == '"' ? 2 : 1));
    builder.charge(cost::stringLiteral);
    basic::emitFunction(
        builder,
        [](Interpreter& machine, const Op* op) {
            return Value::string(machine.strings.describe(low16(op->first.bits), op->number));
        },
        length)
        .first.bits = start;
}

void Compiler::userFunction() {
    const u16 name = takeName() | 0x8000;
    VariableOps::address(builder, variableNamed(name), 0);
    require(Kind::Number, VariableStore::namesString(name) ? Kind::String : Kind::Number);
    text.expect('(');
    const Kind kind = anyExpression(nestingStack + 4);
    text.expect(')');
    require(Kind::Number, kind);
    builder.charge(cost::userFunction);
    emitStep(
        "call-function", [](Interpreter& machine, const Op* op) { return enterFunction(machine, op); },
        stack_ + callStack);
    emit([](Interpreter& machine, const Op* op) { return leaveFunction(machine, op); }, stack_ + callStack);
}

}  // namespace polybasic::lm80c
