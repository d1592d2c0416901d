#include "core/sound/sn76489.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/archive.hpp"

namespace polybasic {
namespace {

constexpr u8 namesRegister = 0x80;
constexpr unsigned toneRange = 1024;
constexpr u32 shifterTopBit = 0x10000;

constexpr std::array<float, 16> attenuatedLevels = [] {
    constexpr float twoDecibelsDown = 0.794328F;
    std::array<float, 16> levels{1};
    for (std::size_t step = 1; step < Sn76489::silent; ++step) levels[step] = levels[step - 1] * twoDecibelsDown;
    return levels;
}();

}  // namespace

Sn76489::Sn76489(Scheduler& scheduler, i64 hertz)
    : Device(scheduler),
      hertz_(hertz),
      ratio_(scheduler.hertz(), hertz),
      stream_(scheduler, {{"tone 0"}, {"tone 1"}, {"tone 2"}, {"noise"}}) {
    reset();
}

void Sn76489::reset() {
    catchUp();
    periods_ = {};
    attenuations_.fill(silent);
    selected_ = 0;
    shifter_ = shifterTopBit;
}

void Sn76489::serialize(Archive& archive) {
    archive(periods_, attenuations_, selected_);
    archive.require(std::ranges::max(periods_) < toneRange && std::ranges::max(attenuations_) <= silent);
    archive.require(selected_ < 2 * voiceCount);
    if (archive.loading()) tick_ = ratio_.ticksAt(now()) / clocksPerTick;
}

void Sn76489::setPeriod(unsigned voice, unsigned period) {
    write(0, low8(namesRegister | voice << 5 | (period & 0x0F)));
    if (voice != noiseVoice) write(0, period >> 4 & 0x3F);
}

void Sn76489::setAttenuation(unsigned voice, unsigned attenuation) {
    write(0, low8(namesRegister | voice << 5 | 0x10 | (attenuation & 0x0F)));
}

void Sn76489::write(unsigned /*reg*/, u8 value) {
    catchUp();
    const bool first = (value & namesRegister) != 0;
    if (first) selected_ = value >> 4 & 7;
    const unsigned voice = selected_ / 2U;
    u16& period = periods_[voice];
    if (bit(selected_, 0)) {
        attenuations_[voice] = value & 0x0F;
    } else if (voice == noiseVoice) {
        period = value & 7;
        shifter_ = shifterTopBit;
    } else {
        period = low16(first ? (period & 0x3F0) | (value & 0x0F) : (period & 0x0F) | (value & 0x3F) << 4);
    }
}

i64 Sn76489::ticksPerEdge(unsigned voice) const {
    constexpr unsigned followsTone2 = 3;
    if (voice != noiseVoice) return periods_[voice] == 0 ? toneRange : periods_[voice];
    const unsigned rate = periods_[noiseVoice] & 3U;
    return rate == followsTone2 ? ticksPerEdge(2) : 16 << rate;
}

SoundStream::Levels Sn76489::levels() const {
    SoundStream::Levels heard{};
    for (unsigned voice = 0; voice < voiceCount; ++voice) {
        if (voice == noiseVoice ? bit(shifter_, 0) : high_[voice])
            heard[voice] = attenuatedLevels[attenuations_[voice]];
    }
    return heard;
}

void Sn76489::passEdge(unsigned voice) {
    ticksLeft_[voice] = ticksPerEdge(voice);
    high_[voice] = !high_[voice];
    if (voice != noiseVoice || !high_[voice]) return;
    const bool white = bit(periods_[noiseVoice], 2);
    const bool feedback = bit(shifter_, 2) != (white && bit(shifter_, 3));
    shifter_ = shifter_ >> 1 | (feedback ? shifterTopBit : 0);
}

void Sn76489::catchUp() {
    const i64 end = ratio_.ticksAt(now()) / clocksPerTick;
    while (stream_.listening() && tick_ < end) {
        i64 step = end - tick_;
        for (unsigned voice = 0; voice < voiceCount; ++voice) {
            if (attenuations_[voice] != silent) step = std::min(step, ticksLeft_[voice]);
        }
        tick_ += step;
        stream_.hold(levels(), ratio_.timeOf(tick_ * clocksPerTick));
        for (unsigned voice = 0; voice < voiceCount; ++voice) {
            if (attenuations_[voice] != silent && (ticksLeft_[voice] -= step) == 0) passEdge(voice);
        }
    }
    tick_ = std::max(tick_, end);
}

std::vector<RegisterValue> Sn76489::registers() const {
    std::vector<RegisterValue> values{{"selected", selected_, 3}};
    for (unsigned voice = 0; voice < voiceCount; ++voice) {
        const double frequency =
            static_cast<double>(hertz_) / static_cast<double>(2 * clocksPerTick * ticksPerEdge(voice));
        if (voice == noiseVoice) {
            const char* kind = bit(periods_[voice], 2) ? "white" : "periodic";
            values.push_back({"noise", periods_[voice], 3, fmt::format("{}, {:.0f} Hz", kind, frequency)});
        } else {
            values.push_back(
                {fmt::format("period {}", voice), periods_[voice], 10, fmt::format("{:.1f} Hz", frequency)});
        }
        const u8 steps = attenuations_[voice];
        values.push_back({fmt::format("attenuation {}", voice), steps, 4,
                          steps == silent ? "off" : fmt::format("-{} dB", 2 * steps)});
    }
    return values;
}

}  // namespace polybasic
