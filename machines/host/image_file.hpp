#pragma once

#include "machines/host/files.hpp"

namespace polybasic {

/// A medium's file, held for writing. While it is held, another polybasic that asks for it is refused.
/// A read-only file is never written, so any number may share it.
class ImageFile {
public:
    /// The file need not exist yet; the first `save` then creates it.
    explicit ImageFile(std::string path);

    [[nodiscard]] const std::string& path() const { return path_; }
    [[nodiscard]] bool exists() const { return readOnly_ || lock_.isOpen(); }
    [[nodiscard]] bool readOnly() const { return readOnly_; }

    [[nodiscard]] Image load() const { return readImage(path_); }
    /// All or nothing.
    void save(const Image& image);

private:
    std::string path_;
    bool readOnly_;
    Descriptor lock_;
};

}  // namespace polybasic
