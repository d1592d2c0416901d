#include "core/cpu/processor.hpp"
#include "machines/debug/assembler.hpp"
#include "machines/debug/call_stack.hpp"
#include "tests/machines/debug/debug_bench.hpp"

namespace polybasic::test {
namespace {

using Step = Debugger::Step;

/// A Z80 machine whose line 20 calls a routine.
class MachineCodeDebugging : public DebugBench {
protected:
    static constexpr u16 routine = 0x8800, subroutine = routine + 0x10, result = routine + 0x20;

    /// Pauses before line 20.
    void prepare() {
        const std::string_view family = machine().profile().language->family();
        const char* call = family == "lm80c" ? "SYS" : "CALL";
        start(fmt::format("10 A=1\n20 {} &{}8800\n30 POKE &{}8821,9\n40 PRINT 42\n", call,
                          family == "basic-f" ? "" : "H", family == "basic-f" ? "" : "H"),
              true);
        ASSERT_EQ(pausedLine(), 10);
        ASSERT_EQ(lineAfter(Step::Over), 20);
        // LD A,5; CALL subroutine; LD (result),A; RET. The subroutine: INC A; INC A; RET.
        put(routine, {0x3E, 0x05, 0xCD, 0x10, 0x88, 0x32, 0x20, 0x88, 0xC9});
        put(subroutine, {0x3C, 0x3C, 0xC9});
        debugger().edited();
    }
    void put(u16 address, const Bytes& code) {
        for (const u8 byte : code) machine().board().memoryMap().poke(address++, byte);
    }
    u32 pausedAddress() {
        return pauses() && debugger().pausedInMachineCode() ? machine().processor().programCounter() : 0;
    }
    u32 addressAfter(Step step) {
        debugger().stepInstruction(step);
        return pausedAddress();
    }
    void enterRoutine() {
        prepare();
        debugger().stepStatement(Step::Into);
    }
};

TEST_P(MachineCodeDebugging, StepsGoFromBasicIntoMachineCodeAndBack) {
    enterRoutine();
    ASSERT_EQ(pausedAddress(), routine);
    EXPECT_EQ(addressAfter(Step::Over), routine + 2U);
    EXPECT_EQ(addressAfter(Step::Into), subroutine);
    EXPECT_EQ(addressAfter(Step::Out), routine + 5U);
    EXPECT_EQ(valueOf("INT(#AF/256)"), "7");
    EXPECT_EQ(addressAfter(Step::Over), routine + 8U);
    onRom() ? debugger().stepStatement(Step::Into) : debugger().stepInstruction(Step::Into);
    EXPECT_EQ(pausedLine(), 30);
    EXPECT_FALSE(debugger().pausedInMachineCode());
}

TEST_P(MachineCodeDebugging, StepOverPassesACallAndAnEditedRegisterCounts) {
    enterRoutine();
    ASSERT_EQ(pausedAddress(), routine);
    addressAfter(Step::Over);
    machine().processor().setRegister("AF", 0x4000);
    debugger().rules().addresses[routine + 5] = {};
    EXPECT_EQ(addressAfter(Step::Over), routine + 5U);
    debugger().resume();
    ASSERT_TRUE(reachesPrompt());
    EXPECT_EQ(valueOf("PEEK($8820)"), "66");
}

TEST_P(MachineCodeDebugging, AnAddressBreakpointTakesACondition) {
    prepare();
    debugger().rules().addresses[subroutine] = {"#AF>=&H600"};
    debugger().rules().addresses[subroutine + 1] = {"#AF>=&H600"};
    debugger().resume();
    EXPECT_EQ(pausedAddress(), subroutine + 1U);
}

TEST_P(MachineCodeDebugging, WatchpointsSeeWritesByMachineCodeAndByBasic) {
    prepare();
    debugger().rules().watchpoints.push_back({AccessSpace::Memory, result, result + 1});
    debugger().resume();
    EXPECT_EQ(pausedAddress(), routine + 8U);
    EXPECT_EQ(debugger().reason(), "07 was written to memory 8820");
    debugger().resume();
    ASSERT_TRUE(pauses());
    EXPECT_NE(debugger().reason().find("memory 8821"), std::string::npos) << debugger().reason();
}

TEST_P(MachineCodeDebugging, APortWatchpointSeesARead) {
    prepare();
    put(subroutine, {0xDB, 0xEE, 0xC9});
    debugger().rules().watchpoints.push_back(
        {.space = AccessSpace::Port, .first = 0xEE, .last = 0xEE, .onRead = true, .onWrite = false});
    debugger().resume();
    EXPECT_EQ(pausedAddress(), subroutine + 2U);
    EXPECT_TRUE(debugger().reason().ends_with("read from port 00EE")) << debugger().reason();
}

TEST_P(MachineCodeDebugging, TheStackShowsTheCallAndTheCyclesAreCounted) {
    enterRoutine();
    ASSERT_EQ(pausedAddress(), routine);
    debugger().runToAddress(subroutine + 1);
    ASSERT_EQ(pausedAddress(), subroutine + 1U);
    const StackWord top = readStack(machine().processor(), {}, 4).front();
    EXPECT_EQ(top.caller, routine + 2U);
    EXPECT_EQ(top.call, "CALL $8810");
    EXPECT_EQ(debugger().place().line, 20);
    machine().processor().setRegister("IFF", 0);
    addressAfter(Step::Over);
    EXPECT_EQ(debugger().cyclesSinceLastStop(), 4);
}

TEST_P(MachineCodeDebugging, TheTraceAndStepsBackRetraceTheInstructions) {
    enterRoutine();
    ASSERT_EQ(pausedAddress(), routine);
    machine().processor().setRegister("IFF", 0);
    debugger().edited();
    debugger().runToAddress(routine + 8);
    ASSERT_EQ(pausedAddress(), routine + 8U);
    const Cycles present = machine().now();
    std::vector<u32> addresses;
    const std::vector<TracedInstruction> trace = debugger().lastInstructions(6);
    addresses.reserve(trace.size());
    for (const TracedInstruction& traced : trace) addresses.push_back(traced.address);
    ASSERT_EQ(addresses,
              (std::vector<u32>{routine, routine + 2, subroutine, subroutine + 1, subroutine + 2, routine + 5}));
    EXPECT_TRUE(trace[3].changes.starts_with("AF=07")) << trace[3].changes;
    EXPECT_EQ(machine().now(), present);
    for (; !addresses.empty(); addresses.pop_back()) {
        ASSERT_TRUE(debugger().stepBackInstruction());
        EXPECT_EQ(pausedAddress(), addresses.back());
        EXPECT_NE(valueOf("PEEK($8820)"), "7");
    }
    EXPECT_EQ(addressAfter(Step::Over), routine + 2U);
}

TEST_P(MachineCodeDebugging, ALineThatIsAssembledInPlaceIsRun) {
    prepare();
    EXPECT_EQ(assembleInPlace(machine(), "ld a,40", routine), 2U);
    debugger().edited();
    debugger().runToLine(40);
    EXPECT_EQ(pausedLine(), 40);
    EXPECT_EQ(valueOf("PEEK($8820)"), "42");
}

TEST_P(MachineCodeDebugging, SteppingIntoOtherStatementsDoesNotStopInTheFirmware) {
    start("10 A=SIN(1)/3\n20 PRINT A;INP(16)\n30 FOR I=1 TO 2\n40 NEXT I\n50 CLS\n60 END\n", true);
    ASSERT_EQ(pausedLine(), 10);
    for (const int line : {20, 30, 40, 40, 50, 60}) {
        EXPECT_EQ(lineAfter(Step::Into), line);
        EXPECT_FALSE(debugger().pausedInMachineCode());
    }
}

INSTANTIATE_TEST_SUITE_P(Z80, MachineCodeDebugging, onBothEngines({"lm80c", "m5", "cpc6128"}), nameOfPair);

using HardwareDebugging = DebugBench;

TEST_P(HardwareDebugging, AVramWatchpointStopsAtThePrint) {
    start("10 LET A=1\n20 LET A=2\n30 PRINT 88\n40 LET A=3\n50 END\n", true);
    ASSERT_EQ(pausedLine(), 10);
    debugger().rules().watchpoints.push_back({AccessSpace::Video, 0, 0x3FFF});
    debugger().resume();
    ASSERT_TRUE(pauses());
    EXPECT_NE(debugger().reason().find("VRAM"), std::string::npos) << debugger().reason();
    EXPECT_EQ(valueOf("A"), "2");
}

TEST_P(HardwareDebugging, AnInstructionStepAlwaysMovesOn) {
    run(countingProgram);
    lineAfter(Step::Over);
    for (const Step step : {Step::Into, Step::Into, Step::Over, Step::Over, Step::Into, Step::Over}) {
        const Cycles before = machine().now();
        debugger().stepInstruction(step);
        ASSERT_TRUE(pauses());
        EXPECT_GT(machine().now(), before);
        EXPECT_EQ(debugger().pausedInMachineCode(), onRom());
    }
}

using FirmwareDebugging = DebugBench;

TEST_P(FirmwareDebugging, AStepBackUndoesAnInstructionStep) {
    run(countingProgram);
    lineAfter(Step::Over);
    std::vector<std::pair<Cycles, u32>> past;
    for (int steps = 0; steps < 12; ++steps) {
        past.emplace_back(machine().now(), machine().processor().programCounter());
        debugger().stepInstruction(Step::Into);
        ASSERT_TRUE(pauses());
    }
    for (; !past.empty(); past.pop_back()) {
        ASSERT_TRUE(debugger().stepBackInstruction());
        EXPECT_EQ(std::pair(machine().now(), machine().processor().programCounter()), past.back());
    }
}

INSTANTIATE_TEST_SUITE_P(Rom, FirmwareDebugging,
                         ::testing::Combine(::testing::ValuesIn(oneMachinePerDialect()),
                                            ::testing::Values(EngineKind::Rom)),
                         nameOfPair);
INSTANTIATE_TEST_SUITE_P(Dialects, HardwareDebugging, onBothEngines(oneMachinePerDialect()), nameOfPair);

}  // namespace
}  // namespace polybasic::test
