// A program written against release 0.1. It is never changed: it has to build and pass against every later release.
#include "core/base/text.hpp"
#include "core/io/z80_ctc.hpp"
#include "core/media/lm80c_card.hpp"
#include "machines/compare/comparison.hpp"
#include "machines/debug/debugger.hpp"
#include "machines/debug/expression.hpp"
#include "machines/files/state_file.hpp"
#include "machines/host/output_file.hpp"
#include "machines/session/scripted_host.hpp"

namespace {

using namespace polybasic;

constexpr std::string_view summing = "10 LET S=0\n20 FOR I=1 TO 9\n30 LET S=S+I\n40 NEXT I\n50 PRINT S\n";

std::string typeAt(Machine& machine, std::vector<std::string> lines) {
    ScriptedHost host(std::move(lines));
    Session(machine, host, {.timeLimit = 30}).converse();
    return host.output();
}

bool runsAListing() {
    Machine machine(Profile::open("m5"), {.engine = EngineKind::Native, .roms = RomLibrary({})});
    const Launch launch = UserFile("sum.bas", asBytes(summing)).prepare(machine);
    ScriptedHost host;
    const Outcome outcome = Session(machine, host, {.timeLimit = 30}).run(launch);
    return outcome.end == Outcome::End::Finished && trimmed(host.output()) == "45";
}

bool keepsADiscAndAStateInFiles() {
    Machine first(Profile::open("cpc6128"));
    first.media().attach("disk", "client.dsk");
    typeAt(first, {"10 PRINT 4700+11", "SAVE \"P\"", "A=815"});
    first.media().eject("disk");
    writeFile("client.state", encodeState(first));

    Machine second(Profile::open("cpc6128"));
    restoreState(second, readFile("client.state", 1 << 20));
    const UserFile disc("client.dsk");
    return watchedValue("A", second) == "815" && disc.kindFor(second.profile()) == UserFile::Kind::Volume &&
           fileExtension(disc.path()) == "dsk";
}

bool stopsAtABreakpoint() {
    Machine machine(Profile::open("lm80c"));
    typeAt(machine, {"10 FOR I=1 TO 9", "20 S=S+I", "30 NEXT"});
    Debugger debugger(machine);
    debugger.rules().lines[30] = {.condition = "I=4"};
    machine.engine().typeLine("RUN");
    debugger.run(machine.now() + machine.cyclesIn(10));
    return debugger.paused() && debugger.place().line == 30 && watchedValue("S", machine) == "10";
}

bool comparesMachines() {
    const std::vector<Contender> contenders = Contender::chosen({"lm80c,cpc6128"});
    const Comparison same = compare(asBytes(summing), "sum.bas", contenders, {});
    const Comparison apart = compare(asBytes("10 PRINT 1/3"), "third.bas", contenders, {.timeLimit = 5});
    return same.groups.size() == 1 && apart.groups.size() == 2;
}

bool drivesAChip() {
    Scheduler clock(1'000'000);
    Z80Ctc ctc(clock);
    ctc.write(0, 0x07);  // A timer that counts every 16 cycles; its constant follows.
    ctc.write(0, 100);
    clock.now += 10 * 16;
    return ctc.read(0) == 90;
}

bool readsACardsLayout() {
    const auto master = lm80c_card::Master::from(lm80c_card::Master::make(2048, "DISK", "A1B2"));
    return master && master->entries == 2048 / lm80c_card::sectorsPerFile && lm80c_card::programPreamble == 36;
}

}  // namespace

int main() {
    int failures = 0;
    for (const auto& [name, passes] : {std::pair{"session", &runsAListing},
                                       {"files", &keepsADiscAndAStateInFiles},
                                       {"debugger", &stopsAtABreakpoint},
                                       {"compare", &comparesMachines},
                                       {"chip", &drivesAChip},
                                       {"card", &readsACardsLayout}}) {
        const bool passed = passes();
        fmt::print("{}: {}\n", name, passed ? "ok" : "FAILED");
        failures += passed ? 0 : 1;
    }
    return failures;
}
