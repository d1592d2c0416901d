#include "core/base/text.hpp"
#include "dialects/locomotive/compiler/compiler.hpp"
#include "dialects/locomotive/files/text_input.hpp"
#include "dialects/locomotive/text/lister.hpp"
#include "dialects/locomotive/text/program_editing.hpp"
#include "dialects/locomotive/text/tokeniser.hpp"

namespace polybasic::locomotive {
namespace {

constexpr u32 allLines = 0xFFFF0001;

void compileFileName(Compiler& compiler, bool abandonsOthers) {
    if (abandonsOthers) compiler.emit([](Interpreter& machine) { machine.files.abandon(); });
    compiler.string();
    compiler.emit([](Interpreter& machine) { machine.files.setName(machine.popText()); });
}

void compileOpenInput(Compiler& compiler, bool abandonsOthers) {
    compileFileName(compiler, abandonsOthers);
    compiler.emitRetried("open-input", [](Interpreter& machine) { return machine.files.openInput(); });
}

void compileOpenOutput(Compiler& compiler, bool abandonsOthers) {
    compileFileName(compiler, abandonsOthers);
    compiler.emit([](Interpreter& machine) {
        machine.files.openOutput();
        machine.streams.startFileLine();
    });
}

void emitCloseOutput(Compiler& compiler) {
    compiler.emitRetried("close-output", [](Interpreter& machine) { return machine.files.closeOutput(); });
}

void mergeListing(Interpreter& machine, ByteView file) {
    machine.program.resetRun();
    for (const std::string_view line : linesOfListing(file)) {
        if (trimmed(line).empty()) continue;
        if (line.size() > longestTypedLine + 1) fail(Error::LineTooLong);
        machine.charge(std::ssize(line) * cost::tokenisedCharacter);
        if (!machine.program.storeLine(machine.program.tokenise(line))) fail(Error::DirectCommandFound);
    }
}

/// Reads the open file into the program, over or among the lines that are there. Errors count as a command's.
void loadOpenProgram(Interpreter& machine, bool merges) {
    const AmsdosHeader header = machine.files.inputHeader();
    Bytes contents = machine.files.inputContents();
    if (header.type != AmsdosHeader::text && (!header.isBasic() || (merges && header.isProtected())))
        fail(Error::FileType);
    machine.state.errors.blamedLine = Place::direct;
    if (!merges) machine.program.replace(Bytes(2));
    if (header.type == AmsdosHeader::text) {
        mergeListing(machine, contents);
    } else if (merges) {
        ProgramEditor editor(machine.program.text());
        editor.merge(contents);
        machine.program.replace(editor.program());
    } else {
        contents.resize(std::max(contents.size(), endOfLines(contents) + 2));
        restoreTypedForm(contents);
        machine.program.replace(contents);
        machine.state.programProtected = header.isProtected();
    }
    machine.state.errors.blamedLine.reset();
    machine.files.closeInput();
}

/// The op is followed by those for a binary file, which find its address on the stack. A program has none.
void compileLoading(Compiler& compiler, bool runs) {
    compileOpenInput(compiler, true);
    compiler
        .emitStep(
            "load-program",
            [](Interpreter& machine, const Op* op) {
                if (machine.files.inputHeader().isBinary()) return machine.next(op);
                if (op->first.bits == 0) fail(Error::Syntax);
                machine.program.erase();
                loadOpenProgram(machine, false);
                return op->number != 0 ? machine.program.startAt(placeAtStart(machine.ram)) : machine.prompt.show();
            },
            runs ? 1 : 0)
        .first.bits = compiler.text.atEnd() ? 1 : 0;
    if (compiler.comma()) {
        compiler.address();
    } else {
        compiler.emit([](Interpreter& machine) { return Value::integer(machine.files.inputHeader().load); });
    }
    compiler.requireEnd();
    compiler.emitStep(
        "load-binary",
        [](Interpreter& machine, const Op* op) {
            const u16 address = machine.pop().asAddress();
            const u16 entry = machine.files.inputHeader().entry;
            const Bytes contents = machine.files.inputContents();
            if (op->number == 0) machine.highMemory.makeRoomForFile(address, contents.size());
            machine.files.closeInput();
            machine.machineCode.memory().write(address, contents);
            machine.recheckMemory();
            return op->number != 0 ? machine.machineCode.runProgram(entry) : machine.next(op);
        },
        runs ? 1 : 0);
}

void compileBinarySave(Compiler& compiler) {
    for (int index = 0; index < 2; ++index) {
        compiler.expect(',');
        compiler.address();
    }
    compiler.comma() ? compiler.address() : compiler.constant(0);
    compiler.requireEnd();
    compiler.emit([](Interpreter& machine) {
        const AmsdosHeader header{AmsdosHeader::binary, machine.peek(2).asAddress(), machine.peek(1).asAddress(),
                                  machine.top().asAddress()};
        machine.drop(3);
        machine.files.setContents(header, machine.machineCode.memory().read(header.load, header.length));
    });
}

}  // namespace

void compileRunFile(Compiler& compiler) {
    compileLoading(compiler, true);
    compiler.markEnded();
}

void compileLoad(Compiler& compiler) { compileLoading(compiler, false); }

void compileChain(Compiler& compiler) {
    const bool merges = compiler.text.accept(token::Merge);
    compileOpenInput(compiler, true);
    compiler.comma() && compiler.text.token() != ',' ? compiler.address() : compiler.constant(0);
    u32 deleted = 0;
    if (compiler.comma()) {
        compiler.expect(token::Delete);
        deleted = compileLineRange(compiler);
    }
    compiler.requireEnd();
    compiler.builder.noteComputedJump();
    compiler
        .emitExit(
            [](Interpreter& machine, const Op* op) {
                const u16 first = machine.pop().asAddress();
                if (op->number != 0) {
                    ProgramEditor editor(machine.program.text());
                    editor.erase(low16(op->number), low16(op->number >> 16));
                    machine.program.replace(editor.program());
                }
                if (op->first.bits == 0) machine.streams.zone = Streams::usualZone;
                loadOpenProgram(machine, op->first.bits != 0);
                machine.workspace.strings.collect();
                if (first == 0) return machine.jumpTo(placeAtStart(machine.ram));
                if (const basic::LineStart* line = machine.code.findLine(first))
                    return machine.jumpTo(firstStatementOf(*line));
                machine.state.errors.blamedLine = Place::direct;
                fail(Error::NoSuchLine);
            },
            deleted)
        .first.bits = merges ? 1 : 0;
}

void compileSave(Compiler& compiler) {
    compileOpenOutput(compiler, true);
    std::string kind;
    if (compiler.comma()) {
        if (compiler.text.token() == token::PlainName) kind = upperCased(nameIn(compiler.text.item()));
        if (kind != "A" && kind != "B" && kind != "P") fail(Error::Syntax);
        compiler.text.take();
    }
    if (kind != "B") compiler.requireEnd();
    if (kind == "B") {
        compileBinarySave(compiler);
    } else if (kind == "A") {
        compiler.emit([](Interpreter& machine) {
            machine.streams.select(Streams::fileStream);
            listLines(machine, allLines);
            machine.streams.select(0);
        });
    } else {
        compiler.emit(
            [](Interpreter& machine, const Op* op) {
                machine.files.setContents({low8(op->number), programStart}, machine.program.text());
            },
            kind == "P" ? AmsdosHeader::protectedFlag : AmsdosHeader::basic);
    }
    emitCloseOutput(compiler);
}

void compileOpenout(Compiler& compiler) { compileOpenOutput(compiler, false); }

void compileCloseout(Compiler& compiler) { emitCloseOutput(compiler); }

void compileClosein(Compiler& compiler) {
    compiler.emit([](Interpreter& machine) { machine.files.closeInput(); });
}

void compileOpenin(Compiler& compiler) {
    compileOpenInput(compiler, false);
    compiler.emit([](Interpreter& machine) {
        if (machine.files.inputHeader().type != AmsdosHeader::text) fail(Error::FileType);
    });
}

void compileMerge(Compiler& compiler) {
    compileOpenInput(compiler, true);
    compiler.requireEnd();
    compiler.emitExit([](Interpreter& machine) {
        machine.workspace.clearVariables();
        loadOpenProgram(machine, true);
        return machine.prompt.show();
    });
}

void compileCat(Compiler& compiler) {
    compiler.requireEnd();
    compiler.emit([](Interpreter& machine) { machine.files.abandon(); });
    compiler.emitRetried("catalogue", [](Interpreter& machine) { return machine.files.catalogue(); });
}

}  // namespace polybasic::locomotive
