#include "frontends/editor/dap/base64.hpp"

#include "core/base/error.hpp"

namespace polybasic::editor {
namespace {

constexpr std::string_view base64Digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

}  // namespace

std::string toBase64(ByteView bytes) {
    std::string text;
    u32 bits = 0;
    int count = 0;
    for (const u8 byte : bytes) {
        bits = bits << 8 | byte;
        for (count += 8; count >= 6; count -= 6) text += base64Digits[bits >> (count - 6) & 63];
    }
    if (count > 0) text += base64Digits[bits << (6 - count) & 63];
    text.append((4 - text.size() % 4) % 4, '=');
    return text;
}

Bytes fromBase64(std::string_view text) {
    Bytes bytes;
    u32 bits = 0;
    int count = 0;
    for (const char digit : text.substr(0, text.find_last_not_of('=') + 1)) {
        const std::size_t value = base64Digits.find(digit);
        if (value == std::string_view::npos) refuse("the data is not base64");
        bits = bits << 6 | static_cast<u32>(value);
        count += 6;
        if (count < 8) continue;
        count -= 8;
        bytes.push_back(low8(bits >> count));
    }
    return bytes;
}

}  // namespace polybasic::editor
