#pragma once

#include <string_view>
#include <vector>

#include "core/bus/inspection.hpp"
#include "core/bus/pins.hpp"
#include "core/bus/scheduler.hpp"

namespace polybasic {

class Archive;

/// A chip, or anything else that sits on a board. Devices meet only through ports, pins and the scheduler.
///
/// Further roles are interfaces that a device also inherits: InterruptSource, VideoSource, SoundSource, Keyboard,
/// Drive and ByteStream. The board finds them by type.
class Device {
public:
    explicit Device(Scheduler& scheduler);
    Device(const Device&) = delete;
    Device& operator=(const Device&) = delete;
    virtual ~Device();

    /// The power-on state, at the present time. Media stay inserted.
    virtual void reset() = 0;
    /// The device's own fields. Its alarm and output levels are saved for it; inserted media by the machine.
    virtual void serialize(Archive& archive) = 0;
    /// Called once the whole board has been loaded, to rebuild what is derived from other devices' pins.
    virtual void afterLoad() {}

    /// Port access. The profile's port rules turn an address into a register number.
    virtual u8 read(unsigned /*reg*/) { return 0xFF; }
    virtual void write(unsigned /*reg*/, u8 /*value*/) {}

    /// Brings the state up to `now()`. While an alarm is served, `now()` may lie slightly before a time already seen.
    virtual void catchUp() {}
    /// The time given to `wakeAt` has come.
    virtual void onAlarm() { catchUp(); }

    [[nodiscard]] virtual std::vector<RegisterValue> registers() const { return {}; }
    virtual std::vector<MemorySpace> memorySpaces() { return {}; }
    virtual std::vector<Control> controls() { return {}; }
    /// Null when nobody watches.
    virtual void observeAccesses(AccessObserver* /*observer*/) {}

    [[nodiscard]] const std::vector<InputPins*>& inputs() const { return inputs_; }
    [[nodiscard]] const std::vector<OutputPins*>& outputs() const { return outputs_; }
    /// Null if there are no such pins.
    [[nodiscard]] InputPins* input(std::string_view name) const;
    [[nodiscard]] OutputPins* output(std::string_view name) const;

    [[nodiscard]] Cycles alarm() const { return alarm_; }
    /// Replaces the device's one alarm; `never` cancels it.
    void wakeAt(Cycles time) {
        alarm_ = time;
        if (time < scheduler_.deadline) scheduler_.deadline = time;
    }

    /// `serialize`, with the alarm and the output levels.
    void serializeWhole(Archive& archive);

protected:
    [[nodiscard]] Cycles now() const { return scheduler_.now; }
    [[nodiscard]] Scheduler& scheduler() const { return scheduler_; }

private:
    friend class InputPins;
    friend class OutputPins;

    Scheduler& scheduler_;
    Cycles alarm_ = never;
    std::vector<InputPins*> inputs_;
    std::vector<OutputPins*> outputs_;
};

}  // namespace polybasic
