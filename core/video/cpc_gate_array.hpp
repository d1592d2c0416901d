#pragma once

#include <memory>

#include "core/bus/interrupts.hpp"
#include "core/bus/memory_map.hpp"
#include "core/video/cpc_monitor.hpp"
#include "core/video/crtc_6845.hpp"

namespace polybasic {

/// The Amstrad CPC's gate array: it clocks the CRTC, turns screen bytes into colours, interrupts every 52 lines and
/// pages the ROMs. The PAL that banks the 6128's RAM shares its port and is included.
///
/// Register (write): by its top two bits, select a pen, colour it, set mode and ROMs, or set the RAM layout.
/// Pins out: `lower_rom`, `upper_rom` (1 while paged in) and `ram_layout` (3 lines).
/// Inaccuracies: colours change on character boundaries, and screen memory is read up to a line late.
class CpcGateArray final : public Device, public InterruptSource, public VideoSource, private Crtc6845::Clock {
public:
    static constexpr i64 characterHertz = 1'000'000;
    static constexpr unsigned linesPerInterrupt = 52;
    // The top bits of a write.
    static constexpr u8 selectPen = 0x00;
    static constexpr u8 setColour = 0x40;
    static constexpr u8 setModeAndRoms = 0x80;
    static constexpr u8 setRamLayout = 0xC0;
    // Further bits of `setModeAndRoms`.
    static constexpr u8 lowerRomOff = 0x04;
    static constexpr u8 upperRomOff = 0x08;
    static constexpr u8 restartInterrupts = 0x10;

    /// The screen is read from the first 64 KiB of `ram`. `map` is only for showing the RAM beneath the ROMs.
    CpcGateArray(Scheduler& scheduler, Crtc6845& crtc, std::span<u8> ram, const MemoryMap& map);
    ~CpcGateArray() override;

    [[nodiscard]] unsigned mode() const { return state_.nextMode; }
    [[nodiscard]] std::span<u8> videoRam() const { return ram_; }
    [[nodiscard]] Crtc6845& crtc() const { return crtc_; }
    [[nodiscard]] bool drawing() const { return monitor_ != nullptr; }
    /// Selects a pen, 16 being the border, and colours it.
    void setInk(u8 pen, u8 hardwareColour);
    /// For snapshots.
    void setInterruptState(u8 lineCount, bool requested);
    /// For snapshots: the mode in effect, and the HSYNCs until VSYNC restarts the count of lines.
    void setSyncState(u8 mode, u8 linesUntilRestart);

    /// A request reaches the processor with the alarm that was set for it, however early the chip has caught up.
    [[nodiscard]] bool requestsInterrupt() const override { return state_.interrupting && alarm() == never; }
    u8 acknowledgeInterrupt() override;

    void setDrawing(bool drawing) override;
    [[nodiscard]] const Picture& lastFrame() const override { return monitor_ ? monitor_->lastFrame() : noFrame_; }
    [[nodiscard]] Picture still() const override;
    [[nodiscard]] double framesPerSecond() const override;

    void reset() override;
    void serialize(Archive& archive) override;
    void afterLoad() override;
    void write(unsigned reg, u8 value) override;
    void catchUp() override;
    void onAlarm() override;
    [[nodiscard]] std::vector<RegisterValue> registers() const override;
    std::vector<MemorySpace> memorySpaces() override;

private:
    /// All that follows the CRTC's sync outputs.
    struct SyncState {
        void endHsync(unsigned width);
        void beginVsync() { linesUntilRestart = 2; }
        bool operator==(const SyncState&) const = default;

        u8 lineCount = 0;
        u8 linesUntilRestart = 0;
        u8 mode = 0;
        u8 nextMode = 0;
        bool interrupting = false;
        /// This HSYNC has gone on too long for a new mode to be taken in it.
        bool modeTaken = false;
    };
    class LineTimer;

    void runCounters() override { catchUp(); }
    void timingChanged(bool vsyncBegan) override;
    void hsyncCutShort(unsigned width) override;
    /// Takes one step of at most `limit` characters, and returns its length.
    i64 step(CrtcCounters& crtc, SyncState& state, i64 limit, CpcMonitor* monitor) const;
    i64 skipRepeatingFrames(i64 characters);
    void scheduleInterrupt();
    void writeModeAndRoms(u8 value);

    Crtc6845& crtc_;
    const MemoryMap& map_;
    std::span<u8> ram_;
    ClockRatio clock_;
    i64 characters_ = 0;
    SyncState state_;
    CpcMonitor::Palette palette_{};
    u8 pen_ = 0;
    std::unique_ptr<CpcMonitor> monitor_;
    std::unique_ptr<LineTimer> lineTimer_;
    Picture noFrame_;
    OutputPins lowerRom_{*this, "lower_rom", 1, 1};
    OutputPins upperRom_{*this, "upper_rom", 1, 1};
    OutputPins ramLayout_{*this, "ram_layout", 3};
};

}  // namespace polybasic
