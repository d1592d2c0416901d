#pragma once

#include "machines/machine.hpp"
#include "tests/differential/grammar.hpp"

namespace polybasic::differential {

/// Runs trials on both engines of one machine, each from the same freshly started state.
class EnginePair {
public:
    enum class Verdict : u8 {
        Agree,
        Differ,
        /// The machine would not take the program, or it did not end in time.
        Void,
    };

    explicit EnginePair(const Grammar& grammar);

    Verdict judge(const Trial& trial);
    /// What differed in the last trial.
    [[nodiscard]] const std::string& difference() const { return difference_; }
    /// The trial as a conformance case, typed at the ROM engine.
    std::string record(const Trial& trial, const std::string& name);

private:
    struct Side {
        Side(const std::string& machineId, EngineKind engine);

        Machine machine;
        Bytes atPrompt;
    };

    struct Observation {
        /// All that must be equal, as lines of text.
        std::string text;
        double seconds = 0;
    };

    /// Nothing if the time ran out.
    std::optional<Observation> observe(Side& side, ByteView program, const Trial& trial) const;
    [[nodiscard]] std::string firstDifferentByte() const;
    [[nodiscard]] std::string screenAndChecksums(const Machine& machine) const;

    const Grammar& grammar_;
    Side native_;
    Side rom_;
    std::string difference_;
};

}  // namespace polybasic::differential
