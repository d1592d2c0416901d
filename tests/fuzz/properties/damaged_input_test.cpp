#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "tests/fuzz/targets/target.hpp"

namespace polybasic::fuzz {

void PrintTo(const Target& target, std::ostream* stream) { *stream << target.name; }

namespace {

Bytes damaged(Bytes input, std::mt19937& random) {
    for (unsigned count = 1 + random() % 4; count > 0 && !input.empty(); --count) {
        // Headers and directories come first, and matter most.
        const std::size_t at = random() % std::min<std::size_t>(input.size(), random() % 2 == 0 ? 0x400 : SIZE_MAX);
        switch (random() % 8) {
        case 0: input.resize(at); break;
        case 1: input.insert(input.begin() + static_cast<std::ptrdiff_t>(at), 4, low8(random())); break;
        case 2: input[at] = 0xFF; break;
        case 3: input[at] = input[random() % input.size()]; break;
        default: input[at] = low8(random());
        }
    }
    return input;
}

std::string testNameOf(const testing::TestParamInfo<Target>& info) {
    std::string name = info.param.name;
    std::ranges::replace(name, '-', '_');
    return name;
}

using DamagedInput = testing::TestWithParam<Target>;

}  // namespace

TEST_P(DamagedInput, IsTakenOrRefusedAndNothingWorse) {
    constexpr int attempts = 150;
    const Target& target = GetParam();
    const std::vector<Bytes> seeds = target.seeds();
    ASSERT_FALSE(seeds.empty());
    EXPECT_TRUE(feed(target, seeds.front()));
    std::mt19937 random(1);
    for (int attempt = 0; attempt < attempts; ++attempt) {
        EXPECT_NO_THROW(feed(target, damaged(seeds[random() % seeds.size()], random))) << "attempt " << attempt;
    }
}

TEST(DamagedState, ThatNeverTakesATypedLineMeetsTheTimeLimit) {
    const std::vector<Target> targets = allTargets();
    // Found by libFuzzer: these patches leave a CPC asking for a line, and deaf to it.
    const Bytes input{1,    0x00, 0x00, 0x00, 0x00, 0x4E, 0x4E, 0x4E, 0x4E, 0x4E, 0x4E,
                      0x4E, 0x00, 0x00, 0x08, 0x07, 0xC0, 0x07, 0x8E, 0x00, 0x80};
    EXPECT_TRUE(feed(*std::ranges::find(targets, "state", &Target::name), input));
}

INSTANTIATE_TEST_SUITE_P(Targets, DamagedInput, testing::ValuesIn(allTargets()), testNameOf);

}  // namespace polybasic::fuzz
