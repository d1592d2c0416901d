#include "core/io/serial_eeprom.hpp"

#include "core/base/archive.hpp"

namespace polybasic {

void SerialEeprom::setByte(u32 address, u8 value) {
    if (!image_) return;
    if (writeProtected_) return countLostWrite();
    if (placeOf(address) - coverStart_ < cover_.size()) {
        for (u32 index = 0; index < cover_.size(); ++index) image_->bytes[placeOf(coverStart_ + index)] = cover_[index];
        cover_.clear();
    }
    image_->bytes[placeOf(address)] = value;
    countWrite();
}

void SerialEeprom::cover(u32 address, ByteView bytes) {
    coverStart_ = placeOf(address);
    cover_.assign(bytes.begin(), bytes.end());
}

bool SerialEeprom::select() {
    addressBytesDue_ = 2;
    return present();
}

void SerialEeprom::receive(u8 byte) {
    if (addressBytesDue_ > 0) {
        --addressBytesDue_;
        address_ = word(low8(address_), byte);
        return;
    }
    setByte(address_, byte);
    const u32 pageSize = size() <= 0x2000 ? 32 : size() <= 0x8000 ? 64 : 128;
    address_ = low16(address_ / pageSize * pageSize + (address_ + 1) % pageSize);
}

void SerialEeprom::insert(const Medium& medium) {
    const bool isBlank = medium.image.size() == 0;
    image_ = isBlank ? EepromImage::blank(EepromImage::largest, medium.extension) : EepromImage::read(medium.image);
    writeProtected_ = medium.writeProtected;
    cover_.clear();
}

void SerialEeprom::eject() {
    image_.reset();
    cover_.clear();
}

std::optional<Image> SerialEeprom::contents() const {
    if (!image_) return std::nullopt;
    return image_->file();
}

void SerialEeprom::reset() {
    address_ = 0;
    addressBytesDue_ = 0;
}

void SerialEeprom::serialize(Archive& archive) {
    archive(cover_, coverStart_, address_, addressBytesDue_);
    archive.require(cover_.size() <= EepromImage::largest);
}

std::vector<RegisterValue> SerialEeprom::registers() const {
    return {{"address", address_, 16}, {"size", present() ? size() : 0, 32, present() ? "bytes" : "no chip"}};
}

std::vector<MemorySpace> SerialEeprom::memorySpaces() {
    return {{.name = name_,
             .size = size(),
             .read = [this](u32 address) { return byteAt(address); },
             .write = [this](u32 address, u8 value) { setByte(address, value); }}};
}

}  // namespace polybasic
