#include "core/sound/sn76489.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "tests/support/saved_state.hpp"

namespace polybasic {

class Sn76489Test : public testing::Test {
protected:
    static constexpr i64 hertz = 3'579'545;

    /// One voice's samples over the next second.
    std::vector<float> listenTo(unsigned voice) {
        chip.soundStream().listen(true);
        scheduler.idleUntil(scheduler.now + hertz);
        chip.catchUp();
        std::vector<float> heard;
        for (const auto& levels : chip.soundStream().samples()) heard.push_back(levels[voice]);
        return heard;
    }
    static int risesIn(const std::vector<float>& heard) {
        int rises = 0;
        for (std::size_t index = 1; index < heard.size(); ++index)
            rises += heard[index - 1] < 0.5F && heard[index] >= 0.5F;
        return rises;
    }

    Scheduler scheduler{hertz};
    Sn76489 chip{scheduler, hertz};
};

TEST_F(Sn76489Test, TwoBytesSetAPitch) {
    for (const u8 byte : Bytes{0xAC, 0x1A, 0xB0}) chip.write(0, byte);
    EXPECT_NEAR(risesIn(listenTo(1)), 261, 1);
    EXPECT_EQ(std::ranges::max(listenTo(0)), 0);
}

TEST_F(Sn76489Test, AttenuatesInStepsOfTwoDecibels) {
    chip.setAttenuation(0, 3);
    EXPECT_NEAR(std::ranges::max(listenTo(0)), 0.501, 0.001);
}

TEST_F(Sn76489Test, PeriodicNoiseFollowsTheThirdTone) {
    chip.setPeriod(2, 20);
    chip.setPeriod(3, 3);
    chip.setAttenuation(3, 0);
    EXPECT_NEAR(risesIn(listenTo(3)), hertz / 32.0 / 20 / 15, 2);
    chip.setPeriod(3, 7);
    EXPECT_NEAR(risesIn(listenTo(3)), hertz / 32.0 / 20 / 4, 200);
}

TEST_F(Sn76489Test, ListeningDoesNotShowInTheState) {
    Sn76489 unheard(scheduler, hertz);
    chip.setAttenuation(0, 0);
    test::copyState(chip, unheard);
    listenTo(0);
    EXPECT_EQ(test::stateOf(chip), test::stateOf(unheard));
}

}  // namespace polybasic
