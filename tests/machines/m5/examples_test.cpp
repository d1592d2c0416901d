#include "tests/machines/m5/m5_bench.hpp"

namespace polybasic::test {

using testing::EndsWith;

class M5Examples : public M5Bench {
protected:
    std::string run(const std::string& name, std::vector<std::string> answers, double timeLimit = 600) {
        return runListing(*machine, readText(sourcePath("examples/m5/" + name + ".bas")), std::move(answers), timeLimit)
            .output;
    }
};

// The answers were worked out separately, with the closed formulas and with exact arithmetic.
TEST_P(M5Examples, MoneyComesOutToTheCent) {
    EXPECT_THAT(run("loan-term", {"10000", "6", "200"}), EndsWith("Payments: 58 \nYears: 4  Months: 10 \n"));
    EXPECT_THAT(run("loan-term", {"1000", "0", "300"}), EndsWith("Payments: 4 \nYears: 0  Months: 4 \n"));
    EXPECT_THAT(run("loan-term", {"10000", "24", "150"}), EndsWith("never covers the interest.\n"));
    EXPECT_THAT(run("investment", {"10000", "5", "4", "10"}), EndsWith(" 6084.13\nInterest:        3915.87\n"));
    EXPECT_THAT(run("deposits", {"10000", "6", "12", "5"}), EndsWith(" 143.33\nPaid in:           8599.68\n"));
    EXPECT_THAT(run("annuity", {"100", "6", "12", "3"}), EndsWith("  3     3600.00      3933.61\n"));
    EXPECT_THAT(run("loan-balance", {"10000", "6", "200", "24"}), EndsWith(" 6185.21\nInterest:         985.21\n"));
}

TEST_P(M5Examples, PrimeFactors) {
    EXPECT_THAT(run("prime-factors", {"600851475143"}), EndsWith("= 71 * 839 * 1471 * 6857\n"));
    EXPECT_THAT(run("prime-factors", {"1000000000000"}), EndsWith("= 2^12 * 5^12\n"));
}

TEST_P(M5Examples, LongNumbers) {
    const auto work = [&](const char* sign) {
        return run("long-numbers", {"123456789012345678901234567890", sign, "987654321098765"});
    };
    EXPECT_THAT(work("+"), EndsWith(" 123456789012346666555555666655\n"));
    EXPECT_THAT(work("-"), EndsWith(" 123456789012344691246913469125\n"));
    EXPECT_THAT(work("*"), EndsWith(" 121932631137021741879287174187806784787655850\n"));
    EXPECT_THAT(work("/"), EndsWith(" 124999998860937\nremainder 547854957125085\n"));
    EXPECT_THAT(run("long-numbers", {"5", "-", "1000"}), EndsWith(" -995\n"));
}

TEST_P(M5Examples, StarCatcherIsWonByFollowingTheStars) {
    EXPECT_THAT(run("star-catcher", {}), EndsWith("Score: 10 \n"));
    run("star-catcher", {}, 0.2);
    constexpr std::size_t basketX = 0x3B01;
    constexpr std::size_t starX = 0x3B05;
    const KeyLayout& keys = machine->profile().keys;
    for (int look = 0; look < 2000 && machine->engine().waiting() == Waiting::No; ++look) {
        const Bytes video = machine->dump("vram");
        machine->keyboard()->setKey(keys.chordFor('z').at(0), video[starX] + 4 < video[basketX]);
        machine->keyboard()->setKey(keys.chordForHostKey("Pad Right").at(0), video[starX] > video[basketX] + 4);
        pass(0.04);
    }
    EXPECT_THAT(screen(), testing::HasSubstr("Score: 100"));
}

ON_BOTH_M5_ENGINES(M5Examples);

}  // namespace polybasic::test
