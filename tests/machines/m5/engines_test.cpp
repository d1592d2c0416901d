#include <algorithm>

#include "core/io/byte_stream.hpp"
#include "core/media/printed_page.hpp"
#include "core/sound/sound_source.hpp"
#include "tests/machines/m5/m5_bench.hpp"

namespace polybasic::test {
namespace {

using testing::ElementsAre;
using testing::EndsWith;
using testing::HasSubstr;
using testing::StartsWith;

struct M5Trace final : StatementObserver {
    bool beforeStatement(const StatementPlace& place) override {
        if (place.line) steps.push_back(fmt::format("{}.{}/{}", *place.line, place.index, place.callDepth));
        return place.line == 100;
    }
    bool onError(const BasicError& error) override {
        steps.push_back(error.message);
        return false;
    }

    std::vector<std::string> steps;
};

}  // namespace

class M5Engines : public M5Bench {};

TEST_P(M5Engines, RunGivesOnlyTheProgramsOutputAndItsError) {
    const Result result = runListing(*machine, "10 input \"n\";a\n20 print a,chr$(&e2)\n30 print 1/0", {"4"});
    EXPECT_EQ(result.output, "n?  4      ♥\n");
    const BasicError error = result.outcome.error.value_or(BasicError{});
    EXPECT_EQ(error.message, "Err 11 (division by zero)");
    EXPECT_EQ(error.code, 11);
    EXPECT_EQ(error.line, 30);
}

TEST_P(M5Engines, KeysTypeEveryCharacter) {
    converse(*machine, {"10 len 99:cls:input a$:print len(a$):print a$", "run"});
    std::string typed = "x";
    for (char character = ' '; character <= '~'; ++character) typed += character == ',' ? '.' : character;
    type(typed + "z");
    pressHostKey("Backspace");
    type("\r");
    pass(1);
    std::string shown = screen();
    std::erase(shown, '\n');
    EXPECT_THAT(shown, HasSubstr(" 96" + typed));
}

TEST_P(M5Engines, TheScreenEditorReentersALine) {
    converse(*machine, {"10 print 123", "cls:list"});
    for (int count = 0; count < 3; ++count) pressHostKey("Up");
    for (int count = 0; count < 9; ++count) pressHostKey("Right");
    pressHostKey("Delete");
    pressHostKey("Insert");
    type("7*\r");
    pressHostKey("End");
    pressNamed({"Ctrl", "Shift", "L"});
    EXPECT_THAT(converse(*machine, {"'", "run"}).output, HasSubstr(" 161 "));
}

TEST_P(M5Engines, FunctionKeysAndRepeat) {
    converse(*machine, {"cls"});
    pressNamed({"Func", "P"});
    pressNamed({"Func", "2"});
    type("a");
    pressNamed({"Func", "3"});
    type("oO");
    pressNamed({"Func", "1"});
    hold(machine->profile().keys.chordFor('b'), 0.8);
    EXPECT_THAT(screen(), EndsWith("PRINTA♠♥bbbbb"));
}

TEST_P(M5Engines, InkeyAndTheJoypadSeeKeys) {
    converse(*machine, {"10 cls:repeat:a$=inkey$:until a$<>\"\":repeat:j=inp(&37):until j:print a$;j", "run"}, 0.5);
    type("k");
    pressHostKey("Pad Left");
    EXPECT_THAT(screen(), StartsWith("k 4"));
}

TEST_P(M5Engines, BreakStopsAProgramAndEndsAWait) {
    converse(*machine, {"10 n=n+1:goto 10", "20 sleep 999", "cls:run"}, 0.5);
    pressHostKey("Escape");
    EXPECT_EQ(screen(), "Stop at 10\nReady");
    converse(*machine, {"cls:cont"}, 0.5);
    machine->engine().pressBreak();
    pass(1);
    EXPECT_THAT(screen(), StartsWith("Stop at "));
    converse(*machine, {"cls:run 20"}, 0.5);
    machine->engine().pressBreak();
    pass(1);
    EXPECT_EQ(machine->engine().waiting(), Waiting::Command);
}

TEST_P(M5Engines, ASearchThatFindsNothingEndsWithTheResetKey) {
    EXPECT_EQ(converse(*machine, {"cls:old \"none\""}, 5).outcome.end, Outcome::End::TimeLimit);
    pressNamed({"Reset"});
    EXPECT_THAT(screen(), StartsWith("Err 18 in 0"));
}

TEST_P(M5Engines, WaitLimitsTheTimeForAnAnswer) {
    converse(*machine, {"10 wait 2,25:input a", "cls:run"});
    pass(0.9);
    EXPECT_EQ(screen(), "?");
    pass(0.3);
    EXPECT_THAT(screen(), StartsWith("? Err 23 in 10"));
}

TEST_P(M5Engines, TheObserverSeesStatementsErrorsAndBlocks) {
    converse(*machine, {"10 for i%=1 to 5 step 2:gosub 100:print 1/0", "100 return"});
    M5Trace trace;
    machine->engine().setObserver(&trace);
    machine->engine().typeLine("run");
    ASSERT_EQ(machine->runFor(2), Stop::Paused);
    const std::vector<OpenBlock> blocks = machine->engine().openBlocks();
    ASSERT_EQ(blocks.size(), 2);
    EXPECT_EQ(blocks[0].detail, "I% TO 5 STEP 2");
    EXPECT_EQ(blocks[1].kind, "GOSUB");
    pass(1);
    machine->engine().setObserver(nullptr);
    EXPECT_THAT(trace.steps, ElementsAre("10.0/0", "10.1/0", "100.0/1", "10.2/0", "Err 11 (division by zero)"));
}

TEST_P(M5Engines, MemoryShowsAndChangesVariables) {
    const std::vector<SourceLine> lines{{"10 dim t$(1,2):n%=-3:goto 20"}, {"20 x=1/4"}};
    converse(*machine, {lines[0].text, lines[1].text, "run"});
    BasicMemory& memory = *machine->basicMemory();
    EXPECT_EQ(memory.program(), machine->profile().language->tokenise(lines));
    const std::vector<VariableInfo> variables = memory.variables();
    ASSERT_EQ(variables.size(), 3);
    EXPECT_THAT(variables[0].extents, ElementsAre(2, 3));
    EXPECT_EQ(variables[1].name, "N%");
    EXPECT_EQ(memory.value(variables[2], {}).number, 0.25);
    memory.assign(variables[0], std::vector{1, 2}, "hi");
    memory.assign(variables[1], {}, "7");
    EXPECT_THROW(memory.assign(variables[1], {}, "40000"), InputError);
    machine->engine().memoryEdited();
    EXPECT_THAT(converse(*machine, {"print t$(1,2);n%"}).output, StartsWith("hi 7 "));
}

TEST_P(M5Engines, AStateResumesExactlyHoweverTimeIsSliced) {
    converse(*machine,
             {"10 on event gosub 50:event 7:event on:open \"f\" for output as #1",
              "20 for i=1 to 99:print #1 calc(\"i*rnd(1)\"):exe \"sleep 2,1\":print i;n;:next:input a",
              "50 n=n+1:return", "cls:run"},
             0.1);
    const Cycles end = machine->now() + machine->cyclesIn(25);
    const auto other = makeMachine("m5", GetParam());
    other->loadState(machine->saveState());
    while (machine->now() < end) machine->engine().run(end);
    for (int slice = 0; other->now() < end; ++slice) {
        other->engine().run(std::min(end, other->now() + 300'007));
        if (slice % 8 == 0) other->loadState(other->saveState());
    }
    EXPECT_EQ(shownRows(*other), shownRows(*machine));
    EXPECT_EQ(other->dump("ram"), machine->dump("ram"));
}

TEST_P(M5Engines, SgSoundsMiddleC) {
    converse(*machine, {"sg 0,428,15"});
    SoundStream& stream = machine->board().find<SoundSource>()->soundStream();
    machine->board().find<Device>("psg")->catchUp();
    stream.listen(true);
    pass(2);
    machine->board().find<Device>("psg")->catchUp();
    int rises = 0;
    const auto& samples = stream.samples();
    for (std::size_t index = 1; index < samples.size(); ++index)
        rises += samples[index - 1][0] < 0.5F && samples[index][0] >= 0.5F;
    EXPECT_NEAR(rises / 2.0, 261.4, 0.6);
}

TEST_P(M5Engines, ThePrinterGetsTextAndPicturesButNothingFromTheTape) {
    std::string paper;
    machine->stream("printer")->setSink([&](u8 byte) { paper += static_cast<char>(byte); });
    converse(*machine, {"10 a=1", "save \"x\":list \"PRT:\""});
    EXPECT_EQ(paper, "10 A=1\r\n");

    PrintedPage page({});
    machine->stream("printer")->setSink([&](u8 byte) { page.print(byte); });
    converse(*machine, {"print chr$(18);:ginit:plot 10,20:gcopy"});
    machine->stream("printer")->setSink({});
    const Picture picture = page.picture();
    EXPECT_EQ(picture.height, 8 + 256 + 1);
    const auto row = picture.pixels.begin() + (8 + 10) * picture.width;
    EXPECT_EQ(std::count(row, row + picture.width, 0xFF000000), 3);
    EXPECT_EQ(row[192 - 20], 0xFF000000);
}

ON_BOTH_M5_ENGINES(M5Engines);

}  // namespace polybasic::test
