#pragma once

#include "machines/host/files.hpp"
#include "machines/image_store.hpp"

namespace polybasic {

/// A medium's file, held for writing. While it is held, another polybasic that asks for it is refused.
/// A read-only file is never written, so any number may share it.
class ImageFile : public ImageStore {
public:
    /// The file need not exist yet; the first `save` then creates it.
    explicit ImageFile(std::string path);

    [[nodiscard]] const std::string& path() const override { return path_; }
    [[nodiscard]] bool isAt(const std::string& otherPath) const override { return isSameFile(path_, otherPath); }
    [[nodiscard]] bool exists() const { return readOnly_ || lock_.isOpen(); }
    [[nodiscard]] bool readOnly() const override { return readOnly_; }

    [[nodiscard]] Image load() const { return readImage(path_); }
    void save(const Image& image) override;

private:
    std::string path_;
    bool readOnly_;
    Descriptor lock_;
};

}  // namespace polybasic
