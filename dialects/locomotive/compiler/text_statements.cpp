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
        machine.console.palette.set(std::min(popByte(machine), Palette::border),
                                    {first, second == Compiler::absent ? first : low8(second)});
    });
}

void compileTagging(Compiler& compiler, bool on) {
    compiler.optionalStream(lastWindow);
    compiler.emit(
        [](Interpreter& machine, const Op* op) { machine.console.text.window().atGraphicsCursor = op->number != 0; },
        on ? 1 : 0);
}

}  // namespace

void compilePen(Compiler& compiler) {
    compiler.optionalStream(lastWindow);
    if (!compiler.isBasic11() || compiler.text.token() != ',') {
        compiler.integer(0, lastPen);
        compiler.emit([](Interpreter& machine) {
            machine.console.text.setPens(popByte(machine), machine.console.text.window().paper);
        });
    }
    if (!compiler.isBasic11() || !compiler.comma()) return;
    compiler.integer(0, 1);
    compiler.emit([](Interpreter& machine) { machine.console.text.window().transparent = machine.popInteger() != 0; });
}

void compileWindow(Compiler& compiler) {
    if (compiler.text.accept(token::Swap)) {
        compiler.integer(0, lastWindow);
        compiler.optionalInteger(0, lastWindow, 0);
        compiler.emit([](Interpreter& machine) {
            const u8 second = popByte(machine);
            machine.console.text.swap(popByte(machine), second);
        });
        return;
    }
    compiler.optionalStream(lastWindow);
    compileBytes(compiler, 4, 1);
    compiler.emit([](Interpreter& machine) {
        const auto edge = [&](unsigned depth) { return low8(machine.peek(depth).asInteger() - 1); };
        machine.console.text.setBox({edge(3), edge(2), edge(1), edge(0)});
        machine.drop(4);
    });
}

void compileCursor(Compiler& compiler) {
    compiler.optionalStream(lastWindow);
    const auto compileSwitch = [&](TextWindows::Hider hider) {
        compiler.integer(0, 1);
        compiler.emit(
            [](Interpreter& machine, const Op* op) {
                machine.console.text.hideCursor(static_cast<TextWindows::Hider>(op->number), machine.popInteger() == 0);
            },
            hider);
    };
    if (compiler.text.token() != ',') compileSwitch(TextWindows::BySystem);
    if (compiler.comma()) compileSwitch(TextWindows::ByUser);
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
        Glyph rows{};
        for (std::size_t row = rows.size(); row-- > 0;) rows[row] = popByte(machine);
        if (!machine.console.glyphs.define(popByte(machine), rows)) fail(Error::ImproperArgument);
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
    compiler.emit([](Interpreter& machine) { machine.console.setMode(popByte(machine)); });
}

void compileCls(Compiler& compiler) {
    compiler.optionalStream(lastWindow);
    compiler.emit([](Interpreter& machine) { machine.console.text.clear(); });
}

void compilePaper(Compiler& compiler) {
    compiler.optionalStream(lastWindow);
    compiler.integer(0, lastPen);
    compiler.emit([](Interpreter& machine) {
        machine.console.text.setPens(machine.console.text.window().pen, popByte(machine));
    });
}

void compileLocate(Compiler& compiler) {
    compiler.optionalStream(lastWindow);
    compileBytes(compiler, 2, 1);
    compiler.emit([](Interpreter& machine) {
        const u8 y = popByte(machine);
        machine.console.text.locate({popByte(machine), y});
    });
}

void compileTag(Compiler& compiler) { compileTagging(compiler, true); }

void compileTagoff(Compiler& compiler) { compileTagging(compiler, false); }

}  // namespace polybasic::locomotive
