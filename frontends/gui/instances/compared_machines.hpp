#pragma once

#include "frontends/gui/actions/action_queue.hpp"
#include "frontends/gui/app/settings.hpp"
#include "frontends/gui/instances/instances.hpp"
#include "frontends/gui/instances/machine_catalogue.hpp"

namespace polybasic::gui {

/// Chooses the machines of the Compare layout, and remembers the choice.
class ComparedMachines {
public:
    ComparedMachines(Instances& instances, const MachineCatalogue& catalogue, Settings& settings, ActionQueue& actions)
        : instances_(instances), catalogue_(catalogue), settings_(settings), actions_(actions) {}

    [[nodiscard]] bool includes(const std::string& machine, EngineKind engine) const;
    /// Native engines fix bugs if the current machine does. Throws an InputError if the machine cannot be built.
    void setIncluded(const std::string& machine, EngineKind engine, bool included);
    /// If there are none, builds those that were chosen last; at first, one for each dialect.
    void restore();
    /// Drops the machines, and keeps the choice.
    void clear() { instances_.compared().clear(); }

private:
    Instances& instances_;
    const MachineCatalogue& catalogue_;
    Settings& settings_;
    ActionQueue& actions_;
};

}  // namespace polybasic::gui
