#include "dialects/locomotive/firmware/firmware.hpp"

namespace polybasic::locomotive {
namespace {

/// What A says of the motor.
constexpr u8 motorOn = 0x10;

template <void (TapeSystem::*Serve)(Call&)>
void onTape(Firmware& os, Call& call) {
    (os.tape.*Serve)(call);
}

/// A gets the state that the motor had.
void setMotor(Firmware& os, Call& call, bool on) {
    TapeSignal& signal = os.tape.signal;
    const bool wasOn = signal.motorRuns() && !signal.waiting();
    if (!on) signal.stopMotor();
    if (on && !signal.startMotor()) {
        call.then = Then::Repeat;
        return;
    }
    call.a = wasOn ? motorOn : 0;
    call.answer(!on || !os.keys.escapeIsDown());
}

}  // namespace

void addTapeEntries(RoutineTable& table) {
    using enum Entry;
    using Tape = TapeSystem;
    table.add(CasInitialise, {0x2370, 0x24BC}, {114, 183}, [](Firmware& os, Call&) { os.tape.initialise(); });
    table.add(CasSetSpeed, {0x237F, 0x24CE}, 36, [](Firmware& os, Call& call) { os.tape.setSpeed(call.hl, call.a); });
    table.add(CasNoisy, {0x238E, 0x24E1}, 7, [](Firmware& os, Call& call) { os.tape.quiet() = call.a; });
    table.add(CasStartMotor, {0x2A4B, 0x2BBB}, 35, [](Firmware& os, Call& call) { setMotor(os, call, true); });
    table.add(CasStopMotor, {0x2A4F, 0x2BBF}, 35, [](Firmware& os, Call& call) { setMotor(os, call, false); });
    table.add(CasRestoreMotor, {0x2A51, 0x2BC1}, 33,
              [](Firmware& os, Call& call) { setMotor(os, call, (call.a & motorOn) != 0); });
    table.add(CasInOpen, {0x2392, 0x24E5}, 900, onTape<&Tape::openInput>);
    table.add(CasInClose, {0x23FC, 0x2550}, 50, onTape<&Tape::closeInput>);
    table.add(CasInAbandon, {0x2401, 0x2557}, 40, onTape<&Tape::abandonInput>);
    table.add(CasInChar, {0x2435, 0x25A0}, 114, onTape<&Tape::readCharacter>);
    table.add(CasInDirect, {0x24AB, 0x2618}, 200, onTape<&Tape::readWhole>);
    table.add(CasReturn, {0x249A, 0x2607}, 34, [](Firmware& os, Call&) { os.tape.returnCharacter(); });
    table.add(CasTestEof, {0x2496, 0x2603}, 163, [](Firmware& os, Call& call) {
        os.tape.readCharacter(call);
        if (call.then == Then::Return && call.carry()) os.tape.returnCharacter();
    });
    table.add(CasOutOpen, {0x23AB, 0x24FE}, 900, onTape<&Tape::openOutput>);
    table.add(CasOutClose, {0x2415, 0x257F}, 50, onTape<&Tape::closeOutput>);
    table.add(CasOutAbandon, {0x242E, 0x2599}, 40, onTape<&Tape::abandonOutput>);
    table.add(CasOutChar, {0x245B, 0x25C6}, 102, onTape<&Tape::writeCharacter>);
    table.add(CasOutDirect, {0x24EA, 0x2653}, 100, onTape<&Tape::writeWhole>);
    table.add(CasCatalog, {0x2528, 0x2692}, 100, onTape<&Tape::catalogue>);
    table.add(CasWrite, {0x283F, 0x29AF}, 100, onTape<&Tape::writeRecord>);
    table.add(CasRead, {0x2836, 0x29A6}, 100, [](Firmware& os, Call& call) { os.tape.readRecord(call, false); });
    table.add(CasCheck, {0x2851, 0x29C1}, 100, [](Firmware& os, Call& call) { os.tape.readRecord(call, true); });
}

}  // namespace polybasic::locomotive
