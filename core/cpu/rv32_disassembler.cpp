#include <fmt/core.h>

#include <array>

#include "core/cpu/rv32_instruction.hpp"

namespace polybasic {
namespace {

constexpr std::array rv32Mnemonics{"",      "lui",    "auipc", "jal",   "jalr",  "beq",    "bne",    "blt",    "bge",
                                   "bltu",  "bgeu",   "lb",    "lh",    "lw",    "lbu",    "lhu",    "sb",     "sh",
                                   "sw",    "addi",   "slli",  "slti",  "sltiu", "xori",   "srli",   "ori",    "andi",
                                   "srai",  "add",    "sll",   "slt",   "sltu",  "xor",    "srl",    "or",     "and",
                                   "sra",   "sub",    "csrrw", "csrrs", "csrrc", "csrrwi", "csrrsi", "csrrci", "fence",
                                   "ecall", "ebreak", "mret",  "wfi"};
static_assert(rv32Mnemonics.size() == static_cast<std::size_t>(Rv32Instruction::Operation::Detour));

/// `destination` is the spelling of a jump's address.
std::string spellRv32(const Rv32Instruction& parts, const std::string& destination) {
    using enum Rv32Instruction::Operation;
    const auto operation = parts.operation;
    const std::string_view name = rv32Mnemonics[static_cast<std::size_t>(operation)];
    const std::string_view target = rv32RegisterName(parts.target);
    const std::string_view first = rv32RegisterName(parts.first);
    const std::string_view second = rv32RegisterName(parts.second);
    const i32 value = parts.immediate;

    if (operation <= Auipc) return fmt::format("{} {},0x{:X}", name, target, static_cast<u32>(value) >> 12);
    if (operation == Jal) return parts.target == 0 ? "j " + destination : fmt::format("jal {},{}", target, destination);
    if (operation == Jalr && parts.target == 0 && value == 0)
        return first == "ra" ? "ret" : fmt::format("jr {}", first);
    if ((operation == Beq || operation == Bne) && parts.second == 0)
        return fmt::format("{}z {},{}", name, first, destination);
    if (operation >= Beq && operation <= Bgeu) return fmt::format("{} {},{},{}", name, first, second, destination);
    if (operation <= Sw) return fmt::format("{} {},{}({})", name, operation >= Sb ? second : target, value, first);
    if (operation == Addi && parts.first == 0)
        return parts.target == 0 ? "nop" : fmt::format("li {},{}", target, value);
    if (operation == Addi && value == 0) return fmt::format("mv {},{}", target, first);
    if (operation <= Srai) return fmt::format("{} {},{},{}", name, target, first, value);
    if (operation <= Sub) return fmt::format("{} {},{},{}", name, target, first, second);
    if (operation <= Csrrc) return fmt::format("{} {},0x{:03X},{}", name, target, value, first);
    if (operation <= Csrrci) return fmt::format("{} {},0x{:03X},{}", name, target, value, parts.first);
    return std::string(name);
}

}  // namespace

std::string_view rv32RegisterName(unsigned number) {
    constexpr std::array names{"zero", "ra", "sp", "gp", "tp", "t0", "t1", "t2",
                               "s0",   "s1", "a0", "a1", "a2", "a3", "a4", "a5"};
    return names[number % names.size()];
}

Instruction disassembleRv32(u32 address, u32 bits) {
    using enum Rv32Instruction::Operation;
    const Rv32Instruction parts = decodeRv32(bits);
    Instruction result{.length = rv32Length(bits)};
    if (parts.operation == Illegal) {
        result.text =
            result.length == 2 ? fmt::format(".half 0x{:04X}", low16(bits)) : fmt::format(".word 0x{:08X}", bits);
        return result;
    }
    if (parts.operation >= Jal && parts.operation <= Bgeu) {
        result.flow = parts.target != 0 ? Instruction::Flow::Call : Instruction::Flow::Jump;
        if (parts.operation != Jalr) {
            result.address = address + parts.immediate;
            result.addressText = fmt::format("0x{:04X}", *result.address);
        }
    }
    result.text = spellRv32(parts, result.addressText);
    // Compilers call their register-saving helpers with t0 as the link.
    if (result.text == "ret" || result.text == "jr t0" || parts.operation == Mret)
        result.flow = Instruction::Flow::Return;
    if (parts.operation == Wfi) result.flow = Instruction::Flow::Call;
    return result;
}

}  // namespace polybasic
