#pragma once

#include "core/media/drive.hpp"

namespace polybasic {

/// The plain files directly inside one folder of the host. Links, sub-folders and hidden files are out of reach.
class HostFolder final : public FileFolder {
public:
    /// Creates the folder if need be.
    explicit HostFolder(std::string path);

    [[nodiscard]] std::vector<std::string> names() const override;
    [[nodiscard]] std::optional<Bytes> read(const std::string& name) const override;
    void write(const std::string& name, ByteView contents) override;
    void remove(const std::string& name) override;

private:
    [[nodiscard]] std::string pathOf(const std::string& name) const;

    std::string path_;
};

}  // namespace polybasic
