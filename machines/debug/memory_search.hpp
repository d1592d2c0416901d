#pragma once

#include <optional>

#include "core/bus/inspection.hpp"

namespace polybasic {

/// Hexadecimal bytes such as `3E 01`, or text after a quote. Throws an InputError for anything else.
Bytes parseBytePattern(std::string_view text);
/// The first match at or after `from`, going on from the start once the end is reached.
std::optional<u32> findBytes(const MemorySpace& space, ByteView pattern, u32 from);

/// Tells which bytes of a space have changed lately.
class ChangeMarks {
public:
    static constexpr u8 freshest = 12;

    /// Compares with the last look, whose marks fade by `fading`. A space of another size starts afresh.
    void look(const MemorySpace& space, u8 fading);
    void clear() { bytes_.clear(); }
    /// From `freshest` down to 0, which is unchanged.
    [[nodiscard]] u8 freshness(u32 offset) const { return offset < freshness_.size() ? freshness_[offset] : 0; }

private:
    Bytes bytes_;
    Bytes freshness_;
};

}  // namespace polybasic
