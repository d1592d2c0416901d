// The statements that make and change variables.
#include <utility>

#include "dialects/basic/vm/fields.hpp"
#include "dialects/basic/vm/ops/variables.hpp"
#include "dialects/basic_f/compiler/compiler.hpp"
#include "dialects/basic_f/runtime/program_control.hpp"

namespace polybasic::basic_f {
namespace {

using Targets = basic::VariableOps<Interpreter>;

unsigned capacityOf(const basic::Variable& variable) { return low8(variable.elementSize - 1); }

/// A state that was saved in the middle of a statement leaves its variables unbound.
const basic::Variable& bound(Interpreter& machine, basic::Variable& variable) {
    if (variable.bytes == nullptr) variable.isArray ? machine.findArray(variable, 0) : machine.createVariable(variable);
    return variable;
}

/// Keeps the value, and takes the address under it.
void storeAndKeep(Interpreter& machine, const Op* op) {
    const Value value = machine.pop();
    const u16 address = std::exchange(machine.top(), value).asAddress();
    const basic::Variable& variable = bound(machine, *op->first.variable);
    if (variable.type == basic::Type::String)
        return machine.storeText(address, capacityOf(variable), machine.textOf(value));
    basic::storeAt(machine, variable.type, address, value);
}

void assignedValue(Compiler& compiler, basic::Type type, std::size_t targetCount) {
    const auto callDepth = static_cast<unsigned>(8 + 6 * targetCount);
    compiler.expect(Token::Equal);
    compiler.require(basic::kindOf(type), compiler.argument(callDepth));
    if (type != basic::Type::String) compiler.chargeConversion(type == basic::Type::Integer);
    compiler.builder.charge(type == basic::Type::Integer ? 0 : cost::storeReal);
}

int arrayBound(Value number) {
    if (toInteger(number) == 0) fail(Error::BadSubscript);
    return toInteger(number);
}

const Op* dimension(Interpreter& machine, const Op* op) {
    std::vector<u16> bounds(op->number);
    for (std::size_t index = bounds.size(); index > 0; --index) {
        const int highest = machine.popInteger();
        if (highest < 0 && !machine.quirks.has(Bug::DimNegative)) fail(Error::BadSubscript);
        // The firmware clears 65535 bytes for an array of none.
        if (highest == -1) return machine.restart();
        bounds[index - 1] = low16(highest);
    }
    const std::size_t size = machine.variables.dimension(*op->first.variable, bounds, machine.stackAddress());
    machine.code.noteNewVariable();
    machine.charge(machine.variables.searchTime() + cost::clearByte * static_cast<Cycles>(size));
    return machine.next(op);
}

void swapValues(Interpreter& machine, const Op* op) {
    const u16 second = machine.pop().asAddress();
    const u16 first = machine.pop().asAddress();
    const basic::Variable& one = bound(machine, *op->first.variable);
    const basic::Variable& other = bound(machine, *op->second.variable);
    const std::size_t size = std::min(one.elementSize, other.elementSize);
    if (one.type == basic::Type::String && std::max(machine.ram[first], machine.ram[second]) >= size)
        fail(Error::StringTooLong);
    for (unsigned index = 0; index < size; ++index) std::swap(machine.ram[first + index], machine.ram[second + index]);
    machine.charge(cost::swapByte * static_cast<Cycles>(size));
}

/// Leaves the address of the next item of DATA on the stack.
Value findItem(Interpreter& machine) {
    const u16 pointer = machine.workspace.word(at::dataPointer);
    if (machine.ram[pointer] == ',') return Value::integer(low16(pointer + 1));
    if (!endsStatement(static_cast<Token>(machine.ram[pointer]))) fail(Error::Syntax);
    std::optional<StoredStatement> statement = machine.program.statementAt(low16(pointer + 1));
    for (; statement && statement->verb != Verb::Data; statement = statement->next()) machine.charge(cost::findData);
    if (!statement) fail(Error::OutOfData);
    machine.workspace.setWord(at::dataEnd, statement->operandsOffset);
    return Value::integer(low16(statement->operandsOffset - statement->text.size()));
}

void readItem(Interpreter& machine, const Op* op) {
    const u16 end = machine.workspace.word(at::dataEnd);
    std::string_view text = asText(machine.workspace.between(machine.peek(1).asAddress(), end));
    storeItem(machine, bound(machine, *op->first.variable), text);
    machine.drop(1);
    if (!text.empty() && text[0] != ',') fail(Error::Syntax);
    machine.workspace.setWord(at::dataPointer, end - text.size());
}

void moveMemoryTop(Interpreter& machine) {
    const Workspace& ram = machine.workspace;
    const int givenTop = machine.popInteger();
    const int givenSize = machine.popInteger();
    const unsigned top = givenTop < 0 ? ram.word(at::lastByte) : givenTop;
    const unsigned size = givenSize < 0 ? machine.work.size() : givenSize;
    if (size < WorkArea::smallestSize || top >= ram.end() || ram.word(at::variablesStart) + size >= top)
        fail(Error::BadArgument);
    ram.setWord(at::lastByte, top);
    ram.setWord(at::workArea, top + 1 - size);
    ram[top - size] = endOfLoopStack;
    clearVariables(machine);
}

}  // namespace

void storeItem(Interpreter& machine, const basic::Variable& variable, std::string_view& text) {
    const u16 address = machine.pop().asAddress();
    const basic::Field field = basic::readField(asBytes(text), 0, {.keepsTrailingBlanks = false});
    if (variable.type == basic::Type::String) {
        machine.charge(cost::readCharacter * static_cast<Cycles>(field.length));
        const std::string_view item = text.substr(field.start, field.length);
        // A quoted item is found to be too long only once the variable is full.
        if (field.quoted) machine.ram.write(address + 1U, asBytes(item.substr(0, capacityOf(variable))));
        machine.storeText(address, capacityOf(variable), asBytes(item));
        text.remove_prefix(field.end);
    } else {
        machine.charge(cost::reading(text.substr(field.start, field.length)) +
                       (variable.type == basic::Type::Integer ? cost::realToInteger : 0));
        const std::optional<Value> number = field.length == 0 && !field.quoted ? Value::integer(0) : takeNumber(text);
        if (!number) fail(Error::TypeMismatch);
        basic::storeAt(machine, variable.type, address, *number);
    }
    while (text.starts_with(' ')) text.remove_prefix(1);
}

void compileLet(Compiler& compiler) {
    const auto [first, subscripts] = compiler.reference();
    const bool single = compiler.peek() != Token::Comma;
    if (single && !first.isArray) {
        Targets::create(compiler.builder, first);
        assignedValue(compiler, first.type, 1);
        return Targets::assign(compiler.builder, first);
    }
    Targets::address(compiler.builder, first, subscripts);
    std::vector<basic::Variable*> targets{&first};
    while (compiler.accept(Token::Comma)) targets.push_back(&compiler.target());
    const basic::Type type = targets.back()->type;
    assignedValue(compiler, type, targets.size());
    if (single && type != basic::Type::String) return Targets::assignThrough(compiler.builder, type);
    for (; !targets.empty(); targets.pop_back()) {
        if (targets.back()->type != type) fail(Error::TypeMismatch);
        compiler.emit([](Interpreter& machine, const Op* op) { storeAndKeep(machine, op); }).first.variable =
            targets.back();
    }
    compiler.emit([](Interpreter& machine) { machine.drop(1); });
}

void compileDim(Compiler& compiler) {
    do {
        const Operand name = compiler.take();
        if (!isName(name.token) || typeOfName(name.token) > ValueType::String) fail(Error::Syntax);
        compiler.expect(Token::Open);
        u32 count = 0;
        do {
            compiler.converted<arrayBound>();
            if (const std::optional<Value> known = compiler.builder.takeConstant()) {
                if (known->asInteger() == -1) compiler.hits(Bug::DimNegative);
                compiler.builder.constant(*known);
            }
            ++count;
        } while (compiler.accept(Token::Comma));
        compiler.expect(Token::Close);
        compiler
            .emitStep(
                "dimension", [](Interpreter& machine, const Op* op) { return dimension(machine, op); }, count)
            .first.variable = &compiler.builder.code.variable(name.text, vmTypeOf(typeOfName(name.token)), true);
    } while (compiler.accept(Token::Comma));
}

void compileSwap(Compiler& compiler) {
    basic::Variable& one = compiler.target();
    compiler.expect(Token::Comma);
    basic::Variable& other = compiler.target();
    if (one.type != other.type) fail(Error::TypeMismatch);
    Op& op = compiler.emit([](Interpreter& machine, const Op* self) { swapValues(machine, self); });
    op.first.variable = &one;
    op.second.variable = &other;
}

void compileRead(Compiler& compiler) {
    do {
        compiler.builder.charge(cost::readItem);
        compiler.emit([](Interpreter& machine) { return findItem(machine); });
        basic::Variable& variable = compiler.target();
        compiler.emit([](Interpreter& machine, const Op* op) { readItem(machine, op); }).first.variable = &variable;
    } while (compiler.accept(Token::Comma));
}

void compileType(Compiler& compiler) {
    const Token token = compiler.take().token;
    if (token != Token::Int && token != Token::Dbl && token != Token::Str) fail(Error::Syntax);
    const auto choose = [](Interpreter& machine, const Op* op) {
        machine.ram[at::nameType] = low8(op->number);
        if (op->number != low8(ValueType::String)) machine.ram[at::numberType] = low8(op->number);
    };
    compiler.emit(choose, low8(token == Token::Int   ? ValueType::Integer
                               : token == Token::Dbl ? ValueType::Real
                                                     : ValueType::String));
}

void compileStringLength(Compiler& compiler) {
    compiler.byte();
    compiler.emit([](Interpreter& machine) { machine.ram[at::stringCapacity] = machine.popByte(); });
}

void compileClear(Compiler& compiler) {
    compiler.optional(compiler.peek() < Token::Comma, &Compiler::address, -1);
    compiler.optional(compiler.accept(Token::Comma), &Compiler::address, -1);
    compiler.emit([](Interpreter& machine) { moveMemoryTop(machine); });
}

}  // namespace polybasic::basic_f
