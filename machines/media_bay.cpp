#include "machines/media_bay.hpp"

#include <algorithm>

#include "core/base/archive.hpp"
#include "core/media/tolerant_drive.hpp"
#include "core/media/volume_format.hpp"
#include "machines/limits.hpp"

namespace polybasic {

MediaBay::MediaBay(Board& board, const Profile& profile) : machineId_(profile.id), language_(profile.language) {
    for (const MediaSlot& slot : profile.media) {
        bays_.push_back({slot, board.find<Drive>(slot.device), board.find<FolderDrive>(slot.device)});
        if (slot.startsBlank) insertBlank(slot.name);
    }
}

MediaBay::Bay& MediaBay::bayNamed(std::string_view slot) {
    std::string known;
    for (Bay& bay : bays_) {
        if (bay.slot.name == slot) return bay;
        known += (known.empty() ? "; it has: " : ", ") + bay.slot.name;
    }
    refuse("the machine {} has no slot for a {}{}", machineId_, slot, known);
}

MediaBay::Bay& MediaBay::bayWithImage(std::string_view slot) {
    Bay& bay = bayNamed(slot);
    if (bay.drive == nullptr || !bay.filled) refuse("the slot '{}' holds no image", slot);
    return bay;
}

Medium MediaBay::blankFor(const Bay& bay, const std::string& extension) {
    return {bay.slot.format != nullptr ? bay.slot.format->blank("", extension) : Image(), extension};
}

void MediaBay::fill(Bay& bay, const Medium& medium) {
    if (bay.drive == nullptr) refuse("the slot '{}' takes a folder, not an image", bay.slot.name);
    save(bay);
    bay.drive->insert(medium);
    bay.file.reset();
    bay.extension = medium.extension;
    bay.filled = true;
    bay.writeProtected = medium.writeProtected;
    bay.toldOfLostWrites = false;
    bay.savedWrites = bay.drive->writeCount();
    bay.unsavedInState = false;
}

void MediaBay::attachStore(std::string_view slot, Medium medium, std::unique_ptr<ImageStore> store) {
    Bay& bay = bayNamed(slot);
    if (medium.image.size() == 0) medium.image = blankFor(bay, medium.extension).image;
    medium.writeProtected = medium.writeProtected || store->readOnly();
    save(bay);
    try {
        fill(bay, medium);
    } catch (const InputError& error) {
        refuse("{} cannot be used as the {} of {}: {}", store->path(), slot, machineId_, error.what());
    }
    bay.file = std::move(store);
    noteFlaw(bay);
}

void MediaBay::attachFolder(std::string_view slot, std::unique_ptr<FileFolder> folder, std::string path) {
    Bay& bay = bayNamed(slot);
    if (bay.folderDrive == nullptr) refuse("the slot '{}' takes an image, not a folder", slot);
    bay.filled = folder != nullptr;
    bay.folderDrive->attach(std::move(folder));
    bay.folder = std::move(path);
}

void MediaBay::insert(std::string_view slot, const Medium& medium) {
    Bay& bay = bayNamed(slot);
    fill(bay, medium);
    noteFlaw(bay);
}

void MediaBay::noteFlaw(const Bay& bay) {
    const auto* drive = dynamic_cast<const TolerantDrive*>(bay.drive);
    if (const auto warning = drive != nullptr ? drive->mediumWarning() : std::nullopt)
        notices_.push_back(
            fmt::format("{}: warning: {}", bay.file ? bay.file->path() : "the " + bay.slot.name, *warning));
}

void MediaBay::insertBlank(std::string_view slot) {
    Bay& bay = bayNamed(slot);
    fill(bay, blankFor(bay, ""));
}

void MediaBay::eject(std::string_view slot) {
    Bay& bay = bayNamed(slot);
    save(bay);
    if (bay.drive != nullptr) bay.drive->eject();
    if (bay.folderDrive != nullptr) bay.folderDrive->attach(nullptr);
    bay.file.reset();
    bay.folder.clear();
    bay.filled = bay.writeProtected = false;
}

Image MediaBay::contents(std::string_view slot) { return bayWithImage(slot).drive->contents().value_or(Image()); }

bool MediaBay::keepsIn(const std::string& path) const {
    return std::ranges::any_of(bays_, [&](const Bay& bay) { return bay.file && bay.file->isAt(path); });
}

std::vector<MediaBay::Status> MediaBay::statuses() const {
    std::vector<Status> all;
    for (const Bay& bay : bays_) {
        all.push_back({bay.slot, bay.folderDrive != nullptr, bay.filled, bay.file ? bay.file->path() : bay.folder,
                       bay.file && bay.file->readOnly(), bay.unsaved()});
    }
    return all;
}

u64 MediaBay::writeCount() const {
    u64 count = 0;
    for (const Bay& bay : bays_) count += bay.drive != nullptr ? bay.drive->writeCount() : 0;
    return count;
}

void MediaBay::serialize(Archive& archive) {
    for (Bay& bay : bays_) {
        if (bay.drive != nullptr) archive.section(bay.slot.name, [&] { serialize(archive, bay); });
    }
}

void MediaBay::forKeptState(const std::function<void()>& action) {
    stateIsKept_ = true;
    try {
        action();
    } catch (const InputError&) {
        stateIsKept_ = false;
        throw;
    }
    stateIsKept_ = false;
}

void MediaBay::serialize(Archive& archive, Bay& bay) {
    std::optional<Image> image =
        (bay.file && !stateIsKept_) || archive.loading() ? std::nullopt : bay.drive->contents();
    if (image && bay.file && image->blocks().size() * Image::blockSize > limits::stateBytes / 2) {
        notices_.push_back(fmt::format(
            "warning: {} is too large to go into the state; attach it again when you load that", bay.file->path()));
        image.reset();
    }
    std::string extension = bay.extension;
    bool unsaved = image && bay.unsaved();
    archive(image, extension, unsaved);
    if (!archive.loading()) return;
    if (stateIsKept_ && bay.file && image && image != bay.drive->contents()) {
        notices_.push_back(fmt::format("warning: the state holds another {} than {}, which stays in", bay.slot.name,
                                       bay.file->path()));
    } else if (stateIsKept_ && !bay.file && !image && !extension.empty()) {
        notices_.push_back(
            fmt::format("warning: the state does not hold the {} that was in; attach its file again", bay.slot.name));
    }
    if (bay.file || !image) return;
    fill(bay, {std::move(*image), extension});
    bay.unsavedInState = unsaved;
}

}  // namespace polybasic
