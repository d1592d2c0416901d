#include "core/io/compact_flash.hpp"

#include <gtest/gtest.h>

#include "core/base/error.hpp"

namespace polybasic {

class CompactFlashTest : public testing::Test {
protected:
    void command(u8 code, u32 sector = 0, u8 count = 1) {
        card.write(2, count);
        for (unsigned index = 0; index < 4; ++index) card.write(3 + index, low8((sector | 0xE0000000) >> 8 * index));
        card.write(7, code);
    }

    Scheduler scheduler{1000};
    CompactFlash card{scheduler};
};

TEST_F(CompactFlashTest, ABlankCardIdentifiesItsGeometry) {
    EXPECT_EQ(card.read(7), 0x78);
    card.insert({});
    command(0xEC);
    Bytes answer;
    while (card.read(7) == 0x58) answer.push_back(card.read(0));
    ASSERT_EQ(answer.size(), 512);
    EXPECT_EQ(readWord(&answer[2]), 980);
    EXPECT_EQ(readWord(&answer[6]), 16);
    EXPECT_EQ(readWord(&answer[12]), 32);
    EXPECT_EQ(readWord(&answer[14]) << 16 | readWord(&answer[16]), 501760);
}

TEST_F(CompactFlashTest, WritesAndReadsSeveralSectors) {
    card.insert({});
    command(0x30, 70000, 2);
    for (unsigned at = 0; at < 1024; ++at) card.write(0, low8(at / 4));
    EXPECT_EQ(card.read(7), 0x50);
    EXPECT_EQ(card.writeCount(), 2);
    command(0x20, 70001);
    EXPECT_EQ(card.read(0), 128);
}

TEST_F(CompactFlashTest, FailsBeyondTheEndAndWhenProtected) {
    card.insert({.image = Image(u64{1024}), .writeProtected = true});
    command(0x20, 2);
    EXPECT_EQ(card.read(7), 0x51);
    command(0x30);
    EXPECT_EQ(card.read(7), 0x51);
    command(0xEF);
    EXPECT_EQ(card.read(7), 0x50);
    EXPECT_THROW(card.insert({.image = Image(u64{700})}), InputError);
    EXPECT_EQ(card.geometry().totalSectors, 2);
}

}  // namespace polybasic
