#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <set>

#include "core/base/text.hpp"
#include "frontends/cli/commands.hpp"
#include "frontends/cli/compare/reports.hpp"
#include "frontends/cli/key_script_file.hpp"
#include "frontends/cli/line_reader.hpp"
#include "machines/compare/portability.hpp"
#include "machines/files/listing.hpp"
#include "machines/files/plain_text.hpp"
#include "machines/host/output_file.hpp"
#include "machines/host/png.hpp"

namespace polybasic {
namespace {

struct SourceArguments {
    void describe(Command& command) {
        command.text("FILE", file, "", "A listing or a tokenised program");
        command.texts("-e", statements, "STATEMENTS", "A line of BASIC in place of a file; it may be given again");
        command.texts("-m,--machine", machines, "ID,ID",
                      "The machines, each with :native or :rom if wanted; by default one for each dialect");
    }

    [[nodiscard]] std::string name() const { return file.empty() ? "-e" : file; }

    /// A tokenised program is listed by the machine that it is for.
    [[nodiscard]] Bytes listing() const {
        if (file.empty() == statements.empty()) refuse("give either a FILE or -e STATEMENTS");
        const UserFile opened =
            file.empty() ? UserFile(name(), asBytes(listingOfStatements(statements))) : UserFile(file);
        const std::optional<Profile> owner = opened.machine();
        if (owner) {
            const std::string text = listingOf(opened.programFor(*owner), owner->needLanguage());
            return {text.begin(), text.end()};
        }
        Bytes contents = opened.smallContents();
        if (!looksLikeText(contents)) refuse("{} is neither a listing nor a tokenised program", file);
        return contents;
    }

    std::string file;
    std::vector<std::string> statements;
    std::vector<std::string> machines;
};

struct CompareArguments {
    SourceArguments source;
    std::string format = "text";
    std::optional<double> timeLimit;
    bool fixBugs = false;
    std::string keys;
};

std::size_t terminalWidth() {
    constexpr std::size_t usual = 80;
    const char* named = std::getenv("COLUMNS");
    if (const auto columns = parseInteger(named != nullptr ? named : ""); columns > 0) return *columns;
    winsize size{};
    return ::ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : usual;
}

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
    const Bytes listing = arguments.source.listing();
    LineReader input;
    std::vector<std::u32string> answers;
    // Read only when a program asks, so that one without INPUT never waits for a terminal.
    const auto answer = [&](std::size_t index) -> std::optional<std::u32string> {
        constexpr std::size_t mostAnswers = 100'000;
        if (index == answers.size() && index < mostAnswers) {
            // A key script may be about to answer, so it is not held up by an input that says nothing.
            if (!arguments.keys.empty() && !input.becomesReady()) return std::nullopt;
            if (::isatty(STDIN_FILENO) != 0 && !input.ended())
                tell(fmt::format("the program asks for line {} of its input:", index + 1));
            if (auto line = input.next(true)) answers.push_back(std::move(*line));
        }
        return index < answers.size() ? std::optional(answers[index]) : std::nullopt;
    };
    CompareOptions options{arguments.timeLimit.value_or(CompareOptions::usualTimeLimit), arguments.fixBugs, answer};
    const std::optional<KeyScript> keys = openKeyScript(arguments.keys);
    options.keys = keys ? &*keys : nullptr;
    options.screenshot = [](const Contender& contender, const std::string& path, const Picture& picture) {
        writeFile(withLabel(path, contender.label), encodePng(picture));
    };
    std::set<std::string> told;
    options.warn = [&](const std::string& warning) {
        if (told.insert(warning).second) tell(warning);
    };
    const Comparison comparison =
        compare(listing, arguments.source.name(), Contender::chosen(arguments.source.machines), options);
    const std::string title = arguments.source.file.empty() ? "polybasic compare" : fileStem(arguments.source.file);
    fmt::print("{}", format == "json"   ? jsonReport(comparison)
                     : format == "html" ? htmlReport(comparison, title, plainTextOf(listing))
                                        : textReport(comparison, terminalWidth()));
    if (comparison.likeness != Likeness::Same) return exit_status::failed;
    return comparison.runs.front().outcome.end == Outcome::End::TimeLimit ? exit_status::timeLimit
                                                                          : exit_status::finished;
}

int runCheck(const SourceArguments& arguments) {
    const Bytes listing = arguments.listing();
    // The same finding on several machines is given once.
    std::map<std::tuple<int, int, Finding::Severity, std::string>, std::vector<std::string>> machinesByFinding;
    for (const Contender& contender : Contender::chosen(arguments.machines)) {
        for (const Finding& finding : checkPortability(listing, contender.profile.needLanguage())) {
            std::vector<std::string>& machines =
                machinesByFinding[{finding.row, finding.column, finding.severity, finding.message}];
            if (std::ranges::count(machines, contender.profile.id) == 0) machines.push_back(contender.profile.id);
        }
    }
    bool fails = false;
    for (const auto& [finding, machines] : machinesByFinding) {
        const auto& [row, column, severity, message] = finding;
        const bool isError = severity == Finding::Severity::Error;
        fails = fails || isError;
        fmt::print("{}\n",
                   withoutControls(fmt::format("{}:{}:{}: {}: {} [{}]", arguments.name(), row, column,
                                               isError ? "error" : "warning", message, joined(machines, ", "))));
    }
    return fails ? exit_status::failed : exit_status::finished;
}

}  // namespace

void addCompareCommand(Command& program) {
    const auto arguments = std::make_shared<CompareArguments>();
    Command command = program.subcommand("compare", "Run a program on several machines, and show how they differ");
    arguments->source.describe(command);
    command.text("--format", arguments->format, "text|json|html", "The form of the report");
    command.amount("--time-limit", arguments->timeLimit, "SECONDS",
                   "Stop each machine after this long, in its own time; by default 60");
    command.flag("--fix-bugs", arguments->fixBugs, "Run the native engines without the firmwares' bugs");
    command.text("--keys", arguments->keys, "FILE", "Play this key script on each machine");
    command.onRun([arguments] { return runComparison(*arguments); });
}

void addCheckCommand(Command& program) {
    const auto arguments = std::make_shared<SourceArguments>();
    Command command = program.subcommand("check", "Say what would fail or change on each machine, without running it");
    arguments->describe(command);
    command.onRun([arguments] { return runCheck(*arguments); });
}

}  // namespace polybasic
