// A port does what the original does: it prints, draws, plays and reads keys alike.

#include <gmock/gmock.h>

#include <algorithm>
#include <map>

#include "core/base/text.hpp"
#include "machines/compare/comparison.hpp"
#include "machines/port/port.hpp"
#include "tests/support/machines.hpp"
#include "tests/support/sound.hpp"
#include "tests/support/workspace.hpp"

namespace polybasic::test {
namespace {

const std::vector<std::string> targets{"cpc6128", "lm80c", "m5"};

Port portOf(std::string_view listing, const std::string& from, const std::string& to) {
    return portListing(asBytes(listing), Profile::open(from), Profile::open(to));
}

/// Without blanks and line ends. Nothing unless the program finishes.
std::optional<std::string> printedBy(std::string_view listing, const std::string& machine) {
    try {
        Result result = runListing(*makeMachine(machine), listing);
        std::erase_if(result.output, [](char code) { return code == ' ' || code == '\n'; });
        return result.outcome.end == Outcome::End::Finished ? std::optional(result.output) : std::nullopt;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

struct RedPixels {
    unsigned topLeft = 0;
    unsigned elsewhere = 0;
};

RedPixels redPixelsOf(std::string_view listing, const std::string& machineId) {
    const auto machine = makeMachine(machineId);
    runListing(*machine, listing, {}, 120);
    const Picture picture = machine->video()->still();
    RedPixels red;
    for (int y = 0; y < picture.height; ++y) {
        for (int x = 0; x < picture.width; ++x) {
            const u32 pixel = picture.pixels[y * picture.width + x];
            if ((pixel >> 16 & 0xFF) > 200 && (pixel >> 8 & 0xFF) < 128 && (pixel & 0xFF) < 128)
                ++(x < picture.width / 2 && y < picture.height / 2 ? red.topLeft : red.elsewhere);
        }
    }
    return red;
}

/// Calls `expect` with each target and the port for it.
template <class Expect>
void forEachPort(std::string_view listing, const std::string& from, Expect expect) {
    for (const std::string& to : targets) {
        const Port port = portOf(listing, from, to);
        SCOPED_TRACE(fmt::format("{} to {}\n{}\n{}", from, to, listing, port.listing));
        EXPECT_TRUE(port.isComplete());
        expect(to, port.listing);
    }
}

}  // namespace

TEST(PortedMeaning, HoldsForEachRowOfTheDialectsPage) {
    // The digits of a real and the random numbers stay the target's; errors are not trapped in a port.
    const std::vector<std::string_view> leftOut{"LOG", "The first random number", "Division by zero",
                                                "Trapping errors"};
    const std::string probes = readText(sourcePath("tests/docs/probes.txt"));
    int ported = 0;
    for (std::string_view probe : split(std::string_view(probes).substr(probes.find("\nOperators")), '\n')) {
        const std::size_t bar = probe.find(" | ");
        if (bar == std::string_view::npos) continue;
        const std::size_t start = probe.find_first_not_of(" *");
        if (std::ranges::count(leftOut, probe.substr(start, bar - start)) > 0) continue;
        std::string program(probe.substr(bar + 3));
        for (std::size_t at = 0; (at = program.find(" / ")) != std::string::npos;) program.replace(at, 3, "\n");
        const std::string listing = listingOfStatements({program});
        for (const std::string& from : targets) {
            const std::optional<std::string> printed = printedBy(listing, from);
            if (!printed) continue;
            ++ported;
            forEachPort(listing, from, [&](auto to, auto port) { EXPECT_EQ(printedBy(port, to), printed); });
        }
    }
    EXPECT_GE(ported, 60);
}

TEST(PortedMeaning, KeepsTheBaseOfALogarithmAndOfANumber) {
    forEachPort("10 PRINT INT(LOG(1000)+.5);INT(LN(1000)+.5);&B1", "m5",
                [](auto to, auto port) { EXPECT_EQ(printedBy(port, to), "37177"); });
    forEachPort("10 PRINT INT(LOG(1000)+.5);&B101;&HB1", "lm80c",
                [](auto to, auto port) { EXPECT_EQ(printedBy(port, to), "75177"); });
}

TEST(PortedMeaning, RepeatsTheLastRandomNumber) {
    forEachPort("10 A=RND(1):PRINT A=RND(0);A>=0 AND A<1", "lm80c",
                [](auto to, auto port) { EXPECT_EQ(printedBy(port, to), "-1-1"); });
}

TEST(PortedMeaning, MakesRoomForConstantsThatAHelperStores) {
    forEachPort(
        "10 PRINT UPPER$(\"abcdefghijklmnopqrstuvwxyz\"):IF 0 THEN PLOT 1,1\n20 PRINT "
        "\"0123456789012345678901234567890\"",
        "cpc6128", [](auto to, auto port) {
            EXPECT_EQ(printedBy(port, to), "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789012345678901234567890");
        });
}

TEST(PortedMeaning, LeavesRoomForManyHelpers) {
    const std::string listing =
        R"(10 DIM n$(3):DEF FNpad$(s$,n)=RIGHT$(SPACE$(n)+s$,n):a$="hello":FOR i=1 TO 3:a$=a$+"!":n$(i)=a$:NEXT
20 MID$(a$,1,1)="J":PRINT FNpad$(UPPER$(a$),9);LOWER$("AB");DEC$(3.14159,"##.##");BIN$(5,8);HEX$(255);USING "###";7
30 PRINT FNpad$(n$(1),9);FNpad$(n$(2),9);FNpad$(n$(3),9))";
    forEachPort(listing, "cpc6128", [](auto to, auto port) {
        EXPECT_EQ(printedBy(port, to), "JELLO!!!ab3.1400000101FF7hello!hello!!hello!!!");
    });
}

TEST(PortedMeaning, PutsTextInItsPlace) {
    const std::map<std::string, std::string> programs{{"cpc6128", "10 MODE 1:LOCATE 8,6:PRINT \"HERE\""},
                                                      {"lm80c", "10 SCREEN 0:LOCATE 7,5:PRINT \"HERE\""},
                                                      {"m5", "10 CONSOLE ,,,,3:CLS:PRINT CURSOR(7,5);\"HERE\""}};
    for (const auto& [from, listing] : programs) {
        forEachPort(listing, from, [](auto to, auto port) {
            const auto machine = makeMachine(to);
            runListing(*machine, port);
            EXPECT_EQ(shownRows(*machine).at(5), "       HERE");
        });
    }
}

TEST(PortedMeaning, StartsANewRowForATabToTheLeft) {
    for (const auto& [from, wanted] :
         {std::pair{"cpc6128", "AB C\n  D\n"}, {"m5", "AB  C\nD\n"}, {"lm80c", "AB  CD\n"}}) {
        forEachPort(R"(10 PRINT "AB";TAB(4);"C";TAB(3);"D")", from, [wanted = wanted](auto to, auto port) {
            EXPECT_EQ(runListing(*makeMachine(to), port).output, wanted);
        });
    }
}

TEST(PortedMeaning, FillsARedShapeAtTheTopLeft) {
    const std::map<std::string, std::string> programs{
        {"cpc6128",
         "10 MODE 1:INK 0,0:BORDER 0:INK 2,6:MOVE 60,240:DRAW 260,240,2:DRAW 160,380:DRAW 60,240\n"
         "20 MOVE 160,300:FILL 2\n30 GOTO 30"},
        {"lm80c", "10 SCREEN 2:COLOR 15,1,1:CIRCLE 60,50,30,8:PAINT 60,50,8\n20 GOTO 20"},
        {"m5", "10 PRINT CHR$(18):GINIT:FCOL 8:GMOVE 20,80:DRAW 100,80;60,10;20,80:PAINT 60,50\n20 GOTO 20"}};
    for (const auto& [from, listing] : programs) {
        forEachPort(listing, from, [](auto to, auto port) {
            const RedPixels red = redPixelsOf(port, to);
            EXPECT_GT(red.topLeft, 1000U);
            EXPECT_EQ(red.elsewhere, 0U);
        });
    }
}

TEST(PortedMeaning, ShowsASpriteWhereTheTargetHasThem) {
    const std::map<std::string, std::string> programs{
        {"lm80c",
         "10 SCREEN 1,0,1:FOR I=0 TO 7:VPOKE 14344+I,255:NEXT\n"
         "20 VPOKE 6912,49:VPOKE 6913,60:VPOKE 6914,1:VPOKE 6915,8\n30 GOTO 30"},
        {"m5", "10 MAG 1:STCHR \"FFFFFFFFFFFFFFFF\" TO 1:SCOD 0,1:SCOL 0,8:LOC 0 TO 60,50\n20 GOTO 20"}};
    for (const auto& [from, listing] : programs) {
        const std::string to = from == "m5" ? "lm80c" : "m5";
        EXPECT_EQ(redPixelsOf(portOf(listing, from, to).listing, to).topLeft, 16U * 16) << from;
        EXPECT_THAT(portOf(listing, from, "cpc6128").findings.at(0).message, testing::HasSubstr("has no sprites"));
    }
}

TEST(PortedMeaning, ShowsTheProgramsOwnCharacters) {
    const std::map<std::string, std::string> programs{
        {"cpc6128", "10 MODE 1:INK 0,0:BORDER 0:INK 1,6:SYMBOL 250,240,240,240,240\n20 PRINT CHR$(250)\n30 GOTO 30"},
        {"lm80c", "10 SCREEN 1:COLOR 8,1,1:FOR I=0 TO 7:VPOKE 2000+I,-240*(I<4):NEXT\n20 PRINT CHR$(250)\n30 GOTO 30"}};
    for (const auto& [from, listing] : programs) {
        forEachPort(listing, from, [](auto to, auto port) {
            // A CPC's pixels are two wide in its picture.
            EXPECT_EQ(redPixelsOf(port, to).topLeft, to == "cpc6128" ? 32U : 16U);
        });
    }
}

TEST(PortedMeaning, PlaysTheSameNoteForAsLong) {
    const std::map<std::string, std::string> programs{{"cpc6128", "10 SOUND 1,142,100,15:WHILE SQ(1)>127:WEND"},
                                                      {"lm80c", "10 VOLUME 1,15:SOUND 1,3834,100:PAUSE 200"},
                                                      {"m5", "10 SG 0,254,15:SLEEP 50,1:SG 0,,0"}};
    for (const auto& [from, listing] : programs) {
        forEachPort(listing, from, [](auto to, auto port) {
            const Workspace workspace;
            workspace.write("p.bas", port);
            EXPECT_EQ(workspace.polybasic("run p.bas --wav p.wav -m " + to).status, 0);
            const Tone tone = toneIn(asBytes(workspace.read("p.wav")));
            EXPECT_NEAR(tone.hertz, 440, 5);
            EXPECT_NEAR(tone.seconds, 1, .2);
        });
    }
}

TEST(PortedMeaning, ReadsTheSameKeys) {
    const std::map<std::string, std::string> programs{
        {"cpc6128", "10 K$=INKEY$:IF K$=\"\" THEN 10\n20 IF ASC(K$)=242 THEN PRINT \"LEFT\":GOTO 10\n30 PRINT K$"},
        {"lm80c", "10 K=INKEY(0):IF K=0 OR K=13 THEN 10\n20 IF K=28 THEN PRINT \"LEFT\":GOTO 10\n30 PRINT CHR$(K)"},
        {"m5", "10 K$=INKEY$:IF K$=\"\" THEN GOTO 10\n20 IF ASCII(K$)=29 THEN PRINT \"LEFT\":GOTO 10\n30 PRINT K$"}};
    for (const auto& [from, listing] : programs) {
        forEachPort(listing, from, [](auto to, auto port) {
            const Workspace workspace;
            workspace.write("p.bas", port);
            workspace.write("keys", "wait 1\npress Left\nwait 1\ntype 7\n");
            EXPECT_EQ(workspace.polybasic("run p.bas --keys keys --time-limit 9 -m " + to).output, "LEFT\n7\n");
        });
    }
}

TEST(PortedMeaning, ShowsTheSameFrames) {
    forEachPort("10 PRINT CHR$(149);CHR$(157);CHR$(150)", "lm80c",
                [](auto to, auto port) { EXPECT_THAT(printedBy(port, to), testing::AnyOf("┌─┐", "+-+")); });
}

TEST(PortedMeaning, GivesAnM5sCharactersTheirShapes) {
    const auto portFor = [](std::string_view to) {
        return portOf("10 STCHR \"F0F0F0F00000000F\" TO 250,1:PRINT CHR$(250)", "m5", std::string(to)).listing;
    };
    const auto cpc = makeMachine("cpc6128");
    runListing(*cpc, portFor("cpc6128"));
    EXPECT_THAT(converse(*cpc, {"PRINT TEST(70,398);TEST(72,398);TEST(70,384);TEST(72,384)"}).output,
                testing::HasSubstr(" 1  0  0  1"));
    const auto lm80c = makeMachine("lm80c");
    runListing(*lm80c, portFor("lm80c"));
    EXPECT_THAT(converse(*lm80c, {"PRINT VPEEK(2000);VPEEK(2007)"}).output, testing::HasSubstr(" 240  15"));
}

TEST(PortedMeaning, WarnsOfWhatWillLookDifferent) {
    const auto warningsFor = [](std::string_view listing) {
        std::string messages;
        for (const Finding& finding : portOf(listing, "lm80c", "cpc6128").findings) messages += finding.message;
        return messages;
    };
    EXPECT_THAT(warningsFor("10 FOR I=149 TO 157:PRINT CHR$(I):NEXT"), testing::HasSubstr("changes its shape"));
    EXPECT_EQ(warningsFor("10 FOR I=1 TO 26:PRINT CHR$(64+I):NEXT"), "");
    EXPECT_THAT(warningsFor("10 SCREEN 2:GPRINT \"A\",1,1,8,4"), testing::HasSubstr("background"));
}

TEST(PortedMeaning, MakesAnArrayWhoseDimHasBeenCleared) {
    forEachPort("10 DIM D(10,4):CLEAR 500\n20 D(9,9)=7:PRINT D(9,9)", "lm80c",
                [](auto to, auto port) { EXPECT_EQ(printedBy(port, to), "7"); });
}

}  // namespace polybasic::test
