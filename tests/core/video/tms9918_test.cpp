#include "core/video/tms9918.hpp"

#include <gtest/gtest.h>

#include "tests/support/saved_state.hpp"

namespace polybasic {

class Tms9918Test : public testing::Test {
protected:
    static constexpr Cycles line = 228;
    static constexpr Cycles frame = 313 * line;
    static constexpr unsigned sprites = 0x1B00;

    static void setUp(Tms9918& chip, u8 first, u8 second) {
        const std::array<u8, 8> values{first, second, 0x06, 0x80, 0x00, 0x36, 0x07, 0xF4};
        for (unsigned index = 0; index < values.size(); ++index) chip.setRegister(index, values[index]);
        chip.fillVram(0x3800, 8, 0xFF);
        chip.fillVram(sprites, 128, 208);
    }
    static void place(Tms9918& chip, unsigned number, u8 x, u8 y, u8 colour) {
        const std::array<u8, 4> bytes{low8(y - 1), x, 0, colour};
        for (unsigned index = 0; index < 4; ++index) chip.writeVram(sprites + number * 4 + index, bytes[index]);
    }
    static u32 pixel(const Picture& picture, int x, int y) {
        return picture.pixels[(y + Tms9918::borderHeight) * picture.width + x + Tms9918::borderWidth];
    }
    [[nodiscard]] bool shows(int x, int y, unsigned colour) const {
        return pixel(vdp.still(), x, y) == Tms9918::rgbOf(colour);
    }

    Scheduler scheduler{3'580'000};
    Tms9918 vdp{scheduler, Tms9918::Variant::Tms9929A, 5'370'000};
};

TEST_F(Tms9918Test, PortsWriteAndReadAhead) {
    for (const u8 byte : Bytes{0xFF, 0x7F}) vdp.write(1, byte);
    for (const u8 byte : Bytes{1, 2}) vdp.write(0, byte);
    for (const u8 byte : Bytes{0x0E, 0x82, 0xFF, 0x3F}) vdp.write(1, byte);
    EXPECT_EQ(vdp.read(0), 1);
    EXPECT_EQ(vdp.read(0), 2);
    EXPECT_EQ(vdp.vram()[0], 2);
    EXPECT_EQ(vdp.nameTable(), 0x3800);
}

TEST_F(Tms9918Test, InterruptsAtTheEndOfThePictureOnlyIfEnabled) {
    EXPECT_EQ(vdp.alarm(), never);
    vdp.setRegister(1, 0xE0);
    EXPECT_EQ(vdp.alarm(), 192 * line);
    scheduler.idleUntil(1000 * frame);
    EXPECT_EQ(vdp.output("interrupt")->value(), 1);
    EXPECT_EQ(vdp.alarm(), never);
    EXPECT_NE(vdp.read(1) & Tms9918::frameFlag, 0);
    EXPECT_EQ(vdp.output("interrupt")->value(), 0);
    EXPECT_EQ(vdp.alarm(), 1000 * frame + 192 * line);
    EXPECT_EQ(vdp.framesAt(vdp.alarm()), 1001);
}

TEST_F(Tms9918Test, DrawsEachMode) {
    setUp(vdp, 0, 0xC0);
    vdp.writeVram(0, 0x80);
    vdp.writeVram(0x2000, 0x60);
    EXPECT_TRUE(shows(0, 0, 6) && shows(1, 0, 4));
    vdp.setRegister(1, 0xD0);
    EXPECT_TRUE(shows(6, 0, 15) && shows(12, 0, 15) && shows(7, 0, 4));
    vdp.setRegister(1, 0xC8);
    EXPECT_TRUE(shows(3, 3, 8) && shows(4, 3, 4));
    setUp(vdp, 2, 0xC0);
    vdp.setRegister(3, 0xFF);
    vdp.setRegister(4, 0x03);
    vdp.writeVram(0x0801, 0x40);
    vdp.writeVram(0x2801, 0x23);
    EXPECT_TRUE(shows(1, 65, 2) && shows(0, 65, 3) && shows(1, 1, 4));
}

TEST_F(Tms9918Test, FlagsCollisionsAndTheFifthSprite) {
    setUp(vdp, 0, 0xC0);
    for (u8 number = 0; number < 5; ++number) place(vdp, number, low8(number * 10), 20, number + 5);
    scheduler.idleUntil(frame);
    EXPECT_EQ(vdp.read(1), Tms9918::frameFlag | Tms9918::fifthSpriteFlag | 4);
    EXPECT_TRUE(shows(30, 20, 8) && shows(40, 20, 4));

    place(vdp, 1, 7, 27, 9);
    scheduler.idleUntil(2 * frame);
    place(vdp, 1, 100, 100, 9);
    scheduler.idleUntil(50 * frame);
    EXPECT_NE(vdp.read(1) & Tms9918::collisionFlag, 0);
    scheduler.idleUntil(60 * frame);
    EXPECT_EQ(vdp.read(1), Tms9918::frameFlag | 5);
}

TEST_F(Tms9918Test, DrawsLineByLineWithoutChangingItsState) {
    Tms9918 unseen(scheduler, Tms9918::Variant::Tms9929A, 5'370'000);
    vdp.setDrawing(true);
    for (Tms9918* chip : {&vdp, &unseen}) setUp(*chip, 0, 0xC0);
    scheduler.idleUntil(100 * line);
    for (Tms9918* chip : {&vdp, &unseen}) chip->writeVram(0x2000, 0x02);
    scheduler.idleUntil(frame);
    EXPECT_EQ(test::stateOf(vdp), test::stateOf(unseen));
    EXPECT_EQ(pixel(vdp.lastFrame(), 0, 99), Tms9918::rgbOf(4));
    EXPECT_EQ(pixel(vdp.lastFrame(), 0, 100), Tms9918::rgbOf(2));
}

TEST_F(Tms9918Test, TextWithMulticolourShowsBars) {
    for (const u8 first : Bytes{0, 2}) {
        setUp(vdp, first, 0x58);
        for (int x = 0; x < 12; ++x) EXPECT_TRUE(shows(6 + x, 100, x % 6 < 4 ? 15 : 4)) << x;
    }
}

TEST_F(Tms9918Test, TextAndMulticolourWithGraphics2HaveAPatternSetForEachThird) {
    setUp(vdp, 2, 0x50);
    vdp.setRegister(4, 3);
    vdp.fillVram(0x800, 8, 0x97);
    EXPECT_TRUE(shows(6, 0, 4));
    EXPECT_TRUE(shows(6, 64, 15));
    vdp.setRegister(1, 0x48);
    EXPECT_TRUE(shows(0, 0, 4));
    EXPECT_TRUE(shows(0, 64, 9));
}

TEST_F(Tms9918Test, NotesNoFifthSpriteWhileTheFrameFlagIsSet) {
    setUp(vdp, 0, 0x40);
    scheduler.now = frame;
    for (u8 number = 0; number < 5; ++number) place(vdp, number, low8(20 * number), 50, 1);
    scheduler.now = 2 * frame;
    EXPECT_EQ(vdp.read(1) & 0xE0, Tms9918::frameFlag);
    scheduler.now = 3 * frame;
    EXPECT_EQ(vdp.read(1), Tms9918::frameFlag | Tms9918::fifthSpriteFlag | 4);
}

TEST_F(Tms9918Test, StartsOnTheLineThatItIsGiven) {
    vdp.setFirstLine(190);
    vdp.reset();
    Tms9918 copy(scheduler, Tms9918::Variant::Tms9929A, 5'370'000);
    test::copyState(vdp, copy);
    scheduler.now = 2 * line - 1;
    EXPECT_EQ(copy.read(1) & Tms9918::frameFlag, 0);
    scheduler.now = 2 * line;
    EXPECT_EQ(copy.read(1) & Tms9918::frameFlag, Tms9918::frameFlag);
}

}  // namespace polybasic
