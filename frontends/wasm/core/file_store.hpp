#pragma once

#include <map>

#include "frontends/wasm/core/outside.hpp"
#include "machines/machine.hpp"

namespace polybasic::wasm {

/// Files cross to and from JavaScript as states hold them, without their blocks of zeros: a card has 256 MB.
Bytes packedImage(Image image);
Image unpackedImage(ByteView packed);

/// The files that the outside has handed in, by any name. It is told of each that is written.
class FileStore {
public:
    explicit FileStore(const Outside& outside) : outside_(outside) {}

    void put(const std::string& path, Image image) { files_[path] = std::move(image); }
    void forget(const std::string& path) { files_.erase(path); }
    /// Throws an InputError if it has not been handed in, and notes that it is wanted.
    const Image& read(const std::string& path);
    void write(const std::string& path, Image image);
    /// The last file that could not be read, once.
    std::optional<std::string> takeWanted() { return std::exchange(wanted_, std::nullopt); }

    /// The file keeps the medium's changes. An empty one is a blank medium. For a slot that takes a folder, the file
    /// holds all of the folder's.
    void attach(MediaBay& media, const std::string& slot, const std::string& path);
    std::map<std::string, Bytes> readFolder(const std::string& path);
    void writeFolder(const std::string& path, const std::map<std::string, Bytes>& files);

    std::vector<RomLibrary::File> roms;

private:
    const Outside& outside_;
    std::map<std::string, Image> files_;
    std::optional<std::string> wanted_;
};

/// Throws an InputError if the machine has no such slot.
MediaBay::Status statusOf(const MediaBay& media, std::string_view slot);

}  // namespace polybasic::wasm
