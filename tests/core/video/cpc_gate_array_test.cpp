#include "core/video/cpc_gate_array.hpp"

#include <gtest/gtest.h>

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
            clock.idleUntil(clock.deadline);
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
    // The second HSYNC of the flyback ends 60 characters into line 241.
    EXPECT_EQ(times[4] % cpcFrame, 241 * cpcLine + 60 * 4);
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
    CpcVideoBench skipping;
    CpcVideoBench drawing;
    drawing.video.setDrawing(true);
    for (CpcVideoBench* bench : {&skipping, &drawing}) {
        bench->clock.idleUntil(20 * cpcFrame + 12345);
        bench->video.catchUp();
    }
    EXPECT_EQ(test::stateOf(skipping.crtc), test::stateOf(drawing.crtc));
    EXPECT_EQ(test::stateOf(skipping.video), test::stateOf(drawing.video));
}

}  // namespace polybasic
