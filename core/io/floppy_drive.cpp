#include "core/io/floppy_drive.hpp"

#include <algorithm>

#include "core/base/archive.hpp"

namespace polybasic {

void FloppyDrive::insert(const Medium& medium) {
    const Bytes file = medium.image.toBytes(FloppyDisk::maximumFileSize);
    disk_ = file.empty() ? FloppyDisk() : FloppyDisk::fromDsk(file);
    writeProtected_ = medium.writeProtected;
    tellReady();
}

void FloppyDrive::eject() {
    disk_.reset();
    tellReady();
}

std::optional<Image> FloppyDrive::contents() const {
    if (!disk_) return std::nullopt;
    return Image(disk_->toDsk());
}

void FloppyDrive::stepBy(int steps) {
    constexpr int lastCylinder = 84;
    cylinder_ = low8(std::clamp(cylinder_ + steps, 0, lastCylinder));
}

void FloppyDrive::serialize(Archive& archive) { archive(cylinder_); }

std::vector<RegisterValue> FloppyDrive::registers() const {
    const char* state = !disk_ ? "empty" : writeProtected_ ? "write-protected" : "";
    return {{"track", cylinder_}, {"motor", motor_.value(), 1}, {"ready", ready() ? 1U : 0U, 1, state}};
}

}  // namespace polybasic
