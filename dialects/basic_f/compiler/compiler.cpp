#include "dialects/basic_f/compiler/compiler.hpp"

#include <utility>

#include "dialects/basic/vm/ops/functions.hpp"
#include "dialects/basic/vm/ops/variables.hpp"
#include "dialects/basic_f/runtime/program_control.hpp"

namespace polybasic::basic_f {
namespace {

void resolveComputed(Interpreter& machine) {
    const Value value = machine.pop();
    const std::optional<int> number =
        value.type == basic::Type::String ? std::nullopt : std::optional(machine.toLogicOperand(value));
    machine.destination = number ? lineNumbered(machine.code, machine.program, *number)
                                 : labelNamed(machine.program, asText(machine.textOf(value)));
    machine.charge(lineSearchTime(machine.code, number));
}

}  // namespace

Compiler::Compiler(basic::Builder& target, const Place& start, const Workspace& workspace, Quirks bugs)
    : CompilerFor(target, start),
      program(workspace, bugs),
      quirks(bugs),
      statement(program.statementAt(start.address).value_or(StoredStatement())),
      tokens(statement.operands()),
      lastAddress_(start.address) {}

void Compiler::compilePlace() {
    // What ended the program once may have been overwritten since, and the other way round.
    if (statement.end == 0) {
        emitExit([](Interpreter& machine) { return endProgram(machine); });
        return;
    }
    if (place.kind == OnChoice || place.kind == NextInList) {
        tokens = OperandReader(statement.program.first(statement.end), place.address + low8(place.detail));
    }
    switch (place.kind) {
    case CalcExpression:
        holdsString_ = true;
        stackBytes_ = place.detail;
        newExpression_ = false;
        return compileCalcExpression(*this);
    case TapeWait: return compileTapeWait(*this);
    case DiskDialogue: return compileDiskDialogue(*this);
    case OnChoice: return compileOnChoice(*this);
    default: return compileStatement();
    }
}

void Compiler::compileStatement() {
    builder.charge(cost::statement(statement.verb));
    const Keyword* keyword = keywordOf(statement.verb == Verb::Assignment ? Verb::Let : statement.verb);
    if (keyword == nullptr) fail(Error::Syntax);
    keyword->compile.statement(*this);
    // The firmware ignores what follows the last argument, which is seldom what was meant.
    if (builder.checking() && place.kind == WholeStatement && !atEnd())
        builder.warn(low16(tokens.peek().offset), "the rest of this statement is ignored");
}

Operand Compiler::take() {
    lastAddress_ = low16(tokens.peek().offset);
    return tokens.take();
}

bool Compiler::accept(Token token) {
    if (peek() != token) return false;
    take();
    return true;
}

void Compiler::expect(Token token) {
    if (take().token != token) fail(Error::Syntax);
}

Kind Compiler::argument(unsigned callDepth) {
    constexpr unsigned operandDepth = 4;
    if (nesting_ > 0) return nested(operandDepth + callDepth, 0);
    if (!holdsString_) {
        realBytes_ = 0;
        newExpression_ = true;
    }
    return nested(callDepth, 0);
}

Kind Compiler::nested(unsigned callDepth, int precedence) {
    ++nesting_;
    stackBytes_ += callDepth;
    const Kind kind = expression(precedence);
    stackBytes_ -= callDepth;
    --nesting_;
    return kind;
}

void Compiler::string(unsigned callDepth) {
    require(Kind::String, argument(callDepth));
    // It waits on the stack while the statement's other arguments are worked out.
    holdsString_ |= nesting_ == 0;
}

void Compiler::address() {
    constexpr unsigned addressDepth = 6;
    insist(Kind::Number, argument(addressDepth), Error::BadArgument);
    convert<toAddress>();
}

void Compiler::optional(bool given, void (Compiler::*compileArgument)(), int fallback) {
    given ? (this->*compileArgument)() : constant(fallback);
}

void Compiler::insist(Kind wanted, Kind found, Error error) {
    if (found == wanted) return;
    if (found != Kind::Unknown) fail(error);
    const auto check = [](Interpreter& machine, const Op* op) {
        if (basic::kindOf(machine.top().type) != basic::kindOf(op->firstType))
            basic::fail(static_cast<int>(op->number));
    };
    emit(check, static_cast<u32>(error)).firstType = wanted == Kind::String ? basic::Type::String : basic::Type::Real;
}

void Compiler::chargeConversion(bool toInteger) {
    if (toInteger != shape.integer) builder.charge(toInteger ? cost::realToInteger : cost::integerToReal);
    shape.integer = toInteger;
}

Compiler::Reference Compiler::reference() {
    constexpr unsigned subscriptDepth = 16;
    const Operand name = take();
    if (!isName(name.token) || typeOfName(name.token) > ValueType::String) fail(Error::Syntax);
    const bool isArray = accept(Token::Open);
    Reference found{builder.code.variable(name.text, vmTypeOf(typeOfName(name.token)), isArray), 0};
    builder.charge(cost::variable + (isArray ? cost::element(typeOfName(name.token)) : 0));
    OperandReader ahead = tokens;
    const Token first = ahead.take().token;
    const bool isNumber =
        first == Token::Integer || first == Token::Real || first == Token::IntegerName || first == Token::RealName;
    if (isArray && (!isNumber || ahead.peek().token != Token::Close)) {
        // Err 16 comes before any error in the subscripts.
        Op& bind = emit([](Interpreter& machine, const Op* op) {
            if (op->first.variable->bytes == nullptr) machine.findArray(*op->first.variable, 0);
        });
        bind.role = Op::Role::Bind;
        bind.first.variable = &found.variable;
    }
    for (bool more = isArray; more; ++found.subscripts) {
        // A target's subscripts share the work area with what is assigned.
        ++nesting_;
        number(subscriptDepth);
        --nesting_;
        chargeConversion(true);
        builder.charge(cost::subscript);
        more = accept(Token::Comma);
        if (more) basic::VariableOps<Interpreter>::subscript(builder);
        if (!more && take().token != Token::Close) fail(Error::BadSubscript);
    }
    return found;
}

basic::Variable& Compiler::target() {
    const auto [variable, subscripts] = reference();
    basic::VariableOps<Interpreter>::address(builder, variable, subscripts);
    return variable;
}

void Compiler::prepareTemporary(unsigned callDepth) {
    const auto reserve = [](Interpreter& machine, const Op* op) {
        machine.work.reserve(op->number, op->first.bits != 0);
    };
    basic::emitFunction(builder, reserve, realBytes_ + stackBytes_ + callDepth).first.bits =
        std::exchange(newExpression_, false) ? 1 : 0;
}

void Compiler::putRealAside(unsigned callDepth) {
    realBytes_ += HexReal::size;
    builder.charge(cost::putRealAside);
    if (newExpression_ && realBytes_ + stackBytes_ + callDepth + WorkArea::margin < WorkArea::smallestSize) return;
    prepareTemporary(callDepth);
    emit([](Interpreter& machine) { machine.work.requireRoom(); });
}

std::optional<Place> Compiler::destination() {
    if (peek() == Token::LineNumber) return lineNumbered(builder.code, program, take().number);
    if (peek() == Token::Label) return labelNamed(program, take().text);
    if (argument() == Kind::Number) chargeConversion(true);
    builder.noteComputedJump();
    emit([](Interpreter& machine) { resolveComputed(machine); });
    return std::nullopt;
}

void Compiler::resolveDestination() {
    if (const std::optional<Place> known = destination()) {
        emit([](Interpreter& machine, const Op* op) {
            machine.destination = op->first.statement->place;
        }).first.statement = builder.link(*known);
    }
}

bool Compiler::hits(Bug bug) {
    if (quirks.has(bug) && builder.checking()) builder.warn(lastAddress_, basic::warningAbout(bug, quirkTable()));
    return quirks.has(bug);
}

}  // namespace polybasic::basic_f
