// The statements of LM80C DOS.

#include "core/base/text.hpp"
#include "dialects/lm80c/compiler/compiler.hpp"

namespace polybasic::lm80c {
namespace {

void requireDos(const Compiler& compiler) {
    if (!compiler.workspace.version.hasDos) fail(Error::FileOpenClose);
}

Kind compileFirstArgument(Compiler& compiler) {
    if (compiler.text.atStatementEnd()) fail(Error::Syntax);
    return compiler.anyExpression(2);
}

/// The string just compiled names a file, and stays on the stack.
void requireName(Compiler& compiler, Kind kind) {
    compiler.require(Kind::String, kind);
    compiler.emit([](Interpreter& machine) {
        if (machine.textOf(machine.top()).empty()) fail(Error::Syntax);
    });
}

void compileName(Compiler& compiler) { requireName(compiler, compileFirstArgument(compiler)); }

std::string popName(Interpreter& machine) { return std::string(asText(StringOps::popText(machine))); }

/// An optional ",1". It leaves 1 or 0.
void compileSwitch(Compiler& compiler) {
    if (compiler.text.atStatementEnd()) return compiler.constant(0);
    compiler.text.expect(',');
    compiler.byte();
    compiler.emit([](Interpreter& machine) {
        if (machine.top().asInteger() != 1) fail(Error::Syntax);
    });
}

/// Asks for a Y. Any other key takes the statement's `arguments` off the stack, and goes on with the next.
void compileQuestion(Compiler& compiler, unsigned arguments) {
    compiler.emit([](Interpreter& machine) { machine.firmware.console.beginQuestion(); });
    compiler
        .emitStep(
            "confirm",
            [](Interpreter& machine, const Op* op) {
                const std::optional<u8> key = machine.firmware.console.readAnswer();
                if (!key) return machine.waitForEvent(op);
                if (key == 'Y') {
                    machine.firmware.console.acceptAnswer(*key);
                    return op + 1;
                }
                machine.drop(op->number - 1);
                popName(machine);
                machine.workspace[Field::PrintsOnScreen] = 1;
                machine.firmware.console.printMessage("\rAborted");
                return machine.jumpTo(op->second.statement->place);
            },
            arguments)
        .second.statement = compiler.builder.link(compiler.following());
}

/// The sector's number is four bytes, lowest first; the first has been compiled.
void compileSectorAccess(Compiler& compiler, u8 keyword) {
    compiler.toByte();
    for (int count = 0; count < 3; ++count) {
        compiler.text.expect(',');
        compiler.byte();
    }
    compiler.emit(
        [](Interpreter& machine, const Op* op) {
            u32 number = 0;
            for (int count = 0; count < 4; ++count) number = number << 8 | low8(machine.popInteger());
            constexpr u32 addressBits = 0x0FFFFFFF;
            op->number == Load ? machine.dos.loadSector(number & addressBits)
                               : machine.dos.saveSector(number & addressBits);
        },
        keyword);
}

void compileRename(Compiler& compiler) {
    compiler.emitStep("rename", [](Interpreter& machine, const Op* op) {
        const std::string newName = popName(machine);
        machine.dos.rename(popName(machine), newName);
        return machine.quirks.has(Bug::RenameEndsLine) ? machine.prompt.show() : op + 1;
    });
    compiler.builder.warn(compiler.place.address, "renaming a file ends the program (quirk rename-ends-line)");
}

/// Takes the command, and holds its letter. `number` says whether the statement ends here.
const Op* chooseDiskCommand(Interpreter& machine, const Op* op) {
    const std::string command = upperCased(popName(machine));
    if (command == "U" && op->number != 0) {
        machine.dos.undelete();
        return machine.enter(op->second.statement);
    }
    if (command != "F" && command != "W" && command != "R") fail(Error::Syntax);
    machine.workspace[Field::Scratch4] = low8(command.front());
    return op + 1;
}

}  // namespace

void compileLoad(Compiler& compiler) {
    requireDos(compiler);
    const Kind kind = compileFirstArgument(compiler);
    if (kind == Kind::Number) return compileSectorAccess(compiler, Load);
    compiler.requireDirectLine();
    requireName(compiler, kind);
    compileSwitch(compiler);
    compiler.emit([](Interpreter& machine) {
        const bool atOwnAddress = machine.popInteger() != 0;
        machine.dos.load(popName(machine), atOwnAddress);
        machine.memoryEdited();
    });
}

void compileSave(Compiler& compiler) {
    requireDos(compiler);
    const Kind kind = compileFirstArgument(compiler);
    if (kind == Kind::Number) return compileSectorAccess(compiler, Save);
    requireName(compiler, kind);
    if (compiler.text.atStatementEnd()) {
        compiler.requireDirectLine();
        compiler.emit([](Interpreter& machine) { machine.dos.saveProgram(popName(machine)); });
        return;
    }
    compiler.text.expect(',');
    if (compiler.anyExpression(0) == Kind::String) return compileRename(compiler);
    compiler.toInteger();
    compiler.text.expect(',');
    compiler.integer();
    compiler.requireDirectLine();
    compiler.emit([](Interpreter& machine) {
        const u16 last = machine.pop().asAddress();
        const u16 first = machine.pop().asAddress();
        machine.dos.saveMemory(popName(machine), first, last);
    });
}

void compileErase(Compiler& compiler) {
    requireDos(compiler);
    compileName(compiler);
    compileSwitch(compiler);
    if (compiler.place.line == Place::direct) {
        compiler.emit([](Interpreter& machine) { machine.firmware.console.printMessage("Delete file? "); });
        compileQuestion(compiler, 2);
    }
    compiler.emit([](Interpreter& machine) {
        const bool wipes = machine.popInteger() != 0;
        machine.dos.erase(popName(machine), wipes);
    });
}

void compileDisk(Compiler& compiler) {
    compiler.requireDirectLine();
    requireDos(compiler);
    compiler.require(Kind::String, compileFirstArgument(compiler));
    const bool ends = compiler.text.atStatementEnd();
    if (compiler.mayEndHere(compiler.emitStep(
            "choose-disk-command", [](Interpreter& machine, const Op* op) { return chooseDiskCommand(machine, op); },
            ends)))
        return;
    compiler.text.expect(',');
    compileName(compiler);
    compiler.emit([](Interpreter& machine) {
        const u8 command = machine.workspace[Field::Scratch4];
        machine.firmware.console.printMessage(command == 'F'   ? "WARNING!! Format disk? "
                                              : command == 'W' ? "Rewrite Master Sector? "
                                                               : "Rename disk? ");
    });
    compileQuestion(compiler, 1);
    compiler.emit([](Interpreter& machine) {
        const u8 command = machine.workspace[Field::Scratch4];
        const std::string name = popName(machine);
        command == 'F' || command == 'W' ? machine.dos.format(name, command == 'W') : machine.dos.renameDisk(name);
    });
}

void compileOpen(Compiler& compiler) {
    requireDos(compiler);
    compileName(compiler);
    for (const unsigned limit : {0x100, 2}) {
        compiler.text.expect(',');
        compiler.byte(limit);
    }
    compiler.text.expectStatementEnd();
    compiler.emit([](Interpreter& machine) {
        const bool writes = machine.popInteger() != 0;
        const u8 number = low8(machine.popInteger());
        machine.dos.open(popName(machine), number, writes);
    });
}

void compilePut(Compiler& compiler) {
    requireDos(compiler);
    compiler.byte();
    compiler.text.expect(',');
    compiler.byte();
    compiler.emit([](Interpreter& machine) {
        const u8 byte = low8(machine.popInteger());
        machine.dos.put(low8(machine.popInteger()), byte);
    });
}

void compileClose(Compiler& compiler) {
    requireDos(compiler);
    compiler.byte();
    compiler.emit([](Interpreter& machine) { machine.dos.close(low8(machine.popInteger())); });
}

void compileFiles(Compiler& compiler) {
    requireDos(compiler);
    compiler.emit([](Interpreter& machine) { machine.dos.listFiles(); });
}

}  // namespace polybasic::lm80c
