// CALC and EXE, which tokenise a string and run it.
#include "dialects/basic/vm/ops/control.hpp"
#include "dialects/basic_f/compiler/compiler.hpp"
#include "dialects/basic_f/runtime/program_control.hpp"

namespace polybasic::basic_f {
namespace {

void requireFreeBuffer(Compiler& compiler) {
    compiler.emit([](Interpreter& machine) {
        if (machine.state.usesBuffer) fail(Error::Syntax);
    });
}

const Op* calculate(Interpreter& machine, const Op* op) {
    const TokenisedLine line = tokeniseExpression(machine.popText(), machine.defaultTypes());
    machine.charge(cost::tokenising(line.lexemes.size()));
    placeInBuffer(machine, at::madeStatements, accepted(line).bytes);
    machine.state.usesBuffer = true;
    return machine.callExpression(op, {at::madeStatements, Place::direct, CalcExpression, low16(op->number)},
                                  Interpreter::rules.errors.outOfMemory);
}

const Op* execute(Interpreter& machine, const Op* op) {
    const u16 number = lineNumberOf(machine.line());
    TokenisedLine line = tokeniseStatements(machine.popText(), machine.defaultTypes(), number);
    machine.charge(cost::tokenising(line.lexemes.size()));
    if (accepted(line).bytes.empty()) return machine.enter(op->second.statement);

    // The firmware puts its RETURN on the same line, where an IF or an ELSE can skip it.
    Bytes& bytes = line.bytes;
    const bool canBeSkipped = machine.quirks.has(Bug::ExeSkip);
    if (canBeSkipped) bytes.back() = low8(Token::Colon);
    const Bytes closing = canBeSkipped ? Bytes{3, 0, low8(Verb::Return), low8(Token::EndOfLine)}
                                       : tokeniseStatements("RETURN", {}, number).bytes;
    bytes.insert(bytes.end(), closing.begin(), closing.end());
    placeInBuffer(machine, at::madeStatements, bytes);
    basic::ControlOps<Interpreter>::pushCall(machine, op->second.statement).tag = ExeCall;
    machine.state.usesBuffer = true;
    return machine.jumpTo(machine.program.placeAt(at::madeStatements));
}

}  // namespace

Kind compileCalc(Compiler& compiler) {
    constexpr unsigned calcDepth = 12;
    requireFreeBuffer(compiler);
    compiler.expect(Token::Open);
    compiler.string();
    compiler.expect(Token::Close);
    compiler.prepareTemporary(calcDepth);
    // The string's expression runs on top of this one.
    compiler.emitStep(
        "calc", [](Interpreter& machine, const Op* op) { return calculate(machine, op); }, compiler.heldBytes() + 2);
    compiler.shape = {.bareCalc = true};
    return Kind::Unknown;
}

void compileCalcExpression(Compiler& compiler) {
    OperandReader ahead = compiler.tokens;
    const bool isConstant = ahead.take().token == Token::Real && operatorFor(ahead.peek().token) == nullptr;
    if (compiler.peek() == Token::EndOfLine) {
        compiler.constant(0);
    } else if (compiler.argument() == Kind::String && !compiler.quirks.has(Bug::CalcBuffer)) {
        compiler.emit([](Interpreter& machine) { return machine.work.make(machine.textOf(machine.pop())); });
    }
    const auto finish = [](Interpreter& machine, const Op* op) {
        machine.state.usesBuffer = false;
        machine.state.calcGaveConstant = op->number != 0;
        return machine.returnFromExpression();
    };
    compiler.emitExit(finish, isConstant ? 1 : 0);
}

void compileExe(Compiler& compiler) {
    requireFreeBuffer(compiler);
    compiler.string();
    compiler.builder.noteComputedJump();
    compiler.emitExit([](Interpreter& machine, const Op* op) { return execute(machine, op); }).second.statement =
        compiler.builder.link(compiler.after());
}

}  // namespace polybasic::basic_f
