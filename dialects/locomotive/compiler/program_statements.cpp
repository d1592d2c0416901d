// The statements that list, change and start the program.

#include <fmt/core.h>

#include <utility>

#include "dialects/locomotive/compiler/compiler.hpp"
#include "dialects/locomotive/text/lister.hpp"
#include "dialects/locomotive/text/program_editing.hpp"

namespace polybasic::locomotive {
namespace {

constexpr u16 usualLineStep = 10;

/// One that may be left out before a comma or the end.
u16 lineNumberOr(Compiler& compiler, u16 fallback) {
    return compiler.text.atEnd() || compiler.text.token() == ',' ? fallback : compiler.lineNumber();
}

void compileTracing(Compiler& compiler, bool on) {
    compiler.emit(
        [](Interpreter& machine, const Op* op) {
            const bool wanted = op->number != 0;
            if (std::exchange(machine.state.tracing, wanted) != wanted) machine.code.forgetAll();
        },
        on ? 1 : 0);
}

}  // namespace

u32 compileLineRange(Compiler& compiler) {
    TokenReader& text = compiler.text;
    const auto atLimit = [&] { return compiler.comma() || text.atEnd() || text.token() == '#'; };
    u32 first = 1;
    u32 last = 0xFFFF;
    if (atLimit()) return last << 16 | first;
    if (text.token() != token::Minus) {
        first = compiler.lineNumber();
        if (text.atEnd() || compiler.comma()) return first << 16 | first;
    }
    compiler.expect(token::Minus);
    if (!atLimit()) {
        last = compiler.lineNumber();
        compiler.comma();
    }
    if (last < first && compiler.isBasic11()) fail(Error::ImproperArgument);
    return last << 16 | first;
}

void listLines(Interpreter& machine, u32 range) {
    const Bytes program(machine.program.text().begin(), machine.program.text().end());
    for (const ProgramLine& line : linesOf(program)) {
        if (line.number > range >> 16) break;
        if (line.number < low16(range)) continue;
        const std::string listed = listLine(line, program, machine.version);
        machine.charge(std::ssize(listed) * cost::listedCharacter);
        machine.streams.putListing(listed);
    }
}

void compileList(Compiler& compiler) {
    const u32 range = compileLineRange(compiler);
    compiler.optionalStream(Streams::fileStream);
    compiler.requireEnd();
    compiler.emit([](Interpreter& machine, const Op* op) { listLines(machine, op->number); }, range);
    compiler.emitRetried("flush-output", [](Interpreter& machine) { return machine.files.flush(); });
    compiler.emitExit([](Interpreter& machine) { return machine.prompt.show(); });
}

void compileDelete(Compiler& compiler) {
    const u32 range = compileLineRange(compiler);
    compiler.requireEnd();
    compiler.emitExit(
        [](Interpreter& machine, const Op* op) {
            ProgramEditor editor(machine.program.text());
            const std::size_t erased = editor.erase(low16(op->number), low16(op->number >> 16));
            if (erased == 0 && machine.version == Version::Basic10) fail(Error::ImproperArgument);
            machine.charge(cost::ofClearing(machine.ram, machine.version));
            machine.program.replace(editor.program());
            return machine.prompt.show();
        },
        range);
}

void compileRenum(Compiler& compiler) {
    compiler.constant(lineNumberOr(compiler, usualLineStep));
    compiler.constant(compiler.comma() ? lineNumberOr(compiler, 0) : 0);
    compiler.constant(compiler.comma() ? compiler.lineNumber() : usualLineStep);
    compiler.requireEnd();
    compiler.emitExit([](Interpreter& machine) {
        ProgramEditor editor(machine.program.text());
        if (!editor.renumber(machine.peek(2).asAddress(), machine.peek(1).asAddress(), machine.top().asAddress()))
            fail(Error::ImproperArgument);
        std::optional<Place> resumption = machine.control.empty() ? machine.state.errors.continuePlace : std::nullopt;
        const std::size_t index = resumption ? machine.code.firstLineFrom(low16(resumption->line)) : 0;
        const bool keepsPlaces = editor.program().size() == machine.program.text().size();
        machine.charge(cost::ofClearing(machine.ram, machine.version));
        machine.program.replace(editor.program());
        if (resumption && keepsPlaces && index < machine.code.lines().size()) {
            resumption->line = machine.code.lines()[index].number;
            machine.state.errors.continuePlace = resumption;
        }
        for (const auto [target, line] : editor.looseJumps) {
            machine.prompt.startFreshLine();
            machine.streams.put(fmt::format("Undefined line {} in {}", target, line));
        }
        return machine.prompt.show();
    });
}

void compileAuto(Compiler& compiler) {
    const u32 first = lineNumberOr(compiler, usualLineStep);
    const u32 step = compiler.comma() ? compiler.lineNumber() : usualLineStep;
    compiler.requireEnd();
    compiler.emitExit(
        [](Interpreter& machine, const Op* op) {
            return machine.prompt.startNumbering(low16(op->number), low16(op->number >> 16));
        },
        step << 16 | first);
}

void compileRun(Compiler& compiler) {
    const bool fromLine = compiler.text.token() == token::LineNumber || compiler.text.token() == token::LineAddress;
    if (!fromLine && !compiler.text.atEnd()) return compileRunFile(compiler);
    basic::Statement* start =
        compiler.builder.link(fromLine ? compiler.existingLine() : placeAtStart(compiler.context.ram));
    compiler.requireEnd();
    compiler.emitExit([](Interpreter& machine, const Op* op) { return machine.runFrom(op->first.statement->place); })
        .first.statement = start;
}

void compileEdit(Compiler& compiler) {
    const u16 number = compiler.lineNumber();
    compiler.requireEnd();
    compiler.emitExit([](Interpreter& machine, const Op* op) { return machine.prompt.editLine(low16(op->number)); },
                      number);
}

void compileNew(Compiler& compiler) {
    compiler.requireEnd();
    compiler.emitExit([](Interpreter& machine) {
        machine.charge(machine.workspace.himem() * cost::copiedByte);
        machine.program.wipeMemory();
        return machine.prompt.show();
    });
}

void compileTron(Compiler& compiler) { compileTracing(compiler, true); }

void compileTroff(Compiler& compiler) { compileTracing(compiler, false); }

}  // namespace polybasic::locomotive
