#pragma once

#include "core/bus/device.hpp"
#include "core/io/i2c_target.hpp"
#include "core/media/drive.hpp"
#include "core/media/eeprom_image.hpp"

namespace polybasic {

/// A socket for an I2C EEPROM from the 24C32 to the 24LC512. The image decides which; see EepromImage.
///
/// A write is two address bytes and then data, which wraps within its page; a read goes on from the last address.
/// Smaller chips ignore the high address bits. A write-protected chip takes data and drops it.
/// Inaccuracy: a write takes no time, so the chip always answers.
class SerialEeprom final : public Device, public I2cTarget, public Drive {
public:
    /// `name` is that of its memory space.
    SerialEeprom(Scheduler& scheduler, std::string name) : Device(scheduler), name_(std::move(name)) {}

    [[nodiscard]] bool present() const { return image_.has_value(); }
    /// An empty socket reads FF.
    [[nodiscard]] u8 byteAt(u32 address) const {
        if (!image_) return EepromImage::erased;
        const u32 place = placeOf(address);
        return place - coverStart_ < cover_.size() ? cover_[place - coverStart_] : image_->bytes[place];
    }
    void setByte(u32 address, u8 value);
    /// Shows these bytes in place of the chip's own, and of any earlier cover. The medium stays as it is until the
    /// machine writes into the covered range, which makes the whole cover real.
    void cover(u32 address, ByteView bytes);

    bool select() override;
    void receive(u8 byte) override;
    u8 transmit() override { return byteAt(address_++); }

    void insert(const Medium& medium) override;
    void eject() override;
    [[nodiscard]] std::optional<Image> contents() const override;

    void reset() override;
    void serialize(Archive& archive) override;
    [[nodiscard]] std::vector<RegisterValue> registers() const override;
    std::vector<MemorySpace> memorySpaces() override;

private:
    [[nodiscard]] u32 size() const { return static_cast<u32>(image_ ? image_->bytes.size() : EepromImage::largest); }
    [[nodiscard]] u32 placeOf(u32 address) const { return address & (size() - 1); }

    std::string name_;
    std::optional<EepromImage> image_;
    bool writeProtected_ = false;
    Bytes cover_;
    u32 coverStart_ = 0;
    u16 address_ = 0;
    u8 addressBytesDue_ = 0;
};

}  // namespace polybasic
