// Channels and files.
#include <utility>

#include "dialects/basic_f/compiler/compiler.hpp"
#include "dialects/basic_f/runtime/program_control.hpp"
#include "dialects/basic_f/runtime/program_files.hpp"

namespace polybasic::basic_f {
namespace {

void optionalName(Compiler& compiler, Token firstNonName) {
    compiler.peek() < firstNonName ? compiler.string() : compiler.builder.constant(Interpreter::emptyString());
}

const Op* openChannel(Interpreter& machine, const Op* op) {
    const OpenFile file{.access = static_cast<Access>(op->number), .recordLength = machine.pop().asAddress()};
    const u8 channel = machine.popByte();
    const bool opened =
        machine.channels.open(channel, std::string(machine.popText()), file, classBit(SordHeader::Class::Data));
    return opened ? machine.resumeAt(op + 1) : awaitTape(machine);
}

void closeEverything(Interpreter& machine) {
    const bool faults = machine.channels.readsTape() && machine.quirks.has(Bug::CloseTape);
    const std::optional<int> error = machine.channels.closeAll();
    if (!machine.quirks.has(Bug::CloseConsole)) machine.channels.openConsole();
    if (error) basic::fail(*error);
    if (faults) fail(Error::CloseFault);
}

void putValue(Interpreter& machine) {
    const Value value = machine.pop();
    std::array<u8, HexReal::size> number{};
    if (value.type != basic::Type::String) machine.storeNumber(value.type, number.data(), value);
    const ByteView bytes = value.type == basic::Type::String
                               ? machine.textOf(value)
                               : ByteView(number).first(value.isInteger() ? 2 : number.size());
    if (!bytes.empty()) machine.channels.writeBytes(machine.state.channel, bytes);
}

/// A string is filled to its capacity.
void getValue(Interpreter& machine, const Op* op) {
    const basic::Variable& variable = *op->first.variable;
    const std::span<u8> value = machine.ram.range(machine.pop().asAddress(), variable.elementSize);
    if (value.empty()) return;
    const std::span<u8> bytes = value.subspan(variable.type == basic::Type::String ? 1 : 0);
    if (variable.type == basic::Type::String) value[0] = low8(bytes.size());
    if (!bytes.empty()) machine.channels.readBytes(machine.state.channel, bytes);
}

void compileTransfer(Compiler& compiler, Verb verb) {
    compileChannel(compiler);
    while (!compiler.atEnd()) {
        compiler.accept(Token::Comma);
        if (verb == Verb::Put) {
            compiler.argument();
            compiler.emit([](Interpreter& machine) { putValue(machine); });
        } else {
            basic::Variable& variable = compiler.target();
            compiler.emit([](Interpreter& machine, const Op* op) { getValue(machine, op); }).first.variable = &variable;
        }
    }
}

/// Takes the first, the last and the start address, which is negative if there is none.
void saveRange(Interpreter& machine, const Op* op) {
    const int start = machine.popInteger();
    const int last = machine.popInteger();
    const int first = machine.popInteger();
    const bool fromVideo = op->number == SordHeader::VideoImage;
    if (last < first || (fromVideo && first >= static_cast<int>(Tms9918::vramSize))) fail(Error::Syntax);
    const auto kind = low8(op->number | (start < 0 ? 0 : SordHeader::Starts));
    saveMemory(machine, std::string(machine.popText()),
               {kind, "", low16(first), low16(last - first + 1), low16(std::max(start, 0))});
}

void compileSaving(Compiler& compiler, Verb verb) {
    compiler.string();
    if (verb == Verb::Vsave || compiler.peek() == Token::Comma) {
        for (int count = 0; count < 2; ++count) {
            compiler.expect(Token::Comma);
            compiler.address();
        }
        compiler.optional(verb == Verb::Save && compiler.accept(Token::Comma), &Compiler::address, -1);
        compiler.emit([](Interpreter& machine, const Op* op) { saveRange(machine, op); },
                      verb == Verb::Save ? SordHeader::MemoryImage : SordHeader::VideoImage);
        return;
    }
    compiler.emit([](Interpreter& machine) { machine.program.requireUnprotected(NoSaving); });
    compiler.optional(compiler.accept(Token::Hash), &Compiler::byte, -1);
    compiler.emit([](Interpreter& machine) {
        const int protection = machine.popInteger();
        saveProgram(machine, std::string(machine.popText()),
                    protection < 0 ? std::nullopt : std::optional(low8(protection)));
    });
}

void compileLoad(Compiler& compiler, Loading purpose) {
    optionalName(compiler, Token::Comma);
    if (purpose == Loading::Chain && compiler.accept(Token::Comma)) {
        compiler.expect(Token::All);
        purpose = Loading::ChainWithVariables;
    }
    const auto load = [](Interpreter& machine, const Op* op) {
        return loadFile(machine, op, std::string(machine.popText()), static_cast<Loading>(op->number));
    };
    compiler.emitStep("load", load, low8(purpose));
    if (purpose >= Loading::Chain) compiler.markEnded();
}

}  // namespace

void compileTapeWait(Compiler& compiler) {
    compiler.emitStep("await-tape", [](Interpreter& machine, const Op* op) {
        if (machine.workspace.flag(at::keyFlags, ResetHeld) || std::exchange(machine.state.stopAsked, false))
            fail(Error::Tape);
        if (!machine.channels.tape().hasMore()) return machine.waitForEvent(op);
        return machine.jumpTo({machine.statement()->place.address, machine.line()});
    });
    compiler.markEnded();
}

void compileDiskDialogue(Compiler& compiler) {
    compiler.emitStep("disk-dialogue", [](Interpreter& machine, const Op* op) {
        DiskUtility& utility = machine.state.utility;
        if (utility.question().empty()) {
            machine.say(utility.act(machine.channels.disk()), Speaker::Program);
            return endProgram(machine);
        }
        if (!machine.editor.reading()) machine.say(utility.question(), Speaker::Program);
        const std::optional<std::string> answer = machine.readLine(Waiting::Answer);
        if (!answer) return machine.waitForEvent(op);
        utility.answer(*answer);
        return machine.resumeAt(op);
    });
    compiler.markEnded();
}

void compileOpen(Compiler& compiler) {
    optionalName(compiler, Token::Record);
    Access access = Access::Random;
    if (compiler.accept(Token::For)) {
        const Token word = compiler.take().token;
        if (word < Token::Input || word > Token::Append) fail(Error::Syntax);
        access = word == Token::Input ? Access::Input : word == Token::Output ? Access::Output : Access::Append;
    }
    compiler.expect(Token::As);
    compiler.expect(Token::Hash);
    compiler.byte();
    compiler.optional(compiler.accept(Token::Record), &Compiler::integer, OpenFile().recordLength);
    compiler.emitStep(
        "open", [](Interpreter& machine, const Op* op) { return openChannel(machine, op); }, low8(access));
}

void compileClose(Compiler& compiler) {
    if (compiler.atEnd()) {
        compiler.hits(Bug::CloseConsole);
        compiler.emit([](Interpreter& machine) { closeEverything(machine); });
        return;
    }
    do {
        compiler.expect(Token::Hash);
        compiler.integer();
        compiler.emit([](Interpreter& machine) { machine.channels.close(machine.popByte()); });
    } while (compiler.accept(Token::Comma));
}

void compilePut(Compiler& compiler) { compileTransfer(compiler, Verb::Put); }

void compileGet(Compiler& compiler) { compileTransfer(compiler, Verb::Get); }

void compileSave(Compiler& compiler) { compileSaving(compiler, Verb::Save); }

void compileVsave(Compiler& compiler) { compileSaving(compiler, Verb::Vsave); }

void compileOld(Compiler& compiler) { compileLoad(compiler, Loading::Old); }

void compileVerify(Compiler& compiler) { compileLoad(compiler, Loading::Verify); }

void compileChain(Compiler& compiler) { compileLoad(compiler, Loading::Chain); }

void compileRecord(Compiler& compiler) {
    compileChannel(compiler);
    compiler.optional(!compiler.atEnd() && (!compiler.accept(Token::Comma) || compiler.peek() != Token::Comma),
                      &Compiler::address, 0);
    compiler.emit(
        [](Interpreter& machine) { machine.channels.chooseRecord(machine.state.channel, machine.pop().asAddress()); });
}

void compileKill(Compiler& compiler) {
    compiler.string();
    compiler.emit([](Interpreter& machine) { machine.channels.kill(machine.popText()); });
}

void compileFx(Compiler& compiler) {
    compiler.byte();
    // It sends the unit a raw command, and no manual lists those.
    compiler.emit([](Interpreter& machine) {
        machine.channels.requireDisk();
        fail(Error::DeviceCannot);
    });
}

void compileTape(Compiler& compiler) {
    compiler.emit([](Interpreter& machine) { machine.channels.tape().rewind(); });
    compiler.emitStep("load-next", [](Interpreter& machine, const Op* op) { return loadNextFromTape(machine, op); });
    compiler.markEnded();
}

}  // namespace polybasic::basic_f
