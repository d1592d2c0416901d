#include "core/io/acia_6850.hpp"

#include "core/base/archive.hpp"

namespace polybasic {
namespace {

constexpr u8 aciaTransmitterMask = 0x60, aciaTransmitterInterrupts = 0x20, aciaDropsRts = 0x40;

}  // namespace

void Acia6850::reset() {
    received_ = 0;
    write(0, masterReset);
}

void Acia6850::serialize(Archive& archive) {
    archive.version(1);
    archive(control_, received_, unread_);
}

bool Acia6850::offer(u8 byte) {
    if (inReset() || unread_ || (honoursRts_ && (control_ & aciaTransmitterMask) == aciaDropsRts)) return false;
    received_ = byte & dataMask();
    unread_ = true;
    updateInterrupt();
    return true;
}

u8 Acia6850::status() const {
    constexpr unsigned receiverFull = 0x01, transmitterEmpty = 0x02, interrupting = 0x80;
    return low8((unread_ ? receiverFull : 0) | (inReset() ? 0 : transmitterEmpty) |
                (requestsInterrupt() ? interrupting : 0));
}

u8 Acia6850::read(unsigned reg) {
    if (!bit(reg, 0)) return status();
    unread_ = false;
    updateInterrupt();
    return received_;
}

void Acia6850::write(unsigned reg, u8 value) {
    if (bit(reg, 0)) {
        if (!inReset()) send(value & dataMask());
        return;
    }
    control_ = value;
    if (inReset()) unread_ = false;
    updateInterrupt();
}

void Acia6850::updateInterrupt() {
    const bool transmitter = !inReset() && (control_ & aciaTransmitterMask) == aciaTransmitterInterrupts;
    interrupt_.set(transmitter || (unread_ && bit(control_, 7)) ? 1 : 0);
    interruptChanged();
}

std::vector<RegisterValue> Acia6850::registers() const {
    return {{"control", control_}, {"status", status()}, {"received", received_}};
}

}  // namespace polybasic
