#include "core/video/cpc_gate_array.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "core/video/cpc_pixels.hpp"
#include "tests/support/saved_state.hpp"

namespace polybasic {
namespace {

constexpr Cycles cpcLine = 256;
constexpr Cycles cpcFrame = 312 * cpcLine;

struct CpcVideoBench {
    CpcVideoBench() {
        crtc.reset();
        video.reset();
        u8 number = 0;
        for (const u8 value : Bytes{63, 40, 46, 0x8E, 38, 0, 25, 30, 0, 7, 0, 0, 0x30})
            crtc.setRegister(number++, value);
        for (u8 pen = 0; pen <= 16; ++pen) video.setInk(pen, cpc::hardwareColours[pen]);
        video.write(0, CpcGateArray::setModeAndRoms | 1);
    }

    /// Takes each interrupt at once, and gives their times.
    std::vector<Cycles> runUntil(Cycles end) {
        std::vector<Cycles> times;
        for (clock.setLimit(end); clock.now < end;) {
            if (!video.requestsInterrupt()) clock.idleUntil(clock.deadline);
            if (!video.requestsInterrupt()) continue;
            times.push_back(clock.now);
            video.acknowledgeInterrupt();
        }
        return times;
    }

    Scheduler clock{4'000'000};
    MemoryMap map{clock};
    Bytes ram = Bytes(0x10000);
    Crtc6845 crtc{clock, CrtcType::Hd6845s};
    CpcGateArray video{clock, crtc, ram, map};
};

u32 colourOfPen(unsigned pen) { return cpc::rgbOfHardwareColour[cpc::hardwareColours[pen]]; }

/// From the top left of the standard picture, in its thinnest pixels.
u32 pixelOf(const Picture& picture, int x, int y) { return picture.pixels[(36 + y) * picture.width + 64 + x]; }

}  // namespace

TEST(CpcGateArray, InterruptsEvery52LinesInStepWithVsync) {
    CpcVideoBench bench;
    bench.runUntil(2 * cpcFrame);
    const std::vector<Cycles> times = bench.runUntil(4 * cpcFrame);
    ASSERT_EQ(times.size(), 12);
    for (std::size_t index = 1; index < times.size(); ++index) EXPECT_EQ(times[index] - times[index - 1], 52 * cpcLine);
    // The second HSYNC of the flyback ends 60 characters into line 241, and a Z80 sees that three T-states later.
    EXPECT_EQ(times[4] % cpcFrame, 241 * cpcLine + 60 * 4 + 3);
}

TEST(CpcGateArray, DrawsBorderAndModes) {
    CpcVideoBench bench;
    bench.ram[0xC000] = 0x88;
    bench.ram[0xC000 + 0x800 + 80 + 1] = 0x10;
    const Picture picture = bench.video.still();
    EXPECT_EQ(pixelOf(picture, -1, 0), colourOfPen(16));
    EXPECT_EQ(pixelOf(picture, 0, -1), colourOfPen(16));
    EXPECT_EQ(pixelOf(picture, 1, 0), colourOfPen(3));
    EXPECT_EQ(pixelOf(picture, 2, 0), colourOfPen(0));
    EXPECT_EQ(pixelOf(picture, 14, 9), colourOfPen(1));
    EXPECT_EQ(pixelOf(picture, 640, 199), colourOfPen(16));
    bench.video.write(0, CpcGateArray::setModeAndRoms);
    EXPECT_EQ(pixelOf(bench.video.still(), 3, 0), colourOfPen(3));
}

TEST(CpcGateArray, StartAddressScrollsAndWiderRowsFillTheBorder) {
    CpcVideoBench bench;
    bench.ram[0xC002] = 0xFF;
    bench.crtc.setRegister(CrtcCounters::StartLow, 1);
    EXPECT_EQ(pixelOf(bench.video.still(), 0, 0), colourOfPen(3));
    bench.crtc.setRegister(CrtcCounters::HorizontalDisplayed, 48);
    bench.crtc.setRegister(CrtcCounters::HsyncPosition, 50);
    EXPECT_EQ(pixelOf(bench.video.still(), -64, 0), colourOfPen(3));
    EXPECT_EQ(pixelOf(bench.video.still(), 703, 0), colourOfPen(0));
}

TEST(CpcGateArray, ShowsAnInkThatChangesInMidFrame) {
    CpcVideoBench bench;
    bench.video.setDrawing(true);
    bench.runUntil(2 * cpcFrame + 100 * cpcLine);
    bench.video.setInk(0, cpc::hardwareColours[26]);
    bench.runUntil(3 * cpcFrame);
    EXPECT_EQ(pixelOf(bench.video.lastFrame(), 0, 99), colourOfPen(0));
    EXPECT_EQ(pixelOf(bench.video.lastFrame(), 0, 100), 0xFFFFFFFF);
}

TEST(CpcGateArray, SkippedFramesEndWhereDrawnOnesDo) {
    std::mt19937 random(1);
    for (const CrtcType type : {CrtcType::Hd6845s, CrtcType::Um6845r, CrtcType::Mc6845}) {
        CpcVideoBench skipping;
        CpcVideoBench drawing;
        drawing.video.setDrawing(true);
        for (CpcVideoBench* bench : {&skipping, &drawing}) bench->crtc.chooseType(type);
        for (int round = 0; round < 3000; ++round) {
            const Cycles end = skipping.clock.now + (round == 0 ? 20 * cpcFrame + 12345 : Cycles(random() % 4000));
            ASSERT_EQ(skipping.runUntil(end), drawing.runUntil(end)) << round;
            const u8 number = low8(random() % 10);
            const u8 value = low8(random() % (number < 3 || number == 8 ? 64 : 16));
            for (CpcVideoBench* bench : {&skipping, &drawing}) bench->crtc.setRegister(number, value);
            ASSERT_EQ(test::stateOf(skipping.crtc), test::stateOf(drawing.crtc)) << round;
            ASSERT_EQ(test::stateOf(skipping.video), test::stateOf(drawing.video)) << round;
        }
    }
}

TEST(CpcGateArray, TakesAModeOnlyEarlyInHsync) {
    for (const auto& [column, pen] : {std::pair(51, 1), {52, 3}}) {
        CpcVideoBench bench;
        std::ranges::fill(bench.ram, 0x88);
        bench.video.setDrawing(true);
        bench.runUntil(2 * cpcFrame + 99 * cpcLine + column * 4);
        bench.video.write(0, CpcGateArray::setModeAndRoms | 2);
        bench.runUntil(3 * cpcFrame);
        EXPECT_EQ(pixelOf(bench.video.lastFrame(), 0, 100), colourOfPen(pen));
        EXPECT_EQ(pixelOf(bench.video.lastFrame(), 0, 101), colourOfPen(1));
    }
}

TEST(CpcGateArray, SkewMovesTheBorderOnType0Only) {
    CpcVideoBench bench;
    bench.crtc.setRegister(CrtcCounters::InterlaceAndSkew, 0x20);
    const Picture skewed = bench.video.still();
    EXPECT_EQ(pixelOf(skewed, 31, 0), colourOfPen(16));
    EXPECT_EQ(pixelOf(skewed, 32, 0), colourOfPen(0));
    EXPECT_EQ(pixelOf(skewed, 671, 0), colourOfPen(0));
    EXPECT_EQ(pixelOf(skewed, 672, 0), colourOfPen(16));
    bench.crtc.chooseType(CrtcType::Um6845r);
    EXPECT_EQ(pixelOf(bench.video.still(), 0, 0), colourOfPen(0));
}

TEST(CpcGateArray, AStateKeepsTheCrtcTypeAndOneWithoutLatchesLoads) {
    CpcVideoBench saved;
    CpcVideoBench loaded;
    saved.crtc.chooseType(CrtcType::Mc6845);
    test::copyState(saved.crtc, loaded.crtc);
    EXPECT_EQ(loaded.crtc.type(), CrtcType::Mc6845);

    CrtcCounters counters{.regs = saved.crtc.counters().regs, .column = 20, .raster = 7, .row = 38};
    u8 selected = 0;
    Archive old;
    old(counters, selected);
    Archive reading{ByteView(old.saved())};
    CpcVideoBench released;
    released.crtc.serialize(reading);
    released.runUntil(cpcLine);
    released.video.catchUp();
    EXPECT_EQ(released.crtc.counters().row, 0);
}

}  // namespace polybasic
