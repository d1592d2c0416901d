#pragma once

#include <array>

#include "core/bus/device.hpp"
#include "core/sound/sound_source.hpp"

namespace polybasic {

/// Texas Instruments' SN76489A: three square waves and one noise source, each with its own attenuator.
///
/// One write-only port. A byte with bit 7 set names a register in bits 6-4 and gives its low 4 bits; any other byte
/// gives the high 6 bits of that tone period. Registers 0, 2, 4 are the tone periods (frequency = clock / 32 / period,
/// with 0 for 1024), 6 is the noise control, and each odd one attenuates the voice before it in steps of 2 dB.
/// Inaccuracies: a write takes no time; the chip is silent after a reset; the phases of the waves, which no program
/// can read, move only while someone listens and are not saved.
class Sn76489 final : public Device, public SoundSource {
public:
    static constexpr unsigned voiceCount = 4;
    static constexpr unsigned noiseVoice = 3;
    static constexpr u8 silent = 15;

    Sn76489(Scheduler& scheduler, i64 hertz);

    /// Each makes the writes that it stands for. The noise voice's period is its control value.
    void setPeriod(unsigned voice, unsigned period);
    void setAttenuation(unsigned voice, unsigned attenuation);

    void reset() override;
    void serialize(Archive& archive) override;
    void write(unsigned reg, u8 value) override;
    void catchUp() override;
    [[nodiscard]] std::vector<RegisterValue> registers() const override;
    SoundStream& soundStream() override { return stream_; }

private:
    static constexpr i64 clocksPerTick = 16;

    [[nodiscard]] i64 ticksPerEdge(unsigned voice) const;
    [[nodiscard]] SoundStream::Levels levels() const;
    void passEdge(unsigned voice);

    i64 hertz_;
    ClockRatio ratio_;
    SoundStream stream_;
    std::array<u16, voiceCount> periods_{};
    std::array<u8, voiceCount> attenuations_{};
    u8 selected_ = 0;

    i64 tick_ = 0;
    std::array<i64, voiceCount> ticksLeft_{};
    std::array<bool, voiceCount> high_{};
    u32 shifter_ = 0;
};

}  // namespace polybasic
