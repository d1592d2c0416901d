#pragma once

#include "frontends/gui/instances/machine_instance.hpp"
#include "machines/compare/outputs.hpp"

namespace polybasic::gui {

/// How the compared machines stand to each other now, by what they have printed and where they have failed.
struct Agreement {
    explicit Agreement(const std::vector<MachineInstance*>& instances);

    /// The group that a machine is in.
    [[nodiscard]] std::size_t groupOf(std::size_t instance) const;

    /// Those that agree, by their indices.
    std::vector<std::vector<std::size_t>> groups;
    /// The widest gap between any two. While one is still running, only what both have printed counts.
    Likeness likeness = Likeness::Same;
    std::optional<TextPosition> firstDifference;
};

/// Whether its program has been started and has not ended.
bool isUnderWay(MachineInstance& instance);

}  // namespace polybasic::gui
