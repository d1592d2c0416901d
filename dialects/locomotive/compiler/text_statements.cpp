// The statements for text windows, colours and glyphs.

#include "dialects/locomotive/compiler/compiler.hpp"

namespace polybasic::locomotive {
namespace {

constexpr int lastWindow = TextWindows::count - 1;
constexpr int lastPen = 15;

u8 popByte(Interpreter& machine) { return low8(machine.popInteger()); }

void compileBytes(Compiler& compiler, int count, int lowest) {
    for (int index = 0; index < count; ++index) {
        if (index > 0) compiler.expect(',');
        compiler.integer(lowest, 0xFF);
    }
}

/// After the pen.
void compileColours(Compiler& compiler) {
    constexpr int lastColour = 31;
    compiler.integer(0, lastColour);
    compiler.optionalInteger(0, lastColour);
    compiler.emit([](Interpreter& machine) {
        const int second = machine.popInteger();
        const u8 first = popByte(machine);
        const u8 pen = popByte(machine);
        machine.call(pen == Palette::border ? Entry::ScrSetBorder : Entry::ScrSetInk,
                     {.a = pen, .bc = word(first, second == Compiler::absent ? first : low8(second))});
    });
}

void compileTagging(Compiler& compiler, bool on) {
    compiler.optionalStream(lastWindow);
    compiler.emitCall(Entry::TxtSetGraphic, on ? 0xFF : 0);
}

}  // namespace

void compilePen(Compiler& compiler) {
    compiler.optionalStream(lastWindow);
    if (!compiler.isBasic11() || compiler.text.token() != ',') {
        compiler.integer(0, lastPen);
        compiler.emitCallWithNumber(Entry::TxtSetPen);
    }
    if (!compiler.isBasic11() || !compiler.comma()) return;
    compiler.integer(0, 1);
    compiler.emitCallWithNumber(Entry::TxtSetBack);
}

void compileWindow(Compiler& compiler) {
    if (compiler.text.accept(token::Swap)) {
        compiler.integer(0, lastWindow);
        compiler.optionalInteger(0, lastWindow, 0);
        compiler.emit([](Interpreter& machine) {
            const u8 second = popByte(machine);
            machine.call(Entry::TxtSwapStreams, {.bc = word(popByte(machine), second)});
        });
        return;
    }
    compiler.optionalStream(lastWindow);
    compileBytes(compiler, 4, 1);
    compiler.emit([](Interpreter& machine) {
        const auto edge = [&](unsigned depth) { return low8(machine.peek(depth).asInteger() - 1); };
        machine.call(Entry::TxtWinEnable, {.de = word(edge(2), edge(0)), .hl = word(edge(3), edge(1))});
        machine.drop(4);
    });
}

void compileCursor(Compiler& compiler) {
    compiler.optionalStream(lastWindow);
    const auto compileSwitch = [&](Entry on, Entry off) {
        compiler.integer(0, 1);
        compiler.emit(
            [](Interpreter& machine, const Op* op) {
                machine.call(static_cast<Entry>(machine.popInteger() != 0 ? high8(op->number) : low8(op->number)));
            },
            word(low8(on), low8(off)));
    };
    if (compiler.text.token() != ',') compileSwitch(Entry::TxtCurOn, Entry::TxtCurOff);
    if (compiler.comma()) compileSwitch(Entry::TxtCurEnable, Entry::TxtCurDisable);
}

void compileSymbol(Compiler& compiler) {
    if (compiler.text.accept(token::After)) {
        compiler.integer(0, GlyphTable::noUserGlyphs);
        compiler.emit([](Interpreter& machine) {
            machine.highMemory.setFirstUserGlyph(std::min<unsigned>(machine.popInteger(), GlyphTable::noUserGlyphs));
        });
        return;
    }
    compileBytes(compiler, 2, 0);
    for (std::size_t row = 1; row < sizeof(Glyph); ++row) compiler.optionalInteger(0, 0xFF, 0);
    compiler.emit([](Interpreter& machine) {
        const Call glyph = machine.call(Entry::TxtGetMatrix, {.a = low8(machine.peek(sizeof(Glyph)).bits)});
        if (!glyph.carry()) fail(Error::ImproperArgument);
        for (unsigned row = sizeof(Glyph); row-- > 0;)
            machine.firmware.hardware.banked[glyph.hl + row] = popByte(machine);
        machine.drop(1);
    });
}

void compileBorder(Compiler& compiler) {
    compiler.constant(Palette::border);
    compileColours(compiler);
}

void compileInk(Compiler& compiler) {
    compiler.integer(0, lastPen);
    compiler.expect(',');
    compileColours(compiler);
}

void compileMode(Compiler& compiler) {
    compiler.integer(0, 2);
    compiler.emitCallWithNumber(Entry::ScrSetMode);
}

void compileCls(Compiler& compiler) {
    compiler.optionalStream(lastWindow);
    compiler.emitCall(Entry::TxtClearWindow);
}

void compilePaper(Compiler& compiler) {
    compiler.optionalStream(lastWindow);
    compiler.integer(0, lastPen);
    compiler.emitCallWithNumber(Entry::TxtSetPaper);
}

void compileLocate(Compiler& compiler) {
    compiler.optionalStream(lastWindow);
    compileBytes(compiler, 2, 1);
    compiler.emit([](Interpreter& machine) {
        const u8 y = popByte(machine);
        machine.call(Entry::TxtSetCursor, {.hl = word(popByte(machine), y)});
    });
}

void compileTag(Compiler& compiler) { compileTagging(compiler, true); }

void compileTagoff(Compiler& compiler) { compileTagging(compiler, false); }

}  // namespace polybasic::locomotive
