#include "dialects/locomotive/compiler/compiler.hpp"

namespace polybasic::locomotive {
namespace {

constexpr int longestPeriod = 4095;
constexpr int lastEnvelope = 15;
constexpr u32 mostSections = 5;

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
                Envelope envelope{};
                for (unsigned place = 3 * op->number; place > 0; --place) envelope[place] = low8(machine.popInteger());
                const int number = machine.popInteger();
                if (number == 0) fail(Error::ImproperArgument);
                envelope[0] = low8(op->number | (number < 0 ? 0x80 : 0));
                SoundQueues& sound = machine.console.sound;
                (op->first.bits != 0 ? sound.toneEnvelopes : sound.volumeEnvelopes)[std::abs(number) & lastEnvelope] =
                    envelope;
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
        const Note note{
            byte(6), machine.peek(5).asAddress(), static_cast<i16>(machine.peek(4).bits), byte(3), byte(2), byte(1),
            byte(0)};
        machine.drop(7);
        if (machine.console.sound.add(note)) return machine.next(op);
        // The whole statement is tried again, so that timers and Esc are served meanwhile.
        machine.jumpTo(wholeStatementOf(machine.statement()->place));
        return machine.sleepUntil(nullptr, machine.console.sound.nextStep());
    });
}

void compileRelease(Compiler& compiler) {
    compiler.integer(0, 7);
    compiler.emit([](Interpreter& machine) { machine.console.sound.release(machine.popInteger()); });
}

void compileEnv(Compiler& compiler) { compileEnvelope(compiler, false); }

void compileEnt(Compiler& compiler) { compileEnvelope(compiler, true); }

}  // namespace polybasic::locomotive
