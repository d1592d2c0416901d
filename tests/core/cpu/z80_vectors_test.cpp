#include <gtest/gtest.h>
#include <zlib.h>

#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <nlohmann/json.hpp>

#include "tests/support/z80_bench.hpp"

namespace polybasic {
namespace {

using nlohmann::json;

/// Answers reads with the test's values, and records all traffic in the test's form.
class ScriptedPorts final : public Device {
public:
    using Device::Device;
    void reset() override {}
    void serialize(Archive& /*archive*/) override {}
    u8 read(unsigned port) override {
        const u8 value = traffic.size() < script.size() ? script[traffic.size()][1].get<u8>() : 0xFF;
        traffic.push_back({port, value, "r"});
        return value;
    }
    void write(unsigned port, u8 value) override { traffic.push_back({port, value, "w"}); }

    json script;
    json traffic;
};

struct IgnoredAccesses final : AccessObserver {
    void accessed(AccessSpace /*space*/, u32 /*address*/, u8 /*value*/, bool /*written*/) override {}
};

/// zlib reads plain files as they are.
std::string unpacked(const std::filesystem::path& path) {
    gzFile file = gzopen(path.c_str(), "rb");
    std::string text;
    std::array<char, 0x10000> buffer{};
    for (int count = 0; (count = gzread(file, buffer.data(), buffer.size())) > 0;) text.append(buffer.data(), count);
    gzclose(file);
    return text;
}

Z80Registers registersFrom(const json& state) {
    const auto flag = [&](const char* name) { return state[name] != 0; };
    return {.a = state["a"],
            .f = state["f"],
            .bc = word(state["b"], state["c"]),
            .de = word(state["d"], state["e"]),
            .hl = word(state["h"], state["l"]),
            .ix = state["ix"],
            .iy = state["iy"],
            .sp = state["sp"],
            .pc = state["pc"],
            .otherAf = state["af_"],
            .otherBc = state["bc_"],
            .otherDe = state["de_"],
            .otherHl = state["hl_"],
            .memptr = state["wz"],
            .i = state["i"],
            .r = state["r"],
            .interruptMode = state["im"],
            .iff1 = flag("iff1"),
            .iff2 = flag("iff2"),
            .q = state["q"],
            .afterEi = flag("ei"),
            .afterIffRead = flag("p")};
}

std::vector<int> fieldsOf(const Z80Registers& r) {
    return {r.a,
            r.f,
            r.bc,
            r.de,
            r.hl,
            r.ix,
            r.iy,
            r.sp,
            r.pc,
            r.otherAf,
            r.otherBc,
            r.otherDe,
            r.otherHl,
            r.memptr,
            r.i,
            r.r,
            r.interruptMode,
            r.iff1,
            r.iff2,
            r.q,
            r.afterEi,
            r.afterIffRead};
}

void checkVector(test::Z80Bench& bench, ScriptedPorts& ports, const json& vector) {
    const std::string name = vector["name"];
    Bytes expected(bench.ram.size());
    for (const json& cell : vector["final"]["ram"]) expected[cell[0]] = cell[1];
    std::memset(bench.ram.data(), 0, bench.ram.size());
    for (const json& cell : vector["initial"]["ram"]) bench.ram[cell[0]] = cell[1];
    bench.cpu.state() = registersFrom(vector["initial"]);
    ports.script = vector.value("ports", json::array());
    ports.traffic = json::array();
    bench.board.scheduler().now = 0;

    bench.cpu.step();

    EXPECT_EQ(fieldsOf(bench.cpu.state()), fieldsOf(registersFrom(vector["final"]))) << name;
    EXPECT_EQ(asText(bench.ram).compare(asText(expected)), 0) << name;
    EXPECT_EQ(ports.traffic, ports.script) << name;
    EXPECT_EQ(bench.board.scheduler().now, vector["cycles"].size()) << name;
}

}  // namespace

TEST(Z80Vectors, EveryInstructionMatchesInRegistersMemoryPortsAndTime) {
    const char* named = std::getenv("POLYBASIC_Z80_VECTORS");
    const std::string folder = named != nullptr ? named : POLYBASIC_SOURCE_DIR "/../shared/z80-vectors";
    if (named == nullptr && !std::filesystem::is_directory(folder))
        GTEST_SKIP() << "POLYBASIC_Z80_VECTORS does not name a folder of SingleStepTests/z80 files";

    test::Z80Bench bench;
    ScriptedPorts ports(bench.board.scheduler());
    bench.board.ports().add({.device = &ports, .registerLines = 0xFFFF});
    IgnoredAccesses watcher;
    int count = 0;
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
        const std::string name = entry.path().filename();
        if (!name.ends_with(".json") && !name.ends_with(".json.gz")) continue;
        for (const json& vector : json::parse(unpacked(entry.path()))) {
            for (AccessObserver* observer : std::array<AccessObserver*, 2>{nullptr, &watcher}) {
                bench.cpu.observeAccesses(observer);
                checkVector(bench, ports, vector);
            }
            ++count;
        }
    }
    EXPECT_GT(count, 0) << "no vectors in " << folder;
    std::printf("%d vectors\n", count);
}

}  // namespace polybasic
