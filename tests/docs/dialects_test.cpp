// docs/dialects.md is made here, by running the programs of probes.txt. A probe is "subject | line / line", under
// the heading of its group. A star before the subject leaves out Tiny BASIC, which lacks what the probe is about.

#include <algorithm>
#include <set>

#include "core/base/text.hpp"
#include "machines/compare/comparison.hpp"
#include "machines/host/output_file.hpp"
#include "tests/support/machines.hpp"

namespace polybasic::test {
namespace {

constexpr std::array<std::string_view, 4> probedMachines{"lm80c", "m5", "cpc6128", "tinybasrv"};

std::string replacedIn(std::string text, std::string_view from, std::string_view to) {
    for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size())
        text.replace(at, from.size(), to);
    return text;
}

std::string probeResult(std::string_view machineId, EngineKind engine, const std::string& listing) {
    Result result;
    try {
        result = runListing(*makeMachine(std::string(machineId), engine), listing);
    } catch (const InputError&) {
        return "*the line is refused*";
    }
    std::string printed(trimmed(result.output));
    while (printed.ends_with('\n') || printed.ends_with(' ')) printed.pop_back();
    printed = replacedIn(replacedIn(printed, "\n", "⏎"), " ", "·");
    std::vector<std::string> parts;
    if (!printed.empty()) parts.push_back('`' + printed + '`');
    if (result.outcome.error) parts.push_back('*' + result.outcome.error->message + '*');
    if (result.outcome.end == Outcome::End::TimeLimit) parts.emplace_back("*never ends*");
    return parts.empty() ? "nothing" : joined(parts, " ");
}

std::string probeRow(std::string_view probe, EngineKind engine) {
    const bool skipsTiny = probe.starts_with('*');
    const std::size_t bar = probe.find(" | ");
    const std::string program = replacedIn(std::string(probe.substr(bar + 3)), " / ", "\n");
    const std::string listing = listingOfStatements({program});
    std::vector<std::string> cells;
    for (const std::string_view id : std::span(probedMachines).first(probedMachines.size() - (skipsTiny ? 1 : 0)))
        cells.push_back(probeResult(id, engine, listing));
    EXPECT_GT(std::set(cells.begin(), cells.end()).size(), 1U) << "all machines agree on " << probe;
    cells.resize(probedMachines.size());
    const std::string shown = program.find('\n') == std::string::npos ? program : listing.substr(0, listing.size() - 1);
    return fmt::format("| {} | `{}` | {} |\n", probe.substr(0, bar).substr(skipsTiny ? 1 : 0),
                       replacedIn(shown, "\n", "`<br>`"), joined(cells, " | "));
}

std::string dialectsPage(EngineKind engine) {
    std::string page =
        "# How the dialects differ\n\n"
        "Each row is a program and what the machines make of it. `·` is a blank, `⏎` a new line, and an error is in "
        "italics.\nAn empty cell means that Tiny BASIC lacks what the row is about. "
        "Try your own with [`polybasic compare`](comparison.md).\n\n"
        "This page is generated from `tests/docs/probes.txt` by `POLYBASIC_UPDATE_DOCS=1 scripts/test -R "
        "DialectsPage`.\n";
    const std::string probes = readText(sourcePath("tests/docs/probes.txt"));
    for (const std::string_view line : split(probes, '\n')) {
        if (line.starts_with(' ')) {
            page += probeRow(trimmed(line), engine);
        } else if (!line.empty()) {
            page += fmt::format("\n## {}\n\n| Subject | Program | LM80C | M5 | CPC 6128 | TinyBasRV |\n", line);
            page += "| --- | --- | --- | --- | --- | --- |\n";
        }
    }
    return page;
}

}  // namespace

TEST(DialectsPage, IsUpToDate) {
    const std::string page = dialectsPage(EngineKind::Native);
    const std::string path = sourcePath("docs/dialects.md");
    if (std::getenv("POLYBASIC_UPDATE_DOCS") != nullptr) writeFile(path, asBytes(page));
    EXPECT_EQ(readText(path), page);
    EXPECT_GE(std::ranges::count_if(split(page, '\n'), [](auto row) { return row.find("| `") != row.npos; }), 40);
}

TEST(DialectsPage, HoldsForTheOriginalFirmware) {
    for (const std::string_view id : probedMachines) {
        SKIP_WITHOUT_ROM(std::string(id));
    }
    EXPECT_EQ(dialectsPage(EngineKind::Rom), dialectsPage(EngineKind::Native));
}

}  // namespace polybasic::test
