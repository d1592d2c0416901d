// The members of MediaBay and UserFile that take a path of the host. Each has a counterpart that takes bytes.
#include "machines/files/user_file.hpp"
#include "machines/host/host_folder.hpp"
#include "machines/host/image_file.hpp"
#include "machines/media_bay.hpp"

namespace polybasic {

void MediaBay::attach(std::string_view slot, const std::string& path) {
    const Bay& bay = bayNamed(slot);
    if (bay.folderDrive != nullptr) return attachFolder(slot, std::make_unique<HostFolder>(path), path);
    if (bay.file && bay.file->isAt(path)) return;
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
