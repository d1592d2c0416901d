#pragma once

#include <functional>

#include "core/bus/device.hpp"
#include "core/media/drive.hpp"
#include "core/media/floppy_disk.hpp"

namespace polybasic {

/// A floppy drive at 300 turns a minute, which takes `.dsk` images. A blank medium is an unformatted disk.
///
/// Pins: `motor` in.
/// With a one-sided disk it has one head, which serves for either side; formatting the second side adds that.
/// Inaccuracies: it is up to speed at once, and has as many tracks as the disk in it needs.
class FloppyDrive final : public Device, public Drive {
public:
    using Device::Device;

    void insert(const Medium& medium) override;
    void eject() override;
    [[nodiscard]] std::optional<Image> contents() const override;

    /// Null if the drive is empty. Whoever changes the disk calls `noteWrite`.
    FloppyDisk* disk() { return disk_ ? &*disk_ : nullptr; }
    void noteWrite() { countWrite(); }
    [[nodiscard]] bool writeProtected() const { return writeProtected_; }
    [[nodiscard]] bool ready() const { return disk_ && motor_.value() != 0; }
    /// Called whenever `ready` may have changed.
    void setReadyListener(std::function<void()> listener) { readyListener_ = std::move(listener); }

    [[nodiscard]] unsigned cylinder() const { return cylinder_; }
    /// Negative is towards track 0. The head stops at either end of its travel.
    void stepBy(int steps);

    void reset() override {}
    void serialize(Archive& archive) override;
    [[nodiscard]] std::vector<RegisterValue> registers() const override;

private:
    void tellReady() const {
        if (readyListener_) readyListener_();
    }

    std::function<void()> readyListener_;
    std::optional<FloppyDisk> disk_;
    bool writeProtected_ = false;
    u8 cylinder_ = 0;
    InputPins motor_{*this, "motor", 1, 0, [this](u32) { tellReady(); }};
};

}  // namespace polybasic
