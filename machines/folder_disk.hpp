#pragma once

#include <functional>
#include <map>
#include <utility>

#include "core/media/drive.hpp"
#include "dialects/engine/language.hpp"
#include "machines/image_store.hpp"

namespace polybasic {

/// Keeps a disk's files as the plain files of a folder, in both directions.
///
/// A listing named `.bas` is a program on the disk, and a program that the machine saves is a listing in the folder.
/// Nothing in the folder is lost: a file that the machine erases gets the ending `.erased`, and one that was changed
/// on both sides is kept with the ending `.outside`. Neither is on the disk.
class FolderDisk final : public ImageStore {
public:
    /// Changes whenever a file of the folder does, so that they need not be read to see. May be null.
    using Stamp = std::function<std::string()>;

    FolderDisk(std::unique_ptr<FileFolder> folder, std::string path, const VolumeFormat& format,
               const Language* language, Stamp stamp = nullptr);

    [[nodiscard]] const std::string& path() const override { return path_; }
    [[nodiscard]] bool readOnly() const override { return false; }
    void save(const Image& image) override;
    std::optional<Image> takeOutsideChanges() override;
    std::vector<std::string> takeRemarks() override { return std::exchange(remarks_, {}); }

private:
    /// A file as both sides last had it.
    struct Pair {
        Bytes inFolder;
        /// Empty if it could not be put on the disk.
        std::string diskName;
        Bytes onDisk;
    };

    void putOnDisk(const std::string& name, Pair& pair);
    void putInFolder(const FileEntry& entry, const Bytes& contents, const std::map<std::string, Pair>& before);
    [[nodiscard]] std::string folderNameFor(const FileEntry& entry) const;
    [[nodiscard]] bool isOnDisk(const std::string& diskName) const;
    /// Then the names of the folder's files have to tell what kind each is.
    [[nodiscard]] bool dropsExtensions() const;
    /// That of a name such as `game.c000.bin`.
    [[nodiscard]] std::optional<u16> loadAddressIn(const std::string& name) const;
    [[nodiscard]] bool isSameFile(const std::string& name, const Pair& pair, const FileEntry& entry) const;

    std::unique_ptr<FileFolder> folder_;
    std::string path_;
    const VolumeFormat& format_;
    const Language* language_;
    Stamp stamp_;
    std::optional<std::string> lastStamp_;
    Image image_;
    /// By their names in the folder.
    std::map<std::string, Pair> pairs_;
    std::vector<std::string> remarks_;
    /// The machine is writing a file that is not in the directory yet, whose blocks must not be given to another.
    /// It may never be closed, so only so many looks at the folder are put off.
    int looksToPutOff_ = 0;
};

}  // namespace polybasic
