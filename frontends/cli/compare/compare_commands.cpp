#include <algorithm>

#include "core/base/text.hpp"
#include "frontends/cli/commands.hpp"
#include "frontends/cli/compare/arguments.hpp"
#include "frontends/cli/compare/reports.hpp"
#include "machines/compare/portability.hpp"
#include "machines/files/file_name.hpp"
#include "machines/files/plain_text.hpp"

namespace polybasic {
namespace {

struct SourceArguments {
    void describe(Command& command, const std::string& fileHelp) {
        command.texts("FILE", files, "", fileHelp);
        command.texts("-e", statements, "STATEMENTS", "A line of BASIC in place of a file; it may be given again");
        command.texts("-m,--machine", machines, "ID,ID",
                      "The machines, each with :native or :rom if wanted; by default one for each dialect");
    }

    [[nodiscard]] std::vector<NamedListing> listings() const {
        if (files.empty() == statements.empty()) refuse("give either a FILE or -e STATEMENTS");
        if (files.empty()) return {OpenedListing::ofStatements(statements).listing};
        std::vector<NamedListing> opened;
        opened.reserve(files.size());
        for (const std::string& file : files) opened.push_back(OpenedListing::ofFile(file).listing);
        return opened;
    }

    std::vector<std::string> files;
    std::vector<std::string> statements;
    std::vector<std::string> machines;
};

struct CompareArguments {
    SourceArguments source;
    RunArguments run;
    std::string format = "text";
};

struct CheckArguments {
    SourceArguments source;
    std::string from;
};

std::string plainTextOf(ByteView listing) {
    std::string text;
    for (std::u32string& line : decodeLines(listing)) {
        std::ranges::replace(line, U'\t', U' ');
        text += toUtf8(line) + '\n';
    }
    return text;
}

int runComparison(const CompareArguments& arguments) {
    const std::string& format = arguments.format;
    if (format != "text" && format != "json" && format != "html")
        refuse("there is no format '{}'; choose text, json or html", format);
    const std::vector<NamedListing> listings = arguments.source.listings();
    const Comparison comparison = arguments.run.run(listings, Contender::chosen(arguments.source.machines));
    const std::string title = arguments.source.files.empty() ? "polybasic compare" : fileStem(listings[0].name);
    std::string programs;
    for (const NamedListing& listing : listings) programs += (programs.empty() ? "" : "\n") + plainTextOf(listing.text);
    fmt::print("{}", format == "json"   ? jsonReport(comparison)
                     : format == "html" ? htmlReport(comparison, title, programs)
                                        : textReport(comparison, terminalWidth()));
    if (comparison.likeness != Likeness::Same) return exit_status::failed;
    return comparison.runs.front().outcome.end == Outcome::End::TimeLimit ? exit_status::timeLimit
                                                                          : exit_status::finished;
}

/// Returns whether it has an error.
bool reportFindings(const NamedListing& listing, const std::vector<Contender>& contenders, const Language* origin) {
    // The same finding on several machines is given once.
    std::map<std::tuple<int, int, Finding::Severity, std::string>, std::vector<std::string>> machinesByFinding;
    for (const Contender& contender : contenders) {
        for (const Finding& finding : checkPortability(listing.text, contender.profile, origin)) {
            std::vector<std::string>& machines =
                machinesByFinding[{finding.row, finding.column, finding.severity, finding.message}];
            if (std::ranges::count(machines, contender.profile.id) == 0) machines.push_back(contender.profile.id);
        }
    }
    bool fails = false;
    for (const auto& [finding, machines] : machinesByFinding) {
        const auto& [row, column, severity, message] = finding;
        fails = fails || severity == Finding::Severity::Error;
        fmt::print("{} [{}]\n", findingText(listing.name, {severity, row, column, message}),
                   withoutControls(joined(machines, ", ")));
    }
    return fails;
}

int runCheck(const CheckArguments& arguments) {
    const std::vector<NamedListing> listings = arguments.source.listings();
    const Language* origin = arguments.from.empty() ? nullptr : &Profile::open(arguments.from).needLanguage();
    const std::vector<Contender> contenders = Contender::chosen(arguments.source.machines);
    bool fails = false;
    for (const NamedListing& listing : listings) fails = reportFindings(listing, contenders, origin) || fails;
    return fails ? exit_status::failed : exit_status::finished;
}

}  // namespace

void addCompareCommand(Command& program) {
    const auto arguments = std::make_shared<CompareArguments>();
    Command command = program.subcommand("compare", "Run a program on several machines, and show how they differ");
    arguments->source.describe(command, "A listing or a tokenised program; or one for each machine, in their order");
    command.text("--format", arguments->format, "text|json|html", "The form of the report");
    arguments->run.describe(command);
    command.example("polybasic compare -e 'PRINT 1/3' -m cpc6128,lm80c");
    command.onRun([arguments] { return runComparison(*arguments); });
}

void addCheckCommand(Command& program) {
    const auto arguments = std::make_shared<CheckArguments>();
    Command command = program.subcommand("check", "Say what would fail or change on each machine, without running it");
    arguments->source.describe(command, "Listings or tokenised programs");
    command.text("--from", arguments->from, "ID",
                 "The machine that it was written for; only what differs from that is pointed out");
    command.example("polybasic check game.bas -m m5");
    command.onRun([arguments] { return runCheck(*arguments); });
}

}  // namespace polybasic
