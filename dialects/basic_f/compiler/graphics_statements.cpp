// Drawing and sprites.
#include "dialects/basic_f/compiler/compiler.hpp"

namespace polybasic::basic_f {
namespace {

Point popPoint(Interpreter& machine) {
    const int y = machine.popInteger();
    return {machine.popInteger(), y};
}

void pushPoint(Interpreter& machine, Point point) {
    for (const int coordinate : {point.x, point.y}) {
        if (coordinate != static_cast<i16>(coordinate)) fail(Error::BadArgument);
        machine.push(Value::integer(coordinate));
    }
}

/// `x,y`; `STEP x,y` from the pen; `#n` for a sprite's corner, or `@n` for its middle.
void compilePoint(Compiler& compiler) {
    compiler.builder.charge(cost::point);
    if (compiler.peek() == Token::Hash || compiler.peek() == Token::At) {
        const bool centred = compiler.take().token == Token::At;
        compiler.integer();
        const auto find = [](Interpreter& machine, const Op* op) {
            const u8 number = machine.popByte();
            if (machine.sprites.isHidden(number)) fail(Error::Sprite);
            pushPoint(machine, machine.sprites.placeOf(number, op->number != 0));
        };
        compiler.emit(find, centred ? 1 : 0);
        return;
    }
    const bool relative = compiler.accept(Token::Step);
    compiler.integer();
    compiler.expect(Token::Comma);
    compiler.integer();
    if (!relative) return;
    compiler.emit([](Interpreter& machine) {
        const Point step = popPoint(machine);
        const Point pen = machine.console.canvas().pen();
        pushPoint(machine, {pen.x + step.x, pen.y + step.y});
    });
}

void paintArea(Interpreter& machine, const Op* op) {
    constexpr unsigned firmwareBytes = WorkArea::margin + 8;
    constexpr unsigned bytesPerSpan = 4;
    Bytes boundaries(op->number);
    for (u8& colour : boundaries) colour = machine.popByte();
    const unsigned room = std::max(machine.work.size(), WorkArea::smallestSize) - firmwareBytes;
    paint(machine.console.canvas(), popPoint(machine), boundaries, (room + bytesPerSpan - 1) / bytesPerSpan);
}

/// Returns whether it is written with `@`.
bool compileSpriteNumber(Compiler& compiler) {
    const bool centred = compiler.accept(Token::At);
    if (!centred) compiler.accept(Token::Hash);
    compiler.byte();
    return centred;
}

template <void (Sprites::*Set)(unsigned, u8)>
void compileSpriteField(Compiler& compiler) {
    compileSpriteNumber(compiler);
    compiler.expect(Token::Comma);
    compiler.integer();
    compiler.emit([](Interpreter& machine) {
        const u8 value = machine.popByte();
        machine.sprites.require();
        (machine.sprites.*Set)(machine.popByte(), value);
    });
}

}  // namespace

void compileDraw(Compiler& compiler) {
    do {
        compilePoint(compiler);
        if (compiler.accept(Token::Comma)) {
            compilePoint(compiler);
            compiler.emit([](Interpreter& machine) {
                const Point to = popPoint(machine);
                machine.console.canvas().drawLine(popPoint(machine), to);
            });
        } else {
            compiler.emit([](Interpreter& machine) {
                Canvas& canvas = machine.console.canvas();
                if (const Point to = popPoint(machine); canvas.drawLine(canvas.pen(), to)) canvas.movePen(to);
            });
        }
    } while (compiler.accept(Token::Semicolon));
}

void compilePlot(Compiler& compiler) {
    do {
        compilePoint(compiler);
        compiler.emit([](Interpreter& machine) { machine.console.canvas().plot(popPoint(machine)); });
    } while (compiler.accept(Token::Semicolon) && !compiler.hits(Bug::PlotList));
}

void compilePaint(Compiler& compiler) {
    constexpr u32 mostBoundaries = 16;
    compilePoint(compiler);
    u32 count = 0;
    for (; count < mostBoundaries && compiler.hasNextArgument(); ++count) compiler.byte();
    compiler.emit([](Interpreter& machine, const Op* op) { paintArea(machine, op); }, count);
}

void compileGmode(Compiler& compiler) {
    const bool bare = compiler.atEnd();
    if (compiler.peek() != Token::Comma) {
        compiler.optional(!bare, &Compiler::byte, 0);
        compiler.emit([](Interpreter& machine) { machine.console.canvas().setMode(machine.popByte()); });
    }
    if (!bare && !compiler.hasNextArgument()) return;
    compiler.optional(!bare, &Compiler::flag, 0);
    compiler.emit([](Interpreter& machine) { machine.console.canvas().setKeepsColours(machine.popByte() != 0); });
}

void compileLoc(Compiler& compiler) {
    compiler.emit([](Interpreter& machine) { machine.sprites.require(); });
    const bool centred = compileSpriteNumber(compiler);
    compiler.expect(Token::To);
    compilePoint(compiler);
    const auto place = [](Interpreter& machine, const Op* op) {
        const Point point = popPoint(machine);
        machine.sprites.place(machine.popByte(), point, op->number != 0);
    };
    compiler.emit(place, centred ? 1 : 0);
}

void compileGinit(Compiler& compiler) {
    compiler.emit([](Interpreter& machine) { machine.console.canvas().initialise(); });
}

void compileScod(Compiler& compiler) { compileSpriteField<&Sprites::setShape>(compiler); }

void compileScol(Compiler& compiler) { compileSpriteField<&Sprites::setColour>(compiler); }

void compileGmove(Compiler& compiler) {
    compilePoint(compiler);
    compiler.emit([](Interpreter& machine) { machine.console.canvas().movePen(popPoint(machine)); });
}

void compileMag(Compiler& compiler) {
    compiler.optional(compiler.hasFirstArgument(), &Compiler::converted<toIntegerIn<0, 3>>, 0);
    compiler.emit([](Interpreter& machine) { machine.console.pages().setMagnification(machine.popByte()); });
}

void compileGcopy(Compiler& compiler) {
    compiler.optional(compiler.hasFirstArgument(), &Compiler::flag, 0);
    compiler.emit([](Interpreter& machine) { machine.channels.printer().copyScreen(machine.popByte() != 0); });
}

}  // namespace polybasic::basic_f
