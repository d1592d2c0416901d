#include <gmock/gmock.h>

#include <random>

#include "core/media/cpc_tape_image.hpp"
#include "core/media/cpc_volumes.hpp"
#include "core/media/sord_tape.hpp"
#include "core/media/wav_reader.hpp"
#include "tests/support/machines.hpp"
#include "tests/support/workspace.hpp"

namespace polybasic::test {

using namespace std::string_literals;
using testing::HasSubstr;

TEST(PackedFiles, OpenWhereverAFileIsTakenAndAreNeverChanged) {
    const Workspace folder;
    folder.write("game.bas", "10 PRINT 5\r\n");
    folder.shell(
        "mkdir __MACOSX; polybasic disk new a.dsk; polybasic disk put a.dsk game.bas; cp a.dsk __MACOSX/._a.dsk;"
        "echo 1 RUN it >README.TXT; zip -qr g.zip README.TXT __MACOSX a.dsk; zip -q l.zip README.TXT game.bas;"
        "gzip -k a.dsk game.bas");
    for (const std::string file : {"g.zip", "a.dsk.gz", "-m lm80c l.zip", "-m m5 game.bas.gz", "- <g.zip"})
        EXPECT_THAT(folder.shell("(polybasic run " + file + ")").output, HasSubstr("5")) << file;
    EXPECT_THAT(folder.polybasic("disk list g.zip").output, HasSubstr("GAME.BAS"));
    EXPECT_EQ(folder.polybasic("check l.zip -m m5").status, 0);

    const std::string before = folder.read("g.zip");
    EXPECT_THAT(folder.polybasic("repl -m cpc6128 --disk g.zip", "SAVE\"A\"\nC\n").output,
                HasSubstr("write protected"));
    EXPECT_THAT(folder.polybasic("disk remove g.zip GAME.BAS").errors, HasSubstr("read-only"));
    EXPECT_EQ(folder.polybasic("disk get g.zip:a.dsk GAME.BAS g.zip").status, 2);
    EXPECT_EQ(folder.read("g.zip"), before);
}

TEST(PackedFiles, SeveralImagesAreNamedAndOneCanBeChosen) {
    const Workspace folder;
    folder.shell(
        "for n in 1 2; do printf \"10 PRINT $n\\r\\n\" >p.bas; polybasic disk new $n.dsk; polybasic disk put $n.dsk "
        "p.bas; done;"
        "zip -q g.zip 1.dsk 2.dsk");
    EXPECT_THAT(folder.polybasic("run g.zip").errors, HasSubstr("1.dsk, 2.dsk; choose one as in 'g.zip:1.dsk'"));
    EXPECT_EQ(folder.polybasic("run g.zip:2.DSK").output, " 2 \n");
}

TEST(PackedFiles, WhatUnpacksToTooMuchOrIsDamagedIsRefused) {
    const Workspace folder;
    folder.shell(
        "head -c 16M /dev/zero | gzip >part; for n in $(seq 17); do cat part; done >bomb.gz; head -c 999 part >cut.gz");
    EXPECT_THAT(folder.polybasic("run bomb.gz").errors, HasSubstr("the limit is 268435456 bytes unpacked"));
    EXPECT_THAT(folder.polybasic("run cut.gz").errors, HasSubstr("damaged or cut short"));
    EXPECT_THAT(folder.polybasic("run -", "\x89PNG\0\0\1"s).errors, HasSubstr("is not recognised"));
}

TEST(CpcTapes, AreWrittenAndReadInEveryFormOnBothEngines) {
    for (const std::string engine : {"native", "rom"}) {
        if (engine == "rom") {
            SKIP_WITHOUT_ROM("cpc464");
        }
        for (const auto& [name, start] : {std::pair{"t.tap", "A\0,"s}, {"t.wav", "RIFF"s}}) {
            const Workspace folder;
            folder.polybasic(fmt::format("repl -m cpc464 --engine {} --tape {}", engine, name),
                             "10 PRINT 6*7\nSAVE\"!A\"\n");
            EXPECT_THAT(folder.read(name), testing::StartsWith(start));
            EXPECT_THAT(
                folder.polybasic(fmt::format("run -m cpc464 {} --engine {} --time-limit 60", name, engine)).output,
                HasSubstr("42"))
                << name << engine;
            EXPECT_THAT(folder.polybasic("run "s + name).output, HasSubstr("42")) << name << engine;
        }
    }
}

TEST(CpcTapes, AGameStartsFromItsLoaderWhateverThatIsCalled) {
    const CpcTapeVolume format;
    for (const std::string& name : {"GAME"s, "GAME  "s, "GAME\0OLD"s, "\fGAME"s, ""s}) {
        Image image = format.blank("", "cdt");
        format.put(image, name, asBytes("10 LOAD\"!PART\":PRINT PEEK(&C000)\r\n"));
        format.putCode(image, "PART", {Bytes{42}, 0xC000});
        const Workspace folder;
        folder.write("game.cdt", std::string(asText(image.toBytes(CdtTape::maximumFileSize))));
        EXPECT_EQ(folder.polybasic("run game.cdt -m cpc464").output, " 42 \n") << name;
        if (hasRom("cpc464")) {
            EXPECT_EQ(folder.polybasic("run game.cdt -m cpc464 --engine rom --time-limit 60").output, " 42 \n") << name;
        }
    }
}

TEST(CpcTapes, The464KeepsItsBuffersAfterLoadingABinaryFile) {
    const Workspace folder;
    folder.write("b", "X");
    folder.write("p.bas", "10 MEMORY 19999:LOAD\"!B\":PRINT HIMEM;:CLOSEIN:PRINT HIMEM\n");
    folder.shell("polybasic disk new t.cdt; polybasic disk put t.cdt b --load 19000");
    EXPECT_EQ(folder.polybasic("run p.bas -m cpc464 --tape t.cdt").output, " 15903  19999 \n");
    SKIP_WITHOUT_ROM("cpc464");
    EXPECT_EQ(folder.polybasic("run p.bas -m cpc464 --tape t.cdt --engine rom").output, " 15903  19999 \n");
}

TEST(CpcTapes, AreReadFromAPoorRecording) {
    const CpcTapeVolume format;
    const Bytes contents(3000, 'X');
    Image image = format.blank("", "wav");
    format.put(image, "A", contents);
    Recording recording = readWav(image.toBytes(largestWav));
    // Upside down, quiet, dull, off centre, hissing and 5% fast.
    recording.samplesPerSecond += recording.samplesPerSecond / 20;
    std::mt19937 random(1);
    int level = 0;
    for (i16& sample : recording.samples) {
        level += (-sample / 5 - level) / 3;
        sample = static_cast<i16>(level + 3000 + static_cast<int>(random() % 600));
    }
    EXPECT_EQ(format.get(Image(wavFileOf(recording)), "A"), contents);
}

TEST(ForeignPrograms, ACpcProgramNeedsNoHeader) {
    const Workspace folder;
    folder.polybasic("convert - p -m cpc6128", "10 PRINT 5\n20 END\n");
    const Workspace::Exit exit = folder.polybasic("run -", folder.read("p").substr(128));
    EXPECT_EQ(exit.output, " 5 \n");
    EXPECT_THAT(exit.errors, HasSubstr("without its AMSDOS header"));
}

TEST(ForeignPrograms, AnOlderLm80cProgramIsReadByItsOwnKeywords) {
    // PRINT LEN("AB")+1 as four revisions stored it, of which three are linked for the same address.
    for (const auto& [file, revision] : {std::pair{"\x50\x82\x0A\0\xAC\xDF(\"AB\")\xBA"
                                                   "1\0\0\0"s,
                                                   "R3.13"},
                                         {"\x50\x82\x0A\0\xAD\xE0(\"AB\")\xBB"
                                          "1\0\0\0"s,
                                          "R3.14"},
                                         {"\x50\x82\x0A\0\xAB\xDD(\"AB\")\xB9"
                                          "1\0\0\0"s,
                                          "R3.9"},
                                         {"\x9B\x53\x0A\0\xAF\xE2(\"AB\")\xBD"
                                          "1\0\0\0"s,
                                          "R1.05"}}) {
        const Workspace::Exit exit = Workspace().polybasic("run -", file);
        EXPECT_EQ(exit.output, " 3 \n") << revision;
        EXPECT_THAT(exit.errors, HasSubstr(revision));
    }
}

TEST(M5Tapes, OfPaddedBlocksAreReadAndKeepTheirForm) {
    const Workspace folder;
    folder.polybasic("convert - a.cas -m m5", "10 PRINT 42\n");
    folder.write("a.m5", asText(writePaddedSordTape(readSordCas(asBytes(folder.read("a.cas"))))));
    EXPECT_THAT(folder.polybasic("run a.m5").output, HasSubstr("42"));
    folder.polybasic("repl -m m5 --tape a.m5", "10 END\nSAVE\"B\"\n");
    EXPECT_EQ(folder.read("a.m5").size(), 4 * 512);

    folder.write("i.m5", asText(writePaddedSordTape(SordFile{{0x20, "GAME", 0x7383, 1}, {0}}.blocks())));
    EXPECT_THAT(folder.polybasic("run i.m5").errors, HasSubstr("a program for BASIC-I"));
}

TEST(DiskFiles, MachineCodeGoesOntoEveryMediumThatCanHoldIt) {
    const Workspace folder;
    folder.write("m.bin", "\xC9\x2A");
    for (const auto& [id, option, name, load] : {std::tuple{"lm80c", "disk", "c.img", "LOAD \"M\",1"},
                                                 {"cpc6128", "disk", "d.dsk", "MEMORY &7FFF:LOAD\"M\""},
                                                 {"cpc464", "tape", "t.cdt", "MEMORY &7FFF:LOAD\"!M\""},
                                                 {"m5", "tape", "t.cas", "OLD \"M\""}}) {
        folder.shell(
            fmt::format("polybasic disk new {0} -m {1}; polybasic disk put {0} m.bin M --load '&8800'", name, id));
        EXPECT_THAT(folder
                        .polybasic(fmt::format("repl -m {} --{} {} --time-limit 60", id, option, name),
                                   load + "\nPRINT PEEK(-30719)\n"s)
                        .output,
                    HasSubstr(" 42"))
            << id;
    }
    // LD A,'!'; JP TXT OUTPUT
    folder.write("go.bin", "\x3E!\xCD\x5A\xBB\x18\xFE");
    folder.polybasic("disk put d.dsk go.bin --load 0x4000 --start 16384");
    EXPECT_EQ(folder.polybasic("run d.dsk --program GO --time-limit 20").output, "!");
    EXPECT_THAT(folder.polybasic("disk put d.dsk go.bin X --load 0xFFFF").errors,
                HasSubstr("there is room for 1 to 1"));
}

TEST(DiskFiles, AProgramIsChosenAsRunWould) {
    const Workspace folder;
    folder.polybasic("disk new a.dsk");
    for (const std::string ending : {".AAA", ".BIN", ".BAS", ""}) {
        folder.polybasic("disk put a.dsk - GAME" + ending + (ending.empty() ? "X" : ""),
                         "10 PRINT\"" + ending + "\"\r\n");
        EXPECT_EQ(folder.polybasic("run a.dsk --program game").output, (ending.empty() ? ".BAS" : ending) + "\n");
    }
}

TEST(RomsCommand, SaysWhatItSkipped) {
    EXPECT_THAT(Workspace().shell("mkdir d; echo x >d/notes; polybasic roms add d").errors,
                HasSubstr("skipped d/notes"));
}

TEST(DiskFiles, StandardInputIsAListingOrDataByItsContent) {
    const Workspace folder;
    folder.polybasic("disk new card -m lm80c --format 1M");
    folder.polybasic("disk put card - ONE", "10 PRINT 1\n");
    folder.polybasic("disk put card - TWO", "10\n20,30\n");
    EXPECT_THAT(folder.polybasic("disk list card").output, testing::ContainsRegex("ONE +BAS.*TWO +SEQ"));
}

}  // namespace polybasic::test
