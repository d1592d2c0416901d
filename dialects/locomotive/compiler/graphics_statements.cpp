#include "dialects/locomotive/compiler/compiler.hpp"

namespace polybasic::locomotive {
namespace {

constexpr int lastGraphicsPen = 15;

void compilePoint(Compiler& compiler) {
    compiler.integer();
    compiler.expect(',');
    compiler.integer();
}

Point popPoint(Interpreter& basic) {
    const int y = basic.popInteger();
    return {basic.popInteger(), y};
}

void compileGraphicsPen(Compiler& compiler) {
    compiler.integer(0, lastGraphicsPen);
    compiler.builder.charge(cost::ofKeyword(token::Graphics));
    compiler.emit([](Interpreter& basic) { basic.console.graphics.setPen(basic.popInteger()); });
}

void compileGraphicsPaper(Compiler& compiler) {
    compiler.integer(0, lastGraphicsPen);
    compiler.emit([](Interpreter& basic) { basic.console.graphics.setPaper(basic.popInteger()); });
}

void compileDrawing(Compiler& compiler, u16 keyword) {
    compilePoint(compiler);
    const bool moves = keyword == token::Move || keyword == token::Mover;
    if ((compiler.isBasic11() || !moves) && compiler.comma() &&
        (!compiler.isBasic11() || compiler.text.token() != ',')) {
        compileGraphicsPen(compiler);
    }
    if (compiler.isBasic11() && compiler.comma()) {
        compiler.integer(0, 3);
        compiler.emit([](Interpreter& basic) {
            basic.console.screen.inkMode = static_cast<Screen::InkMode>(basic.popInteger() & 3);
        });
    }
    compiler.emit(
        [](Interpreter& basic, const Op* op) {
            Graphics& graphics = basic.console.graphics;
            const Point given = popPoint(basic);
            switch (op->number) {
            case token::Move: graphics.cursor = given; break;
            case token::Mover: graphics.cursor = graphics.cursor + given; break;
            case token::Plot: graphics.plot(given); break;
            case token::Plotr: graphics.plot(graphics.cursor + given); break;
            case token::Draw: graphics.drawTo(given); break;
            default: graphics.drawTo(graphics.cursor + given); break;
            }
        },
        keyword);
}

void compileOrigin(Compiler& compiler) {
    compilePoint(compiler);
    if (compiler.comma()) {
        compilePoint(compiler);
        compiler.expect(',');
        compilePoint(compiler);
        compiler.emit([](Interpreter& basic) {
            const Point heights = popPoint(basic);
            const Point sides = popPoint(basic);
            basic.console.graphics.setTopAndBottom(heights.x, heights.y);
            basic.console.graphics.setSides(sides.x, sides.y);
        });
    }
    compiler.emit([](Interpreter& basic) { basic.console.graphics.setOrigin(popPoint(basic)); });
}

void compileGraphicsColours(Compiler& compiler) {
    if (compiler.text.accept(token::Paper)) return compileGraphicsPaper(compiler);
    compiler.expect(token::Pen);
    if (compiler.text.token() != ',') compileGraphicsPen(compiler);
    if (!compiler.comma()) return;
    compiler.integer(0, 1);
    compiler.emit([](Interpreter& basic) { basic.console.graphics.transparent = basic.popInteger() != 0; });
}

void compileMask(Compiler& compiler) {
    if (compiler.text.token() != ',') {
        compiler.byte();
        compiler.emit([](Interpreter& basic) { basic.console.graphics.lineMask = low8(basic.popInteger()); });
    }
    if (!compiler.comma()) return;
    compiler.integer(0, 1);
    compiler.emit([](Interpreter& basic) { basic.console.graphics.drawsFirstPoint = basic.popInteger() != 0; });
}

}  // namespace

bool compileGraphicsStatement(Compiler& compiler, u16 keyword) {
    switch (keyword) {
    case token::Move:
    case token::Mover:
    case token::Plot:
    case token::Plotr:
    case token::Draw:
    case token::Drawr: compileDrawing(compiler, keyword); break;
    case token::Origin: compileOrigin(compiler); break;
    case token::Graphics: compileGraphicsColours(compiler); break;
    case token::Mask: compileMask(compiler); break;
    case token::Clg:
        if (!compiler.text.atEnd()) compileGraphicsPaper(compiler);
        compiler.emit([](Interpreter& basic) { basic.console.graphics.clear(); });
        break;
    case token::Fill:
        compiler.integer(0, lastGraphicsPen);
        compiler.emit([](Interpreter& basic) {
            constexpr int leastWorkingRoom = 29;
            basic.workspace.strings.collect();
            if (basic.workspace.strings.freeBytes() < leastWorkingRoom) fail(Error::MemoryFull);
            basic.console.graphics.flood(basic.popInteger());
        });
        break;
    default: return false;
    }
    return true;
}

}  // namespace polybasic::locomotive
