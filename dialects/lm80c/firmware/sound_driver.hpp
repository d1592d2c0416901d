#pragma once

#include "core/sound/ay_3_8910.hpp"
#include "dialects/lm80c/memory/workspace.hpp"

namespace polybasic::lm80c {

/// SOUND and VOLUME, and the timing of notes. Channels count from 1.
class SoundDriver {
public:
    SoundDriver(Ay38910& chip, const Workspace& workspace) : chip_(chip), workspace_(workspace) {}

    /// Puts the chip's registers back as at power-on. Notes go on counting down.
    void silence();
    /// A duration of 0 ticks has no end.
    void playTone(u8 channel, unsigned tone, unsigned ticks);
    /// A pitch of 0 stops it.
    void playNoise(u8 channel, u8 pitch);
    /// Channel 0 is all three.
    void setVolume(u8 channel, u8 volume);

    [[nodiscard]] bool timingNotes() const {
        return workspace_.longWord(Field::NoteTimes) != 0 || workspace_.ram.word(noteTime(2)) != 0;
    }
    void tick();
    /// The keys are read through the chip's ports, which leaves its mark on two registers.
    void leaveAsAfterKeyScan();

    [[nodiscard]] Ay38910& chip() const { return chip_; }

private:
    [[nodiscard]] unsigned noteTime(unsigned voice) const { return workspace_.address(Field::NoteTimes) + 2 * voice; }
    void changeMixer(unsigned cleared, unsigned set);
    void setPeriod(unsigned voice, unsigned period);

    Ay38910& chip_;
    const Workspace& workspace_;
};

}  // namespace polybasic::lm80c
