#include "frontends/cli/compare/reports.hpp"
#include "frontends/cli/outcome_json.hpp"

namespace polybasic {

std::string jsonReport(const Comparison& comparison) {
    Json report{{"agree", comparison.likeness == Likeness::Same},
                {"difference", nameOf(comparison.likeness)},
                {"first_difference", nullptr},
                {"divergence", nullptr},
                {"groups", Json::array()},
                {"machines", Json::array()}};
    if (const auto& position = comparison.outputsPart)
        report["first_difference"] = {{"row", position->row + 1}, {"column", position->column + 1}};
    if (const auto& divergence = comparison.divergence) {
        const bool inFlow = divergence->variable.empty();
        Json values = Json::object();
        for (std::size_t index = 0; index < comparison.traced.size(); ++index)
            values[comparison.runs[comparison.traced[index]].label] = divergence->values[index];
        report["divergence"] = {{"line", divergence->line},
                                {"step", divergence->step},
                                {"kind", inFlow ? "flow" : "variable"},
                                {"variable", inFlow ? Json() : Json(divergence->variable)},
                                {"values", values}};
    }
    for (const std::vector<std::size_t>& group : comparison.groups) {
        Json& labels = report["groups"].emplace_back();
        for (const std::size_t index : group) labels.push_back(comparison.runs[index].label);
    }
    for (const ContenderRun& run : comparison.runs) {
        Json& entry = report["machines"].emplace_back(jsonOfOutcome(run.machineId, run.engine, run.outcome));
        entry["label"] = run.label;
        entry["output"] = run.output;
        entry["screen"] = run.screen;
    }
    return textOf(report);
}

}  // namespace polybasic
