#include "dialects/locomotive/firmware/palette.hpp"

#include <algorithm>

#include "core/video/cpc_pixels.hpp"

namespace polybasic::locomotive {
namespace {

// Microseconds.
constexpr int frameEventTime = 282;
constexpr int sendingTime = 606;
/// As good as for ever, and safe to multiply.
constexpr i64 endlessFrames = 1 << 24;

i64 framesIn(u8 counter) { return low8(counter - 1) + 1; }

}  // namespace

Palette::Palette(Hardware& hardware, Kernel& kernel)
    : hardware_(hardware), kernel_(kernel), ram_(hardware.ram), base_(hardware.of({0xB1D7, 0xB7D2})) {}

void Palette::reset() {
    constexpr std::array<u8, 14> steadyInks{1, 24, 20, 6, 26, 0, 2, 8, 10, 12, 14, 16, 18, 22};
    const u8 changed = ram_[base_ + Changed];
    for (unsigned pen = 0; pen < steadyInks.size(); ++pen) set(low8(pen), {steadyInks[pen], steadyInks[pen]});
    set(14, {24, 1});
    set(15, {16, 11});
    set(border, {1, 1});
    setPeriods(word(10, 10));
    ram_[base_ + SecondIsNext] = 0;
    ram_[base_ + Changed] = changed;
}

void Palette::set(u8 pen, Pair colours) {
    ram_[placeOf(pen) + FirstColours] = cpc::hardwareColours[colours[0] & 31];
    ram_[placeOf(pen) + SecondColours] = cpc::hardwareColours[colours[1] & 31];
    ram_[base_ + Changed] = 0xFF;
    hardware_.clock.demandAttention();
}

Palette::Pair Palette::colours(u8 pen) const {
    const auto number = [](u8 hardware) {
        return low8(std::ranges::find(cpc::hardwareColours, hardware & 31) - cpc::hardwareColours.begin());
    };
    return {number(ram_[placeOf(pen) + FirstColours]), number(ram_[placeOf(pen) + SecondColours])};
}

void Palette::send(u16 colours, bool blank) const {
    const MemoryMap& map = hardware_.board.memoryMap();
    hardware_.video.setInk(border, map.peek(colours));
    for (u8 pen = 0; pen < border; ++pen) hardware_.video.setInk(pen, map.peek(low16(colours + 1 + (blank ? 0 : pen))));
}

void Palette::hide() {
    kernel_.remove(Kernel::FrameList, base_ + FrameBlock);
    send(nextColours(), true);
}

void Palette::start() {
    flash();
    send(low16(base_ + (ram_[base_ + SecondIsNext] != 0 ? FirstColours : SecondColours)), false);
    kernel_.initialiseEvent(base_ + FrameBlock + event::inListBlock, event::Asynchronous | event::Near,
                            hardware_.of(eventRoutine), 0);
    kernel_.add(Kernel::FrameList, base_ + FrameBlock);
}

void Palette::showChanges() const {
    if (ram_[base_ + Changed] != 0 && running()) send(nextColours(), false);
}

void Palette::flash() {
    u8& second = ram_[base_ + SecondIsNext];
    ram_[base_ + Counter] = second != 0 ? low8(periods()) : high8(periods());
    second = low8(~second);
    ram_[base_ + Changed] = 0;
}

void Palette::serveFrame() {
    const bool flashes = --ram_[base_ + Counter] == 0;
    usualTime_ = frameEventTime + (flashes ? sendingTime : 0);
    if (!flashes && ram_[base_ + Changed] == 0) return;
    send(nextColours(), false);
    if (flashes) return flash();
    ram_[base_ + Changed] = 0;
    hardware_.spend(sendingTime);
}

i64 Palette::quietFrames(bool watched) const {
    if (!running()) return endlessFrames;
    return ram_[base_ + Changed] != 0 ? 0 : watched ? framesIn(ram_[base_ + Counter]) - 1 : endlessFrames;
}

void Palette::skipFrames(i64 count) {
    if (count == 0 || !running()) return;
    u8& counter = ram_[base_ + Counter];
    if (const i64 beyond = count - framesIn(counter); beyond >= 0) {
        count = framesIn(counter) + beyond % (framesIn(low8(periods())) + framesIn(high8(periods())));
        u16 shown = 0;
        for (; count >= framesIn(counter); flash()) {
            count -= framesIn(counter);
            shown = nextColours();
        }
        send(shown, false);
    }
    counter = low8(counter - count);
}

}  // namespace polybasic::locomotive
