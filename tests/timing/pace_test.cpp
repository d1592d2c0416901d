#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "core/base/text.hpp"
#include "tests/support/machines.hpp"
#include "tests/support/workspace.hpp"

namespace polybasic::test {
namespace {

struct PaceLimit {
    std::string machineId;
    EngineKind engine;
    /// How far any one program may be from the firmware's time.
    double percent;
};

void PrintTo(const PaceLimit& limit, std::ostream* stream) {
    *stream << limit.machineId << "-" << nameOf(limit.engine);
}

std::vector<PaceLimit> paceLimits() {
    using enum EngineKind;
    return {{"lm80c", Native, 2.5},     {"lm80c", Rom, 1.5},      //
            {"lm80c-32k", Native, 2.8}, {"lm80c-32k", Rom, 1.3},  //
            {"m5", Native, 2.2},        {"m5", Rom, 0.9},         //
            {"cpc6128", Native, 3.0},   {"cpc6128", Rom, 0.4},    //
            {"cpc464", Native, 3.0},    {"cpc464", Rom, 0.4},     //
            {"tinybasrv", Native, 1.9}, {"tinybasrv", Rom, 0.3}};
}

class Pace : public testing::TestWithParam<PaceLimit> {};

}  // namespace

TEST_P(Pace, IsTheFirmwares) {
    const auto& [machineId, engine, percent] = GetParam();
    if (engine == EngineKind::Rom) {
        SKIP_WITHOUT_ROM(machineId);
    }
    const std::string folder = sourcePath("tests/timing/" + machineId);
    const std::string table = readText(folder + "/seconds.tsv");
    int timed = 0;
    for (const std::string_view row : split(table, '\n')) {
        if (row.empty() || row.starts_with("name\t")) continue;
        const std::vector<std::string_view> fields = split(row, '\t');
        ASSERT_EQ(fields.size(), 3) << row;
        SCOPED_TRACE(fields[0]);
        const double seconds = std::stod(std::string(fields[1]));
        const Result result =
            runListing(*makeMachine(machineId, engine), readText(fmt::format("{}/{}.bas", folder, fields[0])));
        EXPECT_EQ(result.outcome.end, Outcome::End::Finished);
        EXPECT_THAT(std::string(trimmed(result.output)), testing::EndsWith(std::string(fields[2])));
        EXPECT_NEAR(result.outcome.machineSeconds, seconds, seconds * percent / 100);
        ++timed;
    }
    EXPECT_GE(timed, 9);
}

TEST(LoadingPace, ALongCpcProgramLoadsInTheFirmwaresTime) {
    const Workspace folder;
    folder.shell(
        "for n in $(seq 900); do echo $n a=1:b=2; done | (cat; echo 'SAVE\"P') | polybasic repl -m cpc6128 --disk "
        "d.dsk");
    const auto secondsOn = [&](const std::string& engine) {
        folder.polybasic("repl -m cpc6128 --disk d.dsk --report r.json --engine " + engine, "LOAD\"P\n");
        return nlohmann::json::parse(folder.read("r.json")).at("machine_seconds").get<double>();
    };
    constexpr double recorded = 4.4;
    EXPECT_NEAR(secondsOn("native"), recorded, 0.2);
    SKIP_WITHOUT_ROM("cpc6128");
    EXPECT_NEAR(secondsOn("rom"), recorded, 0.05);
}

INSTANTIATE_TEST_SUITE_P(Timing, Pace, testing::ValuesIn(paceLimits()));

}  // namespace polybasic::test
