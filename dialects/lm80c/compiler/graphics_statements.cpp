// SCREEN, COLOR, and drawing on the bitmap.

#include "dialects/lm80c/compiler/compiler.hpp"

namespace polybasic::lm80c {
namespace {

constexpr unsigned colourCount = 16;

void requireBitmap(Compiler& compiler) {
    compiler.emit([](Interpreter& machine) {
        if (machine.firmware.modes.mode() != ScreenModes::Bitmap) fail(Error::NoGraphicsMode);
        machine.firmware.ticker.enableInterrupts();
    });
}

Bitmap::Pixel heldPixel(const Interpreter& machine) {
    return {machine.workspace[Field::Scratch1], machine.workspace[Field::Scratch2]};
}

Bitmap::Pixel popPixel(Interpreter& machine) {
    const u8 y = low8(machine.popInteger());
    return {low8(machine.popInteger()), y};
}

void compileHeldPixel(Compiler& compiler) {
    requireBitmap(compiler);
    compiler.byte();
    compiler.holdByte(Field::Scratch1);
    compiler.text.expect(',');
    compiler.byte(Bitmap::height);
    compiler.holdByte(Field::Scratch2);
}

void compileOptionalColour(Compiler& compiler) {
    if (compiler.text.atStatementEnd()) {
        compiler.emit([](Interpreter& machine) { return Value::integer(machine.workspace[Field::Foreground]); });
        return;
    }
    compiler.text.expect(',');
    compiler.byte(colourCount, Error::Syntax);
}

void compileVisibleColour(Compiler& compiler) {
    compiler.byte(colourCount, Error::Syntax);
    compiler.emit([](Interpreter& machine) {
        if (machine.top().asInteger() == 0) fail(Error::Syntax);
        machine.firmware.ticker.enableInterrupts();
    });
}

void selectScreen(Interpreter& machine, u8 spriteBits) {
    machine.firmware.ticker.catchUp();
    machine.firmware.modes.select(machine.workspace[Field::Scratch1], spriteBits);
    machine.firmware.editor.setCursor(machine.line() == Place::direct);
    machine.workspace[Field::PrintsOnScreen] = machine.firmware.modes.showsText() ? 1 : 0;
    machine.firmware.ticker.schedule();
    machine.firmware.ticker.enableInterrupts();
}

}  // namespace

Kind compilePoint(Compiler& compiler) {
    constexpr int coordinateStack = 12;
    const bool sharesScratch = compiler.quirks.has(Bug::RemainderScratch);
    compiler.noteScratchOverwritten("POINT");
    requireBitmap(compiler);
    compiler.text.expect('(');
    compiler.byte(0x100, Error::IllegalFunctionCall, coordinateStack);
    if (sharesScratch)
        compiler.emit(
            [](Interpreter& machine) { machine.workspace[Field::Scratch1] = low8(machine.top().asInteger()); });
    compiler.text.expect(',');
    compiler.byte(Bitmap::height, Error::IllegalFunctionCall, coordinateStack);
    compiler.text.expect(')');
    compiler.emit([](Interpreter& machine) {
        const Bitmap::Pixel pixel = popPixel(machine);
        if (!machine.quirks.has(Bug::RemainderScratch)) return Value::integer(machine.firmware.bitmap.colourAt(pixel));
        machine.workspace[Field::Scratch2] = pixel.y;
        return Value::integer(machine.firmware.bitmap.colourAt(heldPixel(machine)));
    });
    return Kind::Number;
}

void compileScreen(Compiler& compiler) {
    compiler.byte(ScreenModes::Count);
    compiler.holdByte(Field::Scratch1);
    if (compiler.mayEndHere(compiler.emitStep("select-text-screen", [](Interpreter& machine, const Op* op) {
            if (machine.workspace[Field::Scratch1] != ScreenModes::Text40) return op + 1;
            selectScreen(machine, 0);
            return machine.enter(op->second.statement);
        })))
        return;
    compiler.optionalByte();
    compiler.optionalByte();
    compiler.emit([](Interpreter& machine) {
        const int magnified = machine.popInteger() & 1;
        selectScreen(machine, low8((machine.popInteger() & 1) << 1 | magnified));
    });
}

void compileColor(Compiler& compiler) {
    for (const auto& [scratch, lastInMode] :
         {std::pair{Field::Scratch1, ScreenModes::Multicolour}, std::pair{Field::Scratch2, ScreenModes::Text40}}) {
        compileVisibleColour(compiler);
        compiler.holdByte(scratch);
        if (compiler.mayEndHere(compiler.emitStep(
                "set-colours",
                [](Interpreter& machine, const Op* op) {
                    if (machine.firmware.modes.mode() != op->number) return op + 1;
                    machine.firmware.modes.setColours(machine.workspace[Field::Scratch1],
                                                      machine.workspace[Field::Scratch2], 0);
                    return machine.enter(op->second.statement);
                },
                lastInMode)))
            return;
        compiler.text.expect(',');
    }
    compileVisibleColour(compiler);
    compiler.emit([](Interpreter& machine) {
        machine.firmware.modes.setColours(machine.workspace[Field::Scratch1], machine.workspace[Field::Scratch2],
                                          low8(machine.popInteger()));
    });
}

void compileDraw(Compiler& compiler) {
    compileHeldPixel(compiler);
    for (const unsigned limit : {0x100, Bitmap::height}) {
        compiler.text.expect(',');
        compiler.byte(limit);
    }
    compileOptionalColour(compiler);
    compiler.emit([](Interpreter& machine) {
        const u8 colour = low8(machine.popInteger());
        machine.firmware.bitmap.line(heldPixel(machine), popPixel(machine), colour);
    });
}

void compileCircle(Compiler& compiler) {
    requireBitmap(compiler);
    compiler.byte();
    for (int count = 0; count < 2; ++count) {
        compiler.text.expect(',');
        compiler.byte();
    }
    compileOptionalColour(compiler);
    compiler.emit([](Interpreter& machine) {
        const u8 colour = low8(machine.popInteger());
        const u8 radius = low8(machine.popInteger());
        machine.firmware.bitmap.circle(popPixel(machine), radius, colour);
    });
}

void compilePaint(Compiler& compiler) {
    compileHeldPixel(compiler);
    compileOptionalColour(compiler);
    compiler.emit([](Interpreter& machine) {
        const u8 colour = low8(machine.popInteger());
        if (colour == 0) fail(Error::IllegalFunctionCall);
        machine.firmware.bitmap.beginFill(heldPixel(machine), colour);
    });
    compiler.emitStep("fill", [](Interpreter& machine, const Op* op) {
        return machine.firmware.bitmap.fillSpan() ? machine.resumeAt(op) : op + 1;
    });
}

void compileGprint(Compiler& compiler) {
    requireBitmap(compiler);
    if (compiler.text.atStatementEnd()) fail(Error::Syntax);
    compiler.require(Kind::String, compiler.anyExpression(0));
    // The text is freed at once, and is found later by its address and length.
    compiler.emit([](Interpreter& machine) {
        const u16 string = machine.pop().asAddress();
        machine.push(Value::integer(machine.strings.addressOf(string)));
        machine.push(Value::integer(machine.strings.lengthOf(string)));
        machine.strings.release(string);
    });
    for (const auto& [scratch, limit] : {std::pair{Field::Scratch3, 32U}, std::pair{Field::Scratch4, 24U}}) {
        compiler.text.expect(',');
        compiler.byte(limit);
        compiler.holdByte(scratch);
    }
    compiler.emit([](Interpreter& machine) {
        machine.workspace[Field::Scratch1] = machine.workspace[Field::Foreground];
        machine.workspace[Field::Scratch2] = machine.workspace[Field::Background];
    });
    for (const Field scratch : {Field::Scratch1, Field::Scratch2}) {
        if (compiler.text.atStatementEnd()) break;
        compiler.text.expect(',');
        compileVisibleColour(compiler);
        compiler.holdByte(scratch);
    }
    compiler.emit([](Interpreter& machine) {
        const Workspace& held = machine.workspace;
        const u8 length = low8(machine.popInteger());
        machine.firmware.bitmap.print(machine.ram.range(machine.pop().asAddress(), length), held[Field::Scratch3],
                                      held[Field::Scratch4], colourPair(held[Field::Scratch1], held[Field::Scratch2]));
    });
}

void compilePlot(Compiler& compiler) {
    compileHeldPixel(compiler);
    compileOptionalColour(compiler);
    compiler.emit(
        [](Interpreter& machine) { machine.firmware.bitmap.plot(heldPixel(machine), low8(machine.popInteger())); });
}

}  // namespace polybasic::lm80c
