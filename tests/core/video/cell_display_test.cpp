#include "core/video/cell_display.hpp"

#include <gtest/gtest.h>

#include <algorithm>

namespace polybasic {

TEST(CellDisplay, TheCursorShowsInThePictureButNotInDumps) {
    Scheduler scheduler(48'000'000);
    std::array<u8, CellDisplay::cellCount> cells{};
    CellDisplay display(scheduler, cells);
    CellDisplay::Glyphs glyphs{};
    glyphs[96 * 8 + 7] = 0xFF;
    display.setGlyphs(glyphs);
    display.holdCell(33);
    cells[33] = 96;

    const Picture picture = display.still();
    EXPECT_EQ(std::ranges::count(picture.pixels, 0xFFFFFFFF), 8);
    EXPECT_EQ(display.memorySpaces().at(0).read(33), 0);
    display.releaseCell();
    EXPECT_EQ(cells[33], 0);
    EXPECT_NEAR(display.framesPerSecond(), 60.79, 0.01);
}

}  // namespace polybasic
