#include <gmock/gmock.h>

#include "machines/firmware/sha1.hpp"
#include "tests/support/machines.hpp"
#include "tests/support/workspace.hpp"

namespace polybasic::test {

TEST(RomsCommand, AMissingRomIsNamedWithTheWayToAddIt) {
    const Workspace::Exit exit = Workspace().shell("POLYBASIC_ROMS= polybasic repl -m lm80c --engine rom");
    EXPECT_EQ(exit.status, 2);
    EXPECT_THAT(exit.errors, testing::AllOf(testing::HasSubstr("LM80C-64K-firmware-r1.19.bin"),
                                            testing::HasSubstr("polybasic roms add")));
}

TEST(RomsCommand, AddsARomByItsContentFromAFileAFolderOrAZip) {
    // LD A,'!'; HALT
    const std::string rom = "\x3E!\x76";
    const std::string profile =
        fmt::format(R"({{"id": "mine", "name": "Mine", "clock": 1000000, "devices": {{"cpu": {{"type": "z80"}}}},
        "memories": {{"rom": {{"size": 1024, "rom": true}}}}, "memory_map": [{{"at": 0, "size": 1024, "memory": "rom"}}],
        "firmware": {{"engine": "plain", "hooks": {{"print": 2}}, "sets": [{{"name": "1", "images": [{{"name": "mine.rom", "sha1": "{}", "memory": "rom"}}]}}]}}}})",
                    sha1(asBytes(rom)));
    for (const std::string place : {"deep/er/any name", "deep", "all.zip"}) {
        const Workspace folder;
        folder.write("mine.json", profile);
        folder.write("rom", rom);
        folder.shell("mkdir -p deep/er && mv rom 'deep/er/any name' && (cd deep/er && zip -q ../../all.zip ../er/*)");
        EXPECT_THAT(folder.polybasic("roms list -m mine.json").output, testing::HasSubstr("missing"));
        EXPECT_THAT(folder.polybasic("roms add -m mine.json '" + place + "'").output,
                    testing::StartsWith("added mine.rom"));
        EXPECT_THAT(folder.polybasic("roms list -m mine.json").output, testing::HasSubstr("found"));
        EXPECT_EQ(folder.polybasic("repl -m mine.json --time-limit 0.1").output, "!");
        EXPECT_EQ(folder.polybasic("roms add mine.json").status, 2);
    }
}

TEST(MachinesCommand, ListsEveryShippedMachine) {
    const std::string output = Workspace().polybasic("machines").output;
    for (const std::string& id : Profile::shippedIds()) EXPECT_THAT(output, testing::HasSubstr("\n" + id + " "));
}

}  // namespace polybasic::test
