// Jumps, loops, conditions, and starting and stopping programs.

#include "core/base/text.hpp"
#include "dialects/lm80c/compiler/compiler.hpp"

namespace polybasic::lm80c {
namespace {

/// The rest of a statement is passed over unread, as on the return from a subroutine.
Place afterSkipping(Compiler& compiler) {
    return compiler.following(scanLineFor(compiler.workspace.ram, compiler.text.position(), ':'));
}

/// What follows THEN or ELSE.
Place branchAt(const Compiler& compiler, u16 address) {
    return {address, compiler.place.line, Place::statementKind, compiler.wholeStatement().address};
}

void compileEndOrStop(Compiler& compiler, Token keyword) {
    compiler.text.expectStatementEnd();
    compiler
        .emitExit(
            [](Interpreter& machine, const Op* op) {
                const Place& resume = op->second.statement->place;
                return op->number == End ? machine.prompt.endProgram(resume) : machine.prompt.breakProgram(resume);
            },
            keyword)
        .second.statement = &compiler.builder.code.statementAt(compiler.following());
}

}  // namespace

void compileGoto(Compiler& compiler) {
    ControlOps::goTo(compiler.builder, compiler.takeJump());
    compiler.markEnded();
}

void compileGosub(Compiler& compiler) {
    const Place after = afterSkipping(compiler);
    ControlOps::gosub(compiler.builder, compiler.takeJump(), after);
    compiler.markEnded();
}

void compileReturn(Compiler& compiler) {
    compiler.text.expectStatementEnd();
    compiler.emitExit([](Interpreter& machine) {
        const basic::Frame& call = ControlOps::unwindToCall(machine);
        basic::Statement* resume = call.resume;
        const bool dropsLine = call.line == Place::direct &&
                               (machine.quirks.has(Bug::ReturnToDirect) || machine.state.directLineOverwritten);
        machine.control.pop();
        return dropsLine ? machine.prompt.show() : machine.enter(resume);
    });
}

void compileOn(Compiler& compiler) {
    compiler.byte();
    const bool calls = compiler.text.take(Gosub);
    if (!calls) compiler.text.expect(Goto);
    const std::optional<Place> after = calls ? std::optional(afterSkipping(compiler)) : std::nullopt;
    std::vector<basic::Jump> jumps;
    try {
        do {
            jumps.push_back(compiler.takeJump());
        } while (compiler.text.take(','));
    } catch (const basic::Error&) {
        // A number that is too high matters only if the count gets as far as it.
        ControlOps::on(compiler.builder, jumps, after);
        throw;
    }
    ControlOps::on(compiler.builder, jumps, after);
}

void compileIf(Compiler& compiler) {
    const Kind condition = compiler.anyExpression(0);
    if (!compiler.text.take(Goto)) compiler.text.expect(Then);
    compiler.require(Kind::Number, condition);
    const u16 start = compiler.text.position();
    const u16 stop = scanLineFor(compiler.workspace.ram, start, compiler.keywords.storedFor(Else));
    const Place otherwise =
        compiler.workspace.ram[stop] == 0 ? compiler.following(stop) : branchAt(compiler, low16(stop + 1));
    ControlOps::branch(compiler.builder, branchAt(compiler, start), otherwise,
                       cost::skippedBranch + cost::skippedCharacter * (stop - start));
    compiler.markEnded();
}

void compileElse(Compiler& compiler) {
    const u8 stopper = compiler.workspace.version.elseStopper;
    const u16 stop = scanLineFor(compiler.workspace.ram, compiler.text.position(), stopper);
    if (compiler.workspace.ram[stop] != 0) {
        compiler.builder.warn(
            stop,
            fmt::format("when the condition is true, this {} in the ELSE part gives a Syntax Error (quirk else-skip)",
                        stopper == 'D' ? "letter D" : "TO"));
    }
    compiler.text.skipTo(compiler.quirks.has(Bug::ElseSkip) && !compiler.builder.checking() ? stopper : 0);
}

void compileFor(Compiler& compiler) {
    constexpr int frameSoFar = 8;
    basic::Variable& variable = compiler.variableNamed(compiler.takeName());
    compileAssignment(compiler, {variable}, 2);
    const u16 afterFirstValue = compiler.text.position();
    compiler.require(Kind::Number, basic::kindOf(variable.type));
    compiler.text.expect(To);
    compiler.number(frameSoFar);
    if (compiler.text.take(Step)) {
        compiler.number(frameSoFar + 4);
    } else {
        compiler.constant(1);
    }
    compiler.builder.charge(cost::skippedCharacter * (compiler.text.position() - afterFirstValue));
    ControlOps::beginLoop(compiler.builder, variable, compiler.following());
    compiler.markEnded();
}

void compileNext(Compiler& compiler) {
    if (compiler.text.atStatementEnd()) {
        compiler.builder.charge(cost::bareNext);
        return ControlOps::next(compiler.builder, nullptr);
    }
    const auto [variable, subscripts] = compiler.takeReference(0);
    if (variable.isArray) {
        VariableOps::address(compiler.builder, variable, subscripts);
        fail(Error::NextWithoutFor);
    }
    ControlOps::next(compiler.builder, &variable);
    // What follows the comma takes its time only once the inner loop is over.
    if (compiler.text.take(',')) compiler.goTo({compiler.text.position(), compiler.place.line, Compiler::NextInList});
}

void compileRun(Compiler& compiler) {
    compiler.emit([](Interpreter& machine) {
        machine.workspace.setWord(Field::HelpLineWord, 0xFFFF);
        machine.storage.clearVariables();
    });
    if (!compiler.text.atStatementEnd()) return compileGoto(compiler);
    compiler.goTo(compiler.following(low16(compiler.workspace.word(Field::ProgramStartWord) - 1)));
}

void compileCont(Compiler& compiler) {
    compiler.emitExit([](Interpreter& machine) {
        machine.workspace.setWord(Field::HelpLineWord, 0xFFFF);
        return machine.jumpTo(machine.prompt.continuation());
    });
}

void compileNew(Compiler& compiler) {
    compiler.text.expectStatementEnd();
    compiler.emitExit([](Interpreter& machine) {
        machine.storage.eraseProgram();
        return machine.prompt.show();
    });
}

void compileEnd(Compiler& compiler) { compileEndOrStop(compiler, End); }

void compileStop(Compiler& compiler) { compileEndOrStop(compiler, StopWord); }

void compileRem(Compiler& compiler) { compiler.text.skipTo(0); }

}  // namespace polybasic::lm80c
