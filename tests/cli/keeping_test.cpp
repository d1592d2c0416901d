#include <gmock/gmock.h>
#include <unistd.h>

#include "tests/support/machines.hpp"
#include "tests/support/workspace.hpp"

namespace polybasic::test {
namespace {

using testing::HasSubstr;

/// Runs Python, in which `start(ARGUMENTS, TEXT)` gives a polybasic that has printed that text.
Workspace::Exit whileRunning(const Workspace& folder, const std::string& script) {
    return folder.shell(R"(timeout 60 python3 - <<'END'
import os, signal, subprocess, time
def start(arguments, text):
    process = subprocess.Popen(["polybasic"] + arguments.split(), stdin=-1, stdout=-1, text=True)
    while text not in (line := process.stdout.readline()): assert line
    return process
)" + script + "\nEND");
}

using Keeping = testing::TestWithParam<std::string>;

}  // namespace

#define SKIP_UNLESS_ENGINE_RUNS(machineId) \
    if (GetParam() == "rom" && !hasRom(machineId)) GTEST_SKIP() << "the firmware is not in POLYBASIC_ROMS"

TEST_P(Keeping, WritingToAReadOnlyMediumIsTold) {
    for (const auto& [id, option, name, typed] : {std::tuple{"m5", "tape", "t.cas", "10 END\nSAVE\"A\"\n"},
                                                  {"cpc464", "tape", "t.cdt", "10 END\nSAVE\"!A\"\n"},
                                                  {"tinybasrv", "disk", "e.bin", "10 END\n"}}) {
        SKIP_UNLESS_ENGINE_RUNS(id);
        const Workspace folder;
        folder.shell(fmt::format("polybasic disk new {0} -m {1} && chmod 444 {0}", name, id));
        const std::string repl = fmt::format("repl -m {} --engine {} --{} {}", id, GetParam(), option, name);
        EXPECT_EQ(folder.polybasic(repl, "LIST\n").errors, "") << id;
        EXPECT_THAT(folder.polybasic(repl, typed).errors, HasSubstr(std::string(name) + " is read-only")) << id;
    }
}

TEST_P(Keeping, APipeIsWarnedOfALineThatDoesNotArriveAsMeant) {
    const auto errorsOf = [](const std::string& id, const std::string& typed) {
        return Workspace().polybasic("repl -m " + id + " --engine " + GetParam(), typed).errors;
    };
    for (const std::string id : {"cpc464", "cpc6128", "lm80c", "tinybasrv"}) {
        SKIP_UNLESS_ENGINE_RUNS(id);
        EXPECT_THAT(errorsOf(id, "10 REM " + std::string(300, 'X') + "\n"),
                    HasSubstr("line 1 of the input is too long"));
        if (!id.starts_with("cpc")) continue;
        EXPECT_THAT(errorsOf(id, "10 PRNT 5\nRUN\nLIST\n"), HasSubstr("line 3 of the input goes into line 10"));
        EXPECT_EQ(errorsOf(id, "10 PRNT 5\nRUN\n\nLIST\nAUTO 20\nEND\n"), "");
    }
}

TEST_P(Keeping, AStateResumesWithTheMediaThatItHolds) {
    SKIP_UNLESS_ENGINE_RUNS("cpc6128");
    const Workspace folder;
    folder.polybasic("repl -m cpc6128 --disk d.dsk --save-state s --engine " + GetParam(), "SAVE\"GAME\"\n");
    folder.shell("polybasic disk new d.dsk --force");
    EXPECT_THAT(folder.polybasic("repl --load-state s", "CAT\n").output, HasSubstr("GAME"));
    EXPECT_THAT(folder.polybasic("repl --load-state s --disk d.dsk").errors, HasSubstr("another disk than d.dsk"));
    EXPECT_EQ(folder.polybasic("disk list d.dsk").output, "");
}

TEST_P(Keeping, ClsPrintsNothingInAnyScreenOfTheLm80c) {
    SKIP_UNLESS_ENGINE_RUNS("lm80c");
    EXPECT_EQ(Workspace()
                  .polybasic("run -m lm80c - --engine " + GetParam(), "10 FOR S=0 TO 3:SCREEN S:CLS:PRINT\"A\";:NEXT")
                  .output,
              "AAAA");
}

INSTANTIATE_TEST_SUITE_P(Engines, Keeping, testing::Values("native", "rom"));

TEST(NothingLost, AnImageThatAnotherToolHasChangedIsLeftAlone) {
    const Workspace folder;
    folder.write("theirs.bas", "10 END\r\n");
    folder.shell("polybasic disk new a.dsk && cp a.dsk b.dsk && polybasic disk put b.dsk theirs.bas");
    const Workspace::Exit exit = whileRunning(folder, R"(repl = start("repl -m cpc6128 --disk a.dsk", "Ready")
os.system("cat b.dsk >a.dsk")
repl.communicate('SAVE"ONE"\nSAVE"TWO"\n'))");
    EXPECT_THAT(exit.errors, HasSubstr("kept in a-polybasic.dsk"));
    EXPECT_EQ(folder.read("a.dsk"), folder.read("b.dsk"));
    EXPECT_THAT(folder.polybasic("disk list a-polybasic.dsk").output, testing::ContainsRegex("ONE.*TWO"));
}

TEST(NothingLost, AFileIsSavedWhileTheProgramGoesOnWriting) {
    const Workspace folder;
    folder.write("p.bas",
                 "10 SAVE\"KEPT\":PRINT\"DONE\"\n20 OPENOUT\"LOG\":PRINT#9,1:CLOSEOUT:PRINT STRING$(99,42):GOTO 20");
    whileRunning(folder, "run = start('run -m cpc6128 p.bas --disk a.dsk', 'DONE')\ntime.sleep(1.5)\nrun.kill()");
    EXPECT_THAT(folder.polybasic("disk list a.dsk").output, HasSubstr("KEPT"));
}

TEST(NothingLost, AFailedWriteLeavesTheMachineRunningAndItsDiskWithinReach) {
    const Workspace folder;
    folder.shell("mkdir gone spare && polybasic disk new gone/a.dsk");
    const Workspace::Exit exit = whileRunning(folder, R"(os.environ["TMPDIR"] = "spare"
repl = start("repl -m cpc6128 --disk gone/a.dsk", "Ready")
os.system("rm -r gone")
print(repl.communicate('SAVE"A"\nPRINT 6*7\n')[0].split()[-2], repl.returncode))");
    EXPECT_EQ(exit.output, "42 2\n");
    EXPECT_THAT(exit.errors, HasSubstr("has been saved as spare/polybasic-"));
    EXPECT_THAT(folder.shell("polybasic disk list spare/*/a.dsk").output, HasSubstr("A.BAS"));
}

TEST(NothingLost, SavingKeepsTheOwnerAndRespectsTheUmask) {
    const Workspace folder;
    EXPECT_EQ(folder.shell("umask 077; polybasic disk new a.dsk; stat -c %a a.dsk").output, "600\n");
    if (::geteuid() != 0) GTEST_SKIP() << "only the superuser can give a file away";
    EXPECT_EQ(folder.shell("chown 12:34 a.dsk; echo x >f; polybasic disk put a.dsk f; stat -c %u:%g:%a a.dsk").output,
              "12:34:600\n");
}

TEST(NothingSilent, CtrlCEndsARunThatIgnoresItsBreakKey) {
    const Workspace folder;
    folder.write("p.bas", "10 ON BREAK CONT:PRINT\"GO\"\n20 GOTO 20");
    EXPECT_EQ(whileRunning(folder,
                           "run = start('run -m cpc6128 p.bas --report r', 'GO')\n"
                           "run.send_signal(signal.SIGINT)\nprint(run.wait())")
                  .output,
              "130\n");
    EXPECT_THAT(folder.read("r"), HasSubstr("\"end\": \"interrupted\""));
}

TEST(NothingSilent, AFaultHasItsOwnFieldInTheReport) {
    const Workspace folder;
    EXPECT_EQ(folder.polybasic("run -m lm80c - --report r", "10 REM\n20 SYS 4660").status, 1);
    EXPECT_THAT(folder.read("r"), testing::ContainsRegex(R"("fault": \{.*"address": 4660,\s*"line": 20)"));
}

TEST(NothingSilent, AFailedWriteToStandardOutputIsAnError) {
    for (const std::string arguments :
         {"machines", "--help", "run -m lm80c -", "convert - - -m lm80c", "compare -", "roms list"}) {
        for (const std::string redirection : {" >/dev/full", " >&-"}) {
            const Workspace::Exit exit =
                Workspace().shell(fmt::format("(polybasic {}{})", arguments, redirection), "10 PRINT 1\n");
            EXPECT_EQ(exit.status, 2) << arguments << redirection;
            EXPECT_THAT(exit.errors, HasSubstr("standard output")) << arguments << redirection;
        }
    }
}

TEST(NothingSilent, DeeplyNestedFunctionsGiveTheRightSum) {
    std::string listing = "10 DEF FNA(X)=X\n100 PRINT FNX(0)\n";
    for (int level = 1; level < 24; ++level) {
        std::string sum = fmt::format("FN{:c}(X)", 'A' + level - 1);
        for (int term = 0; term < 12; ++term) sum = fmt::format("{}+({})", level, sum);
        listing += fmt::format("{} DEF FN{:c}(X)={}\n", 10 + level, 'A' + level, sum);
    }
    EXPECT_EQ(runListing(*makeMachine("lm80c"), listing).output, " 3312 \n");
}

TEST(NothingSilent, EveryCommandPointsOutAReplacedLine) {
    const Workspace folder;
    folder.write("d.bas", "10 PRINT 1\r\n10 PRINT 2\r\n");
    folder.shell("polybasic disk new a.dsk; polybasic disk new a.cas");
    for (const std::string arguments : {"run -m m5 d.bas", "compare d.bas", "check d.bas", "convert d.bas o -m lm80c",
                                        "disk put a.dsk d.bas", "disk put a.cas d.bas"}) {
        const Workspace::Exit exit = folder.polybasic(arguments);
        EXPECT_THAT(exit.output + exit.errors, testing::ContainsRegex("d.bas:2:.*replaces")) << arguments;
    }
}

TEST(NothingSilent, ASecondHexImageLeavesTheFirstInMemory) {
    const Workspace folder;
    // LD A,'!' at 0, and HALT at 2.
    folder.write("a.hex", ":020000003E219F\n:00000001FF\n");
    folder.write("b.hex", ":010002007687\n:00000001FF\n");
    const Workspace::Exit exit = folder.shell(R"(image() {
    echo "{\"name\": \"$1\", \"sha1\": \"$(sha1sum <$1 | cut -c-40)\", \"memory\": \"rom\", \"encoding\": \"intel-hex\"}"
}
echo '{"id": "two", "name": "Two", "clock": 1000000, "devices": {"cpu": {"type": "z80"}},
    "memories": {"rom": {"size": 1024, "rom": true}}, "memory_map": [{"at": 0, "size": 1024, "memory": "rom"}],
    "firmware": {"engine": "plain", "hooks": {"print": 2}, "sets": [{"name": "1", "images": ['"$(image a.hex),$(image b.hex)]}]}}" >two.json
POLYBASIC_ROMS=. polybasic repl -m two.json --time-limit 0.1)");
    EXPECT_EQ(exit.output, "!") << exit.errors;
}

TEST(NothingSilent, AnErrorInAListingWithoutNumbersIsNamedByItsRow) {
    EXPECT_EQ(Workspace().polybasic("run -m cpc6128 -", "CLS\n\nRETURN\n").errors,
              "polybasic: -:3: Unexpected RETURN\n");
}

}  // namespace polybasic::test
