#include "core/cpu/z80_disassembler.hpp"

#include <gtest/gtest.h>

namespace polybasic {
namespace {

Instruction z80At1000(std::array<u8, 4> bytes) { return disassembleZ80(0x1000, bytes); }

}  // namespace

TEST(Z80Disassembler, SpellsEachGroup) {
    struct Example {
        std::array<u8, 4> bytes;
        const char* text;
        unsigned length;
    };
    for (const auto& [bytes, text, length] : std::initializer_list<Example>{
             {{0x08}, "EX AF,AF'", 1},
             {{0x21, 0x34, 0x12}, "LD HL,$1234", 3},
             {{0x20, 0xFC}, "JR NZ,$0FFE", 2},
             {{0x9E}, "SBC A,(HL)", 1},
             {{0xD3, 0x40}, "OUT ($40),A", 2},
             {{0xCB, 0x34}, "SLL H", 2},
             {{0xED, 0x7B, 0x00, 0x80}, "LD SP,($8000)", 4},
             {{0xED, 0x71}, "OUT (C),0", 2},
             {{0xED, 0x00}, "DB $ED,$00", 2},
             {{0xDD, 0x36, 0xFE, 0x07}, "LD (IX-$02),$07", 4},
             {{0xDD, 0x66, 0x01}, "LD H,(IX+$01)", 3},
             {{0xFD, 0x65}, "LD IYH,IYL", 2},
             {{0xFD, 0xCB, 0x05, 0xC4}, "SET 0,(IY+$05),H", 4},
             {{0xDD, 0xCB, 0x80, 0x78}, "BIT 7,(IX-$80)", 4},
             {{0xDD, 0xEB}, "DB $DD", 1},
         }) {
        EXPECT_EQ(z80At1000(bytes).text, text);
        EXPECT_EQ(z80At1000(bytes).length, length) << text;
    }
}

TEST(Z80Disassembler, TellsFlowAndAddress) {
    const Instruction call = z80At1000({0xCC, 0x5A, 0xBB});
    EXPECT_EQ(call.flow, Instruction::Flow::Call);
    EXPECT_EQ(call.address, 0xBB5A);
    EXPECT_EQ(call.addressText, "$BB5A");
    EXPECT_EQ(z80At1000({0xED, 0xB0}).flow, Instruction::Flow::Call);
    EXPECT_EQ(z80At1000({0xED, 0x4D}).flow, Instruction::Flow::Return);
    EXPECT_EQ(z80At1000({0xFD, 0xE9}).flow, Instruction::Flow::Jump);
    EXPECT_EQ(z80At1000({0xFF}).address, 0x38);
}

TEST(Z80Disassembler, EveryOpcodeHasATextOfAtMostFourBytes) {
    for (unsigned code = 0; code < 0x10000; ++code) {
        const Instruction instruction = z80At1000({high8(code), low8(code), 1, 2});
        ASSERT_FALSE(instruction.text.empty()) << code;
        ASSERT_LE(instruction.length, 4) << code;
    }
}

}  // namespace polybasic
