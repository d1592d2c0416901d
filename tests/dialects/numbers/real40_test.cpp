#include <gtest/gtest.h>

#include "dialects/numbers/real40_text.hpp"

namespace polybasic::real40 {

TEST(Real40, RoundsAndReportsFaults) {
    EXPECT_EQ(divide(one, fromInteger(3)), 0x7F'2AAAAAAB);
    EXPECT_EQ(add(one, negated(one)), 0);
    EXPECT_EQ(multiply(largest, ten), overflowed | largest);
    EXPECT_EQ(divide(negated(one), 0), dividedByZero | negated(largest));
    EXPECT_EQ(multiply(0x01'00000000, half), 0);
    EXPECT_EQ(nearestInteger(negated(half)), -1);
    EXPECT_EQ(floored(negated(half)), negated(one));
    EXPECT_EQ(squareRoot(negated(one)), improper);
}

TEST(Real40, ReadsAndPrintsAsTheFirmwareDoes) {
    const auto again = [](std::string_view text) { return toText(readSigned(text).real, Mantissa::Shortened); };
    EXPECT_EQ(again("1 2 3"), "123");
    EXPECT_EQ(again("1e9"), "1E+09");
    EXPECT_EQ(again(".000000001"), "0.000000001");
    EXPECT_EQ(again("&FFFF"), "-1");
    EXPECT_EQ(toText(divide(one, fromInteger(30)), Mantissa::Shortened), "3.33333E-02");
    EXPECT_EQ(toText(Random().next(), Mantissa::Shortened), "0.271940658");
    EXPECT_EQ(readSigned("1e39").kind, Reading::Kind::Overflow);
    EXPECT_EQ(readSigned("-").kind, Reading::Kind::Malformed);
}

}  // namespace polybasic::real40
