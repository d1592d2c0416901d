#include "core/media/image.hpp"

#include <algorithm>

#include "core/base/archive.hpp"
#include "core/base/error.hpp"

namespace polybasic {

void Image::read(u64 offset, std::span<u8> bytes) const {
    while (!bytes.empty()) {
        const std::size_t within = offset % blockSize;
        const std::size_t count = std::min(bytes.size(), blockSize - within);
        if (const auto found = blocks_.find(offset / blockSize); found != blocks_.end()) {
            std::copy_n(&found->second[within], count, bytes.begin());
        } else {
            std::fill_n(bytes.begin(), count, 0);
        }
        offset += count;
        bytes = bytes.subspan(count);
    }
}

void Image::write(u64 offset, ByteView bytes) {
    if (offset >= size_) return;
    bytes = bytes.first(std::min<u64>(bytes.size(), size_ - offset));
    while (!bytes.empty()) {
        const std::size_t within = offset % blockSize;
        const std::size_t count = std::min(bytes.size(), blockSize - within);
        Block block;
        read(offset - within, block);
        std::copy_n(bytes.begin(), count, &block[within]);
        if (block == Block{}) {
            blocks_.erase(offset / blockSize);
        } else {
            blocks_[offset / blockSize] = block;
        }
        offset += count;
        bytes = bytes.subspan(count);
    }
}

Bytes Image::slice(u64 offset, std::size_t count) const {
    Bytes bytes(offset < size_ ? std::min<u64>(count, size_ - offset) : 0);
    read(offset, bytes);
    return bytes;
}

Bytes Image::toBytes(std::size_t limit) const {
    if (size_ > limit) refuse("it has {} bytes, and this kind of file has at most {}", size_, limit);
    return slice(0, limit);
}

void Image::serialize(Archive& archive) {
    u64 count = blocks_.size();
    archive(size_, count);
    if (archive.loading()) {
        blocks_.clear();
        for (u64 number = 0; count > 0; --count) {
            archive(number);
            archive.require(size_ > 0 && number <= (size_ - 1) / blockSize);
            archive(blocks_[number]);
        }
        return;
    }
    for (auto& [key, block] : blocks_) {
        u64 number = key;
        archive(number, block);
    }
}

}  // namespace polybasic
