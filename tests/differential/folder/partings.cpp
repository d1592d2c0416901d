#include "tests/differential/folder/partings.hpp"

#include <algorithm>
#include <cmath>

#include "core/base/text.hpp"

namespace polybasic::differential {
namespace {

std::string rowsParting(std::string_view what, std::vector<std::string> expected, std::vector<std::string> found) {
    constexpr std::size_t context = 20, shown = 60;
    expected.resize(std::max(expected.size(), found.size()));
    found.resize(expected.size());
    const auto [left, right] = std::ranges::mismatch(expected, found);
    if (left == expected.end()) return {};
    const auto column = static_cast<std::size_t>(std::ranges::mismatch(*left, *right).in1 - left->begin());
    const std::size_t from = column < shown ? 0 : column - context;
    return fmt::format("{} row {}: rom '{}', native '{}'", what, left - expected.begin() + 1,
                       withoutControls(trimmedRight(left->substr(from, shown))),
                       withoutControls(trimmedRight(right->substr(from, shown))));
}

std::string pictureParting(const Picture& expected, const Picture& found, double allowedPercent) {
    if (expected.pixels.size() != found.pixels.size()) return "picture: the sizes differ";
    int count = 0, left = expected.width, right = 0, top = expected.height, bottom = 0;
    for (int index = 0; index < std::ssize(expected.pixels); ++index) {
        if (expected.pixels[index] == found.pixels[index]) continue;
        ++count;
        left = std::min(left, index % expected.width);
        right = std::max(right, index % expected.width);
        top = std::min(top, index / expected.width);
        bottom = index / expected.width;
    }
    const double percent = count == 0 ? 0 : 100.0 * count / static_cast<double>(expected.pixels.size());
    if (percent <= allowedPercent) return {};
    return fmt::format("picture: {:.2f}% of the pixels, from {},{} to {},{}", percent, left, top, right, bottom);
}

std::string pathParting(const std::vector<int>& expected, const std::vector<int>& found) {
    const auto [left, right] = std::ranges::mismatch(expected, found);
    if (left == expected.begin() || left == expected.end() || right == found.end()) return {};
    return fmt::format("path: after {} statements, from line {} rom goes to {}, native to {}", left - expected.begin(),
                       left[-1], *left, *right);
}

}  // namespace

std::vector<std::string> partingsOf(const TwinRuns& runs, double picturePercent) {
    const ContenderRun &rom = runs.rom.result, &native = runs.native.result;
    std::vector<std::string> partings;
    const auto note = [&](std::string parting) {
        if (!parting.empty()) partings.push_back(std::move(parting));
    };
    if (rom.describeEnd() != native.describeEnd())
        note(fmt::format("end: rom {}; native {}", rom.describeEnd(), native.describeEnd()));
    if (likenessOf(rom, native) != Likeness::Same)
        note(rowsParting("output", visibleRows(rom.output), visibleRows(native.output)));
    note(rowsParting("screen", rom.screen, native.screen));
    note(pictureParting(rom.picture, native.picture, picturePercent));
    // A loop that polls a key or the clock may turn once more, so the path alone is no difference.
    if (!partings.empty()) note(pathParting(runs.rom.statements.path, runs.native.statements.path));
    return partings;
}

std::vector<std::string> slowAndFastStatements(const TwinRuns& runs, std::size_t most) {
    std::vector<std::pair<double, std::string>> rows;
    for (const auto& [key, expected] : runs.rom.statements.costs) {
        const auto found = runs.native.statements.costs.find(key);
        if (found == runs.native.statements.costs.end()) continue;
        const auto visits = static_cast<double>(expected.visits);
        const double romTime = expected.seconds / visits;
        const double nativeTime = found->second.seconds / static_cast<double>(found->second.visits);
        rows.emplace_back(-std::abs(nativeTime - romTime) * visits,
                          fmt::format("line {} statement {}, {} times: rom {:.1f} us, native {:.1f} us", key.first,
                                      key.second + 1, expected.visits, romTime * 1e6, nativeTime * 1e6));
    }
    std::ranges::sort(rows);
    std::vector<std::string> lines;
    for (std::size_t index = 0; index < std::min(most, rows.size()); ++index) lines.push_back(rows[index].second);
    return lines;
}

}  // namespace polybasic::differential
