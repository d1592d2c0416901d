#include "dialects/lm80c/compiler/compiler.hpp"

#include "core/base/text.hpp"
#include "dialects/lm80c/text/program.hpp"

namespace polybasic::lm80c {
namespace {

int checkedByte(Value number, u32 limit, Error beyondLimit) {
    const int value = Interpreter::toSubscript(number);
    if (value > 0xFF) fail(Error::IllegalFunctionCall);
    if (static_cast<u32>(value) >= limit) fail(beyondLimit);
    return value;
}

}  // namespace

Compiler::Compiler(basic::Builder& target, const Place& start, const Workspace& memory, const Keywords& words,
                   const Quirks& bugs, bool checksStack)
    : CompilerFor(target, start),
      workspace(memory),
      keywords(words),
      quirks(bugs),
      text(target, memory.ram, words),
      checksStack_(checksStack) {}

void Compiler::compilePlace() {
    text.moveTo(place.address);
    switch (place.kind) {
    case Place::statementKind: return compileStatement();
    case ProgramEnd:
        emitExit([](Interpreter& machine) { return machine.prompt.endProgram(machine.statement()->place); });
        return;
    case NextInList:
        if (text.atStatementEnd()) fail(Error::NextWithoutFor);
        builder.charge(cost::keyword(Next));
        return compileNext(*this);
    case FunctionBody:
        number(0);
        text.expectStatementEnd();
        emitExit([](Interpreter& machine) { return machine.returnFromExpression(); });
        return;
    default: fail(Error::Syntax);
    }
}

void Compiler::compileStatement() {
    builder.charge(place.detail == 0 ? cost::statement : cost::takenBranch);
    u8 keyword = text.peek();
    if (keyword >= End) {
        text.advance();
    } else if (!text.atStatementEnd()) {
        keyword = isDigit(keyword) && place.detail != 0 ? Goto : Let;
    }
    if (keyword < End) return;
    builder.charge(cost::keyword(keyword));
    const Keyword* row = keywordOf(keyword);
    if (row != nullptr && row->compile.statement != nullptr) return row->compile.statement(*this);
    text.moveTo(place.address);
    fail(Error::Syntax);
}

Place Compiler::finishStatement() { return following(); }

Place Compiler::following(u16 address) const {
    const basic::Ram& ram = workspace.ram;
    if (ram[address] == ':') return {low16(address + 1), place.line};
    if (ram[address] != 0) return {address, place.line, Junk};
    if (ram.word(address + 1) == 0) return {address, place.line, ProgramEnd};
    return firstStatementOf({ram.word(address + 3), low16(address + 1)});
}

bool Compiler::mayEndHere(Op& op) {
    // Which way it goes depends on a value, so `check` takes the text as the guide.
    if (!builder.checking()) op.second.statement = builder.link(following());
    return builder.checking() && text.atStatementEnd();
}

basic::Jump Compiler::takeJump(bool fromStart) {
    const u16 written = text.position();
    const int number = text.takeLineNumber();
    basic::CodeCache& code = builder.code;
    const bool forwards = !fromStart && place.line != Place::direct && number > place.line;
    const auto linesPassed =
        static_cast<Cycles>(code.firstLineFrom(number) - (forwards ? code.firstLineFrom(place.line + 1) : 0));
    const u16 end = fromStart ? text.position() : scanLineFor(workspace.ram, text.position(), 0);
    const Cycles time = cost::searchedLine * linesPassed + cost::skippedCharacter * (end - text.position());
    if (const basic::LineStart* line = code.findLine(number)) return {firstStatementOf(*line), time};
    builder.noteError(written, fmt::format("there is no line {}", number));
    return {std::nullopt, time};
}

Kind Compiler::anyExpression(int stack, int precedence) {
    builder.charge(cost::expression);
    stack_ += stack;
    const Kind kind = expression(precedence);
    stack_ -= stack;
    return kind;
}

Kind Compiler::argument() {
    text.expect('(');
    const Kind kind = anyExpression(argumentStack);
    text.expect(')');
    return kind;
}

void Compiler::uncheckedArgument() {
    const Kind kind = argument();
    // They convert whatever their number register still holds, which is seldom in range.
    if (kind == Kind::String && quirks.has(Bug::UncheckedArgument)) fail(Error::IllegalFunctionCall);
    require(Kind::Number, kind);
}

void Compiler::integer(int stack) {
    number(stack);
    toInteger();
}

void Compiler::toInteger() {
    builder.charge(cost::toInteger);
    if (const auto known = builder.takeConstant()) return constant(Numbers::toInteger(*known));
    emit([](Interpreter& machine) {
        return Value::integer(Numbers::toInteger(machine.pop()));
    }).makesWhole(-0x8000, 0x7FFF);
}

void Compiler::byte(unsigned limit, Error beyondLimit, int stack) {
    number(stack);
    toByte(limit, beyondLimit);
}

void Compiler::optionalByte() {
    if (text.atStatementEnd()) return constant(0);
    text.expect(',');
    byte();
}

void Compiler::toByte(unsigned limit, Error beyondLimit) {
    builder.charge(cost::toByte);
    if (const auto known = builder.takeConstant()) return constant(checkedByte(*known, limit, beyondLimit));
    Op& check = emit(
        [](Interpreter& machine, const Op* op) {
            return Value::integer(checkedByte(machine.pop(), op->number, static_cast<Error>(op->first.bits)));
        },
        limit);
    check.first.bits = codeOf(beyondLimit);
    check.makesWhole(0, std::min(static_cast<int>(limit), 0x100) - 1);
}

void Compiler::holdByte(Field scratch) {
    holdsArgument_ = true;
    emit([](Interpreter& machine, const Op* op) { machine.ram[op->number] = low8(machine.popInteger()); },
         workspace.address(scratch));
}

void Compiler::holdWord(Field scratch) {
    holdsArgument_ = true;
    emit([](Interpreter& machine, const Op* op) { machine.ram.setWord(op->number, machine.popInteger()); },
         workspace.address(scratch));
}

void Compiler::noteScratchOverwritten(std::string_view culprit) {
    if (!holdsArgument_) return;
    builder.warn(text.position(), fmt::format("{} overwrites this statement's earlier arguments; put the result in a "
                                              "variable first (quirk remainder-scratch)",
                                              culprit));
}

u16 Compiler::takeName() {
    if (!isUpper(text.peek())) fail(Error::Syntax);
    builder.charge(cost::variable);
    const u8 first = text.peek();
    text.advance();
    u8 second = 0;
    for (; isUpper(text.peek()) || isDigit(text.peek()); text.advance()) {
        if (second == 0) second = text.peek();
    }
    return word(first, text.take('$') ? second | 0x80 : second);
}

basic::Variable& Compiler::variableNamed(u16 name, bool isArray) {
    return builder.code.variable(keyOf(name), VariableStore::namesString(name) ? Type::String : Type::Real, isArray);
}

Compiler::Reference Compiler::takeReference(int stack) {
    const u16 name = takeName();
    if (!text.take('(')) {
        const bool isParameter = place.kind == FunctionBody && name == place.detail;
        return {isParameter ? builder.code.variable(Storage::parameterName, Type::Real, false) : variableNamed(name)};
    }
    unsigned count = 0;
    for (;; VariableOps::subscript(builder)) {
        constexpr unsigned mostSubscripts = 128;
        if (count == mostSubscripts) fail(Error::OutOfMemory);
        number(stack + 12 + 2 * static_cast<int>(count++));
        builder.charge(cost::subscript);
        if (!text.take(',')) break;
    }
    text.expect(')');
    return {variableNamed(name, true), count};
}

}  // namespace polybasic::lm80c
