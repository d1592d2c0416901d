#include "core/video/crtc_counters.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

namespace polybasic {
namespace {

constexpr std::array allCrtcTypes{CrtcType::Hd6845s, CrtcType::Um6845r, CrtcType::Mc6845};

/// Counters with the firmware's settings, run a character at a time.
struct CountersBench : CrtcCounters {
    explicit CountersBench(CrtcType chosen)
        : CrtcCounters{.type = chosen, .regs = {63, 40, 46, 0x8E, 38, 0, 25, 30, 0, 7, 0, 0, 0x30}} {}

    /// Returns the characters that have passed, which are a million if the place is never reached.
    int runTo(u8 wantedRow, u8 wantedRaster, u8 wantedColumn = 0) {
        return runUntil(
            [&](const Edges&) { return row == wantedRow && raster == wantedRaster && column == wantedColumn; });
    }
    int runToVsync() {
        return runUntil([](const Edges& edges) { return edges.vsyncBegan; });
    }
    void finishLine() {
        runUntil([&](const Edges&) { return column == 0; });
    }
    template <class Condition>
    int runUntil(Condition reached) {
        int characters = 1;
        while (!reached(advance(1)) && characters < tooLong) ++characters;
        return characters;
    }

    static constexpr int tooLong = 1'000'000;
};

}  // namespace

TEST(CrtcCounters, ASkippedLineEndsAsASteppedOne) {
    constexpr std::array<u8, 10> usual{63, 40, 46, 0x8E, 38, 0, 25, 30, 0, 7};
    std::mt19937 random(1);
    for (unsigned type = 0; type < crtcTypeCount; ++type) {
        CrtcCounters stepped{.type = static_cast<CrtcType>(type)};
        std::ranges::copy(usual, stepped.regs.begin());
        int skippable = 0;
        for (int line = 0; line < 50000; ++line) {
            CrtcCounters skipped = stepped;
            const bool disturbs = random() % 40 == 0;
            const bool skips = !disturbs && skipped.atPlainLine();
            const auto writtenAt = random() % 64;
            for (unsigned column = 0; column < 64; ++column) {
                const auto number = static_cast<unsigned>(CrtcCounters::VerticalTotal + line % 6);
                if (disturbs && column == writtenAt)
                    stepped.write(number, random() % 2 == 0 ? usual[number] : low8(random() % 12));
                stepped.advance(1);
            }
            if (!skips) continue;
            if (skipped.idleLines() != 0) {
                CrtcCounters together = skipped;
                CrtcCounters singly = skipped;
                const auto count = static_cast<unsigned>(1 + line % skipped.idleLines());
                together.skipIdleLines(count);
                for (unsigned done = 0; done < count; ++done) ASSERT_FALSE(singly.skipLine());
                ASSERT_TRUE(together == singly) << "line " << line;
            }
            skipped.skipLine();
            ASSERT_TRUE(skipped == stepped) << "type " << type << ", line " << line;
            ++skippable;
        }
        EXPECT_GT(skippable, 40000);
    }
}

TEST(CrtcCounters, Types0And2KeepToALastLineOnceItHasBegun) {
    for (const CrtcType type : allCrtcTypes) {
        CountersBench crtc(type);
        crtc.runTo(38, 7, 10);
        crtc.write(CrtcCounters::VerticalTotal, 0);
        crtc.finishLine();
        EXPECT_EQ(crtc.row, type == CrtcType::Um6845r ? 39 : 0);
    }
}

TEST(CrtcCounters, Type0FindsALastLineOnlyInTheFirstTwoCharacters) {
    for (const u8 column : Bytes{0, 1, 2}) {
        CountersBench crtc(CrtcType::Hd6845s);
        crtc.runTo(5, 7, column);
        crtc.write(CrtcCounters::VerticalTotal, 5);
        crtc.finishLine();
        EXPECT_EQ(crtc.row, column < 2 ? 0 : 6);
    }
}

TEST(CrtcCounters, Type0TakesAnAdjustmentUpToTheThirdCharacter) {
    for (const u8 column : Bytes{2, 3}) {
        CountersBench crtc(CrtcType::Hd6845s);
        crtc.runTo(38, 7, column);
        crtc.write(CrtcCounters::VerticalAdjust, 10);
        crtc.finishLine();
        EXPECT_EQ(crtc.row, column == 2 ? 39 : 0);
        EXPECT_EQ(crtc.runTo(0, 0), 64 * (column == 2 ? 10 : 322));
    }
}

TEST(CrtcCounters, RowsGoOnInTheAdjustmentExceptOnType0) {
    for (const CrtcType type : allCrtcTypes) {
        CountersBench crtc(type);
        crtc.write(CrtcCounters::VerticalAdjust, 16);
        crtc.runTo(39, 7);
        crtc.finishLine();
        EXPECT_EQ(crtc.row, type == CrtcType::Hd6845s ? 39 : 40);
        EXPECT_EQ(crtc.runTo(0, 0), 8 * 64);
    }
}

TEST(CrtcCounters, LinesOfOneCharacterStopType0sRaster) {
    for (const CrtcType type : {CrtcType::Hd6845s, CrtcType::Um6845r}) {
        CountersBench crtc(type);
        crtc.runTo(3, 2);
        crtc.write(CrtcCounters::HorizontalTotal, 0);
        for (int line = 0; line < 4; ++line) crtc.finishLine();
        EXPECT_EQ(crtc.raster, type == CrtcType::Hd6845s ? 2 : 6);
    }
}

TEST(CrtcCounters, VsyncDoesNotBeginAgainWhileTheRowStaysAtR7) {
    for (const CrtcType type : allCrtcTypes) {
        CountersBench crtc(type);
        crtc.write(CrtcCounters::VsyncPosition, 0);
        crtc.runToVsync();
        crtc.write(CrtcCounters::VerticalTotal, 0);
        EXPECT_EQ(crtc.runUntil([&](const auto&) { return !crtc.vsync; }), 64 * (type == CrtcType::Hd6845s ? 8 : 16));
        EXPECT_EQ(crtc.runToVsync(), CountersBench::tooLong);
    }
}

TEST(CrtcCounters, Type0BarsVsyncForARowThatR7MeetsInTheFirstTwoCharacters) {
    for (const u8 column : Bytes{1, 2}) {
        CountersBench crtc(CrtcType::Hd6845s);
        crtc.runTo(1, 0, column);
        crtc.write(CrtcCounters::VsyncPosition, 1);
        crtc.runTo(1, 1, 20);
        for (const u8 row : Bytes{16, 1}) crtc.write(CrtcCounters::VsyncPosition, row);
        EXPECT_EQ(crtc.vsync, column == 2);
    }
}

TEST(CrtcCounters, Type2LosesAVsyncThatBeginsInHsync) {
    for (const CrtcType type : allCrtcTypes) {
        CountersBench crtc(type);
        crtc.write(CrtcCounters::HsyncPosition, 50);
        EXPECT_EQ(crtc.runToVsync(), type == CrtcType::Mc6845 ? CountersBench::tooLong : 240 * 64);
    }
}

TEST(CrtcCounters, OnlyType1TakesANewStartAddressWithinTheFirstRow) {
    for (const CrtcType type : allCrtcTypes) {
        CountersBench crtc(type);
        crtc.runTo(38, 0);
        crtc.runTo(0, 2, 10);
        crtc.write(CrtcCounters::StartLow, 0x55);
        crtc.finishLine();
        EXPECT_EQ(crtc.address(), type == CrtcType::Um6845r ? 0x3055 : 0x3000);
    }
}

TEST(CrtcCounters, InterlacedFieldsHave312AndAHalfLines) {
    for (const CrtcType type : allCrtcTypes) {
        CountersBench crtc(type);
        crtc.write(CrtcCounters::InterlaceAndSkew, 1);
        crtc.runToVsync();
        const int first = crtc.runToVsync();
        EXPECT_NEAR(first, 20000, 1);
        EXPECT_EQ(first + crtc.runToVsync(), 625 * 64);
    }
}

TEST(CrtcCounters, InterlacedVideoShowsEvenAndOddLinesInTurn) {
    for (const CrtcType type : allCrtcTypes) {
        CountersBench crtc(type);
        crtc.write(CrtcCounters::LastRaster, type == CrtcType::Hd6845s ? 6 : 7);
        crtc.write(CrtcCounters::InterlaceAndSkew, 3);
        std::vector<unsigned> rasters;
        for (int field = 0; field < 2; ++field) {
            crtc.runToVsync();
            crtc.runUntil([&](const auto&) { return crtc.row == 1; });
            for (int line = 0; line < 4; ++line, crtc.finishLine()) rasters.push_back(crtc.rasterAddress());
        }
        EXPECT_EQ(rasters, (std::vector<unsigned>{1, 3, 5, 7, 0, 2, 4, 6}));
    }
}

}  // namespace polybasic
