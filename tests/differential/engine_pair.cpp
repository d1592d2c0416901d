#include "tests/differential/engine_pair.hpp"

#include <zlib.h>

#include <algorithm>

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

std::optional<std::string> EnginePair::observe(Side& side, ByteView program, const Trial& trial) const {
    side.machine.loadState(side.atPrompt);
    side.machine.engine().loadProgram(program);
    ScriptedHost host(trial.typedLines());
    // The native engine may be somewhat slower than the original, and must not be blamed for that.
    const double limit = grammar_.seconds * (&side == &native_ ? 3 : 1);
    if (Session(side.machine, host, {.timeLimit = limit}).converse().end != Outcome::End::Finished) return std::nullopt;
    return host.output() + "\n" + screenAndChecksums(side.machine) + plainVariables(*side.machine.basicMemory());
}

EnginePair::Verdict EnginePair::judge(const Trial& trial) {
    Bytes program;
    try {
        program = tokeniseListing(asBytes(joined(trial.programLines(), "\n")), native_.machine.profile().needLanguage(),
                                  "trial");
    } catch (const InputError&) {
        return Verdict::Void;
    }
    const std::optional<std::string> expected = observe(rom_, program, trial);
    if (!expected) return Verdict::Void;
    const std::string found = observe(native_, program, trial).value_or("(no end in time)");
    if (found == *expected) return Verdict::Agree;

    const auto expectedRows = split(*expected, '\n');
    const auto foundRows = split(found, '\n');
    const auto [expectedRow, foundRow] = std::ranges::mismatch(expectedRows, foundRows);
    difference_ = fmt::format("# rom:    {}\n# native: {}\n", expectedRow == expectedRows.end() ? "" : *expectedRow,
                              foundRow == foundRows.end() ? "" : *foundRow);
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
