#include "tests/machines/debug/debug_bench.hpp"

namespace polybasic::test {
namespace {

using Expressions = DebugBench;

TEST_P(Expressions, ReadNumbersStringsAndArraysAndEditThem) {
    start("10 DIM B(2,3)\n20 B(1,2)=2.5\n30 N$=\"Hello\"\n40 KY=3\n50 END\n");
    ASSERT_TRUE(reachesPrompt());
    EXPECT_EQ(valueOf("b(1,KY-1)"), "2.5");
    EXPECT_EQ(valueOf("n$+\"!\""), "\"Hello!\"");
    EXPECT_EQ(valueOf("LEN(N$)*2^2-1"), "19");
    EXPECT_EQ(valueOf("N$>\"Hell\" AND NOT KY=4"), "-1");
    EXPECT_EQ(valueOf("-KY^2 MOD 4"), "-1");
    EXPECT_EQ(valueOf("ZZ+LEN(Q$)"), "0");
    EXPECT_EQ(valueOf("B(3,0)"), "? a subscript of B is out of range");

    assign("B", "-8", {2, 3});
    assign("N$", "\"Bye\"");
    live->paste("PRINT B(2,3);N$\n");
    ASSERT_TRUE(reachesPrompt());
    EXPECT_EQ(output(), "-8 Bye");
    EXPECT_THROW(assign("KY", "three"), InputError);
}

INSTANTIATE_TEST_SUITE_P(Z80, Expressions, onBothEngines({"lm80c", "m5", "cpc6128"}), nameOfPair);

TEST(Expression, KnowsEachDialectsNames) {
    const auto lm80c = makeMachine("lm80c");
    converse(*lm80c, {"COUNT=12"});
    EXPECT_EQ(watchedValue("count", *lm80c), "12");
    const auto tiny = makeMachine("tinybasrv");
    converse(*tiny, {"LET @5=77", "LET I=5"});
    EXPECT_EQ(watchedValue("@I+@5+@(5)", *tiny), "231");
}

TEST(Expression, SaysWhatIsWrong) {
    const auto machine = makeMachine("lm80c");
    EXPECT_EQ(watchedValue("1/0", *machine), "? division by zero");
    EXPECT_EQ(watchedValue("1+\"A\"", *machine), "? a string stands where a number belongs");
    EXPECT_EQ(watchedValue("(1", *machine), "? a bracket is not closed");
    EXPECT_EQ(watchedValue("1 2", *machine), "? cannot read '2'");
    EXPECT_EQ(watchedValue("#Q", *machine), "? the processor has no register Q");
    EXPECT_EQ(watchedValue("PEEK(70000)", *machine), "? 70000 is outside the ram");
    EXPECT_EQ(watchedValue("1E300 AND 1", *machine), "? a number is too large");
    EXPECT_EQ(watchedValue(std::string(9999, '('), *machine), "? it is nested too deeply");
}

}  // namespace
}  // namespace polybasic::test
