#include "core/media/memory_folder.hpp"

#include "core/base/error.hpp"

namespace polybasic {

std::vector<std::string> MemoryFolder::names() const {
    std::vector<std::string> all;
    for (const auto& file : *files_) all.push_back(file.first);
    return all;
}

std::optional<Bytes> MemoryFolder::read(const std::string& name) const {
    const auto found = files_->find(name);
    if (found == files_->end()) return std::nullopt;
    return found->second;
}

void MemoryFolder::write(const std::string& name, ByteView contents) {
    (*files_)[name] = Bytes(contents.begin(), contents.end());
}

void MemoryFolder::remove(const std::string& name) {
    if (files_->erase(name) == 0) refuse("cannot remove {}: there is no such file", name);
}

}  // namespace polybasic
