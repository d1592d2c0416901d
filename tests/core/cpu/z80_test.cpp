#include <gtest/gtest.h>

#include "core/io/latch.hpp"
#include "tests/support/probe.hpp"
#include "tests/support/saved_state.hpp"
#include "tests/support/z80_bench.hpp"

namespace polybasic {
namespace {

class ChainedDevice final : public InterruptSource {
public:
    explicit ChainedDevice(u8 vector) : vector_(vector) {}
    void request() {
        requested_ = true;
        interruptChanged();
    }
    [[nodiscard]] bool requestsInterrupt() const override { return requested_ && !inService_; }
    [[nodiscard]] bool interruptInService() const override { return inService_; }
    u8 acknowledgeInterrupt() override {
        requested_ = false;
        inService_ = true;
        return vector_;
    }
    void endInterrupt() override { inService_ = false; }

private:
    u8 vector_;
    bool requested_ = false;
    bool inService_ = false;
};

struct Z80Interrupts : testing::Test, test::Z80Bench {
    Z80Interrupts() {
        cpu.state().pc = 0x1000;
        cpu.state().sp = 0x8000;
        cpu.state().iff1 = cpu.state().iff2 = true;
    }
    test::Probe probe{board.scheduler()};
};

}  // namespace

TEST_F(Z80Interrupts, ModeOneGoesTo38InThirteenStates) {
    cpu.state().interruptMode = 1;
    probe.drive(cpu, "int").set(1);
    runFor(1);
    EXPECT_EQ(cpu.programCounter(), 0x38);
    EXPECT_EQ(board.scheduler().now, 13);
    EXPECT_EQ(cpu.pop(), 0x1000);
    EXPECT_FALSE(cpu.state().iff1);
}

TEST_F(Z80Interrupts, ModeZeroRunsTheRestartOnTheBus) {
    ChainedDevice device(0xD7);
    board.interrupts().append(device);
    device.request();
    runFor(1);
    EXPECT_EQ(cpu.programCounter(), 0x10);
}

TEST_F(Z80Interrupts, ALowerDeviceWaitsForTheHigherOnesReti) {
    ChainedDevice high(0x10);
    ChainedDevice low(0x20);
    board.interrupts().append(high);
    board.interrupts().append(low);
    cpu.state().interruptMode = 2;
    cpu.state().i = 0x40;
    load(0x4010, {0x00, 0x50});
    load(0x4020, {0x00, 0x60});
    load(0x5000, {0xFB, 0x00, 0x00, 0xED, 0x4D});  // EI; NOP; NOP; RETI
    cpu.setTrap(0x6000, TrapOwner::Debugger, true);
    low.request();
    high.request();

    EXPECT_TRUE(runFor(1000));
    EXPECT_EQ(board.scheduler().now, 19 + 3 * 4 + 14 + 19);
    EXPECT_EQ(cpu.pop(), 0x1000);
}

TEST_F(Z80Interrupts, OneInstructionRunsAfterEi) {
    cpu.state().iff1 = false;
    cpu.state().interruptMode = 1;
    load(0x1000, {0xFB, 0x00, 0x00});
    probe.drive(cpu, "int").set(1);
    cpu.setTrap(0x38, TrapOwner::Engine, true);
    EXPECT_TRUE(runFor(100));
    EXPECT_EQ(cpu.pop(), 0x1002);
}

TEST_F(Z80Interrupts, TheOwnerCanLeaveThemPendingWhateverStateIsLoaded) {
    cpu.state().interruptMode = 1;
    cpu.setTrap(0x38, TrapOwner::Engine, true);
    probe.drive(cpu, "int").set(1);
    const Bytes state = test::stateOf(cpu);
    EXPECT_EQ(state.back(), 1) << "the layout's version stands where released states have a 1";

    cpu.setTakesInterrupts(false);
    EXPECT_EQ(test::stateOf(cpu), state);
    Archive archive{ByteView(state)};
    cpu.serializeWhole(archive);
    EXPECT_FALSE(runFor(100));
    cpu.setTakesInterrupts(true);
    EXPECT_TRUE(runFor(100));
}

TEST_F(Z80Interrupts, NmiWakesAHaltOncePerEdgeAndKeepsIff2) {
    load(0x1000, {0x76});
    runFor(400);
    EXPECT_EQ(cpu.state().r, 100);
    probe.drive(cpu, "nmi").set(1);
    runFor(11 + 8);
    EXPECT_EQ(cpu.programCounter(), 0x68);
    EXPECT_EQ(cpu.pop(), 0x1001);
    EXPECT_FALSE(cpu.state().iff1);
    EXPECT_TRUE(cpu.state().iff2);
}

TEST(Z80WaitStates, InstructionsTakeWholeMicrosecondsOnAFourStateBus) {
    const std::vector<std::pair<Bytes, int>> microseconds{
        {{0x00}, 1},       {{0x03}, 2},       {{0xC5}, 4},       {{0xC1}, 3},       {{0xE3}, 6},
        {{0xD3, 0x00}, 3}, {{0xED, 0x49}, 4}, {{0xED, 0xA3}, 5}, {{0xED, 0xA0}, 5}, {{0xDD, 0x34, 0x00}, 6}};
    for (const auto& [code, expected] : microseconds) {
        test::Z80Bench bench(4);
        bench.load(0, code);
        bench.cpu.step();
        bench.cpu.step();
        EXPECT_EQ(bench.board.scheduler().now, 4 * expected + 4) << int{code[0]};
    }
}

TEST(Z80, MemoryFullOfPrefixesDoesNotHoldTheHost) {
    test::Z80Bench bench;
    std::ranges::fill(bench.ram, 0xDD);
    bench.runFor(1000);
    EXPECT_EQ(bench.board.scheduler().now, 1000);
}

TEST(Z80, EditedRegistersSurviveSaving) {
    test::Z80Bench first;
    test::Z80Bench second;
    for (const RegisterValue& shown : first.cpu.registers()) EXPECT_TRUE(first.cpu.setRegister(shown.name, 1));
    EXPECT_FALSE(first.cpu.setRegister("XY", 1));
    test::copyState(first.cpu, second.cpu);
    for (const RegisterValue& shown : second.cpu.registers()) EXPECT_EQ(shown.value, 1) << shown.name;
}

TEST(Z80Prefixes, NoInterruptComesBetweenThem) {
    for (const auto& [line, handler] : {std::pair("int", 0x38), {"nmi", 0x66}}) {
        test::Z80Bench bench;
        test::Probe probe(bench.board.scheduler());
        bench.load(0, {0xDD, 0xFD, 0xDD, 0xDD, 0x23, 0x00});
        bench.cpu.state().iff1 = true;
        bench.cpu.state().interruptMode = 1;
        bench.cpu.setTrap(handler, TrapOwner::Engine, true);
        bench.runFor(4);
        probe.drive(bench.cpu, line).set(1);
        ASSERT_TRUE(bench.runFor(100));
        EXPECT_EQ(bench.cpu.pop(), 5);
    }
}

TEST(Z80WaitStates, APortIsWrittenInTheThirdMicrosecondOfOutAndTheFifthOfOuti) {
    for (const auto& [opcode, microsecond] : {std::pair(0x79, 2), {0xA3, 4}}) {
        test::Z80Bench bench(4);
        test::Probe probe(bench.board.scheduler());
        Latch latch(bench.board.scheduler(), 0x55);
        latch.reset();
        bench.board.ports().add({.device = &latch});
        const auto& writes = probe.record(latch, "out");
        bench.load(0, {0xED, low8(opcode)});
        bench.runFor(1);
        EXPECT_EQ(writes.at(0).time / 4, microsecond);
    }
}

}  // namespace polybasic
