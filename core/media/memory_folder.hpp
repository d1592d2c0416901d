#pragma once

#include <map>

#include "core/media/drive.hpp"

namespace polybasic {

/// A folder in memory. Its files are shared with whoever made it, who can fill it and read what the machine wrote.
class MemoryFolder final : public FileFolder {
public:
    using Files = std::map<std::string, Bytes>;

    explicit MemoryFolder(std::shared_ptr<Files> files) : files_(std::move(files)) {}

    [[nodiscard]] std::vector<std::string> names() const override;
    [[nodiscard]] std::optional<Bytes> read(const std::string& name) const override;
    void write(const std::string& name, ByteView contents) override;
    void remove(const std::string& name) override;

private:
    std::shared_ptr<Files> files_;
};

}  // namespace polybasic
