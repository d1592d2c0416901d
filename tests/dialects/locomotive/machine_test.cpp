// What the conformance cases cannot show, on both engines: real keys, sound, media, the debugger and saved states.

#include <gmock/gmock.h>

#include "core/io/byte_stream.hpp"
#include "core/io/keyboard.hpp"
#include "core/sound/ay_3_8910.hpp"
#include "tests/support/machines.hpp"
#include "tests/support/workspace.hpp"

namespace polybasic::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

struct Cpc : testing::TestWithParam<EngineKind> {
    void SetUp() override {
        if (GetParam() == EngineKind::Rom) {
            SKIP_WITHOUT_ROM("cpc6128");
        }
        machine = makeMachine("cpc6128", GetParam());
        converse(*machine, {"CLS"});
    }

    void pass(double seconds) const {
        for (const Cycles end = machine->now() + machine->cyclesIn(seconds); machine->now() < end;)
            machine->engine().run(end);
    }
    void press(const std::vector<std::string>& chord, double seconds = 0.06) const {
        for (const std::string& name : chord)
            machine->keyboard()->setKey(machine->profile().keys.keyNamed(name).value_or(0), true);
        pass(seconds);
        machine->keyboard()->releaseAllKeys();
        pass(0.1);
    }
    void start(const std::string& line) const {
        converse(*machine, {line, "CLS"});
        machine->engine().typeLine("RUN");
        pass(0.3);
    }
    [[nodiscard]] std::string engineOption() const { return " --engine " + std::string(nameOf(GetParam())); }

    std::unique_ptr<Machine> machine;
};

}  // namespace

TEST_P(Cpc, EditsWithTheKeysAndCopiesFromTheScreen) {
    converse(*machine, {R"(CLS:KEY 1,"*7":?"?6")"});
    for (int row = 0; row < 2; ++row) press({"Shift", "Up"});
    for (int column = 0; column < 2; ++column) press({"Copy"});
    for (const char* key : {"f1", "9", "Del", "Left", "Left", "1", "Return"}) press({key});
    EXPECT_THAT(shownRows(*machine), ElementsAre("?6", "Ready", "?61*7", " 427", "Ready"));
}

TEST(NativeCpc, AJumpIntoTheRomStopsEvenAProgramThatOwnsTheInterrupts) {
    // DI, a handler of EI and RET at &38, the upper ROM on, and JP &D000.
    const Result result = runListing(*makeMachine("cpc6128"),
                                     "10 FOR a=&8000 TO &800E:READ b:POKE a,b:NEXT:CALL &8000\n"
                                     "20 DATA &F3,&21,&FB,&C9,&22,&38,0,1,&85,&7F,&ED,&49,&C3,0,&D0\n");
    ASSERT_TRUE(result.outcome.fault.has_value());
    EXPECT_THAT(result.outcome.fault.value_or(Fault{}).message, HasSubstr("in line 10 jumped to &D000"));
}

TEST_P(Cpc, KeysRepeatAndReachInkeyAndJoy) {
    start("10 WHILE JOY(0)=0:WEND:?JOY(0);INKEY(74):CLEAR INPUT:WHILE JOY(0):WEND:CLEAR INPUT");
    press({"Joy Left"}, 0.2);
    press({"A"}, 0.71);
    EXPECT_THAT(shownRows(*machine), ElementsAre("Ready", "RUN", " 4  0", "Ready", ::testing::MatchesRegex("a{4,5}")));
}

TEST_P(Cpc, EscapeBreaksOrCallsTheHandler) {
    start("10 GOTO 10");
    machine->engine().pressBreak();
    pass(0.5);
    EXPECT_THAT(shownRows(*machine), ElementsAre("Ready", "RUN", "Break in 10", "Ready"));
    converse(*machine, {R"(20 ?"caught":END)"});
    start("10 ON BREAK GOSUB 20:WHILE 1:WEND");
    press({"Esc"});
    press({"Esc"});
    EXPECT_THAT(shownRows(*machine), ElementsAre("Ready", "RUN", "caught", "Ready"));
    start("10 INPUT a");
    machine->engine().pressBreak();
    pass(0.5);
    EXPECT_THAT(shownRows(*machine), ElementsAre("Ready", "RUN", "? *Break*", "Break in 10", "Ready"));
}

TEST_P(Cpc, PlaysANoteAtItsPitchForItsTime) {
    auto& chip = machine->board().need<Ay38910>("an AY");
    chip.soundStream().listen(true);
    converse(*machine, {"SOUND 1,284,100"});
    pass(1.5);
    chip.catchUp();
    int periods = 0;
    bool high = false;
    for (const SoundStream::Levels& levels : chip.soundStream().samples()) {
        if (levels[0] > 0.1F && !high) ++periods;
        high = levels[0] > 0.1F;
    }
    EXPECT_NEAR(periods, 220, 2);
}

TEST_P(Cpc, EnvelopesShapeVolumeAndTone) {
    auto& chip = machine->board().need<Ay38910>("an AY");
    converse(*machine, {"ENV 1,3,2,20,0,1,20:ENT 1,2,10,40:SOUND 1,100,0,5,1,1"});
    std::vector<int> heard;
    for (int step = 0; step < 5; ++step) {
        pass(step == 0 ? 0.05 : 0.2);
        heard.push_back(chip.readRegister(Ay38910::VolumeA) * 1000 + chip.readRegister(0));
    }
    EXPECT_THAT(heard, ElementsAre(7110, 9110, 11120, 1120, 120));
}

TEST_P(Cpc, PrintsToThePrinter) {
    std::string printed;
    machine->stream("printer")->setSink([&](u8 byte) { printed += static_cast<char>(byte); });
    converse(*machine, {R"(WIDTH 4:?#8,"abcdef")"});
    EXPECT_EQ(printed, "abcd\r\nef\r\n");
}

TEST_P(Cpc, ReportsStatementsAndVariablesToTheDebugger) {
    struct Recorder final : StatementObserver {
        bool beforeStatement(const StatementPlace& place) override {
            if (place.line) seen += fmt::format("{}.{}/{} ", *place.line, place.index, place.callDepth);
            return false;
        }
        bool onError(const BasicError& error) override {
            seen += error.message;
            return false;
        }
        std::string seen;
    } recorder;
    machine->engine().setObserver(&recorder);
    runListing(*machine, "10 DIM b$(1,2):GOSUB 30:IF a% THEN b$(1,2)=\"x\"\n20 ERROR 5\n30 a%=7:RETURN\n");
    EXPECT_EQ(recorder.seen, "10.0/0 10.1/0 30.0/1 30.1/1 10.2/0 10.3/0 20.0/0 Improper argument");
    BasicMemory& memory = *machine->basicMemory();
    const std::vector<VariableInfo> variables = memory.variables();
    ASSERT_EQ(variables.size(), 2);
    EXPECT_EQ(memory.value(variables[0], {}).text, "7");
    memory.assign(variables[1], std::vector{1, 2}, "new");
    machine->engine().memoryEdited();
    EXPECT_THAT(converse(*machine, {"?b$(1,2)"}).output, HasSubstr("new"));
}

TEST_P(Cpc, ResumesExactlyFromASavedState) {
    start(R"(10 EVERY 7 GOSUB 10:DEF FNa$(x$)=x$+"!":FOR i=1 TO 9:SOUND 1,i*50,9:?FNa$(STR$(RND));:NEXT:RETURN)");
    const auto other = makeMachine("cpc6128", GetParam());
    other->loadState(machine->saveState());
    for (int slice = 0; slice < 30; ++slice) pass(0.031);
    while (other->now() < machine->now()) other->engine().run(machine->now());
    EXPECT_EQ(other->dump("ram"), machine->dump("ram"));
}

TEST_P(Cpc, ResumesExactlyUnderAPatchedEntryAndATicker) {
    // The patch of TXT OUTPUT counts at &9100 and goes on through a copy of the entry; the fast ticker counts there
    // too.
    converse(*machine, {"MEMORY &8FFF:FOR i=0 TO 2:POKE &9006+i,PEEK(&BB5A+i):NEXT",
                        "20 DATA E5,CD,09,90,E1,00,,,,21,00,91,34,C9,21,00,90,22,5B,BB,3E,C3,32,5A,BB",
                        "30 DATA 21,10,91,01,00,81,11,09,90,C3,E0,BC",
                        R"(FOR i=0 TO 36:READ b$:POKE &9000+i,VAL("&0"+b$)-(b$="")*PEEK(&9000+i):NEXT:CALL &900E)"});
    start("10 FOR i=1 TO 999:?i;:NEXT");
    const auto other = makeMachine("cpc6128", GetParam());
    other->loadState(machine->saveState());
    const u8 before = machine->dump("ram").at(0x9100);
    for (int slice = 0; slice < 9; ++slice) pass(0.031);
    while (other->now() < machine->now()) other->engine().run(machine->now());
    EXPECT_NE(machine->dump("ram").at(0x9100), before);
    EXPECT_TRUE(other->dump("ram") == machine->dump("ram"));
}

TEST_P(Cpc, LoadsWhatTheNativeEngineSavedAndTheOtherWayRound) {
    const std::string saving = "10 ?\"kept\"\nSAVE\"!p\",P\nSAVE\"!a\",A\nPOKE 30000,77:SAVE\"!b\",B,30000,3000\n";
    const std::string loading = "RUN\"!p\nRUN\"!a\nMEMORY 29999:LOAD\"!b\":?PEEK(30000)\n";
    for (const auto& [writer, reader] : {std::pair(std::string(), engineOption()), {engineOption(), ""}}) {
        for (const auto& [medium, first] : {std::pair("--disk x.dsk", ""), {"--tape x.cdt", "|TAPE\n"}}) {
            const Workspace folder;
            const std::string command = std::string("repl -m cpc6128 --time-limit 200 ") + medium;
            ASSERT_EQ(folder.polybasic(command + writer, first + saving).status, 0);
            const std::string output = folder.polybasic(command + reader, first + loading).output;
            EXPECT_THAT(output, testing::ContainsRegex("kept.*kept.* 77")) << medium << writer;
        }
    }
}

INSTANTIATE_TEST_SUITE_P(Engines, Cpc, testing::Values(EngineKind::Native, EngineKind::Rom),
                         [](const auto& given) { return std::string(nameOf(given.param)); });

TEST(Locomotive, StopsAtFirmwareThatOnlyTheRomHas) {
    const auto machine = makeMachine("cpc6128");
    const Result result = runListing(*machine, "10 POKE &8000,&CF:POKE &8001,&34:POKE &8002,&92:CALL &8000\n");
    EXPECT_THAT(result.outcome.error.value_or(BasicError()).message, HasSubstr("&1234"));
}

TEST(Locomotive, ChecksWithoutRunning) {
    const std::vector<SourceLine> lines{
        {"10 IF a THEN GOTO10", 1}, {"20 IF a THEN 99", 2}, {"30 WAIT 1,2,3:PRINT 1+", 3}};
    std::string found;
    for (const Finding& finding : Profile::open("cpc6128").needLanguage().check(lines)) {
        found += fmt::format("{}:{} {}\n", finding.row, finding.column, finding.message);
    }
    for (const char* expected :
         {"1:14 GOTO10 is a name", "2:14 Line does not exist", "wait-mask", "3:23 Operand missing"}) {
        EXPECT_THAT(found, HasSubstr(expected));
    }
}

}  // namespace polybasic::test
