#pragma once

#include <array>
#include <map>

#include "core/base/types.hpp"

namespace polybasic {

class Archive;

/// The bytes of a medium's file. Blocks of zeros take no room, so a nearly empty 256 MB card is small.
class Image {
public:
    static constexpr std::size_t blockSize = 512;
    using Block = std::array<u8, blockSize>;

    Image() = default;
    /// All zeros.
    explicit Image(u64 size) : size_(size) {}
    explicit Image(ByteView bytes) : size_(bytes.size()) { write(0, bytes); }

    [[nodiscard]] u64 size() const { return size_; }
    /// Bytes past the end read as zeros.
    void read(u64 offset, std::span<u8> bytes) const;
    /// Bytes past the end are dropped.
    void write(u64 offset, ByteView bytes);
    /// Up to `count` bytes from `offset`.
    [[nodiscard]] Bytes slice(u64 offset, std::size_t count) const;
    /// All of it. Throws an InputError above `limit` bytes, the most that the caller's format can hold.
    [[nodiscard]] Bytes toBytes(std::size_t limit) const;

    /// The blocks that are not all zeros, by block number.
    [[nodiscard]] const std::map<u64, Block>& blocks() const { return blocks_; }

    bool operator==(const Image&) const = default;
    void serialize(Archive& archive);

private:
    u64 size_ = 0;
    std::map<u64, Block> blocks_;
};

}  // namespace polybasic
