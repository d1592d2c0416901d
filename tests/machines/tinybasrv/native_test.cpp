#include <gmock/gmock.h>

#include "tests/support/machines.hpp"

namespace polybasic::test {

TEST(TinyNative, EveryQuirkIsOnUnlessFixed) {
    struct Example {
        std::string_view quirk;
        std::vector<std::string> typed;
        std::string firmware;
        std::string fixed;
    };
    const std::vector<Example> examples{
        {"run-skips-line-0", {"0 PRINT 0", "1 PRINT 1", "RUN"}, "1", "01"},
        {"jump-to-own-line", {"1 LET A=A+1; IF A<5 THEN GOTO 1", "2 PRINT A", "RUN"}, "1", "5"},
        {"ninth-gosub", {"1 LET A=A+1", "2 GOSUB 1", "3 PRINT A", "RUN"}, "9", "\nL2 Too many GOSUBs!\n"},
        {"errors-finish-line", {"PRINT 7/0; PRINT 8"}, "\nL0 Zero div!\n78", "\nL0 Zero div!\n"},
        {"missing-operand", {"PRINT 1+; PRINT 2"}, "Missing operand!\n2", "\nL0 Missing operand!\n"},
        {"list-fill-overrun", {"LET @99=1,2,3; PRINT A"}, "3", "0"},
        {"lowest-number", {"PRINT 2147483648"}, "-..........", "-2147483648"},
        {"delay-wraps", {"1 DELAY 716828; TIME T", "2 PRINT T/31915", "RUN"}, "1", "716"},
        {"input-minus", {"INPUT A,B; PRINT A", "1-2", "3"}, "Insert A:\nInsert B:\n-12", "Insert A:\nInsert B:\n1"},
        {"backslash-at-end", {"1 REM 12345\"", "PRINT \"a\\"}, "a345", "a"},
    };
    const std::vector<Quirk> quirks = Profile::open("tinybasrv").needLanguage().quirks();
    ASSERT_EQ(quirks.size(), examples.size());
    for (std::size_t index = 0; index < examples.size(); ++index) {
        const Example& example = examples[index];
        EXPECT_EQ(quirks[index].name, example.quirk);
        for (const bool fixBugs : {false, true}) {
            const auto machine = makeMachine("tinybasrv", EngineKind::Native, fixBugs);
            converse(*machine, {});
            const std::string output = converse(*machine, example.typed, 1000).output;
            EXPECT_EQ(output, (fixBugs ? example.fixed : example.firmware) + "\nOK\n") << example.quirk;
        }
    }
}

TEST(TinyNative, WithBugsFixedAProgramStillStartsByItself) {
    const auto machine = makeMachine("tinybasrv", EngineKind::Native, true);
    converse(*machine, {"0 RUN", "1 PRINT \"up\""});
    machine->restart();
    EXPECT_THAT(converse(*machine, {}).output, testing::EndsWith("up\nOK\n"));
}

TEST(TinyNative, AnEmptySocketIsAFault) {
    const auto machine = makeMachine("tinybasrv");
    converse(*machine, {});
    machine->media().eject("disk");
    const Outcome outcome = converse(*machine, {"RUN"}).outcome;
    EXPECT_EQ(outcome.error.value_or(BasicError{}).message, "the socket of disk h has no EEPROM");
    EXPECT_EQ(machine->engine().waiting(), Waiting::Command);
}

TEST(TinyNative, RunsOnWhateverItsRamHolds) {
    const auto machine = makeMachine("tinybasrv");
    u32 seed = 1;
    for (int round = 0; round < 300; ++round) {
        machine->restart();
        converse(*machine, {"1 GOSUB A; LET @A=1,2", "2 PUTCH vB; GETCH C; RETURN", "RUN"}, 0.001);
        for (u8& byte : machine->board().memory("ram")) byte = high8((seed = seed * 1664525 + 1013904223) >> 16);
        machine->runFor(0.01);
        machine->engine().pressBreak();
        converse(*machine, {"", "DISK h; FILE 0", "PUTCH 12; PRINT 5"});
        ASSERT_THAT(shownRows(*machine), testing::ElementsAre("5", "OK")) << round;
    }
}

TEST(TinyNative, KeepsTheFirmwaresPace) {
    SKIP_WITHOUT_ROM("tinybasrv");
    for (const std::string body :
         {"", "LET A=I*I/3+12345", "PRINT I,\" x\\n\"", "PUTCH 12", "I2CW I; AINP A", "COPY s1,9,3"}) {
        const std::string listing = "1 " + body + "\n2 LET I=I+1\n3 IF I<100 THEN GOTO 1\n4 END";
        const double native = runListing(*makeMachine("tinybasrv"), listing).outcome.machineSeconds;
        const double rom = runListing(*makeMachine("tinybasrv", EngineKind::Rom), listing).outcome.machineSeconds;
        EXPECT_NEAR(native / rom, 1, 0.08) << body;
    }
}

}  // namespace polybasic::test
