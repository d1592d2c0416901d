#include <gtest/gtest.h>

#include "core/ch32v003/i2c_master.hpp"
#include "core/ch32v003/pin_units.hpp"
#include "core/ch32v003/timers.hpp"
#include "core/io/pcf8575.hpp"
#include "tests/support/probe.hpp"
#include "tests/support/saved_state.hpp"

namespace polybasic {

class Ch32UnitTest : public testing::Test {
protected:
    Scheduler scheduler{48'000'000};
    test::Probe probe{scheduler};
};

TEST_F(Ch32UnitTest, ClocksAreReadyWhenAskedFor) {
    Ch32ClockControl clocks(scheduler);
    clocks.store(Ch32ClockControl::Control, 0x01010000);
    clocks.store(Ch32ClockControl::Configuration, 2);
    EXPECT_EQ(clocks.inspect(Ch32ClockControl::Control), 0x03030000);
    EXPECT_EQ(clocks.inspect(Ch32ClockControl::Configuration), 0x0A);
}

TEST_F(Ch32UnitTest, SysTickFlagsItsCompareValue) {
    Ch32SysTick counter(scheduler);
    counter.store(Ch32SysTick::Compare, 100);
    counter.store(Ch32SysTick::Control, 1);
    scheduler.now = 799;
    Ch32SysTick copy(scheduler);
    test::copyState(counter, copy);
    EXPECT_EQ(copy.inspect(Ch32SysTick::Count), 99);
    EXPECT_EQ(copy.inspect(Ch32SysTick::Status), 0);
    scheduler.now = 800;
    EXPECT_EQ(copy.inspect(Ch32SysTick::Status), 1);
}

TEST_F(Ch32UnitTest, TimerInterruptsEveryPeriodOnceCleared) {
    Ch32Timer timer(scheduler);
    const auto& changes = probe.record(timer, "interrupt");
    timer.store(Ch32Timer::Reload, 1503);
    timer.store(Ch32Timer::Enables, 1);
    timer.store(Ch32Timer::Control, 1);
    scheduler.idleUntil(2000);
    EXPECT_EQ(timer.inspect(Ch32Timer::Count), 2000 - 1504);
    timer.store(Ch32Timer::Flags, 0xFFFE);
    scheduler.idleUntil(4000);
    ASSERT_EQ(changes.size(), 3);
    EXPECT_EQ(changes[0].time, 1504);
    EXPECT_EQ(changes[2].time, 3008);
}

TEST_F(Ch32UnitTest, GpioLinesDriveOrListen) {
    Ch32Gpio port(scheduler);
    port.reset();
    probe.drive(port, "in").set(0xBF);
    port.driveLine(5, false);
    EXPECT_EQ(port.output("out")->value(), 0xDF);
    EXPECT_FALSE(port.readPulledUp(6));
    EXPECT_TRUE(port.readPulledUp(5));
}

TEST_F(Ch32UnitTest, OnlyTheChosenEdgeInterrupts) {
    Ch32ExternalInterrupts edges(scheduler);
    OutputPins& lines = probe.drive(edges, "lines");
    edges.store(Ch32ExternalInterrupts::Enables, 2);
    edges.store(Ch32ExternalInterrupts::Falling, 2);
    lines.set(0xFD);
    EXPECT_EQ(edges.output("interrupt")->value(), 1);
    edges.store(Ch32ExternalInterrupts::Flags, 2);
    lines.set(0xFF);
    EXPECT_EQ(edges.output("interrupt")->value(), 0);
}

TEST_F(Ch32UnitTest, AdcConvertsTheChosenChannel) {
    Ch32Adc converter(scheduler);
    probe.drive(converter, "channel_7").set(700);
    converter.store(Ch32Adc::Sequence, 7);
    converter.store(Ch32Adc::Control, 1U << 22);
    EXPECT_EQ(converter.load(Ch32Adc::Status).value, 0);
    scheduler.idleUntil(Ch32Adc::conversionCycles);
    EXPECT_EQ(converter.load(Ch32Adc::Status).value, 2);
    EXPECT_EQ(converter.load(Ch32Adc::Result).value, 700);
}

TEST_F(Ch32UnitTest, I2cWritesAndReadsAnExpander) {
    Ch32I2cMaster bus(scheduler);
    Pcf8575 expander(scheduler);
    bus.attach(0x20, expander);
    probe.drive(expander, "in").set(0xFF0F);
    const auto settled = [&] {
        scheduler.now += 1125;
        const u32 low = bus.load(Ch32I2cMaster::Status1).value;
        return bus.load(Ch32I2cMaster::Status2).value << 16 | low;
    };
    const auto put = [&](u32 offset, u32 value) {
        bus.store(offset, value);
        return settled();
    };
    bus.store(Ch32I2cMaster::Clock, 0xC005);
    EXPECT_EQ(put(Ch32I2cMaster::Control, 0x100), 0x30001);
    EXPECT_EQ(put(Ch32I2cMaster::Data, 0x40), 0x70082);
    EXPECT_EQ(put(Ch32I2cMaster::Data, 0x34), 0x70084);
    put(Ch32I2cMaster::Data, 0x12);
    EXPECT_EQ(expander.output("out")->value(), 0x1234);
    EXPECT_EQ(put(Ch32I2cMaster::Control, 0x200), 0);

    put(Ch32I2cMaster::Control, 0x100);
    EXPECT_EQ(put(Ch32I2cMaster::Data, 0x41), 0x30002);
    EXPECT_EQ(settled(), 0x30040);
    EXPECT_EQ(bus.load(Ch32I2cMaster::Data).value, 0x04);

    put(Ch32I2cMaster::Control, 0x100);
    EXPECT_EQ(put(Ch32I2cMaster::Data, 0x42), 0x30400);
}

}  // namespace polybasic
