#pragma once

#include "core/media/volume_format.hpp"

namespace polybasic::tiny {

/// A TinyBasRV's EEPROM: up to 16 programs of 4096 bytes, with no directory. A file's name is its number.
class DiskFormat final : public VolumeFormat {
public:
    [[nodiscard]] std::string_view name() const override { return "tinybasrv-eeprom"; }
    [[nodiscard]] bool storesData() const override { return false; }
    [[nodiscard]] bool recognises(const Image& image) const override;
    /// The variants are the chips: 24c32, 24c64, 24c128, 24c256 and 24c512, also spelled with "lc".
    [[nodiscard]] Image blank(std::string_view variant, std::string_view extension) const override;

    [[nodiscard]] std::vector<FileEntry> list(const Image& image) const override;
    [[nodiscard]] Bytes get(const Image& image, std::string_view name) const override;
    /// The number that the host's file is named, or else that of the first empty file.
    [[nodiscard]] std::string nameFor(std::string_view hostName, const Image& image) const override;
    void put(Image& image, std::string_view name, ByteView contents) const override;
    void remove(Image& image, std::string_view name) const override;
};

}  // namespace polybasic::tiny
