#include <algorithm>

#include "core/base/error.hpp"
#include "core/cpu/rv32ec.hpp"

namespace polybasic {
namespace {

constexpr u32 rv32FlashAlias = 0x08000000;
constexpr u32 rv32EnabledRequests = 0xE000E000;
constexpr u32 rv32EnableRequests = 0xE000E100;
constexpr u32 rv32DisableRequests = 0xE000E180;
constexpr Cycles rv32LongestPollingLoop = 100;

}  // namespace

std::optional<std::size_t> Rv32ec::flashOffset(u32 address) const {
    const u32 offset = address & ~rv32FlashAlias;
    return offset < flash_.size() ? std::optional<std::size_t>(offset) : std::nullopt;
}

std::optional<std::size_t> Rv32ec::pageOf(u32 address) {
    if (const u32 page = (address - peripheralStart) / Peripheral::span; page < peripheralPages) return page;
    const u32 page = (address - corePeripheralStart) / Peripheral::span;
    if (page > 0 && page < corePeripheralPages) return peripheralPages + page;
    return std::nullopt;
}

void Rv32ec::attach(u32 address, Peripheral& peripheral) {
    const auto page = pageOf(address);
    if (!page || address % Peripheral::span != 0) {
        refuse("a peripheral lies at a multiple of 0x400 in 0x40000000-0x4003FC00 or 0xE000E400-0xE000FC00");
    }
    if (peripherals_[*page] != nullptr) refuse("there is a peripheral at 0x{:08X} already", address);
    peripherals_[*page] = &peripheral;
}

Peripheral* Rv32ec::peripheralAt(u32 address) const {
    const auto page = pageOf(address);
    return page ? peripherals_[*page] : nullptr;
}

u32 Rv32ec::inspectWord(u32 address) const {
    if (const Peripheral* peripheral = peripheralAt(address))
        return peripheral->inspect(address % Peripheral::span & ~3U);
    if (address - rv32EnabledRequests < 8) return static_cast<u32>(enabledRequests_ >> (address & 4) * 8);
    return address - corePeripheralStart < Peripheral::span ? 0 : ~0U;
}

u8 Rv32ec::peek(u32 address) const {
    if (address - ramStart < ram_.size()) return ram_[address - ramStart];
    if (const auto offset = flashOffset(address)) return flash_[*offset];
    return low8(inspectWord(address) >> address % 4 * 8);
}

u32 Rv32ec::fetch(u32 address) const {
    u32 bits = 0;
    for (unsigned index = 0; index < 4; ++index) bits |= u32{peek(address + index)} << 8 * index;
    return bits;
}

u32 Rv32ec::loadSlowly(u32 address, unsigned size) {
    u32 value = 0;
    if (Peripheral* peripheral = peripheralAt(address)) {
        if (poll_.open && poll_.pc == pc_) skipPolling();
        const Peripheral::Reading reading = peripheral->load(address % Peripheral::span & ~3U);
        value = reading.value >> address % 4 * 8;
        if (reading.steadyUntil <= now() || observer_ != nullptr) {
            poll_.open = false;
        } else if (poll_.open && now() - poll_.time < rv32LongestPollingLoop) {
            poll_.steadyUntil = std::min(poll_.steadyUntil, reading.steadyUntil);
        } else {
            poll_.open = true;
            poll_.pc = pc_;
            poll_.time = now();
            poll_.steadyUntil = reading.steadyUntil;
            poll_.registers = registers_;
        }
    } else {
        value = fetch(address);
        if (flashOffset(address)) ++scheduler().now;
    }
    if (observer_ != nullptr) report(address, size, value, false);
    return value;
}

void Rv32ec::skipPolling() {
    poll_.open = false;
    const Cycles period = now() - poll_.time;
    const Cycles room = std::min(poll_.steadyUntil, scheduler().deadline - 1) - now();
    if (period > 0 && room >= period && poll_.registers == registers_) scheduler().now += room / period * period;
}

void Rv32ec::storeSlowly(u32 address, unsigned size, u32 value) {
    value &= lowBits(8 * size);
    if (Peripheral* peripheral = peripheralAt(address)) {
        // A narrow store leaves the bytes below it as they are; those above are unused in 16-bit registers.
        const unsigned shift = address % 4 * 8;
        const u32 kept = shift == 0 ? 0 : inspectWord(address) & lowBits(shift);
        peripheral->store(address % Peripheral::span & ~3U, value << shift | kept);
    } else if (address - rv32EnableRequests < 8 || address - rv32DisableRequests < 8) {
        const u64 requests = u64{value} << address % 8 * 8;
        enabledRequests_ = address < rv32DisableRequests ? enabledRequests_ | requests : enabledRequests_ & ~requests;
        noteRequests();
    } else {
        for (unsigned index = 0; index < size; ++index) {
            if (const u32 offset = address + index - ramStart; offset < ram_.size())
                ram_[offset] = low8(value >> 8 * index);
        }
    }
    if (observer_ != nullptr) report(address, size, value, true);
}

void Rv32ec::report(u32 address, unsigned size, u32 value, bool written) const {
    for (unsigned index = 0; index < size; ++index) {
        observer_->accessed(AccessSpace::Memory, address + index, low8(value >> 8 * index), written);
    }
}

}  // namespace polybasic
