#include "core/io/ps2_keyboard.hpp"

#include <gtest/gtest.h>

#include "tests/support/probe.hpp"

namespace polybasic {

TEST(Ps2Keyboard, AByteIsElevenBitsWithOddParity) {
    Scheduler scheduler(1'000'000);
    Ps2Keyboard keyboard(scheduler);
    test::Probe probe(scheduler);
    std::string bits;
    InputPins clock(probe, "clock", 1, 1, [&](u32 level) {
        if (level == 0) bits += keyboard.output("data")->value() != 0 ? '1' : '0';
    });
    clock.connect(*keyboard.output("clock"));
    keyboard.setKey(0x1C, true);
    scheduler.idleUntil(10'000);
    EXPECT_EQ(bits, "00011100001");
}

TEST(Ps2Keyboard, AHeldKeyRepeatsUntilItIsReleased) {
    Scheduler scheduler(1'000'000);
    Ps2Keyboard keyboard(scheduler);
    Bytes sent;
    keyboard.setReceiver([&](u8 byte) { sent.push_back(byte); });
    keyboard.setKey(0x1C, true);
    scheduler.idleUntil(650'000);
    keyboard.releaseAllKeys();
    scheduler.idleUntil(2'000'000);
    EXPECT_EQ(sent, (Bytes{0x1C, 0x1C, 0x1C, 0xF0, 0x1C}));
}

}  // namespace polybasic
