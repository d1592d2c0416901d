#pragma once

#include <map>
#include <set>

#include "machines/machine.hpp"

namespace polybasic {

/// The lines that a run went through, and what each did to the variables. Statements of one line count as one step.
struct Trace {
    struct Step {
        int line = 0;
        /// By the name as the listing writes it, such as "COUNT" or "A(3)". Strings are in quotes.
        std::vector<std::pair<std::string, std::string>> changes;
    };

    std::vector<Step> steps;
    /// Whether the run went on beyond them.
    bool cutShort = false;
};

/// Makes the Trace of a run, up to a fixed amount of work.
class Tracer final : public StatementObserver {
public:
    Tracer(Machine& machine, std::span<const SourceLine> lines);

    /// Once it is full, it should be taken off the engine.
    [[nodiscard]] bool full() const { return trace_.cutShort; }
    /// `finished`: the run came to its own end.
    Trace finish(bool finished);

    bool beforeStatement(const StatementPlace& place) override;
    bool onError(const BasicError& /*error*/) override { return false; }

private:
    void readLine(const SourceLine& line);
    void closeStep();
    void record(const std::string& name, const VariableInfo& variable, std::span<const int> subscripts);
    void recordElements(const std::string& name, const VariableInfo& array);

    const BasicMemory& memory_;
    const Language& language_;
    /// For each name that the machine knows, those that the listing writes for it.
    std::map<std::string, std::set<std::string>> spellings_;
    /// For each line that does anything, the names on it. Only those of its arrays are looked through.
    std::map<int, std::set<std::string>> namesByLine_;
    std::map<std::string, std::string> values_;
    std::size_t work_ = 0;
    Trace trace_;
};

/// Where runs of one program first part ways.
struct Divergence {
    /// The line after which they differ, and how many lines had been run by then.
    int line = 0;
    std::size_t step = 0;
    /// Empty if it is the flow that differs.
    std::string variable;
    /// For each trace: the variable's value, or where it goes next, such as "line 40" or "the end".
    std::vector<std::string> values;
};

/// Nothing if they agree as far as all of them were traced.
std::optional<Divergence> findDivergence(const std::vector<const Trace*>& traces);

}  // namespace polybasic
