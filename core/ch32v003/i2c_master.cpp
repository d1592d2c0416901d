#include "core/ch32v003/i2c_master.hpp"

#include <algorithm>

#include "core/base/archive.hpp"
#include "core/base/error.hpp"

namespace polybasic {
namespace {

constexpr u32 i2cStarted = 0x0001;
constexpr u32 i2cAddressed = 0x0002;
constexpr u32 i2cByteFinished = 0x0004;
constexpr u32 i2cReceived = 0x0040;
constexpr u32 i2cDataEmpty = 0x0080;
constexpr u32 i2cRefused = 0x0400;
constexpr u32 i2cBusyMaster = 0x30000;
constexpr u32 i2cTransmitting = 0x40000;
constexpr Cycles i2cBitsPerByte = 9;

}  // namespace

Ch32I2cMaster::Ch32I2cMaster(Scheduler& scheduler)
    : Ch32RegisterFile(
          scheduler, {{"CTLR1", Control}, {"DATAR", Data}, {"STAR1", Status1}, {"STAR2", Status2}, {"CKCFGR", Clock}}) {
}

void Ch32I2cMaster::attach(u8 address, I2cTarget& target) {
    if (targetAt(address) != nullptr) refuse("there is a chip at the I2C address 0x{:02X} already", address);
    targets_[address % targets_.size()] = &target;
}

void Ch32I2cMaster::reset() {
    Ch32RegisterFile::reset();
    begin(0, 0, 0);
}

void Ch32I2cMaster::serialize(Archive& archive) {
    Ch32RegisterFile::serialize(archive);
    archive(statusDuring_, statusAfter_, doneAt_, address_, addressFlagSeen_);
    archive.require(doneAt_ >= 0 && doneAt_ - now() < Cycles{1} << 32);
}

Cycles Ch32I2cMaster::bitCycles() const {
    const bool fast = bit(at(Clock), 15);
    const bool longDuty = bit(at(Clock), 14);
    return Cycles{at(Clock) & 0x0FFF} * (!fast ? 2 : longDuty ? 25 : 3);
}

void Ch32I2cMaster::begin(u32 during, u32 after, Cycles doneAt) {
    statusDuring_ = during;
    statusAfter_ = after;
    doneAt_ = doneAt;
    addressFlagSeen_ = false;
}

u32 Ch32I2cMaster::inspect(u32 offset) const {
    if (offset == Status1) return low16(status());
    return offset == Status2 ? status() >> 16 : Ch32RegisterFile::inspect(offset);
}

Peripheral::Reading Ch32I2cMaster::load(u32 offset) {
    if (offset == Data) return {receive()};
    const u32 value = inspect(offset);
    if (now() < doneAt_) return {value, doneAt_};

    // Reading one status register and then the other acknowledges the address, and lets the first byte come in.
    if (offset == Status1 && (value & i2cAddressed) != 0) addressFlagSeen_ = true;
    if (offset == Status2 && addressFlagSeen_ && (status() & i2cTransmitting) == 0) {
        begin(i2cBusyMaster, i2cBusyMaster | i2cReceived, now() + i2cBitsPerByte * bitCycles());
    }
    return {value};
}

void Ch32I2cMaster::store(u32 offset, u32 value) {
    constexpr u32 start = 0x100;
    constexpr u32 stop = 0x200;
    Ch32RegisterFile::store(offset, offset == Control ? value & ~(start | stop) : value);
    if (offset == Data) send(low8(value));
    if (offset != Control) return;
    // A byte that is under way is finished first.
    if ((value & stop) != 0) begin(i2cBusyMaster, 0, std::max(now(), doneAt_) + bitCycles());
    if ((value & start) != 0) begin(i2cBusyMaster, i2cBusyMaster | i2cStarted, now() + bitCycles());
}

void Ch32I2cMaster::send(u8 byte) {
    constexpr u32 sending = i2cBusyMaster | i2cTransmitting | i2cDataEmpty;
    const Cycles doneAt = now() + i2cBitsPerByte * bitCycles();
    if ((status() & i2cStarted) != 0) {
        address_ = byte >> 1;
        const bool reading = bit(byte, 0);
        I2cTarget* target = targetAt(address_);
        const bool answered = target != nullptr && target->select();
        begin(i2cBusyMaster, answered ? (reading ? i2cBusyMaster : sending) | i2cAddressed : i2cBusyMaster | i2cRefused,
              doneAt);
    } else if (I2cTarget* target = targetAt(address_); target != nullptr && (status() & i2cTransmitting) != 0) {
        target->receive(byte);
        begin(sending, sending | i2cByteFinished, doneAt);
    }
}

u8 Ch32I2cMaster::receive() {
    if (I2cTarget* target = targetAt(address_); target != nullptr && (status() & i2cReceived) != 0) {
        at(Data) = target->transmit();
        // The next byte has been coming in since this one was complete.
        begin(i2cBusyMaster, i2cBusyMaster | i2cReceived, std::max(now(), doneAt_ + i2cBitsPerByte * bitCycles()));
    }
    return low8(at(Data));
}

}  // namespace polybasic
