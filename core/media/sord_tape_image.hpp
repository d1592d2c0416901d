#pragma once

#include "core/media/sord_tape.hpp"
#include "core/media/volume_format.hpp"

namespace polybasic {

/// The blocks of a .cas, .m5 or WAV image; none if it is empty. Throws an InputError for anything else.
SordTape readSordImage(const Image& image);
/// The image with more blocks at its end. A recording keeps its sound, decoded or not, as one 16-bit channel.
Image appendToSordImage(const Image& image, std::span<const SordBlock> blocks);

/// Sord M5 tapes. A data file comes out and goes in as its bytes, and any other as a .cas file of its own.
class SordTapeFormat final : public VolumeFormat {
public:
    [[nodiscard]] std::string_view name() const override { return "m5-tape"; }
    [[nodiscard]] std::vector<std::string_view> extensions() const override { return {"cas", "wav"}; }
    [[nodiscard]] bool recognises(const Image& image) const override;
    [[nodiscard]] Image blank(std::string_view variant, std::string_view extension) const override;
    [[nodiscard]] std::vector<FileEntry> list(const Image& image) const override;
    [[nodiscard]] Bytes get(const Image& image, std::string_view name) const override;
    void put(Image& image, std::string_view name, ByteView contents) const override;
    void putCode(Image& image, std::string_view name, const CodeFile& code) const override;
    void remove(Image& image, std::string_view name) const override;
};

}  // namespace polybasic
