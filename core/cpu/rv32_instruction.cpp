#include "core/cpu/rv32_instruction.hpp"

#include <array>

namespace polybasic {
namespace {

using enum Rv32Instruction::Operation;
using Rv32Operation = Rv32Instruction::Operation;

constexpr unsigned rv32Link = 1;
constexpr unsigned rv32Stack = 2;

struct Rv32Bits {
    /// Bits `high` down to `low`, moved so that `low` lands at `place`.
    [[nodiscard]] u32 operator()(unsigned high, unsigned low, unsigned place = 0) const {
        return (bits >> low & lowBits(high - low + 1)) << place;
    }
    /// One bit, copied to `place` and all above it.
    [[nodiscard]] u32 sign(unsigned index, unsigned place) const { return bit(bits, index) ? ~0U << place : 0; }

    u32 bits;
};

Rv32Instruction rv32(Rv32Operation operation, u32 target, u32 first, u32 second, u32 immediate) {
    const bool firstIsValue = operation >= Csrrwi && operation <= Csrrci;
    if (operation == Illegal || (target | (firstIsValue ? 0 : first) | second) > 15) return {};
    return {operation, low8(target), low8(first), low8(second), static_cast<i32>(immediate)};
}

Rv32Operation rv32Pick(u32 index, const std::array<Rv32Operation, 8>& choices) { return choices[index]; }

Rv32Instruction decodeSystem(Rv32Bits field) {
    switch (field.bits) {
    case 0x00000073: return {Ecall};
    case 0x00100073: return {Ebreak};
    case 0x30200073: return {Mret};
    case 0x10500073: return {Wfi};
    default:
        return rv32(rv32Pick(field(14, 12), {Illegal, Csrrw, Csrrs, Csrrc, Illegal, Csrrwi, Csrrsi, Csrrci}),
                    field(11, 7), field(19, 15), 0, field(31, 20));
    }
}

Rv32Instruction decodeFull(Rv32Bits field) {
    const u32 target = field(11, 7), first = field(19, 15), second = field(24, 20);
    const u32 function = field(14, 12), variant = field(31, 25);
    const u32 immediate = field.sign(31, 11) | field(30, 20);
    constexpr u32 alternate = 0x20;
    switch (field(6, 0)) {
    case 0x37: return rv32(Lui, target, 0, 0, field(31, 12, 12));
    case 0x17: return rv32(Auipc, target, 0, 0, field(31, 12, 12));
    case 0x6F:
        return rv32(Jal, target, 0, 0, field.sign(31, 20) | field(19, 12, 12) | field(20, 20, 11) | field(30, 21, 1));
    case 0x67: return rv32(function == 0 ? Jalr : Illegal, target, first, 0, immediate);
    case 0x63:
        return rv32(rv32Pick(function, {Beq, Bne, Illegal, Illegal, Blt, Bge, Bltu, Bgeu}), 0, first, second,
                    field.sign(31, 12) | field(7, 7, 11) | field(30, 25, 5) | field(11, 8, 1));
    case 0x03: return rv32(rv32Pick(function, {Lb, Lh, Lw, Illegal, Lbu, Lhu}), target, first, 0, immediate);
    case 0x23: return rv32(rv32Pick(function, {Sb, Sh, Sw}), 0, first, second, (immediate & ~31U) | target);
    case 0x13: {
        const Rv32Operation operation = rv32Pick(function, {Addi, Slli, Slti, Sltiu, Xori, Srli, Ori, Andi});
        if (operation != Slli && operation != Srli) return rv32(operation, target, first, 0, immediate);
        if (operation == Srli && variant == alternate) return rv32(Srai, target, first, 0, second);
        return rv32(variant == 0 ? operation : Illegal, target, first, 0, second);
    }
    case 0x33:
        if (variant == alternate) {
            return rv32(rv32Pick(function, {Sub, Illegal, Illegal, Illegal, Illegal, Sra}), target, first, second, 0);
        }
        if (variant != 0) return {};
        return rv32(rv32Pick(function, {Add, Sll, Slt, Sltu, Xor, Srl, Or, And}), target, first, second, 0);
    case 0x0F: return {Fence};
    case 0x73: return decodeSystem(field);
    default: return {};
    }
}

Rv32Instruction decodeQuadrant0(Rv32Bits field) {
    const u32 data = 8 + field(4, 2), base = 8 + field(9, 7);
    const u32 wordOffset = field(12, 10, 3) | field(6, 6, 2) | field(5, 5, 6);
    const u32 byteOffset = field(12, 12) | field(6, 5, 1) | field(11, 10, 3);
    switch (field(15, 13)) {
    case 0: {
        const u32 offset = field(12, 11, 4) | field(10, 7, 6) | field(6, 6, 2) | field(5, 5, 3);
        return rv32(offset != 0 ? Addi : Illegal, data, rv32Stack, 0, offset);
    }
    case 1: return rv32(Lbu, data, base, 0, byteOffset);
    case 2: return rv32(Lw, data, base, 0, wordOffset);
    case 4: {
        if (field(12, 11) != 0) return {};
        const bool halfword = field(5, 5) != 0;
        const u32 offset = halfword ? field(10, 8, 1) | field(7, 7, 4) : field(10, 7);
        if (field(6, 6) == 0) return rv32(halfword ? Lhu : Lbu, data, rv32Stack, 0, offset);
        return rv32(halfword ? Sh : Sb, 0, rv32Stack, data, offset);
    }
    case 5: return rv32(Sb, 0, base, data, byteOffset);
    case 6: return rv32(Sw, 0, base, data, wordOffset);
    default: return {};
    }
}

Rv32Instruction decodeQuadrant1(Rv32Bits field) {
    const u32 full = field(11, 7), brief = 8 + field(9, 7);
    const u32 immediate = field.sign(12, 5) | field(6, 2);
    const u32 function = field(15, 13);
    switch (function) {
    case 0: return rv32(Addi, full, full, 0, immediate);
    case 1:
    case 5:
        return rv32(Jal, function == 1 ? rv32Link : 0, 0, 0,
                    field.sign(12, 11) | field(11, 11, 4) | field(10, 9, 8) | field(8, 8, 10) | field(7, 7, 6) |
                        field(6, 6, 7) | field(5, 3, 1) | field(2, 2, 5));
    case 2: return rv32(Addi, full, 0, 0, immediate);
    case 3:
        if (immediate == 0) return {};
        if (full != rv32Stack) return rv32(Lui, full, 0, 0, immediate << 12);
        return rv32(Addi, full, full, 0,
                    field.sign(12, 9) | field(6, 6, 4) | field(5, 5, 6) | field(4, 3, 7) | field(2, 2, 5));
    case 4:
        if (field(11, 10) == 2) return rv32(Andi, brief, brief, 0, immediate);
        if (field(12, 12) != 0) return {};
        if (field(11, 10) < 2) return rv32(field(10, 10) == 0 ? Srli : Srai, brief, brief, 0, immediate);
        return rv32(rv32Pick(field(6, 5), {Sub, Xor, Or, And}), brief, brief, 8 + field(4, 2), 0);
    default:
        return rv32(function == 6 ? Beq : Bne, 0, brief, 0,
                    field.sign(12, 8) | field(11, 10, 3) | field(6, 5, 6) | field(4, 3, 1) | field(2, 2, 5));
    }
}

Rv32Instruction decodeQuadrant2(Rv32Bits field) {
    const u32 full = field(11, 7), other = field(6, 2);
    const u32 halfwordOffset = field(6, 5, 1) | field(12, 10, 3);
    const bool high = field(12, 12) != 0;
    switch (field(15, 13)) {
    case 0: return rv32(high ? Illegal : Slli, full, full, 0, other);
    case 1: return rv32(Lhu, 8 + field(4, 2), 8 + field(9, 7), 0, halfwordOffset);
    case 2:
        return rv32(full != 0 ? Lw : Illegal, full, rv32Stack, 0, field(12, 12, 5) | field(6, 4, 2) | field(3, 2, 6));
    case 4:
        if (other != 0) return high ? rv32(Add, full, full, other, 0) : rv32(Addi, full, other, 0, 0);
        if (full == 0) return {high ? Ebreak : Illegal};
        return rv32(Jalr, high ? rv32Link : 0, full, 0, 0);
    case 5: return rv32(Sh, 0, 8 + field(9, 7), 8 + field(4, 2), halfwordOffset);
    case 6: return rv32(Sw, 0, rv32Stack, other, field(12, 9, 2) | field(8, 7, 6));
    default: return {};
    }
}

}  // namespace

Rv32Instruction decodeRv32(u32 bits) {
    switch (bits & 3) {
    case 0: return decodeQuadrant0({bits});
    case 1: return decodeQuadrant1({bits});
    case 2: return decodeQuadrant2({bits});
    default: return decodeFull({bits});
    }
}

}  // namespace polybasic
