#include "machines/compare/wording.hpp"

#include "core/base/text.hpp"

namespace polybasic {

std::string labelOfGroup(const Comparison& comparison, const std::vector<std::size_t>& group) {
    std::vector<std::string> labels;
    labels.reserve(group.size());
    for (const std::size_t index : group) labels.push_back(comparison.runs[index].label);
    return joined(labels, ", ");
}

std::string describeVerdict(const Comparison& comparison) {
    if (comparison.likeness == Likeness::Same) return "The machines agree.";
    if (!comparison.outputsPart) return "The machines print the same, but differ in how they end.";
    const std::string_view kind = comparison.likeness == Likeness::Value      ? "in value"
                                  : comparison.likeness == Likeness::Notation ? "only in how they write numbers"
                                                                              : "only in spacing";
    return fmt::format("The machines differ {}, first in row {} of the output.", kind, comparison.outputsPart->row + 1);
}

std::string describeDivergence(const Divergence& divergence) {
    if (divergence.step == 0) return "The flow differs from the start:";
    return fmt::format("After line {} (step {}), {} differs:", divergence.line, divergence.step,
                       divergence.variable.empty() ? "the flow" : divergence.variable);
}

std::string describeTime(const ContenderRun& run) {
    const double seconds = run.outcome.machineSeconds;
    return run.refusedRow ? "" : fmt::format("{:.{}f} s", seconds, seconds < 1 ? 3 : 2);
}

}  // namespace polybasic
