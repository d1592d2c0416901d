#include "frontends/editor/framing.hpp"

#include <fmt/core.h>

#include <utility>

#include "core/base/text.hpp"

namespace polybasic::editor {
namespace {

constexpr long long longestMessage = 32LL << 20;
constexpr std::size_t longestHeader = 4096;

std::size_t lengthIn(std::string_view header) {
    constexpr std::string_view name = "content-length:";
    const std::size_t found = lowerCased(header).rfind(name);
    if (found == std::string::npos) return 0;
    header.remove_prefix(found + name.size());
    const long long length = parseInteger(trimmed(header.substr(0, header.find('\r')))).value_or(0);
    return length > 0 && length <= longestMessage ? static_cast<std::size_t>(length) : 0;
}

}  // namespace

std::string framed(std::string_view message) {
    return fmt::format("Content-Length: {}\r\n\r\n{}", message.size(), message);
}

void FrameReader::append(std::string_view bytes) {
    buffer_.erase(0, std::exchange(taken_, 0));
    buffer_ += bytes;
}

std::optional<std::string> FrameReader::next() {
    if (!length_) {
        constexpr std::string_view headerEnd = "\r\n\r\n";
        const std::size_t end = buffer_.find(headerEnd, taken_);
        if (end == std::string::npos) {
            if (buffer_.size() - taken_ > longestHeader) taken_ = buffer_.size() - longestHeader;
            return std::nullopt;
        }
        length_ = lengthIn(std::string_view(buffer_).substr(taken_, end - taken_));
        taken_ = end + headerEnd.size();
    }
    const std::size_t length = length_.value_or(0);
    if (buffer_.size() - taken_ < length) return std::nullopt;
    length_.reset();
    taken_ += length;
    return buffer_.substr(taken_ - length, length);
}

}  // namespace polybasic::editor
