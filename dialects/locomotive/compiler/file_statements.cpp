#include "core/base/text.hpp"
#include "dialects/locomotive/compiler/compiler.hpp"
#include "dialects/locomotive/files/text_input.hpp"
#include "dialects/locomotive/firmware/basic_rom.hpp"
#include "dialects/locomotive/text/lister.hpp"
#include "dialects/locomotive/text/program_editing.hpp"
#include "dialects/locomotive/text/tokeniser.hpp"

namespace polybasic::locomotive {
namespace {

constexpr u32 allLines = 0xFFFF0001;
/// What follows the reading of a program.
enum Loading : u16 { ThenPrompt, ThenRun, ThenChain, Merges = 4 };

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
    compiler.emitRetried("open-output", [](Interpreter& machine) {
        machine.state.layout.fileColumn = 1;
        return machine.files.openOutput();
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
        if (!machine.program.storeLine(machine.program.tokenise(line))) fail(Error::DirectCommandFound);
    }
}

bool readsInOnePiece(const Interpreter& machine, unsigned loading) {
    return (loading & Merges) == 0 && machine.files.inputHeader().type != AmsdosHeader::text;
}

/// The program's text is about to change, so the reading is done at a place of its own.
const Op* beginLoading(Interpreter& machine, unsigned loading, u16 firstLine = 0) {
    const AmsdosHeader& header = machine.files.inputHeader();
    const bool merges = (loading & Merges) != 0;
    if (header.type != AmsdosHeader::text && (!header.isBasic() || (merges && header.isProtected())))
        fail(Error::FileType);
    machine.workspace.strings.ownAll();
    // It is the old program that is gone through, and LOAD and RUN have erased it by now.
    if (machine.version != Version::Basic10) machine.charge(cost::ofClearing(machine.ram, machine.version));
    machine.jumpTo({low16(loading), Place::direct, LoadingProgram, firstLine});
    if (!merges)
        machine.program.replace(Bytes(readsInOnePiece(machine, loading) ? std::max<u16>(header.length, 2) : 2));
    return nullptr;
}

void adoptProgram(Interpreter& machine, unsigned loading) {
    if (readsInOnePiece(machine, loading)) {
        Bytes contents(machine.program.text().begin(), machine.program.text().end());
        contents.resize(std::max(contents.size(), endOfLines(contents) + 2));
        restoreTypedForm(contents);
        machine.program.replace(contents);
        machine.state.programProtected = machine.files.inputHeader().isProtected();
    } else if (machine.files.inputHeader().type == AmsdosHeader::text) {
        mergeListing(machine, machine.files.takeContents());
    } else {
        ProgramEditor editor(machine.program.text());
        editor.merge(machine.files.takeContents());
        machine.program.replace(editor.program());
    }
    machine.files.closeInput();
}

/// Hands BASIC's loader to the firmware, which starts the program on a fresh machine.
const Op* runBinaryFile(Interpreter& machine) {
    machine.ram.setWord(machine.firmware.hardware.of(basic_rom::loadAddress), machine.pop().asAddress());
    machine.machineCode.enter(addressOf(Entry::McBootProgram), {.hl = basic_rom::loader});
    return machine.returnToPrompt();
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
                return beginLoading(machine, op->number != 0 ? ThenRun : ThenPrompt);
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
            if (op->number != 0) return runBinaryFile(machine);
            const u16 address = machine.top().asAddress(), length = machine.files.inputHeader().length;
            machine.highMemory.requireRoomForFile(address, length);
            if (machine.version != Version::Basic10) machine.highMemory.giveWayToFile(address, length);
            if (!machine.files.readWhole(address)) return machine.retry(op);
            machine.drop(1);
            machine.files.closeLoadedBinary();
            machine.recheckMemory();
            return machine.next(op);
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
        machine.files.setContents(header);
    });
}

}  // namespace

void compileProgramLoading(Compiler& compiler) {
    compiler.emitRetried("read-program", [](Interpreter& machine) {
        return readsInOnePiece(machine, machine.statement()->place.address) ? machine.files.readWhole(programStart)
                                                                            : machine.files.readContents();
    });
    compiler.emitExit([](Interpreter& machine) {
        const Place place = machine.statement()->place;
        adoptProgram(machine, place.address);
        if ((place.address & ~Merges) == ThenPrompt) return machine.prompt.show();
        if (place.address == ThenRun) return machine.program.startAt(placeAtStart(machine.ram));
        machine.workspace.strings.collect();
        if (place.detail == 0) return machine.jumpTo(placeAtStart(machine.ram));
        const basic::LineStart* line = machine.code.findLine(place.detail);
        if (line == nullptr) fail(Error::NoSuchLine);
        return machine.jumpTo(firstStatementOf(*line));
    });
}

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
                if (op->first.bits == 0) machine.state.layout.zone = PrintLayout::usualZone;
                return beginLoading(machine, op->first.bits != 0 ? ThenChain | Merges : ThenChain, first);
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
                machine.files.setContents({low8(op->number), programStart, low16(machine.program.text().size())});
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
        return beginLoading(machine, ThenPrompt | Merges);
    });
}

void compileCat(Compiler& compiler) {
    compiler.requireEnd();
    compiler.emit([](Interpreter& machine) { machine.files.abandon(); });
    compiler.emitRetried("catalogue", [](Interpreter& machine) { return machine.files.catalogue(); });
}

}  // namespace polybasic::locomotive
