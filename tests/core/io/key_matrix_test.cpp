#include "core/io/key_matrix.hpp"

#include <gtest/gtest.h>

#include "tests/support/probe.hpp"
#include "tests/support/saved_state.hpp"

namespace polybasic {

TEST(KeyMatrix, LowSelectLinesShowTheirRowsTogether) {
    Scheduler scheduler(1000);
    KeyMatrix keys(scheduler, {});
    test::Probe probe(scheduler);
    OutputPins& select = probe.drive(keys, "select");
    keys.setKey(8 * 1 + 2, true);
    keys.setKey(8 * 3 + 7, true);

    EXPECT_EQ(keys.output("columns")->value(), 0xFF);
    select.set(0xFFFD);
    EXPECT_EQ(keys.output("columns")->value(), 0xFB);
    select.set(0xFFF5);
    EXPECT_EQ(keys.output("columns")->value(), 0x7B);
    keys.releaseAllKeys();
    EXPECT_EQ(keys.output("columns")->value(), 0xFF);
}

TEST(KeyMatrix, NumberedRowsAndPortsReadOneRow) {
    Scheduler scheduler(1000);
    KeyMatrix keys(scheduler, {.selectsByNumber = true, .pressedReadsHigh = true});
    test::Probe probe(scheduler);
    keys.setKey(8 * 9, true);
    probe.drive(keys, "select").set(9);

    EXPECT_EQ(keys.output("columns")->value(), 0x01);
    EXPECT_EQ(keys.read(9), 0x01);
    EXPECT_EQ(keys.read(8), 0x00);
    EXPECT_EQ(keys.read(200), 0x00);
}

TEST(KeyMatrix, PressedKeysSurviveSaving) {
    Scheduler scheduler(1000);
    KeyMatrix keys(scheduler, {});
    KeyMatrix copy(scheduler, {});
    keys.setKey(21, true);
    test::copyState(keys, copy);
    EXPECT_TRUE(copy.isDown(21));
    EXPECT_FALSE(copy.isDown(20));
}

}  // namespace polybasic
