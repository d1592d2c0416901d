// Jumps, calls, conditions and handlers.
#include <utility>

#include "dialects/basic/vm/ops/control.hpp"
#include "dialects/basic_f/compiler/compiler.hpp"
#include "dialects/basic_f/runtime/program_control.hpp"

namespace polybasic::basic_f {
namespace {

using Flow = basic::ControlOps<Interpreter>;

POLYBASIC_INLINE basic::Statement* leaveCall(Interpreter& machine) {
    const basic::Frame& call = Flow::unwindToCall(machine);
    basic::Statement* resume = call.resume;
    if (call.tag == ExeCall) {
        machine.state.usesBuffer = false;
    } else if (call.tag != PlainCall) {
        machine.state.level = low8(call.tag - HandlerCall);
        machine.clock.demandAttention();
    }
    machine.control.pop();
    return resume;
}

/// RESUME leaves the plain calls made since the error, and then acts as RETURN.
void leaveHandler(Interpreter& machine) {
    const auto isHandler = [](const basic::Frame& frame) {
        return frame.kind == basic::Frame::Kind::Gosub && frame.tag != PlainCall;
    };
    if (std::ranges::none_of(machine.control.frames(), isHandler)) fail(Error::ResumeWithoutError);
    while (!isHandler(machine.control.top())) machine.control.pop();
    for (const u16 address : {at::errorCode, at::errorLine, at::errorLabel}) machine.workspace.setWord(address, 0);
    machine.state.traps.errors = true;
}

void compileHandler(Compiler& compiler, bool forErrors) {
    compiler.expect(Token::Gosub);
    const bool none = compiler.peek() == Token::LineNumber && compiler.tokens.peek().number == 0;
    if (none) compiler.take();
    if (!none) compiler.resolveDestination();
    const auto install = [](Interpreter& machine, const Op* op) {
        RunState& state = machine.state;
        (op->number != 0 ? state.errorHandler : state.eventHandler) =
            op->first.bits != 0 ? std::nullopt : std::optional(machine.destination);
        state.traps.errors |= op->number != 0;
        machine.clock.demandAttention();
    };
    compiler.emit(install, forErrors ? 1 : 0).first.bits = none ? 1 : 0;
}

const Op* continueProgram(Interpreter& machine) {
    RunState& state = machine.state;
    const std::optional<Place> place = std::exchange(state.continuation, std::nullopt);
    if (!place) fail(Error::CannotContinue);
    state.traps.errors |= state.stoppedTraps.errors;
    state.traps.events |= state.stoppedTraps.events;
    state.justContinued = true;
    return machine.jumpTo(
        machine.program.placeAt(place->address, machine.quirks.has(Bug::ContLine) ? machine.line() : place->line));
}

}  // namespace

void compileOnChoice(Compiler& compiler) {
    switch (static_cast<Token>(high8(compiler.place.detail))) {
    case Token::Goto: return compileGoto(compiler);
    case Token::Gosub: return compileGosub(compiler);
    case Token::Restore:
        if (compiler.atEnd()) fail(Error::Syntax);
        return compileRestore(compiler);
    default: compiler.destination(); fail(Error::Syntax);
    }
}

void compileGoto(Compiler& compiler) {
    if (const std::optional<Place> known = compiler.destination()) {
        compiler.goTo(*known);
    } else {
        compiler.emitExit([](Interpreter& machine) { return machine.enterDestination(); });
    }
}

void compileGosub(Compiler& compiler) {
    compiler.markEnded();
    if (const std::optional<Place> known = compiler.destination())
        return Flow::gosub(compiler.builder, {known}, compiler.after());
    compiler
        .emitExit([](Interpreter& machine, const Op* op) {
            Flow::pushCall(machine, op->second.statement);
            return machine.enterDestination();
        })
        .second.statement = compiler.builder.link(compiler.after());
}

void compileRestore(Compiler& compiler) {
    if (compiler.atEnd()) {
        compiler.emit(
            [](Interpreter& machine) { machine.workspace.setWord(at::dataPointer, machine.program.start() - 1); });
        return;
    }
    compiler.resolveDestination();
    compiler.emit(
        [](Interpreter& machine) { machine.workspace.setWord(at::dataPointer, machine.destination.address - 1); });
}

void compileReturn(Compiler& compiler) {
    if (compiler.atEnd()) {
        compiler.emitExit([](Interpreter& machine) { return machine.enter(leaveCall(machine)); });
        return;
    }
    // A destination that is missing leaves the call open, so it is looked for first. The caller's line gets the blame.
    compiler.emit([](Interpreter& machine) {
        const std::span<const basic::Frame> frames = machine.control.frames();
        const auto call =
            std::ranges::find(frames.rbegin(), frames.rend(), basic::Frame::Kind::Gosub, &basic::Frame::kind);
        if (call == frames.rend()) fail(Error::ReturnWithoutGosub);
        machine.state.blamedLine = lineNumberOf(call->line);
    });
    compiler.resolveDestination();
    compiler.emitExit([](Interpreter& machine) {
        machine.state.blamedLine.reset();
        leaveCall(machine);
        return machine.enterDestination();
    });
}

void compileIf(Compiler& compiler) {
    constexpr unsigned conditionDepth = 4;
    const Kind kind = compiler.argument(conditionDepth);
    compiler.expect(Token::Then);
    compiler.insist(Kind::Number, kind, Error::Syntax);
    const auto [alternative, passed] = compiler.program.alternativeOf(compiler.place);
    Flow::branch(compiler.builder, compiler.after(), alternative, cost::skipStatement * passed);
    compiler.markEnded();
}

/// Only the destination that is chosen is looked at, so each is compiled at a place of its own.
void compileOn(Compiler& compiler) {
    if (compiler.peek() == Token::Error || compiler.peek() == Token::Event)
        return compileHandler(compiler, compiler.take().token == Token::Error);
    compiler.byte();
    const Token verb = compiler.take().token;
    std::vector<basic::Jump> choices;
    Cycles passing = 0;
    for (bool more = true; more; more = compiler.accept(Token::Comma)) {
        const auto offset = low8(compiler.tokens.peek().offset - compiler.place.address);
        choices.push_back(
            {Place{compiler.place.address, compiler.place.line, OnChoice, word(low8(verb), offset)}, passing});
        for (passing += cost::passToken; compiler.hasFirstArgument(); passing += cost::passToken) compiler.take();
    }
    Flow::on(compiler.builder, choices, std::nullopt);
}

void compileLabel(Compiler& compiler) {
    if (compiler.statement.followsCondition() && !compiler.hits(Bug::ThenLabel)) {
        return compiler.goTo(labelNamed(compiler.program, compiler.statement.text));
    }
    const auto remember = [](Interpreter& machine, const Op* op) {
        machine.workspace.setWord(at::lastLabel, op->number);
    };
    compiler.emit(remember, low16(compiler.statement.operandsOffset - compiler.statement.text.size() - 1));
}

void compileResume(Compiler& compiler) {
    compiler.emit([](Interpreter& machine) { leaveHandler(machine); });
    compileReturn(compiler);
}

void compileEnd(Compiler& compiler) {
    compiler.emitExit([](Interpreter& machine) { return endProgram(machine); });
}

void compileStop(Compiler& compiler) {
    compiler
        .emitExit([](Interpreter& machine, const Op* op) { return stopProgram(machine, op->second.statement->place); })
        .second.statement = compiler.builder.link(compiler.after());
}

void compileCont(Compiler& compiler) {
    compiler.emitExit([](Interpreter& machine) { return continueProgram(machine); });
}

/// REM and DATA do nothing when they are reached.
void compileRemark(Compiler& /*compiler*/) {}

}  // namespace polybasic::basic_f
