#include "frontends/cli/compare/arguments.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <set>

#include "core/base/text.hpp"
#include "frontends/cli/key_script_file.hpp"
#include "frontends/cli/line_reader.hpp"
#include "machines/files/listing.hpp"
#include "machines/files/plain_text.hpp"
#include "machines/host/output_file.hpp"
#include "machines/host/png.hpp"

namespace polybasic {

OpenedListing OpenedListing::ofFile(const std::string& path) {
    const UserFile file(path);
    OpenedListing opened{{path}, file.machine()};
    if (opened.machine) {
        std::vector<std::string> warnings;
        const std::string text = listingOf(file.programFor(*opened.machine, &warnings), opened.machine->needLanguage());
        for (const std::string& warning : warnings) tell(warning);
        opened.listing.text.assign(text.begin(), text.end());
        return opened;
    }
    opened.listing.text = file.smallContents();
    if (!looksLikeText(opened.listing.text)) refuse("{} is neither a listing nor a tokenised program", path);
    return opened;
}

OpenedListing OpenedListing::ofStatements(const std::vector<std::string>& statements) {
    const std::string text = listingOfStatements(statements);
    return {{"-e", {text.begin(), text.end()}}};
}

void RunArguments::describe(Command& command) {
    command.amount("--time-limit", timeLimit, "SECONDS",
                   "Stop each machine after this long, in its own time; by default 60");
    command.flag("--fix-bugs", fixBugs, "Run the native engines without the firmwares' bugs");
    command.text("--keys", keys, "FILE", "Play this key script on each machine");
}

Comparison RunArguments::run(std::span<const NamedListing> listings, const std::vector<Contender>& contenders) const {
    LineReader input;
    std::vector<std::u32string> answers;
    // Read only when a program asks, so that one without INPUT never waits for a terminal.
    const auto answer = [&](std::size_t index) -> std::optional<std::u32string> {
        constexpr std::size_t mostAnswers = 100'000;
        if (index == answers.size() && index < mostAnswers) {
            // A key script may be about to answer, so it is not held up by an input that says nothing.
            if (!keys.empty() && !input.becomesReady()) return std::nullopt;
            if (::isatty(STDIN_FILENO) != 0 && !input.ended())
                tell(fmt::format("the program asks for line {} of its input:", index + 1));
            if (auto line = input.next(true)) answers.push_back(std::move(*line));
        }
        return index < answers.size() ? std::optional(answers[index]) : std::nullopt;
    };
    CompareOptions options{timeLimit.value_or(CompareOptions::usualTimeLimit), fixBugs, answer};
    const std::optional<KeyScript> script = openKeyScript(keys);
    options.keys = script ? &*script : nullptr;
    options.screenshot = [](const Contender& contender, const std::string& path, const Picture& picture) {
        writeFile(withLabel(path, contender.label), encodePng(picture));
    };
    std::set<std::string> told;
    options.warn = [&](const std::string& warning) {
        if (told.insert(warning).second) tell(warning);
    };
    return compare(listings, contenders, options);
}

std::string findingText(const std::string& fileName, const Finding& finding) {
    return withoutControls(fmt::format("{}:{}:{}: {}: {}", fileName, finding.row, finding.column,
                                       finding.severity == Finding::Severity::Error ? "error" : "warning",
                                       finding.message));
}

std::size_t terminalWidth() {
    constexpr std::size_t usual = 80;
    const char* named = std::getenv("COLUMNS");
    if (const auto columns = parseInteger(named != nullptr ? named : ""); columns > 0) return *columns;
    winsize size{};
    return ::ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : usual;
}

}  // namespace polybasic
