#include <utility>

#include "dialects/locomotive/compiler/compiler.hpp"

namespace polybasic::locomotive {
namespace {

/// Moves past the ELSE that belongs to this IF, or to the end of the line. Returns whether there is one.
bool skipToElse(TokenReader& text) {
    for (int depth = 1; text.token() != token::EndOfLine;) {
        const u16 taken = text.take().token;
        if (taken == token::If) ++depth;
        if (taken == token::Else && --depth == 0) return true;
    }
    return false;
}

/// Where a THEN or ELSE part that starts at the reader leads.
Place partAt(Compiler& compiler, TokenReader text) {
    const Place& place = compiler.place;
    if (text.atEnd()) return placeAfter(compiler.context.ram, text.position(), place.line);
    return {text.position(), place.line, StatementPlaceKind, low16(text.position() - place.address + place.detail)};
}

void compileComputedJump(Compiler& compiler) {
    compiler.byte();
    const bool calls = !compiler.text.accept(token::Goto);
    if (calls) compiler.expect(token::Gosub);
    std::vector<basic::Jump> jumps;
    for (bool more = true; more && (jumps.empty() || compiler.text.item().isNumber()); more = compiler.comma()) {
        jumps.push_back(compiler.jump());
        jumps.back().cost = std::ssize(jumps) * cost::skippedTarget;
    }
    // Whatever else follows is an error only if no jump is taken.
    TokenReader rest = compiler.text;
    rest.skipStatement();
    const Place after = placeAfter(compiler.context.ram, rest.position(), compiler.place.line);
    ControlOps::on(compiler.builder, jumps, calls ? std::optional(after) : std::nullopt);
}

void compileOnError(Compiler& compiler) {
    compiler.expect(token::Goto);
    basic::Statement* handler = compiler.builder.link(compiler.existingLine());
    compiler.emit([](Interpreter& machine, const Op* op) { machine.state.errors.handler = op->first.statement->place; })
        .first.statement = handler;
}

/// Leaves the handler, and gives the statement that failed.
Place endErrorHandling(Interpreter& machine) {
    if (!std::exchange(machine.state.errors.inHandler, false)) fail(Error::UnexpectedResume);
    machine.state.errors.number = 0;
    return machine.state.errors.statement;
}

/// For STOP and END.
std::optional<Place> continuePlaceAt(const Place& next) {
    return next.kind == EndOfProgram ? std::nullopt : std::optional(next);
}

void compileHalt(Compiler& compiler, bool ends) {
    // Only CONT leads there, so it is not linked as a successor.
    basic::Statement* next = &compiler.builder.code.statementAt(compiler.following());
    if (!ends) {
        compiler
            .emitExit([](Interpreter& machine, const Op* op) {
                return machine.prompt.breakProgram(continuePlaceAt(op->first.statement->place));
            })
            .first.statement = next;
        return;
    }
    compiler
        .emit([](Interpreter& machine, const Op* op) {
            if (machine.line() != Place::direct)
                machine.state.errors.continuePlace = continuePlaceAt(op->first.statement->place);
        })
        .first.statement = next;
    compileEnding(compiler);
}

const Op* returnOp(basic::Vm& vm, const Op* /*op*/) {
    auto& machine = basic::engineOf<Interpreter>(vm);
    const basic::Frame& call = ControlOps::unwindToCall(machine);
    basic::Statement* resume = call.resume;
    if (call.tag != 0) [[unlikely]]
        machine.dispatcher.finishEvent(call.tag);
    machine.control.pop();
    return machine.enter(resume);
}

void compileJump(Compiler& compiler, bool calls) {
    const basic::Jump jump = compiler.jump();
    const Place after = jump.place ? compiler.following() : Place{.kind = EndOfCommand};
    calls ? ControlOps::gosub(compiler.builder, jump, after) : ControlOps::goTo(compiler.builder, jump);
    compiler.markEnded();
}

}  // namespace

void compileEnding(Compiler& compiler) {
    compiler.emit([](Interpreter& machine) { machine.files.closeInput(); });
    compiler.emitRetried("close-files", [](Interpreter& machine) { return machine.files.closeOutput(); });
    compiler.emitExit([](Interpreter& machine) { return machine.prompt.show(); });
}

void compileIf(Compiler& compiler) {
    compiler.number();
    if (compiler.text.token() != token::Goto) compiler.expect(token::Then);
    TokenReader skipping = compiler.text;
    skipToElse(skipping);
    compiler.charge(cost::Blank, compiler.text.blanksPassed);
    ControlOps::branch(compiler.builder, partAt(compiler, compiler.text), partAt(compiler, skipping),
                       cost::ofSkipping(compiler.text, skipping));
    compiler.markEnded();
}

void compileResume(Compiler& compiler) {
    compiler.builder.noteComputedJump();
    if (compiler.text.atEnd()) {
        compiler.emitExit([](Interpreter& machine) { return machine.jumpTo(endErrorHandling(machine)); });
    } else if (compiler.text.accept(token::Next)) {
        compiler.requireEnd();
        compiler.emitExit([](Interpreter& machine) {
            const Place failed = endErrorHandling(machine);
            TokenReader text(machine.ram, failed.address);
            text.skipStatement();
            return machine.jumpTo(placeAfter(machine.ram, text.position(), failed.line));
        });
    } else {
        const Place target = compiler.existingLine();
        compiler.requireEnd();
        compiler.emit([](Interpreter& machine) { endErrorHandling(machine); });
        compiler.goTo(target);
    }
}

void compileReturn(Compiler& compiler) {
    compiler.requireEnd();
    compiler.builder.emit(returnOp);
    compiler.markEnded();
}

void compileCont(Compiler& compiler) {
    compiler.requireEnd();
    compiler.emitExit([](Interpreter& machine) {
        if (!machine.state.errors.continuePlace) fail(Error::CannotContinue);
        machine.call(Entry::SoundContinue);
        return machine.jumpTo(*machine.state.errors.continuePlace);
    });
}

void compileGoto(Compiler& compiler) { compileJump(compiler, false); }

void compileGosub(Compiler& compiler) { compileJump(compiler, true); }

void compileStop(Compiler& compiler) { compileHalt(compiler, false); }

void compileEnd(Compiler& compiler) { compileHalt(compiler, true); }

/// The remark is part of its token.
void compileRem(Compiler& /*compiler*/) {}

void compileData(Compiler& compiler) {
    compiler.text.skipStatement();
    compiler.charge(cost::DataCharacter, compiler.text.position() - compiler.place.address);
    if (compiler.context.quirks.has(Bug::DataColon) && compiler.text.token() == token::Colon) {
        compiler.builder.warn(compiler.text.position(),
                              "a string without quotes would run on past this colon (quirk data-colon)");
    }
}

void compileElse(Compiler& compiler) { compiler.text.skipLine(); }

void compileOn(Compiler& compiler) {
    compiler.text.accept(token::Error) ? compileOnError(compiler) : compileComputedJump(compiler);
}

void compileOnErrorGoto0(Compiler& compiler) {
    compiler.emitStep("end-trapping", [](Interpreter& machine, const Op* op) {
        machine.state.errors.handler.reset();
        return machine.state.errors.inHandler ? machine.errorHandler.stopOnError() : machine.next(op);
    });
}

void compileError(Compiler& compiler) {
    compiler.integer(1, 0xFF);
    compiler.requireEnd();
    compiler.emit([](Interpreter& machine) { basic::fail(low8(machine.popInteger())); });
}

}  // namespace polybasic::locomotive
