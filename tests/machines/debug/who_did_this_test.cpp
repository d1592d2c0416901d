#include <gmock/gmock.h>

#include "machines/debug/video_views.hpp"
#include "tests/machines/debug/debug_bench.hpp"
#include "tests/support/workspace.hpp"

namespace polybasic::test {
namespace {

using Grain = ChangeSearch::Grain;
using ::testing::StartsWith;

class WhoDidThis : public DebugBench {
protected:
    /// The reason for the pause that it leads to; empty if nothing was found.
    std::string ask(const Probe& probe, Grain grain = Grain::Statement) {
        ChangeSearch search = debugger().searchForChange(probe, grain);
        live->revisit([&] {
            while (search.work()) {
            }
        });
        if (!search.found()) return "";
        live->travel([&] { debugger().goBackTo(search); });
        return debugger().reason();
    }
    void runToEnd(std::string_view listing) {
        start(listing);
        ASSERT_TRUE(reachesPrompt());
        live->advance(0.6);
    }
    [[nodiscard]] MemorySpace space(std::string_view name) const {
        const std::vector<MemorySpace> spaces = machine().memorySpaces();
        return *std::ranges::find(spaces, name, &MemorySpace::name);
    }
};

TEST_P(WhoDidThis, AVariableLeadsBackThroughEachOfItsChanges) {
    runToEnd("10 LET A=1\n20 LET A=5\n30 LET A=1\n40 LET A=1\n50 LET I=I+1\n60 IF I<200 THEN GOTO 50\n70 END\n");
    const Cycles present = machine().now();
    EXPECT_EQ(ask(probeOfExpression(machine(), "A")), "Line 30 changes A from 5 to 1");
    EXPECT_EQ(valueOf("A"), "5");
    EXPECT_EQ(ask(probeOfExpression(machine(), "A")), "Line 20 changes A from 1 to 5");
    EXPECT_EQ(lineAfter(Debugger::Step::Over), 30);
    EXPECT_LT(machine().now(), present);
}

TEST_P(WhoDidThis, ThePresentIsKeptWhetherOrNotItFindsAnything) {
    runToEnd("10 LET A=1\n20 END\n");
    const Cycles present = machine().now();
    const Bytes ram = machine().dump("ram");
    const std::string printed = live->output();
    EXPECT_EQ(ask(probeOfExpression(machine(), "1+1")), "");
    EXPECT_EQ(machine().now(), present);
    EXPECT_THAT(ask(probeOfExpression(machine(), "A")), StartsWith("Line 10 "));
    debugger().rewindTo(debugger().timeline().latest());
    EXPECT_EQ(machine().now(), present);
    EXPECT_TRUE(machine().dump("ram") == ram);
    EXPECT_EQ(live->output(), printed);
}

TEST_P(WhoDidThis, APixelLeadsToThePrintThatLitIt) {
    debugger().rules().lines[20] = {};
    debugger().rules().lines[40] = {};
    start("10 LET A=1\n20 PRINT \"   ###\"\n30 LET A=2\n40 LET A=3\n50 END\n");
    ASSERT_EQ(pausedLine(), 20);
    const Picture before = machine().video()->still();
    debugger().resume();
    ASSERT_EQ(pausedLine(), 40);
    const Picture after = machine().video()->still();
    // The middle one of the pixels that have changed, since a cursor may be among the first and last.
    std::vector<int> changed;
    for (int at = 0; at < std::ssize(after.pixels); ++at) {
        if (after.pixels[at] != before.pixels[at] && at % after.width > after.width / 7) changed.push_back(at);
    }
    ASSERT_FALSE(changed.empty());
    const int at = changed[changed.size() / 2];
    const std::optional<Probe> probe = probeOfPixel(machine(), at % after.width, at / after.width);
    ASSERT_TRUE(probe);
    EXPECT_THAT(ask(*probe), StartsWith("Line 20 changes the "));
}

TEST_P(WhoDidThis, AnEditIsNotBlamedOnTheProgram) {
    debugger().rules().lines[30] = {};
    start("10 LET A=1\n20 LET B=1\n30 LET B=2\n40 LET B=3\n50 END\n");
    ASSERT_EQ(pausedLine(), 30);
    assign("A", "9");
    lineAfter(Debugger::Step::Over);
    EXPECT_EQ(ask(probeOfExpression(machine(), "A")), "An edit, a reset or a load changes A from 1 to 9");
}

INSTANTIATE_TEST_SUITE_P(Dialects, WhoDidThis, onBothEngines(oneMachinePerDialect()), nameOfPair);

class WhoDidThisOnAZ80 : public WhoDidThis {
protected:
    [[nodiscard]] bool isM5() const { return machine().profile().id == "m5"; }
    [[nodiscard]] std::string hex(unsigned address) const { return fmt::format("&{}{:X}", isM5() ? "" : "H", address); }
};

TEST_P(WhoDidThisOnAZ80, AByteThatWasChangedAndChangedBackLeadsToTheSecondChange) {
    runToEnd(
        fmt::format("10 POKE {0},7\n20 FOR I=1 TO 400:NEXT I\n30 POKE {0},9\n40 POKE {0},7\n50 A=1\n", hex(0x8820)));
    const Probe probe = probeOfByte(space("ram"), 0x8820);
    EXPECT_EQ(ask(probe), "Line 40 changes the byte at ram 8820 from 09 to 07");
    EXPECT_THAT(ask(probe, Grain::Instruction), StartsWith(onRom() ? "The instruction at" : "Line 30 "));
    EXPECT_EQ(debugger().place().line, 30);
    EXPECT_EQ(probe.value(), "07");
}

TEST_P(WhoDidThisOnAZ80, MachineCodeIsFoundToTheInstruction) {
    // LD HL,8820; INC (HL); INC (HL); DEC (HL); RET.
    u16 address = 0x8800;
    for (const u8 byte : Bytes{0x21, 0x20, 0x88, 0x34, 0x34, 0x35, 0xC9, 0}) space("ram").write(address++, byte);
    space("ram").write(0x8820, 0);
    debugger().edited();
    runToEnd(
        fmt::format("10 A=1\n20 {} {}\n30 A=2\n", machine().profile().id == "lm80c" ? "SYS" : "CALL", hex(0x8800)));
    const Probe probe = probeOfByte(space("ram"), 0x8820);
    EXPECT_EQ(ask(probe, Grain::Instruction), "The instruction at 8805 changes the byte at ram 8820 from 02 to 01");
    EXPECT_TRUE(debugger().pausedInMachineCode());
    EXPECT_EQ(debugger().place().line, 20);
    EXPECT_THAT(ask(probe, Grain::Instruction), StartsWith("The instruction at 8804 "));
}

TEST_P(WhoDidThisOnAZ80, EveryPixelsProbeAgreesWithThePicture) {
    const std::string id = machine().profile().id;
    runToEnd(id == "lm80c" ? "10 SCREEN 1,1,1:FOR I=0 TO 31:VPOKE 14336+I,I*7:NEXT:PRINT \"AB\"\n"
                             "20 VPOKE 6912,3:VPOKE 6913,4:VPOKE 6914,0:VPOKE 6915,8\n"
                           : "10 PRINT \"ABC\"\n");
    const Picture picture = machine().video()->still();
    std::map<std::string, u32> colours;
    for (int y = 0; y < picture.height; y += y < 60 ? 1 : 7) {
        for (int x = 0; x < picture.width / 4; ++x) {
            const u32 pixel = picture.pixels[y * picture.width + x];
            ASSERT_EQ(colours.emplace(probeOfPixel(machine(), x, y)->value(), pixel).first->second, pixel)
                << x << ", " << y;
        }
    }
    EXPECT_GT(colours.size(), 1U);
}

INSTANTIATE_TEST_SUITE_P(Z80, WhoDidThisOnAZ80, onBothEngines({"lm80c", "m5", "cpc6128"}), nameOfPair);

using WhoDidThisWithADisk = WhoDidThis;

TEST_P(WhoDidThisWithADisk, ReplayingAnOldSaveLeavesTheDiskAsItIs) {
    const Workspace folder;
    machine().media().attach("disk", folder.path("disk.img"));
    live->restart();
    ASSERT_TRUE(reachesPrompt());
    live->paste("10 PRINT 1\nSAVE \"A\"\n20 PRINT 2\nSAVE \"B\"\nSAVE \"C\"\n");
    ASSERT_TRUE(reachesPrompt(60));
    const Image disk = machine().media().contents("disk");
    EXPECT_EQ(ask(probeOfExpression(machine(), "1")), "");
    EXPECT_TRUE(machine().media().contents("disk") == disk);
}

INSTANTIATE_TEST_SUITE_P(Cpc, WhoDidThisWithADisk, onBothEngines({"cpc6128"}), nameOfPair);

}  // namespace
}  // namespace polybasic::test
