// Memory, ports, machine code, sound and time.
#include "dialects/basic_f/compiler/compiler.hpp"
#include "dialects/basic_f/firmware/monitor.hpp"

namespace polybasic::basic_f {
namespace {

constexpr u8 videoStatusPort = 0x11;
constexpr u8 soundPort = 0x20;

void pokeByte(Interpreter& machine, u16 address, u8 value) {
    const bool inSystem = address >= at::ramStart && address < at::callRegisters;
    if (inSystem) machine.frames.catchUp();
    machine.board.memoryMap().poke(address, value);
    if (inSystem) machine.clock.demandAttention();
    machine.memoryWritten(address);
}

u8 peekByte(Interpreter& machine, u16 address) {
    if (address >= at::ramStart && address < at::callRegisters) machine.frames.catchUp();
    if (address == at::videoStatus) machine.frames.watchVideoStatus(true);
    return machine.board.memoryMap().peek(address);
}

/// The first argument stays on the stack while each value after it is written.
template <class Action>
void compileWrites(Compiler& compiler, void (Compiler::*compileFirst)(), Action write) {
    (compiler.*compileFirst)();
    while (compiler.hasNextArgument()) {
        compiler.integer();
        compiler.builder.charge(cost::writeValue);
        compiler.emit(write);
    }
    compiler.emit([](Interpreter& machine) { machine.drop(1); });
}

/// The address on top of the stack, which is then moved on.
u16 nextAddress(Interpreter& machine) {
    const u16 address = machine.top().asAddress();
    machine.top() = Value::integer(low16(address + 1));
    return address;
}

void makeSound(Interpreter& machine) {
    constexpr u8 volumeUnchanged = 255;
    const u8 volume = machine.popByte();
    const int period = machine.popInteger();
    const u8 voice = machine.popByte();
    if (volume != volumeUnchanged) {
        if (volume > Sn76489::silent) fail(Error::BadArgument);
        machine.frames.sound().setAttenuation(voice, Sn76489::silent - volume);
    }
    if (period == -1) return;
    if (voice == Sn76489::noiseVoice ? low8(period) > 7 : low16(period) > 1023) fail(Error::BadArgument);
    machine.frames.sound().setPeriod(voice, voice == Sn76489::noiseVoice ? low8(period) : period);
}

/// A count, and how many frames each takes. The firmware's usual base is that of the 60 Hz models.
void countAndBase(Compiler& compiler) {
    compiler.integer();
    const bool given = compiler.hasNextArgument();
    compiler.optional(given, &Compiler::byte, given || compiler.hits(Bug::TimeBase) ? 60 : 50);
}

const Op* sleep(Interpreter& machine, const Op* op) {
    // Both count down before they are tested, so 0 is the most.
    const i64 base = low8(machine.popInteger() - 1) + 1;
    const i64 count = low16(machine.popInteger() - 1) + 1;
    machine.frames.catchUp();
    return machine.sleepUntil(op + 1, machine.frames.timeOf(machine.frames.frame() + base * count));
}

void randomise(Interpreter& machine) {
    u64 mixed = static_cast<u64>(machine.clock.now) * 0x9E3779B97F4A7C15;
    for (u8& byte : machine.ram.range(at::randomSeed, HexReal::size - 1)) byte = low8(mixed >>= 8);
}

Value freeMemory(Interpreter& machine) {
    const Workspace& ram = machine.workspace;
    const auto user = static_cast<int>(machine.stackAddress()) - ram.word(at::variablesEnd);
    const std::array<int, 6> figures{static_cast<int>(machine.work.size()),
                                     user,
                                     machine.work.freeBytes(),
                                     user + machine.work.freeBytes(),
                                     ram.word(at::lastByte),
                                     ram.word(at::ramEnd) - 1};
    return valueOf(HexReal::of(low16(figures[machine.popByte() % figures.size()])));
}

template <class Action>
void compileReading(Compiler& compiler, void (Compiler::*compileArgument)(), Action action) {
    compiler.expect(Token::Open);
    (compiler.*compileArgument)();
    compiler.expect(Token::Close);
    compiler.emit(action);
}

}  // namespace

void compileCall(Compiler& compiler) {
    constexpr u32 registerPairs = 4;
    compiler.address();
    for (u32 pair = 0; pair < registerPairs && !compiler.atEnd(); ++pair) {
        compiler.accept(Token::Comma);
        if (compiler.peek() == Token::Comma) continue;
        compiler.address();
        const auto keep = [](Interpreter& machine, const Op* op) {
            machine.workspace.setWord(op->number, machine.popInteger());
        };
        compiler.emit(keep, at::callRegisters + 2 * pair);
    }
    compiler.emitStep("call-routine", [](Interpreter& machine, const Op* op) {
        monitor::call(machine, machine.pop().asAddress());
        return machine.resumeAt(op + 1);
    });
    compiler.emit([](Interpreter& machine) { monitor::keepRegisters(machine); });
}

void compileEvent(Compiler& compiler) {
    if (compiler.peek() == Token::On || compiler.peek() == Token::Off) {
        const auto set = [](Interpreter& machine, const Op* op) {
            machine.frames.catchUp();
            machine.state.traps.events = op->number != 0;
            machine.frames.runEventTimer(op->number != 0);
            machine.clock.demandAttention();
        };
        compiler.emit(set, compiler.take().token == Token::On ? 1 : 0);
        return;
    }
    compiler.integer();
    compiler.optional(compiler.hasNextArgument(), &Compiler::integer, 1);
    compiler.emit([](Interpreter& machine) {
        machine.frames.catchUp();
        const u16 delay = machine.pop().asAddress();
        machine.frames.setEventTimer(machine.popByte(), delay);
        machine.clock.demandAttention();
    });
}

void compileRandomize(Compiler& compiler) {
    compiler.emit([](Interpreter& machine) { randomise(machine); });
}

void compilePoke(Compiler& compiler) {
    compileWrites(compiler, &Compiler::address, [](Interpreter& machine) {
        const u8 value = machine.popByte();
        pokeByte(machine, nextAddress(machine), value);
    });
}

void compilePokew(Compiler& compiler) {
    compileWrites(compiler, &Compiler::address, [](Interpreter& machine) {
        const int value = machine.popInteger();
        for (const u8 half : {low8(value), high8(value)}) pokeByte(machine, nextAddress(machine), half);
    });
}

void compileVpoke(Compiler& compiler) {
    compileWrites(compiler, &Compiler::address, [](Interpreter& machine) {
        const u8 value = machine.popByte();
        machine.display.video.writeVram(nextAddress(machine), value);
    });
}

void compileOut(Compiler& compiler) {
    compileWrites(compiler, &Compiler::integer, [](Interpreter& machine) {
        const u8 value = machine.popByte();
        // It may be for the timer or the video chip, and change which interrupts come.
        const bool mayChangeInterrupts = low8(machine.top().asAddress()) < soundPort;
        if (mayChangeInterrupts) machine.frames.catchUp();
        machine.board.ports().write(machine.top().asAddress(), value);
        if (mayChangeInterrupts) machine.clock.demandAttention();
    });
}

void compileSg(Compiler& compiler) {
    compiler.converted<toIntegerIn<0, 3>>();
    compiler.optional(compiler.hasNextArgument(), &Compiler::integer, -1);
    compiler.optional(compiler.hasNextArgument(), &Compiler::byte, 255);
    compiler.emit([](Interpreter& machine) { makeSound(machine); });
}

void compileSleep(Compiler& compiler) {
    countAndBase(compiler);
    compiler.emitStep("sleep", [](Interpreter& machine, const Op* op) { return sleep(machine, op); });
}

void compileWait(Compiler& compiler) {
    countAndBase(compiler);
    compiler.emit([](Interpreter& machine) {
        machine.ram[at::timeOutBase] = machine.popByte();
        machine.workspace.setWord(at::timeOutCount, machine.popInteger());
    });
}

void compileTheta(Compiler& compiler) {
    compiler.optional(compiler.hasFirstArgument(), &Compiler::flag, 0);
    compiler.emit([](Interpreter& machine) { machine.ram[at::degrees] = machine.popByte(); });
}

Kind compilePeek(Compiler& compiler) {
    compileReading(compiler, &Compiler::address,
                   [](Interpreter& machine) { return Value::integer(peekByte(machine, machine.pop().asAddress())); });
    return compiler.givesInteger();
}

Kind compilePeekw(Compiler& compiler) {
    compileReading(compiler, &Compiler::address, [](Interpreter& machine) {
        const u16 address = machine.pop().asAddress();
        return wrappedInteger(word(peekByte(machine, low16(address + 1)), peekByte(machine, address)));
    });
    return compiler.givesInteger();
}

Kind compileVpeek(Compiler& compiler) {
    compileReading(compiler, &Compiler::address, [](Interpreter& machine) {
        return Value::integer(machine.display.video.readVram(machine.pop().asAddress()));
    });
    return compiler.givesInteger();
}

Kind compileInp(Compiler& compiler) {
    compileReading(compiler, &Compiler::integer, [](Interpreter& machine) {
        const u8 port = machine.popByte();
        if (port == videoStatusPort) peekByte(machine, at::videoStatus);
        return Value::integer(machine.board.ports().read(port));
    });
    return compiler.givesInteger();
}

Kind compileReg(Compiler& compiler) {
    compileReading(compiler, &Compiler::converted<toIntegerIn<0, 3>>, [](Interpreter& machine) {
        return wrappedInteger(machine.workspace.word(at::callRegisters + 2 * machine.popByte()));
    });
    return compiler.givesInteger();
}

Kind compileFre(Compiler& compiler) {
    constexpr unsigned freeDepth = 4;
    compiler.prepareTemporary(freeDepth);
    compileReading(compiler, &Compiler::converted<toIntegerIn<0, 5>>,
                   [](Interpreter& machine) { return freeMemory(machine); });
    return compiler.givesReal();
}

Kind compileVarptr(Compiler& compiler) {
    compiler.expect(Token::Open);
    compiler.target();
    compiler.expect(Token::Close);
    compiler.emit([](Interpreter& machine) { return wrappedInteger(machine.popInteger()); });
    return compiler.givesInteger();
}

Kind compileTime(Compiler& compiler) {
    compiler.emit([](Interpreter& machine) {
        machine.frames.catchUp();
        return wrappedInteger(machine.workspace.word(at::seconds));
    });
    return compiler.givesInteger();
}

Kind compileErr(Compiler& compiler) {
    compiler.emit([](Interpreter& machine) { return Value::integer(machine.ram[at::errorCode]); });
    return compiler.givesInteger();
}

Kind compileErrl(Compiler& compiler) {
    compiler.emit([](Interpreter& machine) { return wrappedInteger(machine.workspace.word(at::errorLine)); });
    return compiler.givesInteger();
}

}  // namespace polybasic::basic_f
