#pragma once

#include <utility>

#include "dialects/locomotive/firmware/kernel.hpp"

namespace polybasic::locomotive {

/// The two colours of each pen and of the border, and the frame event that shows and flashes them.
class Palette {
public:
    static constexpr u8 border = 16;
    static constexpr ByModel eventRoutine{0x0D5B, 0x0D5D, 0x0D61};
    using Pair = std::array<u8, 2>;

    Palette(Hardware& hardware, Kernel& kernel);

    void reset();
    void set(u8 pen, Pair colours);
    [[nodiscard]] Pair colours(u8 pen) const;
    /// Where the pen's two hardware colours lie.
    [[nodiscard]] u16 firstCell(u8 pen) const { return placeOf(pen) + FirstColours; }
    [[nodiscard]] u16 secondCell(u8 pen) const { return placeOf(pen) + SecondColours; }
    /// In frames, the first in the high byte; 0 stands for 256.
    void setPeriods(u16 periods) { ram_.setWord(base_ + Periods, periods); }
    [[nodiscard]] u16 periods() const { return ram_.word(base_ + Periods); }

    /// Sends hardware colours to the gate array: the border's, then one for each pen, or with `blank` one for all.
    void send(u16 colours, bool blank) const;
    /// Gives every pen the paper's colour and stops the event, while the screen is being cleared.
    void hide();
    void start();
    /// Without waiting for the frame, as before the machine comes to rest.
    void showChanges() const;

    // For the interrupt.
    void serveFrame();
    /// The microseconds of the last `serveFrame`, which are part of the interrupts' usual share.
    int takeUsualTime() { return std::exchange(usualTime_, 0); }
    [[nodiscard]] i64 quietFrames(bool watched) const;
    void skipFrames(i64 count);

private:
    enum Variable : u8 {
        Periods,
        SecondColours = 2,
        FirstColours = SecondColours + 17,
        SecondIsNext = FirstColours + 17,
        Changed,
        Counter,
        FrameBlock,
    };

    [[nodiscard]] u16 placeOf(u8 pen) const { return low16(base_ + (pen == border ? 0 : pen + 1)); }
    [[nodiscard]] bool running() const { return kernel_.holds(Kernel::FrameList, base_ + FrameBlock); }
    [[nodiscard]] u16 nextColours() const {
        return low16(base_ + (ram_[base_ + SecondIsNext] != 0 ? SecondColours : FirstColours));
    }
    void flash();

    Hardware& hardware_;
    Kernel& kernel_;
    basic::Ram ram_;
    u16 base_;
    int usualTime_ = 0;
};

}  // namespace polybasic::locomotive
