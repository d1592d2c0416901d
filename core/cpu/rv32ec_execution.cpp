#include <bit>
#include <cstring>

#include "core/cpu/rv32ec.hpp"

namespace polybasic {
namespace {

static_assert(std::endian::native == std::endian::little, "memory is accessed in the host's byte order");

constexpr u32 rv32InterruptsOn = 0x08;
constexpr u32 rv32InterruptsWereOn = 0x80;
constexpr u32 rv32IsInterrupt = 0x80000000;
constexpr u32 rv32FaultVector = 3;
enum Rv32Cause : u8 { Rv32IllegalInstruction = 2, Rv32Breakpoint = 3, Rv32EnvironmentCall = 11 };
constexpr Cycles rv32AccessCycles = 2;
constexpr Cycles rv32JumpCycles = 5;

constexpr i32 asSigned(u32 value) { return static_cast<i32>(value); }

}  // namespace

Rv32ec::Prepared Rv32ec::prepare(u32 address) const {
    const u32 bits = fetch(address);
    Prepared instruction{decodeRv32(bits), address, rv32Length(bits) / 2};
    if (instruction.target == 0) instruction.target = discardedRegister;
    return instruction;
}

void Rv32ec::prepareRun(u32 address) {
    using enum Rv32Instruction::Operation;
    bool goesOn = true;
    while (goesOn && address < flash_.size() && places_[address / 2] == 0 && !traps_.contains(address)) {
        places_[address / 2] = static_cast<u32>(prepared_.size());
        const Prepared& instruction = prepared_.emplace_back(prepare(address));
        address += 2 * instruction.length;
        goesOn = instruction.operation != Jal && instruction.operation != Jalr && instruction.operation != Illegal;
    }
    prepared_.push_back({{Detour}, address});
}

void Rv32ec::forgetPrepared() {
    prepared_.assign(1, {});
    places_.assign(flash_.size() / 2, 0);
}

bool Rv32ec::run() {
    const Scheduler& clock = scheduler();
    poll_.open = false;
    while (clock.now < clock.deadline) {
        if (interruptDue()) {
            enterHandler(rv32IsInterrupt | std::countr_zero(requests_));
            continue;
        }
        const bool inFlash = pc_ < flash_.size();
        if (!inFlash || places_[pc_ / 2] == 0) {
            if (traps_.contains(pc_)) return true;
            if (!inFlash) {
                step();
                continue;
            }
            prepareRun(pc_);
        }
        execute<false>(&prepared_[places_[pc_ / 2]]);
    }
    return false;
}

void Rv32ec::step() {
    const Prepared instruction = prepare(pc_);
    const std::array<Prepared, 2> alone{instruction, {{}, pc_ + 2 * instruction.length}};
    poll_.open = false;
    execute<true>(alone.data());
    poll_.open = false;
}

template <bool Single>
void Rv32ec::execute(const Prepared* first) {
    using enum Rv32Instruction::Operation;
    // Locals, because any byte that is stored could be a member as far as the compiler knows.
    Scheduler& clock = scheduler();
    const Prepared* const code = prepared_.data();
    const u8* const flash = flash_.data();
    u8* const ram = ram_.data();
    const std::size_t flashSize = flash_.size();
    const std::size_t directFlash = observer_ == nullptr ? flashSize - 3 : 0;
    const std::size_t directRam = observer_ == nullptr ? ram_.size() - 3 : 0;
    Cycles time = clock.now;
    Cycles deadline = clock.deadline;
    const u32* const places = places_.data();
    // Stands for an address at which the run has to end.
    Prepared exit;

    const Prepared* next = first;
    do {
        const Prepared& instruction = *next++;
        const u32 left = registers_[instruction.first % discardedRegister];
        const auto right = [&] { return registers_[instruction.second]; };
        const auto immediate = static_cast<u32>(instruction.immediate);
        const auto slowly = [&](auto access) __attribute__((always_inline)) {
            clock.now = time;
            pc_ = instruction.address;
            access();
            time = clock.now;
            deadline = clock.deadline;
        };
        const auto give = [&](u32 value) __attribute__((always_inline)) {
            registers_[instruction.target] = value;
            time += instruction.length;
        };
        const auto goTo = [&](u32 address) __attribute__((always_inline)) {
            if (address < flashSize && places[address / 2] != 0) [[likely]] {
                next = code + places[address / 2];
            } else {
                exit.address = address;
                next = &exit;
                deadline = 0;
            }
        };
        const auto call = [&](u32 address) __attribute__((always_inline)) {
            registers_[instruction.target] = instruction.address + 2 * instruction.length;
            time += rv32JumpCycles;
            goTo(address);
        };
        const auto branch = [&](bool taken) __attribute__((always_inline)) {
            time += taken ? rv32JumpCycles : instruction.length;
            if (taken) goTo(instruction.address + immediate);
        };
        const auto load = [&]<class Value>(Value value) __attribute__((always_inline)) {
            const u32 address = left + immediate;
            if (address - ramStart < directRam) [[likely]] {
                std::memcpy(&value, ram + (address - ramStart), sizeof value);
            } else if (address < directFlash) {
                std::memcpy(&value, flash + address, sizeof value);
                ++time;
            } else {
                slowly([&] { value = static_cast<Value>(loadSlowly(address, sizeof value)); });
            }
            // NOLINTNEXTLINE(bugprone-signed-char-misuse): LB extends the sign.
            registers_[instruction.target] = static_cast<u32>(value);
            time += rv32AccessCycles;
        };
        const auto store = [&](auto value) __attribute__((always_inline)) {
            const u32 address = left + immediate;
            poll_.open = false;
            if (address - ramStart < directRam) [[likely]] {
                std::memcpy(ram + (address - ramStart), &value, sizeof value);
            } else {
                slowly([&] { storeSlowly(address, sizeof value, value); });
            }
            time += rv32AccessCycles;
        };

        switch (instruction.operation) {
        case Lui: give(immediate); break;
        case Auipc: give(instruction.address + immediate); break;
        case Jal: call(instruction.address + immediate); break;
        case Jalr: call((left + immediate) & ~1U); break;
        case Beq: branch(left == right()); break;
        case Bne: branch(left != right()); break;
        case Blt: branch(asSigned(left) < asSigned(right())); break;
        case Bge: branch(asSigned(left) >= asSigned(right())); break;
        case Bltu: branch(left < right()); break;
        case Bgeu: branch(left >= right()); break;
        case Lb: load(i8{}); break;
        case Lh: load(i16{}); break;
        case Lw: load(u32{}); break;
        case Lbu: load(u8{}); break;
        case Lhu: load(u16{}); break;
        case Sb: store(low8(right())); break;
        case Sh: store(low16(right())); break;
        case Sw: store(right()); break;
        case Addi: give(left + immediate); break;
        case Slli: give(left << immediate); break;
        case Slti: give(asSigned(left) < asSigned(immediate) ? 1 : 0); break;
        case Sltiu: give(left < immediate ? 1 : 0); break;
        case Xori: give(left ^ immediate); break;
        case Srli: give(left >> immediate); break;
        case Ori: give(left | immediate); break;
        case Andi: give(left & immediate); break;
        case Srai: give(asSigned(left) >> immediate); break;
        case Add: give(left + right()); break;
        case Sll: give(left << right() % 32); break;
        case Slt: give(asSigned(left) < asSigned(right()) ? 1 : 0); break;
        case Sltu: give(left < right() ? 1 : 0); break;
        case Xor: give(left ^ right()); break;
        case Srl: give(left >> right() % 32); break;
        case Or: give(left | right()); break;
        case And: give(left & right()); break;
        case Sra: give(asSigned(left) >> right() % 32); break;
        case Sub: give(left - right()); break;
        case Detour: goTo(instruction.address); break;
        default: return slowly([&] { executeSystem(instruction); });
        }
    } while (!Single && time < deadline);
    clock.now = time;
    pc_ = next->address;
}

void Rv32ec::executeSystem(const Prepared& instruction) {
    using enum Rv32Instruction::Operation;
    poll_.open = false;
    switch (instruction.operation) {
    case Mret: return returnFromHandler();
    case Ecall: return enterHandler(Rv32EnvironmentCall);
    case Ebreak: return enterHandler(Rv32Breakpoint);
    case Illegal: return enterHandler(Rv32IllegalInstruction);
    case Fence:
    case Wfi: break;
    default: registers_[instruction.target] = accessControlRegister(instruction);
    }
    scheduler().now += instruction.length;
    pc_ += 2 * instruction.length;
}

u32 Rv32ec::accessControlRegister(const Prepared& instruction) {
    using enum Rv32Instruction::Operation;
    u32* place = nullptr;
    switch (instruction.immediate) {
    case 0x300: place = &status_; break;
    case 0x305: place = &vectors_; break;
    case 0x340: place = &scratch_; break;
    case 0x341: place = &returnAddress_; break;
    case 0x342: place = &cause_; break;
    case 0x804: place = &interruptOptions_; break;
    default: return 0;
    }
    const auto operation = instruction.operation;
    const u32 operand = operation >= Csrrwi ? instruction.first : registers_[instruction.first];
    const u32 before = *place;
    if (operation == Csrrw || operation == Csrrwi) *place = operand;
    if (operation == Csrrs || operation == Csrrsi) *place |= operand;
    if (operation == Csrrc || operation == Csrrci) *place &= ~operand;
    return before;
}

void Rv32ec::enterHandler(u32 cause) {
    poll_.open = false;
    if (bit(interruptOptions_, 0)) savedRegisters_ = registers_;
    returnAddress_ = pc_;
    cause_ = cause;
    const bool wereOn = (status_ & rv32InterruptsOn) != 0;
    status_ = (status_ & ~(rv32InterruptsOn | rv32InterruptsWereOn)) | (wereOn ? rv32InterruptsWereOn : 0);

    // Bit 0 of mtvec gives each cause its own entry; bit 1 makes the entries addresses instead of instructions.
    const u32 number = (cause & rv32IsInterrupt) != 0 ? cause & ~rv32IsInterrupt : rv32FaultVector;
    const u32 entry = (vectors_ & ~3U) + (bit(vectors_, 0) ? 4 * number : 0);
    pc_ = vectors_ % 4 == 3 ? fetch(entry) & ~1U : entry;
    scheduler().now += interruptCycles;
}

void Rv32ec::returnFromHandler() {
    if (savedRegisters_) {
        for (const unsigned number : {1, 5, 6, 7, 10, 11, 12, 13, 14, 15})
            registers_[number] = (*savedRegisters_)[number];
        savedRegisters_.reset();
    }
    const bool wereOn = (status_ & rv32InterruptsWereOn) != 0;
    status_ = (status_ & ~rv32InterruptsOn) | rv32InterruptsWereOn | (wereOn ? rv32InterruptsOn : 0);
    pc_ = returnAddress_ & ~1U;
    scheduler().now += interruptCycles;
}

bool Rv32ec::interruptDue() const { return requests_ != 0 && (status_ & rv32InterruptsOn) != 0; }

void Rv32ec::noteRequests() {
    requests_ = (u64{highRequests_.value()} << 32 | lowRequests_.value()) & enabledRequests_;
    if (interruptDue()) scheduler().demandAttention();
}

}  // namespace polybasic
