#include "dialects/lm80c/firmware/sound_driver.hpp"

namespace polybasic::lm80c {
namespace {

constexpr u8 portAIsOutput = 0x40;
constexpr u8 portBIsOutput = 0x80;
constexpr u8 allVoicesOff = 0x3F;

}  // namespace

void SoundDriver::silence() {
    for (unsigned number = 0; number < Ay38910::registerCount; ++number) {
        chip_.writeRegister(number, number == Ay38910::Mixer   ? portBIsOutput | allVoicesOff
                                    : number >= Ay38910::PortA ? 0xFF
                                                               : 0);
    }
}

void SoundDriver::changeMixer(unsigned cleared, unsigned set) {
    chip_.writeRegister(Ay38910::Mixer, low8((chip_.readRegister(Ay38910::Mixer) & ~cleared) | set));
}

void SoundDriver::setPeriod(unsigned voice, unsigned period) {
    chip_.writeRegister(2 * voice, low8(period));
    chip_.writeRegister(2 * voice + 1, high8(period));
}

void SoundDriver::playTone(u8 channel, unsigned tone, unsigned ticks) {
    const unsigned voice = (channel - 1U) % Ay38910::voiceCount;
    changeMixer(1U << voice, 0);
    setPeriod(voice, 4096 - tone);
    workspace_.ram.setWord(noteTime(voice), ticks);
}

void SoundDriver::playNoise(u8 channel, u8 pitch) {
    const unsigned mask = 8U << (channel - 1U) % Ay38910::voiceCount;
    changeMixer(mask, pitch == 0 ? mask : 0);
    if (pitch != 0) chip_.writeRegister(Ay38910::NoisePeriod, pitch);
}

void SoundDriver::setVolume(u8 channel, u8 volume) {
    if (channel != 0) return chip_.writeRegister(low8(Ay38910::VolumeA + channel - 1), volume);
    for (unsigned voice = 0; voice < Ay38910::voiceCount; ++voice)
        chip_.writeRegister(Ay38910::VolumeA + voice, volume);
}

void SoundDriver::tick() {
    for (unsigned voice = 0; voice < Ay38910::voiceCount; ++voice) {
        const u16 left = workspace_.ram.word(noteTime(voice));
        if (left > 0) workspace_.ram.setWord(noteTime(voice), left - 1);
        if (left != 1) continue;
        changeMixer(0, 1U << voice);
        setPeriod(voice, 0);
    }
}

void SoundDriver::leaveAsAfterKeyScan() {
    constexpr u8 firstRowSelected = 0xFE;
    changeMixer(portAIsOutput, portBIsOutput);
    chip_.writeRegister(Ay38910::PortB, firstRowSelected);
}

}  // namespace polybasic::lm80c
