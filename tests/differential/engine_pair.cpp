#include "tests/differential/engine_pair.hpp"

#include <zlib.h>

#include <algorithm>
#include <cmath>

#include "core/base/text.hpp"
#include "machines/files/listing.hpp"
#include "machines/session/scripted_host.hpp"

namespace polybasic::differential {
namespace {

std::string plainVariables(const BasicMemory& memory) {
    std::string text;
    for (const VariableInfo& variable : memory.variables()) {
        const VariableValue value = variable.extents.empty() ? memory.value(variable, {}) : VariableValue{};
        text += fmt::format("{} at {:X} = {} ({:a})\n", variable.name, variable.address, withoutControls(value.text),
                            value.number);
    }
    return text;
}

}  // namespace

EnginePair::Side::Side(const std::string& machineId, EngineKind engine)
    : machine(Profile::open(machineId), {.engine = engine}) {
    ScriptedHost nobody;
    Session(machine, nobody, {.timeLimit = 60}).converse();
    atPrompt = machine.saveState();
}

EnginePair::EnginePair(const Grammar& grammar)
    : grammar_(grammar), native_(grammar.machine, EngineKind::Native), rom_(grammar.machine, EngineKind::Rom) {}

std::string EnginePair::screenAndChecksums(const Machine& machine) const {
    std::vector<std::string> rows = grammar_.comparesText ? machine.engine().screenText() : std::vector<std::string>{};
    while (!rows.empty() && trimmed(rows.back()).empty()) rows.pop_back();
    std::string text;
    for (const std::string& row : rows) text += std::string(trimmedRight("| " + row)) + "\n";
    for (const auto& [space, start, length] : grammar_.comparedMemory) {
        text += fmt::format("crc {} {:04x} {:04x} {:08x}\n", space, start, length,
                            crc32(0, &machine.dump(space).at(start), length));
    }
    return text;
}

std::string EnginePair::firstDifferentByte() const {
    for (const auto& [space, start, length] : grammar_.comparedMemory) {
        const Bytes expected = rom_.machine.dump(space), found = native_.machine.dump(space);
        for (u32 at = start; at < start + length; ++at) {
            if (expected.at(at) != found.at(at))
                return fmt::format("# {} {:04X}: rom {:02X}, native {:02X}\n", space, at, expected[at], found[at]);
        }
    }
    return {};
}

std::optional<EnginePair::Observation> EnginePair::observe(Side& side, ByteView program, const Trial& trial) const {
    side.machine.loadState(side.atPrompt);
    side.machine.engine().loadProgram(program);
    std::vector<std::string> typed = trial.typedLines();
    Launch timed;
    if (grammar_.pace) {
        timed.commands = {typed.front()};
        typed.erase(typed.begin());
    }
    ScriptedHost host(std::move(typed));
    // The native engine may be somewhat slower than the original, and must not be blamed for that.
    Session session(side.machine, host, {.timeLimit = grammar_.seconds * (&side == &native_ ? 3 : 1)});
    const Outcome outcome = grammar_.pace ? session.run(timed) : session.converse();
    if (outcome.end == Outcome::End::TimeLimit) return std::nullopt;
    return Observation{(outcome.fault ? outcome.fault->message + "\n" : "") + host.output() + "\n" +
                           screenAndChecksums(side.machine) + plainVariables(*side.machine.basicMemory()),
                       outcome.machineSeconds};
}

EnginePair::Verdict EnginePair::judge(const Trial& trial) {
    Bytes program;
    try {
        program = tokeniseListing(asBytes(joined(trial.programLines(), "\n")), native_.machine.profile().needLanguage(),
                                  "trial");
    } catch (const InputError&) {
        return Verdict::Void;
    }
    const std::optional<Observation> expected = observe(rom_, program, trial);
    if (!expected) return Verdict::Void;
    const Observation found = observe(native_, program, trial).value_or(Observation{"(no end in time)"});
    if (found.text == expected->text) {
        const std::optional<Grammar::Tolerance>& pace = grammar_.pace;
        if (!pace ||
            std::abs(found.seconds - expected->seconds) <= expected->seconds * pace->percent / 100 + pace->seconds)
            return Verdict::Agree;
        difference_ = fmt::format("# rom:    {:.4f} s\n# native: {:.4f} s\n", expected->seconds, found.seconds);
        return Verdict::Differ;
    }

    const auto expectedRows = split(expected->text, '\n');
    const auto foundRows = split(found.text, '\n');
    const auto [expectedRow, foundRow] = std::ranges::mismatch(expectedRows, foundRows);
    difference_ = fmt::format("# rom:    {}\n# native: {}\n{}", expectedRow == expectedRows.end() ? "" : *expectedRow,
                              foundRow == foundRows.end() ? "" : *foundRow, firstDifferentByte());
    return Verdict::Differ;
}

std::string EnginePair::record(const Trial& trial, const std::string& name) {
    std::vector<std::string> lines = trial.programLines();
    for (const std::string& typed : trial.typedLines()) lines.push_back(typed);
    rom_.machine.loadState(rom_.atPrompt);
    ScriptedHost host(lines);
    Session(rom_.machine, host, {.timeLimit = 60}).converse();
    return fmt::format("case {}\n> {}\n{}", name, joined(lines, "\n> "), screenAndChecksums(rom_.machine));
}

}  // namespace polybasic::differential
