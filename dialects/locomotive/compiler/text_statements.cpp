// The statements for text windows, colours and glyphs.

#include "dialects/locomotive/compiler/compiler.hpp"

namespace polybasic::locomotive {
namespace {

constexpr int lastWindow = TextWindows::count - 1;
constexpr int lastPen = 15;

u8 popByte(Interpreter& basic) { return low8(basic.popInteger()); }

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
    compiler.emit([](Interpreter& basic) {
        const int second = basic.popInteger();
        const u8 first = popByte(basic);
        basic.console.palette.set(std::min(popByte(basic), Palette::border),
                                  {first, second == Compiler::absent ? first : low8(second)});
    });
}

void compilePen(Compiler& compiler) {
    compiler.optionalStream(lastWindow);
    if (!compiler.isBasic11() || compiler.text.token() != ',') {
        compiler.integer(0, lastPen);
        compiler.emit(
            [](Interpreter& basic) { basic.console.text.setPens(popByte(basic), basic.console.text.window().paper); });
    }
    if (!compiler.isBasic11() || !compiler.comma()) return;
    compiler.integer(0, 1);
    compiler.emit([](Interpreter& basic) { basic.console.text.window().transparent = basic.popInteger() != 0; });
}

void compileWindow(Compiler& compiler) {
    if (compiler.text.accept(token::Swap)) {
        compiler.integer(0, lastWindow);
        compiler.optionalInteger(0, lastWindow, 0);
        compiler.emit([](Interpreter& basic) {
            const u8 second = popByte(basic);
            basic.console.text.swap(popByte(basic), second);
        });
        return;
    }
    compiler.optionalStream(lastWindow);
    compileBytes(compiler, 4, 1);
    compiler.emit([](Interpreter& basic) {
        const auto edge = [&](unsigned depth) { return low8(basic.peek(depth).asInteger() - 1); };
        basic.console.text.setBox({edge(3), edge(2), edge(1), edge(0)});
        basic.drop(4);
    });
}

void compileCursor(Compiler& compiler) {
    compiler.optionalStream(lastWindow);
    const auto compileSwitch = [&](TextWindows::Hider hider) {
        compiler.integer(0, 1);
        compiler.emit(
            [](Interpreter& basic, const Op* op) {
                basic.console.text.hideCursor(static_cast<TextWindows::Hider>(op->number), basic.popInteger() == 0);
            },
            hider);
    };
    if (compiler.text.token() != ',') compileSwitch(TextWindows::BySystem);
    if (compiler.comma()) compileSwitch(TextWindows::ByUser);
}

void compileSymbol(Compiler& compiler) {
    if (compiler.text.accept(token::After)) {
        compiler.integer(0, GlyphTable::noUserGlyphs);
        compiler.emit([](Interpreter& basic) {
            basic.highMemory.setFirstUserGlyph(std::min<unsigned>(basic.popInteger(), GlyphTable::noUserGlyphs));
        });
        return;
    }
    compileBytes(compiler, 2, 0);
    for (std::size_t row = 1; row < sizeof(Glyph); ++row) compiler.optionalInteger(0, 0xFF, 0);
    compiler.emit([](Interpreter& basic) {
        Glyph rows{};
        for (std::size_t row = rows.size(); row-- > 0;) rows[row] = popByte(basic);
        if (!basic.console.glyphs.define(popByte(basic), rows)) fail(Error::ImproperArgument);
    });
}

}  // namespace

bool compileTextStatement(Compiler& compiler, u16 keyword) {
    switch (keyword) {
    case token::Pen: compilePen(compiler); break;
    case token::Window: compileWindow(compiler); break;
    case token::Cursor: compileCursor(compiler); break;
    case token::Symbol: compileSymbol(compiler); break;
    case token::Border:
        compiler.constant(Palette::border);
        compileColours(compiler);
        break;
    case token::Ink:
        compiler.integer(0, lastPen);
        compiler.expect(',');
        compileColours(compiler);
        break;
    case token::Mode:
        compiler.integer(0, 2);
        compiler.emit([](Interpreter& basic) { basic.console.setMode(popByte(basic)); });
        break;
    case token::Cls:
        compiler.optionalStream(lastWindow);
        compiler.emit([](Interpreter& basic) { basic.console.text.clear(); });
        break;
    case token::Paper:
        compiler.optionalStream(lastWindow);
        compiler.integer(0, lastPen);
        compiler.emit(
            [](Interpreter& basic) { basic.console.text.setPens(basic.console.text.window().pen, popByte(basic)); });
        break;
    case token::Locate:
        compiler.optionalStream(lastWindow);
        compileBytes(compiler, 2, 1);
        compiler.emit([](Interpreter& basic) {
            const u8 y = popByte(basic);
            basic.console.text.locate({popByte(basic), y});
        });
        break;
    case token::Tag:
    case token::Tagoff:
        compiler.optionalStream(lastWindow);
        compiler.emit([](Interpreter& basic,
                         const Op* op) { basic.console.text.window().atGraphicsCursor = op->number == token::Tag; },
                      keyword);
        break;
    default: return false;
    }
    return true;
}

}  // namespace polybasic::locomotive
