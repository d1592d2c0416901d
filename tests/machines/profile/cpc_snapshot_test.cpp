#include <gmock/gmock.h>

#include "core/video/crtc_6845.hpp"
#include "machines/catalogue.hpp"
#include "tests/support/machines.hpp"

namespace polybasic::test {
namespace {

Bytes snapshotOf(u8 model, std::size_t kilobytes = 64) {
    Bytes file(256 + 1024 * kilobytes);
    std::ranges::copy(std::string_view("MV - SNA"), file.begin());
    file[0x10] = 3;
    std::ranges::copy(Bytes{63, 40, 46, 0x8E, 38, 0, 25, 30, 0, 7, 0, 0, 0x30}, &file[0x43]);
    writeWord(&file[0x6B], kilobytes);
    file[0x6D] = model;
    return file;
}

std::string machineChosenBy(const Bytes& file) {
    return UserFile("x.sna", file).machine().value_or(Profile::open("m5")).id;
}

void loadSnapshot(Machine& machine, const Bytes& file) {
    catalogue().snapshotFormat(machine.profile().settings["snapshots"]).load(machine.board(), file);
}

/// On the ROM engine, with an empty ROM.
std::unique_ptr<Machine> cpcWithoutRom() {
    const std::string_view profile = R"({"extends": "cpc464", "firmware": {"sets": [{"name": "stub", "images": []}]}})";
    return std::make_unique<Machine>(Profile::fromText(profile, "stub.json"),
                                     MachineOptions{.engine = EngineKind::Rom});
}

}  // namespace

TEST(CpcSnapshots, ChooseTheirModel) {
    EXPECT_EQ(machineChosenBy(snapshotOf(0)), "cpc464");
    EXPECT_EQ(machineChosenBy(snapshotOf(1, 128)), "cpc664");
    EXPECT_EQ(machineChosenBy(snapshotOf(3)), "cpc6128");
    Bytes expanded = snapshotOf(0, 128);
    expanded.back() = 1;
    EXPECT_EQ(machineChosenBy(expanded), "cpc6128");
}

TEST(CpcSnapshots, RestoreTheCrtcUnlessItsTypeWasChosen) {
    Bytes file = snapshotOf(2);
    std::ranges::copy(Bytes{2, 0, 0, 0, 0, 17, 0, 3, 5}, &file[0xA4]);
    const auto machine = makeMachine("cpc6128");
    auto& crtc = *machine->board().find<Crtc6845>();
    loadSnapshot(*machine, file);
    EXPECT_EQ(crtc.type(), CrtcType::Mc6845);
    EXPECT_EQ(crtc.counters().address(), 0x3000 + 3 * 40 + 17);
    EXPECT_EQ(crtc.counters().raster, 5);
    crtc.chooseType(CrtcType::Um6845r);
    loadSnapshot(*machine, file);
    EXPECT_EQ(crtc.type(), CrtcType::Um6845r);
}

TEST(CpcSnapshots, AreRefusedByNameIfTheyNeedAPlusOrMoreMemory) {
    const auto machine = makeMachine("cpc6128");
    const auto refusal = [](const char* words) {
        return testing::ThrowsMessage<InputError>(testing::HasSubstr(words));
    };
    EXPECT_THAT([&] { loadSnapshot(*machine, snapshotOf(4)); }, refusal("6128 Plus"));
    Bytes large = snapshotOf(2, 320);
    EXPECT_NO_THROW(loadSnapshot(*machine, large));
    large.back() = 1;
    EXPECT_THAT([&] { loadSnapshot(*machine, large); }, refusal("320 KiB"));
    Bytes chunked = snapshotOf(2);
    chunked.insert(chunked.end(), {'M', 'E', 'M', '2', 0, 0, 1, 0});
    chunked.resize(chunked.size() + 0x10000, 1);
    EXPECT_THAT([&] { loadSnapshot(*machine, chunked); }, refusal("192 KiB"));
}

TEST(CpmConsole, GetsWholeLinesAndShowsWhatTheBiosPrints) {
    Bytes file = snapshotOf(0);
    // Both ROMs are off.
    file[0x40] = 0x0C;
    writeWord(&file[0x21], 0x8000);
    writeWord(&file[0x23], 0x0100);
    const auto place = [&](std::size_t address, const Bytes& code) { std::ranges::copy(code, &file[256 + address]); };
    // Page zero, and a BIOS at F000 whose routines all say that no key is down.
    place(0, {0xC3, 0x03, 0xF0, 0, 0, 0xC3, 0x20, 0xF0});
    for (std::size_t entry = 0; entry < 5; ++entry) place(0xF000 + 3 * entry, {0xC3, 0x20, 0xF0});
    place(0xF020, {0xAF, 0xC9});
    // Calls the BDOS, reads keys to the stack up to a CR, prints them from there, and begins again.
    place(0x100, {0xCD, 0x05, 0x00, 0x3E, 0x0A, 0xF5, 0xCD, 0x09, 0xF0, 0xFE, 0x0D, 0x20, 0xF8,
                  0xF1, 0x4F, 0xCD, 0x0C, 0xF0, 0x79, 0xFE, 0x0A, 0x20, 0xF6, 0x18, 0xE7});
    const auto machine = cpcWithoutRom();
    loadSnapshot(*machine, file);
    EXPECT_EQ(converse(*machine, {"dir"}).output, "rid\n");
    const auto resumed = cpcWithoutRom();
    resumed->loadState(machine->saveState());
    EXPECT_EQ(converse(*resumed, {"xE\x1Bon"}).output, "nox\n");
}

}  // namespace polybasic::test
