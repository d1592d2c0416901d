#include <fmt/core.h>
#include <gmock/gmock.h>

#include "core/base/text.hpp"
#include "tests/support/workspace.hpp"

namespace polybasic::test {
namespace {

struct ImageKind {
    std::string machine;
    std::string image;
    std::string first;
    std::string second;
};

void PrintTo(const ImageKind& kind, std::ostream* stream) { *stream << kind.image; }

class DiskCommand : public testing::TestWithParam<ImageKind>, protected Workspace {
protected:
    /// Puts a program that prints this number on the image.
    void putProgram(const std::string& name, int number) {
        write("p.bas", fmt::format("10 PRINT {}\n", number));
        const Exit exit = shell(fmt::format("polybasic convert p.bas p.tok -m {} && polybasic disk put {} p.tok {}",
                                            GetParam().machine, GetParam().image, name));
        ASSERT_EQ(exit.status, 0) << exit.errors;
    }
};

}  // namespace

TEST_P(DiskCommand, AProgramGoesInRunsAndComesOut) {
    const auto& [machine, image, first, second] = GetParam();
    ASSERT_EQ(polybasic(fmt::format("disk new {} -m {}", image, machine)).status, 0);
    EXPECT_EQ(polybasic(fmt::format("disk new {} -m {}", image, machine)).status, 2);
    EXPECT_EQ(polybasic("disk list " + image).output, "");

    putProgram(first, 4711);
    EXPECT_THAT(polybasic("disk list " + image).output, testing::StartsWith(first));
    EXPECT_EQ(trimmed(polybasic("run " + image).output), "4711")
        << "the image chooses its machine and its only program";

    putProgram(second, 815);
    const Exit unsure = polybasic("run " + image);
    EXPECT_EQ(unsure.status, 2);
    EXPECT_THAT(unsure.errors, testing::AllOf(testing::HasSubstr("--program"), testing::HasSubstr(second)));
    EXPECT_EQ(trimmed(polybasic(fmt::format("run {} --program {}", image, second)).output), "815");

    EXPECT_EQ(polybasic(fmt::format("disk put {} p.tok {}", image, first)).status, 2) << "it would replace a file";
    EXPECT_EQ(
        shell(fmt::format("polybasic disk get {} {} back.tok && polybasic convert back.tok back.bas", image, first))
            .status,
        0);
    EXPECT_EQ(upperCased(read("back.bas")), "10 PRINT 4711\n");
    EXPECT_EQ(polybasic(fmt::format("disk remove {} {}", image, first)).status, 0);
    EXPECT_EQ(polybasic(fmt::format("disk get {} {} gone", image, first)).status, 2);
    EXPECT_THAT(polybasic("disk list " + image).output, testing::StartsWith(second));
}

TEST_P(DiskCommand, AListingGoesInRunsAndComesOut) {
    const auto& [machine, image, first, second] = GetParam();
    write("p.bas", "10 PRINT 4711\n");
    const Exit put =
        shell(fmt::format("polybasic disk new {0} -m {1} && polybasic disk put {0} p.bas {2}", image, machine, first));
    ASSERT_EQ(put.status, 0) << put.errors;
    EXPECT_EQ(put.errors.find("CR LF") != std::string::npos, machine.starts_with("cpc")) << put.errors;
    EXPECT_EQ(trimmed(polybasic("run " + image).output), "4711");
    EXPECT_EQ(polybasic(fmt::format("disk get {} {} back.bas", image, first)).status, 0);
    EXPECT_EQ(upperCased(read("back.bas")), read("p.bas"));
}

INSTANTIATE_TEST_SUITE_P(Formats, DiskCommand,
                         testing::Values(ImageKind{"lm80c", "card.img", "ONE", "TWO"},
                                         ImageKind{"cpc6128", "disc.dsk", "ONE.BAS", "TWO.BAS"},
                                         ImageKind{"cpc464", "tape.cdt", "ONE", "TWO"},
                                         ImageKind{"m5", "tape.cas", "ONE", "TWO"},
                                         ImageKind{"tinybasrv", "chip.bin", "3", "7"},
                                         ImageKind{"tinybasrv", "chip.hex", "3", "7"}));

TEST(DiskFiles, TheNameOfANewImageChoosesItsFormat) {
    const Workspace folder;
    for (const auto& [arguments, start] : {std::pair{"a.dsk", "CPC"},
                                           {"b.CDT", "ZXTape!"},
                                           {"c.cas", "SORDM5"},
                                           {"d.wav -m m5", "RIFF"},
                                           {"e.cas -m cpc6128", "ZXTape!"},
                                           {"f.img -m cpc6128", "CPC"}}) {
        ASSERT_EQ(folder.polybasic(std::string("disk new ") + arguments).status, 0) << arguments;
        EXPECT_THAT(folder.read(split(arguments, ' ').front()).substr(0, 16), testing::HasSubstr(start)) << arguments;
    }
    for (const std::string name : {"g.wav", "h.img", "i"})
        EXPECT_THAT(folder.polybasic("disk new " + name).errors, testing::HasSubstr("-m ID"));
}

TEST(DiskFiles, AnEepromTakesAListingUnderAnyNameAsRunReadsIt) {
    const Workspace folder;
    folder.write("p.txt",
                 "\xEF\xBB\xBF"
                 "10 PRINT “HI”\r20 END\r");
    EXPECT_EQ(folder.shell("polybasic disk new e -m tinybasrv && polybasic disk put e p.txt && polybasic run e").output,
              "HI");
    folder.write("letter.txt", "Dear reader\n");
    EXPECT_THAT(folder.polybasic("disk put e letter.txt").errors,
                testing::HasSubstr("letter.txt:1: this line has no line number"));
    folder.write("code", std::string_view("\1\0\2", 3));
    EXPECT_THAT(folder.polybasic("disk put e code").errors, testing::HasSubstr("not a Tiny BASIC program"));
}

TEST(DiskFiles, GetWarnsWhenAListingLeavesMachineCodeOut) {
    const Workspace folder;
    folder.write("p.bas", "10 PRINT 1\n");
    folder.shell("polybasic convert p.bas p.prg -m lm80c && polybasic disk new card -m lm80c --format 1M");
    folder.write("code.prg", folder.read("p.prg") + "\x3E\x2A\xD3\x01\xC9");
    ASSERT_EQ(folder.shell("polybasic disk put card p.prg && polybasic disk put card code.prg").status, 0);

    EXPECT_EQ(folder.polybasic("disk get card P plain.bas").errors, "");
    const Workspace::Exit listed = folder.polybasic("disk get card CODE code.bas");
    EXPECT_EQ(listed.status, 0);
    EXPECT_THAT(listed.errors, testing::HasSubstr("code.bas does not give all of it back"));
    EXPECT_EQ(folder.read("code.bas"), "10 PRINT 1\n");
    EXPECT_EQ(folder.polybasic("disk get card CODE whole.prg").errors, "");
    EXPECT_EQ(folder.read("whole.prg"), folder.read("code.prg"));
}

TEST(AttachedDisk, KeepsChangesAndTakesLittleRoom) {
    const Workspace folder;
    EXPECT_EQ(folder.polybasic("repl -m lm80c --disk card", "10 PRINT 5\nSAVE \"P\"\n").errors, "");
    EXPECT_EQ(folder.polybasic("run card").output, " 5 \n");
    EXPECT_LT(std::stoi(folder.shell("du -k card").output), 1024);
    EXPECT_THAT(folder.polybasic("repl -m lm80c", "SAVE \"P\"\n").errors,
                testing::HasSubstr("warning: the disk in memory was written to"));
}

TEST(AttachedDisk, IsWriteProtectedIfItsFileIsReadOnly) {
    const Workspace folder;
    folder.shell("polybasic disk new card -m lm80c --format 1M && chmod 444 card && cp card before");
    EXPECT_THAT(folder.polybasic("repl -m lm80c --disk card", "SAVE \"P\"\n").output,
                testing::HasSubstr("?Disk Geometry Error"));
    EXPECT_EQ(folder.polybasic("disk put card before X").status, 2);
    EXPECT_EQ(folder.shell("cmp card before").status, 0);
}

TEST(AttachedDisk, AFileThatIsNoImageIsRefusedAndLeftAlone) {
    const Workspace folder;
    folder.write("letter.txt", "Dear reader, this is not a disk.\n");
    for (const std::string options : {"-m lm80c --disk", "-m cpc6128 --disk", "-m cpc464 --tape", "-m m5 --tape",
                                      "-m m5 --disk", "-m tinybasrv --disk"}) {
        const Workspace::Exit exit = folder.polybasic("repl " + options + " letter.txt", "SAVE \"P\"\n");
        EXPECT_EQ(exit.status, 2) << options;
        EXPECT_THAT(exit.errors, testing::HasSubstr("letter.txt"));
    }
    EXPECT_EQ(folder.read("letter.txt"), "Dear reader, this is not a disk.\n");
}

}  // namespace polybasic::test
