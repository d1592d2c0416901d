#pragma once

#include <array>

#include "core/bus/device.hpp"
#include "core/sound/sound_source.hpp"

namespace polybasic {

/// The AY-3-8910/8912 and YM2149: three square waves, one noise source, one envelope and two 8-bit ports.
///
/// Ports: writing 0 selects a register, reading 0 reads it, writing 1 writes it.
/// Pins: `port_a_in`, `port_b_in`, and `port_a_out`, `port_b_out`, which show FF while their port is an input.
/// The bus also exists as pins: `bus_in`, `bus_control` (bit 0 BC1, bit 1 BDIR) and `bus_out`, FF unless reading.
/// Registers: 0-5 tone periods, 6 noise period, 7 mixer and port directions, 8-10 volumes, 11-12 envelope period,
/// 13 envelope shape, 14-15 ports.
/// Inaccuracies: the voices do not load each other, and the volume steps are an ideal 1.5 dB (YM) or 3 dB (AY).
class Ay38910 final : public Device, public SoundSource {
public:
    /// The YM2149 has 32 envelope steps for the AY's 16, and reads back the unused bits of its registers.
    enum class Variant : u8 { Ay38910, Ym2149 };
    static constexpr unsigned voiceCount = 3;
    static constexpr unsigned registerCount = 16;
    enum Register : u8 {
        NoisePeriod = 6,
        Mixer,
        VolumeA,
        EnvelopePeriod = 11,
        EnvelopeShape = 13,
        PortA,
        PortB,
    };

    Ay38910(Scheduler& scheduler, Variant variant, i64 hertz, std::array<float, voiceCount> pans = {});

    /// These two leave the selected register as it is. A number above 15 is ignored, and reads FF.
    void writeRegister(unsigned number, u8 value);
    u8 readRegister(unsigned number);

    void reset() override;
    void serialize(Archive& archive) override;
    u8 read(unsigned reg) override { return reg == 0 ? readRegister(selected_) : 0xFF; }
    void write(unsigned reg, u8 value) override;
    void catchUp() override;
    [[nodiscard]] std::vector<RegisterValue> registers() const override;
    SoundStream& soundStream() override { return stream_; }

private:
    /// Counts ticks, each of 8 clock periods, up to a period that may change at any time.
    struct Divider {
        [[nodiscard]] i64 untilEdge(i64 period) const { return elapsed < period ? period - elapsed : 1; }
        /// Returns the number of edges passed.
        i64 advance(i64 ticks, i64 period);
        void serialize(Archive& archive);

        u16 elapsed = 0;
    };

    [[nodiscard]] i64 tonePeriod(unsigned voice) const;
    [[nodiscard]] i64 noisePeriod() const;
    [[nodiscard]] i64 envelopePeriod() const;
    [[nodiscard]] bool envelopeRepeats() const;
    [[nodiscard]] unsigned envelopeLevel() const;
    [[nodiscard]] i64 ticksToAudibleEdge() const;
    bool noiseOutput();
    SoundStream::Levels levels();
    void synthesise();
    void advance(i64 ticks);
    void drivePorts();
    void serveBus();

    Variant variant_;
    i64 hertz_;
    ClockRatio ratio_;
    SoundStream stream_;
    std::array<float, 32> amplitudes_{};

    std::array<u8, registerCount> registers_{};
    u8 selected_ = 0;
    i64 tick_ = 0;
    std::array<Divider, voiceCount> tones_{};
    std::array<bool, voiceCount> toneHigh_{};
    Divider noise_;
    Divider envelope_;
    u8 envelopeStep_ = 0;
    /// The noise is saved as a place in its sequence; the shift register follows only when it is heard.
    u32 noisePlace_ = 0;
    u32 shifterPlace_ = 0;
    u32 shifter_ = 1;

    InputPins portAIn_{*this, "port_a_in", 8, 0xFF};
    InputPins portBIn_{*this, "port_b_in", 8, 0xFF};
    InputPins busIn_{*this, "bus_in", 8, 0xFF, [this](u32) { serveBus(); }};
    InputPins busControl_{*this, "bus_control", 2, 0, [this](u32) { serveBus(); }};
    OutputPins portAOut_{*this, "port_a_out", 8, 0xFF};
    OutputPins portBOut_{*this, "port_b_out", 8, 0xFF};
    OutputPins busOut_{*this, "bus_out", 8, 0xFF};
    bool servingBus_ = false;
};

}  // namespace polybasic
