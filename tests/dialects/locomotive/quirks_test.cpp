#include <gtest/gtest.h>

#include <algorithm>

#include "tests/support/machines.hpp"

namespace polybasic::test {
namespace {

struct LocomotiveQuirkCase {
    std::string name;
    std::string machine;
    std::vector<std::string> typed;
    /// The last row above the prompt.
    std::string firmware;
    std::string fixed;
};

const std::vector<LocomotiveQuirkCase> locomotiveQuirkCases{
    {"wait-mask", "cpc6128", {R"(?"a":WAIT &F500,1,1:?"b")"}, "a", "b"},
    {"next-list", "cpc6128", {"FOR i=1 TO 2:n=n+1:IF n>5 THEN ?n ELSE FOR j=1 TO 0:NEXT j,i:?n"}, " 6", " 2"},
    {"seed-exponent", "cpc6128", {"RANDOMIZE 1:a=RND:RANDOMIZE 2:?a=RND"}, "-1", " 0"},
    {"eof-uses-mark", "cpc6128", {R"(OPENOUT"a":?#9,1:CLOSEOUT:OPENIN"a":INPUT#9,a:?EOF;EOF)"}, "-1  0", "-1 -1"},
    {"dec-bracket", "cpc464", {R"(?DEC$(1,"#"))"}, "Syntax error", "1"},
    {"data-colon", "cpc464", {"10 READ a$:?LEN(a$):DATA ab:END", "RUN"}, " 4", " 2"},
    {"stack-stays-full", "cpc464", {"10 n=n+1:GOSUB 10", "RUN", "?n"}, "Memory full", " 84"},
    {"unset-position", "cpc464", {"?POS(#8)"}, " 0", " 1"},
    {"using-limits", "cpc464", {R"(?USING"##.#";-0.01)"}, "-0.0", " 0.0"},
    {"first-power", "cpc464", {"?(-2)^1"}, " 2", "-2"},
    {"remark-bar", "cpc464", {"10 a=1:REM a|b c", "20 a=2", "30 ?a", "RUN"}, " 1", " 2"},
    {"stale-strings", "cpc464", {R"(10 a$="ab":b$="cd")", "RUN", R"(10 a$="xy":b$="cd")", "?a$"}, "xy", "ab"},
};

std::string lastAnswer(const LocomotiveQuirkCase& quirk, EngineKind engine, bool fixBugs) {
    const auto machine = makeMachine(quirk.machine, engine, fixBugs);
    converse(*machine, quirk.typed, 10);
    std::vector<std::string> rows = shownRows(*machine);
    if (rows.back() == "Ready") rows.pop_back();
    return rows.back();
}

}  // namespace

TEST(LocomotiveQuirks, EachIsOnByDefaultAndOffWithBugsFixed) {
    for (const LocomotiveQuirkCase& quirk : locomotiveQuirkCases) {
        EXPECT_EQ(lastAnswer(quirk, EngineKind::Native, false), quirk.firmware) << quirk.name;
        EXPECT_EQ(lastAnswer(quirk, EngineKind::Native, true), quirk.fixed) << quirk.name;
    }
    for (const Quirk& quirk : Profile::open("cpc464").needLanguage().quirks()) {
        EXPECT_EQ(std::ranges::count(locomotiveQuirkCases, quirk.name, &LocomotiveQuirkCase::name), 1) << quirk.name;
    }
}

TEST(LocomotiveQuirks, TheFirmwareHasEach) {
    SKIP_WITHOUT_ROM("cpc464");
    SKIP_WITHOUT_ROM("cpc6128");
    for (const LocomotiveQuirkCase& quirk : locomotiveQuirkCases) {
        EXPECT_EQ(lastAnswer(quirk, EngineKind::Rom, false), quirk.firmware) << quirk.name;
    }
}

}  // namespace polybasic::test
