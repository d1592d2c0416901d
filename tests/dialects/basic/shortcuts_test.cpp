// Shortcuts are an optimisation, so a run must be the same with and without them, to the last bit and cycle.

#include <gtest/gtest.h>

#include <random>

#include "dialects/basic/vm/vm.hpp"
#include "tests/support/machines.hpp"

namespace polybasic::test {
namespace {

basic::Shortcuts& shortcutsOf(Machine& machine) { return dynamic_cast<basic::Vm&>(machine.engine()).code.shortcuts; }

/// Writes loops whose numbers drift from the ordinary to overflows, bad subscripts and long strings.
class LoopWriter {
public:
    LoopWriter(std::string_view machineId, u64 seed) : hasIntegers_(machineId != "lm80c"), random_(seed) {
        if (machineId.starts_with("cpc") && seed % 2 == 0) trap_ = "ON ERROR GOTO 900";
    }

    std::string program() {
        std::string text = fmt::format("5 {}\n10 DIM E(9),F(3,4),T$(4){}:A=1.5:B=-3:C=7:S$=\"HI\"\n", trap_,
                                       hasIntegers_ ? ",G%(9)" : "");
        text += "20 FOR I=" + oneOf({"0 TO 9", "9 TO 0 STEP -1", "0 TO 4 STEP .25", "-4 TO 40"}) + "\n";
        for (int line = 30; line <= 90; line += 10) text += fmt::format("{} {}\n", line, statement(line));
        return text + fmt::format("100 NEXT I:END\n200 {}:RETURN\n900 RESUME NEXT\n", assignment());
    }

private:
    bool chance(unsigned outOf) { return random_() % outOf == 0; }
    std::string oneOf(std::initializer_list<std::string> choices) {
        return choices.begin()[random_() % choices.size()];
    }

    std::string statement(int line) {
        switch (random_() % 8) {
        case 0: return fmt::format("IF {} THEN GOTO {}", number(2), line + 10);
        case 1: return fmt::format("IF {} THEN {}", number(1), assignment());
        case 2: return "GOSUB 200";
        case 3: return fmt::format("FOR {0}=1 TO 3:{1}:NEXT {0}", hasIntegers_ && chance(2) ? "K%" : "A", assignment());
        default: return assignment();
        }
    }

    std::string assignment() {
        return chance(4) ? stringVariable() + "=" + string(2) : numberVariable(1) + "=" + number(2);
    }

    std::string subscript(int depth) {
        return chance(12) ? number(depth - 1) : oneOf({"1", "I AND 3", "2.5", "ABS(I)/20"});
    }
    std::string stringVariable() { return chance(3) ? "T$(" + subscript(1) + ")" : oneOf({"S$", "U$"}); }

    std::string numberVariable(int depth) {
        if (depth <= 0 || !chance(3)) return hasIntegers_ && chance(3) ? oneOf({"K%", "L%"}) : oneOf({"A", "B", "C"});
        if (chance(3)) return "F(" + subscript(depth) + "," + subscript(depth) + ")";
        return (hasIntegers_ && chance(2) ? "G%(" : "E(") + subscript(depth) + ")";
    }

    std::string number(int depth) {
        if (depth <= 0 || chance(6)) {
            if (chance(30)) return oneOf({"0", "32767", "-16384", "1E20", "1E-30", "Z"});
            return chance(2) ? numberVariable(depth + 1) : oneOf({"I", "I", "1", "2", "3", ".1", "12.75"});
        }
        switch (random_() % 12) {
        case 0: return oneOf({"-(", "INT(", "ABS(", "SGN("}) + number(depth - 1) + ")";
        case 1: return "LEN(" + string(depth - 1) + ")";
        case 2: return "(" + string(0) + oneOf({"<", "=", ">="}) + string(depth - 1) + ")";
        default: break;
        }
        const std::string symbol = chance(3) ? oneOf({"<", "=", ">", "<=", ">=", "<>", " AND ", " OR ", " XOR ", "/"})
                                             : oneOf({"+", "-", "*"});
        return "(" + number(depth - 1) + symbol + number(depth - 1) + ")";
    }

    std::string string(int depth) {
        if (depth <= 0) return chance(2) ? stringVariable() : oneOf({"\"\"", "\"A\"", "\"XYZ\""});
        switch (random_() % 4) {
        case 0: return "CHR$(" + (chance(8) ? number(0) : "I+70") + ")";
        case 1: return oneOf({"LEFT$(", "RIGHT$("}) + string(depth - 1) + "," + subscript(1) + ")";
        case 2: return "MID$(" + string(depth - 1) + ",1+(" + subscript(1) + "),2)";
        default: return string(0) + "+" + string(depth - 1);
        }
    }

    bool hasIntegers_;
    std::string trap_ = "REM";
    std::mt19937_64 random_;
};

class Shortcuts : public testing::TestWithParam<std::string> {};

}  // namespace

TEST_P(Shortcuts, ChangeNothingThatARunLeavesBehind) {
    const char* asked = std::getenv("POLYBASIC_SHORTCUT_PROGRAMS");
    const u64 count = asked != nullptr ? std::stoull(asked) : 150;
    const auto plain = makeMachine(GetParam());
    const auto quick = makeMachine(GetParam());
    converse(*plain, {});
    const Bytes start = plain->saveState();
    u64 withShortcuts = 0;
    u64 finished = 0;
    for (u64 seed = 0; seed < count; ++seed) {
        const std::string listing = LoopWriter(GetParam(), seed).program();
        shortcutsOf(*plain).patience.reset();
        shortcutsOf(*quick).patience = seed % 3;
        plain->loadState(start);
        quick->loadState(start);
        const Result expected = runListing(*plain, listing);
        ASSERT_EQ(runListing(*quick, listing).output, expected.output) << listing;
        ASSERT_EQ(quick->now(), plain->now()) << listing;
        ASSERT_TRUE(quick->saveState() == plain->saveState()) << listing;
        ASSERT_EQ(shortcutsOf(*plain).size(), 0);
        withShortcuts += shortcutsOf(*quick).size() != 0 ? 1 : 0;
        finished += expected.outcome.error ? 0 : 1;
    }
    EXPECT_GT(withShortcuts, count / 2);
    EXPECT_GT(finished, count / 4);
}

TEST_P(Shortcuts, FollowVariablesThatMove) {
    const Result result = runListing(*makeMachine(GetParam()), R"(10 DIM E(2):FOR I=1 TO 200:E(1)=E(1)+I+N
20 IF I=100 THEN N=1:P=2:DIM Q(9)
30 NEXT I:PRINT E(1))");
    EXPECT_EQ(std::stoi(result.output), 20200);
}

TEST_P(Shortcuts, ACountedLoopGoesByWhatItsVariableHolds) {
    const Result result = runListing(*makeMachine(GetParam()), R"(10 FOR I=-3 TO 20 STEP 2:S=S+I:IF I=3 THEN I=10.5
20 IF I=14.5 THEN I=15
30 NEXT I:FOR J=70002 TO 69999 STEP -1:S=S+1:NEXT J:PRINT S*100+I+J-69998)");
    EXPECT_EQ(std::stoi(result.output), (-3 - 1 + 1 + 3 + 27 + 17 + 19 + 4) * 100 + 21);
}

INSTANTIATE_TEST_SUITE_P(Machines, Shortcuts, testing::Values("lm80c", "m5", "cpc6128", "cpc464"),
                         [](const auto& machine) { return machine.param; });

}  // namespace polybasic::test
