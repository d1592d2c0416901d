#pragma once

#include "core/bus/device.hpp"
#include "core/video/crtc_counters.hpp"

namespace polybasic {

/// The 6845 CRT controller: it counts characters, lines and rows, and leaves the pixels to the chip that clocks it.
///
/// Registers: 0 selects (write), 1 writes, 2 reads the status (UM6845R), 3 reads.
/// Pins: `vsync` out.
/// Inaccuracies: no cursor or light pen, and nothing finer than half a character.
class Crtc6845 final : public Device {
public:
    /// Whoever supplies the character clock and runs the counters.
    class Clock {
    public:
        virtual ~Clock() = default;
        virtual void runCounters() = 0;
        virtual void timingChanged(bool vsyncBegan) = 0;
        /// A write has ended HSYNC. `timingChanged` follows.
        virtual void hsyncCutShort(unsigned /*width*/) {}
    };

    Crtc6845(Scheduler& scheduler, CrtcType type);

    void setClock(Clock* clock) { clock_ = clock; }
    CrtcCounters& counters() { return counters_; }
    [[nodiscard]] const CrtcCounters& counters() const { return counters_; }
    /// To be called after the counters have been run.
    void driveOutputs() { vsync_.set(counters_.vsyncOutput() ? 1 : 0); }
    /// Selects and writes.
    void setRegister(u8 number, u8 value);

    [[nodiscard]] CrtcType type() const { return counters_.type; }
    /// Swaps the chip, at any time. A saved state brings its own type back; a snapshot leaves this one.
    void chooseType(CrtcType type);
    /// For snapshots, which know the counters but no address or latch.
    void restore(const CrtcCounters& counters);

    /// Puts the beam at the top left at once, for native firmware that keeps its own count of frames.
    void restartFrame();

    void reset() override;
    void serialize(Archive& archive) override;
    u8 read(unsigned reg) override;
    void write(unsigned reg, u8 value) override;
    void catchUp() override;
    [[nodiscard]] std::vector<RegisterValue> registers() const override;

private:
    CrtcCounters counters_;
    u8 selected_ = 0;
    bool typeChosen_ = false;
    Clock* clock_ = nullptr;
    OutputPins vsync_{*this, "vsync", 1};
};

}  // namespace polybasic
