#pragma once

#include "core/bus/device.hpp"
#include "core/media/drive.hpp"
#include "core/media/floppy_disk.hpp"

namespace polybasic {

/// A floppy drive at 300 turns a minute, which takes `.dsk` images. A blank medium is an unformatted disk.
///
/// Pins: `motor` in.
/// Inaccuracies: it is up to speed at once, and has as many tracks and sides as the disk in it needs.
class FloppyDrive final : public Device, public Drive {
public:
    using Device::Device;

    void insert(const Medium& medium) override;
    void eject() override { disk_.reset(); }
    [[nodiscard]] std::optional<Image> contents() const override;

    /// Null if the drive is empty. Whoever changes the disk calls `noteWrite`.
    FloppyDisk* disk() { return disk_ ? &*disk_ : nullptr; }
    void noteWrite() { countWrite(); }
    [[nodiscard]] bool writeProtected() const { return writeProtected_; }
    [[nodiscard]] bool ready() const { return disk_ && motor_.value() != 0; }

    [[nodiscard]] unsigned cylinder() const { return cylinder_; }
    /// Negative is towards track 0. The head stops at either end of its travel.
    void stepBy(int steps);

    void reset() override {}
    void serialize(Archive& archive) override;
    [[nodiscard]] std::vector<RegisterValue> registers() const override;

private:
    std::optional<FloppyDisk> disk_;
    bool writeProtected_ = false;
    u8 cylinder_ = 0;
    InputPins motor_{*this, "motor", 1, 0};
};

}  // namespace polybasic
