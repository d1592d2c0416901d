#include "core/ch32v003/register_file.hpp"

#include <fmt/core.h>

#include "core/base/archive.hpp"

namespace polybasic {

void Ch32RegisterFile::serialize(Archive& archive) { archive(words_); }

std::vector<RegisterValue> Ch32RegisterFile::registers() const {
    std::vector<RegisterValue> values;
    for (const Name& name : names_) values.push_back({name.text, inspect(name.offset), 32});
    for (u32 offset = 0; names_.empty() && offset < usedSpan; offset += 4) {
        if (offset == 0 || at(offset) != 0) values.push_back({fmt::format("+{:02X}", offset), at(offset), 32});
    }
    return values;
}

void Ch32ClockControl::store(u32 offset, u32 value) {
    constexpr u32 oscillators = 0x01010001;
    constexpr u32 clockChoice = 0x03;
    if (offset == Control) value = (value & ~(oscillators << 1)) | (value & oscillators) << 1;
    if (offset == Configuration) value = (value & ~(clockChoice << 2)) | (value & clockChoice) << 2;
    Ch32RegisterFile::store(offset, value);
}

}  // namespace polybasic
