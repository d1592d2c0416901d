#pragma once

#include "frontends/gui/instances/machine_instance.hpp"

namespace polybasic::gui {

/// Owns the window's machines, and knows which of them are in use.
class Instances {
public:
    using List = std::vector<std::unique_ptr<MachineInstance>>;

    explicit Instances(std::unique_ptr<MachineInstance> first) : current_(first.get()) { add(std::move(first)); }

    /// The one that the toolbar names, and whose program is in the editor.
    [[nodiscard]] MachineInstance& current() const { return *current_; }
    /// Those that run and take keys: the current one, or all that are being compared.
    [[nodiscard]] std::vector<MachineInstance*> active() const;
    [[nodiscard]] bool anyPaused() const;
    /// Every one that has been the current one.
    [[nodiscard]] const List& all() const { return all_; }
    /// Null if there is none yet.
    [[nodiscard]] MachineInstance* find(const MachineConfig& config) const;
    [[nodiscard]] bool comparing() const { return comparing_; }

    MachineInstance& add(std::unique_ptr<MachineInstance> instance) { return *all_.emplace_back(std::move(instance)); }
    void setCurrent(MachineInstance& instance) { current_ = &instance; }
    void setComparing(bool comparing) { comparing_ = comparing; }
    /// These are apart from `all`.
    List& compared() { return compared_; }

private:
    List all_;
    List compared_;
    MachineInstance* current_;
    bool comparing_ = false;
};

}  // namespace polybasic::gui
