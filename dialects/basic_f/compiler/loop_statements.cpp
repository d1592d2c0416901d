#include "dialects/basic/vm/ops/control.hpp"
#include "dialects/basic_f/compiler/compiler.hpp"

namespace polybasic::basic_f {
namespace {

using Loops = basic::ControlOps<Interpreter>;

void loopBound(Compiler& compiler, basic::Type type) {
    if (type == basic::Type::Integer) return compiler.integer();
    compiler.number();
    compiler.chargeConversion(false);
}

/// The variable's address lies under the limit and the step.
const Op* beginLoopAtAddress(Interpreter& machine, const Op* op) {
    Loops::pushLoop(machine, {.address = machine.peek(2).asAddress(), .type = op->firstType}, op->second.statement);
    machine.drop(1);
    return machine.enter(op->second.statement);
}

Token nameOfLastLoop(const Compiler& compiler) {
    const u16 start = compiler.program.start();
    std::vector<Token> open;
    auto statement = compiler.program.statementAt(compiler.place.address < start ? at::directStatements : start);
    for (; statement && statement->offset < compiler.place.address; statement = statement->next()) {
        if (statement->verb == Verb::For) open.push_back(statement->operands().peek().token);
        if (statement->verb == Verb::Next && !open.empty()) open.pop_back();
    }
    return open.empty() ? Token::RealName : open.back();
}

const Op* nextAtAddress(Interpreter& machine, const Op* op) {
    const u16 address = machine.pop().asAddress();
    basic::Frame* loop =
        machine.control.unwindToLoop([address](const basic::Frame& frame) { return frame.variable == address; });
    if (loop == nullptr) fail(Error::NextWithoutFor);
    if (Loops::stepLoop(machine, *loop)) return machine.enter(loop->resume);
    machine.control.pop();
    return machine.next(op);
}

}  // namespace

void compileFor(Compiler& compiler) {
    const basic::Type type = compiler.target().type;
    if (type == basic::Type::String) fail(Error::Syntax);
    compiler.expect(Token::Equal);
    loopBound(compiler, type);
    compiler
        .emit([](Interpreter& machine, const Op* op) {
            const Value first = machine.pop();
            basic::storeAt(machine, op->firstType, machine.top().asAddress(), first);
        })
        .firstType = type;
    compiler.expect(Token::To);
    loopBound(compiler, type);
    compiler.accept(Token::Step) ? loopBound(compiler, type) : compiler.constant(1);
    if (type == basic::Type::Real) compiler.builder.charge(cost::realFor);
    Op& op = compiler.emitExit([](Interpreter& machine, const Op* self) { return beginLoopAtAddress(machine, self); });
    op.firstType = type;
    op.second.statement = compiler.builder.link(compiler.after());
}

void compileNext(Compiler& compiler) {
    // A bare NEXT takes the time of the loop that it closes in the text.
    const Token name = isName(compiler.peek()) ? compiler.peek() : nameOfLastLoop(compiler);
    if (name == Token::RealName) compiler.builder.charge(cost::realNext);
    if (compiler.peek() != Token::IntegerName && compiler.peek() != Token::RealName) {
        compiler.take();
        Loops::next(compiler.builder, nullptr);
    } else if (const auto [variable, subscripts] = compiler.reference(); variable.isArray) {
        basic::VariableOps<Interpreter>::address(compiler.builder, variable, subscripts);
        compiler.emitStep("next-element",
                          [](Interpreter& machine, const Op* op) { return nextAtAddress(machine, op); });
    } else {
        Loops::next(compiler.builder, &variable);
    }
    if (!compiler.accept(Token::Comma)) return;
    // What follows the comma takes its time only once the inner loop is over.
    const auto offset = low8(compiler.tokens.peek().offset - compiler.place.address);
    compiler.builder.goTo({compiler.place.address, compiler.place.line, NextInList, offset});
    while (!compiler.atEnd()) compiler.take();
    compiler.markEnded();
}

void compileUntil(Compiler& compiler) {
    constexpr unsigned conditionDepth = 4;
    compiler.emit([](Interpreter& machine) {
        if (machine.control.empty() || machine.control.top().kind != basic::Frame::Kind::Repeat)
            fail(Error::UntilWithoutRepeat);
    });
    compiler.insist(Kind::Number, compiler.argument(conditionDepth), Error::Syntax);
    compiler.emitStep("until", [](Interpreter& machine, const Op* op) {
        const bool holds = basic::signOf<Interpreter>(machine.pop()) != 0;
        if (machine.control.empty()) fail(Error::UntilWithoutRepeat);
        if (!holds) return machine.enter(machine.control.top().resume);
        machine.control.pop();
        return machine.next(op);
    });
}

void compileRepeat(Compiler& compiler) {
    compiler
        .emit([](Interpreter& machine, const Op* op) {
            machine.requireStackRoom(Interpreter::rules.gosubBytes);
            machine.control.push(basic::Frame::Kind::Repeat, Interpreter::rules.gosubBytes, op->first.statement,
                                 machine.line());
        })
        .first.statement = compiler.builder.link(compiler.after());
}

}  // namespace polybasic::basic_f
