#include "core/video/tms9918.hpp"
#include "machines/debug/disassembly.hpp"
#include "machines/debug/memory_search.hpp"
#include "machines/debug/video_views.hpp"
#include "tests/machines/debug/debug_bench.hpp"
#include "tests/support/z80_bench.hpp"

namespace polybasic::test {
namespace {

using VideoViews = DebugBench;

MemorySpace spaceNamed(const Machine& machine, std::string_view name) {
    const std::vector<MemorySpace> spaces = machine.memorySpaces();
    return *std::ranges::find(spaces, name, &MemorySpace::name);
}

TEST_P(VideoViews, TheByteThatASpotNamesIsTheOneThatItShows) {
    const MemorySpace vram = spaceNamed(machine(), "vram");
    int checked = 0;
    for (const VideoView& view : videoViewsOf(machine())) {
        const Picture before = view.draw();
        ASSERT_EQ(std::ssize(before.pixels), before.width * before.height) << view.name;
        const VideoSpot spot = view.spotAt(before.width / 2, before.height / 2);
        if (!spot.address || view.name == "Sprites") continue;
        const u8 value = vram.read(*spot.address);
        vram.write(*spot.address, value ^ 0xE1);
        const Picture after = view.draw();
        vram.write(*spot.address, value);
        bool changed = false;
        for (int y = spot.y; y < spot.y + spot.height; ++y) {
            for (int x = spot.x; x < spot.x + spot.width; ++x)
                changed = changed || before.pixels[y * before.width + x] != after.pixels[y * before.width + x];
        }
        EXPECT_TRUE(changed) << view.name;
        ++checked;
    }
    EXPECT_GT(checked, 0);
}

INSTANTIATE_TEST_SUITE_P(Dialects, VideoViews, onBothEngines(oneMachinePerDialect()), nameOfPair);

TEST(Tms9918Views, TheNameTableMatchesTheChipsPictureInEveryMode) {
    for (const char* screen : {"SCREEN 0", "SCREEN 1", "SCREEN 3", "SCREEN 4", "SCREEN 2:CIRCLE 99,99,50,6"}) {
        const auto machine = makeMachine("lm80c");
        converse(*machine, {screen});
        const Picture view = videoViewsOf(*machine).front().draw(), whole = machine->video()->still();
        const int left = Tms9918::borderWidth + (view.width < Tms9918::activeWidth ? 6 : 0);
        const Picture shown = paintPicture(view.width, view.height, [&](int x, int y) {
            return whole.pixels[(y + Tms9918::borderHeight) * whole.width + left + x];
        });
        EXPECT_TRUE(view.pixels == shown.pixels) << screen;
    }
}

TEST(Tms9918Views, ASpriteIsDescribedByItsAttributes) {
    const auto machine = makeMachine("lm80c");
    converse(*machine, {"SCREEN 1"});
    Tms9918& chip = machine->board().need<Tms9918>("a TMS9918");
    std::ranges::copy(Bytes{10, 20, 3, 0x86}, chip.editVram().begin() + chip.spriteTable());
    chip.writeVram(chip.spritePatternTable() + 3 * 8, 0x80);
    const std::vector<VideoView> views = videoViewsOf(*machine);
    const VideoView& sprites = *std::ranges::find(views, "Sprites", &VideoView::name);
    EXPECT_EQ(sprites.spotAt(1, 1).description, "sprite 0: x -12, y 10, pattern 3, colour 6");
    const Picture picture = sprites.draw();
    EXPECT_EQ(picture.pixels[picture.width + 1], Tms9918::rgbOf(6));
}

TEST(Symbols, ComeFromTheUsualKindsOfFile) {
    Symbols symbols;
    EXPECT_EQ(symbols.read(asBytes("; made by an assembler\nstart:\tequ 8000h\nloop = $8002 ; again\nten .EQU 10\r\n"
                                   "8010 draw\n000006a6 T print\nthis is no symbol at all\n")),
              5U);
    EXPECT_EQ(symbols.nameAt(0x8002), "loop");
    EXPECT_EQ(symbols.nameAt(10), "ten");
    EXPECT_EQ(symbols.resolve("PRINT"), 0x6A6U);
    EXPECT_EQ(symbols.resolve("&hC000"), 0xC000U);
    EXPECT_EQ(symbols.resolve("nowhere"), std::nullopt);
    EXPECT_THROW(symbols.read(asBytes("10 PRINT \"no\";1+1\n")), InputError);
}

TEST(Disassembly, ShowsSymbolsAndFindsTheInstructionsBefore) {
    Z80Bench bench;
    bench.load(0x8000, {0x3E, 0x05, 0xCD, 0x10, 0x80, 0xC9});
    Symbols symbols;
    symbols.read(asBytes("8000 start\n8010 draw\n"));
    const std::vector<CodeLine> lines = disassembleFrom(bench.cpu, symbols, 0x8000, 3);
    EXPECT_EQ(lines[0].label, "start");
    EXPECT_EQ(lines[1].text, "CALL draw");
    EXPECT_EQ(lines[1].bytes, "CD1080");
    EXPECT_EQ(lines[1].target, 0x8010U);
    EXPECT_EQ(skipInstructions(bench.cpu, 0x8005, -2), 0x8000U);
    EXPECT_EQ(skipInstructions(bench.cpu, 0xFFFF, 1), 0U);
}

TEST(MemorySearch, FindsBytesAndTextRoundTheEndAndMarksChanges) {
    Bytes bytes{'H', 'i', 0, 0x3E, 1, 'H', 'i', 'H'};
    const MemorySpace space = memorySpaceOver("test", bytes);
    EXPECT_EQ(findBytes(space, parseBytePattern("3e 01"), 0), 3U);
    EXPECT_EQ(findBytes(space, parseBytePattern("\"Hi\""), 1), 5U);
    EXPECT_EQ(findBytes(space, parseBytePattern("\"Hi"), 6), 0U);
    EXPECT_EQ(findBytes(space, parseBytePattern("4848"), 0), std::nullopt);
    EXPECT_THROW(parseBytePattern("3E0"), InputError);

    ChangeMarks marks;
    marks.look(space, 1);
    bytes[2] = 9;
    marks.look(space, 1);
    EXPECT_EQ(marks.freshness(1), 0);
    EXPECT_EQ(marks.freshness(2), ChangeMarks::freshest);
    marks.look(space, ChangeMarks::freshest);
    EXPECT_EQ(marks.freshness(2), 0);
}

}  // namespace
}  // namespace polybasic::test
