#include "frontends/gui/instances/instances.hpp"

#include <algorithm>

namespace polybasic::gui {

std::vector<MachineInstance*> Instances::active() const {
    if (!comparing_) return {current_};
    std::vector<MachineInstance*> compared;
    for (const auto& instance : compared_) compared.push_back(instance.get());
    return compared;
}

bool Instances::anyPaused() const {
    return std::ranges::any_of(active(), [](MachineInstance* instance) { return instance->debugger().paused(); });
}

MachineInstance* Instances::find(const MachineConfig& config) const {
    const auto found = std::ranges::find(all_, config, &MachineInstance::config);
    return found == all_.end() ? nullptr : found->get();
}

}  // namespace polybasic::gui
