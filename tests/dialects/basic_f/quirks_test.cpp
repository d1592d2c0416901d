#include <gmock/gmock.h>

#include <algorithm>

#include "tests/support/machines.hpp"

namespace polybasic::test {
namespace {

struct BasicFQuirk {
    std::string name;
    std::vector<std::string> lines;
    /// Patterns for what is printed.
    std::string firmware;
    std::string fixed;
};

std::vector<BasicFQuirk> basicFQuirks() {
    std::string longSum = "10 a=1";
    for (int count = 0; count < 28; ++count) longSum += "+1";
    return {
        {"then-label", {"10 if 1 then $x", "20 print \"fell\":end", "30 $x:print \"jumped\"", "run"}, "fell", "jumped"},
        {"ln-one", {"print 2+ln(1);ln(1)+3%"}, " 4  6 ", " 2  3 "},
        {"calc-buffer", {R"(print calc("2")+calc("3"))"}, " 6 ", " 5 "},
        {"cont-line", {"10 stop:print 1/0", "run", "cont"}, "Err 11 in 0", "Err 11 in 10"},
        {"num-rounding", {"print num$(.007,2,3)"}, " 0.00", " 0.01"},
        {"plot-list", {"console,,0,1,1:ginit:plot 0,0;1,0:console,,0,0:print vpeek(&27f8)"}, " 128 ", " 192 "},
        {"time-base", {"t=time:sleep 50:print int((time-t+2)/5)"}, " 12 ", " 10 "},
        {"lowest-integer", {"a%=&8000:print -a%;abs(a%);a%/-1%"}, "-32768 -32768 -32768", " 32768  32768  32768"},
        {"dim-negative", {"dim b(-1)"}, "Ready.*-F", "Err 9 in 0"},
        {"long-statement", {longSum, "print fre(1)"}, " 5854 ", "Err 2 in 0"},
        {"exe-skip", {R"(10 exe "if 1 then print 1; else print 2":print "back")", "run"}, " 1 \nReady", " 1 back"},
        {"close-console", {"close:print 5"}, "Err 101", " 5 "},
        {"close-tape",
         {R"(open "d" for output as #1:close #1:open "d" for input as #1:close:a=5)", "print a"},
         "Err 48",
         " 5 "},
    };
}

void expectBasicFQuirks(EngineKind engine, bool fixBugs) {
    for (const BasicFQuirk& quirk : basicFQuirks()) {
        const auto machine = makeMachine("m5", engine, fixBugs);
        EXPECT_THAT(converse(*machine, quirk.lines, 100).output,
                    testing::ContainsRegex(fixBugs ? quirk.fixed : quirk.firmware))
            << quirk.name;
    }
}

}  // namespace

TEST(BasicFQuirks, TheFirmwareHasThem) {
    SKIP_WITHOUT_ROM("m5");
    expectBasicFQuirks(EngineKind::Rom, false);
}

TEST(BasicFQuirks, AreOnAtFirst) { expectBasicFQuirks(EngineKind::Native, false); }

TEST(BasicFQuirks, CanBeFixed) { expectBasicFQuirks(EngineKind::Native, true); }

TEST(BasicFQuirks, EachIsTestedAndDocumented) {
    const std::string page = readText(sourcePath("docs/machines/m5.md"));
    const std::vector<BasicFQuirk> tested = basicFQuirks();
    for (const Quirk& quirk : Profile::open("m5").language->quirks()) {
        EXPECT_EQ(std::ranges::count(tested, quirk.name, &BasicFQuirk::name), 1) << quirk.name;
        EXPECT_THAT(page, testing::HasSubstr(fmt::format("| `{}` |", quirk.name)));
    }
}

}  // namespace polybasic::test
