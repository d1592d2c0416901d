#include "core/bus/board.hpp"

#include <gtest/gtest.h>

#include "core/io/latch.hpp"
#include "tests/support/probe.hpp"

namespace polybasic {
namespace {

class AlarmClock final : public Device {
public:
    AlarmClock(Scheduler& scheduler, std::vector<Cycles>& rung) : Device(scheduler), rung_(rung) {}
    void reset() override {}
    void serialize(Archive& /*archive*/) override {}
    void onAlarm() override { rung_.push_back(now()); }

private:
    std::vector<Cycles>& rung_;
};

}  // namespace

TEST(Scheduler, WakesDevicesInOrderAtTheTimesTheyAskedFor) {
    Scheduler scheduler(1000);
    std::vector<Cycles> rung;
    AlarmClock late(scheduler, rung);
    AlarmClock early(scheduler, rung);
    late.wakeAt(70);
    early.wakeAt(30);
    scheduler.setLimit(500);
    EXPECT_EQ(scheduler.deadline, 30);
    scheduler.idleUntil(100);
    EXPECT_EQ(rung, (std::vector<Cycles>{30, 70}));
    EXPECT_EQ(scheduler.now, 100);
    EXPECT_EQ(scheduler.deadline, 500);
}

TEST(ClockRatio, DoesNotDriftOverYears) {
    const ClockRatio ratio(3686400, 5369318);
    const i64 seconds = 100'000'000;
    EXPECT_EQ(ratio.ticksAt(seconds * 3686400), seconds * 5369318);
    EXPECT_GE(ratio.ticksAt(ratio.timeOf(12345)), 12345);
    EXPECT_LT(ratio.ticksAt(ratio.timeOf(12345) - 1), 12345);
}

TEST(PortMap, AllWhoMatchSeeAWriteAndReadsAreAnded) {
    Board board(1000);
    Latch first(board.scheduler(), 0);
    Latch second(board.scheduler(), 0);
    board.ports().add({.device = &first, .mask = 0x8000, .match = 0});
    board.ports().add({.device = &second, .mask = 0x0001, .match = 1});
    first.input("in")->tie(0xFF, 0x3C);
    second.input("in")->tie(0xFF, 0x0F);

    board.ports().write(0x0001, 5);
    board.ports().write(0x8001, 9);
    EXPECT_EQ(first.output("out")->value(), 5);
    EXPECT_EQ(second.output("out")->value(), 9);
    EXPECT_EQ(board.ports().read(0x0001), 0x0C);
    EXPECT_EQ(board.ports().read(0x8000), 0xFF);
}

TEST(MemoryMap, AWiredSelectorPagesRomOverRam) {
    Board board(1000);
    Bytes& ram = board.addMemory("ram", 0x400, false).bytes;
    Bytes& rom = board.addMemory("rom", 0x400, true).bytes;
    rom[0] = 0x42;
    MemoryMap& map = board.memoryMap();
    map.addWindow({.size = 0x800, .bytes = ram});
    map.addWindow({.size = 0x400, .bytes = rom, .writable = false, .conditions = {{map.addSelector("rom_on"), 1}}});
    Latch latch(board.scheduler(), 0);
    map.input("rom_on")->connect(*latch.output("out"), {.fromBit = 3, .width = 1, .inverted = true});
    map.reset();

    map.poke(0, 7);
    EXPECT_EQ(map.peek(0), 0x42);
    EXPECT_EQ(map.peek(0x400), 7) << "the RAM repeats, and took the write";
    EXPECT_EQ(map.peek(0x800), 0xFF);
    latch.write(0, 0x08);
    EXPECT_EQ(map.peek(0), 7);
}

}  // namespace polybasic
