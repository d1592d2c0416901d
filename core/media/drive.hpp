#pragma once

#include <memory>
#include <optional>
#include <string>

#include "core/media/image.hpp"

namespace polybasic {

/// A medium as a file holds it.
struct Medium {
    Image image;
    /// The file's extension in lower case, such as "wav". It chooses the format in which an empty image is written.
    std::string extension;
    bool writeProtected = false;
};

/// A device that takes a disk, card, tape or memory chip. Each drive is a device of its own.
class Drive {
public:
    virtual ~Drive() = default;

    /// An image of size 0 is a blank medium. Throws an InputError, and changes nothing, if the image cannot be used.
    virtual void insert(const Medium& medium) = 0;
    virtual void eject() = 0;
    /// The medium as it is now, in the format that it came in. Nothing if the drive is empty.
    [[nodiscard]] virtual std::optional<Image> contents() const = 0;

    /// Grows with every write by the machine.
    [[nodiscard]] u64 writeCount() const { return writeCount_; }
    /// Grows with every write that was dropped without the machine being able to tell: the medium is write-protected
    /// or full.
    [[nodiscard]] u64 lostWriteCount() const { return lostWriteCount_; }

protected:
    void countWrite() { ++writeCount_; }
    void countLostWrite() { ++lostWriteCount_; }

private:
    u64 writeCount_ = 0;
    u64 lostWriteCount_ = 0;
};

/// Flat storage for named files. A name is never a path, and every failure is an InputError.
class FileFolder {
public:
    virtual ~FileFolder() = default;

    [[nodiscard]] virtual std::vector<std::string> names() const = 0;
    [[nodiscard]] virtual std::optional<Bytes> read(const std::string& name) const = 0;
    virtual void write(const std::string& name, ByteView contents) = 0;
    virtual void remove(const std::string& name) = 0;
};

/// A device whose medium is a folder.
class FolderDrive {
public:
    virtual ~FolderDrive() = default;
    /// Null takes the folder away.
    virtual void attach(std::unique_ptr<FileFolder> folder) = 0;
};

}  // namespace polybasic
