#include "machines/host/host_folder.hpp"

#include <algorithm>
#include <filesystem>

#include "core/base/error.hpp"
#include "machines/host/output_file.hpp"
#include "machines/limits.hpp"

namespace polybasic {
namespace {

std::filesystem::file_type typeWithoutFollowing(const std::filesystem::path& path) {
    std::error_code ignored;
    return std::filesystem::symlink_status(path, ignored).type();
}

}  // namespace

HostFolder::HostFolder(std::string path) : path_(std::move(path)) {
    if (fileExists(path_) && !isFolder(path_)) refuse("{} is not a folder, and this drive takes one", path_);
    createFolders(path_);
}

std::string HostFolder::pathOf(const std::string& name) const {
    if (name.empty() || name.starts_with('.') || name.find_first_of(std::string_view("/\0", 2)) != std::string::npos) {
        refuse("'{}' cannot be the name of a file in {}", name, path_);
    }
    std::string path = path_ + "/" + name;
    const auto type = typeWithoutFollowing(path);
    if (type != std::filesystem::file_type::regular && type != std::filesystem::file_type::not_found) {
        refuse("{} is not a plain file", path);
    }
    return path;
}

std::vector<std::string> HostFolder::names() const {
    std::vector<std::string> found;
    std::error_code error;
    for (const auto& entry : std::filesystem::directory_iterator(path_, error)) {
        std::string name = entry.path().filename();
        const bool plain = typeWithoutFollowing(entry.path()) == std::filesystem::file_type::regular;
        if (plain && !name.starts_with('.')) found.push_back(std::move(name));
    }
    if (error) refuse("cannot read the folder {}: {}", path_, error.message());
    std::ranges::sort(found);
    return found;
}

std::optional<Bytes> HostFolder::read(const std::string& name) const {
    const std::string path = pathOf(name);
    if (!fileExists(path)) return std::nullopt;
    return readFile(path, limits::folderFileBytes);
}

void HostFolder::write(const std::string& name, ByteView contents) { writeFile(pathOf(name), contents); }

void HostFolder::remove(const std::string& name) {
    const std::string path = pathOf(name);
    if (isReadOnly(path)) refuse("cannot remove {}: it is read-only", path);
    if (std::remove(path.c_str()) != 0) refuseFile("remove", path);
}

}  // namespace polybasic
