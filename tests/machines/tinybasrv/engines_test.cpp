#include <algorithm>

#include "core/sound/sound_source.hpp"
#include "core/video/video_source.hpp"
#include "machines/files/listing.hpp"
#include "tests/machines/tinybasrv/tiny_bench.hpp"

namespace polybasic::test {
namespace {

using testing::ElementsAre;
using testing::EndsWith;
using testing::HasSubstr;

struct TinyTrace final : StatementObserver {
    bool beforeStatement(const StatementPlace& place) override {
        steps.push_back(fmt::format("{}.{}/{}", place.line.value_or(-1), place.index, place.callDepth));
        return place.line == 5;
    }
    bool onError(const BasicError& error) override {
        steps.push_back(error.message);
        return false;
    }

    std::vector<std::string> steps;
};

}  // namespace

class TinyEngines : public TinyBench {};

TEST_P(TinyEngines, RunGivesOnlyTheProgramsOutputAndItsFirstError) {
    const Result result = runListing(*machine, "1 INPUT A\n2 PRINT \"\\t\",A\n3 LET @A=1\n4 PRINT 4", {"-123"});
    EXPECT_EQ(result.output, "Insert A:\n        -123");
    EXPECT_EQ(result.outcome.end, Outcome::End::Error);
    const BasicError error = result.outcome.error.value_or(BasicError{});
    EXPECT_EQ(error.message, "Out of array!");
    EXPECT_EQ(error.code, 8);
    EXPECT_EQ(error.line, 3);
    EXPECT_EQ(machine->media().writeCount(), 0);
}

TEST_P(TinyEngines, KeysTypeEveryCharacterAndKeyword) {
    converse(*machine, {"PUTCH 12"});
    std::string typed;
    for (char character = '!'; character < '~'; ++character) {
        if (character == '`') continue;
        typed += character;
        type({&character, 1});
        if (typed.size() < 23) continue;
        EXPECT_THAT(screen(), EndsWith(typed));
        for (; !typed.empty(); typed.pop_back()) pressHostKey("Backspace");
    }
    pressWithControl('h');
    pressHostKey("Backspace");
    pressWithControl('p');
    pressHostKey("Tab");
    pressHostKey("Up");
    type("*2");
    pressHostKey("Return");
    EXPECT_EQ(screen(), "\nOK\nPRINT     8*2\n16\nOK");
}

TEST_P(TinyEngines, OnlyNativeTakesKeywordsLetterByLetter) {
    converse(*machine, {});
    type("IF 1=1 THEN PRINT \"END\"");
    pressHostKey("Return");
    EXPECT_THAT(screen(), EndsWith(GetParam() == EngineKind::Native ? "IF 1=1 THEN PRINT \"END\"\nEND\nOK"
                                                                    : "L0 no such command!\n\nOK"));
}

TEST_P(TinyEngines, ControlNAndBreakStopAProgram) {
    converse(*machine, {"1 INKEY K", "2 GOTO 1", "RUN"}, 0.1);
    pressHostKey("Escape");
    EXPECT_EQ(machine->engine().waiting(), Waiting::Command);

    machine->restart();
    converse(*machine, {"1 INPUT A,B", "RUN"});
    EXPECT_EQ(machine->engine().waiting(), Waiting::Answer);
    machine->engine().pressBreak();
    pass(0.05);
    EXPECT_EQ(machine->engine().waiting(), Waiting::Command);
}

TEST_P(TinyEngines, ARunInLineZeroStartsAtPowerOn) {
    converse(*machine, {"0 RUN", "1 PRINT \"up\""});
    machine->restart();
    EXPECT_THAT(converse(*machine, {"PRINT 7"}).output, EndsWith("Ext Xtal\nup\nOK\n7\nOK\n"));
    EXPECT_THAT(screen(), HasSubstr("Ext Xtal\n\nup\nOK"));
}

TEST_P(TinyEngines, MissingDevicesAreAnnouncedAndIgnored) {
    const auto* bare = R"({"extends": "tinybasrv", "id": "bare", "devices": {"pcf8575": null}, "wires": [
        {"from": "tim1.interrupt", "to": "cpu.interrupts_high[3]"}]})";
    machine = std::make_unique<Machine>(Profile::fromText(bare, "bare.json"), MachineOptions{.engine = GetParam()});
    machine->media().eject("disk-f");
    EXPECT_THAT(converse(*machine, {"DISK f", "COPY f1", "LET A=5; I2CR A; PRINT A"}).output,
                EndsWith("No DISK f, No PCF8575, Ext Xtal\n\nh\n\nOK\n\nL0 No f DISK!\n\nOK\n5\nOK\n"));
}

TEST_P(TinyEngines, InputsAndOutputsAreControls) {
    if (GetParam() == EngineKind::Rom) {
        SKIP_WITHOUT_ROM("tinybasrv-rc");
    }
    machine = makeMachine("tinybasrv-rc", GetParam());
    control("analog").set(777);
    control("pin3").set(0);
    control("expander").set(0x0FF0);
    const auto* listing = "1 AINP A; DINP B,3; DINP C,1\n2 I2CW 255; I2CR D\n3 DOUT 0,4; DOUT 0,2\n4 PRINT A,B,C,D";
    EXPECT_EQ(runListing(*machine, listing).output, "77701240");
    EXPECT_EQ(control("expander_out").get(), 255);
    for (const int pin : {1, 2, 3, 4}) EXPECT_EQ(control(fmt::format("pin{}_out", pin)).get(), pin % 2);
    EXPECT_THAT(screen(), HasSubstr("Int OSC"));
}

TEST_P(TinyEngines, BeepRunsALittleLongAndLow) {
    converse(*machine, {});
    SoundStream& sound = machine->board().find<SoundSource>()->soundStream();
    sound.listen(true);
    converse(*machine, {"BEEP 800,1500"});
    std::vector<double> rises;
    for (std::size_t at = 1; at < sound.samples().size(); ++at) {
        if (sound.samples()[at - 1][0] < 0.5F && sound.samples()[at][0] >= 0.5F)
            rises.push_back(static_cast<double>(at) / sampleRate);
    }
    ASSERT_EQ(rises.size(), 1200);
    EXPECT_NEAR(1199 / (rises.back() - rises.front()), 787.5, 1);
}

TEST_P(TinyEngines, TheCursorBlinksOnlyInThePicture) {
    converse(*machine, {"LET @99=0,0"});
    const Bytes cells = machine->dump("vram");
    pass(0.1);
    const Picture shown = machine->video()->still();
    EXPECT_EQ(machine->dump("vram"), cells);
    pass(0.25);
    EXPECT_NE(machine->video()->still().pixels, shown.pixels);
}

TEST_P(TinyEngines, TheDebuggerSeesStatementsCallsAndVariables) {
    converse(*machine, {"1 LET A=2; GOSUB 5", "3 PRINT A/0", "5 LET @7=A; RETURN"});
    TinyTrace trace;
    Engine& engine = machine->engine();
    engine.setObserver(&trace);
    engine.typeLine("RUN");
    ASSERT_EQ(machine->runFor(1), Stop::Paused);
    ASSERT_EQ(engine.openBlocks().size(), 1);
    EXPECT_EQ(engine.openBlocks()[0].line, 1);

    BasicMemory& memory = *machine->basicMemory();
    EXPECT_EQ(memory.value(memory.variables().front(), {}).text, "2");
    memory.assign(memory.variables().front(), {}, "-9");
    EXPECT_THROW(memory.assign(memory.variables().front(), {}, "1.5"), InputError);
    while (machine->runFor(1) == Stop::Paused) {
    }
    EXPECT_EQ(memory.value(memory.variables().back(), std::array{7}).number, -9);
    EXPECT_EQ(machine->profile().language->list(memory.program()).size(), 3);
    EXPECT_THAT(trace.steps, ElementsAre("-1.0/0", "1.0/0", "1.1/0", "5.0/1", "5.1/1", "3.0/0", "Zero div!"));
}

TEST_P(TinyEngines, StatesResumeExactlyHoweverTimeIsSliced) {
    const auto whole = std::move(machine);
    machine = makeMachine("tinybasrv", GetParam());
    for (Machine* each : {whole.get(), machine.get()}) {
        for (const char* line : {"1 INPUT A; BEEP 900,20", "2 TIME T; PRINT T; DELAY 9", "3 LIST; I2CW T", "RUN", "42"})
            each->engine().typeLine(line);
        each->keyboard()->setKey(machine->profile().keys.keyNamed("Left Shift").value_or(0), true);
    }
    const Cycles end = whole->cyclesIn(0.6);
    for (Cycles until = 0; until < end; until += 400'009) {
        while (machine->now() < until) machine->engine().run(until);
        const Bytes state = machine->saveState();
        machine->restart();
        machine->loadState(state);
    }
    for (Machine* each : {whole.get(), machine.get()}) {
        while (each->now() < end) each->engine().run(end);
    }
    EXPECT_THAT(screen(), HasSubstr("  3 LIST ; I2CW T"));
    EXPECT_TRUE(machine->saveState() == whole->saveState());
}

TEST_P(TinyEngines, ADamagedStateIsRefusedOrRuns) {
    machine->media().insert("disk", {Image(Bytes(0x1000, 0xFF))});
    machine->media().eject("disk-f");
    converse(*machine, {"1 BEEP 4000,20; PRINT 1", "2 GOTO 1", "RUN"}, 0.01);
    const Bytes state = machine->saveState();
    int refused = 0;
    for (std::size_t at = state.size() / 2; at < state.size(); at += 3) {
        Bytes damaged = state;
        damaged[at] ^= 0xA5;
        try {
            machine->loadState(damaged);
            pass(0.0002);
            ASSERT_EQ(machine->engine().screenText().size(), 25);
        } catch (const InputError&) {
            ++refused;
        }
    }
    EXPECT_GT(refused, 0);
}

TEST_P(TinyEngines, TheExamplesRunAndCheckCleanly) {
    const auto run = [&](const std::string& name, std::vector<std::string> answers = {}) {
        const std::string listing = readText(sourcePath("examples/tinybasrv/" + name + ".bas"));
        const Language& language = machine->profile().needLanguage();
        EXPECT_TRUE(language.check(readListing(asBytes(listing), language)).empty()) << name;
        return runListing(*machine, listing, std::move(answers), 2.5).output;
    };
    EXPECT_THAT(run("primes"), HasSubstr("197     199"));
    control("analog").set(1023);
    EXPECT_EQ(run("meter"), "3300 mV\n");
    EXPECT_EQ(control("expander_out").get(), 0xFFFF);
    EXPECT_THAT(run("guess", {"0", "101"}), HasSubstr("Higher\nInsert G:\nLower"));
    machine->restart();
    run("bounce");
    EXPECT_THAT(screen(), testing::StartsWith("┌──"));
}

ON_BOTH_TINY_ENGINES(TinyEngines);

}  // namespace polybasic::test
