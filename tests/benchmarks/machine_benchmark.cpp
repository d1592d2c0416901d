// Whole machines. The counter "realTime" is machine seconds per second of CPU time.

#include <benchmark/benchmark.h>

#include "core/video/video_source.hpp"
#include "machines/compare/portability.hpp"
#include "machines/files/listing.hpp"
#include "machines/live/live_machine.hpp"
#include "machines/session/scripted_host.hpp"
#include "machines/sound_mixer.hpp"

namespace polybasic {
namespace {

void type(Machine& machine, std::vector<std::string> lines, double seconds) {
    ScriptedHost host(std::move(lines));
    Session(machine, host, {.timeLimit = seconds}).converse();
}

enum class Audience : u8 {
    Nobody,
    /// Every frame is drawn, and all sound is made.
    Watching,
    /// The same, as the window runs it with its debugger closed: keys are served, and states kept for rewinding.
    Window,
};

/// BASIC calculates and prints without end.
void runMachine(benchmark::State& state, const std::string& id, EngineKind engine, Audience audience) {
    Profile profile = Profile::open(id);
    if (engine == EngineKind::Rom && !RomLibrary::standard().hasFirmwareFor(profile))
        return state.SkipWithError("no ROM");
    auto owned = std::make_unique<Machine>(std::move(profile), MachineOptions{.engine = engine});
    Machine& machine = *owned;
    type(machine,
         {"10 LET A=A+1", "20 LET B=A*3/7", "30 IF A<99 THEN GOTO 10", "40 PRINT B", "50 LET A=0", "60 GOTO 10", "RUN"},
         1);
    const auto live = audience == Audience::Window ? std::make_unique<LiveMachine>(std::move(owned)) : nullptr;
    const auto mixer = audience != Audience::Nobody ? std::make_unique<SoundMixer>(machine.board()) : nullptr;
    machine.video()->setDrawing(audience != Audience::Nobody);
    constexpr double frame = 0.02;
    for ([[maybe_unused]] auto round : state) {
        live ? live->advance(frame) : static_cast<void>(machine.runFor(frame));
        if (mixer) benchmark::DoNotOptimize(mixer->take());
    }
    state.counters["realTime"] = benchmark::Counter(frame, benchmark::Counter::kIsIterationInvariantRate);
}

/// Each line jumps to one far away, so that all are visited in no order.
std::string jumpingListing(int lines) {
    std::string listing;
    for (int index = 0; index < lines; ++index) {
        const int target = index < lines / 2 ? lines - 1 - index : lines - index;
        listing +=
            target == index ? fmt::format("{} END\n", index + 1) : fmt::format("{} GOTO {}\n", index + 1, target + 1);
    }
    return listing;
}

enum class Job : u8 { Load, Jump, Renumber, Check };

void doJob(benchmark::State& state, const std::string& id, Job job) {
    Machine machine(Profile::open(id));
    const Language& language = machine.profile().needLanguage();
    const std::string listing = jumpingListing(static_cast<int>(state.range(0)));
    const Bytes program = tokeniseListing(asBytes(listing), language, "");
    type(machine, {}, 10);
    for ([[maybe_unused]] auto round : state) {
        if (job == Job::Check) benchmark::DoNotOptimize(checkPortability(asBytes(listing), language));
        if (job != Job::Check)
            machine.engine().loadProgram(job == Job::Load ? tokeniseListing(asBytes(listing), language, "") : program);
        if (job == Job::Jump || job == Job::Renumber) type(machine, {job == Job::Jump ? "RUN" : "RENUM"}, 1e6);
    }
}

const bool registered = [] {
    for (const Profile& profile : Profile::shipped()) {
        if (!profile.leadsFamily) continue;
        for (const auto& [name, engine, audience] : {std::tuple{"rom", EngineKind::Rom, Audience::Nobody},
                                                     {"romWatched", EngineKind::Rom, Audience::Watching},
                                                     {"romWindow", EngineKind::Rom, Audience::Window},
                                                     {"nativeWatched", EngineKind::Native, Audience::Watching},
                                                     {"nativeWindow", EngineKind::Native, Audience::Window}}) {
            benchmark::RegisterBenchmark(fmt::format("{}/{}", name, profile.id).c_str(), runMachine, profile.id, engine,
                                         audience);
        }
    }
    // As many lines as nearly fill each machine, and a tenth of that.
    for (const auto& [id, lines] : {std::pair{"lm80c", 3400}, {"cpc6128", 4000}, {"m5", 580}}) {
        for (const auto& [name, job] :
             {std::pair{"load", Job::Load}, {"jump", Job::Jump}, {"renumber", Job::Renumber}, {"check", Job::Check}}) {
            if (job == Job::Renumber && std::string_view(id) == "lm80c") continue;
            benchmark::RegisterBenchmark(fmt::format("{}/{}", name, id).c_str(), doJob, std::string(id), job)
                ->Arg(lines / 10)
                ->Arg(lines);
        }
    }
    return true;
}();

}  // namespace
}  // namespace polybasic
