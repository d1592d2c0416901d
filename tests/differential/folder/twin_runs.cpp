#include "tests/differential/folder/twin_runs.hpp"

#include "machines/session/scripted_host.hpp"
#include "machines/session/text_screen.hpp"

namespace polybasic::differential {
namespace {

constexpr double noTime = 1e30;

/// A run ends at the first of these.
struct Ending {
    double seconds = noTime;
    double nextStatementAfter = noTime;
    u64 statement = UINT64_MAX;
    /// The statements that count towards `statement`, if not all do.
    const StatementLog* known = nullptr;
};

class Follower final : public ScriptedHost, public StatementObserver {
public:
    Follower(const Machine& machine, const Sample& sample, const Ending& ending, EngineRun& run)
        : ScriptedHost(sample.answers), machine_(machine), ending_(ending), run_(run) {}

    void started() override { origin_ = machine_.now(); }
    Input nextLine() override {
        Input input = ScriptedHost::nextLine();
        // The engines type at different speeds.
        if (input.state == Input::State::Line && !askedAt_) askedAt_ = machine_.now();
        return input;
    }
    bool goOn() override { return !run_.stoppedAtStatement && seconds() < ending_.seconds; }
    bool onError(const BasicError& /*error*/) override { return false; }

    bool beforeStatement(const StatementPlace& place) override {
        constexpr std::size_t longestPath = 1 << 20;
        if (!origin_ || !place.line) return false;
        if (askedAt_) *origin_ += machine_.now() - *askedAt_;
        askedAt_.reset();
        StatementLog& log = run_.statements;
        // The jump in `THEN 100` may be a statement of its own on one engine only.
        if (ending_.known != nullptr && *place.line == current_.first && place.index > current_.second &&
            ending_.known->costs.contains(current_) && !ending_.known->costs.contains({*place.line, place.index}) &&
            log.count + 1 < ending_.known->count)
            return false;
        if (log.count > 0) {
            StatementLog::Cost& cost = log.costs[current_];
            cost.seconds += seconds() - log.lastSeconds;
            ++cost.visits;
        }
        current_ = {*place.line, place.index};
        log.lastSeconds = seconds();
        if (log.path.size() < longestPath) log.path.push_back(*place.line);
        run_.stoppedAtStatement = ++log.count >= ending_.statement || seconds() >= ending_.nextStatementAfter;
        return run_.stoppedAtStatement;
    }

    [[nodiscard]] double seconds() const {
        return origin_ ? machine_.board().scheduler().secondsIn(askedAt_.value_or(machine_.now()) - *origin_) : 0;
    }

private:
    const Machine& machine_;
    Ending ending_;
    EngineRun& run_;
    std::optional<Cycles> origin_;
    std::optional<Cycles> askedAt_;
    StatementLog::Key current_;
};

EngineRun runOn(EngineKind engine, const Sample& sample, const Ending& ending) {
    Machine machine(sample.profile, {.engine = engine});
    Launch launch = sample.prepare(machine);
    // The banners are meant to differ.
    launch.commands.insert(launch.commands.begin(),
                           sample.profile.needLanguage().family() == "tiny" ? "PUTCH 12" : "CLS");
    EngineRun run;
    Follower follower(machine, sample, ending, run);
    machine.engine().setObserver(&follower);
    const Session::Options options{ending.seconds, 0.02, false, sample.keys ? &*sample.keys : nullptr};
    run.result.outcome = Session(machine, follower, options).run(launch);
    machine.engine().setObserver(nullptr);
    if (run.result.outcome.end == Outcome::End::Interrupted) run.result.outcome.end = Outcome::End::TimeLimit;
    run.seconds = follower.seconds();
    run.result.output = follower.output();
    run.result.screen = machine.engine().screenText();
    run.result.picture = pictureWithoutGlyphs(machine);
    if (machine.video() != nullptr) run.screenshot = machine.video()->still();
    return run;
}

Ending endingToMatch(const EngineRun& rom) {
    const double patience = 2 * rom.seconds + 5;
    if (rom.stoppedAtStatement)
        return {.seconds = patience, .statement = rom.statements.count, .known = &rom.statements};
    return {.seconds = rom.result.outcome.end == Outcome::End::TimeLimit ? rom.seconds : patience,
            .known = &rom.statements};
}

}  // namespace

TwinRuns::TwinRuns(const Sample& sample, double timeLimit)
    : rom(runOn(EngineKind::Rom, sample, {.seconds = timeLimit + 2, .nextStatementAfter = timeLimit})),
      native(runOn(EngineKind::Native, sample, endingToMatch(rom))) {}

std::optional<double> TwinRuns::paceError() const {
    constexpr double shortestSeconds = 0.1;
    if (rom.result.outcome.end != native.result.outcome.end) return std::nullopt;
    const bool cutOff = rom.result.outcome.end == Outcome::End::TimeLimit;
    if (cutOff && rom.statements.count != native.statements.count) return std::nullopt;
    const double expected = cutOff ? rom.statements.lastSeconds : rom.seconds;
    const double found = cutOff ? native.statements.lastSeconds : native.seconds;
    if (expected < shortestSeconds) return std::nullopt;
    return 100 * (found / expected - 1);
}

}  // namespace polybasic::differential
