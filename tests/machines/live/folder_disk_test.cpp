#include <gmock/gmock.h>

#include <filesystem>

#include "machines/live/cartridges.hpp"
#include "machines/live/medium_programs.hpp"
#include "tests/machines/debug/debug_bench.hpp"
#include "tests/support/workspace.hpp"

namespace polybasic::test {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

class FolderAsDisk : public DebugBench {
protected:
    void attach() {
        machine().media().attach("disk", folder.path(""));
        live->restart();
        ASSERT_TRUE(reachesPrompt());
    }
    void enter(std::string_view lines) {
        machine().media().refresh();
        live->paste(lines);
        ASSERT_TRUE(reachesPrompt(60));
        machine().media().flush();
    }
    [[nodiscard]] bool isCpc() const { return machine().profile().id != "lm80c"; }

    Workspace folder;
};

TEST_P(FolderAsDisk, AFileThatIsEditedOutsideIsThereAtOnce) {
    folder.write("game.bas", "10 PRINT 111\n");
    attach();
    enter("LOAD \"GAME\"\nRUN\n");
    EXPECT_THAT(output(), HasSubstr("111"));
    folder.write("game.bas", "PRINT 22222\n");
    folder.write("new.bas", "10 PRINT 333\n");
    enter("LOAD \"GAME\"\nRUN\nLOAD \"NEW\"\nRUN\n");
    EXPECT_THAT(output(), ::testing::AllOf(HasSubstr("22222"), HasSubstr("333")));
    EXPECT_EQ(folder.read("game.bas"), "PRINT 22222\n");
}

TEST_P(FolderAsDisk, WhatTheMachineSavesIsAListingAndWhatItErasesIsKept) {
    folder.write("old.bas", "10   PRINT 1\n");
    attach();
    enter("10 PRINT 5\nSAVE \"MINE\"\n");
    EXPECT_EQ(folder.read("mine.bas"), "10 PRINT 5\n");
    enter(isCpc() ? "|ERA,\"OLD.BAS\"\n" : "ERASE \"OLD\"\nY\n");
    EXPECT_FALSE(std::filesystem::exists(folder.path("old.bas")));
    EXPECT_EQ(folder.read("old.bas.erased"), "10   PRINT 1\n");
}

TEST_P(FolderAsDisk, AFileThatBothSidesMadeIsKeptTwice) {
    folder.write("faulty.bas", "10 PRINT \"☃\"\n");
    attach();
    EXPECT_THAT(machine().media().takeNotices(), ElementsAre(HasSubstr("faulty.bas is not on the disk")));
    live->paste("10 PRINT 5\nSAVE \"BOTH\"\n");
    ASSERT_TRUE(reachesPrompt(60));
    folder.write("both.bas", "10 PRINT 6\n");
    machine().media().flush();
    EXPECT_EQ(folder.read("both.bas"), "10 PRINT 5\n");
    EXPECT_EQ(folder.read("both.bas.outside"), "10 PRINT 6\n");
}

TEST_P(FolderAsDisk, MachineCodeKeepsItsAddress) {
    attach();
    enter(isCpc() ? "POKE &9000,77\nSAVE \"CODE\",B,&9000,2\n" : "POKE &H9000,77\nSAVE \"CODE\",&H9000,&H9001\n");
    EXPECT_THAT(folder.read(isCpc() ? "code.bin" : "code.9000.bin"), HasSubstr("M"));
    attach();
    enter(isCpc() ? "POKE &9000,1:MEMORY &8FFF\nLOAD \"CODE\"\nPRINT PEEK(&9000)*2\n"
                  : "POKE &H9000,1\nLOAD \"CODE\",1\nPRINT PEEK(&H9000)*2\n");
    EXPECT_THAT(output(), HasSubstr("154"));
}

INSTANTIATE_TEST_SUITE_P(Disks, FolderAsDisk, onBothEngines({"lm80c", "cpc6128"}), nameOfPair);

TEST(FolderOnTheCommandLine, SavingOverAListingKeepsItsTextAsTheBackup) {
    const Workspace folder;
    folder.shell("mkdir disk");
    folder.write("disk/star-catcher.bas", "10 print 123\n");
    const auto result = folder.polybasic("repl -m cpc6128 --disk disk", "RUN\"star-cat\"\n20 END\nSAVE\"star-cat\"\n");
    EXPECT_THAT(result.output, HasSubstr("123"));
    EXPECT_EQ(folder.read("disk/star-catcher.bas"), "10 PRINT 123\n20 END\n");
    EXPECT_EQ(folder.read("disk/star-cat.bak"), "10 print 123\n");
}

TEST(MediumPrograms, TheLoaderComesFirstAndABootSectorIsOffered) {
    const Profile profile = Profile::open("cpc6128");
    const MediaSlot& slot = *std::ranges::find(profile.media, "disk", &MediaSlot::name);
    Image image = slot.format->blank("system", "dsk");
    const auto names = [&] {
        std::vector<std::string> all;
        for (const MediumProgram& program : programsOnMedium(image, slot, *profile.language, "/games/Zorro (1986).dsk"))
            all.push_back(program.name);
        return all;
    };
    for (const char* name : {"A.BAS", "ZORRO.BAS", "DISC.BAS"}) slot.format->put(image, name, asBytes("10 END\r\n"));
    EXPECT_THAT(names(), ElementsAre("DISC.BAS", "ZORRO.BAS", "A.BAS"));
    constexpr u64 firstSector = 0x200;
    image.write(firstSector, Bytes{0x18, 0xFE});
    EXPECT_EQ(names().back(), "|CPM");
}

TEST(Cartridges, AreKnownByAHeaderThatLeadsIntoThem) {
    EXPECT_EQ(machineForCartridge(Image(Bytes{0, 0x05, 0x20, 0, 0, 0x18, 0xFE})).value().id, "m5");
    EXPECT_FALSE(machineForCartridge(Image(Bytes{0, 0x05, 0x80, 0, 0, 0x18, 0xFE})));
}

}  // namespace
}  // namespace polybasic::test
