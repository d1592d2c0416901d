#include <gmock/gmock.h>

#include "machines/edit/completion.hpp"
#include "machines/edit/labels.hpp"
#include "machines/edit/numbering.hpp"
#include "tests/support/machines.hpp"

namespace polybasic::test {
namespace {

using syntax::Node;
using testing::ElementsAre;

SourceText textFor(const char* machine, std::string_view text) { return {text, Profile::open(machine).needLanguage()}; }

std::string outline(const Node& node) {
    std::string text = node.broken ? "?" : node.text;
    for (const Node& child : node.children) text += " " + outline(child);
    return node.children.empty() ? text : "(" + text + ")";
}

std::string outlineOf(const char* machine, std::string_view row) {
    const SourceText source = textFor(machine, row);
    std::string text;
    for (const Node& statement : source.lines().at(0).statements) text += outline(statement);
    return text;
}

std::string renumbered(const char* machine, std::string_view listing, const RenumberOptions& options = {}) {
    const SourceText text = textFor(machine, listing);
    return text.edited(renumber(text, options).edits);
}

std::vector<std::string> completions(const char* machine, const std::string& earlier, const std::string& row) {
    std::vector<std::string> words;
    const SourceText text = textFor(machine, earlier + "\n" + row);
    for (const Completion& choice : completionsAt(text, {static_cast<int>(text.rows().size()), row.size()}).choices)
        words.push_back(choice.text);
    return words;
}

TEST(SyntaxTree, FollowsEachDialectsPrecedence) {
    EXPECT_EQ(outlineOf("lm80c", "1 A=1 OR 2 AND -3^4"), "(LET A = (OR 1 (AND 2 (- (^ 3 4)))))");
    EXPECT_EQ(outlineOf("m5", "1 A=1 OR 2 AND 3"), "(LET A = (AND (OR 1 2) 3))");
    EXPECT_EQ(outlineOf("cpc6128", "1 A=1 XOR 2 OR 3\\4*5"), "(LET A = (XOR 1 (OR 2 (\\ 3 (* 4 5)))))");
    EXPECT_EQ(outlineOf("tinybasrv", "1 IF @A<=2 THEN END"), "(IF (<= (@ A) 2) ( END))");
}

TEST(SyntaxTree, KeepsCommentsAndReadsOnAfterAnError) {
    EXPECT_EQ(outlineOf("cpc6128", "1 PRINT (A:IF B+ THEN GOTO 5 ELSE C=1'why"),
              "(? A)(? B ( (GOTO 5)) ( (LET C = 1) (' why)))");
    const SourceText text = textFor("cpc6128", "  1 PRINT (A:GOTO");
    const std::vector<syntax::Problem>& problems = text.lines().at(0).problems;
    ASSERT_EQ(problems.size(), 2);
    EXPECT_EQ(problems[0].start, 12);
    EXPECT_EQ(problems[1].message, "expected a line number");
}

TEST(SyntaxTree, SurvivesAnyDepth) {
    for (const std::string part : {"(", "-", "1+", "ABS(", "A(", "1 THEN IF "}) {
        std::string row = "1 IF ";
        for (int count = 0; count < 3000; ++count) row += part;
        EXPECT_FALSE(textFor("lm80c", row).lines().at(0).problems.empty()) << part;
    }
}

TEST(Renumbering, ChangesOnlyTheNumbersOfLines) {
    EXPECT_EQ(renumbered("cpc6128", "1 ON a GOTO 3,7 '3 é\r\n\r\n 3 IF ERL=7 THEN 1 ELSE a=3\r\n7 PRINT\"3\":GOSUB 99"),
              "10 ON a GOTO 20,30 '3 é\r\n\r\n 20 IF ERL=30 THEN 10 ELSE a=3\r\n30 PRINT\"3\":GOSUB 99");
    EXPECT_EQ(renumbered("lm80c", "1 GOTO3\n2 RESTORE2\n3 IFATHEN2", {100, 5, 2}),
              "1 GOTO105\n100 RESTORE100\n105 IFATHEN100");
    EXPECT_EQ(renumbered("tinybasrv", "0 RUN\n1 GOTO 2\n3 END"), "0 RUN\n10 GOTO 20\n20 END");
}

TEST(Renumbering, RefusesWhatWouldBreakTheProgram) {
    EXPECT_THROW(renumbered("m5", "1 GOTO A*10\n2 END"), ListingError);
    EXPECT_THROW(renumbered("m5", "1 END\n2 END", {32000, 1000}), ListingError);
    EXPECT_THROW(renumbered("cpc6128", "10 END\n20 END", {5, 1, 20}), ListingError);
}

TEST(Renumbering, GivesTheNextLineANumber) {
    const SourceText text = textFor("lm80c", "10 END\n14 END\n15 END");
    EXPECT_EQ(nextLineNumber(text, 1), 12);
    EXPECT_EQ(nextLineNumber(text, 2), std::nullopt);
    EXPECT_EQ(nextLineNumber(text, 3), 25);
}

TEST(Labels, TakeThePlaceOfLineNumbers) {
    const std::string labelled = withLabels(textFor("lm80c", "10 GOSUB30\n20 IF A THEN 10\n30 RETURN\n"));
    EXPECT_EQ(labelled, "line10:\n  GOSUB line30\n  IF A THEN line10\nline30:\n  RETURN\n");
    EXPECT_EQ(textFor("lm80c", labelled).jumpTargetAt({2, 9}), 4);
}

TEST(Labels, MayHoldKeywordsAndSpareStringsAndVariables) {
    const std::vector<SourceLine> rows{{"remainder:", 1}, {"ON top GOTO remainder,top", 2},
                                       {"Top:", 3},       {"IF top THEN top=1:PRINT \"GOTO top\":GOTO TOP", 4},
                                       {"CLS:", 5},       {"GOTO gone", 6}};
    std::vector<Finding> findings;
    std::vector<std::string> lines;
    for (const SourceLine& line : numberRows(rows, Profile::open("cpc6128").needLanguage(), findings))
        lines.push_back(line.text);
    EXPECT_THAT(lines, ElementsAre("10 ON top GOTO 10,20", "20 IF top THEN top=1:PRINT \"GOTO top\":GOTO 20",
                                   "30 CLS:", testing::_));
    ASSERT_EQ(findings.size(), 1);
    EXPECT_EQ(findings[0].message, "there is no label gone");
}

TEST(Completion, OffersWhatFitsThePlace) {
    EXPECT_THAT(completions("cpc6128", "10 lives=3", "20 li"), ElementsAre("lives", "LINE", "LIST"));
    EXPECT_THAT(completions("cpc6128", "10 level=3", "20 PRINT le"), ElementsAre("level", "LEN", "LEFT$"));
    EXPECT_THAT(completions("lm80c", "10 END\n150 END", "20 GOTO 1"), ElementsAre("10", "150"));
    EXPECT_THAT(completions("m5", "again:\nPRINT", "GOTO a"), ElementsAre("again"));
    EXPECT_THAT(completions("lm80c", "10 END", "20 PRINT \"le"), ElementsAre());
}

}  // namespace
}  // namespace polybasic::test
