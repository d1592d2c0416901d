#include "tests/support/machines.hpp"

#include "core/base/text.hpp"
#include "machines/limits.hpp"
#include "machines/session/scripted_host.hpp"

namespace polybasic::test {

bool hasRom(const std::string& machineId) { return RomLibrary::standard().hasFirmwareFor(Profile::open(machineId)); }

std::unique_ptr<Machine> makeMachine(const std::string& machineId, EngineKind engine, bool fixBugs) {
    return std::make_unique<Machine>(Profile::open(machineId), MachineOptions{.engine = engine, .fixBugs = fixBugs});
}

Result converse(Machine& machine, std::vector<std::string> lines, double timeLimit) {
    ScriptedHost host(std::move(lines));
    const Outcome outcome = Session(machine, host, {.timeLimit = timeLimit}).converse();
    return {outcome, host.output()};
}

Result runListing(Machine& machine, std::string_view listing, std::vector<std::string> answers, double timeLimit) {
    const Launch launch = UserFile("listing", asBytes(listing)).prepare(machine);
    ScriptedHost host(std::move(answers));
    const Outcome outcome = Session(machine, host, {.timeLimit = timeLimit}).run(launch);
    return {outcome, host.output()};
}

std::vector<std::string> shownRows(const Machine& machine) {
    std::vector<std::string> rows = machine.engine().screenText();
    for (std::string& row : rows) row.resize(trimmedRight(row).size());
    while (!rows.empty() && rows.back().empty()) rows.pop_back();
    return rows;
}

std::string sourcePath(std::string_view relativePath) { return POLYBASIC_SOURCE_DIR "/" + std::string(relativePath); }

std::string readText(const std::string& path) { return std::string(asText(readFile(path, limits::stateBytes))); }

}  // namespace polybasic::test
