#include "dialects/locomotive/firmware/palette.hpp"

#include <algorithm>

#include "core/video/cpc_pixels.hpp"

namespace polybasic::locomotive {

void Palette::reset() {
    constexpr std::array<u8, 14> steadyInks{1, 24, 20, 6, 26, 0, 2, 8, 10, 12, 14, 16, 18, 22};
    for (unsigned pen = 0; pen < steadyInks.size(); ++pen) set(low8(pen), {steadyInks[pen], steadyInks[pen]});
    set(14, {1, 24});
    set(15, {11, 16});
    set(border, {1, 1});
    periods_ = {10, 10};
    secondPhase_ = false;
    phaseEnd_ = frames_.frames() + period(0);
}

void Palette::set(u8 pen, Pair colours) {
    update();
    inks_[pen] = {low8(colours[0] & 31), low8(colours[1] & 31)};
    changeDue_ = frames_.frames() + 1;
    frames_.clock.demandAttention();
}

void Palette::update() {
    const i64 frame = frames_.frames();
    if (frame < std::min(phaseEnd_, changeDue_)) return;
    if (frame >= phaseEnd_) phaseEnd_ = frame - (frame - phaseEnd_) % (period(0) + period(1));
    while (frame >= phaseEnd_) {
        secondPhase_ = !secondPhase_;
        phaseEnd_ += period(secondPhase_ ? 1 : 0);
    }
    show();
}

void Palette::showChanges() {
    if (changeDue_ != never) show();
}

void Palette::show() {
    changeDue_ = never;
    for (u8 pen = 0; pen <= border; ++pen) video_.setInk(pen, cpc::hardwareColours[inks_[pen][secondPhase_ ? 1 : 0]]);
}

Cycles Palette::nextChange(bool watched) const {
    const i64 frame = watched ? std::min(phaseEnd_, changeDue_) : changeDue_;
    return frame == never ? never : frames_.timeOfFrame(frame);
}

void Palette::serialize(Archive& archive) {
    archive(inks_, periods_, secondPhase_, phaseEnd_, changeDue_);
    for (const Pair& pair : inks_) archive.require(std::ranges::max(pair) < cpc::hardwareColours.size());
    const auto plausible = [this](i64 frame) { return frame >= 0 && frame <= frames_.frames() + 256; };
    archive.require(plausible(phaseEnd_) && (changeDue_ == never || plausible(changeDue_)));
}

}  // namespace polybasic::locomotive
