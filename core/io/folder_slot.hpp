#pragma once

#include "core/bus/device.hpp"
#include "core/media/drive.hpp"

namespace polybasic {

/// Holds a folder for a native dialect. It has no ports and no pins, so firmware does not see it.
class FolderSlot final : public Device, public FolderDrive {
public:
    using Device::Device;

    /// Null if none is attached.
    [[nodiscard]] FileFolder* folder() const { return folder_.get(); }
    void attach(std::unique_ptr<FileFolder> folder) override { folder_ = std::move(folder); }

    void reset() override {}
    void serialize(Archive& /*archive*/) override {}

private:
    std::unique_ptr<FileFolder> folder_;
};

}  // namespace polybasic
