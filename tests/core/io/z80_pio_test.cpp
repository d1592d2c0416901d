#include "core/io/z80_pio.hpp"

#include <gtest/gtest.h>

#include "tests/support/probe.hpp"
#include "tests/support/saved_state.hpp"

namespace polybasic {

class Z80PioTest : public testing::Test {
protected:
    void control(unsigned port, std::initializer_list<u8> bytes) {
        for (const u8 byte : bytes) pio.write(2 + port, byte);
    }

    Scheduler scheduler{1000};
    Z80Pio pio{scheduler};
    test::Probe probe{scheduler};
};

TEST_F(Z80PioTest, InputLinesShowOnesAndOutputsReadBack) {
    pio.reset();
    EXPECT_EQ(pio.output("port_b_out")->value(), 0xFF);
    probe.drive(pio, "port_b_in").set(0xA0);
    control(1, {0xCF, 0xF0});
    pio.write(1, 0x05);
    EXPECT_EQ(pio.output("port_b_out")->value(), 0xF5);
    EXPECT_EQ(pio.read(1), 0xA5);

    Z80Pio copy(scheduler);
    test::copyState(pio, copy);
    EXPECT_EQ(copy.read(1), 0xF5);
}

TEST_F(Z80PioTest, StrobeLatchesAnInputAndInterrupts) {
    OutputPins& lines = probe.drive(pio, "port_a_in");
    OutputPins& strobe = probe.drive(pio, "strobe_a");
    control(0, {0x20, 0x4F, 0x83});
    lines.set(0x42);
    strobe.set(0);
    lines.set(0);
    ASSERT_TRUE(pio.requestsInterrupt());
    EXPECT_EQ(pio.acknowledgeInterrupt(), 0x20);
    EXPECT_EQ(pio.read(0), 0x42);
    EXPECT_EQ(pio.output("ready_a")->value(), 1);
    pio.endInterrupt();
    EXPECT_FALSE(pio.interruptInService());
}

TEST_F(Z80PioTest, BitModeInterruptsWhenAllWatchedLinesAreLow) {
    OutputPins& lines = probe.drive(pio, "port_b_in");
    control(1, {0xCF, 0xFF, 0xD7, 0xFC});
    lines.set(0xFE);
    EXPECT_FALSE(pio.requestsInterrupt());
    lines.set(0xFC);
    EXPECT_TRUE(pio.requestsInterrupt());
}

}  // namespace polybasic
