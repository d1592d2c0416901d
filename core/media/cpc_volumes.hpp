#pragma once

#include "core/media/volume_format.hpp"

namespace polybasic {

/// AMSDOS discs. Variants: "data", "system" (with empty system tracks) and "ibm". Files keep their headers.
class AmsdosVolume final : public VolumeFormat {
public:
    [[nodiscard]] std::string_view name() const override { return "amsdos-disc"; }
    [[nodiscard]] std::vector<std::string_view> extensions() const override { return {"dsk"}; }
    [[nodiscard]] bool storesListings() const override { return true; }
    [[nodiscard]] bool recognises(const Image& image) const override;
    [[nodiscard]] Image blank(std::string_view variant, std::string_view extension) const override;
    [[nodiscard]] std::vector<FileEntry> list(const Image& image) const override;
    [[nodiscard]] Bytes get(const Image& image, std::string_view name) const override;
    void put(Image& image, std::string_view name, ByteView contents) const override;
    void putCode(Image& image, std::string_view name, const CodeFile& code) const override;
    void remove(Image& image, std::string_view name) const override;
};

/// The files that the CPC's firmware can read on a tape. They come and go as they would be on a disc.
class CpcTapeVolume final : public VolumeFormat {
public:
    [[nodiscard]] std::string_view name() const override { return "cpc-tape"; }
    [[nodiscard]] std::vector<std::string_view> extensions() const override { return {"cdt", "tap", "wav"}; }
    [[nodiscard]] bool storesListings() const override { return true; }
    [[nodiscard]] bool recognises(const Image& image) const override;
    [[nodiscard]] Image blank(std::string_view variant, std::string_view extension) const override;
    [[nodiscard]] std::vector<FileEntry> list(const Image& image) const override;
    [[nodiscard]] Bytes get(const Image& image, std::string_view name) const override;
    void put(Image& image, std::string_view name, ByteView contents) const override;
    void putCode(Image& image, std::string_view name, const CodeFile& code) const override;
    void remove(Image& image, std::string_view name) const override;
};

/// A binary file with its header. A header that the bytes have already is replaced.
Bytes amsdosFileOf(std::string_view name, const CodeFile& code);

}  // namespace polybasic
