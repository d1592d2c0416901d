#include "dialects/basic_f/language.hpp"

#include <gmock/gmock.h>

#include <random>

#include "tests/support/machines.hpp"

namespace polybasic::test {

using testing::ElementsAre;
using testing::HasSubstr;

class BasicFLanguage : public testing::Test {
protected:
    std::vector<std::string> findingsIn(const std::vector<std::string>& texts) {
        std::vector<SourceLine> lines;
        lines.reserve(texts.size());
        for (const std::string& text : texts) lines.push_back({text, static_cast<int>(lines.size()) + 1});
        std::vector<std::string> found;
        for (const Finding& finding : language->check(lines)) {
            found.push_back(fmt::format("{}:{} {} {}", finding.row, finding.column,
                                        finding.severity == Finding::Severity::Error ? 'E' : 'W', finding.message));
        }
        return found;
    }

    std::unique_ptr<Language> language = basic_f::makeLanguage();
};

TEST_F(BasicFLanguage, EveryCharacterHasOneCode) {
    for (unsigned code = ' '; code <= 0xFF; ++code) EXPECT_EQ(language->encode(language->decode(low8(code))), code);
}

TEST_F(BasicFLanguage, ScansAbbreviationsNamesAndTargets) {
    std::vector<std::string> meanings;
    for (const Lexeme& lexeme : language->scan("10 p.ab%:g.20:'x")) meanings.push_back(lexeme.meaning);
    EXPECT_THAT(meanings, ElementsAre("10", "PRINT", "AB%", ":", "GOTO", "20", ":", "'", "x"));
    EXPECT_EQ(language->scan("10 goto 20").back().kind, Lexeme::Kind::JumpTarget);
}

TEST_F(BasicFLanguage, CheckFindsWhatWouldFail) {
    EXPECT_THAT(findingsIn({"10 for i=1 to 3:gosub $a:next:end", "20 $a:on i goto 10,30", "30 return"}), ElementsAre());
    EXPECT_THAT(findingsIn({"10 for i=1 to 2:for j=1 to 2:next j,i"}), ElementsAre());
    EXPECT_THAT(findingsIn({"10 goto 99"}), ElementsAre("1:9 E Err 8 (no such line or label): 99"));
    EXPECT_THAT(findingsIn({"10 total=1"}),
                ElementsAre(HasSubstr("1:4 E Err 2 (syntax error): TOTAL begins with the keyword TO")));
    EXPECT_THAT(findingsIn({"10 letter=1"}), ElementsAre(HasSubstr("1:4 W LETTER begins with the keyword LET")));
    EXPECT_THAT(findingsIn({"10 a=[1]"}), ElementsAre(HasSubstr("1:6 E Err 2")));
    EXPECT_THAT(findingsIn({"10 a=1 2"}), ElementsAre("1:8 W the rest of this statement is ignored"));
    EXPECT_THAT(findingsIn({"10 rem" + std::string(250, 'x')}),
                ElementsAre(HasSubstr("E the line has 256 characters")));
    EXPECT_THAT(findingsIn({"10 if a then $x"}), ElementsAre(HasSubstr("W quirk then-label")));
}

TEST_F(BasicFLanguage, EveryKeywordIsDocumented) {
    const std::string page = readText(sourcePath("docs/keywords/basic-f.md"));
    for (const std::string_view keyword : language->keywords())
        EXPECT_THAT(page, HasSubstr(fmt::format("\n| `{}` |", keyword)));
}

TEST_F(BasicFLanguage, DamagedProgramsListAndRunWithinBounds) {
    const Bytes sound = language->tokenise(std::vector<SourceLine>{
        {"10 dim a$(3):for i=1 to 3:read a$(i):on i gosub 30,$x:next:print calc(\"i\");mid$(a$(1),2)"},
        {"20 data a,b,c:if i then swap a,b else draw 1,2"},
        {"30 $x:poke varptr(i)-1,i:return"}});
    std::minstd_rand random;
    const auto machine = makeMachine("m5");
    converse(*machine, {});
    const Bytes ready = machine->saveState();
    for (int round = 0; round < 300; ++round) {
        Bytes damaged = sound;
        for (int count = 0; count < 3; ++count) damaged[random() % damaged.size()] = low8(random());
        EXPECT_LE(language->list(damaged).size(), 6);
        machine->loadState(ready);
        machine->engine().loadProgram(damaged);
        EXPECT_NE(converse(*machine, {"run"}, 2).outcome.end, Outcome::End::Interrupted);
    }
}

TEST_F(BasicFLanguage, PokedKeyIndicesDoNotTrapTheEditor) {
    const auto machine = makeMachine("m5");
    EXPECT_THAT(converse(*machine, {"poke &7033,&c5", "", "cls:print 6*7"}).output, HasSubstr(" 42 "));
}

TEST_F(BasicFLanguage, AJumpIntoTheFirmwareNamesItsAddress) {
    const auto machine = makeMachine("m5");
    const Result result = runListing(*machine, "10 call &1234");
    EXPECT_THAT(result.outcome.error.value_or(BasicError{}).message,
                testing::AllOf(HasSubstr("&1234"), HasSubstr("--engine rom")));
}

}  // namespace polybasic::test
