#include "core/io/acia_6850.hpp"

#include <gtest/gtest.h>

namespace polybasic {

TEST(Acia6850, ReceivesSendsAndInterruptsOnceItIsSetUp) {
    Scheduler clock(1'000'000);
    Acia6850 acia(clock);
    acia.reset();
    std::string sent;
    acia.setSink([&](u8 byte) { sent += static_cast<char>(byte); });
    EXPECT_FALSE(acia.offer('a'));
    EXPECT_EQ(acia.read(0), 0);

    acia.write(0, 0x96);
    EXPECT_TRUE(acia.offer(0xC1));
    EXPECT_FALSE(acia.offer('b'));
    EXPECT_EQ(acia.read(0), 0x83);
    EXPECT_EQ(acia.read(1), 0xC1);
    EXPECT_EQ(acia.output("interrupt")->value(), 0);

    // Seven bits, and RTS dropped.
    acia.write(0, 0x42);
    acia.write(1, 0xC1);
    EXPECT_EQ(sent, "A");
    EXPECT_FALSE(acia.offer('c'));
    acia.ignoreRts();
    EXPECT_TRUE(acia.offer('c'));
    EXPECT_FALSE(acia.requestsInterrupt());
    acia.write(0, 0x36);
    EXPECT_TRUE(acia.requestsInterrupt());
}

}  // namespace polybasic
