#pragma once

#include <optional>
#include <string>

namespace polybasic::editor {

/// The message after its Content-Length header, as both protocols send it over a stream.
std::string framed(std::string_view message);

/// Cuts a stream into messages, however it arrives. After damage it finds the next header.
class FrameReader {
public:
    void append(std::string_view bytes);
    /// A header without a usable length gives an empty message.
    std::optional<std::string> next();

private:
    std::string buffer_;
    std::size_t taken_ = 0;
    /// Of the message whose header has been read.
    std::optional<std::size_t> length_;
};

}  // namespace polybasic::editor
