#include "frontends/gui/actions/machine_switcher.hpp"

#include "core/video/crtc_6845.hpp"
#include "frontends/gui/instances/default_media.hpp"
#include "machines/host/rom_import.hpp"

namespace polybasic::gui {

MachineSwitcher::MachineSwitcher(Instances& instances, ComparedMachines& compared, MachineCatalogue& catalogue,
                                 UnsavedWork& unsavedWork, Settings& settings, Dialogs& dialogs, Notices& notices,
                                 ActionQueue& actions)
    : instances_(instances),
      compared_(compared),
      catalogue_(catalogue),
      unsavedWork_(unsavedWork),
      settings_(settings),
      dialogs_(dialogs),
      notices_(notices),
      actions_(actions) {
    enter(instances_.current());
}

MachineConfig MachineSwitcher::configFor(const CatalogueEntry& entry) const {
    const MachineConfig& now = instances_.current().config;
    const bool onRom = entry.profile.language == nullptr || (now.engine == EngineKind::Rom && entry.hasFirmware);
    return {entry.machine, onRom ? EngineKind::Rom : EngineKind::Native, !onRom && now.fixBugs};
}

void MachineSwitcher::switchTo(const MachineConfig& config, bool mayCarryProgram) {
    MachineInstance& left = instances_.current();
    if (config == left.config) return;
    MachineInstance* entered = instances_.find(config);
    const bool isNew = entered == nullptr;
    if (isNew) {
        entered = &instances_.add(buildInstance(config));
        chooseDefaultMedia(*entered);
    }
    left.suspend();
    actions_.runNow([&] { left.machine().media().flush(); });
    if (MachineInstance* holder = holders_[config.machine]; holder != nullptr && holder != entered) {
        if (auto* crtc = entered->machine().board().find<Crtc6845>()) {
            crtc->chooseType(holder->machine().board().need<Crtc6845>("a CRTC").type());
            entered->debugger().timeline().touch();
        }
        actions_.runNow([&] {
            // A machine looks for its drives as it starts.
            if (handOverMedia(*holder, *entered) && isNew) entered->live.restart();
        });
    }
    enter(*entered);
    if (left.config.fixBugs != config.fixBugs) {
        compared_.clear();
        if (instances_.comparing()) compared_.restore();
    }
    if (mayCarryProgram) carryProgramFrom(left);
}

void MachineSwitcher::choose(const MachineConfig& config, const Action& then) {
    try {
        switchTo(config);
    } catch (const InputError& error) {
        const std::string_view cause = error.what();
        const std::size_t advice = lowerCased(cause).find("add it with");
        if (advice == std::string_view::npos) throw;
        const auto add = [this, config, then] { chooseAndAddRoms([this, config, then] { choose(config, then); }); };
        return dialogs_.ask("The firmware is missing",
                            fmt::format("{}\nOpen or drop its files, or a zip or folder that holds them.",
                                        cause.substr(0, cause.find_last_not_of("; ", advice - 1) + 1)),
                            {{"Add ROMs...", add}, {"Cancel"}});
    }
    then();
}

bool MachineSwitcher::addRoms(const std::string& path) {
    std::vector<Profile> profiles;
    for (const CatalogueEntry& entry : catalogue_.entries()) profiles.push_back(entry.profile);
    std::vector<std::string> names;
    for (const ImportedRom& rom : importRoms(path, profiles)) names.push_back(rom.name);
    if (names.empty()) return false;
    catalogue_.lookForFirmware();
    std::vector<std::string> ready;
    for (const CatalogueEntry& entry : catalogue_.entries()) {
        if (entry.hasFirmware) ready.push_back(entry.profile.id);
    }
    notices_.show(
        fmt::format("Added {}. {}", names.size() > 2 ? fmt::format("{} ROMs", names.size()) : joined(names, " and "),
                    ready.empty() ? "The ROM engine needs more" : "The ROM engine runs " + joined(ready, ", ")));
    return true;
}

void MachineSwitcher::chooseAndAddRoms(const Action& then) {
    dialogs_.chooseFile({"Add the ROMs of a file, zip or folder", FileRequest::Purpose::FileOrFolder, "",
                         [this, then](const std::string& path) {
                             if (!addRoms(path))
                                 refuse("{} is not, and does not hold, a ROM that polybasic knows", path);
                             then();
                         }});
}

void MachineSwitcher::enter(MachineInstance& instance) {
    instances_.setCurrent(instance);
    holders_[instance.config.machine] = &instance;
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
        entered.carryOver(left);
        try {
            entered.document.launch(entered.live, Document::Start::No);
        } catch (const InputError&) {
            // The editor marks the lines that this machine does not take.
        }
    });
}

}  // namespace polybasic::gui
