#include <gmock/gmock.h>

#include <filesystem>

#include "core/io/byte_stream.hpp"
#include "tests/support/machines.hpp"
#include "tests/support/workspace.hpp"

namespace polybasic::test {
namespace {

/// A profile that stands beside the examples.
Profile besideExamples(std::string_view text) {
    return Profile::fromText(text, sourcePath("examples/profiles/mine.json"));
}

std::string withRom(std::string_view memory, std::string_view bytes) {
    return fmt::format(
        R"("firmware": {{"sets": [{{"name": "test", "images": [{{"memory": "{}", "bytes": ["{}"]}}]}}]}})", memory,
        bytes);
}

}  // namespace

TEST(SerialBoard, TakesItsLinesThroughThePort) {
    Machine machine(Profile::open(sourcePath("examples/profiles/serial-board.json")), {.engine = EngineKind::Rom});
    const Result result = converse(machine, {"hello", "two words"});
    EXPECT_EQ(result.output, ">olleh\n>sdrow owt\n>");
    EXPECT_EQ(result.outcome.end, Outcome::End::Finished);

    std::string sent;
    machine.stream("serial")->setSink([&](u8 byte) { sent += static_cast<char>(byte); });
    EXPECT_EQ(converse(machine, {"ab"}).output, "");
    EXPECT_EQ(sent, "ba\r\n>");
}

TEST(SerialBoard, IsGivenTimeForASilentComputation) {
    // With an SIO that never raises RTS: reads a key, counts for about two seconds, and sends it back.
    const std::string rom = withRom("rom",
                                    "3E 03 D3 82 3E C1 D3 82 3E 05 D3 82 3E 68 D3 82 DB 82 0F 30 FB DB 80 5F "
                                    "06 08 2B 7C B5 20 FB 10 F9 7B D3 80 18 EA");
    const std::string profile = fmt::format(
        R"({{"extends": "serial-board.json", "devices": {{"acia": {{"type": "z80-sio", "flow_control": "none"}}}}, "wires": [],
            "ports": [{{"device": "acia", "mask": "0xFC", "match": "0x80", "register_lines": 3}}], {}}})",
        rom);
    Machine machine(besideExamples(profile), {.engine = EngineKind::Rom});
    EXPECT_EQ(converse(machine, {"a", "b"}).output, "a\nb\n");
}

TEST(Msx1, StartsInSlot0BeforeThe8255IsSetUp) {
    // Sets the chip up, puts RAM in page 3, and stores 42 there.
    const std::string rom = withRom("bios", "3E 82 D3 AB 3E C0 D3 A8 3E 2A 32 00 C0 76");
    Machine machine(besideExamples(fmt::format(R"({{"extends": "msx1.json", {}}})", rom)), {.engine = EngineKind::Rom});
    EXPECT_EQ(machine.runFor(0.1), Stop::Deadline);
    EXPECT_EQ(machine.dump("ram").at(0xC000), 42);
}

TEST(Msx1, BootsCBios) {
    const Profile profile = Profile::open(sourcePath("examples/profiles/msx1.json"));
    const RomLibrary roms({"/usr/share/cbios"});
    if (!roms.hasFirmwareFor(profile)) GTEST_SKIP() << "Debian's package cbios 0.28 is not installed";
    Machine machine(profile, {.engine = EngineKind::Rom, .roms = roms});
    EXPECT_EQ(converse(machine, {}, 8).outcome.end, Outcome::End::TimeLimit);
    EXPECT_THAT(shownRows(machine), testing::Contains(testing::HasSubstr("No cartridge found")));
}

TEST(ProfileExtends, FindsAFileBesideTheOneThatNamesIt) {
    const Workspace folder;
    std::filesystem::create_directory(folder.path("base"));
    folder.write("base/first.json", R"({"extends": "M5", "clock": 1000000})");
    folder.write("base/second.json", R"({"extends": "first.json", "name": "Second"})");
    const Profile profile = Profile::fromText(R"({"extends": "base/second.json"})", folder.path("top.json"));
    EXPECT_EQ(profile.hertz, 1000000);
    EXPECT_EQ(profile.name, "Second");

    folder.write("loop.json", R"({"extends": "loop.json"})");
    EXPECT_THAT([&] { Profile::open(folder.path("loop.json")); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr("circle")));
    EXPECT_THAT([&] { Profile::fromText(R"({"extends": "none.json"})", "top.json"); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr("top.json: extends: ")));
}

TEST(KnownCartridges, AreFoundAmongTheRoms) {
    const Profile profile = Profile::fromText(
        R"({"extends": "m5", "known_cartridges": {"ABC": {"name": "abc.rom", "sha1": "a9993e364706816aba3e25717850c26c9cd0d89d"}}})",
        "mine.json");
    std::map<std::string, std::string> found;
    for (const RomImage& image : RomLibrary::fromFiles({{"any", {'a', 'b', 'c'}}}).cartridgesFor(profile)) {
        found[image.setting.key()] = asText(image.bytes);
    }
    EXPECT_EQ(found, (decltype(found){{"ABC", "abc"}, {"BASIC-G", ""}, {"BASIC-I", ""}}));
}

TEST(M5With32K, HasRamUpToFfffOnBothEngines) {
    for (const EngineKind engine : {EngineKind::Native, EngineKind::Rom}) {
        if (engine == EngineKind::Rom) {
            SKIP_WITHOUT_ROM("m5-32k");
        }
        const auto machine = makeMachine("m5-32k", engine);
        EXPECT_EQ(runListing(*machine, "10 print fre(1);fre(4)\n20 dim a(4000):a(4000)=7:print a(4000)").output,
                  " 34468  65535 \n 7 \n");
    }
}

}  // namespace polybasic::test
