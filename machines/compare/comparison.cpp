#include "machines/compare/comparison.hpp"

#include <algorithm>

#include "core/base/text.hpp"
#include "machines/compare/portability.hpp"
#include "machines/files/listing.hpp"
#include "machines/session/scripted_host.hpp"

namespace polybasic {
namespace {

class ComparedHost final : public ScriptedHost {
public:
    ComparedHost(Machine& machine, const Contender& contender, const Tracer& tracer, const CompareOptions& options)
        : machine_(machine), contender_(contender), tracer_(tracer), options_(options) {}

    Input nextLine() override {
        const std::optional<std::u32string> line = options_.answer ? options_.answer(answered_++) : std::nullopt;
        if (!line) return {};
        return {Input::State::Line, naming(fmt::format("line {} of the input", answered_),
                                           [&] { return encodeLine(*line, machine_.profile().language); })};
    }
    void screenshot(const std::string& path, const Picture& picture) override {
        if (options_.screenshot) options_.screenshot(contender_, path, picture);
    }
    void warn(const std::string& message) override {
        if (options_.warn) options_.warn(message);
    }
    bool goOn() override {
        if (tracer_.full()) machine_.engine().setObserver(nullptr);
        return true;
    }

private:
    Machine& machine_;
    const Contender& contender_;
    const Tracer& tracer_;
    const CompareOptions& options_;
    std::size_t answered_ = 0;
};

ContenderRun runContender(ByteView listing, const Contender& contender, const CompareOptions& options) {
    ContenderRun run{contender.label, contender.profile.id, contender.engine};
    const Language& language = contender.profile.needLanguage();
    Machine machine(contender.profile, {.engine = contender.engine,
                                        .fixBugs = options.fixBugs && contender.engine == EngineKind::Native,
                                        .roms = options.roms});
    std::vector<SourceLine> lines;
    Launch launch{.commands = language.runCommands(nullptr, false)};
    try {
        lines = readListing(listing, language);
        launch.program = language.tokenise(lines);
    } catch (const ListingError& error) {
        run.refusedRow = error.row;
        const auto refused = std::ranges::find(lines, error.row, &SourceLine::row);
        run.outcome = {Outcome::End::Error, BasicError{0, error.what()}};
        if (refused != lines.end()) run.outcome.error->line = lineNumberOf(*refused);
        return run;
    }

    Tracer tracer(machine, lines);
    machine.engine().setObserver(&tracer);
    ComparedHost host(machine, contender, tracer, options);
    try {
        run.outcome = Session(machine, host, {.timeLimit = options.timeLimit, .keys = options.keys}).run(launch);
    } catch (const InputError&) {
        const std::optional<std::string> complaint = complaintAboutSize(lines, contender.profile);
        if (!complaint || lines.empty()) throw;
        run.refusedRow = lines.back().row;
        run.tooLarge = true;
        run.outcome = {Outcome::End::Error, BasicError{0, *complaint}};
        return run;
    }
    if (run.outcome.error) run.errorRow = unnumberedRowOf(run.outcome.error->line, lines);
    machine.engine().setObserver(nullptr);
    run.output = host.output();
    run.screen = machine.engine().screenText();
    if (machine.video() != nullptr) run.picture = machine.video()->still();
    run.trace = tracer.finish(run.outcome.end != Outcome::End::TimeLimit);
    return run;
}

/// Each output up to where the shortest has its last whole word or row.
std::vector<std::string> asFarAsAllGot(std::vector<std::string> outputs) {
    const auto printed = [](const std::string& text) {
        return std::ranges::count_if(text, [](char code) { return code != ' ' && code != '\n'; });
    };
    std::ptrdiff_t least = PTRDIFF_MAX;
    for (const std::string& output : outputs) least = std::min(least, printed(output));
    for (std::string& output : outputs) {
        std::size_t length = 0;
        for (std::ptrdiff_t kept = 0; kept < least; ++length)
            kept += output[length] != ' ' && output[length] != '\n' ? 1 : 0;
        output.resize(length);
    }
    return outputs;
}

std::vector<std::string> comparableOutputs(const std::vector<const ContenderRun*>& runs) {
    std::vector<std::string> outputs;
    outputs.reserve(runs.size());
    for (const ContenderRun* run : runs) outputs.push_back(run->output);
    const bool allCutOff =
        std::ranges::all_of(runs, [](const ContenderRun* run) { return run->outcome.end == Outcome::End::TimeLimit; });
    return allCutOff ? asFarAsAllGot(std::move(outputs)) : outputs;
}

}  // namespace

std::string ContenderRun::describeEnd() const {
    const BasicError error = outcome.error.value_or(BasicError{});
    if (tooLarge) return error.message;
    if (errorRow) return fmt::format("{} in row {}", error.message, *errorRow);
    if (refusedRow) return fmt::format("line {} is refused: {}", error.line.value_or(*refusedRow), error.message);
    switch (outcome.end) {
    case Outcome::End::Error:
        return error.line ? fmt::format("{} in line {}", error.message, *error.line) : error.message;
    case Outcome::End::InputEnded: return "asked for more input";
    case Outcome::End::TimeLimit: return "stopped by the time limit";
    default: return std::string(nameOf(outcome.end));
    }
}

Likeness likenessOf(const ContenderRun& first, const ContenderRun& second) {
    const auto errorLine = [](const ContenderRun& run) {
        return run.outcome.error && !run.ownListing ? run.outcome.error->line : std::nullopt;
    };
    if (first.outcome.end != second.outcome.end || errorLine(first) != errorLine(second)) return Likeness::Value;
    const std::vector<std::string> outputs = comparableOutputs({&first, &second});
    return likenessOf(outputs[0], outputs[1]);
}

Comparison::Comparison(std::vector<ContenderRun> finishedRuns) : runs(std::move(finishedRuns)) {
    std::vector<const Trace*> traces;
    std::vector<const ContenderRun*> leaders;
    for (std::size_t index = 0; index < runs.size(); ++index) {
        std::size_t group = groups.size();
        for (std::size_t earlier = 0; earlier < groups.size(); ++earlier) {
            const Likeness gap = likenessOf(*leaders[earlier], runs[index]);
            likeness = std::max(likeness, gap);
            if (gap == Likeness::Same) group = std::min(group, earlier);
        }
        if (group == groups.size()) {
            groups.emplace_back();
            leaders.push_back(&runs[index]);
        }
        groups[group].push_back(index);
        if (runs[index].refusedRow || runs[index].ownListing) continue;
        traced.push_back(index);
        traces.push_back(&runs[index].trace);
    }
    const std::vector<std::string> outputs = comparableOutputs(leaders);
    if (std::ranges::any_of(outputs, [&](const std::string& output) {
            return likenessOf(outputs.front(), output) != Likeness::Same;
        })) {
        outputsPart = firstDifference(outputs, likeness);
    }
    divergence = findDivergence(traces);
}

Comparison compare(ByteView listing, const std::string& fileName, const std::vector<Contender>& contenders,
                   const CompareOptions& options) {
    return compare(std::vector<NamedListing>{{fileName, {listing.begin(), listing.end()}}}, contenders, options);
}

Comparison compare(std::span<const NamedListing> listings, const std::vector<Contender>& contenders,
                   const CompareOptions& options) {
    const bool shared = listings.size() == 1;
    if (!shared && listings.size() != contenders.size())
        refuse("there are {} files for {} machines; give one file, or one for each machine", listings.size(),
               contenders.size());
    std::vector<ContenderRun> runs;
    runs.reserve(contenders.size());
    for (const Contender& contender : contenders) {
        const NamedListing& listing = listings[shared ? 0 : runs.size()];
        for (const std::string& warning :
             listingWarnings(listing.text, contender.profile.needLanguage(), listing.name)) {
            if (options.warn) options.warn(warning);
        }
        runs.push_back(runContender(listing.text, contender, options));
        runs.back().ownListing = !shared;
    }
    const auto refusedAlike = [&](const ContenderRun& run) {
        return run.refusedRow && run.refusedRow == runs.front().refusedRow;
    };
    if (!runs.empty() && std::ranges::all_of(runs, refusedAlike)) {
        refuse("{}:{}: {}", listings[0].name, runs.front().refusedRow.value_or(0),
               runs.front().outcome.error.value_or(BasicError{}).message);
    }
    return Comparison(std::move(runs));
}

std::string listingOfStatements(const std::vector<std::string>& statements) {
    std::string listing;
    int row = 0;
    for (const std::string& given : statements) {
        for (const std::string_view line : split(given, '\n')) {
            const std::string_view text = trimmed(line);
            ++row;
            listing +=
                text.empty() || isDigit(text.front()) ? fmt::format("{}\n", text) : fmt::format("{} {}\n", row, text);
        }
    }
    return listing;
}

}  // namespace polybasic
