#include <gmock/gmock.h>

#include "core/base/text.hpp"
#include "dialects/tiny/files/disk_format.hpp"
#include "dialects/tiny/language.hpp"

namespace polybasic::tiny {

using testing::ElementsAre;
using testing::IsEmpty;
using testing::StartsWith;

class TinyLanguageTest : public testing::Test {
protected:
    static std::vector<SourceLine> linesOf(std::string_view listing) {
        std::vector<SourceLine> lines;
        for (const std::string_view text : split(listing, '\n'))
            lines.push_back({std::string(text), static_cast<int>(lines.size() + 1)});
        return lines;
    }

    /// Each finding as its severity, row, column and message.
    std::vector<std::string> check(std::string_view listing) {
        std::vector<std::string> texts;
        for (const auto& [severity, row, column, message] : language->check(linesOf(listing))) {
            texts.push_back(
                fmt::format("{} {}:{} {}", severity == Finding::Severity::Error ? 'E' : 'W', row, column, message));
        }
        return texts;
    }

    std::unique_ptr<Language> language = makeLanguage(false);
};

TEST_F(TinyLanguageTest, KeywordsBecomeBytesOutsideStringsAndRemarks) {
    const Bytes program = language->tokenise(linesOf("1 IFA<BTHENPRINT \"END\"\n2 REM RUN"));
    EXPECT_EQ(asText(program).substr(32, 12),
              "\xA1"
              "A<B\xA2\xA0\"END\"\xFF");
    EXPECT_EQ(asText(program).substr(64, 5), "\xB5RUN\xFF");
    EXPECT_EQ(language->list(program).at(0).text, "  1 IF A<BTHEN PRINT \"END\"");
}

TEST_F(TinyLanguageTest, TheFullestLineSurvivesListing) {
    const std::string line = "  5 REM " + std::string(30, 'x');
    EXPECT_EQ(language->list(language->tokenise(linesOf(line))).at(0).text, line);
    EXPECT_THROW(static_cast<void>(language->tokenise(linesOf(line + "x"))), ListingError);
    EXPECT_THROW(static_cast<void>(language->tokenise(linesOf("128 END"))), ListingError);
}

TEST_F(TinyLanguageTest, ScanTellsTheKindsApart) {
    using enum Lexeme::Kind;
    std::vector<Lexeme::Kind> kinds;
    const auto lexemes = language->scan("12 IF @A>b10 THEN GOTO 7;PRINT \"a\";REM go on");
    kinds.reserve(lexemes.size());
    for (const Lexeme& lexeme : lexemes) kinds.push_back(lexeme.kind);
    EXPECT_THAT(kinds, ElementsAre(LineNumber, Keyword, Name, Name, Symbol, Number, Keyword, Keyword, JumpTarget,
                                   Symbol, Keyword, String, Symbol, Keyword, Comment));
    EXPECT_EQ(lexemes.back().meaning, "go on");
}

TEST_F(TinyLanguageTest, CheckPassesWhatOnlyARunCanJudge) {
    EXPECT_THAT(check("0 REM x\n1 GETCH pA-5,C; LET B=1/A\n2 INPUT A,@A; LIST 3\n3 GOTO A*200\n4 RETURN; REM x"),
                IsEmpty());
}

TEST_F(TinyLanguageTest, CheckFindsErrorsInLinesThatCanBeReached) {
    EXPECT_THAT(check("1 IF A=1 THEN FOR I=1\n2 DINP A,3\n3 LET A"),
                ElementsAre("E 1:15 no such command!", "E 2:10 Error Input!", "E 3:8 Missing ="));
    EXPECT_THAT(check("1 GOTO 128"), ElementsAre("E 1:11 Line number OVR!"));
    EXPECT_THAT(check("1 PRINT " + std::string(40, '1')), ElementsAre(StartsWith("E 1:1 this line takes 42 keys")));
}

TEST_F(TinyLanguageTest, CheckWarnsOfQuirksAndLostText) {
    for (const auto& [listing, warning] : std::initializer_list<std::pair<const char*, const char*>>{
             {"0 PRINT 1", "W 1:3 quirk run-skips-line-0"},
             {"2 GOTO 2", "W 1:3 quirk jump-to-own-line"},
             {"1 LET @99=1,2", "W 1:3 quirk list-fill-overrun"},
             {"1 DELAY 900000", "W 1:3 quirk delay-wraps"},
             {"1 PRINT 1+", "W 1:11 quirk missing-operand"},
             {"1 PRINT \"a\\", "W 1:11 quirk backslash-at-end"},
             {"1 PRINT 2^3", "W 1:10 the rest of this line is ignored"},
             {"1 PRINT;PRINT;PRINT;END", "W 1:21 this statement never runs"},
             {"1 GOSUB 2;END\n2 RETURN", "W 1:11 this statement never runs"},
             {"1 GOTO 50", "W 1:3 line 50 is empty"},
             {"1 PRINT \"~\"", "W 1:10 this character has no key"},
         }) {
        EXPECT_THAT(check(listing), ElementsAre(StartsWith(warning)));
    }
}

TEST_F(TinyLanguageTest, DisksHoldProgramsByNumber) {
    const DiskFormat format;
    const Bytes program = language->tokenise(linesOf("1 END"));
    for (const char* extension : {"bin", "hex"}) {
        Image image = format.blank("24LC64", extension);
        EXPECT_TRUE(format.recognises(image));
        format.put(image, format.nameFor("a.bas", image), program);
        EXPECT_EQ(format.nameFor("b.bas", image), "1");
        EXPECT_EQ(format.get(image, "0"), program);
        EXPECT_THROW(format.put(image, "16", program), InputError);
        EXPECT_THROW(format.put(image, "1", asBytes("END")), InputError);
        format.remove(image, "0");
        EXPECT_EQ(image, format.blank("24c64", extension));
    }
    EXPECT_FALSE(format.recognises(Image(u64{4096})));
    EXPECT_THROW(static_cast<void>(format.blank("24c16", "")), InputError);
}

}  // namespace polybasic::tiny
