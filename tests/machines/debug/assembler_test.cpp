#include "machines/debug/assembler.hpp"

#include <gmock/gmock.h>

#include <random>

#include "core/cpu/rv32_instruction.hpp"
#include "core/cpu/z80_disassembler.hpp"
#include "machines/debug/firmware_map.hpp"
#include "tests/support/machines.hpp"

namespace polybasic::test {
namespace {

TEST(Assembler, GivesTheEncodingsOfTheZ80Manual) {
    Symbols symbols;
    symbols.read(asBytes("BB5A TXT_OUTPUT\n"));
    const std::vector<std::pair<std::string, Bytes>> cases{{"ld a, 65", {0x3E, 65}},
                                                           {"LD A,-1", {0x3E, 0xFF}},
                                                           {"ld hl,&C000 ; screen", {0x21, 0, 0xC0}},
                                                           {"ld hl,(0x1234)", {0x2A, 0x34, 0x12}},
                                                           {"call txt_output", {0xCD, 0x5A, 0xBB}},
                                                           {"jp txt_output+3", {0xC3, 0x5D, 0xBB}},
                                                           {"jr $8000", {0x18, 0xFE}},
                                                           {"djnz 8010h", {0x10, 0x0E}},
                                                           {"ld (ix-2),7", {0xDD, 0x36, 0xFE, 7}},
                                                           {"ld a,(iy)", {0xFD, 0x7E, 0}},
                                                           {"jp (ix)", {0xDD, 0xE9}},
                                                           {"bit 3,(ix+1)", {0xDD, 0xCB, 1, 0x5E}},
                                                           {"sub a,b", {0x90}},
                                                           {"add 1", {0xC6, 1}},
                                                           {"ex af,af'", {0x08}},
                                                           {"rst $18", {0xDF}},
                                                           {"im 1", {0xED, 0x56}},
                                                           {"ldir", {0xED, 0xB0}},
                                                           {"ret c", {0xD8}},
                                                           {"out (c),c", {0xED, 0x49}},
                                                           {"db 1,$FF", {1, 0xFF}}};
    for (const auto& [text, bytes] : cases) EXPECT_EQ(assembleZ80(text, 0x8000, symbols), bytes) << text;
}

TEST(Assembler, SaysWhatIsWrong) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"ld a,256", "out of range"},         {"jr $9000", "too far"},        {"ld a,(ix+200)", "out of range"},
        {"bit 8,a", "out of range"},          {"ld bc,de", "no instruction"}, {"", "no instruction"},
        {"call nowhere", "'NOWHERE' is not"}, {"ld a,1F", "hexadecimal"}};
    for (const auto& [text, cause] : cases) {
        EXPECT_THAT([line = text] { assembleZ80(line, 0x8000); },
                    ::testing::ThrowsMessage<InputError>(::testing::HasSubstr(cause)))
            << text;
    }
}

TEST(Assembler, TakesWhatTheDisassemblersGive) {
    std::mt19937 random(1);
    for (int tried = 0; tried < 400; ++tried) {
        const u8 prefix = Bytes{0xCB, 0xDD, 0xED, 0xFD, low8(random()), low8(random())}[tried % 6];
        const std::array<u8, 4> bytes{prefix, low8(random()), low8(random()), low8(random())};
        const std::string text = disassembleZ80(0x8000, bytes).text;
        Bytes again = assembleZ80(text, 0x8000);
        again.resize(4);
        if (!text.starts_with("DB")) {
            EXPECT_EQ(disassembleZ80(0x8000, std::span(again).first<4>()).text, text);
        }
    }
    for (int found = 0; found < 60;) {
        const auto bits = static_cast<u32>(random()) & (found % 10 == 0 ? 0xFFFF : ~0U);
        const Instruction instruction = disassembleRv32(0x20000100, bits | (found % 10 == 0 ? 0 : 3));
        if (instruction.text.starts_with('.')) continue;
        ++found;
        Bytes again = assembleRv32(instruction.text, 0x20000100, instruction.length == 2);
        EXPECT_EQ(again.size(), instruction.length) << instruction.text;
        again.resize(4);
        EXPECT_EQ(disassembleRv32(0x20000100, again[0] | again[1] << 8 | again[2] << 16 | u32{again[3]} << 24).text,
                  instruction.text);
    }
    EXPECT_EQ(assembleRv32("addi a0, a1, -1", 0, false), (Bytes{0x13, 0x85, 0xF5, 0xFF}));
}

TEST(Assembler, WritesOnlyWhereTheProcessorSeesRam) {
    const auto m5 = makeMachine("m5"), tiny = makeMachine("tinybasrv");
    EXPECT_THROW(assembleInPlace(*m5, "nop", 0x100), InputError);
    EXPECT_THROW(assembleInPlace(*tiny, "nop", 0x100), InputError);
    assembleInPlace(*tiny, "li a0,5", 0x20000400);
    EXPECT_EQ(tiny->processor().disassemble(0x20000400).text, "li a0,5");
}

TEST(FirmwareMap, KnowsWhereTheStackEnds) {
    const auto cpc = makeMachine("cpc464");
    cpc->processor().setRegister("SP", 0xBFFA);
    EXPECT_EQ(FirmwareMap(*cpc).stackDepth(48), 3U);
    cpc->processor().setRegister("SP", 0x4000);
    EXPECT_EQ(FirmwareMap(*cpc).stackDepth(48), 48U);
    const auto tiny = makeMachine("tinybasrv");
    tiny->processor().setRegister("sp", 0x200007F0);
    EXPECT_EQ(FirmwareMap(*tiny).stackDepth(48), 4U);
}

TEST(FirmwareMap, NamesTheEntriesOfEachModel) {
    EXPECT_EQ(FirmwareMap(*makeMachine("cpc464")).entries().nameAt(0xBB5A), "TXT_OUTPUT");
    EXPECT_EQ(FirmwareMap(*makeMachine("cpc464")).entries().nameAt(0xBD5B), "");
    EXPECT_EQ(FirmwareMap(*makeMachine("cpc6128")).entries().nameAt(0xBD5B), "KL_BANK_SWITCH");
    EXPECT_EQ(FirmwareMap(*makeMachine("lm80c")).entries().addressOf("print_char"), 0x1B59U);
    EXPECT_EQ(FirmwareMap(*makeMachine("lm80c-32k")).entries().addressOf("print_char"), 0x23CDU);
    EXPECT_EQ(FirmwareMap(*makeMachine("m5")).entries().nameAt(0x14BD), "WRITE_VRAM");
}

}  // namespace
}  // namespace polybasic::test
