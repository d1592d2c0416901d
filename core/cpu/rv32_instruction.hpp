#pragma once

#include "core/cpu/processor.hpp"

namespace polybasic {

/// One RV32EC instruction, taken apart. A compressed one becomes the full instruction that it stands for.
struct Rv32Instruction {
    // clang-format off
    enum class Operation : u8 {
        Illegal,
        Lui, Auipc, Jal, Jalr,
        Beq, Bne, Blt, Bge, Bltu, Bgeu,
        Lb, Lh, Lw, Lbu, Lhu,
        Sb, Sh, Sw,
        Addi, Slli, Slti, Sltiu, Xori, Srli, Ori, Andi, Srai,
        Add, Sll, Slt, Sltu, Xor, Srl, Or, And, Sra, Sub,
        Csrrw, Csrrs, Csrrc, Csrrwi, Csrrsi, Csrrci,
        Fence, Ecall, Ebreak, Mret, Wfi,
        /// Never decoded: sends the processor to look up the instruction at an address.
        Detour,
    };
    // clang-format on

    Operation operation = Operation::Illegal;
    u8 target = 0;
    /// For the immediate CSR instructions, the value itself.
    u8 first = 0;
    u8 second = 0;
    i32 immediate = 0;
};

/// 2 or 4 bytes.
constexpr unsigned rv32Length(u32 bits) { return (bits & 3) == 3 ? 4 : 2; }

/// Includes WCH's XW byte and halfword accesses. Registers above x15 are illegal.
Rv32Instruction decodeRv32(u32 bits);

/// In the usual assembler's spelling, with its shorthands such as `li`, `mv` and `ret`.
Instruction disassembleRv32(u32 address, u32 bits);

/// The ABI name of x0 to x15.
std::string_view rv32RegisterName(unsigned number);

}  // namespace polybasic
