#include "core/cpu/z80.hpp"

#include <algorithm>
#include <utility>

#include "core/base/archive.hpp"
#include "core/cpu/z80_disassembler.hpp"

namespace polybasic {
namespace {

constexpr std::array<std::pair<std::string_view, u16 Z80Registers::*>, 12> wordRegisters{{
    {"BC", &Z80Registers::bc},
    {"DE", &Z80Registers::de},
    {"HL", &Z80Registers::hl},
    {"IX", &Z80Registers::ix},
    {"IY", &Z80Registers::iy},
    {"SP", &Z80Registers::sp},
    {"PC", &Z80Registers::pc},
    {"AF'", &Z80Registers::otherAf},
    {"BC'", &Z80Registers::otherBc},
    {"DE'", &Z80Registers::otherDe},
    {"HL'", &Z80Registers::otherHl},
    {"WZ", &Z80Registers::memptr},
}};

std::string flagLetters(u8 flags) {
    std::string letters = "SZ5H3PNC";
    for (unsigned index = 0; index < 8; ++index) {
        if (!bit(flags, 7 - index)) letters[index] = '-';
    }
    return letters;
}

}  // namespace

Z80::Z80(Scheduler& scheduler, MemoryMap& memory, PortMap& ports, InterruptChain& interrupts, unsigned busPeriod)
    : Processor(scheduler),
      memory_(memory),
      ports_(ports),
      interrupts_(interrupts),
      busPeriod_(busPeriod),
      int_(*this, "int", 1, 0,
           [this](u32 level) {
               intLine_ = level != 0;
               if (intLine_) this->scheduler().demandAttention();
           }),
      nmi_(*this, "nmi", 1, 0, [this](u32 level) {
          if (level == 0) return;
          nmiPending_ = true;
          this->scheduler().demandAttention();
      }) {}

void Z80::reset() {
    state_ = {};
    nmiPending_ = false;
}

void Z80::serialize(Archive& archive) {
    archive(state_.a, state_.f);
    for (const auto& [name, field] : wordRegisters) archive(state_.*field);
    archive(state_.i, state_.r, state_.interruptMode, state_.iff1, state_.iff2, state_.halted, state_.q, state_.afterEi,
            state_.afterIffRead, intLine_, nmiPending_);
    // The version comes last, in a byte that was 1 in the first release's states. New fields go after it.
    archive.version(1);
}

bool Z80::run() {
    while (now() < scheduler().deadline) {
        if (nmiPending_ && !betweenPrefixes()) {
            acceptNmi();
        } else if (interruptWaits() && !state_.afterEi) {
            acceptInterrupt();
        } else if (state_.halted) {
            idleUntil(scheduler().deadline);
        } else if (execute(nmiPending_ || interruptWaits() ? now() + 1 : scheduler().deadline, false)) {
            return true;
        }
    }
    return false;
}

bool Z80::betweenPrefixes() const {
    constexpr u8 enableInterrupts = 0xFB;
    return state_.afterEi && peek(state_.pc - 1U) != enableInterrupts;
}

void Z80::step() {
    if (state_.halted) {
        idleUntil(now() + 1);
    } else {
        execute(now() + 1, true);
    }
}

bool Z80::execute(Cycles limit, bool ignoreFirstTrap) {
    if (observer_ != nullptr) return executeObserved(limit, ignoreFirstTrap);
    return busPeriod_ == 1 ? executeFree(limit, ignoreFirstTrap) : executeAligned(limit, ignoreFirstTrap);
}

void Z80::idleUntil(Cycles time) {
    const Cycles fetches = (time - now() + 3) / 4;
    countFetches(fetches);
    scheduler().now += 4 * fetches;
}

void Z80::countFetches(Cycles count) { state_.r = low8((state_.r & 0x80) | ((state_.r + count) & 0x7F)); }

void Z80::busCycle(unsigned length, unsigned waitDelay) {
    const Cycles mask = busPeriod_ - 1;
    scheduler().now = ((now() + waitDelay + mask) & ~mask) - waitDelay + length;
}

void Z80::enterHandler() {
    countFetches(1);
    state_.halted = state_.afterEi = state_.afterIffRead = state_.iff1 = false;
    state_.q = 0;
    busCycle(3);
    busCycle(3);
    push(state_.pc);
}

bool Z80::takeNmi() { return std::exchange(nmiPending_, false); }

void Z80::acceptNmi() {
    nmiPending_ = false;
    busCycle(5);
    enterHandler();
    state_.memptr = state_.pc = 0x0066;
}

void Z80::acceptInterrupt() {
    if (state_.afterIffRead) state_.f &= low8(~z80::parityFlag);
    state_.iff2 = false;
    busCycle(4, 2);
    const u8 onBus = interrupts_.acknowledge();
    scheduler().now += 3;
    enterHandler();
    if (state_.interruptMode == 2) {
        busCycle(3);
        busCycle(3);
        state_.pc = memory_.peekWord(word(state_.i, onBus));
    } else {
        state_.pc = state_.interruptMode == 1 ? 0x38 : onBus & 0x38;
    }
    state_.memptr = state_.pc;
}

void Z80::push(u16 value) {
    state_.sp -= 2;
    memory_.pokeWord(state_.sp, value);
}

u16 Z80::pop() {
    const u16 value = memory_.peekWord(state_.sp);
    state_.sp += 2;
    return value;
}

void Z80::setTrap(u32 address, TrapOwner owner, bool set) {
    u8& owners = traps_[low16(address)];
    owners = low8(set ? owners | low8(owner) : owners & ~low8(owner));
}

bool Z80::hasTrap(u32 address, TrapOwner owner) const { return (traps_[low16(address)] & low8(owner)) != 0; }

Instruction Z80::disassemble(u32 address) const {
    const std::array<u8, 4> bytes{peek(address), peek(address + 1), peek(address + 2), peek(address + 3)};
    return disassembleZ80(low16(address), bytes);
}

std::vector<RegisterValue> Z80::registers() const {
    std::vector<RegisterValue> values{{"AF", word(state_.a, state_.f), 16, flagLetters(state_.f)}};
    for (const auto& [name, field] : wordRegisters) values.push_back({std::string(name), state_.*field, 16});
    values.push_back({"I", state_.i});
    values.push_back({"R", state_.r});
    values.push_back({"IM", state_.interruptMode, 2});
    values.push_back({"IFF", state_.iff1, 1, state_.halted ? "halted" : ""});
    return values;
}

bool Z80::setRegister(std::string_view name, u32 value) {
    const auto* found = std::ranges::find(wordRegisters, name, &decltype(wordRegisters)::value_type::first);
    if (found != wordRegisters.end()) {
        state_.*found->second = low16(value);
        if (name == "PC") state_.halted = false;
    } else if (name == "AF") {
        state_.a = high8(value);
        state_.f = low8(value);
    } else if (name == "I") {
        state_.i = low8(value);
    } else if (name == "R") {
        state_.r = low8(value);
    } else if (name == "IM") {
        state_.interruptMode = low8(std::min(value, 2U));
    } else if (name == "IFF") {
        state_.iff1 = state_.iff2 = value != 0;
    } else {
        return false;
    }
    return true;
}

}  // namespace polybasic
