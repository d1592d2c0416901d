#include "dialects/locomotive/compiler/compiler.hpp"

namespace polybasic::locomotive {
namespace {

constexpr int lastGraphicsPen = 15;

void compileCoordinates(Compiler& compiler) {
    compiler.integer();
    compiler.expect(',');
    compiler.integer();
}

Point popPoint(Interpreter& machine) {
    const int y = machine.popInteger();
    return {machine.popInteger(), y};
}

void compileGraphicsPen(Compiler& compiler) {
    compiler.integer(0, lastGraphicsPen);
    compiler.builder.charge(cost::ofKeyword(token::Graphics));
    compiler.emit([](Interpreter& machine) { machine.console.graphics.setPen(machine.popInteger()); });
}

void compileGraphicsPaper(Compiler& compiler) {
    compiler.integer(0, lastGraphicsPen);
    compiler.emit([](Interpreter& machine) { machine.console.graphics.setPaper(machine.popInteger()); });
}

void compileDrawing(Compiler& compiler, token::Token keyword) {
    compileCoordinates(compiler);
    const bool moves = keyword == token::Move || keyword == token::Mover;
    if ((compiler.isBasic11() || !moves) && compiler.comma() &&
        (!compiler.isBasic11() || compiler.text.token() != ',')) {
        compileGraphicsPen(compiler);
    }
    if (compiler.isBasic11() && compiler.comma()) {
        compiler.integer(0, 3);
        compiler.emit([](Interpreter& machine) {
            machine.console.screen.inkMode = static_cast<Screen::InkMode>(machine.popInteger() & 3);
        });
    }
    compiler.emit(
        [](Interpreter& machine, const Op* op) {
            Graphics& graphics = machine.console.graphics;
            const Point given = popPoint(machine);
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

}  // namespace

void compileMove(Compiler& compiler) { compileDrawing(compiler, token::Move); }

void compileMover(Compiler& compiler) { compileDrawing(compiler, token::Mover); }

void compilePlot(Compiler& compiler) { compileDrawing(compiler, token::Plot); }

void compilePlotr(Compiler& compiler) { compileDrawing(compiler, token::Plotr); }

void compileDraw(Compiler& compiler) { compileDrawing(compiler, token::Draw); }

void compileDrawr(Compiler& compiler) { compileDrawing(compiler, token::Drawr); }

void compileOrigin(Compiler& compiler) {
    compileCoordinates(compiler);
    if (compiler.comma()) {
        compileCoordinates(compiler);
        compiler.expect(',');
        compileCoordinates(compiler);
        compiler.emit([](Interpreter& machine) {
            const Point heights = popPoint(machine);
            const Point sides = popPoint(machine);
            machine.console.graphics.setTopAndBottom(heights.x, heights.y);
            machine.console.graphics.setSides(sides.x, sides.y);
        });
    }
    compiler.emit([](Interpreter& machine) { machine.console.graphics.setOrigin(popPoint(machine)); });
}

void compileGraphics(Compiler& compiler) {
    if (compiler.text.accept(token::Paper)) return compileGraphicsPaper(compiler);
    compiler.expect(token::Pen);
    if (compiler.text.token() != ',') compileGraphicsPen(compiler);
    if (!compiler.comma()) return;
    compiler.integer(0, 1);
    compiler.emit([](Interpreter& machine) { machine.console.graphics.transparent = machine.popInteger() != 0; });
}

void compileMask(Compiler& compiler) {
    if (compiler.text.token() != ',') {
        compiler.byte();
        compiler.emit([](Interpreter& machine) { machine.console.graphics.lineMask = low8(machine.popInteger()); });
    }
    if (!compiler.comma()) return;
    compiler.integer(0, 1);
    compiler.emit([](Interpreter& machine) { machine.console.graphics.drawsFirstPoint = machine.popInteger() != 0; });
}

void compileClg(Compiler& compiler) {
    if (!compiler.text.atEnd()) compileGraphicsPaper(compiler);
    compiler.emit([](Interpreter& machine) { machine.console.graphics.clear(); });
}

void compileFill(Compiler& compiler) {
    compiler.integer(0, lastGraphicsPen);
    compiler.emit([](Interpreter& machine) {
        constexpr int leastWorkingRoom = 29;
        machine.workspace.strings.collect();
        if (machine.workspace.strings.freeBytes() < leastWorkingRoom) fail(Error::MemoryFull);
        machine.console.graphics.flood(machine.popInteger());
    });
}

}  // namespace polybasic::locomotive
