#include "frontends/wasm/core/file_store.hpp"

#include "core/base/archive.hpp"
#include "core/media/memory_folder.hpp"
#include "machines/files/file_name.hpp"
#include "machines/limits.hpp"

namespace polybasic::wasm {
namespace {

class StoredImage final : public ImageStore {
public:
    StoredImage(FileStore& store, std::string path) : store_(store), path_(std::move(path)) {}

    [[nodiscard]] const std::string& path() const override { return path_; }
    [[nodiscard]] bool readOnly() const override { return false; }
    void save(const Image& image) override { store_.write(path_, image); }

private:
    FileStore& store_;
    std::string path_;
};

class StoredFolder final : public FileFolder {
public:
    StoredFolder(FileStore& store, std::string path) : store_(store), path_(std::move(path)) {}

    [[nodiscard]] std::vector<std::string> names() const override { return folder_.names(); }
    [[nodiscard]] std::optional<Bytes> read(const std::string& name) const override { return folder_.read(name); }
    void write(const std::string& name, ByteView contents) override {
        folder_.write(name, contents);
        store_.writeFolder(path_, *files_);
    }
    void remove(const std::string& name) override {
        folder_.remove(name);
        store_.writeFolder(path_, *files_);
    }

private:
    FileStore& store_;
    std::string path_;
    std::shared_ptr<MemoryFolder::Files> files_ = std::make_shared<MemoryFolder::Files>(store_.readFolder(path_));
    MemoryFolder folder_{files_};
};

struct FolderEntry {
    void serialize(Archive& archive) { archive(name, contents); }

    std::string name;
    Bytes contents;
};

}  // namespace

Bytes packedImage(Image image) {
    Archive archive;
    archive(image);
    return archive.saved();
}

Image unpackedImage(ByteView packed) {
    Image image;
    Archive archive(packed);
    archive(image);
    return image;
}

const Image& FileStore::read(const std::string& path) {
    const auto found = files_.find(path);
    if (found != files_.end()) return found->second;
    wanted_ = path;
    refuse("cannot read {}: there is no such file", path);
}

void FileStore::write(const std::string& path, Image image) {
    outside_.tell("written", {{"path", path}}, packedImage(image));
    put(path, std::move(image));
}

void FileStore::attach(MediaBay& media, const std::string& slot, const std::string& path) {
    if (statusOf(media, slot).takesFolder)
        return media.attachFolder(slot, std::make_unique<StoredFolder>(*this, path), path);
    media.attachStore(slot, {read(path), fileExtension(path)}, std::make_unique<StoredImage>(*this, path));
}

std::map<std::string, Bytes> FileStore::readFolder(const std::string& path) {
    const Bytes bytes = read(path).toBytes(limits::imageDataBytes);
    std::vector<FolderEntry> entries;
    Archive archive(bytes);
    if (!bytes.empty()) archive(entries);
    std::map<std::string, Bytes> files;
    for (FolderEntry& entry : entries) files[entry.name] = std::move(entry.contents);
    return files;
}

void FileStore::writeFolder(const std::string& path, const std::map<std::string, Bytes>& files) {
    std::vector<FolderEntry> entries;
    entries.reserve(files.size());
    for (const auto& [name, contents] : files) entries.push_back({name, contents});
    Archive archive;
    archive(entries);
    write(path, Image(archive.saved()));
}

MediaBay::Status statusOf(const MediaBay& media, std::string_view slot) {
    for (MediaBay::Status& status : media.statuses()) {
        if (status.slot.name == slot) return std::move(status);
    }
    refuse("the machine has no slot for a {}", slot);
}

}  // namespace polybasic::wasm
