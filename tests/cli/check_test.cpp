#include <gmock/gmock.h>

#include <filesystem>

#include "tests/support/machines.hpp"
#include "tests/support/workspace.hpp"

namespace polybasic::test {
namespace {

struct ExpectedFinding {
    std::string machine;
    std::string listing;
    /// A regular expression for what follows the file's name.
    std::string finding;
};

void expectFindings(const std::vector<ExpectedFinding>& cases) {
    const Workspace workspace;
    for (const ExpectedFinding& expected : cases) {
        workspace.write("p.bas", expected.listing);
        const auto exit = workspace.polybasic("check p.bas -m " + expected.machine);
        EXPECT_THAT(exit.output, testing::ContainsRegex("p.bas:" + expected.finding))
            << expected.machine << ": " << expected.listing;
        EXPECT_EQ(exit.status, expected.finding.find("error") != std::string::npos ? 1 : 0)
            << expected.machine << ": " << expected.listing;
    }
}

}  // namespace

TEST(CheckCommand, FindsSyntaxErrorsAndMissingTargets) {
    for (const std::string machine : {"lm80c", "m5", "cpc6128", "tinybasrv"}) {
        expectFindings({{machine, "10 PRINT 1\n\n20 LET A=(1", "3:[0-9]+: error"},
                        {machine, "10 PRINT 1\nPRINT 2", "2:1: error: .*no line number"},
                        {machine, "10 PRINT \"" + std::string(300, 'X') + "\"", "1:[0-9]+: error"}});
        if (machine != "tinybasrv") expectFindings({{machine, "10 PRINT 1\n  20 GOTO 50", "2:[0-9]+: error: .*50"}});
    }
}

TEST(CheckCommand, NamesTheLocalEquivalentOfAKeyword) {
    expectFindings({{"m5", "10 PRINT ASC(\"A\")", "1:10: error: .*has no ASC; use ASCII"},
                    {"cpc6128", "10 PRINT ASCII(\"A\")", "1:10: error: .*has no ASCII; use ASC"},
                    {"lm80c", "10 PRINT ASCII(\"A\")", "1:10: error: .*has no ASCII; use ASC"},
                    {"m5", "10 A$=STR$(1)", "1:7: error: .*has no STR\\$; use NUM\\$"},
                    {"cpc464", "10 A$=NUM$(1)", "1:7: warning: .*has no NUM\\$; use STR\\$"},
                    {"lm80c", "10 A$=NUM$(1)", "1:7: warning: .*has no NUM\\$; use STR\\$"},
                    {"m5", "10 DELETE 10-20", "1:4: warning: .*has no DELETE; use DEL .*read as DEL ETE"},
                    {"cpc6128", "10 DEL 10,20", "1:4: error: .*has no DEL; use DELETE"},
                    {"cpc464", "10 FILL 1", "1:4: error: .*has no FILL"},
                    {"tinybasrv", "10 A=1\n20 FOR I=1 TO 3", "2:4: error: .*has no FOR; use LET"}});
}

TEST(CheckCommand, WarnsOfTheSameWordWithAnotherMeaning) {
    expectFindings({{"m5", "10 PRINT LOG(2)", "1:10: warning: LOG is the logarithm to base 10"},
                    {"m5", "10 PRINT RND(1)", "1:10: warning: RND is scaled"},
                    {"cpc6128", "10 LOCATE 1,1", "1:4: warning: LOCATE counts from 1 here; .* counts from 0"},
                    {"lm80c", "10 DRAW 1,1,9,9", "1:4: warning: DRAW takes both ends"}});
}

TEST(CheckCommand, FindsNamesThatCollideOrHideAKeyword) {
    expectFindings({{"lm80c", "10 SPEED=1:SPIN=2", "1:12: warning: .*SPIN.*SPEED"},
                    {"lm80c", "10 SCORE=1", "1:4: warning: .*hides the keyword OR.*\np.bas:1:6: error"},
                    {"m5", "10 TOTAL=1", "1:[0-9]+: error: .*TO"}});
}

TEST(CheckCommand, NamesTheFirmwareBugThatALineWouldHit) {
    expectFindings({{"lm80c", "10 IF A THEN PRINT 1:ELSE D=1", "1:[0-9]+: warning: .*else-skip"},
                    {"lm80c", "10 POKE 30000,A%3", "1:[0-9]+: warning: .*remainder-scratch"},
                    {"lm80c", "10 PRINT EOF(1)", "1:[0-9]+: warning: .*late-eof"},
                    {"cpc6128", "10 WAIT &F500,1", "1:[0-9]+: warning: .*WAIT"},
                    {"tinybasrv", "0 PRINT 1\n1 END", "1:[0-9]+: warning: .*run-skips-line-0"}});
}

TEST(CheckCommand, GivesAFindingOnceForAllMachinesThatShareIt) {
    const auto exit = Workspace().polybasic("check -e 'GOTO 50' -m cpc464,cpc6128");
    EXPECT_EQ(std::ranges::count(exit.output, '\n'), 1);
    EXPECT_THAT(exit.output, testing::EndsWith("[cpc464, cpc6128]\n"));
}

TEST(CheckCommand, FindsNoErrorInTheExamples) {
    const std::map<std::string, std::string> machinesByFolder{{"lm80c", "lm80c"},
                                                              {"m5", "m5"},
                                                              {"cpc", "cpc6128"},
                                                              {"tinybasrv", "tinybasrv"},
                                                              {"compare", "lm80c,m5,cpc6128"}};
    const Workspace workspace;
    int checked = 0;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(sourcePath("examples"))) {
        if (entry.path().extension() != ".bas") continue;
        const auto exit = workspace.polybasic(fmt::format("check '{}' -m {}", entry.path().string(),
                                                          machinesByFolder.at(entry.path().parent_path().filename())));
        EXPECT_EQ(exit.status, 0) << exit.output << exit.errors;
        ++checked;
    }
    EXPECT_GE(checked, 20);
}

}  // namespace polybasic::test
