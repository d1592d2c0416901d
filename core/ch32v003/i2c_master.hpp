#pragma once

#include "core/ch32v003/register_file.hpp"
#include "core/io/i2c_target.hpp"

namespace polybasic {

/// The I2C unit as a polled master, with the bus and the chips on it.
///
/// Bit 8 of CTLR1 starts a transfer and bit 9 stops it; DATAR takes the address, then the data; CKCFGR sets the pace.
/// Inaccuracies: no interrupts, DMA or slave mode; a byte is taken from its chip only when DATAR is read, so one that
/// is under way at a stop is never seen.
class Ch32I2cMaster final : public Ch32RegisterFile {
public:
    enum Offset : u8 { Control = 0x00, Data = 0x10, Status1 = 0x14, Status2 = 0x18, Clock = 0x1C };

    explicit Ch32I2cMaster(Scheduler& scheduler);

    /// Throws an InputError if the 7-bit address is taken.
    void attach(u8 address, I2cTarget& target);
    /// Null if there is no chip at the address.
    [[nodiscard]] I2cTarget* targetAt(u8 address) const { return targets_[address % targets_.size()]; }

    [[nodiscard]] u32 inspect(u32 offset) const override;
    Reading load(u32 offset) override;
    void store(u32 offset, u32 value) override;
    void reset() override;
    void serialize(Archive& archive) override;

private:
    /// STAR2 in the high half, STAR1 in the low.
    [[nodiscard]] u32 status() const { return now() >= doneAt_ ? statusAfter_ : statusDuring_; }
    [[nodiscard]] Cycles bitCycles() const;
    void begin(u32 during, u32 after, Cycles doneAt);
    void send(u8 byte);
    u8 receive();

    std::array<I2cTarget*, 128> targets_{};
    u32 statusDuring_ = 0;
    u32 statusAfter_ = 0;
    Cycles doneAt_ = 0;
    u8 address_ = 0;
    bool addressFlagSeen_ = false;
};

}  // namespace polybasic
