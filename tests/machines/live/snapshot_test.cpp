#include <gmock/gmock.h>

#include "core/cpu/z80.hpp"
#include "core/video/cpc_gate_array.hpp"
#include "machines/live/document.hpp"
#include "tests/machines/debug/debug_bench.hpp"

namespace polybasic::test {
namespace {

/// A snapshot of version 1, with as much of a CPC of 64K as its firmware needs to go on.
Bytes snapshotOf(Machine& machine) {
    const Z80Registers& cpu = machine.board().need<Z80>("a Z80").state();
    const CpcGateArray& video = machine.board().need<CpcGateArray>("a gate array");
    const auto gateArray = [&](std::string_view name) {
        const std::vector<RegisterValue> all = video.registers();
        return std::ranges::find(all, name, &RegisterValue::name)->value;
    };
    Bytes file(0x100);
    std::ranges::copy(asBytes("MV - SNA"), file.begin());
    file[0x10] = 1;
    std::size_t at = 0x11;
    for (const u16 pair : {word(cpu.a, cpu.f), cpu.bc, cpu.de, cpu.hl, word(cpu.i, cpu.r), word(cpu.iff2, cpu.iff1),
                           cpu.ix, cpu.iy, cpu.sp, cpu.pc})
        writeWord(&file[std::exchange(at, at + 2)], pair);
    file[at++] = cpu.interruptMode;
    for (const u16 pair : {cpu.otherAf, cpu.otherBc, cpu.otherDe, cpu.otherHl})
        writeWord(&file[std::exchange(at, at + 2)], pair);
    file[0x40] =
        low8(0x80 | video.mode() | (gateArray("lower ROM") != 0 ? 0 : 4) | (gateArray("upper ROM") != 0 ? 0 : 8));
    std::ranges::copy(video.crtc().counters().regs, &file[0x43]);
    file[0x59] = 0x82;
    file[0x62] = 0x3F;
    file[0x6B] = 64;
    file.insert(file.end(), video.videoRam().begin(), video.videoRam().end());
    return file;
}

using Snapshots = DebugBench;

TEST_P(Snapshots, OneThatWasTakenAtThePromptRunsItsProgramAndHasNothingToSave) {
    live->paste("10 PRINT 6*7\n");
    ASSERT_TRUE(reachesPrompt());
    live->advance(0.503);
    const UserFile file("prompt.sna", snapshotOf(machine()));
    live->paste("NEW\n");
    ASSERT_TRUE(reachesPrompt());
    Document document;
    live->loadSnapshot(file);
    document.release();
    ASSERT_TRUE(reachesPrompt());
    document.follow(*live);
    EXPECT_EQ(document.buffer().text(), "10 PRINT 6*7\n");
    EXPECT_FALSE(document.unsaved());
    document.launch(*live, Document::Start::Running);
    ASSERT_TRUE(reachesPrompt(5));
    EXPECT_EQ(output(), "42");
    EXPECT_FALSE(live->inHurry());
}

INSTANTIATE_TEST_SUITE_P(Cpc, Snapshots,
                         ::testing::Values(MachineAndEngine("cpc464", EngineKind::Rom),
                                           MachineAndEngine("cpc664", EngineKind::Rom)),
                         nameOfPair);

}  // namespace
}  // namespace polybasic::test
