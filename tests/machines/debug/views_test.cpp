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
    int checked = 0;
    for (const VideoView& view : videoViewsOf(machine())) {
        const Picture before = view.draw();
        ASSERT_EQ(std::ssize(before.pixels), before.width * before.height) << view.name;
        const VideoSpot spot = view.spotAt(before.width / 2, before.height / 2);
        if (!spot.address || view.name == "Sprites") continue;
        const MemorySpace vram = spaceNamed(machine(), spot.space);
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

TEST(Tms9918Views, TheSpriteTableSaysWhyASpriteIsNotSeen) {
    const auto machine = makeMachine("lm80c");
    converse(*machine, {"SCREEN 1"});
    Tms9918& chip = machine->board().need<Tms9918>("a TMS9918");
    for (unsigned number = 0; number < 7; ++number)
        std::ranges::copy(Bytes{low8(number == 5   ? 200
                                     : number == 6 ? 208
                                                   : 10),
                                20, 3, 6},
                          chip.editVram().begin() + chip.spriteTable() + 4 * number);
    const std::vector<SpriteEntry> sprites = spritesOf(*machine);
    EXPECT_EQ(sprites[3].remark, "");
    EXPECT_EQ(sprites[4].remark, "fifth on a line");
    EXPECT_EQ(sprites[5].remark, "off the screen");
    EXPECT_EQ(sprites[7].remark, "past the end");
    EXPECT_EQ(sprites[0].shape.address, chip.spritePatternTable() + 24);
}

using Shapes = DebugBench;

TEST_P(Shapes, TheirBasicDefinesWhatWasDrawn) {
    const std::string id = machine().profile().id;
    int checked = 0;
    for (const char* mode : {id == "lm80c" ? "SCREEN 1\n" : "CLS\n", id == "lm80c" ? "SCREEN 1,1\n"
                                                                     : id == "m5"  ? "MAG 2:PRINT CHR$(18)\n"
                                                                                   : "SYMBOL AFTER 100\n"}) {
        live->paste(mode);
        ASSERT_TRUE(reachesPrompt());
        for (const VideoView& view : videoViewsOf(machine())) {
            if (view.name != "Patterns" && view.name != "Shapes" && view.name != "Symbols") continue;
            const Picture picture = view.draw();
            const Shape shape =
                view.shapeAt(picture.width - 20, picture.height - 9 < 0 ? 0 : picture.height - 9).value();
            const Bytes before = bytesOf(machine(), shape);
            for (int y = 0; y < shape.height; ++y)
                setPixel(machine(), shape, (y * 3 + checked) % shape.width, y, y % 4 != 0);
            setPixel(machine(), shape, shape.width - 1, 1,
                     (before[shape.addressOf(shape.width - 1, 1) - shape.address] & 1) == 0);
            const Bytes drawn = bytesOf(machine(), shape);
            ASSERT_NE(drawn, before);
            const std::string basic = basicDefining(machine(), shape, 10);
            setBytes(machine(), shape, before);
            start(basic);
            ASSERT_TRUE(reachesPrompt());
            EXPECT_FALSE(live->error()) << basic;
            // SYMBOL AFTER moves the table's start, and leaves its end.
            EXPECT_EQ(bytesOf(machine(), shape), drawn) << view.name << ": " << basic;
            ++checked;
        }
    }
    EXPECT_GE(checked, 2);
}

TEST_P(Shapes, TheBeamCrossesThePictureOnceAFrame) {
    const double frame = 1 / machine().video()->framesPerSecond();
    const Beam first = beamOf(machine()).value();
    std::set<int> lines;
    for (int part = 0; part < 8; ++part) {
        lines.insert(beamOf(machine())->y / 20);
        live->advance(frame / 8);
    }
    EXPECT_EQ(lines.size(), 8U);
    EXPECT_NEAR(beamOf(machine())->y, first.y, 3);
}

INSTANTIATE_TEST_SUITE_P(Z80, Shapes, onBothEngines({"lm80c", "m5", "cpc464", "cpc6128"}), nameOfPair);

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
