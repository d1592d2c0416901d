#include <bit>

#include "dialects/locomotive/firmware/firmware.hpp"

namespace polybasic::locomotive {
namespace {

/// The lowest of those in A.
std::optional<unsigned> channelOf(const Call& call) {
    return (call.a & 7) == 0 ? std::nullopt : std::optional<unsigned>(std::countr_zero(call.a));
}

void queueNote(Firmware& os, Call& call) {
    const BankedRam& ram = os.hardware.banked;
    const u16 block = call.hl;
    call.answer(os.sound.add({ram[block], ram.wordAt(block + 3), static_cast<i16>(ram.wordAt(block + 7)),
                              ram[block + 6], ram[block + 1], ram[block + 2], ram[block + 5]}));
}

template <SoundQueues::EnvelopeKind Kind>
void findEnvelope(Firmware& os, Call& call) {
    const bool exists = call.a > 0 && call.a < 16;
    call.answer(exists);
    if (!exists) return;
    call.hl = os.sound.envelopeAddress(Kind, call.a);
    call.bc = Envelope::extent;
}

template <SoundQueues::EnvelopeKind Kind>
void setEnvelope(Firmware& os, Call& call) {
    Call place = call;
    findEnvelope<Kind>(os, place);
    call.f = place.f;
    if (!call.carry()) return;
    os.hardware.ram.write(place.hl, os.hardware.banked.read(call.hl, Envelope::extent));
    call.hl += Envelope::extent;
}

}  // namespace

void addSoundEntries(RoutineTable& table) {
    using enum Entry;
    table.followsInterrupts = true;
    table.add(SoundReset, {0x1E68, 0x1FE9}, 60, [](Firmware& os, Call&) { os.sound.reset(); });
    table.add(SoundQueue, {0x1F9F, 0x2114}, 65, queueNote);
    table.add(SoundCheck, {0x206C, 0x21CE}, 41, [](Firmware& os, Call& call) {
        const std::optional<unsigned> channel = channelOf(call);
        call.a = channel ? os.sound.status(*channel) : 0;
    });
    table.add(SoundArmEvent, {0x2089, 0x21EB}, 70, [](Firmware& os, Call& call) {
        if (const std::optional<unsigned> channel = channelOf(call)) os.sound.arm(*channel, call.hl);
    });
    table.add(SoundRelease, {0x204A, 0x21AC}, 102, [](Firmware& os, Call& call) { os.sound.release(call.a); });
    table.add(SoundHold, {0x1ECB, 0x2050}, 15, [](Firmware& os, Call& call) { call.answer(os.sound.suspend()); });
    table.add(SoundContinue, {0x1EE6, 0x206B}, 10, [](Firmware& os, Call&) { os.sound.resume(); });
    table.add(SoundAmplEnvelope, {0x2338, 0x2495}, {136, 203}, setEnvelope<SoundQueues::Volume>);
    table.add(SoundToneEnvelope, {0x233D, 0x249A}, {133, 172}, setEnvelope<SoundQueues::Tone>);
    table.add(SoundAAddress, {0x2349, 0x24A6}, {29, 89}, findEnvelope<SoundQueues::Volume>);
    table.add(SoundTAddress, {0x234E, 0x24AB}, {26, 65}, findEnvelope<SoundQueues::Tone>);
}

}  // namespace polybasic::locomotive
