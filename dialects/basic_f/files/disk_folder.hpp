#pragma once

#include <map>

#include "core/io/folder_slot.hpp"
#include "dialects/basic_f/files/open_file.hpp"

namespace polybasic::basic_f {

/// The FD-5's two disks, kept in a folder of the host.
///
/// The file NAME is `NAME.BF`, `.DT`, `.CM` or `.VM` there, with `drive1.` before it on the second disk and `%XX` for
/// any character but a letter, a digit, `-` and `_`. Data is stored as it is, and the others as .cas files. Attributes
/// are listed in `FD5-attributes.txt`. No other file is ever seen. A failure of the host is Err 107.
class DiskFolder {
public:
    static constexpr u8 driveCount = 2;
    static constexpr std::size_t mostFiles = 108;
    static constexpr std::size_t capacity = std::size_t{160} * 1024;
    /// R forbids reading, W writing and P erasing. A is only kept.
    static constexpr std::string_view attributeLetters = "APRW";

    struct Entry {
        [[nodiscard]] std::string hostName() const;
        [[nodiscard]] bool has(char attribute) const { return attributes.find(attribute) != std::string::npos; }

        u8 drive = 0;
        std::string name;
        std::string extension;
        std::string attributes;
    };

    explicit DiskFolder(const FolderSlot* slot) : slot_(slot) {}

    [[nodiscard]] bool attached() const { return slot_ != nullptr && slot_->folder() != nullptr; }
    /// Err 131 for a drive that is not there.
    [[nodiscard]] std::vector<Entry> entries(u8 drive) const;
    [[nodiscard]] std::optional<Entry> find(u8 drive, std::string_view name) const;
    /// Err 170 if there is none.
    [[nodiscard]] Entry need(u8 drive, std::string_view name) const;
    [[nodiscard]] std::size_t sizeOf(const Entry& entry) const { return bytesOf(entry).size(); }
    /// What all the drive's files but this one take.
    [[nodiscard]] std::size_t bytesUsed(u8 drive, std::string_view except = {}) const;

    [[nodiscard]] SordFile load(const Entry& entry) const;
    /// Err 154 or 155 if there is no room.
    void store(u8 drive, const SordFile& file);
    void remove(const Entry& entry);
    void rename(const Entry& entry, const std::string& name);
    void setAttributes(const Entry& entry, std::string_view letters);

private:
    [[nodiscard]] FileFolder& folder() const;
    [[nodiscard]] Bytes bytesOf(const Entry& entry) const;
    [[nodiscard]] std::map<std::string, std::string> readAttributes() const;

    const FolderSlot* slot_;
};

}  // namespace polybasic::basic_f
