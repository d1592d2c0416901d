#pragma once

#include "core/bus/device.hpp"
#include "core/sound/sound_source.hpp"

namespace polybasic {

/// A loudspeaker on one line. Pins: `in`.
class Beeper final : public Device, public SoundSource {
public:
    explicit Beeper(Scheduler& scheduler) : Device(scheduler), stream_(scheduler, {{"Speaker"}}) {}

    void reset() override { follow(in_.value()); }
    void serialize(Archive& /*archive*/) override {}
    void afterLoad() override { level_ = in_.value(); }
    void catchUp() override { stream_.hold({static_cast<float>(level_)}, now()); }
    [[nodiscard]] std::vector<RegisterValue> registers() const override { return {{"level", level_, 1}}; }
    SoundStream& soundStream() override { return stream_; }

private:
    void follow(u32 level) {
        catchUp();
        level_ = level;
    }

    SoundStream stream_;
    u32 level_ = 0;
    InputPins in_{*this, "in", 1, 0, [this](u32 level) { follow(level); }};
};

}  // namespace polybasic
