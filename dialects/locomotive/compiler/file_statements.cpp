#include "core/base/text.hpp"
#include "core/bus/board.hpp"
#include "dialects/locomotive/compiler/compiler.hpp"
#include "dialects/locomotive/files/text_input.hpp"
#include "dialects/locomotive/text/lister.hpp"
#include "dialects/locomotive/text/program_editing.hpp"
#include "dialects/locomotive/text/tokeniser.hpp"

namespace polybasic::locomotive {
namespace {

constexpr u32 allLines = 0xFFFF0001;

void compileFileName(Compiler& compiler, bool abandonsOthers) {
    if (abandonsOthers) compiler.emit([](Interpreter& basic) { basic.files.abandon(); });
    compiler.string();
    compiler.emit([](Interpreter& basic) { basic.files.setName(basic.popText()); });
}

void compileOpenInput(Compiler& compiler, bool abandonsOthers) {
    compileFileName(compiler, abandonsOthers);
    compiler.emitRetried([](Interpreter& basic) { return basic.files.openInput(); });
}

void compileOpenOutput(Compiler& compiler, bool abandonsOthers) {
    compileFileName(compiler, abandonsOthers);
    compiler.emit([](Interpreter& basic) {
        basic.files.openOutput();
        basic.streams.startFileLine();
    });
}

void emitCloseOutput(Compiler& compiler) {
    compiler.emitRetried([](Interpreter& basic) { return basic.files.closeOutput(); });
}

void mergeListing(Interpreter& basic, ByteView file) {
    basic.resetRun();
    for (const std::string_view line : linesOfListing(file)) {
        if (trimmed(line).empty()) continue;
        if (line.size() > longestTypedLine + 1) fail(Error::LineTooLong);
        basic.charge(std::ssize(line) * cost::tokenisedCharacter);
        if (!basic.storeLine(basic.tokenise(line))) fail(Error::DirectCommandFound);
    }
}

/// Reads the open file into the program, over or among the lines that are there. Errors count as a command's.
void loadOpenProgram(Interpreter& basic, bool merges) {
    const AmsdosHeader header = basic.files.inputHeader();
    Bytes contents = basic.files.inputContents();
    if (header.type != AmsdosHeader::text && (!header.isBasic() || (merges && header.isProtected())))
        fail(Error::FileType);
    basic.errors.blamedLine = Place::direct;
    if (!merges) basic.replaceProgram(Bytes(2));
    if (header.type == AmsdosHeader::text) {
        mergeListing(basic, contents);
    } else if (merges) {
        ProgramEditor editor(basic.workspace.program());
        editor.merge(contents);
        basic.replaceProgram(editor.program());
    } else {
        contents.resize(std::max(contents.size(), endOfLines(contents) + 2));
        restoreTypedForm(contents);
        basic.replaceProgram(contents);
        basic.programProtected = header.isProtected();
    }
    basic.errors.blamedLine.reset();
    basic.files.closeInput();
}

/// The op is followed by those for a binary file, which find its address on the stack. A program has none.
void compileLoading(Compiler& compiler, bool runs) {
    compileOpenInput(compiler, true);
    compiler
        .emit(
            [](Interpreter& basic, const Op* op) {
                if (basic.files.inputHeader().isBinary()) return basic.next(op);
                if (op->first.bits == 0) fail(Error::Syntax);
                basic.clearProgram();
                loadOpenProgram(basic, false);
                return op->number != 0 ? basic.startAt(placeAtStart(basic.ram)) : basic.finishCommand();
            },
            runs ? 1 : 0)
        .first.bits = compiler.text.atEnd() ? 1 : 0;
    if (compiler.comma()) {
        compiler.address();
    } else {
        compiler.emit([](Interpreter& basic) { return Value::integer(basic.files.inputHeader().load); });
    }
    compiler.requireEnd();
    compiler.emit(
        [](Interpreter& basic, const Op* op) {
            const u16 address = basic.pop().asAddress();
            const u16 entry = basic.files.inputHeader().entry;
            const Bytes contents = basic.files.inputContents();
            if (op->number == 0) basic.highMemory.makeRoomForFile(address, contents.size());
            basic.files.closeInput();
            BankedRam(basic.board.memoryMap()).write(address, contents);
            basic.recheckMemory();
            return op->number != 0 ? basic.takeOver(entry) : basic.next(op);
        },
        runs ? 1 : 0);
}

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
        .emit(
            [](Interpreter& basic, const Op* op) {
                const u16 first = basic.pop().asAddress();
                if (op->number != 0) {
                    ProgramEditor editor(basic.workspace.program());
                    editor.erase(low16(op->number), low16(op->number >> 16));
                    basic.replaceProgram(editor.program());
                }
                if (op->first.bits == 0) basic.streams.zone = Streams::usualZone;
                loadOpenProgram(basic, op->first.bits != 0);
                basic.workspace.strings.collect();
                if (first == 0) return basic.jumpTo(placeAtStart(basic.ram));
                if (const basic::LineStart* line = basic.code.findLine(first))
                    return basic.jumpTo(firstStatementOf(*line));
                basic.errors.blamedLine = Place::direct;
                fail(Error::NoSuchLine);
            },
            deleted)
        .first.bits = merges ? 1 : 0;
    compiler.markEnded();
}

void compileBinarySave(Compiler& compiler) {
    for (int index = 0; index < 2; ++index) {
        compiler.expect(',');
        compiler.address();
    }
    compiler.comma() ? compiler.address() : compiler.constant(0);
    compiler.requireEnd();
    compiler.emit([](Interpreter& basic) {
        const AmsdosHeader header{AmsdosHeader::binary, basic.peek(2).asAddress(), basic.peek(1).asAddress(),
                                  basic.top().asAddress()};
        basic.drop(3);
        basic.files.setContents(header, BankedRam(basic.board.memoryMap()).read(header.load, header.length));
    });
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
        compiler.emit([](Interpreter& basic) {
            basic.streams.select(Streams::fileStream);
            listLines(basic, allLines);
            basic.streams.select(0);
        });
    } else {
        compiler.emit(
            [](Interpreter& basic, const Op* op) {
                basic.files.setContents({low8(op->number), programStart}, basic.workspace.program());
            },
            kind == "P" ? AmsdosHeader::protectedFlag : AmsdosHeader::basic);
    }
    emitCloseOutput(compiler);
}

}  // namespace

void compileRunFile(Compiler& compiler) { compileLoading(compiler, true); }

bool compileFileStatement(Compiler& compiler, u16 keyword) {
    switch (keyword) {
    case token::Load: compileLoading(compiler, false); break;
    case token::Chain: compileChain(compiler); break;
    case token::Save: compileSave(compiler); break;
    case token::Openout: compileOpenOutput(compiler, false); break;
    case token::Closeout: emitCloseOutput(compiler); break;
    case token::Closein: compiler.emit([](Interpreter& basic) { basic.files.closeInput(); }); break;
    case token::Openin:
        compileOpenInput(compiler, false);
        compiler.emit([](Interpreter& basic) {
            if (basic.files.inputHeader().type != AmsdosHeader::text) fail(Error::FileType);
        });
        break;
    case token::Merge:
        compileOpenInput(compiler, true);
        compiler.requireEnd();
        compiler.emit([](Interpreter& basic) {
            basic.workspace.clearVariables();
            loadOpenProgram(basic, true);
            return basic.finishCommand();
        });
        compiler.markEnded();
        break;
    case token::Cat:
        compiler.requireEnd();
        compiler.emit([](Interpreter& basic) { basic.files.abandon(); });
        compiler.emitRetried([](Interpreter& basic) { return basic.files.catalogue(); });
        break;
    default: return false;
    }
    return true;
}

}  // namespace polybasic::locomotive
