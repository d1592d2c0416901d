// Whole machines. The counter "realTime" is machine seconds per second of CPU time.

#include <benchmark/benchmark.h>

#include "core/video/video_source.hpp"
#include "machines/compare/portability.hpp"
#include "machines/files/listing.hpp"
#include "machines/session/scripted_host.hpp"
#include "machines/sound_mixer.hpp"

namespace polybasic {
namespace {

void type(Machine& machine, std::vector<std::string> lines, double seconds) {
    ScriptedHost host(std::move(lines));
    Session(machine, host, {.timeLimit = seconds}).converse();
}

/// BASIC calculates and prints without end. With `watched`, every frame is drawn and all sound is made.
void runMachine(benchmark::State& state, const std::string& id, EngineKind engine, bool watched) {
    Profile profile = Profile::open(id);
    if (engine == EngineKind::Rom && !RomLibrary::standard().hasFirmwareFor(profile))
        return state.SkipWithError("no ROM");
    Machine machine(std::move(profile), {.engine = engine});
    type(machine,
         {"10 LET A=A+1", "20 LET B=A*3/7", "30 IF A<99 THEN GOTO 10", "40 PRINT B", "50 LET A=0", "60 GOTO 10", "RUN"},
         1);
    const auto mixer = watched ? std::make_unique<SoundMixer>(machine.board()) : nullptr;
    machine.video()->setDrawing(watched);
    constexpr double frame = 0.02;
    for ([[maybe_unused]] auto round : state) {
        machine.runFor(frame);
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
        const std::string& id = profile.id;
        benchmark::RegisterBenchmark(("rom/" + id).c_str(), runMachine, id, EngineKind::Rom, false);
        benchmark::RegisterBenchmark(("romWatched/" + id).c_str(), runMachine, id, EngineKind::Rom, true);
        benchmark::RegisterBenchmark(("nativeWatched/" + id).c_str(), runMachine, id, EngineKind::Native, true);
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
