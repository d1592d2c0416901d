#include "machines/live/document.hpp"

#include "machines/live/listing_lines.hpp"
#include "machines/session/key_script.hpp"
#include "machines/session/scripted_host.hpp"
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

TEST(TextBuffer, FindsBackwardsAndReplacesAsOneEdit) {
    TextBuffer buffer;
    buffer.insert("10 aaa=A\n20 B\n");
    ASSERT_TRUE(buffer.findBack("a"));
    EXPECT_EQ(buffer.selectionStart(), (TextBuffer::Position{0, 7}));
    EXPECT_EQ(buffer.replaceMatches("aa", "£aa"), 1);
    EXPECT_EQ(buffer.replaceMatches("A", ""), 4);
    EXPECT_EQ(buffer.text(), "10 £=\n20 B\n");
    buffer.undo();
    EXPECT_EQ(buffer.text(), "10 £aaa=A\n20 B\n");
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

/// A document whose file has been opened and run.
class OpenFile : public DebugBench {
protected:
    void open(const std::string& text) {
        folder.write("game.bas", text);
        document.setLanguage(machine().profile().language);
        document.follow(*live);
        document.open(text, "game.bas", folder.path("game.bas"));
        runIt();
    }
    void runIt() {
        document.launch(*live, Document::Start::Running);
        ASSERT_TRUE(reachesPrompt());
        document.follow(*live);
    }
    void enter(std::string_view lines) {
        live->paste(lines);
        ASSERT_TRUE(reachesPrompt(60));
        document.follow(*live);
    }
    [[nodiscard]] std::string text() const { return upperCased(document.buffer().text()); }

    Workspace folder;
    Document document;
};

TEST_P(OpenFile, ALineTypedAtThePromptBelongsToTheFile) {
    open("10 PRINT 1\n");
    enter("10 PRINT 2\n");
    EXPECT_EQ(text(), "10 PRINT 2\n");
    EXPECT_EQ(document.title(), "game.bas");
    EXPECT_TRUE(document.unsaved());
}

TEST_P(OpenFile, AProgramTypedAfterNewIsAnother) {
    open("10 PRINT 1\n20 END\n");
    debugger().rules().lines[20] = {};
    enter(machine().profile().id == "tinybasrv" ? "CLEAR\n" : "NEW\n");
    EXPECT_EQ(text(), "10 PRINT 1\n20 END\n");
    enter("20 END\n");
    EXPECT_EQ(trimmed(text()), "20 END");
    EXPECT_EQ(document.path(), "");
    EXPECT_TRUE(debugger().rules().lines.empty());
}

TEST_P(OpenFile, RewindingKeepsEveryLine) {
    open("10 PRINT 1\n");
    live->advance(1);
    const Cycles before = machine().now();
    document.buffer().replaceAll("10 PRINT 1\n20 PRINT 2\n");
    runIt();
    document.save(document.path());
    live->travel([&] { debugger().rewindTo(before - 1); });
    document.follow(*live);
    EXPECT_EQ(text(), "10 PRINT 1\n20 PRINT 2\n");
    EXPECT_FALSE(document.unsaved());
    runIt();
    EXPECT_TRUE(output().ends_with("2"));
}

TEST_P(OpenFile, AChangeByAnotherProgramIsNoticedAndCanBeTaken) {
    open("10 PRINT 1\n20 END\n");
    debugger().rules().lines[20] = {};
    EXPECT_FALSE(document.fileHasChanged());
    folder.write("game.bas", "10 PRINT 1\r\n15 PRINT 2\r\n30 END\r\n");
    EXPECT_TRUE(document.fileHasChanged());
    document.reload();
    document.follow(*live);
    EXPECT_EQ(text(), "10 PRINT 1\n15 PRINT 2\n30 END\n");
    EXPECT_FALSE(document.fileHasChanged() || document.unsaved());
    EXPECT_TRUE(debugger().rules().lines.contains(30));
}

TEST_P(OpenFile, KeysThatArePressedDuringAPauseAreDropped) {
    debugger().pause();
    live->typist().strike(1, machine().profile().keys.chordFor(U'A'));
    live->typist().lift(1);
    EXPECT_EQ(live->typist().backlog(), 0U);
}

TEST_P(OpenFile, TheResultsLeaveOutWhatInputPrints) {
    debugger().setTracing(true);
    start("10 INPUT A\n20 PRINT A\n30 END\n");
    ASSERT_TRUE(runsUntil([this] { return machine().engine().waiting() == Waiting::Answer; }));
    EXPECT_EQ(live->results(), "");
    enter("7\n");
    EXPECT_EQ(live->results().find('7'), live->results().starts_with(' ') ? 1U : 0U) << live->results();
}

TEST_P(OpenFile, RenumberingTakesTheBreakpointsAlongAndSoDoesItsUndoing) {
    open("1 GOTO 3\n2 PRINT 1\n3 END\n");
    debugger().rules().lines[3] = {};
    EXPECT_TRUE(document.renumber(*live, {20, 5}).empty());
    document.follow(*live);
    EXPECT_EQ(text(), "20 GOTO 30\n25 PRINT 1\n30 END\n");
    EXPECT_TRUE(debugger().rules().lines.contains(30));
    document.buffer().undo();
    document.follow(*live);
    EXPECT_TRUE(debugger().rules().lines.contains(3));
}

TEST_P(OpenFile, ABreakpointStaysWithItsRowWhereThereAreNoNumbers) {
    open("GOTO LAST\nPRINT 1\nLAST:\nPRINT 2\nEND\n");
    EXPECT_EQ(output(), "2");
    debugger().rules().lines[document.lineAt(3).value()] = {};
    document.buffer().insert("PRINT 0\n");
    document.launch(*live, Document::Start::Running);
    EXPECT_EQ(document.rowOf(pausedLine()), 4);
    debugger().resume();
    enter("1 REM\n");
    EXPECT_TRUE(document.diverged());
    EXPECT_NE(text().find("LAST:"), std::string::npos);
}

TEST_P(OpenFile, RecordedKeysPlayBackInASession) {
    const std::string listing = "10 INPUT A\n20 PRINT A*2\n30 END\n";
    start(listing);
    live->recordKeys();
    ASSERT_TRUE(runsUntil([this] { return machine().engine().waiting() == Waiting::Answer; }));
    live->advance(0.2);
    live->paste("21");
    live->typist().strike(1, machine().profile().keys.chordForHostKey("Return"));
    live->typist().lift(1);
    ASSERT_TRUE(reachesPrompt());
    const KeyScript script = KeyScript::parse(asBytes(live->takeKeyScript()), "keys");
    const auto other = makeMachine(machine().profile().id, machine().engineKind());
    ScriptedHost host{std::vector<std::string>()};
    Session(*other, host, {.timeLimit = 10, .keys = &script})
        .run(UserFile("listing", asBytes(listing)).prepare(*other));
    EXPECT_NE(host.output().find("42"), std::string::npos) << host.output();
}

INSTANTIATE_TEST_SUITE_P(Dialects, OpenFile, onBothEngines(oneMachinePerDialect()), nameOfPair);

using OpenFileAndDisk = OpenFile;

TEST_P(OpenFileAndDisk, ALoadedProgramIsAnotherHoweverAlike) {
    enter("10 PRINT 1\n20 PRINT 2\n30 PRINT 4\nSAVE \"OTHER\"\n");
    open("10 PRINT 1\n20 PRINT 2\n30 PRINT 3\n");
    enter("LOAD \"OTHER\"\n");
    EXPECT_EQ(text(), "10 PRINT 1\n20 PRINT 2\n30 PRINT 4\n");
    EXPECT_EQ(document.path(), "");
}

TEST_P(OpenFileAndDisk, ALoadDoesNotDropEditsThatHaveOnlyBeenRun) {
    enter("10 PRINT 9\nSAVE \"OTHER\"\n");
    open("10 PRINT 1\n");
    document.buffer().insert("5 REM MINE\n");
    runIt();
    enter("LOAD \"OTHER\"\n");
    EXPECT_EQ(text(), "5 REM MINE\n10 PRINT 1\n");
    EXPECT_TRUE(document.diverged());
    document.takeMachineProgram();
    EXPECT_EQ(document.path(), "");
}

INSTANTIATE_TEST_SUITE_P(Disks, OpenFileAndDisk, onBothEngines({"lm80c", "cpc6128"}), nameOfPair);

using OpenFileAndRenum = OpenFile;

TEST_P(OpenFileAndRenum, BreakpointsFollowTheirLines) {
    open("1 GOTO 3\n2 PRINT 1\n3 PRINT 1\n");
    debugger().rules().lines[3] = {"A=1"};
    enter("RENUM\n");
    EXPECT_EQ(document.title(), "game.bas");
    ASSERT_EQ(debugger().rules().lines.size(), 1U);
    EXPECT_EQ(debugger().rules().lines[30].condition, "A=1");
}

INSTANTIATE_TEST_SUITE_P(Renum, OpenFileAndRenum, onBothEngines({"m5", "cpc6128"}), nameOfPair);

TEST(ListingLines, ALineAddedBesideItsTwinDoesNotTakeItsPlace) {
    const Language& language = *Profile::open("cpc464").language;
    const auto numbers = followLines(linesOfListing("10 CLS\n20 NEXT\n", language),
                                     linesOfListing("10 CLS\n15 NEXT\n20 NEXT\n", language));
    EXPECT_EQ(numbers.at(20), 20);
}

INSTANTIATE_TEST_SUITE_P(Dialects, Documents, onBothEngines(oneMachinePerDialect()), nameOfPair);

}  // namespace
TEST(DocumentPlaces, AreRowsWhereTheTextHasNoNumbers) {
    const Profile profile = Profile::open("cpc6128");
    Document document;
    document.setLanguage(profile.language);
    document.open("PRINT 1\n\nagain:\nGOTO again\n", "a.bas");
    EXPECT_EQ(document.inOwnTerms("Line 20 changes A"), "Row 4 changes A");
    EXPECT_EQ(document.inOwnTerms("Paused in line 10"), "Paused in row 1");
    EXPECT_EQ(document.lineShownAs(4), 20);
    EXPECT_EQ(document.lineShownAs(20), std::nullopt);

    document.open("10 PRINT 1\n20 GOTO 10\n", "b.bas");
    EXPECT_EQ(document.inOwnTerms("Line 20 changes A"), "Line 20 changes A");
    EXPECT_EQ(document.shownNumberOf(20), 20);
    EXPECT_EQ(document.lineShownAs(20), 20);
}

}  // namespace polybasic::test
