// The part of the MediaBay that gets what is written to a medium into its store, and tells when it cannot.
#include <algorithm>
#include <utility>

#include "machines/media_bay.hpp"

namespace polybasic {

void MediaBay::save(Bay& bay) {
    if (!bay.awaitsSaving()) return;
    if (const std::optional<Image> image = bay.drive->contents()) {
        try {
            bay.file->save(*image);
        } catch (const StoreChanged& change) {
            std::unique_ptr<ImageStore> other = bay.file->beside();
            if (!other) throw;
            other->save(*image);
            notices_.push_back(fmt::format("warning: {}; the machine's {} is kept in {} from now on", change.what(),
                                           bay.slot.name, other->path()));
            bay.file = std::move(other);
        }
    }
    bay.savedWrites = bay.drive->writeCount();
    bay.unsavedInState = false;
}

void MediaBay::flush() {
    // One file that cannot be written must not cost the others their changes.
    std::string failures;
    for (Bay& bay : bays_) {
        try {
            save(bay);
        } catch (const InputError& error) {
            failures += (failures.empty() ? "" : "\n") + std::string(error.what());
        }
    }
    if (!failures.empty()) throw InputError(failures);
}

void MediaBay::saveNow() {
    noteLostWrites();
    for (Bay& bay : bays_) bay.toldOfLostWrites = false;
    if (failure_.empty() || writeCount() != writesAtFailure_) tryFlush();
}

bool MediaBay::refresh() {
    bool changed = false;
    for (Bay& bay : bays_) {
        if (!bay.file || bay.unsaved()) continue;
        try {
            std::optional<Image> image = bay.file->takeOutsideChanges();
            if (!image) continue;
            bay.drive->insert({std::move(*image), bay.extension});
            changed = true;
        } catch (const InputError& error) {
            notices_.push_back(fmt::format("warning: {}", error.what()));
        }
    }
    return changed;
}

void MediaBay::tryFlush() {
    unsavedSince_.reset();
    try {
        flush();
        if (!std::exchange(failure_, {}).empty()) notices_.emplace_back("the changes have now been saved");
    } catch (const InputError& error) {
        hasFailed_ = true;
        writesAtFailure_ = writeCount();
        if (std::exchange(failure_, error.what()) != error.what())
            notices_.push_back(failure_ + "; the changes are still in the machine, and saving will be tried again");
    }
}

void MediaBay::saveWhenDue(double wallSeconds) {
    // A medium that is being written may be half way through a file, so a quiet spell is waited for, but not for long.
    constexpr double quietSeconds = 0.15, longestWaitSeconds = 0.6, retrySeconds = 2, reminderSeconds = 10;
    if (noteLostWrites()) lostWriteAt_ = wallSeconds;
    for (Bay& bay : bays_) bay.toldOfLostWrites = bay.toldOfLostWrites && wallSeconds < lostWriteAt_ + reminderSeconds;
    if (std::ranges::none_of(bays_, &Bay::awaitsSaving)) return unsavedSince_.reset();

    if (std::exchange(writesSeen_, writeCount()) != writeCount()) writtenAt_ = wallSeconds;
    const double waited = wallSeconds - unsavedSince_.value_or(wallSeconds);
    if (!unsavedSince_) unsavedSince_ = wallSeconds;
    if (failure_.empty() ? wallSeconds - writtenAt_ >= quietSeconds || waited >= longestWaitSeconds
                         : waited >= retrySeconds)
        tryFlush();
}

bool MediaBay::noteLostWrites() {
    bool any = false;
    for (Bay& bay : bays_) {
        if (bay.drive == nullptr) continue;
        const u64 lost = bay.drive->lostWriteCount();
        if (std::exchange(bay.lostWrites, lost) == lost) continue;
        any = true;
        if (std::exchange(bay.toldOfLostWrites, true)) continue;
        const std::string name = bay.file ? bay.file->path() : "the " + bay.slot.name;
        notices_.push_back(fmt::format("warning: {} {}, so what the machine writes to it is not kept", name,
                                       bay.writeProtected ? "is read-only"
                                       : bay.filled       ? "can take no more"
                                                          : "is not in"));
    }
    return any;
}

std::vector<std::string> MediaBay::takeNotices() {
    noteLostWrites();
    for (const Bay& bay : bays_) {
        if (!bay.file) continue;
        for (const std::string& remark : bay.file->takeRemarks()) notices_.push_back("warning: " + remark);
    }
    return std::exchange(notices_, {});
}

}  // namespace polybasic
