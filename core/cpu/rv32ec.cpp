#include "core/cpu/rv32ec.hpp"

#include "core/base/archive.hpp"
#include "core/base/text.hpp"

namespace polybasic {

Rv32ec::Rv32ec(Scheduler& scheduler, std::span<u8> flash, std::span<u8> ram)
    : Processor(scheduler), flash_(flash), ram_(ram) {
    reset();
}

void Rv32ec::reset() {
    forgetPrepared();
    registers_ = {};
    pc_ = status_ = vectors_ = returnAddress_ = cause_ = scratch_ = interruptOptions_ = 0;
    savedRegisters_.reset();
    enabledRequests_ = 0;
    noteRequests();
}

void Rv32ec::serialize(Archive& archive) {
    registers_[discardedRegister] = 0;
    if (savedRegisters_) (*savedRegisters_)[discardedRegister] = 0;
    archive(registers_, pc_, status_, vectors_, returnAddress_, cause_, scratch_, interruptOptions_, savedRegisters_,
            enabledRequests_);
    archive.require(registers_[0] == 0 && pc_ % 2 == 0);
}

void Rv32ec::setTrap(u32 address, TrapOwner owner, bool set) {
    u8& owners = traps_[address];
    owners = low8(set ? owners | low8(owner) : owners & ~low8(owner));
    if (owners == 0) traps_.erase(address);
    if (address < flash_.size() && places_[address / 2] != 0) forgetPrepared();
}

bool Rv32ec::hasTrap(u32 address, TrapOwner owner) const {
    const auto found = traps_.find(address);
    return found != traps_.end() && (found->second & low8(owner)) != 0;
}

bool Rv32ec::setRegister(std::string_view name, u32 value) {
    const std::string wanted = lowerCased(name);
    const auto assign = [&](std::string_view candidate, u32& place, u32 usedBits = ~0U) {
        if (candidate == wanted) place = value & usedBits;
        return candidate == wanted;
    };
    for (unsigned number = 1; number < discardedRegister; ++number) {
        if (assign(rv32RegisterName(number), registers_[number])) return true;
    }
    return assign("pc", pc_, ~1U) || assign("mstatus", status_) || assign("mtvec", vectors_) ||
           assign("mepc", returnAddress_) || assign("mcause", cause_);
}

std::vector<RegisterValue> Rv32ec::registers() const {
    std::vector<RegisterValue> values{{"pc", pc_, 32}};
    for (unsigned number = 1; number < discardedRegister; ++number) {
        values.push_back({std::string(rv32RegisterName(number)), registers_[number], 32});
    }
    values.push_back({"mstatus", status_, 32, bit(status_, 3) ? "interrupts on" : "interrupts off"});
    values.push_back({"mtvec", vectors_, 32});
    values.push_back({"mepc", returnAddress_, 32});
    values.push_back({"mcause", cause_, 32});
    return values;
}

std::vector<MemorySpace> Rv32ec::memorySpaces() {
    MemorySpace ram = memorySpaceOver("ram", ram_);
    ram.base = ramStart;
    return {ram};
}

}  // namespace polybasic
