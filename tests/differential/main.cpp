#include "frontends/common/command_line.hpp"
#include "tests/differential/shrinker.hpp"

namespace polybasic::differential {
namespace {

constexpr int skipped = 77;

struct Arguments {
    std::string grammar;
    std::string machine;
    std::optional<double> seed = 1;
    std::optional<double> count = 100;
    std::optional<double> mostDifferences = 5;
};

int hunt(const Arguments& arguments) {
    Grammar grammar(arguments.grammar);
    if (!arguments.machine.empty()) grammar.machine = arguments.machine;
    if (!RomLibrary::standard().hasFirmwareFor(Profile::open(grammar.machine))) {
        fmt::print("skipped: the firmware of {} is not in POLYBASIC_ROMS\n", grammar.machine);
        return skipped;
    }
    EnginePair engines(grammar);
    int agreed = 0;
    int differed = 0;
    int voided = 0;
    const auto firstSeed = static_cast<u64>(arguments.seed.value_or(1));
    u64 seed = firstSeed;
    for (; agreed + differed < arguments.count && differed < arguments.mostDifferences; ++seed) {
        Trial trial = grammar.generate(seed);
        const EnginePair::Verdict verdict = engines.judge(trial);
        ++(verdict == EnginePair::Verdict::Agree ? agreed : verdict == EnginePair::Verdict::Differ ? differed : voided);
        if (voided > 100 + agreed) refuse("most of this grammar's programs are refused, or do not end");
        if (verdict != EnginePair::Verdict::Differ) continue;
        shrink(trial, grammar, engines);
        const std::string difference = engines.difference();
        fmt::print("{}{}\n", difference,
                   engines.record(trial, fmt::format("{}-{}", fileStem(arguments.grammar), seed)));
        std::fflush(stdout);
    }
    fmt::print("# {}, seeds {} to {}: {} agree, {} differ, {} void\n", grammar.machine, firstSeed, seed - 1, agreed,
               differed, voided);
    return differed == 0 ? exit_status::finished : exit_status::failed;
}

}  // namespace
}  // namespace polybasic::differential

int main(int argc, char** argv) {
    using namespace polybasic;
    differential::Arguments arguments;
    return Command::runProgram(
        argc, argv, "Runs random programs on both engines, and prints each difference as a conformance case.",
        [&](Command& program) {
            program.required("GRAMMAR", arguments.grammar, "A .grammar file");
            program.text("-m", arguments.machine, "ID", "Another machine than the grammar's own");
            program.amount("--seed", arguments.seed, "N", "The first program's seed");
            program.amount("--count", arguments.count, "N", "How many programs to compare");
            program.amount("--differences", arguments.mostDifferences, "N", "Stop after this many");
            program.onRun([&] { return differential::hunt(arguments); });
        });
}
