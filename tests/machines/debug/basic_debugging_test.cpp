#include "tests/machines/debug/debug_bench.hpp"

namespace polybasic::test {
namespace {

using Step = Debugger::Step;
using BasicDebugging = DebugBench;

TEST_P(BasicDebugging, ABreakpointStopsEachTimeAndAnEditedVariableCounts) {
    debugger().rules().lines[80] = {};
    start(summingProgram);
    ASSERT_EQ(pausedLine(), 80);
    EXPECT_EQ(debugger().reason(), "Breakpoint at line 80");
    debugger().resume();
    ASSERT_EQ(pausedLine(), 80);
    EXPECT_EQ(valueOf("I"), "2");
    EXPECT_EQ(debugger().rules().lines[80].hits, 2U);
    EXPECT_EQ(std::ranges::count(machine().engine().openBlocks(), "GOSUB", &OpenBlock::kind), 1);

    assign("S", "101");
    debugger().rules().lines[80].enabled = false;
    debugger().resume();
    ASSERT_TRUE(reachesPrompt());
    EXPECT_EQ(output(), "115");
    EXPECT_FALSE(debugger().place().line);
}

TEST_P(BasicDebugging, AConditionChoosesThePassAndAWrongOneSaysSo) {
    debugger().rules().lines[40] = {"i>2 and S=10"};
    start(summingProgram);
    ASSERT_EQ(pausedLine(), 40);
    EXPECT_EQ(valueOf("I"), "4");

    debugger().rules().lines[40] = {"I>("};
    debugger().resume();
    ASSERT_EQ(pausedLine(), 40);
    EXPECT_EQ(debugger().reason(), "The condition at line 40 is wrong: a value is missing");
}

TEST_P(BasicDebugging, StepsGoIntoOverAndOut) {
    start(summingProgram, true);
    ASSERT_EQ(pausedLine(), 10);
    EXPECT_EQ(lineAfter(Step::Into), 20);
    EXPECT_EQ(lineAfter(Step::Over), 30);
    EXPECT_EQ(lineAfter(Step::Into), 80);
    EXPECT_EQ(lineAfter(Step::Out), 40);
    for (int steps = 0; steps < 4 && debugger().place().line != 30; ++steps) lineAfter(Step::Over);
    EXPECT_EQ(lineAfter(Step::Over), 40);
    EXPECT_EQ(valueOf("S"), "3");

    debugger().stepStatement(Step::Out);
    EXPECT_TRUE(reachesPrompt());
    EXPECT_FALSE(debugger().paused());
}

TEST_P(BasicDebugging, AWatchStopsAfterTheLineThatChangesIt) {
    debugger().rules().watches.push_back({"S", true});
    start(summingProgram);
    ASSERT_EQ(pausedLine(), 90);
    EXPECT_EQ(debugger().reason(), "Line 80 changed S from 0 to 1");
    debugger().resume();
    ASSERT_EQ(pausedLine(), 90);
    EXPECT_EQ(debugger().reason(), "Line 80 changed S from 1 to 3");
}

TEST_P(BasicDebugging, AnErrorStopsAtItsLineIfAsked) {
    debugger().rules().onError = true;
    start("10 LET A=7\n20 RETURN\n");
    ASSERT_EQ(pausedLine(), 20);
    EXPECT_TRUE(debugger().reason().ends_with(" in line 20")) << debugger().reason();
    EXPECT_EQ(valueOf("A"), "7");
    debugger().resume();
    ASSERT_TRUE(reachesPrompt());
    EXPECT_EQ(live->error().value_or(BasicError{}).line, 20);
}

TEST_P(BasicDebugging, TheProfileCountsPassesAndAccountsForTheTime) {
    debugger().setTracing(true);
    start(summingProgram);
    ASSERT_TRUE(reachesPrompt());
    const LineProfile& profile = debugger().profile();
    EXPECT_EQ(profile.lines().at(10).visits, 1U);
    EXPECT_EQ(profile.lines().at(80).visits, 5U);
    EXPECT_GT(profile.lines().at(80).cycles, 2 * profile.lines().at(20).cycles);
    EXPECT_LT(profile.total(), machine().cyclesIn(0.5));
}

TEST_P(BasicDebugging, PauseFindsTheStatementAndAnIdleDebuggerLeavesTheEngineAlone) {
    run(countingProgram);
    live->advance(0.1);
    EXPECT_EQ(machine().engine().observer(), nullptr);
    debugger().pause();
    EXPECT_GE(debugger().place().line, 20);
    const Cycles pausedAt = machine().now();
    live->advance(1);
    EXPECT_EQ(machine().now(), pausedAt);
}

INSTANTIATE_TEST_SUITE_P(Every, BasicDebugging, onBothEngines(Profile::shippedIds()), nameOfPair);

}  // namespace
}  // namespace polybasic::test
