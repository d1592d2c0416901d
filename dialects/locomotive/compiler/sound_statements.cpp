#include "dialects/locomotive/compiler/compiler.hpp"

namespace polybasic::locomotive {
namespace {

constexpr int longestPeriod = 4095;
constexpr int lastEnvelope = 15;
constexpr u32 mostSections = 5;

/// Puts a note or an envelope where BASIC hands it to the firmware.
u16 placeBlock(Interpreter& machine, ByteView block) {
    const u16 address = machine.firmware.hardware.of(block.size() == Envelope::extent ? ByModel{0xADBB, 0xADA2}
                                                                                      : ByModel{0xADB2, 0xAD99});
    machine.ram.write(address, block);
    return address;
}

/// Leaves a section's three bytes on the stack.
void compileSection(Compiler& compiler, bool ofTone) {
    constexpr int mostVolumeSteps = 127;
    constexpr int mostToneSteps = 239;
    const bool special = compiler.text.accept(token::Equal);
    compiler.integer(0, special ? (ofTone ? longestPeriod : 15) : (ofTone ? mostToneSteps : mostVolumeSteps));
    compiler.expect(',');
    if (!special) {
        compiler.integer(-128, 127);
        compiler.expect(',');
        return compiler.byte();
    }
    ofTone ? compiler.byte() : compiler.address();
    compiler.emit(
        [](Interpreter& machine, const Op* op) {
            const u16 second = machine.pop().asAddress();
            const u16 first = machine.pop().asAddress();
            const bool tone = op->number != 0;
            machine.push(Value::integer(tone ? high8(first) | 0xF0 : first | 0x80));
            machine.push(Value::integer(low8(tone ? first : second)));
            machine.push(Value::integer(tone ? second : high8(second)));
        },
        ofTone ? 1 : 0);
}

void compileEnvelope(Compiler& compiler, bool ofTone) {
    compiler.integer(ofTone ? -lastEnvelope : 1, lastEnvelope);
    u32 sections = 0;
    for (; sections < mostSections && compiler.comma(); ++sections) compileSection(compiler, ofTone);
    compiler.requireEnd();
    compiler
        .emit(
            [](Interpreter& machine, const Op* op) {
                std::array<u8, Envelope::extent> envelope{};
                for (unsigned place = 3 * op->number; place > 0; --place) envelope[place] = low8(machine.popInteger());
                const int number = machine.popInteger();
                if (number == 0) fail(Error::ImproperArgument);
                envelope[0] = low8(op->number | (number < 0 ? 0x80 : 0));
                machine.call(op->first.bits != 0 ? Entry::SoundToneEnvelope : Entry::SoundAmplEnvelope,
                             {.a = low8(std::abs(number)), .hl = placeBlock(machine, envelope)});
            },
            sections)
        .first.bits = ofTone ? 1 : 0;
}

}  // namespace

void compileSound(Compiler& compiler) {
    constexpr Note usual;
    compiler.byte();
    compiler.expect(',');
    compiler.integer(0, longestPeriod);
    compiler.optionalInteger(-0x8000, 0x7FFF, usual.duration);
    compiler.optionalInteger(0, 15, usual.volume, true);
    compiler.optionalInteger(0, lastEnvelope, 0, true);
    compiler.optionalInteger(0, lastEnvelope, 0, true);
    compiler.optionalInteger(0, 31, 0, true);
    compiler.requireEnd();
    compiler.emitStep("queue-note", [](Interpreter& machine, const Op* op) {
        const auto byte = [&](unsigned depth) { return low8(machine.peek(depth).bits); };
        const auto high = [&](unsigned depth) { return high8(machine.peek(depth).bits); };
        const std::array note{byte(6), byte(2), byte(1), byte(5), high(5), byte(0), byte(3), byte(4), high(4)};
        machine.drop(7);
        if (machine.call(Entry::SoundQueue, {.hl = placeBlock(machine, note)}).carry()) return machine.next(op);
        // The whole statement is tried again, so that timers and Esc are served meanwhile.
        machine.jumpTo(wholeStatementOf(machine.statement()->place));
        const i64 ticks = std::min<i64>(machine.firmware.sound.quietTicks(), SoundQueues::interruptsPerStep);
        return machine.sleepUntil(nullptr, machine.firmware.interrupts.nextTime() + ticks * interruptPeriod);
    });
}

void compileRelease(Compiler& compiler) {
    compiler.integer(0, 7);
    compiler.emitCallWithNumber(Entry::SoundRelease);
}

void compileEnv(Compiler& compiler) { compileEnvelope(compiler, false); }

void compileEnt(Compiler& compiler) { compileEnvelope(compiler, true); }

}  // namespace polybasic::locomotive
