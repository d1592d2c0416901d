#include "machines/files/listing.hpp"
#include "tests/machines/debug/debug_bench.hpp"

namespace polybasic::test {
namespace {

class Typing : public DebugBench {
protected:
    /// All at once, as a stalled host would deliver it; each key goes up only after the next has gone down.
    void type(std::string_view text) {
        const KeyLayout& keys = machine().profile().keys;
        Typist::Finger finger = 0;
        for (const char character : text) {
            live->typist().strike(++finger,
                                  character == '\n' ? keys.chordForHostKey("Return") : keys.chordFor(character));
            live->typist().lift(finger - 1);
        }
        live->typist().lift(finger);
    }
    [[nodiscard]] std::string listing() const {
        return listingOf(machine().basicMemory()->program(), *machine().profile().language);
    }
    [[nodiscard]] std::string listed(std::string_view text) const {
        const Language& language = *machine().profile().language;
        return listingOf(tokeniseListing(asBytes(text), language, "text"), language);
    }
};

TEST_P(Typing, FastKeysAllArriveWhateverTheirShifts) {
    constexpr std::string_view text = "10 PRINT \"aAbB**1100(x);:\"\n20 PRINT 2+2\n";
    type(text);
    ASSERT_TRUE(reachesPrompt());
    live->advance(0.5);
    EXPECT_EQ(listing(), listed(text)) << joined(shownRows(machine()), "\n");
}

TEST_P(Typing, AProgramOpenedAtPowerOnNeedsNoBreak) {
    live = std::make_unique<LiveMachine>(makeMachine(machine().profile().id, machine().engineKind()));
    start("10 PRINT 6*7");
    ASSERT_TRUE(reachesPrompt());
    const std::string screen = joined(shownRows(machine()), "\n");
    EXPECT_NE(screen.find("42"), std::string::npos) << screen;
    EXPECT_EQ(screen.find("Break"), std::string::npos) << screen;
}

TEST_P(Typing, APastedListingLosesNothing) {
    const bool small = machine().profile().language->family() == "tiny";
    const bool hasBackslash = !machine().profile().keys.chordFor(U'\\').empty();
    // The M5 holds under 6 KB, and Tiny BASIC 128 lines.
    std::string text;
    for (int line = 1; line <= (small ? 100 : 300); ++line)
        text += fmt::format("{} REM ll{}oo\r\n", line, hasBackslash ? "\\\\" : "");
    text.resize(text.size() - 2);
    live->paste(text);
    EXPECT_TRUE(live->inHurry());
    ASSERT_TRUE(reachesPrompt(600));
    live->advance(1);
    ASSERT_TRUE(reachesPrompt());
    EXPECT_EQ(listing(), listed(text));
    EXPECT_FALSE(live->inHurry());
}

TEST_P(Typing, NoKeyStaysDownOnceAllAreLifted) {
    live->typist().strike(1, machine().profile().keys.chordFor(U'A'));
    live->advance(0.1);
    live->typist().liftAll();
    live->advance(2);
    type("\n");
    live->advance(0.5);
    const auto holdsOneLetter = [](const std::string& row) { return upperCased(trimmed(row)) == "A"; };
    EXPECT_EQ(std::ranges::count_if(shownRows(machine()), holdsOneLetter), 1);
}

TEST_P(Typing, ALaunchBreaksOffAProgramAnInputOrAHalfTypedLine) {
    for (const std::string_view busy :
         {countingProgram, std::string_view("10 INPUT A\n20 GOTO 10\n"), std::string_view()}) {
        busy.empty() ? type("PRIN") : start(busy);
        live->advance(0.8);
        start(summingProgram);
        ASSERT_TRUE(reachesPrompt()) << busy;
        EXPECT_EQ(output(), "15") << joined(shownRows(machine()), "|");
    }
}

TEST_P(Typing, ACharacterThatTheMachineLacksRefusesTheWholePaste) {
    EXPECT_THROW(live->paste("10 PRINT 1\n20 PRINT \"漢\"\n"), InputError);
    EXPECT_FALSE(machine().engine().hasTypedLines());
}

INSTANTIATE_TEST_SUITE_P(Dialects, Typing, onBothEngines(oneMachinePerDialect()), nameOfPair);

}  // namespace
}  // namespace polybasic::test
