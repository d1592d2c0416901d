#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/support/machines.hpp"
#include "tests/support/sound.hpp"
#include "tests/support/workspace.hpp"

namespace polybasic::test {
namespace {

using testing::HasSubstr;

class RunCommand : public testing::TestWithParam<std::string>, protected Workspace {
protected:
    void SetUp() override {
        if (GetParam() == "rom") {
            SKIP_WITHOUT_ROM("lm80c");
        }
    }

    Exit run(std::string_view listing, const std::string& options = "", std::string_view input = "") {
        write("p.bas", listing);
        return polybasic(fmt::format("run -m lm80c --engine {} --report report.json {} p.bas", GetParam(), options),
                         input);
    }
    [[nodiscard]] nlohmann::json report() const { return nlohmann::json::parse(read("report.json")); }
};

}  // namespace

TEST_P(RunCommand, WarnsOfAnEmptyFile) {
    const Exit exit = run("");
    EXPECT_EQ(exit.status, 0);
    EXPECT_THAT(exit.errors, HasSubstr("p.bas: warning: it holds no program lines"));
}

TEST_P(RunCommand, PrintsOnlyWhatTheProgramPrints) {
    const Exit exit = run("10 INPUT \"N\";N:PAUSE 100:PRINT N*2;", "", "21\r\n");
    EXPECT_EQ(exit.status, 0);
    EXPECT_EQ(exit.output, "N? \n 42 ");
    EXPECT_EQ(exit.errors, "");
    EXPECT_EQ(report()["machine"], "lm80c");
    EXPECT_EQ(report()["engine"], GetParam());
    EXPECT_EQ(report()["end"], "finished");
    EXPECT_TRUE(report()["error"].is_null());
    EXPECT_NEAR(report()["machine_seconds"].get<double>(), 1.02, 0.03);
}

TEST_P(RunCommand, AnErrorGoesToStandardErrorAndTheReport) {
    const Exit exit = run("10 PRINT \"A\"\n20 PRINT 1/0");
    EXPECT_EQ(exit.status, 1);
    EXPECT_EQ(exit.output, "A\n");
    EXPECT_EQ(exit.errors, "polybasic: Division by Zero Error in line 20\n");
    EXPECT_EQ(report()["end"], "error");
    EXPECT_EQ(report()["error"], (nlohmann::json{{"code", 11}, {"message", "Division by Zero Error"}, {"line", 20}}));
}

TEST_P(RunCommand, InputThatHasEndedIsAFailure) {
    EXPECT_EQ(run("10 INPUT A:GOTO 10", "", "1\n").status, 1);
    EXPECT_EQ(report()["end"], "input-ended");
}

TEST_P(RunCommand, TheTimeLimitStillLeavesTheDumps) {
    const Exit exit = run("10 CLS:PRINT \"HI\":POKE &HB000,77\n20 GOTO 20",
                          "--time-limit 0.5 --dump-screen s --dump-ram r --dump-vram v --screenshot p.png");
    EXPECT_EQ(exit.status, 3);
    EXPECT_EQ(report()["end"], "time-limit");
    EXPECT_NEAR(report()["machine_seconds"].get<double>(), 0.5, 0.01);
    EXPECT_EQ(read("s").size(), 24 * 33);
    EXPECT_THAT(read("s"), testing::StartsWith("HI  "));
    EXPECT_EQ(read("r").size(), 0x10000);
    EXPECT_EQ(read("r").at(0xB000), 77);
    EXPECT_EQ(read("v").substr(0x1800, 2), "HI");
    EXPECT_EQ(read("p.png").substr(1, 3), "PNG");
}

TEST_P(RunCommand, TheSoundOutlastsTheProgram) {
    EXPECT_EQ(run("10 VOLUME 1,15:SOUND 1,4096-262,100", "--wav out.wav").status, 0);
    const Tone tone = toneIn(asBytes(read("out.wav")));
    EXPECT_NEAR(tone.hertz, 1843200.0 / 16 / 262, 1);
    EXPECT_NEAR(tone.seconds, 1, 0.03);
}

TEST_P(RunCommand, SerialOutputGoesToAFile) {
    run("10 SERIAL 1,9600:PRINT \"HI\":SERIAL 1,0", "--serial wire");
    EXPECT_EQ(read("wire"), "HI\r\n");
}

TEST_P(RunCommand, WhatAProgramPrintsCannotControlTheTerminal) {
    const std::string output = run("10 FOR I=0 TO 255:PRINT CHR$(I);:NEXT").output;
    EXPECT_THAT(output, HasSubstr("xyz"));
    for (const char code : output) EXPECT_TRUE(code == '\n' || (low8(code) >= ' ' && code != 0x7F)) << int{code};
}

TEST_P(RunCommand, CtrlCIsTheBreakKey) {
    const Exit exit = shell(fmt::format(R"(python3 - <<'END'
import signal, subprocess
repl = subprocess.Popen("polybasic repl -m lm80c --engine {}".split(), stdin=-1, stdout=-1, text=True)
repl.stdin.write('10 PRINT "GOING"\n20 GOTO 20\nRUN\nPRINT 6*7\n')
repl.stdin.close()
while "GOING" not in repl.stdout.readline(): pass
repl.send_signal(signal.SIGINT)
print(repl.stdout.read(), repl.wait())
END)",
                                        GetParam()));
    EXPECT_EQ(exit.output, "Break in 20\nOk\n 42 \nOk\n 0\n");
}

TEST_P(RunCommand, AStateGoesOnWhereItWasSaved) {
    const std::string listing = "10 FOR I=1 TO 5:PRINT I;:PAUSE 100:NEXT";
    const std::string before = run(listing, "--time-limit 2.5 --save-state half").output;
    EXPECT_EQ(before + polybasic("run half").output, run(listing).output);

    std::string damaged = read("half");
    damaged[damaged.size() / 2] ^= 1;
    write("half", damaged);
    const Exit refused = polybasic("repl --load-state half");
    EXPECT_EQ(refused.status, 2);
    EXPECT_THAT(refused.errors, HasSubstr("half: the saved state is damaged"));
}

INSTANTIATE_TEST_SUITE_P(Engines, RunCommand, testing::Values("native", "rom"),
                         [](const auto& each) { return each.param; });

TEST(ReplCommand, ErrorsArePartOfTheConversation) {
    const Workspace::Exit exit = Workspace().polybasic("repl -m lm80c", "PRINT 1/0\nprint \"£\";2↑3");
    EXPECT_EQ(exit.status, 0);
    EXPECT_THAT(exit.output, testing::EndsWith("Ok\n?Division by Zero Error\nOk\n£ 8 \nOk\n"));
}

TEST(ReplCommand, TheSerialPortCanBeAPseudoTerminal) {
    const Workspace::Exit exit = Workspace().shell(R"(python3 - <<'END'
import os, subprocess
repl = subprocess.Popen("polybasic repl -m lm80c --serial pty".split(), stdin=-1, stdout=subprocess.DEVNULL, stderr=-1, text=True)
wire = os.open(repl.stderr.readline().split()[-1], os.O_RDWR | os.O_NOCTTY)
def read_until(text, heard=b""):
    while text not in heard: heard += os.read(wire, 99)
    return heard
print("SERIAL 1,9600", file=repl.stdin, flush=True)
read_until(b"Ok\r")
os.write(wire, b"PRINT 6*7\r")
print(read_until(b"Ok\r"))
repl.stdin.close()
END)");
    EXPECT_EQ(exit.output, "b'PRINT 6*7\\r 42\\x00\\r\\nOk\\r'\n");
}

TEST(Usage, EachMistakeGivesStatusTwoAndItsCause) {
    const Workspace folder;
    folder.write("p.bas", "10 PRINT 1");
    const std::vector<std::pair<std::string, std::string>> mistakes{
        {"run p.bas", "name the machine with -m"},
        {"run -m zx81 p.bas", "there is no machine 'zx81'"},
        {"run -m lm80c none.bas", "cannot read none.bas"},
        {"run -m lm80c .", "it is a folder"},
        {"run -m lm80c --engine jit p.bas", "there is no engine 'jit'"},
        {"run -m lm80c --time-limit -1 p.bas", "takes a number above 0"},
        {"run -m lm80c --colour p.bas", "--colour"},
        {"run -m lm80c --engine rom --fix-bugs p.bas", "only on the native engine"},
        {"run -m lm80c --tape t p.bas", "no slot for a tape"},
        {"run -m lm80c --set pin1=1 p.bas", "no input 'pin1'"},
        {"run -m lm80c --report no/such/folder p.bas", "cannot write no/such/folder"},
        {"run -m lm80c --dump-screen p.bas p.bas", "would be overwritten"},
        {"rnu", "neither a command nor a file"},
    };
    for (const auto& [arguments, cause] : mistakes) {
        const Workspace::Exit exit = folder.polybasic(arguments);
        EXPECT_EQ(exit.status, 2) << arguments;
        EXPECT_EQ(exit.output, "") << arguments;
        EXPECT_THAT(exit.errors, HasSubstr(cause));
    }
}

}  // namespace polybasic::test
