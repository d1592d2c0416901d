#include "frontends/gui/app/desk.hpp"

#include <algorithm>
#include <utility>

#include "core/base/text.hpp"
#include "frontends/common/machine_arguments.hpp"
#include "frontends/gui/app/default_media.hpp"
#include "frontends/gui/app/file_actions.hpp"
#include "machines/limits.hpp"

namespace polybasic::gui {
namespace {

constexpr std::string_view firstMachine = "lm80c";

std::unique_ptr<Station> buildStation(const Model& model) {
    MachineOptions options{.engine = model.engine, .fixBugs = model.fixBugs};
    if (!model.cartridge.empty()) options.cartridge = readFile(model.cartridge, limits::romBytes);
    return std::make_unique<Station>(model, std::make_unique<Machine>(Profile::open(model.machine), options));
}

}  // namespace

Desk::Desk(const MachineArguments& arguments, const std::string& file) {
    for (Profile& profile : Profile::shipped()) choices_.push_back({profile.id, std::move(profile)});
    lookForFirmware();
    openFirstStation(arguments, file);
    speed = arguments.speed.value_or(1);
    const auto* name = std::ranges::find(arrangementNames, settings.text("arrangement"));
    if (name != arrangementNames.end()) arrange(static_cast<Arrangement>(name - arrangementNames.begin()));
    if (file.empty()) return;
    if (arrangement_ == Arrangement::Compare) arrange(Arrangement::Basic);
    openFile(*this, file, {.starts = true, .programName = arguments.programName});
}

void Desk::openFirstStation(const MachineArguments& arguments, const std::string& file) {
    const std::optional<UserFile> opened = file.empty() ? std::nullopt : std::optional(UserFile(file));
    const UserFile* brought = opened ? &*opened : nullptr;
    MachineArguments chosen = arguments;
    std::optional<Profile> profile = arguments.chosenProfile(brought);
    if (!profile) {
        const auto remembered = std::ranges::find(choices_, settings.text("machine"), &Choice::machine);
        profile = remembered != choices_.end() ? remembered->profile : Profile::open(std::string(firstMachine));
        const bool remembersEngine = remembered != choices_.end() && chosen.engine.empty() && !chosen.fixBugs;
        if (remembersEngine && remembered->hasFirmware && settings.text("engine") == "rom") chosen.engine = "rom";
        if (remembersEngine && chosen.engine.empty() && chosen.cartridge.empty())
            chosen.fixBugs = settings.flag("fix_bugs");
    }
    const std::string name = arguments.machineName.empty() ? profile->id : arguments.machineName;
    if (std::ranges::count(choices_, name, &Choice::machine) == 0)
        choices_.push_back({name, *profile, RomLibrary::standard().hasFirmwareFor(*profile)});

    std::unique_ptr<Machine> machine = chosen.build(std::move(*profile), brought);
    const Model model{name, machine->engineKind(), machine->fixesBugs(), chosen.cartridge};
    Station& first = *stations_.emplace_back(std::make_unique<Station>(model, std::move(machine)));
    first.links = chosen.linkStreams(first.machine());
    if (chosen.loadState.empty()) chooseDefaultMedia(first);
    enter(first);
}

void Desk::lookForFirmware() {
    const RomLibrary library = RomLibrary::standard();
    for (Choice& choice : choices_) choice.hasFirmware = library.hasFirmwareFor(choice.profile);
}

std::vector<Station*> Desk::active() const {
    if (arrangement_ != Arrangement::Compare) return {station_};
    std::vector<Station*> all;
    for (const auto& station : compared_) all.push_back(station.get());
    return all;
}

Model Desk::modelFor(const Choice& choice) const {
    const bool onRom =
        choice.profile.language == nullptr || (station_->model.engine == EngineKind::Rom && choice.hasFirmware);
    return {choice.machine, onRom ? EngineKind::Rom : EngineKind::Native, !onRom && station_->model.fixBugs};
}

void Desk::switchTo(const Model& model) {
    if (model == station_->model) return;
    auto found = std::ranges::find(stations_, model, &Station::model);
    if (found == stations_.end()) {
        found = stations_.insert(found, buildStation(model));
        chooseDefaultMedia(**found);
    }
    Station& left = *station_;
    left.live.typist().liftAll();
    left.setPresence(false, false);
    attempt([&] { left.machine().media().flush(); });
    enter(**found);
    if (left.model.fixBugs != model.fixBugs) {
        compared_.clear();
        if (arrangement_ == Arrangement::Compare) restoreCompared();
    }

    const Document& document = station_->document;
    const bool sameMachine = left.model.machine == model.machine;
    const bool carries = settings.flag("carry_program") || arrangement_ == Arrangement::Compare ||
                         (sameMachine && document.buffer().text().empty());
    const std::string text = left.document.buffer().text();
    if (!carries || text.empty() || text == document.buffer().text()) return;
    replaceDocument(*this, [&entered = *station_, &left] {
        entered.document.carryOver(left.document);
        try {
            entered.document.launch(entered.live, Document::Start::No);
        } catch (const InputError&) {
            // The editor marks the lines that this machine does not take.
        }
    });
}

void Desk::enter(Station& station) {
    station_ = &station;
    takeDefaultMedia(*this);
    settings.set("machine", station.model.machine);
    settings.set("engine", nameOf(station.model.engine));
    settings.setFlag("fix_bugs", station.model.fixBugs);
}

void Desk::arrange(Arrangement arrangement) {
    for (Station* station : active()) {
        station->live.typist().liftAll();
        station->setPresence(false, false);
    }
    arrangement_ = arrangement;
    settings.set("arrangement", arrangementNames[static_cast<std::size_t>(arrangement)]);
    focus = arrangement == Arrangement::Compare ? Focus::Editor : Focus::Machine;
    if (arrangement == Arrangement::Compare && compared_.empty()) restoreCompared();
}

void Desk::restoreCompared() {
    const std::string names = settings.text("compared");
    const std::vector<std::string_view> wanted = split(names, ',');
    for (const Choice& choice : choices_) {
        for (const EngineKind engine : {EngineKind::Native, EngineKind::Rom}) {
            const bool named = std::ranges::count(wanted, fmt::format("{}:{}", choice.machine, nameOf(engine))) > 0;
            const bool usual = names.empty() && choice.profile.leadsFamily && engine == EngineKind::Native;
            if (choice.profile.language != nullptr && (named || usual) &&
                (engine == EngineKind::Native || choice.hasFirmware))
                attempt([&] { setCompared(choice.machine, engine, true); });
        }
    }
}

void Desk::setCompared(const std::string& machine, EngineKind engine, bool compared) {
    const Model model{machine, engine, engine == EngineKind::Native && station_->model.fixBugs};
    std::erase_if(compared_, [&](const auto& station) { return station->model == model; });
    if (compared) compared_.push_back(buildStation(model));
    std::vector<std::string> names;
    for (const auto& station : compared_)
        names.push_back(fmt::format("{}:{}", station->model.machine, nameOf(station->model.engine)));
    settings.set("compared", joined(names, ","));
}

bool Desk::doDeeds() {
    const std::vector<Deed> deeds = std::exchange(deeds_, {});
    for (const Deed& deed : deeds) attempt(deed);
    return !deeds.empty();
}

void Desk::attempt(const Deed& deed) {
    try {
        deed();
    } catch (const InputError& error) {
        ask("That did not work", withoutControls(error.what()), {{"OK"}});
    }
}

void Desk::ask(std::string title, std::string text, std::vector<Answer> answers) {
    dialogs.add(makeQuestion(std::move(title), std::move(text), std::move(answers)));
}

void Desk::chooseFile(FileRequest request) {
    request.use = [this, use = std::move(request.use)](const std::string& path) {
        settings.set("folder", path.substr(0, path.rfind('/') + 1));
        use(path);
    };
    dialogs.add(makeFileChooser(std::move(request), settings.text("folder")));
}

void Desk::notify(std::string_view text) {
    constexpr double shownSeconds = 6;
    notice = withoutControls(text);
    noticeSeconds = shownSeconds;
}

}  // namespace polybasic::gui
