#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "core/base/text.hpp"
#include "tests/support/machines.hpp"
#include "tests/support/workspace.hpp"

namespace polybasic::test {
namespace {

using testing::HasSubstr;
using testing::Not;

class CompareCommand : public testing::Test, protected Workspace {
protected:
    nlohmann::json compared(std::string_view listing, const std::string& options = "", std::string_view input = "") {
        write("p.bas", listing);
        const Exit exit = polybasic("compare p.bas --format json " + options, input);
        status = exit.status;
        return nlohmann::json::parse(exit.output);
    }

    int status = -1;
};

}  // namespace

TEST_F(CompareCommand, RunsOneMachineOfEachDialect) {
    const auto report = compared("10 PRINT 1/3");
    EXPECT_EQ(status, 1);
    std::map<std::string, std::string> outputs;
    for (const auto& run : report["machines"]) {
        outputs[run["machine"]] = trimmed(split(run["output"].get_ref<const std::string&>(), '\n').front());
        EXPECT_GT(run["machine_seconds"], 0);
    }
    EXPECT_EQ(outputs,
              (std::map<std::string, std::string>{
                  {"lm80c", ".333333"}, {"m5", "0.3333333333333"}, {"cpc6128", "0.333333333"}, {"tinybasrv", "0"}}));
    EXPECT_EQ(report["difference"], "value");
    EXPECT_EQ(report["groups"].size(), 4U);
}

TEST_F(CompareCommand, GroupsMachinesThatAgree) {
    EXPECT_EQ(compared("10 PRINT \"HI\"")["groups"].size(), 1U);
    EXPECT_EQ(status, 0);
    EXPECT_EQ(compared("10 PRINT 1/3", "-m cpc464,m5,cpc6128")["groups"],
              nlohmann::json::parse(R"([["cpc464", "cpc6128"], ["m5"]])"));
}

TEST_F(CompareCommand, TellsSpacingFromValue) {
    const auto report = compared("10 PRINT \"A\"\n20 PRINT \"A\",7", "-m lm80c,cpc6128");
    EXPECT_EQ(report["difference"], "spacing");
    EXPECT_EQ(report["first_difference"]["row"], 2);
    EXPECT_EQ(compared("10 PRINT 1;2", "-m lm80c,tinybasrv")["difference"], "value");
}

TEST_F(CompareCommand, FindsTheLineWhereAVariableParts) {
    const auto report = compared("10 COUNT=2\n20 DIM B(3)\n30 B(COUNT)=LOG(100)\n40 PRINT \"DONE\"", "-m cpc6128,m5");
    EXPECT_EQ(report["divergence"]["line"], 30);
    EXPECT_EQ(report["divergence"]["variable"], "B(2)");
    EXPECT_EQ(report["divergence"]["values"]["cpc6128"], "4.60517019");
    EXPECT_THAT(report["divergence"]["values"]["m5"], testing::AnyOf("2", "1.9999999999999"));
}

TEST_F(CompareCommand, FollowsNamesThatCollideOnOneMachine) {
    const auto divergence = compared("10 ABC=1\n20 ABD=2\n30 END", "-m lm80c,cpc6128")["divergence"];
    EXPECT_EQ(divergence["values"].size(), 2U);
    EXPECT_THAT(divergence["variable"], testing::AnyOf("ABC", "ABD"));
    EXPECT_TRUE(compared("10 LET A=1\n20 LET B=A+1\n30 PRINT B")["divergence"].is_null());
}

TEST_F(CompareCommand, FindsTheLineWhereTheFlowParts) {
    const auto divergence = compared("10 IF 1 OR 2 AND 0 THEN 30\n20 END\n30 END", "-m m5,cpc6128")["divergence"];
    EXPECT_EQ(divergence["kind"], "flow");
    EXPECT_EQ(divergence["line"], 10);
    EXPECT_EQ(divergence["values"], (nlohmann::json{{"m5", "line 20"}, {"cpc6128", "line 30"}}));
}

TEST_F(CompareCommand, GivesEachMachineItsOwnErrorAndTheSameInput) {
    const auto machines = compared("10 INPUT A\n20 PRINT A*2\n30 RETURN", "-m lm80c,cpc464,m5", "21\n")["machines"];
    for (const auto& run : machines) {
        EXPECT_THAT(run["output"], HasSubstr(" 42"));
        EXPECT_EQ(run["error"]["line"], 30);
    }
    EXPECT_THAT(machines[0]["error"]["message"], HasSubstr("RETURN without GOSUB"));
    EXPECT_THAT(machines[1]["error"]["message"], HasSubstr("Unexpected RETURN"));
}

TEST_F(CompareCommand, StopsAnEndlessProgram) {
    const auto report = compared("10 GOTO 20\n20 GOTO 10");
    EXPECT_EQ(report["machines"].size(), 4U);
    for (const auto& run : report["machines"]) EXPECT_EQ(run["end"], "time-limit");
    EXPECT_EQ(status, 3);
    EXPECT_THAT(polybasic("compare p.bas --time-limit 1").output, HasSubstr("time limit"));
}

TEST_F(CompareCommand, TakesTheSwitchForBugs) {
    const std::string listing = "10 PRINT VAL(\" -5\")";
    compared(listing, "-m lm80c,cpc6128");
    EXPECT_EQ(status, 1);
    compared(listing, "-m lm80c,cpc6128 --fix-bugs");
    EXPECT_EQ(status, 0);
}

TEST_F(CompareCommand, ComparesEngines) {
    SKIP_WITHOUT_ROM("cpc6128");
    const auto report = compared("10 FOR I=1 TO 3\n20 S=S+SQR(I)\n30 NEXT:PRINT S", "-m cpc6128:native,cpc6128:rom");
    EXPECT_EQ(status, 0);
    EXPECT_EQ(report["machines"][1]["engine"], "rom");
    EXPECT_TRUE(report["divergence"].is_null());
}

TEST_F(CompareCommand, FitsTheTerminal) {
    for (const std::size_t width : {40, 80, 132}) {
        const Exit exit = shell(fmt::format("COLUMNS={} polybasic compare -e 'PRINT 1/3;2/3;1/7;5/7'", width));
        EXPECT_THAT(exit.output, HasSubstr(".333333"));
        for (const std::string_view row : split(exit.output, '\n')) EXPECT_LE(fromUtf8(row)->size(), width) << row;
    }
}

TEST_F(CompareCommand, KeepsProgramTextAsTextInHtml) {
    const Exit exit = polybasic("compare -m m5,cpc6128 --format html -e 'PRINT \"<script>&\"'");
    EXPECT_THAT(exit.output, HasSubstr("&lt;script&gt;&amp;"));
    EXPECT_THAT(exit.output, Not(HasSubstr("<script>")));
    EXPECT_THAT(exit.output, HasSubstr("src=\"data:image/png;base64,"));
    EXPECT_THAT(exit.output, Not(HasSubstr("http")));
}

TEST_F(CompareCommand, NamesWhatIsWrongWithItsArguments) {
    for (const auto& [arguments, cause] : std::map<std::string, std::string>{{"-e END -m zx81", "zx81"},
                                                                             {"-e END -m m5:fast", "fast"},
                                                                             {"-e END --format xml", "xml"},
                                                                             {"missing.bas", "missing.bas"},
                                                                             {"", "FILE"}}) {
        const Exit exit = polybasic("compare " + arguments);
        EXPECT_EQ(exit.status, 2) << arguments;
        EXPECT_THAT(exit.errors, HasSubstr(cause));
    }
}

}  // namespace polybasic::test
