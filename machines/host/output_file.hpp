#pragma once

#include "machines/host/files.hpp"

namespace polybasic {

/// Writes a file all or nothing: the old one stays whole until `commit` puts the new one in its place.
/// A pipe, a terminal or a device is written directly.
class OutputFile {
public:
    explicit OutputFile(std::string path);
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;
    ~OutputFile();

    void append(ByteView bytes);
    /// Leaves holes where the image has zeros.
    void write(const Image& image);
    /// Replaces the first bytes, where the file allows going back.
    void rewriteStart(ByteView bytes);
    [[nodiscard]] const Descriptor& descriptor() const { return file_; }

    /// Returns the file, still open.
    Descriptor commit();

private:
    void writeAt(u64 offset, ByteView bytes);
    void nameTemporary();

    std::string path_;
    /// Empty when writing directly.
    std::string target_;
    /// Empty while the new file has no name, so that a kill leaves nothing behind.
    std::string temporary_;
    Descriptor file_;
};

/// Throws now what writing the file later would throw, and leaves it alone.
void requireWritable(const std::string& path);

void writeFile(const std::string& path, ByteView bytes);
void writeImage(const std::string& path, const Image& image);

/// Whether the file exists and its permissions forbid writing. It holds for the superuser too.
bool isReadOnly(const std::string& path);

}  // namespace polybasic
