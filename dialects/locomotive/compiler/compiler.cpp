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
    case AfterCall: return compileAfterCall(*this);
    case LoadingProgram: return compileProgramLoading(*this);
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
        charge(cost::Line);
        if (context.tracing)
            emit([](Interpreter& machine) { machine.streams.put(fmt::format("[{}]", machine.line())); });
    }
    if (text.atEnd()) return charge(cost::EmptyStatement);
    builder.charge(cost::of(cost::Statement, context.version) / (place.detail == 0 ? 1 : 3));
    if (text.item().isName()) return compileLet(*this);

    if (place.detail != 0 && text.item().isNumber()) {
        // A line number after THEN or ELSE.
        chargeKeyword(token::Goto);
        const basic::Jump target = jump();
        if (target.place) requireEnd();
        ControlOps::goTo(builder, target);
        return markEnded();
    }
    const Item keyword = takeKeyword();
    chargeKeyword(keyword.token);
    if (keyword.token == token::Rem || keyword.token == token::Apostrophe) passRemark(keyword);
    if (keyword.token == token::Bar)
        return compileBarCommand(*this, low16(keywordStart_ + keyword.size - keyword.payload.size()));
    const Keyword* row = keywordOf(keyword.token, context.version);
    if (row == nullptr || row->compile.statement == nullptr) rejectKeyword();
    row->compile.statement(*this);
}

void Compiler::passRemark(const Item& remark) {
    charge(cost::RemarkCharacter, std::ssize(remark.payload));
    if (!context.quirks.has(Bug::RemarkBar)) return;
    const ByteView letters = remark.payload;
    bool quoted = false;
    const auto bar = std::ranges::find_if(letters, [&](u8 letter) {
        quoted ^= letter == '"';
        return letter == '|' && !quoted;
    });
    if (bar == letters.end()) return;
    // It is taken for a bar command, whose name ends with the first byte that has its top bit set.
    unsigned address = low16(text.position() - (letters.end() - bar));
    builder.warn(low16(address), "a bar in a remark makes BASIC 1.0 pass over the next line (quirk remark-bar)");
    if (builder.checking()) return;
    for (address += 2; address < 0xFFFF && !bit(context.ram[address], 7);) ++address;
    text.seek(address + 1);
    text.skipLine();
}

void Compiler::emitCallWithNumber(Entry entry) {
    emit([](Interpreter& machine,
            const Op* op) { machine.call(static_cast<Entry>(op->number), {.a = low8(machine.popInteger())}); },
         low8(entry));
}

void Compiler::emitCall(Entry entry, u8 a) {
    emit([](Interpreter& machine,
            const Op* op) { machine.call(static_cast<Entry>(op->number & 0xFF), {.a = high8(op->number)}); },
         word(a, low8(entry)));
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
    charge(cost::Blank, std::exchange(text.blanksPassed, 0));
    return placeAfter(context.ram, text.position(), place.line);
}

Kind Compiler::anyExpression() {
    charge(cost::Expression);
    return expression();
}

void Compiler::integer(int lowest, int highest) {
    number();
    toInteger(lowest, highest);
}

void Compiler::toInteger(int lowest, int highest) {
    charge(cost::Argument);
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
    charge(cost::Argument);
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
    charge(cost::StreamChange);
    selectedStream_ = true;
}

Type Compiler::typeOf(const TokenReader& reader) const {
    const Item& name = reader.item();
    if (name.token == token::IntegerName) return Type::Integer;
    if (name.token == token::StringName) return Type::String;
    if (name.token == token::RealName) return Type::Real;
    if (const std::optional<Type> kept = resolved() != nullptr ? resolved()->typeAt(reader.position()) : std::nullopt)
        return *kept;
    const u8 size = context.ram[systemVariablesOf(context.version).letterTypes + (name.payload[0] & 0x1F) - 1];
    return size == sizeOf(Type::Integer) ? Type::Integer : size == sizeOf(Type::String) ? Type::String : Type::Real;
}

Variable& Compiler::name(bool isArray) {
    constexpr std::size_t longestName = 40;
    if (!text.item().isName() || text.item().payload.size() > longestName) fail(Error::Syntax);
    const Type type = typeOf(text);
    if (resolved() != nullptr && resolved()->add(text.position(), type)) searchTime += cost::nameSearch;
    const std::string stored = storedNameOf(text.take());
    charge(type == Type::Real     ? cost::RealVariable
           : type == Type::String ? cost::StringVariable
                                  : cost::IntegerVariable);
    charge(cost::NameLetter, std::ssize(stored));
    return builder.code.variable(stored, type, isArray);
}

Compiler::Reference Compiler::reference() {
    TokenReader ahead = text;
    ahead.take();
    const bool isArray = ahead.token() == '(' || ahead.token() == '[';
    Reference taken{name(isArray), 0};
    if (!isArray) return taken;
    text.take();
    charge(cost::Element);
    for (bool more = true; more; ++taken.subscripts) {
        constexpr unsigned mostSubscripts = 127;
        if (taken.subscripts == mostSubscripts) fail(Error::MemoryFull);
        number();
        charge(cost::Subscript);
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
    if (line != nullptr) {
        if (resolved() != nullptr && resolved()->add(start, Type::Integer))
            searchTime +=
                cost::nameSearch + static_cast<Cycles>(builder.code.firstLineFrom(number)) * cost::searchedLine;
        return {firstStatementOf(*line)};
    }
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
