#pragma once

#include <map>

#include "machines/compare/comparison.hpp"
#include "tests/differential/folder/sample.hpp"

namespace polybasic::differential {

/// Which statements ran, and when. The time spent in waiting for an answer is left out.
struct StatementLog {
    struct Cost {
        double seconds = 0;
        u64 visits = 0;
    };
    /// A line, and a statement of it.
    using Key = std::pair<int, int>;

    u64 count = 0;
    /// The lines of the first statements.
    std::vector<int> path;
    /// Of those that were followed by another.
    std::map<Key, Cost> costs;
    /// When the last one began.
    double lastSeconds = 0;
};

struct EngineRun {
    /// Its picture has no glyphs.
    ContenderRun result;
    Picture screenshot;
    StatementLog statements;
    double seconds = 0;
    /// It was stopped before a statement, as the time limit asked.
    bool stoppedAtStatement = false;
};

/// A sample on both engines. A program that does not end is stopped at the same statement on both, so that their
/// screens and times can be compared; one that has gone on in machine code is stopped at the same time.
struct TwinRuns {
    TwinRuns(const Sample& sample, double timeLimit);

    /// How much longer the native engine took, in percent. Nothing if the runs are too short or too unlike to tell.
    [[nodiscard]] std::optional<double> paceError() const;

    EngineRun rom;
    EngineRun native;
};

}  // namespace polybasic::differential
