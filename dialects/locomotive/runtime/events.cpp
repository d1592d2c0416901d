#include "dialects/locomotive/runtime/events.hpp"

#include "dialects/locomotive/firmware/basic_rom.hpp"

namespace polybasic::locomotive {

u16 Events::blockOf(unsigned source) const {
    constexpr unsigned timerSize = 18, channelSize = 12;
    const Hardware& hardware = firmware_.hardware;
    if (source >= breakSource) return firmware_.keys.breakEvent();
    return low16(source < timerCount ? hardware.of({0xAC62, 0xAC48}) + timerSize * source
                                     : hardware.of({0xAC38, 0xAC1E}) + channelSize * (source - firstSoundSource));
}

void Events::reset() {
    firmware_.jumps.call(Entry::SoundReset);
    firmware_.jumps.call(Entry::KlSyncReset);
    for (unsigned timer = 0; timer < timerCount; ++timer) stopTimer(timer);
    initialiseBlocks();
}

void Events::initialiseBlocks() {
    constexpr u8 soundPriority = 8;
    for (unsigned source = 0; source < sourceCount; ++source) {
        firmware_.jumps.call(Entry::KlInitEvent,
                             {.bc = word(source < timerCount ? low8(2 << source) : soundPriority, basic_rom::select),
                              .de = firmware_.hardware.of(basic_rom::eventRoutine),
                              .hl = blockOf(source)});
    }
}

void Events::startTimer(unsigned timer, u16 delay, u16 period) {
    firmware_.jumps.call(Entry::KlAddTicker,
                         {.bc = period, .de = delay, .hl = low16(blockOf(timer) - event::inTicker)});
}

unsigned Events::stopTimer(unsigned timer) {
    const Call result = firmware_.jumps.call(Entry::KlDelTicker, {.hl = low16(blockOf(timer) - event::inTicker)});
    return result.carry() ? result.de : 0;
}

void Events::armBreak(bool armed) {
    firmware_.jumps.call(armed ? Entry::KmArmBreak : Entry::KmDisarmBreak,
                         {.bc = basic_rom::select, .de = firmware_.hardware.of(basic_rom::breakRoutine)});
}

std::optional<Events::Service> Events::begin() {
    const u8 previousLevel = firmware_.kernel.priority();
    const u16 block = firmware_.kernel.nextSync();
    const u16 routine = firmware_.hardware.ram.word(block + event::Address);
    for (u8 source = 0; source <= breakSource; ++source) {
        const ByModel own = source == breakSource ? basic_rom::breakRoutine : basic_rom::eventRoutine;
        if (block == blockOf(source) && routine == firmware_.hardware.of(own)) return Service{source, previousLevel};
    }
    Call call{.hl = block};
    firmware_.detours.call(addressOf(Entry::KlDoSync), call);
    firmware_.jumps.call(Entry::KlDoneSync, {.a = previousLevel, .hl = block});
    return std::nullopt;
}

void Events::finish(Service service) {
    firmware_.jumps.call(Entry::KlDoneSync, {.a = service.previousLevel, .hl = blockOf(service.source)});
}

}  // namespace polybasic::locomotive
