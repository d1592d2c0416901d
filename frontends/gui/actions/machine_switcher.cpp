#include "frontends/gui/actions/machine_switcher.hpp"

#include "frontends/gui/instances/default_media.hpp"

namespace polybasic::gui {

MachineSwitcher::MachineSwitcher(Instances& instances, ComparedMachines& compared, UnsavedWork& unsavedWork,
                                 Settings& settings, Notices& notices, ActionQueue& actions)
    : instances_(instances),
      compared_(compared),
      unsavedWork_(unsavedWork),
      settings_(settings),
      notices_(notices),
      actions_(actions) {
    enter(instances_.current());
}

MachineConfig MachineSwitcher::configFor(const CatalogueEntry& entry) const {
    const MachineConfig& now = instances_.current().config;
    const bool onRom = entry.profile.language == nullptr || (now.engine == EngineKind::Rom && entry.hasFirmware);
    return {entry.machine, onRom ? EngineKind::Rom : EngineKind::Native, !onRom && now.fixBugs};
}

void MachineSwitcher::switchTo(const MachineConfig& config) {
    MachineInstance& left = instances_.current();
    if (config == left.config) return;
    MachineInstance* entered = instances_.find(config);
    if (entered == nullptr) {
        entered = &instances_.add(buildInstance(config));
        chooseDefaultMedia(*entered);
    }
    left.suspend();
    actions_.runNow([&] { left.machine().media().flush(); });
    enter(*entered);
    if (left.config.fixBugs != config.fixBugs) {
        compared_.clear();
        if (instances_.comparing()) compared_.restore();
    }
    carryProgramFrom(left);
}

void MachineSwitcher::enter(MachineInstance& instance) {
    instances_.setCurrent(instance);
    takeDefaultMedia(instances_, notices_);
    settings_.set("machine", instance.config.machine);
    settings_.set("engine", nameOf(instance.config.engine));
    settings_.setFlag(preference::fixBugs, instance.config.fixBugs);
}

void MachineSwitcher::carryProgramFrom(MachineInstance& left) {
    MachineInstance& entered = instances_.current();
    const std::string text = left.document.buffer().text(), present = entered.document.buffer().text();
    const bool sameMachine = left.config.machine == entered.config.machine;
    const bool carries =
        settings_.flag(preference::carryProgram) || instances_.comparing() || (sameMachine && present.empty());
    if (!carries || text.empty() || text == present) return;
    unsavedWork_.replaceDocument([&entered, &left] {
        entered.document.carryOver(left.document);
        try {
            entered.document.launch(entered.live, Document::Start::No);
        } catch (const InputError&) {
            // The editor marks the lines that this machine does not take.
        }
    });
}

}  // namespace polybasic::gui
