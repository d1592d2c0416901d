#include <gtest/gtest.h>

#include "dialects/numbers/hex_functions.hpp"
#include "dialects/numbers/hex_text.hpp"

// Every expected value was recorded from the firmware.
namespace polybasic::hex {
namespace {

HexReal hexOf(std::string_view text) { return read(text).result.value; }

}  // namespace

TEST(HexReal, ReadsDecimalText) {
    EXPECT_EQ(hexOf(".1").bits, 0x4019999999999990);
    EXPECT_EQ(hexOf(".10").bits, 0x4019999999999999);
    EXPECT_EQ(hexOf("12345678901234567").bits, 0x4E2BDC545D6B4B8A);
    EXPECT_EQ(hexOf("1e-64").bits, 0x0BA87FEA27A539E0);
    EXPECT_EQ(read("1e75").result.fault, HexFault::Overflow);
    EXPECT_EQ(read("1e;").length, 1);
    EXPECT_EQ(read("- 5").length, 0);
}

TEST(HexReal, ArithmeticTruncates) {
    EXPECT_EQ(multiply(divide(one, hexOf("3")).value, hexOf("3")).value.bits, 0x40FFFFFFFFFFFFF0);
    EXPECT_EQ(subtract(one, hexOf(".9")).value.bits, 0x40199999999999A0);
    EXPECT_EQ(subtract(one, hexOf("1e-16")).value, one);
    EXPECT_EQ(add(hexOf("15"), one).value.bits, 0x4210000000000000);
    EXPECT_EQ(multiply(hexOf("1e74"), hexOf("100")).fault, HexFault::Overflow);
    EXPECT_EQ(divide(one, {}).fault, HexFault::DivisionByZero);
    EXPECT_LT(hexOf("-1e9").rank(), hexOf("-1e8").rank());
    EXPECT_EQ(hexOf("-2.5").rounded(), -3);
    EXPECT_EQ(floor(hexOf("-1e-20")), one.negated());
}

TEST(HexReal, FunctionsMatchToTheLastBit) {
    EXPECT_EQ(squareRoot(hexOf("12345.678")).value.bits, 0x426F1C717AAE7B60);
    EXPECT_EQ(squareRoot(hexOf("1e-9")).value.bits, 0x3D2128ACA937C371);
    EXPECT_EQ(sine(hexOf("-2.5")).value.bits, 0xC09935786E7E5525);
    EXPECT_EQ(tangent(hexOf("5")).value.bits, 0xC1361696E7377700);
    EXPECT_EQ(arcTangent(hexOf("3.7")).value.bits, 0x4114E8C94DBF54EC);
    EXPECT_EQ(exponential(hexOf("-7.5")).value.bits, 0x3E243F37481E6440);
    EXPECT_EQ(naturalLog(hexOf("1e30")).value.bits, 0x424513DA7FE7FF10);
    EXPECT_EQ(commonLog(hexOf(".9")).value.bits, 0xBFBB6C34D8150240);
    EXPECT_EQ(toText(power(hexOf("-2"), hexOf("3")).value), "-8");
    EXPECT_EQ(multiply(nextRandom(nextRandom(0).fraction()), one).value.bits, 0x4049B436C310C3C0);
}

TEST(HexReal, PrintsThirteenDigits) {
    EXPECT_EQ(toText(hexOf("9999999999999.6")), " 1.E 13");
    EXPECT_EQ(toText(hexOf("1.5e-12")), " 0.0000000000015");
    EXPECT_EQ(toText(hexOf("1.25e-12")), " 1.25E-12");
    EXPECT_EQ(toScientificText(hexOf("-.001")), "-1.000000000000E-3");
    EXPECT_EQ(toFixedText(hexOf("-5"), 4, 0), "-  5");
    EXPECT_EQ(toFixedText(hexOf("1234"), 4, 0), "****");
}

}  // namespace polybasic::hex
