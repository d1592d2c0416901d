#include "core/io/z80_sio.hpp"

#include <gtest/gtest.h>

#include "tests/support/saved_state.hpp"

namespace polybasic {

class Z80SioTest : public testing::Test {
protected:
    void set(unsigned channel, u8 number, u8 value) {
        sio.write(2 + channel, number);
        sio.write(2 + channel, value);
    }

    Scheduler scheduler{1000};
    Z80Sio sio{scheduler};
};

TEST_F(Z80SioTest, SendsOnceTheTransmitterIsEnabled) {
    Bytes sent;
    sio.setSink([&](u8 byte) { sent.push_back(byte); });
    sio.write(0, 0xC1);
    sio.write(2, 1);
    EXPECT_EQ(sio.read(2), 0);
    set(0, 5, 0x28);
    sio.write(2, 1);
    EXPECT_EQ(sio.read(2), 1);
    EXPECT_EQ(sent, Bytes{0x41});
}

TEST_F(Z80SioTest, RefusesWhileOffFullOrNotRequesting) {
    EXPECT_FALSE(sio.offer(0));
    set(0, 3, 0xC1);
    EXPECT_FALSE(sio.offer(0));
    set(0, 5, 0xEA);
    for (u8 byte = 1; byte <= 4; ++byte) EXPECT_EQ(sio.offer(byte), byte <= 3);

    Z80Sio copy(scheduler);
    test::copyState(sio, copy);
    for (u8 byte = 1; byte <= 3; ++byte) EXPECT_EQ(copy.read(0), byte);
    EXPECT_EQ(copy.read(2) & 1, 0);
}

TEST_F(Z80SioTest, StatusAffectsTheVector) {
    set(1, 1, 0x04);
    set(1, 2, 0x10);
    set(0, 1, 0x18);
    set(0, 3, 0xC1);
    set(0, 5, 0xEA);
    sio.offer('x');
    sio.offer('y');
    ASSERT_TRUE(sio.requestsInterrupt());
    EXPECT_EQ(sio.acknowledgeInterrupt(), 0x1C);
    sio.read(0);
    EXPECT_FALSE(sio.requestsInterrupt());
    sio.endInterrupt();
    EXPECT_TRUE(sio.requestsInterrupt());
}

}  // namespace polybasic
