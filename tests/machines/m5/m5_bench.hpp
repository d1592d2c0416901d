#pragma once

#include <gmock/gmock.h>

#include "core/base/text.hpp"
#include "core/io/keyboard.hpp"
#include "tests/support/machines.hpp"

namespace polybasic::test {

/// An M5 on the engine that the test is given, with someone at its keyboard.
class M5Bench : public testing::TestWithParam<EngineKind> {
protected:
    void SetUp() override {
        if (GetParam() == EngineKind::Rom) {
            SKIP_WITHOUT_ROM("m5");
        }
        machine = makeMachine("m5", GetParam());
    }

    void pass(double seconds) {
        const Cycles until = machine->now() + machine->cyclesIn(seconds);
        while (machine->now() < until) machine->engine().run(until);
    }
    void hold(const Chord& chord, double seconds = 0.05) {
        ASSERT_FALSE(chord.empty());
        for (const unsigned key : chord) machine->keyboard()->setKey(key, true);
        pass(seconds);
        machine->keyboard()->releaseAllKeys();
        pass(0.13);
    }
    void pressNamed(std::initializer_list<std::string_view> names) {
        Chord chord;
        for (const std::string_view name : names) chord.push_back(machine->profile().keys.keyNamed(name).value_or(0));
        hold(chord);
    }
    void pressHostKey(std::string_view name) { hold(machine->profile().keys.chordForHostKey(name)); }
    void type(std::string_view text) {
        for (const char character : text) {
            character == '\r'  ? pressHostKey("Return")
            : character == ' ' ? pressNamed({"Space"})
                               : hold(machine->profile().keys.chordFor(character));
        }
    }
    std::string screen() { return joined(shownRows(*machine), "\n"); }

    std::unique_ptr<Machine> machine;
};

#define ON_BOTH_M5_ENGINES(suite)                                                             \
    INSTANTIATE_TEST_SUITE_P(M5, suite, testing::Values(EngineKind::Native, EngineKind::Rom), \
                             [](const auto& engine) { return std::string(nameOf(engine.param)); })

}  // namespace polybasic::test
