#include <gmock/gmock.h>

#include <filesystem>

#include "core/io/byte_stream.hpp"
#include "core/io/keyboard.hpp"
#include "core/media/volume_format.hpp"
#include "machines/session/scripted_host.hpp"
#include "tests/support/machines.hpp"

namespace polybasic::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

class Lm80cEngines : public testing::TestWithParam<EngineKind> {
protected:
    void SetUp() override {
        if (GetParam() == EngineKind::Rom) {
            SKIP_WITHOUT_ROM("lm80c");
        }
        machine = makeMachine("lm80c", GetParam());
        converse(*machine, {"CLS"});
    }

    void idle(double seconds) {
        const Cycles end = machine->now() + machine->cyclesIn(seconds);
        while (machine->now() < end) machine->engine().run(end);
    }
    void hold(const Chord& chord, double seconds = 0.05) {
        for (const unsigned key : chord) machine->keyboard()->setKey(key, true);
        idle(seconds);
        machine->keyboard()->releaseAllKeys();
        idle(0.05);
    }
    void press(std::string_view hostKey, int times = 1) {
        for (; times > 0; --times) hold(machine->profile().keys.chordForHostKey(hostKey));
    }
    void type(std::u32string_view text) {
        for (const char32_t character : text) hold(machine->profile().keys.chordFor(character));
    }
    void start(const std::vector<std::string>& lines) {
        for (const std::string& line : lines) machine->engine().typeLine(line);
        idle(1);
    }

    std::unique_ptr<Machine> machine;
};

}  // namespace

TEST_P(Lm80cEngines, TheScreenEditorTakesAnEditedLineFromAnywhere) {
    type(U"?12+4");
    press("Left", 2);
    press("Backspace");
    press("Insert");
    type(U"0");
    press("Return");
    idle(0.2);
    EXPECT_EQ(shownRows(*machine), (std::vector<std::string>{"Ok", "?10+4", " 14", "Ok"}));
    press("Up", 3);
    type(U"?2");
    press("Return");
    idle(0.2);
    EXPECT_EQ(shownRows(*machine).at(2), " 24");
}

TEST_P(Lm80cEngines, EveryCharacterOfTheLayoutReachesTheScreen) {
    const std::u32string_view text = U"az AZ09!\"#$%&'()^<>[]?_{}@£*;/=+";
    type(text);
    EXPECT_EQ(shownRows(*machine).at(1), "az AZ09!\"#$%&'()^<>[]?_{}@£*;/=+");
}

TEST_P(Lm80cEngines, AHeldKeyRepeatsAfterItsDelay) {
    hold(machine->profile().keys.chordFor(U'x'), 1.0);
    EXPECT_EQ(shownRows(*machine).at(1), "xxxxxx");
}

TEST_P(Lm80cEngines, FunctionKeysTypeTheirTexts) {
    converse(*machine, {"10 PRINT 6*7", "KEY 1,\"?5\"+CHR$(13)"});
    press("F2");
    press("F1");
    idle(0.2);
    EXPECT_THAT(shownRows(*machine), testing::IsSupersetOf({"RUN", " 42", "?5", " 5"}));
}

TEST_P(Lm80cEngines, InkeyGivesTheKeyThatWasPressed) {
    start({"10 A=INKEY(0)", "20 A=INKEY(500):PRINT A", "RUN"});
    type(U"k");
    idle(0.2);
    EXPECT_THAT(shownRows(*machine), Contains(" 107"));
}

TEST_P(Lm80cEngines, TheBreakKeyStopsAProgramAndContGoesOn) {
    start({"10 N=N+1:IF N>0 THEN 10", "20 PRINT \"OUT\"", "RUN"});
    machine->engine().pressBreak();
    idle(0.3);
    EXPECT_THAT(shownRows(*machine), Contains("Break in 10"));
    EXPECT_THAT(converse(*machine, {"N=-9:CONT"}).output, HasSubstr("OUT"));
}

TEST_P(Lm80cEngines, TheSpaceBarHoldsAListing) {
    for (int number = 1; number <= 150; ++number) machine->engine().typeLine(fmt::format("{} REM LINE", number));
    converse(*machine, {});
    start({"LIST"});
    type(U" ");
    idle(0.2);
    const std::vector<std::string> held = shownRows(*machine);
    idle(1);
    EXPECT_EQ(shownRows(*machine), held);
    type(U" ");
    idle(8);
    EXPECT_THAT(shownRows(*machine), Contains("150 REM LINE"));
}

TEST_P(Lm80cEngines, CtrlWithTheLogoKeyLeavesEndlessMachineCode) {
    start({"10 DOKE &HB000,&HFE18:SYS &HB000", "RUN"});
    const KeyLayout& keys = machine->profile().keys;
    hold({keys.chordForHostKey("Left Ctrl").at(0), keys.chordForHostKey("Left Alt").at(0)});
    idle(0.5);
    EXPECT_THAT(converse(*machine, {"LIST"}).output, HasSubstr("SYS &HB000"));
}

TEST_P(Lm80cEngines, SerialPortOneCarriesOutputAndTakesCommands) {
    ByteStream& port = *machine->stream("serial");
    std::string sent;
    port.setSink([&](u8 byte) { sent += static_cast<char>(byte); });
    converse(*machine, {"SERIAL 1,38400"});
    for (const u8 byte : asBytes("?6*7\r")) {
        for (int attempt = 0; attempt < 100 && !port.offer(byte); ++attempt) idle(0.01);
        idle(0.01);
    }
    idle(0.3);
    EXPECT_EQ(sent, std::string("Ok\r?6*7\r 42\0\r\nOk\r", 17));
}

TEST_P(Lm80cEngines, MachineCodeCanCallTheFirmwaresConversionsAndPrintRoutine) {
    // CALL 1E4Dh (to integer); LD A,E; CALL 1B59h (print); XOR A; LD B,9; JP 2612h (from integer)
    const Result result = runListing(*machine,
                                     "10 FOR I=0 TO 12:READ B:POKE &HB000+I,B:NEXT:DOKE &H5408,&HB000\n"
                                     "20 DATA 205,77,30,123,205,89,27,175,6,9,195,18,38\n30 PRINT USR(65.7)");
    EXPECT_EQ(result.output, "A 9 \n");
}

TEST_P(Lm80cEngines, AProgramsOwnTimerHandlerIsCalled) {
    // PUSH HL; LD HL,(B020h); INC HL; LD (B020h),HL; POP HL; JP 028Bh
    const Result result = runListing(*machine,
                                     "10 FOR I=0 TO 11:READ B:POKE &HB000+I,B:NEXT:DOKE &HB020,0\n"
                                     "20 DATA 229,42,32,176,35,34,32,176,225,195,139,2\n"
                                     "30 DOKE &H5593,&HB000:PAUSE 100:N=DEEK(&HB020):PRINT N>98 AND N<104");
    EXPECT_EQ(result.output, "-1 \n");
}

TEST_P(Lm80cEngines, ACardThatItWroteOpensInTheOtherEngine) {
    SKIP_WITHOUT_ROM("lm80c");
    converse(*machine, {"10 OPEN \"DATA\",1,0:PRINT GET(1)+EOF(0):CLOSE 1", "SAVE \"READER\"",
                        "OPEN \"DATA\",1,1:FOR I=1 TO 700:PUT 1,42:NEXT:CLOSE 1"});
    const auto other = makeMachine("lm80c", GetParam() == EngineKind::Rom ? EngineKind::Native : EngineKind::Rom);
    other->media().insert("disk", {machine->board().need<Drive>("a card").contents().value_or(Image())});
    EXPECT_THAT(converse(*other, {"LOAD \"READER\"", "RUN"}).output, HasSubstr(" 742 "));
}

TEST_P(Lm80cEngines, AWriteProtectedCardRefusesFilesAndSectors) {
    machine->media().insert("disk", {machine->profile().media.at(0).format->blank("", ""), "", true});
    EXPECT_THAT(converse(*machine, {"SAVE \"A\""}).output, HasSubstr("?Disk Geometry Error"));
    EXPECT_THAT(converse(*machine, {"SAVE 1,0,0,0"}).output, HasSubstr("?Save Error"));
}

TEST_P(Lm80cEngines, TheExamplesGiveTheirResults) {
    for (const auto& [name, ending] : {std::pair{"primes", "199 \n 46 primes\n"},
                                       {"usr", " 3 x 4 = 12 \n"},
                                       {"bounce", " 17 bounces\n"},
                                       {"round", "48 beats\n"},
                                       {"sunset", "Good night\n"},
                                       {"note", "Allowed files: 3920\n"}}) {
        const Result result = runListing(*makeMachine("lm80c", GetParam()),
                                         readText(sourcePath(fmt::format("examples/lm80c/{}.bas", name))));
        EXPECT_THAT(result.output, testing::EndsWith(ending)) << name;
    }
}

TEST_P(Lm80cEngines, ThePublicProgramsLoadAndStart) {
    const char* folder = std::getenv("POLYBASIC_LM80C_PROGRAMS");
    if (folder == nullptr)
        GTEST_SKIP() << "POLYBASIC_LM80C_PROGRAMS does not name the folder 'BASIC examples' of leomil72/LM80C";
    int count = 0;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
        const UserFile::Kind kind =
            entry.path().extension() == ".prg" ? UserFile::Kind::Tokenised : UserFile::Kind::Listing;
        if (entry.path().extension() != ".prg" && entry.path().extension() != ".bas") continue;
        machine->restart();
        const UserFile file(entry.path());
        if (file.kindFor(machine->profile()) != kind) ADD_FAILURE() << entry.path();
        ScriptedHost host;
        const Outcome outcome = Session(*machine, host, {.timeLimit = 3}).run(file.prepare(*machine));
        EXPECT_FALSE(outcome.error) << entry.path() << ": " << outcome.error.value_or(BasicError{}).message;
        ++count;
    }
    EXPECT_GT(count, 0);
}

INSTANTIATE_TEST_SUITE_P(Both, Lm80cEngines, testing::Values(EngineKind::Native, EngineKind::Rom),
                         [](const auto& each) { return std::string(nameOf(each.param)); });

TEST(Lm80cNative, AJumpIntoTheFirmwareNamesTheAddressAndTheOtherEngine) {
    const Outcome outcome = runListing(*makeMachine("lm80c"), "10 SYS &H3456").outcome;
    EXPECT_EQ(outcome.end, Outcome::End::Error);
    EXPECT_THAT(outcome.error.value_or(BasicError{}).message,
                testing::AllOf(HasSubstr("&3456"), HasSubstr("line 10"), HasSubstr("--engine rom")));
}

}  // namespace polybasic::test
