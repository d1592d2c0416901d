#pragma once

#include <cstring>

#include "core/base/inline.hpp"
#include "dialects/basic/vm/value.hpp"
#include "dialects/basic_f/errors.hpp"
#include "dialects/basic_f/memory/workspace.hpp"

namespace polybasic::basic_f {

/// The room for an expression's temporary strings, which are not freed until the expression is over.
///
/// The firmware also keeps intermediate reals and the Z80's stack there. How much those take follows from the text, so
/// the compiler works it out and hands it over as `reserved`, and Err 14 comes where it comes on the original.
class WorkArea {
public:
    /// The firmware keeps this much clear below its stack pointer.
    static constexpr unsigned margin = 80;
    static constexpr unsigned smallestSize = 256;

    explicit WorkArea(Workspace ram) : ram_(ram) {}

    [[nodiscard]] unsigned size() const { return low16(ram_.word(at::lastByte) + 1 - ram_.word(at::workArea)); }
    [[nodiscard]] int freeBytes() const { return static_cast<int>(size() - used_ - reserved_); }

    POLYBASIC_INLINE void reserve(unsigned reserved, bool newExpression) {
        reserved_ = low16(reserved);
        if (newExpression) used_ = 0;
    }
    POLYBASIC_INLINE void requireRoom() const {
        if (freeBytes() <= static_cast<int>(margin)) fail(Error::WorkAreaFull);
    }

    /// A string's handle is the address of its length, which its characters follow.
    [[nodiscard]] POLYBASIC_INLINE ByteView textOf(basic::Value string) const {
        const unsigned address = std::min<unsigned>(string.asAddress(), 0xFFFF - 1);
        return {&ram_[address + 1], std::min<unsigned>(ram_[address], 0xFFFF - address)};
    }
    /// `capacity` is the room that the firmware claims, if that is more than the text needs.
    POLYBASIC_INLINE basic::Value make(ByteView first, ByteView second = {}, std::size_t capacity = 0) {
        const std::size_t length = first.size() + second.size();
        const unsigned address = ram_.word(at::workArea) + used_;
        used_ = low16(used_ + std::max(length, capacity) + 1);
        requireRoom();
        if (address + length >= 0xFFFF) fail(Error::WorkAreaFull);
        u8* bytes = &ram_[address];
        *bytes = low8(length);
        basic::moveBytes(basic::moveBytes(bytes + 1, first), second);
        return basic::Value::string(address);
    }

    template <class Archiver>
    void serialize(Archiver& archive) {
        archive(used_, reserved_);
    }

private:
    Workspace ram_;
    u16 used_ = 0;
    u16 reserved_ = 0;
};

}  // namespace polybasic::basic_f
