#include "machines/live/pacer.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "core/sound/sound_source.hpp"

namespace polybasic {
namespace {

/// A host that comes round 60 times a second, and a sound card whose clock is a little off.
struct PacedHost {
    void play(double seconds, double cardFactor, double speed = 1) {
        constexpr double turn = 1.0 / 60;
        for (int turns = 0; turns < std::lround(seconds / turn); ++turns) {
            queued -= turn * sampleRate * cardFactor;
            if (queued <= 0) ++dryTurns;
            queued = std::max(queued, 0.0);
            machineSeconds += pacer.secondsDue(turn, speed);
            const auto pairs = static_cast<std::size_t>(machineSeconds * sampleRate) - pairsMade;
            pairsMade += pairs;
            const std::vector<i16> output =
                pacer.fit(std::vector<i16>(2 * pairs), speed, static_cast<std::size_t>(queued));
            if (output.empty()) ++droppedTurns;
            queued += static_cast<double>(output.size()) / 2;
            longestLag = std::max(longestLag, queued / sampleRate);
        }
    }

    Pacer pacer;
    double queued = 0;
    double machineSeconds = 0;
    double longestLag = 0;
    std::size_t pairsMade = 0;
    int dryTurns = 0;
    int droppedTurns = 0;
};

TEST(Pacer, SoundNeitherRunsDryNorLagsWhenTheClocksDrift) {
    for (const double cardFactor : {0.997, 1.003}) {
        PacedHost host;
        host.play(40, cardFactor);
        EXPECT_EQ(host.dryTurns, 1) << "only before the first samples";
        EXPECT_EQ(host.droppedTurns, 0);
        EXPECT_LT(host.longestLag, 0.1);
        EXPECT_NEAR(host.machineSeconds, 40, 0.001);
    }
}

TEST(Pacer, OtherSpeedsFillTheCardAtItsOwnRate) {
    for (const double speed : {0.1, 3.0}) {
        PacedHost host;
        host.play(3, 1, speed);
        EXPECT_EQ(host.dryTurns + host.droppedTurns, 1);
        EXPECT_NEAR(host.machineSeconds, 3 * speed, 0.001);
    }
}

TEST(Pacer, ACardThatPlaysNothingHoldsNothingUp) {
    PacedHost host;
    host.play(3, 0);
    EXPECT_NEAR(host.machineSeconds, 3, 0.001);
    EXPECT_LT(host.longestLag, 0.2);
    EXPECT_LE(host.pacer.secondsDue(3600, 1), 0.25);
}

TEST(Pacer, AToneStaysSmoothAcrossTurns) {
    Pacer pacer;
    std::vector<i16> played;
    int phase = 0;
    for (int turn = 0; turn < 20; ++turn) {
        std::vector<i16> tone;
        for (int pair = 0; pair < 735; ++pair)
            tone.insert(tone.end(), 2, static_cast<i16>(10000 * std::sin(0.05 * phase++)));
        const std::vector<i16> output = pacer.fit(tone, 1, 1500 + 100 * turn);
        played.insert(played.end(), output.begin(), output.end());
    }
    const auto jumps = [](i16 first, i16 second) { return std::abs(first - second) > 510; };
    EXPECT_EQ(std::ranges::adjacent_find(played, jumps), played.end());
    EXPECT_NEAR(static_cast<double>(played.size()), 20 * 735 * 2, 150);
}

}  // namespace
}  // namespace polybasic
