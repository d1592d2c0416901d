#include <random>

#include "core/cpu/processor.hpp"
#include "machines/debug/disassembly.hpp"
#include "machines/debug/video_views.hpp"
#include "machines/files/state_file.hpp"
#include "machines/sound_mixer.hpp"
#include "tests/machines/debug/debug_bench.hpp"

namespace polybasic::test {
namespace {

using TimeTravel = DebugBench;

void runTo(Machine& machine, Cycles time) {
    while (machine.now() < time) machine.engine().run(time);
}

/// Chips catch up when somebody looks or listens, so two states are comparable once all have.
Bytes settledState(Machine& machine) {
    for (const Board::Part& part : machine.board().parts()) part.device->catchUp();
    return machine.saveState();
}

/// Reads all that the window's panels read.
std::size_t lookAtEverything(const Machine& machine) {
    std::size_t seen = machine.engine().screenText().size() + machine.engine().openBlocks().size();
    for (const MemorySpace& space : machine.memorySpaces()) {
        for (u32 offset = 0; offset < space.size; ++offset) seen += space.read(offset);
        if (space.regions) seen += space.regions().size();
    }
    for (const Board::Part& part : machine.board().parts()) seen += part.device->registers().size();
    for (const Control& control : machine.controls()) seen += control.get();
    for (const VideoView& view : videoViewsOf(machine)) {
        const Picture picture = view.draw();
        seen += view.spotAt(picture.width - 1, picture.height - 1).description.size();
    }
    const BasicMemory& memory = *machine.basicMemory();
    for (const VariableInfo& variable : memory.variables())
        seen += shownValue(machine, variable, subscriptsOf(variable, 0)).size();
    const Processor& processor = machine.processor();
    return seen + machine.video()->still().pixels.size() + machine.profile().language->list(memory.program()).size() +
           disassembleFrom(processor, {}, skipInstructions(processor, processor.programCounter(), -8), 30).size() +
           watchedValue("I+PEEK(0)+VPEEK(0)", machine).size();
}

TEST_P(TimeTravel, SavingLoadingAndRunningOnEqualsAnUninterruptedRun) {
    run(countingProgram);
    live->advance(0.313);
    const auto other = makeMachine(machine().profile().id, machine().engineKind());
    restoreState(*other, encodeState(machine()));
    const Bytes before = machine().dump("vram");

    const Cycles end = machine().now() + machine().cyclesIn(0.7);
    runTo(machine(), end);
    runTo(*other, end);
    EXPECT_FALSE(machine().dump("vram") == before);
    EXPECT_EQ(other->engine().screenText(), machine().engine().screenText());
    EXPECT_TRUE(settledState(*other) == settledState(machine()));
}

TEST_P(TimeTravel, OpeningEveryViewChangesNothing) {
    run(countingProgram);
    const auto unwatched = makeMachine(machine().profile().id, machine().engineKind());
    unwatched->loadState(machine().saveState());
    const Cycles end = machine().now() + machine().cyclesIn(0.6);
    runTo(*unwatched, end);

    SoundMixer mixer(machine().board());
    machine().video()->setDrawing(true);
    debugger().setTracing(true);
    debugger().rules().lines[30] = {"I<0"};
    debugger().rules().watchpoints.push_back({AccessSpace::Port, 0x1234, 0x1234});
    while (machine().now() < end) {
        debugger().run(std::min(end, machine().now() + machine().cyclesIn(0.207)));
        const Bytes before = machine().saveState();
        EXPECT_GT(lookAtEverything(machine()), 0U);
        ASSERT_TRUE(machine().saveState() == before);
        mixer.take();
    }
    EXPECT_EQ(machine().now(), unwatched->now());
    for (const MemorySpace& space : machine().memorySpaces())
        EXPECT_TRUE(machine().dump(space.name) == unwatched->dump(space.name)) << space.name;
    EXPECT_EQ(machine().video()->still().pixels, unwatched->video()->still().pixels);
}

TEST_P(TimeTravel, SteppingBackRetracesTheStepsAndUndoesAnEdit) {
    debugger().rules().lines[20] = {"I=40"};
    start(countingProgram);
    ASSERT_EQ(pausedLine(), 20);
    std::vector<std::tuple<int, Cycles, std::string, Bytes>> past;
    const auto present = [this] {
        return std::tuple(debugger().place().line.value_or(0), machine().now(), valueOf("I"), machine().dump("vram"));
    };
    for (int steps = 0; steps < 5; ++steps) {
        past.push_back(present());
        if (steps == 2) assign("I", "500");
        lineAfter(Debugger::Step::Over);
    }
    for (; !past.empty(); past.pop_back()) {
        ASSERT_TRUE(debugger().stepBack());
        EXPECT_TRUE(present() == past.back()) << "line " << std::get<0>(past.back()) << ", with I " << valueOf("I");
    }
    ASSERT_TRUE(debugger().stepBack());
    EXPECT_EQ(debugger().place().line, 40);
    EXPECT_EQ(lineAfter(Debugger::Step::Over), 20);
}

TEST_P(TimeTravel, SteppingBackFromThePromptReachesTheStatementThatFailed) {
    const Cycles atPrompt = machine().now();
    EXPECT_FALSE(debugger().stepBack());
    EXPECT_EQ(machine().now(), atPrompt);
    start("10 LET A=7\n20 RETURN\n");
    ASSERT_TRUE(reachesPrompt());
    live->advance(0.6);
    ASSERT_TRUE(debugger().stepBack());
    EXPECT_EQ(debugger().place().line, 20);
}

INSTANTIATE_TEST_SUITE_P(Every, TimeTravel, onBothEngines(Profile::shippedIds()), nameOfPair);

using Rewinding = DebugBench;

TEST_P(Rewinding, ReachesBackMoreThanAMinuteAndComesForwardAgain) {
    run(countingProgram);
    const Cycles started = machine().now();
    for (int slice = 0; slice < 650; ++slice) live->advance(0.1);
    const Cycles latest = machine().now();
    const std::string count = valueOf("I");
    EXPECT_LT(debugger().timeline().history().bytesUsed(), History::mostBytes / 4);

    debugger().rewindTo(started + machine().cyclesIn(1));
    EXPECT_LT(machine().now(), latest - machine().cyclesIn(60));
    EXPECT_LT(std::stoi(valueOf("I")), std::stoi(count) / 10);
    debugger().rewindTo(latest);
    EXPECT_EQ(valueOf("I"), count);

    debugger().rewindTo(latest - machine().cyclesIn(2));
    debugger().resume();
    debugger().run(latest);
    EXPECT_EQ(valueOf("I"), count);
}

INSTANTIATE_TEST_SUITE_P(Native, Rewinding,
                         ::testing::Combine(::testing::ValuesIn(oneMachinePerDialect()),
                                            ::testing::Values(EngineKind::Native)),
                         nameOfPair);

TEST(History, GivesBackStatesOfAnyLength) {
    std::mt19937 random(1);
    History history;
    std::vector<Bytes> states;
    Bytes state(1000);
    for (Cycles time = 0; time < 40; ++time) {
        state.resize(900 + random() % 200);
        state[random() % state.size()] = low8(random());
        history.add({10 * time}, states.emplace_back(state));
    }
    for (std::size_t index = 0; index < states.size(); ++index) EXPECT_EQ(history.state(index), states[index]);
    EXPECT_EQ(history.indexAt(125), 12U);
    EXPECT_EQ(history.indexAt(-5), 0U);
    history.keepThrough(12);
    history.add({130}, states[39]);
    EXPECT_EQ(history.state(11), states[11]);
    EXPECT_EQ(history.state(13), states[39]);
}

TEST(History, DropsTheOldestToStayWithinItsMemory) {
    constexpr std::size_t stateSize = 4 << 20;
    History history;
    for (u8 fill = 0; fill < 20; ++fill) history.add({fill}, Bytes(stateSize, fill));
    EXPECT_LE(history.bytesUsed(), History::mostBytes + stateSize);
    EXPECT_EQ(history.state(0).back(), history.moment(0).time);
    EXPECT_GT(history.moment(0).time, 0);
}

}  // namespace
}  // namespace polybasic::test
