#include "machines/live/document.hpp"

#include "tests/machines/debug/debug_bench.hpp"
#include "tests/support/workspace.hpp"

namespace polybasic::test {
namespace {

TEST(TextBuffer, EditsAcrossRowsAndUndoesByWords) {
    TextBuffer buffer;
    buffer.insert("10 A\r\n\r\n30 £\n");
    EXPECT_EQ(buffer.rows().size(), 4U);
    buffer.moveTo({1, 0});
    for (const char* typed : {"2", "0", " ", "E", "N", "D"}) buffer.insert(typed);
    EXPECT_EQ(buffer.text(), "10 A\n20 END\n30 £\n");
    buffer.undo();
    EXPECT_EQ(buffer.text(), "10 A\n20 \n30 £\n");
    buffer.redo();
    buffer.moveTo({0, 3});
    buffer.moveTo({2, 3}, true);
    EXPECT_EQ(buffer.selectedText(), "A\n20 END\n30 ");
    buffer.erase(false);
    EXPECT_EQ(buffer.text(), "10 £\n");
    buffer.moveTo({99, 99});
    buffer.erase(false);
    buffer.insert("\n");
    buffer.insert("\n");
    EXPECT_EQ(buffer.rows().size(), 3U);
}

TEST(TextBuffer, FindsInEitherCaseRoundTheEnd) {
    TextBuffer buffer;
    buffer.insert("10 PRINT\n20 print");
    ASSERT_TRUE(buffer.find("Print"));
    EXPECT_EQ(buffer.caret(), (TextBuffer::Position{0, 8}));
    ASSERT_TRUE(buffer.find("Print"));
    EXPECT_EQ(buffer.selectedText(), "print");
    EXPECT_FALSE(buffer.find("INPUT"));
}

using Documents = DebugBench;

TEST_P(Documents, FollowTheMachineUntilEditedAndNeverLoseEitherText) {
    Document document;
    const auto enter = [&](std::string_view lines) {
        live->paste(lines);
        reachesPrompt();
        document.follow(*live);
    };
    enter("10 PRINT 1\n");
    EXPECT_EQ(upperCased(trimmed(document.buffer().text())), "10 PRINT 1");
    EXPECT_TRUE(document.unsaved());

    document.open("  10 PRINT 2\n", "two.bas");
    EXPECT_FALSE(document.unsaved());
    document.launch(*live, Document::Start::Running);
    ASSERT_TRUE(reachesPrompt());
    document.follow(*live);
    EXPECT_EQ(output(), "2");
    EXPECT_EQ(document.buffer().text(), "  10 PRINT 2\n");
    EXPECT_EQ(document.rowOf(10), 0);

    document.buffer().insert("5 REM\n");
    enter("20 END\n");
    EXPECT_TRUE(document.diverged());
    EXPECT_EQ(document.lineAt(0), 5);
    document.takeMachineProgram();
    EXPECT_EQ(document.rowOf(20), 1);

    live->restart();
    reachesPrompt();
    document.follow(*live);
    const Workspace folder;
    document.save(folder.path("kept.bas"));
    EXPECT_EQ(folder.read("kept.bas"), document.buffer().text());
    EXPECT_EQ(document.rowOf(20), 1);
    EXPECT_FALSE(document.unsaved());
}

TEST_P(Documents, ALoadedStateDoesNotReplaceUnsavedText) {
    live->paste("10 PRINT 1\n");
    ASSERT_TRUE(reachesPrompt());
    const Bytes state = machine().saveState();
    live->paste("20 PRINT 2\n");
    ASSERT_TRUE(reachesPrompt());
    Document document;
    document.follow(*live);

    live->travel([&] { machine().loadState(state); });
    document.protectText();
    document.follow(*live);
    EXPECT_EQ(document.rowOf(20), 1);
    EXPECT_TRUE(document.diverged());
}

TEST_P(Documents, TextStaysAsWrittenWhenItsProgramComesBackAfterAReset) {
    Document document;
    document.open("10   PRINT 2\n\n", "two.bas");
    document.launch(*live, Document::Start::No);
    ASSERT_TRUE(reachesPrompt());
    const Bytes state = machine().saveState();
    live->restart();
    ASSERT_TRUE(reachesPrompt());
    document.follow(*live);
    live->travel([&] { machine().loadState(state); });
    document.follow(*live);
    EXPECT_EQ(document.buffer().text(), "10   PRINT 2\n\n");
    EXPECT_FALSE(document.unsaved());
}

TEST_P(Documents, TheCurrentStatementIsFoundInItsRow) {
    const Language& language = *machine().profile().language;
    const std::string row = fmt::format("10 PRINT \":;\"{0}LET B=2{0}END", language.family() == "tiny" ? ';' : ':');
    start(row, true);
    ASSERT_EQ(pausedLine(), 10);
    lineAfter(Debugger::Step::Over);
    const auto [first, end] = statementSpan(fromUtf8(row).value_or(U""), language, debugger().place().index);
    EXPECT_EQ(row.substr(first, end - first), "LET B=2");
}

INSTANTIATE_TEST_SUITE_P(Dialects, Documents, onBothEngines(oneMachinePerDialect()), nameOfPair);

}  // namespace
}  // namespace polybasic::test
