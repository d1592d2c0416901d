#pragma once

#include <string>

#include "core/media/image.hpp"
#include "machines/files/file_name.hpp"

namespace polybasic {

// Access to the host's files. Every failure is an InputError that names the file and the cause.

/// In place of a path: standard input for reading, and standard output for writing.
inline constexpr std::string_view standardStream = "-";

/// Owns an open file descriptor.
class Descriptor {
public:
    explicit Descriptor(int number = -1) : number_(number) {}
    Descriptor(Descriptor&& other) noexcept;
    Descriptor& operator=(Descriptor&& other) noexcept;
    ~Descriptor();

    [[nodiscard]] int number() const { return number_; }
    [[nodiscard]] bool isOpen() const { return number_ >= 0; }

private:
    int number_;
};

/// Names the last system call's error.
[[noreturn]] void refuseFile(std::string_view action, const std::string& path);

Bytes readFile(const std::string& path, std::size_t limit);
/// Skips holes, and keeps no blocks of zeros.
Image readImage(const std::string& path);

/// The archive, if the path has the form ARCHIVE:MEMBER and names no file itself; else the path.
std::string fileHolding(const std::string& path);

bool fileExists(const std::string& path);
bool isFolder(const std::string& path);
bool isSameFile(const std::string& first, const std::string& second);
void createFolders(const std::string& path);

/// polybasic's own folders under the XDG base directories. They may not exist yet.
std::string dataFolder();
std::string configFolder();

}  // namespace polybasic
