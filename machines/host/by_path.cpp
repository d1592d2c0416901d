// The members of MediaBay and UserFile that take a path of the host. Each has a counterpart that takes bytes.
#include <filesystem>

#include "machines/files/user_file.hpp"
#include "machines/folder_disk.hpp"
#include "machines/host/host_folder.hpp"
#include "machines/host/image_file.hpp"
#include "machines/media_bay.hpp"

namespace polybasic {
namespace {

std::string stampOfFolder(const std::string& path) {
    std::string stamp;
    std::error_code error, ignored;
    for (std::filesystem::directory_iterator at(path, error), end; !error && at != end; at.increment(error)) {
        stamp += fmt::format("{}/{}/{}/", at->path().filename().string(), at->file_size(ignored),
                             at->last_write_time(ignored).time_since_epoch().count());
    }
    return stamp;
}

}  // namespace

void MediaBay::attach(std::string_view slot, const std::string& path) {
    const Bay& bay = bayNamed(slot);
    if (bay.folderDrive != nullptr) return attachFolder(slot, std::make_unique<HostFolder>(path), path);
    if (bay.file && bay.file->isAt(path)) return;
    if (const VolumeFormat* format = bay.slot.format;
        isFolder(path) && format != nullptr && format->storesData() && !bay.slot.isTape()) {
        auto disk = std::make_unique<FolderDisk>(std::make_unique<HostFolder>(path), path, *format, language_,
                                                 [path] { return stampOfFolder(path); });
        Medium files{disk->takeOutsideChanges().value_or(Image())};
        return attachStore(slot, std::move(files), std::move(disk));
    }
    auto file = std::make_unique<ImageFile>(path);
    const auto fitsSlot = [format = bay.slot.format](const std::string& name, const Image& image) {
        return format != nullptr && format->recognises(image) ? 2 : suitsUnlessDocument(name, image);
    };
    Medium medium{file->exists() ? file->load(fitsSlot) : Image(), fileExtension(path)};
    attachStore(slot, std::move(medium), std::move(file));
}

void MediaBay::saveAs(std::string_view slot, const std::string& path) {
    Bay& bay = bayWithImage(slot);
    if (bay.file && bay.file->isAt(path)) return save(bay);
    auto file = std::make_unique<ImageFile>(path);
    file->save(contents(slot));
    bay.file = std::move(file);
    bay.savedWrites = bay.drive->writeCount();
    bay.unsavedInState = false;
    failure_.clear();
}

UserFile::UserFile(const std::string& path) : path_(path) {
    UnpackedFile file = readUnpacked(path);
    image_ = std::move(file.image);
    wasPacked_ = file.wasPacked;
}

}  // namespace polybasic
