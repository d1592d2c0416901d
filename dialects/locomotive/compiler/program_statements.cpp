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

void compileList(Compiler& compiler) {
    const u32 range = compileLineRange(compiler);
    compiler.optionalStream(Streams::fileStream);
    compiler.requireEnd();
    compiler.emit([](Interpreter& basic, const Op* op) { listLines(basic, op->number); }, range);
    compiler.emitRetried([](Interpreter& basic) { return basic.files.flush(); });
    compiler.emit([](Interpreter& basic) { return basic.finishCommand(); });
}

void compileDelete(Compiler& compiler) {
    const u32 range = compileLineRange(compiler);
    compiler.requireEnd();
    compiler.emit(
        [](Interpreter& basic, const Op* op) {
            ProgramEditor editor(basic.workspace.program());
            const std::size_t erased = editor.erase(low16(op->number), low16(op->number >> 16));
            if (erased == 0 && basic.version == Version::Basic10) fail(Error::ImproperArgument);
            basic.replaceProgram(editor.program());
            return basic.finishCommand();
        },
        range);
}

void compileRenumber(Compiler& compiler) {
    compiler.constant(lineNumberOr(compiler, usualLineStep));
    compiler.constant(compiler.comma() ? lineNumberOr(compiler, 0) : 0);
    compiler.constant(compiler.comma() ? compiler.lineNumber() : usualLineStep);
    compiler.requireEnd();
    compiler.emit([](Interpreter& basic) {
        ProgramEditor editor(basic.workspace.program());
        if (!editor.renumber(basic.peek(2).asAddress(), basic.peek(1).asAddress(), basic.top().asAddress()))
            fail(Error::ImproperArgument);
        basic.replaceProgram(editor.program());
        for (const auto [target, line] : editor.looseJumps) {
            basic.startFreshLine();
            basic.streams.put(fmt::format("Undefined line {} in {}", target, line));
        }
        return basic.finishCommand();
    });
}

void compileAuto(Compiler& compiler) {
    const u32 first = lineNumberOr(compiler, usualLineStep);
    const u32 step = compiler.comma() ? compiler.lineNumber() : usualLineStep;
    compiler.requireEnd();
    compiler.emit([](Interpreter& basic,
                     const Op* op) { return basic.startNumbering(low16(op->number), low16(op->number >> 16)); },
                  step << 16 | first);
}

void compileRun(Compiler& compiler) {
    const bool fromLine = compiler.text.token() == token::LineNumber || compiler.text.token() == token::LineAddress;
    if (!fromLine && !compiler.text.atEnd()) return compileRunFile(compiler);
    basic::Statement* start =
        compiler.builder.link(fromLine ? compiler.existingLine() : placeAtStart(compiler.context.ram));
    compiler.requireEnd();
    compiler
        .emit([](Interpreter& basic, const Op* op) {
            basic.clearVariables();
            basic.charge(std::ssize(basic.workspace.program()) * cost::preparedByte);
            return basic.startAt(op->first.statement->place);
        })
        .first.statement = start;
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

void listLines(Interpreter& basic, u32 range) {
    const Bytes program(basic.workspace.program().begin(), basic.workspace.program().end());
    for (const ProgramLine& line : linesOf(program)) {
        if (line.number > range >> 16) break;
        if (line.number >= low16(range)) basic.streams.putListing(listLine(line, program, basic.version));
    }
}

bool compileProgramStatement(Compiler& compiler, u16 keyword) {
    switch (keyword) {
    case token::Tron:
    case token::Troff:
        compiler.emit(
            [](Interpreter& basic, const Op* op) {
                if (std::exchange(basic.tracing, op->number == token::Tron) != (op->number == token::Tron))
                    basic.code.forgetAll();
            },
            keyword);
        return true;
    case token::List: compileList(compiler); break;
    case token::Delete: compileDelete(compiler); break;
    case token::Renum: compileRenumber(compiler); break;
    case token::Auto: compileAuto(compiler); break;
    case token::Run: compileRun(compiler); break;
    case token::Edit: {
        const u16 number = compiler.lineNumber();
        compiler.requireEnd();
        compiler.emit([](Interpreter& basic, const Op* op) { return basic.editLine(low16(op->number)); }, number);
        break;
    }
    case token::New:
        compiler.requireEnd();
        compiler.emit([](Interpreter& basic) {
            basic.wipeMemory();
            return basic.finishCommand();
        });
        break;
    default: return false;
    }
    compiler.markEnded();
    return true;
}

}  // namespace polybasic::locomotive
