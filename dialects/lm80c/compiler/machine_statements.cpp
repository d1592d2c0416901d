// Memory, ports, chips, time and machine code: the statements, and the functions that go with them.

#include "core/cpu/z80.hpp"
#include "dialects/lm80c/compiler/compiler.hpp"

namespace polybasic::lm80c {
namespace {

u16 tickCount(Interpreter& machine) {
    machine.ticker.catchUp();
    return machine.workspace.word(Field::Ticks);
}

/// The stack holds a number of ticks, and above it the count at the start.
bool ticksHavePassed(Interpreter& machine) {
    return low16(tickCount(machine) - machine.top().asAddress()) >= machine.peek(1).asAddress();
}

/// IN A,(n) puts A, which holds the number too, on the high address lines.
u8 readPort(Interpreter& machine, int port) {
    machine.ticker.catchUp();
    return machine.ports.read(word(low8(port), low8(port)));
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
    compiler.emit([](Interpreter& machine) { machine.ticker.catchUp(); });
}

void compilePortAndByte(Compiler& compiler) {
    compiler.byte(0x100, Error::IllegalFunctionCall, 6);
    compiler.text.expect(',');
    compiler.byte();
}

void compileByteOrZero(Compiler& compiler) {
    if (compiler.text.atStatementEnd()) {
        compiler.builder.constant(Value::integer(0));
    } else {
        compiler.text.expect(',');
        compiler.byte();
    }
}

void compileDoke(Compiler& compiler) {
    compiler.integer();
    compiler.text.expect(',');
    compiler.integer(4);
    compiler.emit([](Interpreter& machine) {
        const u16 value = machine.pop().asAddress();
        const u16 address = machine.pop().asAddress();
        machine.pokeByte(address, low8(value));
        machine.pokeByte(low16(address + 1), high8(value));
    });
}

void compileOut(Compiler& compiler) {
    compilePortAndByte(compiler);
    compiler.emit([](Interpreter& machine) {
        const u8 value = low8(machine.popInteger());
        const u8 port = low8(machine.popInteger());
        constexpr u8 firstChipWithoutInterrupts = 0x30;
        if (port < firstChipWithoutInterrupts) machine.deliverInterrupts();
        machine.ticker.catchUp();
        machine.ports.write(word(value, port), value);
    });
}

void compileWait(Compiler& compiler) {
    compilePortAndByte(compiler);
    compileByteOrZero(compiler);
    compiler.emit([](Interpreter& machine, const Op* op) {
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
        .emit([](Interpreter& machine, const Op* op) {
            if (ticksHavePassed(machine)) {
                machine.drop(2);
                return op + 1;
            }
            if (machine.breakKeyPressed()) return machine.breakProgram(op->second.statement->place);
            return machine.sleepUntil(op, machine.ticker.nextTick());
        })
        .second.statement = compiler.builder.link(compiler.following());
}

void compileSys(Compiler& compiler) {
    compiler.integer();
    compiler.holdWord(Field::Scratch2);
    compileByteOrZero(compiler);
    compiler.emit([](Interpreter& machine, const Op* op) {
        Z80Registers& registers = machine.processor().state();
        registers.a = low8(machine.popInteger());
        registers.hl = machine.workspace.word(Field::Scratch2);
        machine.callRoutine(registers.hl);
        return machine.resumeAt(op + 1);
    });
}

void compileNmi(Compiler& compiler) {
    compiler.integer();
    compiler.emit([](Interpreter& machine) {
        const u16 handler = machine.pop().asAddress();
        const Bytes jump = handler != 0 ? Bytes{0xC3, low8(handler), high8(handler)} : Bytes{0xED, 0x45, 0x00};
        machine.modes.enableFrameInterrupt(false);
        machine.ram.write(machine.workspace.address(Field::NmiJump), jump);
        machine.modes.enableFrameInterrupt(handler != 0);
    });
}

void compileInkey(Compiler& compiler) {
    compiler.emit([](Interpreter& machine) {
        // In a function's body this depends on who calls it.
        if (machine.line() == Place::direct) fail(Error::IllegalDirect);
        constexpr int shortestWait = 10;
        constexpr unsigned longestWait = 1023;
        const int ticks = machine.popInteger();
        if (static_cast<unsigned>(ticks) > longestWait) fail(Error::IllegalFunctionCall);
        machine.push(Value::integer(ticks == 0 ? 0 : std::max(ticks, shortestWait)));
        return Value::integer(tickCount(machine));
    });
    compiler.emit([](Interpreter& machine, const Op* op) {
        u8& key = machine.workspace[Field::LastKey];
        if (!ticksHavePassed(machine) && key == 0) return machine.sleepUntil(op, machine.ticker.nextTick());
        machine.drop(1);
        machine.top() = Value::integer(std::exchange(key, 0));
        return op + 1;
    });
}

void compileUsr(Compiler& compiler) {
    compiler.emit([](Interpreter& machine, const Op* op) {
        machine.workspace.setLongWord(Field::FloatRegister, machine.popReal());
        machine.callRoutine(machine.workspace.address(Field::UsrJump));
        return machine.resumeAt(op + 1);
    });
    compiler.emit([](Interpreter& machine) { return Value::real(machine.workspace.longWord(Field::FloatRegister)); });
}

/// For a function of an Integer that gives one.
template <class Function>
void emitLookUp(Compiler& compiler, Function /*function*/) {
    compiler.emit([](Interpreter& machine) { return Value::integer(Function{}(machine, machine.pop().asAddress())); });
}

}  // namespace

void compileMachineFunction(Compiler& compiler, u8 keyword) {
    if (keyword == Usr) return compileUsr(compiler);
    keyword == Inp ? compiler.toByte() : compiler.toInteger();
    compiler.builder.charge(cost::fromInteger);
    switch (keyword) {
    case Inkey: compileInkey(compiler); break;
    case Inp: emitLookUp(compiler, [](Interpreter& machine, u16 port) { return readPort(machine, port); }); break;
    case Peek: emitLookUp(compiler, [](Interpreter& machine, u16 address) { return machine.peekByte(address); }); break;
    case Deek:
        emitLookUp(compiler, [](Interpreter& machine, u16 address) {
            return static_cast<i16>(word(machine.peekByte(low16(address + 1)), machine.peekByte(address)));
        });
        break;
    case Vpeek:
        emitLookUp(compiler, [](Interpreter& machine, u16 address) { return machine.video.readVram(address); });
        break;
    case Vstat: emitLookUp(compiler, [](Interpreter& machine, u16) { return machine.video.read(1); }); break;
    case Sstat:
        emitLookUp(compiler, [](Interpreter& machine, u16 number) {
            if (low8(number) >= Ay38910::registerCount) fail(Error::IllegalFunctionCall);
            machine.ticker.catchUp();
            return machine.sound.chip().readRegister(low8(number));
        });
        break;
    case Tmr:
        emitLookUp(compiler, [](Interpreter& machine, u16 half) {
            machine.ticker.catchUp();
            return static_cast<i16>(machine.workspace.longWord(Field::Ticks) >> (half == 0 ? 0 : 16));
        });
        break;
    case Get: emitLookUp(compiler, [](Interpreter& machine, u16 file) { return machine.dos.get(low8(file)); }); break;
    default:
        if (const auto file = compiler.builder.takeConstant()) {
            if (file->asInteger() != 0)
                compiler.builder.warn(
                    compiler.text.position(),
                    "EOF never becomes true in a file of 512 bytes or more; count with EOF(0) (quirk late-eof)");
            compiler.builder.constant(*file);
        }
        emitLookUp(compiler, [](Interpreter& machine, u16 file) { return machine.dos.endOfFile(low8(file)); });
    }
}

bool compileMachineStatement(Compiler& compiler, u8 keyword) {
    switch (keyword) {
    case Poke:
        compileAddressAndByte(compiler);
        compiler.emit([](Interpreter& machine) {
            machine.pokeByte(machine.workspace.word(Field::Scratch1), low8(machine.popInteger()));
        });
        break;
    case Vpoke:
        compileAddressAndByte(compiler);
        compiler.emit([](Interpreter& machine) {
            machine.video.writeVram(machine.workspace.word(Field::Scratch1), low8(machine.popInteger()));
        });
        break;
    case Vreg:
        compileRegisterAndByte(compiler, 8);
        compiler.emit([](Interpreter& machine) {
            machine.video.setRegister(machine.workspace[Field::Scratch1] % 8, low8(machine.popInteger()));
        });
        break;
    case Sreg:
        compileRegisterAndByte(compiler, Ay38910::registerCount);
        compiler.emit([](Interpreter& machine) {
            machine.sound.chip().writeRegister(machine.workspace[Field::Scratch1], low8(machine.popInteger()));
        });
        break;
    case Volume:
        compileRegisterAndByte(compiler, Ay38910::voiceCount + 1, 16);
        compiler.emit([](Interpreter& machine) {
            machine.sound.setVolume(machine.workspace[Field::Scratch1], low8(machine.popInteger()));
        });
        break;
    case SoundWord: compileSound(compiler); break;
    case SerialWord: compileSerial(compiler); break;
    case Doke: compileDoke(compiler); break;
    case Out: compileOut(compiler); break;
    case Wait: compileWait(compiler); break;
    case Pause: compilePause(compiler); break;
    case Sys: compileSys(compiler); break;
    case Nmi: compileNmi(compiler); break;
    case Reset:
        compiler.emit([](Interpreter& machine) { return machine.restart(); });
        compiler.end();
        break;
    default: return false;
    }
    return true;
}

}  // namespace polybasic::lm80c
