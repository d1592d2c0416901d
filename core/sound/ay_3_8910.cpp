#include "core/sound/ay_3_8910.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/base/archive.hpp"

namespace polybasic {
namespace {

constexpr std::array<u8, Ay38910::registerCount> ayUsedBits{0xFF, 0x0F, 0xFF, 0x0F, 0xFF, 0x0F, 0x1F, 0xFF,
                                                            0x1F, 0x1F, 0x1F, 0xFF, 0xFF, 0x0F, 0xFF, 0xFF};
constexpr i64 ayClocksPerTick = 8;
constexpr u32 ayNoiseLength = (1U << 17) - 1;
constexpr unsigned ayRampSteps = 32;
constexpr unsigned ayEnvelopeBit = 4;
constexpr unsigned ayPortAOutputBit = 6;
constexpr unsigned ayPortBOutputBit = 7;

enum AyShapeBit : u8 { ShapeHold, ShapeAlternate, ShapeAttack, ShapeContinue };
enum AyBusFunction : u8 { BusIdle, BusRead, BusWrite, BusSelect };

}  // namespace

i64 Ay38910::Divider::advance(i64 ticks, i64 period) {
    const i64 beyond = ticks - untilEdge(period);
    if (beyond < 0) {
        elapsed = low16(elapsed + ticks);
        return 0;
    }
    elapsed = low16(beyond % period);
    return 1 + beyond / period;
}

void Ay38910::Divider::serialize(Archive& archive) { archive(elapsed); }

Ay38910::Ay38910(Scheduler& scheduler, Variant variant, i64 hertz, std::array<float, voiceCount> pans)
    : Device(scheduler),
      variant_(variant),
      hertz_(hertz),
      ratio_(scheduler.hertz() * ayClocksPerTick, hertz),
      stream_(scheduler, {{"A", pans[0]}, {"B", pans[1]}, {"C", pans[2]}}) {
    for (unsigned level = 2; level < ayRampSteps; ++level) {
        const unsigned step = variant == Variant::Ym2149 ? level : level | 1;
        amplitudes_[level] = std::exp2(-static_cast<float>(ayRampSteps - 1 - step) / 4);
    }
    reset();
}

void Ay38910::reset() {
    synthesise();
    registers_ = {};
    selected_ = 0;
    tones_ = {};
    toneHigh_ = {};
    noise_ = envelope_ = {};
    envelopeStep_ = ayRampSteps;
    noisePlace_ = 0;
    drivePorts();
}

void Ay38910::serialize(Archive& archive) {
    if (!archive.loading()) synthesise();
    archive(registers_, selected_, tones_, toneHigh_, noise_, envelope_, envelopeStep_, noisePlace_);
    archive.require(envelopeStep_ < 2 * ayRampSteps && noisePlace_ < ayNoiseLength);
    tick_ = ratio_.ticksAt(now());
}

void Ay38910::write(unsigned reg, u8 value) {
    if (reg == 0) {
        selected_ = value;
    } else {
        writeRegister(selected_, value);
    }
}

void Ay38910::writeRegister(unsigned number, u8 value) {
    if (number >= registerCount) return;
    if (number < PortA) synthesise();
    registers_[number] = value;
    if (number == EnvelopeShape) {
        envelope_ = {};
        envelopeStep_ = 0;
    } else if (number == Mixer || number >= PortA) {
        drivePorts();
    }
}

u8 Ay38910::readRegister(unsigned number) {
    if (number >= registerCount) return 0xFF;
    // The outputs are pulled up weakly, so whatever is outside can pull a line low.
    if (number == PortA) return low8(portAIn_.read() & portAOut_.value());
    if (number == PortB) return low8(portBIn_.read() & portBOut_.value());
    return variant_ == Variant::Ym2149 ? registers_[number] : registers_[number] & ayUsedBits[number];
}

void Ay38910::drivePorts() {
    portAOut_.set(bit(registers_[Mixer], ayPortAOutputBit) ? registers_[PortA] : 0xFF);
    portBOut_.set(bit(registers_[Mixer], ayPortBOutputBit) ? registers_[PortB] : 0xFF);
}

void Ay38910::serveBus() {
    // A profile may wire the chip's outputs back to its inputs.
    if (servingBus_) return;
    servingBus_ = true;
    const u32 function = busControl_.value();
    if (function == BusSelect) selected_ = low8(busIn_.value());
    if (function == BusWrite) writeRegister(selected_, low8(busIn_.value()));
    busOut_.set(function == BusRead ? readRegister(selected_) : 0xFF);
    servingBus_ = false;
}

void Ay38910::catchUp() {
    if (stream_.listening()) synthesise();
    if (busControl_.value() == BusRead) serveBus();
}

i64 Ay38910::tonePeriod(unsigned voice) const { return std::max(readWord(&registers_[2 * voice]) & 0x0FFF, 1); }

i64 Ay38910::noisePeriod() const { return 2 * std::max(registers_[NoisePeriod] & 0x1F, 1); }

i64 Ay38910::envelopePeriod() const { return std::max<i64>(readWord(&registers_[EnvelopePeriod]), 1); }

bool Ay38910::envelopeRepeats() const {
    return bit(registers_[EnvelopeShape], ShapeContinue) && !bit(registers_[EnvelopeShape], ShapeHold);
}

unsigned Ay38910::envelopeLevel() const {
    constexpr unsigned top = ayRampSteps - 1;
    const u8 shape = registers_[EnvelopeShape];
    const bool firstRamp = envelopeStep_ < ayRampSteps;
    const bool rising = bit(shape, ShapeAttack) != (!firstRamp && bit(shape, ShapeAlternate));
    if (!firstRamp && !envelopeRepeats()) return bit(shape, ShapeContinue) && rising ? top : 0;
    const unsigned step = envelopeStep_ % ayRampSteps;
    return rising ? step : top - step;
}

bool Ay38910::noiseOutput() {
    while (shifterPlace_ != noisePlace_) {
        shifter_ = shifter_ >> 1 | ((shifter_ ^ shifter_ >> 3) & 1) << 16;
        if (++shifterPlace_ == ayNoiseLength) shifterPlace_ = 0;
    }
    return bit(shifter_, 0);
}

SoundStream::Levels Ay38910::levels() {
    SoundStream::Levels result{};
    for (unsigned voice = 0; voice < voiceCount; ++voice) {
        const u8 volume = registers_[VolumeA + voice];
        const float amplitude = amplitudes_[bit(volume, ayEnvelopeBit) ? envelopeLevel() : (volume & 0x0FU) * 2 + 1];
        if (amplitude == 0 || !(toneHigh_[voice] || bit(registers_[Mixer], voice))) continue;
        if (bit(registers_[Mixer], voice + voiceCount) || noiseOutput()) result[voice] = amplitude;
    }
    return result;
}

i64 Ay38910::ticksToAudibleEdge() const {
    i64 ticks = never;
    for (unsigned voice = 0; voice < voiceCount; ++voice) {
        const u8 volume = registers_[VolumeA + voice] & ayUsedBits[VolumeA];
        if (volume == 0) continue;
        if (!bit(registers_[Mixer], voice)) ticks = std::min(ticks, tones_[voice].untilEdge(tonePeriod(voice)));
        if (!bit(registers_[Mixer], voice + voiceCount)) ticks = std::min(ticks, noise_.untilEdge(noisePeriod()));
        if (bit(volume, ayEnvelopeBit) && (envelopeStep_ < ayRampSteps || envelopeRepeats())) {
            ticks = std::min(ticks, envelope_.untilEdge(envelopePeriod()));
        }
    }
    return ticks;
}

void Ay38910::synthesise() {
    const i64 target = ratio_.ticksAt(now());
    if (!stream_.listening()) {
        if (target > tick_) advance(target - tick_);
        return;
    }
    // Nothing before the stream's present place can be heard, so a long silence is passed in one step.
    const i64 firstHeard = std::min(ratio_.ticksAt(stream_.position()), target);
    if (firstHeard > tick_) advance(firstHeard - tick_);
    while (tick_ < target) {
        const i64 ticks = std::min(ticksToAudibleEdge(), target - tick_);
        stream_.hold(levels(), ratio_.timeOf(tick_ + ticks));
        advance(ticks);
    }
    stream_.hold(levels(), now());
}

void Ay38910::advance(i64 ticks) {
    tick_ += ticks;
    for (unsigned voice = 0; voice < voiceCount; ++voice) {
        toneHigh_[voice] = toneHigh_[voice] != bit(tones_[voice].advance(ticks, tonePeriod(voice)), 0);
    }
    noisePlace_ = static_cast<u32>((noisePlace_ + noise_.advance(ticks, noisePeriod())) % ayNoiseLength);
    const i64 step = envelopeStep_ + envelope_.advance(ticks, envelopePeriod());
    envelopeStep_ = low8(envelopeRepeats() ? step % (2 * ayRampSteps) : std::min<i64>(step, ayRampSteps));
}

std::vector<RegisterValue> Ay38910::registers() const {
    const auto frequency = [this](i64 ticks) {
        return fmt::format("{:.2f} Hz", static_cast<double>(hertz_) / static_cast<double>(ticks * ayClocksPerTick));
    };
    std::vector<RegisterValue> values{{"selected", selected_}};
    for (unsigned voice = 0; voice < voiceCount; ++voice) {
        const char letter = static_cast<char>('A' + voice);
        const u8 volume = registers_[VolumeA + voice];
        values.push_back({fmt::format("tone {}", letter), readWord(&registers_[2 * voice]) & 0x0FFFU, 12,
                          bit(registers_[Mixer], voice) ? "off" : frequency(2 * tonePeriod(voice))});
        values.push_back(
            {fmt::format("volume {}", letter), volume & 0x1FU, 5, bit(volume, ayEnvelopeBit) ? "envelope" : ""});
    }
    values.push_back({"noise", registers_[NoisePeriod] & 0x1FU, 5, frequency(noisePeriod())});
    values.push_back({"mixer", registers_[Mixer]});
    values.push_back(
        {"envelope period", readWord(&registers_[EnvelopePeriod]), 16, frequency(envelopePeriod() * ayRampSteps)});
    values.push_back({"envelope shape", registers_[EnvelopeShape] & 0x0FU, 4});
    values.push_back({"port A", registers_[PortA], 8, bit(registers_[Mixer], ayPortAOutputBit) ? "output" : "input"});
    values.push_back({"port B", registers_[PortB], 8, bit(registers_[Mixer], ayPortBOutputBit) ? "output" : "input"});
    return values;
}

}  // namespace polybasic
