#include <algorithm>
#include <filesystem>
#include <set>

#include "core/base/text.hpp"
#include "tests/conformance/cases.hpp"
#include "tests/support/machines.hpp"

namespace polybasic::test {
namespace {

struct CaseFile {
    std::string machineId;
    std::string topic;
    EngineKind engine;

    [[nodiscard]] std::string folder() const { return sourcePath("tests/conformance/" + machineId); }
};

void PrintTo(const CaseFile& file, std::ostream* stream) { *stream << file.machineId << "/" << file.topic; }

std::vector<CaseFile> allCaseFiles() {
    std::set<std::filesystem::path> paths;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(sourcePath("tests/conformance"))) {
        if (entry.path().extension() == ".cases") paths.insert(entry.path());
    }
    std::vector<CaseFile> files;
    for (const auto& path : paths) {
        for (const EngineKind engine : {EngineKind::Native, EngineKind::Rom})
            files.push_back({path.parent_path().filename(), path.stem(), engine});
    }
    return files;
}

std::string testNameOf(const testing::TestParamInfo<CaseFile>& info) {
    std::string name = fmt::format("{}_{}_{}", info.param.machineId, nameOf(info.param.engine), info.param.topic);
    std::ranges::replace(name, '-', '_');
    return name;
}

/// Each line of known-differences.txt is a case's name, a colon and the reason.
std::set<std::string> knownDifferences(const CaseFile& file) {
    const std::string path = file.folder() + "/known-differences.txt";
    if (file.engine == EngineKind::Rom || !fileExists(path)) return {};
    std::set<std::string> names;
    const std::string text = readText(path);
    for (const std::string_view line : split(text, '\n')) names.emplace(line.substr(0, line.find(':')));
    return names;
}

using Conformance = testing::TestWithParam<CaseFile>;

}  // namespace

TEST_P(Conformance, MatchesTheFirmware) {
    const CaseFile& file = GetParam();
    if (file.engine == EngineKind::Rom) {
        SKIP_WITHOUT_ROM(file.machineId);
    }
    const std::set<std::string> known = knownDifferences(file);
    const auto machine = makeMachine(file.machineId, file.engine);
    const std::vector<ConformanceCase> cases = readCases(file.folder() + "/" + file.topic + ".cases");
    EXPECT_FALSE(cases.empty());
    // Going back to the state at power-on is quicker than building a machine, and tests that the state is complete.
    const Bytes switchedOn = machine->saveState();
    for (const ConformanceCase& recorded : cases) {
        machine->loadState(switchedOn);
        const std::string mismatch = mismatchOf(recorded, *machine);
        if (known.contains(recorded.name)) {
            EXPECT_NE(mismatch, "") << recorded.name << " matches now; take it out of known-differences.txt";
        } else {
            EXPECT_TRUE(mismatch.empty()) << "case " << recorded.name << ": " << mismatch;
        }
    }
}

INSTANTIATE_TEST_SUITE_P(Cases, Conformance, testing::ValuesIn(allCaseFiles()), testNameOf);
GTEST_ALLOW_UNINSTANTIATED_PARAMETERIZED_TEST(Conformance);

}  // namespace polybasic::test
