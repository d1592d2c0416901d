#include <gmock/gmock.h>

#include "tests/support/workspace.hpp"

namespace polybasic::test {

TEST(CrtcOption, ChoosesTheChipAndAStateKeepsIt) {
    const Workspace workspace;
    // Only type 0 gives R12 back, and only type 1 has anything at 31.
    const std::string probe = "OUT &BC00,12:a=INP(&BF00):OUT &BC00,31:PRINT a;INP(&BF00)\n";
    for (const auto& [type, values] : {std::pair("0", " 48  0 "), {"1", " 0  255 "}, {"2", " 0  0 "}}) {
        const std::string options = std::string("repl -m cpc6128 --save-state s.state --crtc ") + type;
        EXPECT_THAT(workspace.polybasic(options, probe).output, testing::HasSubstr(values));
        EXPECT_THAT(workspace.polybasic("repl --load-state s.state", probe).output, testing::HasSubstr(values));
    }
    EXPECT_THAT(workspace.polybasic("repl -m cpc464 --crtc 3").errors, testing::HasSubstr("0, 1 or 2"));
    EXPECT_THAT(workspace.polybasic("repl -m m5 --crtc 1").errors, testing::HasSubstr("has no CRTC"));
}

TEST(KnownCartridge, IsAddedAndInsertedByItsTitle) {
    const Workspace workspace;
    workspace.write("board.json", R"({"id": "board", "name": "Board", "clock": 1000000,
        "memories": {"slot": {"size": 1024, "rom": true}}, "devices": {"cpu": {"type": "z80"}},
        "memory_map": [{"at": 0, "size": 1024, "memory": "slot"}], "cartridge": "slot",
        "known_cartridges": {"Abc": {"name": "abc.rom", "sha1": "a9993e364706816aba3e25717850c26c9cd0d89d"}},
        "firmware": {"engine": "plain", "sets": [{"name": "none", "images": []}]}})");
    const std::string run = "run -m board.json --cartridge ABC --time-limit 0.01 --dump-ram ram.bin";
    EXPECT_THAT(workspace.polybasic(run).errors, testing::HasSubstr("roms add"));
    workspace.write("any.bin", "abc");
    EXPECT_EQ(workspace.polybasic("roms add -m board.json any.bin").status, 0);
    workspace.polybasic(run);
    EXPECT_THAT(workspace.read("ram.bin"), testing::StartsWith("abc"));
}

}  // namespace polybasic::test
