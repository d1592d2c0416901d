#include "tests/conformance/cases.hpp"

#include <zlib.h>

#include "core/base/text.hpp"
#include "tests/support/machines.hpp"

namespace polybasic::test {
namespace {

ConformanceCase::Checksum readChecksum(std::string_view text) {
    const auto fields = split(text, ' ');
    const auto number = [&](std::size_t index) {
        return static_cast<u32>(std::stoul(std::string(fields.at(index)), nullptr, 16));
    };
    return {std::string(fields[0]), number(1), number(2), number(3)};
}

}  // namespace

std::vector<ConformanceCase> readCases(const std::string& path) {
    std::vector<ConformanceCase> cases;
    const std::string text = readText(path);
    for (const std::string_view line : split(text, '\n')) {
        if (line.empty() || line.starts_with('#')) continue;
        const std::string_view keyword = line.substr(0, line.find(' '));
        const std::string rest(line.substr(std::min(keyword.size() + 1, line.size())));
        if (keyword == "case") {
            cases.push_back({rest});
        } else if (keyword == "time") {
            cases.at(cases.size() - 1).seconds = std::stod(rest);
        } else if (keyword == ">") {
            cases.at(cases.size() - 1).typed.push_back(rest);
        } else if (keyword == "|") {
            cases.at(cases.size() - 1).rows.emplace_back(trimmedRight(rest));
        } else if (keyword == "crc") {
            cases.at(cases.size() - 1).checksums.push_back(readChecksum(rest));
        } else {
            refuse("{}: not a line of the case format: {}", path, line);
        }
    }
    return cases;
}

std::string mismatchOf(const ConformanceCase& recorded, Machine& machine) {
    converse(machine, recorded.typed, recorded.seconds);
    for (const auto& [space, start, length, crc] : recorded.checksums) {
        if (crc32(0, &machine.dump(space).at(start), length) != crc)
            return fmt::format("{} {:04x}+{:x} differs", space, start, length);
    }
    std::vector<std::string> expected = recorded.rows;
    while (!expected.empty() && expected.back().empty()) expected.pop_back();
    const std::vector<std::string> shown = shownRows(machine);
    if (recorded.rows.empty() || shown == expected) return "";
    return fmt::format("the firmware shows\n{}\nand polybasic\n{}", joined(expected, "\n"), joined(shown, "\n"));
}

}  // namespace polybasic::test
