#include "dialects/locomotive/compiler/compiler.hpp"

#include <fmt/core.h>

#include <utility>

#include "dialects/locomotive/text/lister.hpp"

namespace polybasic::locomotive {

void Compiler::compilePlace() {
    switch (place.kind) {
    case EndOfProgram:
        emit([](Interpreter& machine) {
            machine.state.errors.continuePlace.reset();
            if (machine.state.errors.inHandler) fail(Error::ResumeMissing);
        });
        return compileEnding(*this);
    case EndOfCommand: emitExit([](Interpreter& machine) { return machine.prompt.show(); }); return;
    case WhileTest: return compileWhileTest(*this);
    case NextInList: return compileLoopEnd(*this, place.detail == 0);
    case FunctionBody: return compileFunctionBody(*this);
    case Malformed: fail(Error::Syntax);
    default: statement();
    }
}

Place Compiler::finishStatement() {
    if (selectedStream_) {
        emit([](Interpreter& machine) { machine.streams.select(0); });
    }
    return following();
}

void Compiler::statement() {
    const basic::LineStart* line = place.line == Place::direct ? nullptr : builder.code.findLine(place.line);
    if (line != nullptr && firstStatementOf(*line).address == place.address) {
        builder.charge(cost::line);
        if (context.tracing)
            emit([](Interpreter& machine) { machine.streams.put(fmt::format("[{}]", machine.line())); });
    }
    if (text.atEnd()) return builder.charge(cost::emptyStatement);
    builder.charge(place.detail == 0 ? cost::statement : cost::statement / 3);
    if (text.item().isName()) return compileLet(*this);

    if (place.detail != 0 && text.item().isNumber()) {
        // A line number after THEN or ELSE.
        builder.charge(cost::ofKeyword(token::Goto));
        const basic::Jump target = jump();
        if (target.place) requireEnd();
        ControlOps::goTo(builder, target);
        return markEnded();
    }
    const Item keyword = takeKeyword();
    builder.charge(cost::ofKeyword(keyword.token));
    if (keyword.token == token::Bar)
        return compileBarCommand(*this, low16(keywordStart_ + keyword.size - keyword.payload.size()),
                                 keyword.payload.size());
    const Keyword* row = keywordOf(keyword.token, context.version);
    if (row == nullptr || row->compile.statement == nullptr) rejectKeyword();
    row->compile.statement(*this);
}

Item Compiler::takeKeyword() {
    keywordStart_ = text.position();
    return text.take();
}

void Compiler::rejectKeyword() {
    text.seek(keywordStart_);
    fail(Error::Syntax);
}

void Compiler::expect(u16 wanted) {
    if (!text.accept(wanted)) fail(Error::Syntax);
}

void Compiler::requireEnd() const {
    if (!text.atEnd()) fail(Error::Syntax);
}

Place Compiler::following() {
    requireEnd();
    builder.charge(std::exchange(text.blanksPassed, 0) * cost::blank);
    return placeAfter(context.ram, text.position(), place.line);
}

Kind Compiler::anyExpression() {
    builder.charge(cost::expression);
    return expression();
}

void Compiler::integer(int lowest, int highest) {
    number();
    toInteger(lowest, highest);
}

void Compiler::toInteger(int lowest, int highest) {
    builder.charge(cost::argument);
    if (const std::optional<Value> known = builder.takeConstant()) {
        builder.constant(*known);
        if (known->isInteger() && known->asInteger() >= lowest && known->asInteger() <= highest) return;
    }
    emit([](Interpreter& machine, const Op* op) {
        const int value = machine.toInteger(machine.pop());
        if (value < op->lowest || value > op->highest) fail(Error::ImproperArgument);
        return Value::integer(value);
    }).makesWhole(lowest, highest);
}

void Compiler::address() {
    number();
    builder.charge(cost::argument);
    emit([](Interpreter& machine) { return Value::integer(machine.toInteger(machine.pop(), 0xFFFF)); });
}

void Compiler::optionalInteger(int lowest, int highest, int fallback, bool skippable) {
    if (!comma() || (skippable && text.token() == ',')) return constant(fallback);
    integer(lowest, highest);
}

void Compiler::optionalStream(int highest) {
    if (!text.accept('#')) return;
    integer(0, Streams::fileStream);
    if (!comma()) requireEnd();
    if (highest < Streams::fileStream) toInteger(0, highest);
    emit([](Interpreter& machine) {
        machine.streams.select(std::min<unsigned>(machine.popInteger(), Streams::fileStream));
    });
    builder.charge(cost::streamChange);
    selectedStream_ = true;
}

Type Compiler::typeOf(const Item& name) const {
    if (name.token == token::IntegerName) return Type::Integer;
    if (name.token == token::StringName) return Type::String;
    if (name.token == token::RealName) return Type::Real;
    const u8 size = context.ram[systemVariablesOf(context.version).letterTypes + (name.payload[0] & 0x1F) - 1];
    return size == sizeOf(Type::Integer) ? Type::Integer : size == sizeOf(Type::String) ? Type::String : Type::Real;
}

Variable& Compiler::name(bool isArray) {
    constexpr std::size_t longestName = 40;
    if (!text.item().isName() || text.item().payload.size() > longestName) fail(Error::Syntax);
    const Item item = text.take();
    std::string stored;
    for (const u8 letter : item.payload) stored += static_cast<char>(letter & ~0x20);
    const Type type = typeOf(item);
    builder.charge(cost::variable + std::ssize(stored) * cost::nameLetter +
                   (type == Type::Real ? cost::realVariable : 0));
    return builder.code.variable(stored, type, isArray);
}

Compiler::Reference Compiler::reference() {
    TokenReader ahead = text;
    ahead.take();
    const bool isArray = ahead.token() == '(' || ahead.token() == '[';
    Reference taken{name(isArray), 0};
    if (!isArray) return taken;
    text.take();
    builder.charge(cost::element);
    for (bool more = true; more; ++taken.subscripts) {
        constexpr unsigned mostSubscripts = 127;
        if (taken.subscripts == mostSubscripts) fail(Error::MemoryFull);
        number();
        builder.charge(cost::subscript);
        more = comma();
        if (more) VariableOps::subscript(builder);
    }
    if (!text.accept(']')) expect(')');
    return taken;
}

Type Compiler::target() {
    const auto [variable, subscripts] = reference();
    VariableOps::address(builder, variable, subscripts);
    return variable.type;
}

u16 Compiler::lineNumber() {
    if (text.token() != token::LineNumber && text.token() != token::LineAddress) fail(Error::Syntax);
    return targetOf(text.take(), context.ram.range(programStart, basic::Ram::size));
}

basic::Jump Compiler::jump() {
    const u16 start = text.position();
    const u16 number = lineNumber();
    const basic::LineStart* line = builder.code.findLine(number);
    if (line != nullptr) return {firstStatementOf(*line)};
    builder.noteError(start, fmt::format("Line does not exist: {}", number));
    return {};
}

Place Compiler::existingLine() {
    const TokenReader start = text;
    const basic::LineStart* line = builder.code.findLine(lineNumber());
    if (line != nullptr) return firstStatementOf(*line);
    text = start;
    fail(Error::NoSuchLine);
}

}  // namespace polybasic::locomotive
