#pragma once

#include <optional>

#include "machines/host/files.hpp"
#include "machines/host/packed_file.hpp"
#include "machines/image_store.hpp"

namespace polybasic {

/// A medium's file, held for writing. While it is held, another polybasic that asks for it is refused.
/// A read-only or packed file is never written, so any number may share it. Nor is one that another program has
/// changed.
class ImageFile : public ImageStore {
public:
    /// The file need not exist yet; the first `save` then creates it.
    explicit ImageFile(std::string path);

    [[nodiscard]] const std::string& path() const override { return path_; }
    [[nodiscard]] bool isAt(const std::string& otherPath) const override { return isSameFile(path_, otherPath); }
    [[nodiscard]] bool exists() const { return readOnly_ || lock_.isOpen(); }
    [[nodiscard]] bool readOnly() const override { return readOnly_; }

    [[nodiscard]] Image load() const { return load({}); }
    /// `suitability` chooses among the files of a zip.
    [[nodiscard]] Image load(const Suitability& suitability) const;
    void save(const Image& image) override;
    [[nodiscard]] std::unique_ptr<ImageStore> beside() const override;

private:
    /// The file as it was when last read or written here.
    struct Seen {
        std::array<i64, 4> stamp{};
        u32 checksum = 0;
    };

    void requireUnchanged() const;

    mutable std::optional<Seen> seen_;
    std::string path_;
    bool readOnly_;
    Descriptor lock_;
};

}  // namespace polybasic
