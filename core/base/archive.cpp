#include "core/base/archive.hpp"

#include <algorithm>

#include "core/base/error.hpp"

namespace polybasic {

void Archive::require(bool condition) const {
    if (loading_ && !condition) refuse("the saved state is damaged in its part '{}'", sectionName_);
}

unsigned Archive::version(unsigned current) {
    const auto stored = static_cast<unsigned>(integer(current, 1));
    if (stored > current) refuse("the part '{}' of the saved state comes from a newer polybasic", sectionName_);
    return stored;
}

unsigned Archive::appendedVersion(unsigned current) {
    return loading_ && position_ == sectionEnd_ ? 0 : version(current);
}

void Archive::block(std::span<u8> bytes) {
    if (!loading_) {
        saved_.insert(saved_.end(), bytes.begin(), bytes.end());
        return;
    }
    require(bytes.size() <= source_.size() - position_);
    std::ranges::copy(source_.subspan(position_, bytes.size()), bytes.begin());
    position_ += bytes.size();
}

void Archive::field(Bytes& bytes) {
    bytes.resize(length(bytes.size()));
    block(bytes);
}

void Archive::field(std::string& text) {
    text.resize(length(text.size()));
    block({reinterpret_cast<u8*>(text.data()), text.size()});
}

u64 Archive::integer(u64 value, std::size_t width) {
    if (!loading_) {
        for (std::size_t index = 0; index < width; ++index) saved_.push_back(low8(value >> (8 * index)));
        return value;
    }
    require(width <= source_.size() - position_);
    u64 loaded = 0;
    for (std::size_t index = 0; index < width; ++index) loaded |= u64{source_[position_++]} << (8 * index);
    return loaded;
}

std::size_t Archive::length(std::size_t current) {
    const std::size_t count = integer(current, 4);
    require(count <= source_.size() - position_);
    return count;
}

std::size_t Archive::openSection(std::string_view name) {
    sectionName_ = name;
    std::string stored(name);
    field(stored);
    require(stored == name);
    const std::size_t size = length(0);
    return loading_ ? position_ + size : saved_.size();
}

void Archive::closeSection(std::size_t mark) {
    if (loading_) {
        require(position_ == mark);
        return;
    }
    const std::size_t size = saved_.size() - mark;
    writeWord(&saved_[mark - 4], size);
    writeWord(&saved_[mark - 2], size >> 16);
}

}  // namespace polybasic
