#include "tests/machines/m5/m5_bench.hpp"
#include "tests/support/workspace.hpp"

namespace polybasic::test {

using testing::HasSubstr;

TEST(M5Media, ATapeFromEitherEngineLoadsInTheOther) {
    SKIP_WITHOUT_ROM("m5");
    const Workspace folder;
    const std::string writing =
        "10 open \"d\" for input as #1:input #1,a$:print a$;peek(&8f00)\n"
        "clear 256,&8eff:poke &8f00,77:save \"m\",&8f00,&8f00\n"
        "save \"p\"\nopen \"d\" for output as #1:print #1 \"kept\":close #1\n";
    for (const std::string extension : {"cas", "wav"}) {
        for (const auto& [writer, reader] : {std::pair("native", "rom"), std::pair("rom", "native")}) {
            const std::string tape = fmt::format("--tape {}.{}", writer, extension);
            EXPECT_EQ(folder.polybasic(fmt::format("repl -m m5 --engine {} {}", writer, tape), writing).status, 0);
            const auto read = folder.polybasic(fmt::format("repl -m m5 --time-limit 60 --engine {} {}", reader, tape),
                                               "clear 256,&8eff:old \"m\"\nrun \"p\"\n");
            EXPECT_THAT(read.output, HasSubstr("kept 77")) << tape;
        }
        EXPECT_TRUE(folder.read("native." + extension) == folder.read("rom." + extension));
    }
}

TEST(M5Media, AListingConvertsToATapeThatRuns) {
    const Workspace folder;
    folder.write("a.bas", "10 p.\"hi\";2%\n");
    EXPECT_EQ(folder.polybasic("convert a.bas a.cas -m m5").status, 0);
    EXPECT_EQ(folder.polybasic("run a.cas").output, "hi 2 \n");
    EXPECT_EQ(folder.polybasic("convert a.cas b.bas -m m5").status, 0);
    EXPECT_EQ(folder.read("b.bas"), "10 print \"hi\";2%\n");
}

TEST(M5Media, GcopyMakesAnImage) {
    const Workspace folder;
    folder.write("a.bas", "10 gcopy 1\n");
    EXPECT_EQ(folder.polybasic("run -m m5 a.bas --printer page.png").status, 0);
    const std::string file = folder.read("page.png");
    ASSERT_GT(file.size(), 24);
    EXPECT_EQ(word(low8(file[22]), low8(file[23])), 8 + 512 + 1);
}

TEST(M5Media, TheMonitorStartsAnyCartridge) {
    SKIP_WITHOUT_ROM("m5");
    // A header with the start and set-up addresses; then LD A,'K', CALL 1088 and a loop.
    MachineOptions options{.engine = EngineKind::Rom};
    options.cartridge = Bytes{0x00, 0x05, 0x20, 0x2E, 0x00, 0x3E, 'K', 0xCD, 0x88, 0x10, 0x18, 0xFE};
    Machine machine(Profile::open("m5"), options);
    EXPECT_EQ(converse(machine, {}, 3).output, "K");
    EXPECT_THAT(shownRows(machine), testing::ElementsAre("K"));
}

}  // namespace polybasic::test
