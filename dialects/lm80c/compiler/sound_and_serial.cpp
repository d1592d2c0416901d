// SOUND and SERIAL. How many arguments each takes depends on the value of an earlier one.

#include "core/base/text.hpp"
#include "dialects/lm80c/compiler/compiler.hpp"

namespace polybasic::lm80c {
namespace {

constexpr int firstNoiseChannel = 4;

/// The channel is on the stack.
const Op* beginSound(Interpreter& machine, const Op* op) {
    const int channel = machine.top().asInteger();
    if (channel >= firstNoiseChannel + static_cast<int>(Ay38910::voiceCount)) fail(Error::IllegalFunctionCall);
    machine.firmware.ticker.catchUp();
    machine.firmware.ticker.enableInterrupts();
    if (channel != 0) {
        machine.push(machine.top());
        return op + 1;
    }
    machine.drop(1);
    machine.firmware.sound.silence();
    return machine.enter(op->second.statement);
}

/// The second argument is on the stack, above the channel. `number` says whether the statement ends here.
const Op* playIfNoise(Interpreter& machine, const Op* op) {
    constexpr int lowestPitch = 31;
    const Value argument = machine.pop();
    if (machine.popInteger() < firstNoiseChannel) {
        machine.push(argument);
        return op + 1;
    }
    const int pitch = Interpreter::toSubscript(argument);
    if (pitch > lowestPitch) fail(Error::IllegalFunctionCall);
    if (op->number == 0) fail(Error::Syntax);
    machine.firmware.sound.playNoise(machine.workspace[Field::Scratch1], low8(pitch));
    return machine.enter(op->second.statement);
}

void playTone(Interpreter& machine) {
    const u16 ticks = machine.pop().asAddress();
    const u8 channel = machine.workspace[Field::Scratch1];
    const u16 tone = machine.workspace.word(Field::Scratch2);
    if (channel == 0 || tone >= 0x1000 || ticks >= 0x4000) fail(Error::IllegalFunctionCall);
    machine.firmware.ticker.catchUp();
    machine.firmware.sound.playTone(channel, tone, ticks);
    machine.firmware.ticker.schedule();
}

/// The port and the rate are on the stack.
const Op* closeOrRecover(Interpreter& machine, const Op* op) {
    constexpr int highestRate = 57600;
    const u8 port = low8(machine.peek(1).asInteger());
    const int rate = machine.top().asInteger();
    machine.firmware.ticker.enableInterrupts();
    if (rate > 1) {
        if (machine.firmware.serial.isOpen(port)) fail(Error::SerialAlreadyOpen);
        if (rate > highestRate) fail(Error::SerialConfiguration);
        return op + 1;
    }
    machine.drop(2);
    rate == 0 ? machine.firmware.serial.close(port) : machine.firmware.serial.recover(port);
    return machine.enter(op->second.statement);
}

void compileRate(Compiler& compiler) {
    if (compiler.text.atStatementEnd()) fail(Error::Syntax);
    if (isDigit(compiler.text.peek())) return compiler.constant(compiler.text.takeLineNumber());
    compiler.number();
    compiler.emit([](Interpreter& machine) {
        const float32::Real rate = machine.popReal();
        if (float32::isNegative(rate)) fail(Error::IllegalFunctionCall);
        return Value::integer(low16(float32::floorOf(rate)));
    });
}

void compileFraming(Compiler& compiler) {
    if (compiler.text.atStatementEnd()) {
        const SerialPorts::Framing usual;
        for (const int setting : {usual.dataBits, usual.parity, usual.stopBits}) compiler.constant(setting);
        return;
    }
    compiler.text.expect(',');
    compiler.byte(9);
    compiler.emit([](Interpreter& machine) {
        if (machine.top().asInteger() < 5) fail(Error::SerialConfiguration);
    });
    for (int count = 0; count < 2; ++count) {
        compiler.text.expect(',');
        compiler.byte(3, Error::SerialConfiguration);
    }
}

}  // namespace

void compileSound(Compiler& compiler) {
    compiler.byte();
    if (compiler.mayEndHere(
            compiler.emitStep("silence", [](Interpreter& machine, const Op* op) { return beginSound(machine, op); })))
        return;
    compiler.holdByte(Field::Scratch1);
    compiler.text.expect(',');
    compiler.number();
    const bool ends = compiler.text.atStatementEnd();
    if (compiler.mayEndHere(compiler.emitStep(
            "play-noise", [](Interpreter& machine, const Op* op) { return playIfNoise(machine, op); }, ends)))
        return;
    compiler.toInteger();
    compiler.holdWord(Field::Scratch2);
    compiler.text.expect(',');
    compiler.integer();
    compiler.emit([](Interpreter& machine) { playTone(machine); });
}

void compileSerial(Compiler& compiler) {
    compiler.byte(3, Error::SerialConfiguration);
    compiler.emit([](Interpreter& machine) {
        if (machine.top().asInteger() == 0) fail(Error::IllegalFunctionCall);
    });
    compiler.text.expect(',');
    compileRate(compiler);
    if (compiler.mayEndHere(compiler.emitStep(
            "close-port", [](Interpreter& machine, const Op* op) { return closeOrRecover(machine, op); })))
        return;
    compileFraming(compiler);
    compiler.emit([](Interpreter& machine) {
        const auto argument = [&](unsigned depth) { return low8(machine.peek(depth).asInteger()); };
        machine.firmware.serial.open(argument(4), machine.peek(3).asAddress(), {argument(2), argument(1), argument(0)});
        machine.drop(5);
        machine.machineCode.deliverInterrupts();
    });
}

}  // namespace polybasic::lm80c
