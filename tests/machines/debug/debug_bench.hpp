#pragma once

#include <algorithm>

#include "core/base/text.hpp"
#include "machines/debug/expression.hpp"
#include "machines/live/live_machine.hpp"
#include "tests/support/machines.hpp"

namespace polybasic::test {

/// Every dialect takes these.
inline constexpr std::string_view summingProgram =
    "10 LET S=0\n20 LET I=1\n30 GOSUB 80\n40 LET I=I+1\n50 IF I<6 THEN GOTO 30\n60 PRINT S\n70 END\n"
    "80 LET S=S+I\n90 RETURN\n";
inline constexpr std::string_view countingProgram = "10 LET I=0\n20 LET I=I+1\n30 PRINT I\n40 GOTO 20\n";

using MachineAndEngine = std::tuple<std::string, EngineKind>;

/// A machine at its prompt, as the window has it.
class DebugBench : public ::testing::TestWithParam<MachineAndEngine> {
protected:
    void SetUp() override {
        const auto& [id, kind] = GetParam();
        if (kind == EngineKind::Rom) {
            SKIP_WITHOUT_ROM(id);
        }
        live = std::make_unique<LiveMachine>(makeMachine(id, kind));
        ASSERT_TRUE(reachesPrompt());
    }

    [[nodiscard]] Machine& machine() const { return live->machine(); }
    [[nodiscard]] Debugger& debugger() const { return live->debugger(); }
    [[nodiscard]] bool onRom() const { return machine().engineKind() == EngineKind::Rom; }

    template <class Condition>
    bool runsUntil(Condition condition, double seconds = 20) {
        const Cycles end = machine().now() + machine().cyclesIn(seconds);
        while (!condition() && !debugger().paused() && machine().now() < end) live->advance(0.02);
        return condition();
    }
    bool reachesPrompt(double seconds = 20) {
        return runsUntil([this] { return live->atPrompt(); }, seconds);
    }
    bool pauses() {
        return runsUntil([this] { return debugger().paused(); });
    }
    /// Runs until the debugger pauses. 0 if it does not, or does outside a program.
    int pausedLine() { return pauses() ? debugger().place().line.value_or(0) : 0; }
    int lineAfter(Debugger::Step step) {
        debugger().stepStatement(step);
        return pausedLine();
    }

    void start(std::string_view listing, bool stepping = false) {
        live->launch(UserFile("listing", asBytes(listing)).prepare(machine()), stepping);
    }
    /// Starts it, and waits for RUN to be taken.
    void run(std::string_view listing) {
        start(listing);
        runsUntil([this] { return !live->launching() && machine().engine().waiting() == Waiting::No; });
    }
    [[nodiscard]] std::string valueOf(std::string_view expression) const { return watchedValue(expression, machine()); }
    void assign(std::string_view name, std::string_view value, std::vector<int> subscripts = {}) {
        for (const VariableInfo& variable : machine().basicMemory()->variables()) {
            if (variable.name == name || variable.name == std::string(name) + "!")
                assignValue(machine(), variable, subscripts, value);
        }
        debugger().edited();
    }
    [[nodiscard]] std::string output() const { return std::string(trimmed(live->output())); }

    std::unique_ptr<LiveMachine> live;
};

inline std::string nameOfPair(const ::testing::TestParamInfo<MachineAndEngine>& pair) {
    std::string name = std::get<0>(pair.param) + "_" + std::string(nameOf(std::get<1>(pair.param)));
    std::ranges::replace(name, '-', '_');
    return name;
}

inline auto onBothEngines(const std::vector<std::string>& ids) {
    return ::testing::Combine(::testing::ValuesIn(ids), ::testing::Values(EngineKind::Native, EngineKind::Rom));
}

inline std::vector<std::string> oneMachinePerDialect() { return {"lm80c", "m5", "cpc6128", "tinybasrv"}; }

}  // namespace polybasic::test
