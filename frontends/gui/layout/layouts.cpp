#include "frontends/gui/layout/layouts.hpp"

#include <algorithm>

namespace polybasic::gui {

void Layouts::show(Layout layout) {
    for (MachineInstance* instance : instances_.active()) instance->suspend();
    current_ = layout;
    settings_.set("arrangement", titleOf(layout));
    const bool comparing = layout == Layout::Compare;
    instances_.setComparing(comparing);
    focus_.target = comparing ? FocusTarget::Editor : FocusTarget::Machine;
    if (comparing) compared_.restore();
}

void Layouts::restore() {
    const auto* name = std::ranges::find(layoutNames, settings_.text("arrangement"));
    if (name != layoutNames.end()) show(static_cast<Layout>(name - layoutNames.begin()));
}

void Layouts::leaveCompare() {
    if (current_ == Layout::Compare) show(Layout::Basic);
}

}  // namespace polybasic::gui
