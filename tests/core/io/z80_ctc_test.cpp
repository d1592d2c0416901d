#include "core/io/z80_ctc.hpp"

#include <gtest/gtest.h>

#include "tests/support/probe.hpp"
#include "tests/support/saved_state.hpp"

namespace polybasic {

class Z80CtcTest : public testing::Test {
protected:
    static constexpr u8 timer = 0x07;
    static constexpr u8 interrupting = 0x80;
    static constexpr u8 risingEdgeCounter = 0x57;

    Z80CtcTest() { chain.append(ctc); }
    void program(unsigned channel, u8 control, u8 constant) {
        ctc.write(channel, control);
        ctc.write(channel, constant);
    }

    Scheduler scheduler{1'000'000};
    InterruptChain chain{scheduler};
    Z80Ctc ctc{scheduler};
    test::Probe probe{scheduler};
};

TEST_F(Z80CtcTest, TimerCountsWithoutAnAlarm) {
    program(1, timer, 10);
    EXPECT_EQ(ctc.alarm(), never);
    scheduler.idleUntil(16 * 3);
    EXPECT_EQ(ctc.read(1), 7);
    scheduler.idleUntil(160 * 1000 + 16);
    EXPECT_EQ(ctc.read(1), 9);
}

TEST_F(Z80CtcTest, LowerChannelsInterruptHigherOnes) {
    ctc.write(0, 0x40);
    program(3, timer | interrupting, 10);
    program(1, timer | interrupting, 20);
    scheduler.idleUntil(159);
    EXPECT_FALSE(chain.pending());
    scheduler.idleUntil(160);
    EXPECT_EQ(chain.acknowledge(), 0x46);
    scheduler.idleUntil(320);
    EXPECT_EQ(chain.acknowledge(), 0x42);
    chain.endInterrupt();
    EXPECT_FALSE(chain.pending());
    chain.endInterrupt();
    EXPECT_EQ(chain.acknowledge(), 0x46);
}

TEST_F(Z80CtcTest, AnUnservedInterruptStopsTheAlarmsButKeepsThePhase) {
    program(0, timer | interrupting, 10);
    scheduler.idleUntil(1000);
    EXPECT_EQ(ctc.alarm(), never);
    chain.acknowledge();
    EXPECT_EQ(ctc.alarm(), 1120);
}

TEST_F(Z80CtcTest, CounterPulsesItsOutput) {
    OutputPins& trigger = probe.drive(ctc, "trigger2");
    const auto& pulses = probe.record(ctc, "zero2");
    program(2, risingEdgeCounter, 3);
    for (u32 edge = 1; edge <= 14; ++edge) trigger.set(edge % 2);
    EXPECT_EQ(pulses.size(), 4);
    EXPECT_EQ(ctc.read(2), 2);
}

TEST_F(Z80CtcTest, ANewConstantWaitsForZeroAndSurvivesSaving) {
    const auto& pulses = probe.record(ctc, "zero0");
    program(0, timer, 10);
    program(0, 0x05, 2);
    scheduler.idleUntil(200);
    ASSERT_EQ(pulses.size(), 4);
    EXPECT_EQ(pulses[0].time, 160);
    EXPECT_EQ(pulses[2].time, 192);

    Z80Ctc copy(scheduler);
    test::copyState(ctc, copy);
    EXPECT_EQ(copy.read(0), 2);
    EXPECT_EQ(copy.alarm(), 224);
}

}  // namespace polybasic
