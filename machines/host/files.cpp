#include "machines/host/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdlib>
#include <cstring>
#include <filesystem>

#include "core/base/error.hpp"
#include "machines/limits.hpp"

namespace polybasic {
namespace {

constexpr std::size_t readChunk = 0x10000;

struct OpenedFile {
    Descriptor descriptor;
    u64 size = 0;
    bool isRegular = false;
};

OpenedFile openForReading(const std::string& path, std::size_t limit) {
    if (path == standardStream) return {Descriptor(::dup(STDIN_FILENO))};
    Descriptor descriptor(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
    struct stat status {};
    if (!descriptor.isOpen() || ::fstat(descriptor.number(), &status) != 0) refuseFile("read", path);
    if (S_ISDIR(status.st_mode)) refuse("cannot read {}: it is a folder", path);
    const auto size = static_cast<u64>(status.st_size);
    if (size > limit) refuse("{} is too large: it has {} bytes, and the limit is {}", path, size, limit);
    return {std::move(descriptor), size, S_ISREG(status.st_mode)};
}

Bytes readToEnd(const Descriptor& file, const std::string& path, std::size_t limit) {
    Bytes bytes;
    for (std::size_t filled = 0;;) {
        bytes.resize(filled + readChunk);
        const ssize_t count = ::read(file.number(), &bytes[filled], readChunk);
        if (count < 0) refuseFile("read", path);
        filled += count;
        bytes.resize(filled);
        if (count == 0) return bytes;
        if (filled > limit) refuse("{} is too large: the limit is {} bytes", path, limit);
    }
}

std::string xdgFolder(const char* variable, std::string_view underHome) {
    const char* chosen = std::getenv(variable);
    if (chosen != nullptr && chosen[0] == '/') return fmt::format("{}/polybasic", chosen);
    const char* home = std::getenv("HOME");
    return fmt::format("{}/{}/polybasic", home != nullptr ? home : "/nonexistent", underHome);
}

}  // namespace

Descriptor::Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}

Descriptor& Descriptor::operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
}

Descriptor::~Descriptor() {
    if (isOpen()) ::close(number_);
}

void refuseFile(std::string_view action, const std::string& path) {
    refuse("cannot {} {}: {}", action, path, std::strerror(errno));
}

Bytes readFile(const std::string& path, std::size_t limit) {
    return readToEnd(openForReading(path, limit).descriptor, path, limit);
}

Image readImage(const std::string& path) {
    const OpenedFile file = openForReading(path, limits::imageBytes);
    if (!file.isRegular)
        return Image(
            readToEnd(file.descriptor, path, path == standardStream ? limits::pipedImageBytes : limits::listingBytes));

    Image image(file.size);
    Bytes chunk(readChunk);
    for (off_t offset = 0; static_cast<u64>(offset) < file.size;) {
        const off_t data = ::lseek(file.descriptor.number(), offset, SEEK_DATA);
        if (data < 0 && errno == ENXIO) break;
        offset = std::max(offset, data);
        const ssize_t count = ::pread(file.descriptor.number(), chunk.data(), chunk.size(), offset);
        if (count < 0) refuseFile("read", path);
        if (count == 0) break;
        image.write(offset, ByteView(chunk).first(count));
        if (image.blocks().size() * Image::blockSize > limits::imageDataBytes) {
            refuse("{} is too large: the limit is {} bytes other than zeros", path, limits::imageDataBytes);
        }
        offset += count;
    }
    return image;
}

std::string fileHolding(const std::string& path) {
    if (fileExists(path)) return path;
    for (std::size_t colon = path.find(':'); colon != std::string::npos; colon = path.find(':', colon + 1)) {
        std::string holder = path.substr(0, colon);
        if (fileExtension(holder) == "zip" && fileExists(holder)) return holder;
    }
    return path;
}

bool fileExists(const std::string& path) { return ::access(path.c_str(), F_OK) == 0; }

bool isFolder(const std::string& path) {
    std::error_code ignored;
    return std::filesystem::is_directory(path, ignored);
}

bool isSameFile(const std::string& first, const std::string& second) {
    if (first.empty() || second.empty()) return false;
    std::error_code ignored;
    const std::string holder = fileHolding(first);
    return std::filesystem::is_regular_file(holder, ignored) &&
           std::filesystem::equivalent(holder, fileHolding(second), ignored);
}

void createFolders(const std::string& path) {
    std::error_code error;
    std::filesystem::create_directories(path, error);
    if (error) refuse("cannot create the folder {}: {}", path, error.message());
}

std::string dataFolder() { return xdgFolder("XDG_DATA_HOME", ".local/share"); }

std::string configFolder() { return xdgFolder("XDG_CONFIG_HOME", ".config"); }

}  // namespace polybasic
