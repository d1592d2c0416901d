#include "frontends/gui/instances/compared_machines.hpp"

#include <algorithm>

#include "core/base/text.hpp"

namespace polybasic::gui {

bool ComparedMachines::includes(const std::string& machine, EngineKind engine) const {
    return std::ranges::any_of(instances_.compared(), [&](const auto& instance) {
        return instance->config.machine == machine && instance->config.engine == engine;
    });
}

void ComparedMachines::restore() {
    if (!instances_.compared().empty()) return;
    const std::string names = settings_.text("compared");
    const std::vector<std::string_view> wanted = split(names, ',');
    for (const CatalogueEntry& entry : catalogue_.entries()) {
        for (const EngineKind engine : {EngineKind::Native, EngineKind::Rom}) {
            const bool named = std::ranges::count(wanted, fmt::format("{}:{}", entry.machine, nameOf(engine))) > 0;
            const bool usual = names.empty() && entry.profile.leadsFamily && engine == EngineKind::Native;
            if (entry.profile.language != nullptr && (named || usual) &&
                (engine == EngineKind::Native || entry.hasFirmware))
                actions_.runNow([&] { setIncluded(entry.machine, engine, true); });
        }
    }
}

void ComparedMachines::setIncluded(const std::string& machine, EngineKind engine, bool included) {
    const MachineConfig config{machine, engine, engine == EngineKind::Native && instances_.current().config.fixBugs};
    std::erase_if(instances_.compared(), [&](const auto& instance) { return instance->config == config; });
    if (included) instances_.compared().push_back(buildInstance(config));
    std::vector<std::string> names;
    for (const auto& instance : instances_.compared())
        names.push_back(fmt::format("{}:{}", instance->config.machine, nameOf(instance->config.engine)));
    settings_.set("compared", joined(names, ","));
}

}  // namespace polybasic::gui
