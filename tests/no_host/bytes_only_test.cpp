// This program is linked without machines/host/, libzip and libpng, so nothing in it can reach a file.
#include <gmock/gmock.h>

#include <polybasic.hpp>

#include "core/base/text.hpp"
#include "machines/firmware/sha1.hpp"

namespace polybasic {
namespace {

using testing::HasSubstr;

std::string typeAt(Machine& machine, std::vector<std::string> lines) {
    ScriptedHost host(std::move(lines));
    Session(machine, host, {.timeLimit = 120}).converse();
    return host.output();
}

std::string runOn(Machine& machine, const UserFile& file, std::vector<std::string> answers = {}) {
    const Launch launch = file.prepare(machine);
    ScriptedHost host(std::move(answers));
    Session(machine, host, {.timeLimit = 120}).run(launch);
    return host.output();
}

/// LD SP,8400h; then for ever: CALL read_key, INC A, CALL print. The hooks are at 0010h and 0012h.
Bytes nextLetterRom() {
    return {0x31, 0x00, 0x84, 0xCD, 0x10, 0x00, 0x3C, 0xCD, 0x12, 0x00, 0x18, 0xF7, 0, 0, 0, 0, 0x18, 0xFE, 0xC9};
}

Profile nextLetterProfile() {
    const std::string text = R"({
        "id": "next", "name": "Answers with the next letter", "clock": 2000000,
        "memories": {"rom": {"size": 1024, "rom": true}, "ram": {"size": 1024}},
        "devices": {"cpu": {"type": "z80"}},
        "memory_map": [{"at": 0, "size": 1024, "memory": "rom"}, {"at": "0x8000", "size": 1024, "memory": "ram"}],
        "firmware": {"engine": "plain", "hooks": {"read_key": "0x10", "print": "0x12"},
                     "sets": [{"name": "only", "images": [{"name": "next.rom", "memory": "rom", "sha1": ")" +
                             sha1(nextLetterRom()) + R"("}]}]}})";
    return Profile::fromText(text, "next.json");
}

class RecordingStore final : public ImageStore {
public:
    explicit RecordingStore(std::vector<Image>& saved) : saved_(saved) {}

    [[nodiscard]] const std::string& path() const override { return path_; }
    [[nodiscard]] bool readOnly() const override { return false; }
    void save(const Image& image) override { saved_.push_back(image); }

private:
    std::string path_ = "kept";
    std::vector<Image>& saved_;
};

struct Saving {
    std::string machine;
    std::string slot;
    std::string command;
};

void PrintTo(const Saving& saving, std::ostream* stream) { *stream << saving.machine << "-" << saving.slot; }

class MediaAsBytes : public testing::TestWithParam<Saving> {};

}  // namespace

TEST(BytesOnly, AProfileAndItsRomRunAndCarryOnFromAState) {
    const MachineOptions options{.engine = EngineKind::Rom,
                                 .roms = RomLibrary::fromFiles({{"other", Bytes(64, 1)}, {"mine", nextLetterRom()}})};
    Machine first(nextLetterProfile(), options);
    EXPECT_THAT(typeAt(first, {"HAL"}), HasSubstr("IBM"));

    Machine second(nextLetterProfile(), options);
    restoreState(second, encodeState(first));
    EXPECT_EQ(second.now(), first.now());
    EXPECT_THAT(typeAt(second, {"VMS"}), HasSubstr("WNT"));
}

TEST(BytesOnly, WhatIsMissingIsNamed) {
    const auto refusedWith = [](const std::string& cause) {
        return testing::ThrowsMessage<InputError>(HasSubstr(cause));
    };
    EXPECT_THAT([] { return Machine(nextLetterProfile(), {.engine = EngineKind::Rom}).now(); },
                refusedWith("next.rom"));
    EXPECT_THAT([] { return Profile::open("mine.json"); }, refusedWith("no file system"));
    Machine machine(Profile::open("m5"));
    EXPECT_THAT([&] { return machine.media().contents("disk"); }, refusedWith("holds no image"));
    EXPECT_THAT([&] { machine.media().attachFolder("tape", nullptr); }, refusedWith("not a folder"));
}

TEST_P(MediaAsBytes, WhatOneMachineSavesAnotherRuns) {
    const auto& [id, slot, command] = GetParam();
    Machine first(Profile::open(id));
    typeAt(first, {"10 PRINT 4700+11", command, ""});
    const Image image = first.media().contents(slot);

    Machine second(Profile::open(id));
    second.media().insert(slot, {image});
    const std::vector<FileEntry> files = formatOfImage(image, slot).list(image);
    ASSERT_EQ(files.size(), 1);
    std::vector<std::string> commands = second.profile().needLanguage().runCommands(&files[0], slot == "tape");
    EXPECT_THAT(typeAt(second, std::move(commands)), HasSubstr("4711"));
}

INSTANTIATE_TEST_SUITE_P(Machines, MediaAsBytes,
                         testing::Values(Saving{"lm80c", "disk", "SAVE \"P\""}, Saving{"cpc6128", "disk", "SAVE \"P\""},
                                         Saving{"cpc464", "tape", "SAVE \"!P\""},
                                         Saving{"m5", "tape", "save \"CMT:P\""}, Saving{"tinybasrv", "disk", "SAVE"}));

TEST(BytesOnly, TheM5KeepsItsDiskInAFolderInMemory) {
    const auto files = std::make_shared<MemoryFolder::Files>();
    const ByteView listing = asBytes("10 print 4700+11\r");
    (*files)["given.DT"].assign(listing.begin(), listing.end());
    Machine machine(Profile::open("m5"));
    machine.media().attachFolder("disk", std::make_unique<MemoryFolder>(files));

    EXPECT_THAT(typeAt(machine, {"run \"given\"", "save \"p\"", "kill \"given\"",
                                 "open \"t\" for output as #1:print #1 \"a\":close #1"}),
                HasSubstr("4711"));
    EXPECT_THAT(*files, testing::ElementsAre(testing::Key("p.BF"), testing::Pair("t.DT", Bytes{'a', '\r'})));
}

TEST(BytesOnly, AStoreGetsEachChangeOnce) {
    std::vector<Image> saved;
    Machine machine(Profile::open("cpc6128"));
    machine.media().attachStore("disk", {}, std::make_unique<RecordingStore>(saved));
    typeAt(machine, {"10 PRINT 4700+11", "SAVE \"P\""});
    machine.media().flush();
    machine.media().flush();
    ASSERT_EQ(saved.size(), 1);

    const UserFile disc("p.dsk", saved[0].slice(0, saved[0].size()));
    Machine other(disc.machine().value_or(Profile::open("m5")));
    EXPECT_EQ(trimmed(runOn(other, disc)), "4711");
}

TEST(BytesOnly, AStateTakesAWaitingProgramToAnotherMachine) {
    for (const Profile& profile : Profile::shipped()) {
        Machine first(profile);
        runOn(first, UserFile("listing", asBytes("10 LET A=7\n20 INPUT B\n30 PRINT A*B\n")));
        Machine second(profile);
        EXPECT_THAT(runOn(second, UserFile("state", encodeState(first)), {"123"}), HasSubstr("861")) << profile.id;
    }
}

TEST(BytesOnly, MachinesAreCompared) {
    const Comparison comparison = compare(asBytes("10 PRINT 6*7"), "listing", Contender::chosen({}), {});
    ASSERT_GE(comparison.runs.size(), 4);
    for (const ContenderRun& run : comparison.runs) EXPECT_EQ(trimmed(run.output), "42") << run.label;
}

}  // namespace polybasic
