#include <gmock/gmock.h>

#include "tests/support/workspace.hpp"

namespace polybasic::test {

using testing::HasSubstr;
using testing::Not;

TEST(PortCommand, KeepsNamesCommentsAndLineNumbers) {
    const Workspace workspace;
    workspace.write("p.bas", "10 REM Halves\n20 n=40\n30 WHILE n>5\n40 n=n/2:PRINT n\n50 WEND\n60 PRINT \"Done\"\n");
    const auto exit = workspace.polybasic("port p.bas --from cpc6128 -m lm80c");
    EXPECT_EQ(exit.status, 0);
    EXPECT_EQ(exit.output,
              "10 REM Halves\n20 n=40\n30 IF n<=5 THEN 60\n40 n=n/2:PRINT n\n50 GOTO 30\n60 PRINT \"Done\"\n");
    EXPECT_EQ(exit.errors, "");
}

TEST(PortCommand, MarksWhatItCannotPort) {
    const Workspace workspace;
    workspace.write("p.bas", "10 PRINT 1:POKE 40000,7:PRINT 2\n");
    const auto exit = workspace.polybasic("port p.bas --from cpc6128 -m m5 -o out.bas");
    EXPECT_EQ(exit.status, 1);
    EXPECT_THAT(exit.errors, HasSubstr("p.bas:1:12: error: not ported: POKE writes the machine's own memory"));
    EXPECT_THAT(workspace.read("out.bas"), HasSubstr("REM NOT PORTED: POKE 40000,7\n"));
    EXPECT_EQ(workspace.polybasic("run out.bas -m m5").output, " 1 \n 2 \n");
}

TEST(PortCommand, MarksWhatAnOlderVersionLacks) {
    const Workspace workspace;
    workspace.write("p.bas", "10 PLOT 1,1\n20 FILL 1\n");
    const auto exit = workspace.polybasic("port p.bas --from cpc6128 -m cpc464");
    EXPECT_EQ(exit.status, 1);
    EXPECT_EQ(exit.output, "10 PLOT 1,1\n20 REM NOT PORTED: FILL 1\n");
}

TEST(PortCommand, VerifiesWithTheSameInput) {
    const Workspace workspace;
    workspace.write("same.bas", "10 INPUT A:PRINT A\\2\n");
    EXPECT_EQ(workspace.polybasic("port same.bas --from cpc6128 -m m5 -o out.bas --verify", "9\n").status, 0);
    workspace.write("apart.bas", "10 PRINT \"A\":PRINT 1/3\n");
    const auto exit = workspace.polybasic("port apart.bas --from cpc6128 -m lm80c -o out.bas --verify");
    EXPECT_EQ(exit.status, 1);
    EXPECT_THAT(exit.output, HasSubstr("first in row 2"));
}

TEST(PortCommand, RefusesWhatItCannotDo) {
    const Workspace workspace;
    workspace.write("p.bas", "10 PRINT 1\n");
    for (const auto& [arguments, cause] : {std::pair{"-m m5", "--from"},
                                           {"--from m5", "-m ID"},
                                           {"--from m5 -m tinybasrv", "too little"},
                                           {"--from m5 -m lm80c -o p.bas", "would be overwritten"}}) {
        const auto exit = workspace.polybasic(std::string("port p.bas ") + arguments);
        EXPECT_EQ(exit.status, 2);
        EXPECT_THAT(exit.errors, HasSubstr(cause));
    }
    EXPECT_EQ(workspace.read("p.bas"), "10 PRINT 1\n");
}

TEST(ComparingPorts, TakesAFileForEachMachine) {
    const Workspace workspace;
    workspace.write("a.bas", "10 PRINT ASC(\"A\")\n");
    workspace.write("b.bas", "5 PRINT ASCII(\"A\")\n");
    EXPECT_EQ(workspace.polybasic("compare a.bas b.bas -m cpc6128,m5").status, 0);
    EXPECT_THAT(workspace.polybasic("compare a.bas b.bas -m cpc6128,m5,lm80c").errors,
                HasSubstr("2 files for 3 machines"));
}

TEST(ComparingPorts, GoesOnWhenAMachineHasNoRoom) {
    const Workspace workspace;
    std::string listing = "1 PRINT \"FITS\"\n";
    for (int line = 2; line < 200; ++line) listing += std::to_string(line) + " REM " + std::string(50, 'X') + "\n";
    workspace.write("p.bas", listing);
    const auto exit = workspace.polybasic("compare p.bas -m cpc6128,m5");
    EXPECT_EQ(exit.status, 1);
    EXPECT_THAT(exit.output, testing::AllOf(HasSubstr("FITS"), testing::ContainsRegex("m5 +the program takes")));
    EXPECT_EQ(workspace.polybasic("check p.bas -m m5").status, 1);
    EXPECT_EQ(workspace.polybasic("check p.bas -m m5-32k").status, 0);
}

TEST(CheckCommand, TellsOnlyWhatDiffersFromTheOrigin) {
    const Workspace workspace;
    workspace.write("p.bas", "10 PRINT LOG(2)\n20 PRINT LOG(3)\n");
    EXPECT_EQ(workspace.polybasic("check p.bas --from cpc6128 -m lm80c").output.find("LOG"), std::string::npos);
    EXPECT_THAT(workspace.polybasic("check p.bas --from cpc6128 -m m5").output, HasSubstr("p.bas:2:10: warning: LOG"));
    EXPECT_THAT(workspace.polybasic("check p.bas -m lm80c").output,
                testing::AllOf(HasSubstr("p.bas:1:10"), Not(HasSubstr("p.bas:2:"))));
}

TEST(ListingWithoutNumbers, RunsConvertsAndTellsTheRow) {
    const Workspace workspace;
    workspace.write("p.bas", "GOSUB print_it\nEND\n\nprint_it:\nPRINT \"HI\"\nRETURN\n");
    for (const std::string machine : {"lm80c", "m5", "cpc6128"})
        EXPECT_EQ(workspace.polybasic("run p.bas -m " + machine).output, "HI\n") << machine;
    EXPECT_EQ(workspace.polybasic("convert p.bas - -m lm80c --first 100 --step 5").output,
              "100 GOSUB 110\n105 END\n110 PRINT \"HI\"\n115 RETURN\n");

    workspace.write("bad.bas", "PRINT 1\n\nagain:\nRETURN\n");
    EXPECT_THAT(workspace.polybasic("run bad.bas -m cpc6128").errors, HasSubstr("bad.bas:4: Unexpected RETURN"));
}

TEST(ListingWithoutNumbers, IsMadeFromANumberedOne) {
    const Workspace workspace;
    workspace.write("p.bas", "10 I=I+1\n20 IF I<3 THEN 10\n30 PRINT I\n");
    EXPECT_EQ(workspace.polybasic("convert p.bas out.bas -m cpc6128 --labels").status, 0);
    EXPECT_THAT(workspace.read("out.bas"), Not(testing::ContainsRegex("(^|\n)[0-9]")));
    EXPECT_EQ(workspace.polybasic("run out.bas -m cpc6128").output, " 3 \n");
}

}  // namespace polybasic::test
