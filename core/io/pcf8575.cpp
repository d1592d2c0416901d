#include "core/io/pcf8575.hpp"

#include "core/base/archive.hpp"

namespace polybasic {

bool Pcf8575::select() {
    atHighByte_ = false;
    return true;
}

void Pcf8575::receive(u8 byte) {
    if (atHighByte_) out_.set(word(byte, lowByte_));
    lowByte_ = byte;
    atHighByte_ = !atHighByte_;
}

u8 Pcf8575::transmit() {
    const u32 levels = in_.read() & out_.value();
    atHighByte_ = !atHighByte_;
    return atHighByte_ ? low8(levels) : high8(levels);
}

void Pcf8575::reset() {
    atHighByte_ = false;
    out_.set(0xFFFF);
}

void Pcf8575::serialize(Archive& archive) { archive(atHighByte_, lowByte_); }

std::vector<RegisterValue> Pcf8575::registers() const {
    return {{"written", out_.value(), 16}, {"levels", in_.value() & out_.value(), 16}};
}

}  // namespace polybasic
