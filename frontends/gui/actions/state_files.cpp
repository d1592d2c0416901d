#include "frontends/gui/actions/state_files.hpp"

#include <algorithm>

#include "frontends/gui/app/file_names.hpp"
#include "machines/files/state_file.hpp"
#include "machines/host/output_file.hpp"

namespace polybasic::gui {

void StateFiles::load(const std::string& name, ByteView file) {
    const StateLabel label = naming(name, [&] { return readStateLabel(file); });
    const auto entry = std::ranges::find(catalogue_.entries(), label.machineId,
                                         [](const CatalogueEntry& known) { return known.profile.id; });
    if (entry == catalogue_.entries().end())
        refuse("{} is a state of the machine {}, which is not known here", name, label.machineId);
    const MachineConfig& config = instances_.current().config;
    if (label.machineId != instances_.current().machine().profile().id || label.engine != config.engine ||
        label.fixBugs != config.fixBugs)
        switcher_.switchTo({entry->machine, label.engine, label.fixBugs});
    layouts_.leaveCompare();

    MachineInstance& instance = instances_.current();
    instance.travel([&] { naming(name, [&] { restoreState(instance.machine(), file); }); });
    instance.debugger().forgetPast();
    instance.document.protectText();
    notices_.show("Loaded " + shownFileName(name));
}

void StateFiles::saveAs() {
    Machine& machine = instances_.current().machine();
    dialogs_.chooseFile({"Save the state", FileRequest::Purpose::Write, machine.profile().id + ".state",
                         [this, state = encodeState(machine)](const std::string& path) {
                             writeFile(path, state);
                             notices_.show("Saved " + path);
                         }});
}

std::string StateFiles::quickStatePath() const {
    const MachineConfig& config = instances_.current().config;
    return fmt::format("{}/states/{}-{}.state", dataFolder(), fileStem(config.machine), nameOf(config.engine));
}

void StateFiles::quickSave() {
    createFolders(dataFolder() + "/states");
    writeFile(quickStatePath(), encodeState(instances_.current().machine()));
    notices_.show("Saved " + quickStatePath());
}

}  // namespace polybasic::gui
