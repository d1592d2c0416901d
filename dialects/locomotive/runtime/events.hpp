#pragma once

#include "dialects/basic/vm/code.hpp"
#include "dialects/locomotive/firmware/firmware.hpp"

namespace polybasic::locomotive {

/// BASIC's synchronous events, which lie in RAM and are queued by the kernel: four timers, the sound channels and Esc.
class Events {
public:
    static constexpr unsigned timerCount = 4;
    /// Sources are numbered with the timers first.
    static constexpr unsigned firstSoundSource = timerCount;
    static constexpr unsigned sourceCount = firstSoundSource + 3;
    static constexpr unsigned breakSource = sourceCount;

    /// A handler under way, with the priority to go back to.
    struct Service {
        void serialize(Archive& archive) { archive(source, previousLevel); }

        u8 source;
        u8 previousLevel;
    };

    explicit Events(Firmware& firmware) : firmware_(firmware) {}

    /// Also silences the sound.
    void reset();
    void initialiseBlocks();
    /// In frames. A delay of 0 never ends, and a period of 0 fires once.
    void startTimer(unsigned timer, u16 delay, u16 period);
    /// Returns the frames that it had left.
    unsigned stopTimer(unsigned timer);
    void armBreak(bool armed);
    [[nodiscard]] u16 blockOf(unsigned source) const;

    [[nodiscard]] bool ready() const { return firmware_.kernel.syncReady(); }
    /// Gives nothing for an event of machine code, whose routine it has then called.
    std::optional<Service> begin();
    void finish(Service service);

    void serialize(Archive& archive) { archive(handlers); }

    std::array<basic::Place, sourceCount> handlers{};

private:
    Firmware& firmware_;
};

}  // namespace polybasic::locomotive
