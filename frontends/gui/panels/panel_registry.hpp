#pragma once

#include <map>

#include "frontends/gui/instances/instances.hpp"
#include "frontends/gui/panels/panel.hpp"

namespace polybasic::gui {

/// The panels, by the names that layouts use. Each machine has its own, so that it finds its views as it left them.
class PanelRegistry {
public:
    explicit PanelRegistry(const Instances& instances) : instances_(instances) {}

    /// `make` will be called with a machine and these parts, which must outlive the registry.
    template <class Make, class... Parts>
    void add(const std::string& name, Make* make, Parts&... parts) {
        factories_[name] = [make, &parts...](MachineInstance& instance) { return make(instance, parts...); };
    }

    /// The current machine's, which is made when it is first wanted.
    Panel& named(const std::string& name) {
        std::unique_ptr<Panel>& panel = panels_[{&instances_.current(), name}];
        if (!panel) panel = factories_.at(name)(instances_.current());
        return *panel;
    }

private:
    const Instances& instances_;
    std::map<std::string, std::function<std::unique_ptr<Panel>(MachineInstance&)>> factories_;
    std::map<std::pair<const MachineInstance*, std::string>, std::unique_ptr<Panel>> panels_;
};

}  // namespace polybasic::gui
