#pragma once

#include <gmock/gmock.h>

#include "core/base/text.hpp"
#include "core/io/keyboard.hpp"
#include "tests/support/machines.hpp"

namespace polybasic::test {

/// A TinyBasRV on the engine that the test is given, with someone at its keyboard.
class TinyBench : public testing::TestWithParam<EngineKind> {
protected:
    void SetUp() override {
        if (GetParam() == EngineKind::Rom) {
            SKIP_WITHOUT_ROM("tinybasrv");
        }
        machine = makeMachine("tinybasrv", GetParam());
    }

    void pass(double seconds) {
        const Cycles until = machine->now() + machine->cyclesIn(seconds);
        while (machine->now() < until) machine->engine().run(until);
    }

    void press(const Chord& chord) {
        ASSERT_FALSE(chord.empty());
        for (const unsigned key : chord) machine->keyboard()->setKey(key, true);
        pass(0.015);
        machine->keyboard()->releaseAllKeys();
        pass(0.015);
    }
    void pressHostKey(std::string_view name) { press(machine->profile().keys.chordForHostKey(name)); }
    void pressWithControl(char letter) {
        const KeyLayout& keys = machine->profile().keys;
        press({keys.chordForHostKey("Left Ctrl").at(0), keys.chordFor(letter).at(0)});
    }
    void type(std::string_view text) {
        for (const char character : text) press(machine->profile().keys.chordFor(character));
    }

    Control control(std::string_view name) {
        const std::vector<Control> controls = machine->controls();
        return controls.at(std::ranges::find(controls, name, &Control::name) - controls.begin());
    }
    std::string screen() { return joined(shownRows(*machine), "\n"); }

    std::unique_ptr<Machine> machine;
};

#define ON_BOTH_TINY_ENGINES(suite)                                                                  \
    INSTANTIATE_TEST_SUITE_P(TinyBasRv, suite, testing::Values(EngineKind::Native, EngineKind::Rom), \
                             [](const auto& engine) { return std::string(nameOf(engine.param)); })

}  // namespace polybasic::test
