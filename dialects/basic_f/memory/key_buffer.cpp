#include "dialects/basic_f/memory/key_buffer.hpp"

namespace polybasic::basic_f {
namespace {

constexpr u8 keyRingMask = 0x3F;
constexpr u8 shiftKeys = 0x0C;

}  // namespace

u8& KeyBuffer::slot(unsigned index) const { return workspace_[low16(at::keyBuffer + (index & keyRingMask))]; }

unsigned KeyBuffer::used() const { return (workspace_[at::keyPutIndex] - workspace_[at::keyGetIndex]) & keyRingMask; }

void KeyBuffer::put(Key key) {
    u8& index = workspace_[at::keyPutIndex];
    const unsigned size = key.code < ' ' ? 2 : 1;
    if (used() + size > keyRingMask) return;
    slot(index) = key.code;
    if (size > 1) slot(index + 1U) = key.shifted ? shiftKeys : 0;
    index = (index + size) & keyRingMask;
}

std::optional<KeyBuffer::Key> KeyBuffer::take() {
    if (empty()) return std::nullopt;
    u8& index = workspace_[at::keyGetIndex];
    const u8 code = slot(index);
    const Key key{code, code < ' ' && (slot(index + 1U) & shiftKeys) != 0};
    index = (index + (code < ' ' && used() > 1 ? 2 : 1)) & keyRingMask;
    return key;
}

}  // namespace polybasic::basic_f
