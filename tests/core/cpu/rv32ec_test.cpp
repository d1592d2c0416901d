#include "core/cpu/rv32ec.hpp"

#include <gtest/gtest.h>

#include "core/base/error.hpp"
#include "core/ch32v003/timers.hpp"
#include "tests/support/probe.hpp"
#include "tests/support/saved_state.hpp"

namespace polybasic {
namespace {

struct Rv32Bench {
    /// Lays instructions of either length one after the other.
    void place(u32 address, std::initializer_list<u32> instructions) {
        for (const u32 bits : instructions) {
            for (unsigned index = 0; index < rv32Length(bits); ++index) flash.at(address++) = low8(bits >> 8 * index);
        }
    }
    bool runUntil(Cycles time) {
        scheduler.setLimit(time);
        return cpu.run();
    }
    [[nodiscard]] u32 a0() const { return cpu.registerValue(Rv32ec::A0); }

    Scheduler scheduler{48'000'000};
    Bytes flash = Bytes(0x400);
    Bytes ram = Bytes(0x400);
    Rv32ec cpu{scheduler, flash, ram};
};

}  // namespace

TEST(Rv32ec, ComputesAndDisassemblesEachKindOfInstruction) {
    struct Example {
        u32 bits;
        const char* text;
        u32 a0;
        Cycles cycles;
    };
    // Before each, a0 is -16, a1 is 3, and a2 points to the bytes 80 81 82...
    for (const auto& [bits, text, a0, cycles] : std::initializer_list<Example>{
             {0x00B50533, "add a0,a0,a1", 0xFFFFFFF3, 2},
             {0x8D0D, "sub a0,a0,a1", 0xFFFFFFED, 1},
             {0x40B55533, "sra a0,a0,a1", 0xFFFFFFFE, 2},
             {0x00B55533, "srl a0,a0,a1", 0x1FFFFFFE, 2},
             {0x00B51533, "sll a0,a0,a1", 0xFFFFFF80, 2},
             {0x00B52533, "slt a0,a0,a1", 1, 2},
             {0x00B53533, "sltu a0,a0,a1", 0, 2},
             {0xFFF54513, "xori a0,a0,-1", 15, 2},
             {0x8511, "srai a0,a0,4", 0xFFFFFFFF, 1},
             {0x557D, "li a0,-1", 0xFFFFFFFF, 1},
             {0x12345537, "lui a0,0x12345", 0x12345000, 2},
             {0x00160503, "lb a0,1(a2)", 0xFFFFFF81, 2},
             {0x00261503, "lh a0,2(a2)", 0xFFFF8382, 2},
             {0x4248, "lw a0,4(a2)", 0x87868584, 2},
             {0x3228, "lbu a0,3(a2)", 0x83, 2},
             {0x222A, "lhu a0,2(a2)", 0x8382, 2},
             {0x00004503, "lbu a0,0(zero)", 0x03, 3},
             {0x0100056F, "jal a0,0x0010", 4, 5},
         }) {
        Rv32Bench bench;
        for (u8 index = 0; index < 8; ++index) bench.ram[index] = 0x80 + index;
        bench.place(0, {bits});
        bench.cpu.setRegister("a0", 0xFFFFFFF0);
        bench.cpu.setRegister("a1", 3);
        bench.cpu.setRegister("a2", Rv32ec::ramStart);
        EXPECT_EQ(bench.cpu.disassemble(0).text, text);
        bench.cpu.step();
        EXPECT_EQ(bench.a0(), a0) << text;
        EXPECT_EQ(bench.scheduler.now, cycles) << text;
    }
}

TEST(Rv32ec, DisassemblesFlowStoresAndIllegalCodes) {
    EXPECT_EQ(disassembleRv32(0, 0x8082).flow, Instruction::Flow::Return);
    EXPECT_EQ(disassembleRv32(0x115A, 0x3731).address, 0x1066);
    EXPECT_EQ(disassembleRv32(0x115A, 0x3731).flow, Instruction::Flow::Call);
    EXPECT_EQ(disassembleRv32(0x100, 0xFD75).text, "bnez a0,0x00FC");
    EXPECT_EQ(disassembleRv32(0, 0x8148).text, "sb a0,2(sp)");
    EXPECT_EQ(disassembleRv32(0, 0x81E8).text, "sh a0,18(sp)");
    EXPECT_EQ(disassembleRv32(0, 0x30029073).text, "csrrw zero,0x300,t0");
    // A multiplication, and a register that RV32E lacks.
    EXPECT_EQ(disassembleRv32(0, 0x02B50533).text, ".word 0x02B50533");
    EXPECT_EQ(disassembleRv32(0, 0x4801).text, ".half 0x4801");
}

TEST(Rv32ec, StopsAtATrapSetInCodeThatHasRun) {
    Rv32Bench bench;
    // addi a0,a0,1 twice, then back to the start.
    bench.place(0, {0x0505, 0x0505, 0xBFF5});
    EXPECT_FALSE(bench.runUntil(70));
    EXPECT_EQ(bench.a0(), 20);
    bench.cpu.setTrap(2, TrapOwner::Debugger, true);
    EXPECT_TRUE(bench.runUntil(140));
    EXPECT_EQ(bench.cpu.programCounter(), 2);
    EXPECT_EQ(bench.a0(), 21);
}

TEST(Rv32ec, AnInterruptSavesTheCallersRegisters) {
    Rv32Bench bench;
    test::Probe probe(bench.scheduler);
    OutputPins& requests = probe.drive(bench.cpu, "interrupts_low");
    // csrwi 0x804,1; sw a1,0x100(a2); then an endless loop. The handler sets a0 and s1 to 7.
    bench.place(0, {0x8040D073, 0x10B62023, 0xA001});
    bench.place(4 * 20, {0x200});
    bench.place(0x200, {0x451D, 0x449D, 0x30200073});
    for (const auto& [name, value] : {std::pair{"a1", 1U << 20}, {"a2", 0xE000E000}, {"mtvec", 3}, {"mstatus", 8}}) {
        bench.cpu.setRegister(name, value);
    }
    bench.runUntil(20);
    requests.set(1U << 20);
    bench.runUntil(bench.scheduler.now + 1);
    EXPECT_EQ(bench.cpu.programCounter(), 0x200);
    requests.set(0);
    bench.runUntil(200);
    EXPECT_EQ(bench.a0(), 0);
    EXPECT_EQ(bench.cpu.registerValue(Rv32ec::S1), 7);
}

TEST(Rv32ec, SkippingAPollingLoopKeepsItsTime) {
    std::array<Rv32Bench, 2> benches;
    std::deque<Ch32SysTick> timers;
    for (Rv32Bench& bench : benches) {
        Ch32SysTick& timer = timers.emplace_back(bench.scheduler);
        bench.cpu.attach(0xE000F000, timer);
        timer.store(Ch32SysTick::Compare, 1234);
        timer.store(Ch32SysTick::Control, 1);
        // lw a0,4(a2); beqz a0,0
        bench.place(0, {0x4248, 0xDD7D});
        bench.cpu.setRegister("a2", 0xE000F000);
        bench.cpu.setTrap(4, TrapOwner::Engine, true);
    }
    EXPECT_TRUE(benches[0].runUntil(100'000));
    while (benches[1].cpu.programCounter() != 4) benches[1].cpu.step();
    EXPECT_EQ(benches[0].scheduler.now, benches[1].scheduler.now);
    EXPECT_EQ(test::stateOf(benches[0].cpu), test::stateOf(benches[1].cpu));
    EXPECT_THROW(benches[0].cpu.attach(0xE000F000, timers[1]), InputError);
}

TEST(Rv32ec, AnyBytesRunWithinBounds) {
    Rv32Bench bench;
    u32 seed = 1;
    for (int round = 1; round <= 200; ++round) {
        for (u8& byte : bench.flash) byte = high8((seed = seed * 1664525 + 1013904223) >> 16);
        bench.cpu.reset();
        bench.cpu.setRegister("pc", seed % 0x400);
        bench.runUntil(round * 1000);
        ASSERT_GE(bench.scheduler.now, round * 1000);
        ASSERT_EQ(bench.cpu.programCounter() % 2, 0);
    }
}

}  // namespace polybasic
