// The text screen's settings, colours and shapes.
#include "dialects/basic_f/compiler/compiler.hpp"

namespace polybasic::basic_f {
namespace {

Cell popCell(Interpreter& machine) {
    const int row = machine.popInteger();
    return Cell().moved(machine.popInteger(), row);
}

void cellArguments(Compiler& compiler) {
    compiler.signedByte();
    compiler.expect(Token::Comma);
    compiler.signedByte();
}

template <u16 Address, u8 Mask>
void consoleFlag(Compiler& compiler, bool given) {
    if (!given) return;
    compiler.flag();
    compiler.emit([](Interpreter& machine) { machine.workspace.setFlag(Address, Mask, machine.popByte() != 0); });
}

constexpr std::size_t digitsPerShape = 16;

void defineShapes(Interpreter& machine) {
    constexpr unsigned allPatterns = 7;
    const u8 set = machine.popByte();
    const u8 code = machine.popByte();
    std::string_view text = machine.popText();
    Bytes bytes(text.size() / 2);
    // The digits are read four at a time, and nothing gets past one that is not hexadecimal.
    for (std::size_t index = 0; index + 1 < bytes.size(); index += 2) {
        std::string_view group = text.substr(0, 4);
        const std::size_t size = group.size();
        const u16 value = takeHexDigits(group).value_or(0);
        text.remove_prefix(size - group.size());
        bytes[index] = high8(value);
        bytes[index + 1] = low8(value);
    }
    machine.charge(cost::shapeByte * std::ssize(bytes));
    if (set < allPatterns) return machine.console.pages().defineShapes(set, code, bytes);
    for (unsigned third = 0; third < 3; ++third)
        machine.console.pages().defineShapes((set == allPatterns ? 1 : 4) + third, code, bytes);
}

}  // namespace

void compileLocation(Compiler& compiler, bool bracketed) {
    cellArguments(compiler);
    if (bracketed) compiler.expect(Token::Close);
    compiler.emit([](Interpreter& machine) { machine.console.view().moveTo(popCell(machine)); });
}

void compileView(Compiler& compiler) {
    if (compiler.atEnd()) {
        compiler.emit([](Interpreter& machine) { machine.console.view().chooseWholeScreen(); });
        return;
    }
    cellArguments(compiler);
    compiler.expect(Token::Comma);
    cellArguments(compiler);
    compiler.emit([](Interpreter& machine) {
        const Cell last = popCell(machine);
        if (!machine.console.view().choose(popCell(machine), last)) fail(Error::BadArgument);
    });
}

void compileConsole(Compiler& compiler) {
    consoleFlag<at::keyFlags, Clicks>(compiler, compiler.hasFirstArgument());
    consoleFlag<at::keyFlags, TypesAhead>(compiler, compiler.hasNextArgument());
    if (compiler.hasNextArgument()) {
        compiler.flag();
        compiler.emit([](Interpreter& machine) { machine.console.pages().show(machine.popByte() != 0); });
    }
    if (compiler.hasNextArgument()) {
        compiler.flag();
        compiler.emit([](Interpreter& machine) { machine.console.pages().writeTo(machine.popByte() != 0); });
    }
    if (compiler.hasNextArgument()) {
        compiler.byte();
        compiler.emit([](Interpreter& machine) {
            machine.console.showControls(false);
            machine.console.put(low8(SelectMulticolour + machine.popByte() % 4));
        });
    }
    consoleFlag<at::screenFlags, Locked>(compiler, compiler.hasNextArgument());
    if (compiler.hasNextArgument()) {
        compiler.byte();
        compiler.emit([](Interpreter& machine) { machine.ram[at::tapeSpeed] = machine.popByte(); });
    }
}

void compileStchr(Compiler& compiler) {
    compiler.string();
    compiler.expect(Token::To);
    compiler.emit([](Interpreter& machine) {
        const std::size_t length = machine.textOf(machine.top()).size();
        if (length == 0 || length % digitsPerShape != 0) fail(Error::BadArgument);
    });
    compiler.integer();
    compiler.optional(compiler.hasNextArgument(), &Compiler::integer, 0);
    compiler.emit([](Interpreter& machine) { defineShapes(machine); });
}

void compileLocate(Compiler& compiler) { compileLocation(compiler, false); }

void compileCls(Compiler& compiler) {
    compiler.optional(compiler.hasFirstArgument(), &Compiler::integer, 0);
    compiler.emit([](Interpreter& machine) { machine.console.view().fill(machine.popByte()); });
}

void compileFcol(Compiler& compiler) {
    constexpr int grey = 14;
    compiler.optional(compiler.hasFirstArgument(), &Compiler::byte, grey);
    compiler.emit([](Interpreter& machine) { machine.console.pages().setInk(machine.popByte()); });
}

void compileBcol(Compiler& compiler) {
    compiler.optional(compiler.hasFirstArgument(), &Compiler::byte, 0);
    compiler.emit([](Interpreter& machine) { machine.console.pages().setBackdrop(machine.popByte()); });
}

void compileColor(Compiler& compiler) {
    compiler.integer();
    compiler.expect(Token::Comma);
    compiler.byte();
    compiler.emit([](Interpreter& machine) {
        const u8 colours = machine.popByte();
        machine.console.pages().colourCharacter(machine.popByte(), colours);
    });
}

}  // namespace polybasic::basic_f
