#include "core/io/z80_sio.hpp"

#include <fmt/core.h>

#include <bit>
#include <utility>

#include "core/base/archive.hpp"

namespace polybasic {
namespace {

constexpr std::size_t sioFifoSize = 3;
enum SioSetting : u8 { SioInterrupts = 1, SioVector, SioReceiver, SioFormat, SioTransmitter };
enum SioCommand : u8 { SioResetChannel = 3, SioArmFirstByte, SioClearTransmit, SioReturn = 7 };
constexpr unsigned sioOnFirstByte = 1;
/// By the two bits that choose 5, 7, 6 or 8 bits a character.
constexpr std::array<u8, 4> sioDataBits{0x1F, 0x7F, 0x3F, 0xFF};

}  // namespace

bool Z80Sio::Channel::receiveInterrupt() const {
    if (received.empty() || receiveInterruptMode() == 0) return false;
    return receiveInterruptMode() != sioOnFirstByte || firstBytePending;
}

void Z80Sio::Channel::serialize(Archive& archive) {
    archive(settings, pointer, received, lastRead, unsent, awaitsFirstByte, firstBytePending, transmitPending);
    archive.require(pointer < settings.size() && received.size() <= sioFifoSize);
}

void Z80Sio::reset() {
    channels_ = {};
    inService_ = 0;
    interruptChanged();
}

void Z80Sio::serialize(Archive& archive) { archive(channels_, inService_); }

bool Z80Sio::offer(u8 byte) {
    Channel& channel = channels_[0];
    const bool enabled = bit(channel.settings[SioReceiver], 0);
    const bool requestsToSend = !honoursRts_ || bit(channel.settings[SioTransmitter], 1);
    if (!enabled || !requestsToSend || channel.received.size() == sioFifoSize) return false;
    channel.received.push_back(byte & sioDataBits[channel.settings[SioReceiver] >> 6]);
    if (std::exchange(channel.awaitsFirstByte, false)) channel.firstBytePending = true;
    interruptChanged();
    return true;
}

u8 Z80Sio::read(unsigned reg) {
    if (bit(reg, 1)) return status(reg & 1);
    Channel& channel = channels_[reg & 1];
    if (!channel.received.empty()) {
        channel.lastRead = channel.received.front();
        channel.received.pop_front();
        channel.firstBytePending = false;
        interruptChanged();
    }
    return channel.lastRead;
}

u8 Z80Sio::status(unsigned index) {
    constexpr unsigned available = 0x01, interrupting = 0x02, transmitterEmpty = 0x04, modemLines = 0x28;
    constexpr unsigned allSent = 0x01;
    Channel& channel = channels_[index];
    switch (std::exchange(channel.pointer, u8{0})) {
    case 0:
        return low8(modemLines | (channel.received.empty() ? 0 : available) | (channel.unsent ? 0 : transmitterEmpty) |
                    (index == 0 && pendingCauses() != 0 ? interrupting : 0));
    case 1: return channel.unsent ? 0 : allSent;
    case SioVector: return index == 1 ? vector() : 0;
    default: return 0;
    }
}

void Z80Sio::write(unsigned reg, u8 value) {
    const unsigned index = reg & 1;
    if (bit(reg, 1)) {
        control(index, value);
    } else {
        channels_[index].unsent = value;
        channels_[index].transmitPending = false;
    }
    transmit(index);
    interruptChanged();
}

void Z80Sio::control(unsigned index, u8 value) {
    Channel& channel = channels_[index];
    if (channel.pointer != 0) {
        channel.settings[std::exchange(channel.pointer, u8{0})] = value;
        return;
    }
    switch (value >> 3 & 7) {
    case SioResetChannel: {
        const u8 kept = channel.settings[SioVector];
        channel = {};
        channel.settings[SioVector] = kept;
        if (index == 0) inService_ = 0;
        break;
    }
    case SioArmFirstByte: channel.awaitsFirstByte = true; break;
    case SioClearTransmit: channel.transmitPending = false; break;
    case SioReturn:
        if (index == 0) endInterrupt();
        break;
    default: break;
    }
    channel.pointer = value & 7;
}

void Z80Sio::transmit(unsigned index) {
    Channel& channel = channels_[index];
    const u8 settings = channel.settings[SioTransmitter];
    if (!channel.unsent || !bit(settings, 3)) return;
    const u8 byte = *channel.unsent & sioDataBits[settings >> 5 & 3];
    channel.unsent.reset();
    channel.transmitPending = bit(channel.settings[SioInterrupts], 1);
    if (index == 0) send(byte);
}

unsigned Z80Sio::pendingCauses() const {
    const auto causes = [](const Channel& channel) {
        const bool transmits = channel.transmitPending && bit(channel.settings[SioInterrupts], 1);
        return (channel.receiveInterrupt() ? 1U : 0U) | (transmits ? 2U : 0U);
    };
    return causes(channels_[0]) | causes(channels_[1]) << 2;
}

u8 Z80Sio::vector() const {
    // By cause, and last for none.
    constexpr std::array<u8, 5> codes{0x0C, 0x08, 0x04, 0x00, 0x06};
    const Channel& owner = channels_[1];
    if (!bit(owner.settings[SioInterrupts], 2)) return owner.settings[SioVector];
    return low8((owner.settings[SioVector] & 0xF1) | codes[std::countr_zero(pendingCauses() | 0x10)]);
}

bool Z80Sio::requestsInterrupt() const {
    const unsigned causes = pendingCauses();
    return causes != 0 && std::countr_zero(causes) < std::countr_zero(inService_);
}

u8 Z80Sio::acknowledgeInterrupt() {
    const unsigned causes = pendingCauses();
    inService_ = low8(inService_ | (causes & (0 - causes)));
    return vector();
}

std::vector<RegisterValue> Z80Sio::registers() const {
    constexpr std::array meanings{"", "interrupts", "vector", "receiver", "format", "transmitter"};
    std::vector<RegisterValue> values;
    for (const char letter : {'A', 'B'}) {
        const Channel& channel = channels_[letter - 'A'];
        for (unsigned number = SioInterrupts; number <= SioTransmitter; ++number) {
            values.push_back({fmt::format("{} WR{}", letter, number), channel.settings[number], 8, meanings[number]});
        }
        values.push_back({fmt::format("{} received", letter), static_cast<u32>(channel.received.size()), 2, "bytes"});
    }
    return values;
}

}  // namespace polybasic
