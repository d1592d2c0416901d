#include <gtest/gtest.h>

#include "dialects/basic/vm/error.hpp"
#include "dialects/numbers/float32_functions.hpp"
#include "dialects/numbers/float32_text.hpp"

namespace polybasic::float32 {
namespace {

Real realWritten(std::string_view text) { return read(asBytes(text)).value; }

}  // namespace

TEST(Float32, HasTheOriginalsBytes) {
    EXPECT_EQ(realWritten("-10.5"), 0x84A80000);
    EXPECT_EQ(fromInteger(-32768), 0x90800000);
    EXPECT_EQ(floorOf(realWritten("-.5")), -1);
}

TEST(Float32, PrintsSixDigitsInFixedOrScientificForm) {
    for (const auto& [written, printed] : {std::pair{"999999", " 999999"},
                                           {"1000000", " 1E+06"},
                                           {".01", " .01"},
                                           {"-.001", "-1E-03"},
                                           {"1 2 . 5", " 12.5"},
                                           {"1E256", " 1"}}) {
        EXPECT_EQ(format(realWritten(written)), printed);
    }
}

TEST(Float32, KeepsTheOriginalsInexactFunctions) {
    EXPECT_EQ(floorOf(squareRoot(fromInteger(625))), 24);
    EXPECT_EQ(format(power(fromInteger(2), fromInteger(13))), " 8192.01");
    EXPECT_EQ(format(Random().next(one)), " .245121");
}

TEST(Float32, FailsAtTheOriginalsEdges) {
    EXPECT_THROW(multiply(realWritten("1E38"), one), basic::Error);
    EXPECT_TRUE(isZero(divide(realWritten("1E38"), half)));
    EXPECT_THROW(divide(realWritten("1E38"), half, false), basic::Error);
    EXPECT_THROW(log(0), basic::Error);
}

}  // namespace polybasic::float32
