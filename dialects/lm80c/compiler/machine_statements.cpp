// Memory, ports, chips, time and machine code: the statements, and the functions that go with them.

#include "dialects/basic/machine_code/registers.hpp"
#include "dialects/lm80c/compiler/compiler.hpp"

namespace polybasic::lm80c {
namespace {

u16 tickCount(Interpreter& machine) {
    machine.firmware.ticker.catchUp();
    return machine.workspace.word(Field::Ticks);
}

/// The stack holds a number of ticks, and above it the count at the start.
bool ticksHavePassed(Interpreter& machine) {
    return low16(tickCount(machine) - machine.top().asAddress()) >= machine.peek(1).asAddress();
}

/// IN A,(n) puts A, which holds the number too, on the high address lines.
u8 readPort(Interpreter& machine, int port) {
    machine.firmware.ticker.catchUp();
    machine.workspace[Field::InPort] = low8(port);
    return machine.firmware.ports.read(word(low8(port), low8(port)));
}

/// The first argument is held in the scratch word, and the second, a byte, is left on the stack.
void compileAddressAndByte(Compiler& compiler) {
    compiler.integer(4);
    compiler.holdWord(Field::Scratch1);
    compiler.text.expect(',');
    compiler.byte(0x100, Error::IllegalFunctionCall, 6);
}

void compileRegisterAndByte(Compiler& compiler, unsigned registerCount, unsigned valueLimit = 0x100) {
    compiler.byte(registerCount);
    compiler.holdByte(Field::Scratch1);
    compiler.text.expect(',');
    compiler.byte(valueLimit);
    compiler.emit([](Interpreter& machine) { machine.firmware.ticker.catchUp(); });
}

void compilePortAndByte(Compiler& compiler) {
    compiler.byte(0x100, Error::IllegalFunctionCall, 6);
    compiler.text.expect(',');
    compiler.byte();
}

void compileIntegerArgument(Compiler& compiler) {
    compiler.uncheckedArgument();
    compiler.toInteger();
    compiler.builder.charge(cost::fromInteger);
}

/// For a function of an Integer that gives one.
template <class Function>
Kind emitLookUp(Compiler& compiler, Function /*function*/) {
    compiler.emit([](Interpreter& machine) { return Value::integer(Function{}(machine, machine.pop().asAddress())); });
    return Kind::Number;
}

}  // namespace

void compileDoke(Compiler& compiler) {
    compiler.integer();
    compiler.text.expect(',');
    compiler.integer(4);
    compiler.emit([](Interpreter& machine) {
        const u16 value = machine.pop().asAddress();
        const u16 address = machine.pop().asAddress();
        machine.machineCode.pokeByte(address, low8(value));
        machine.machineCode.pokeByte(low16(address + 1), high8(value));
    });
}

void compileOut(Compiler& compiler) {
    compilePortAndByte(compiler);
    compiler.emit([](Interpreter& machine) {
        const u8 value = low8(machine.popInteger());
        const u8 port = low8(machine.popInteger());
        constexpr u8 firstChipWithoutInterrupts = 0x30;
        machine.firmware.ticker.catchUp();
        if (port < firstChipWithoutInterrupts) machine.machineCode.deliverInterrupts();
        machine.workspace[Field::OutPort] = port;
        machine.firmware.ports.write(word(value, port), value);
    });
}

void compileWait(Compiler& compiler) {
    compilePortAndByte(compiler);
    compiler.optionalByte();
    compiler.emitStep("poll-port", [](Interpreter& machine, const Op* op) {
        const int levels = readPort(machine, machine.peek(2).asInteger()) ^ machine.top().asInteger();
        if ((levels & machine.peek(1).asInteger()) == 0)
            return machine.sleepUntil(op, machine.clock.now + cost::portPoll);
        machine.drop(3);
        return op + 1;
    });
}

void compilePause(Compiler& compiler) {
    compiler.integer();
    compiler.emit([](Interpreter& machine) { return Value::integer(tickCount(machine)); });
    compiler
        .emitStep("pause",
                  [](Interpreter& machine, const Op* op) {
                      if (ticksHavePassed(machine)) {
                          machine.drop(2);
                          return op + 1;
                      }
                      if (machine.prompt.breakKeyPressed())
                          return machine.prompt.breakProgram(op->second.statement->place);
                      return machine.sleepUntil(op, machine.firmware.ticker.nextTick());
                  })
        .second.statement = compiler.builder.link(compiler.following());
}

void compileSys(Compiler& compiler) {
    compiler.integer();
    compiler.holdWord(Field::Scratch2);
    compiler.optionalByte();
    compiler.emitStep("call-routine", [](Interpreter& machine, const Op* op) {
        Z80Registers& registers = machine.processor().state();
        basic::setAf(registers, word(low8(machine.popInteger()), z80::zeroFlag | z80::subtractFlag));
        registers.hl = machine.workspace.word(Field::Scratch2);
        machine.machineCode.callRoutine(registers.hl, 2);
        return machine.resumeAt(op + 1);
    });
}

void compileNmi(Compiler& compiler) {
    compiler.integer();
    compiler.emit([](Interpreter& machine) {
        const u16 handler = machine.pop().asAddress();
        const Bytes jump = handler != 0 ? Bytes{0xC3, low8(handler), high8(handler)} : Bytes{0xED, 0x45, 0x00};
        machine.firmware.modes.enableFrameInterrupt(false);
        machine.ram.write(machine.workspace.address(Field::NmiJump), jump);
        machine.firmware.modes.enableFrameInterrupt(handler != 0);
        machine.firmware.ticker.enableInterrupts();
    });
}

Kind compileInkey(Compiler& compiler) {
    compileIntegerArgument(compiler);
    compiler.emit([](Interpreter& machine) {
        // In a function's body this depends on who calls it.
        if (machine.line() == Place::direct) fail(Error::IllegalDirect);
        constexpr int shortestWait = 10;
        constexpr unsigned longestWait = 1023;
        const int ticks = machine.popInteger();
        if (static_cast<unsigned>(ticks) > longestWait) fail(Error::IllegalFunctionCall);
        machine.firmware.ticker.enableInterrupts();
        machine.push(Value::integer(ticks == 0 ? 0 : std::max(ticks, shortestWait)));
        return Value::integer(tickCount(machine));
    });
    compiler.emitStep("await-key", [](Interpreter& machine, const Op* op) {
        u8& key = machine.workspace[Field::LastKey];
        if (!ticksHavePassed(machine) && key == 0) return machine.sleepUntil(op, machine.firmware.ticker.nextTick());
        machine.drop(1);
        machine.top() = Value::integer(std::exchange(key, 0));
        return op + 1;
    });
    return Kind::Number;
}

Kind compileUsr(Compiler& compiler) {
    constexpr int callStack = 8;
    const bool takesString = compiler.argument() == Kind::String;
    compiler.emitStep(
        "call-routine",
        [](Interpreter& machine, const Op* op) {
            const Value argument = machine.pop();
            const bool isString = argument.type == Type::String;
            machine.workspace[Field::ValueIsString] = isString ? 1 : 0;
            machine.workspace.setLongWord(Field::FloatRegister,
                                          isString ? argument.asAddress() : Numbers::toReal(argument));
            machine.processor().state().hl = machine.workspace.address(Field::UsrJump);
            machine.machineCode.callRoutine(machine.processor().state().hl, static_cast<int>(op->number));
            return machine.resumeAt(op + 1);
        },
        compiler.stackDepth() + callStack);
    compiler.emit(
        [](Interpreter& machine, const Op* op) {
            if (op->number != 0 && machine.workspace[Field::ValueIsString] != 0) fail(Error::TypeMismatch);
            return Value::real(machine.workspace.longWord(Field::FloatRegister));
        },
        takesString ? 1 : 0);
    return Kind::Number;
}

void compilePoke(Compiler& compiler) {
    compileAddressAndByte(compiler);
    compiler.emit([](Interpreter& machine) {
        machine.machineCode.pokeByte(machine.workspace.word(Field::Scratch1), low8(machine.popInteger()));
    });
}

void compileVpoke(Compiler& compiler) {
    compileAddressAndByte(compiler);
    compiler.emit([](Interpreter& machine) {
        machine.firmware.ticker.enableInterrupts();
        machine.firmware.video.writeVram(machine.workspace.word(Field::Scratch1), low8(machine.popInteger()));
    });
}

void compileVreg(Compiler& compiler) {
    compileRegisterAndByte(compiler, 8);
    compiler.emit([](Interpreter& machine) {
        machine.firmware.ticker.enableInterrupts();
        machine.firmware.video.setRegister(machine.workspace[Field::Scratch1] % 8, low8(machine.popInteger()));
    });
}

void compileSreg(Compiler& compiler) {
    compileRegisterAndByte(compiler, Ay38910::registerCount);
    compiler.emit([](Interpreter& machine) {
        machine.firmware.ticker.enableInterrupts();
        machine.firmware.sound.chip().writeRegister(machine.workspace[Field::Scratch1], low8(machine.popInteger()));
    });
}

void compileVolume(Compiler& compiler) {
    compileRegisterAndByte(compiler, Ay38910::voiceCount + 1, 16);
    compiler.emit([](Interpreter& machine) {
        machine.firmware.sound.setVolume(machine.workspace[Field::Scratch1], low8(machine.popInteger()));
    });
}

void compileReset(Compiler& compiler) {
    compiler.emitExit([](Interpreter& machine) { return machine.startup.restart(); });
}

Kind compileInp(Compiler& compiler) {
    compiler.uncheckedArgument();
    compiler.toByte();
    compiler.builder.charge(cost::fromInteger);
    return emitLookUp(compiler, [](Interpreter& machine, u16 port) { return readPort(machine, port); });
}

Kind compilePeek(Compiler& compiler) {
    compileIntegerArgument(compiler);
    return emitLookUp(compiler,
                      [](Interpreter& machine, u16 address) { return machine.machineCode.peekByte(address); });
}

Kind compileDeek(Compiler& compiler) {
    compileIntegerArgument(compiler);
    return emitLookUp(compiler, [](Interpreter& machine, u16 address) {
        return static_cast<i16>(
            word(machine.machineCode.peekByte(low16(address + 1)), machine.machineCode.peekByte(address)));
    });
}

Kind compileVpeek(Compiler& compiler) {
    compileIntegerArgument(compiler);
    return emitLookUp(compiler, [](Interpreter& machine, u16 address) {
        machine.firmware.ticker.enableInterrupts();
        return machine.firmware.video.readVram(address);
    });
}

Kind compileVstat(Compiler& compiler) {
    compileIntegerArgument(compiler);
    return emitLookUp(compiler, [](Interpreter& machine, u16) {
        machine.firmware.ticker.enableInterrupts();
        return machine.firmware.video.read(1);
    });
}

Kind compileSstat(Compiler& compiler) {
    compileIntegerArgument(compiler);
    return emitLookUp(compiler, [](Interpreter& machine, u16 number) {
        if (low8(number) >= Ay38910::registerCount) fail(Error::IllegalFunctionCall);
        machine.firmware.ticker.catchUp();
        machine.firmware.ticker.enableInterrupts();
        return machine.firmware.sound.chip().readRegister(low8(number));
    });
}

Kind compileGet(Compiler& compiler) {
    compileIntegerArgument(compiler);
    return emitLookUp(compiler, [](Interpreter& machine, u16 file) { return machine.dos.get(low8(file)); });
}

Kind compileTmr(Compiler& compiler) {
    compiler.numberArgument();
    compiler.toInteger();
    compiler.builder.charge(cost::fromInteger);
    return emitLookUp(compiler, [](Interpreter& machine, u16 half) {
        machine.firmware.ticker.catchUp();
        return static_cast<i16>(machine.workspace.longWord(Field::Ticks) >> (half == 0 ? 0 : 16));
    });
}

Kind compileEof(Compiler& compiler) {
    compileIntegerArgument(compiler);
    if (const auto file = compiler.builder.takeConstant()) {
        if (file->asInteger() != 0)
            compiler.builder.warn(
                compiler.text.position(),
                "EOF never becomes true in a file of 512 bytes or more; count with EOF(0) (quirk late-eof)");
        compiler.builder.constant(*file);
    }
    return emitLookUp(compiler, [](Interpreter& machine, u16 file) { return machine.dos.endOfFile(low8(file)); });
}

}  // namespace polybasic::lm80c
