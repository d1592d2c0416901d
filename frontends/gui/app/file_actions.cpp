#include "frontends/gui/app/file_actions.hpp"

#include <algorithm>

#include "core/base/text.hpp"
#include "frontends/gui/app/run_actions.hpp"
#include "machines/files/listing.hpp"
#include "machines/files/plain_text.hpp"
#include "machines/files/state_file.hpp"
#include "machines/host/png.hpp"
#include "machines/limits.hpp"

namespace polybasic::gui {
namespace {

using Kind = UserFile::Kind;

std::string nameIn(const std::string& path) { return withoutControls(path.substr(path.rfind('/') + 1)); }

void openProgram(Desk& desk, const UserFile& file, Kind kind, bool starts) {
    Station& station = desk.station();
    const Profile& profile = station.machine().profile();
    const Language& language = profile.needLanguage();
    if (kind == Kind::Listing) {
        std::string text;
        for (const std::u32string& line : decodeLines(file.smallContents())) text += toUtf8(line) + '\n';
        return replaceDocument(desk, [&desk, &station, text, starts, path = file.path()] {
            station.document.open(text, nameIn(path), path);
            if (!starts) desk.notify(nameIn(path) + " is open; F5 runs it");
            if (starts || desk.arrangement() != Arrangement::Compare)
                startProgram(desk, starts ? Document::Start::Running : Document::Start::No);
        });
    }
    const Launch launch{file.programFor(profile),
                        starts ? language.runCommands(nullptr, false) : std::vector<std::string>()};
    replaceDocument(desk, [&desk, &station, &language, launch, name = nameIn(file.path())] {
        station.document.open(listingOf(launch.program.value_or(Bytes()), language), name);
        if (launch.commands.empty()) desk.notify(name + " is open; F5 runs it");
        station.live.launch(launch);
    });
}

void openVolume(Desk& desk, const UserFile& file, const Opening& opening) {
    Station& station = desk.station();
    const MediaSlot slot = *file.slotIn(station.machine().profile());
    replaceMedium(desk, slot.name, [&desk, &station, slot, file, opening] {
        station.machine().media().attach(slot.name, file.path());
        std::erase(station.defaultSlots, slot.name);
        station.debugger().timeline().touch();
        desk.notify(fmt::format("{} is now the {}", nameIn(file.path()), slot.name));

        const auto start = [&desk, &station, file](const std::string& name) {
            runFromMedium(desk, file.prepare(station.machine(), name));
        };
        std::vector<Answer> answers;
        for (const FileEntry& entry : slot.format->list(file.image())) {
            if (entry.runnable) answers.push_back({withoutControls(entry.name), [start, entry] { start(entry.name); }});
        }
        if (opening.starts && (answers.size() == 1 || !opening.programName.empty())) return start(opening.programName);
        if (answers.empty()) return;
        answers.push_back({"None"});
        desk.ask("Run a program", fmt::format("Which program of {} is to be run?", nameIn(file.path())), answers);
    });
}

}  // namespace

void openFile(Desk& desk, const std::string& path, const Opening& opening) {
    const UserFile file(path);
    Kind kind = file.kindFor(desk.station().machine().profile());
    if (kind == Kind::State) return loadState(desk, path, file.image().toBytes(limits::stateBytes));
    if (kind == Kind::Unknown || kind == Kind::Listing) {
        if (const std::optional<Profile> owner = file.machine()) {
            desk.switchTo(desk.modelFor({owner->id, *owner, RomLibrary::standard().hasFirmwareFor(*owner)}));
            kind = file.kindFor(*owner);
        }
    }
    if (kind != Kind::Listing && desk.arrangement() == Arrangement::Compare) desk.arrange(Arrangement::Basic);
    if (kind == Kind::Volume) return openVolume(desk, file, opening);
    if (kind != Kind::Snapshot) return openProgram(desk, file, kind, opening.starts);

    desk.switchTo({desk.station().model.machine, EngineKind::Rom});
    replaceDocument(desk, [&station = desk.station(), file] {
        station.travel([&] { file.prepare(station.machine()); });
        station.document.open("", "Untitled");
        station.document.release();
        station.debugger().edited();
    });
}

void runFromMedium(Desk& desk, const Launch& launch) {
    replaceDocument(desk, [&station = desk.station(), launch] {
        station.document.open("", "Untitled");
        station.document.release();
        station.live.launch(launch);
    });
}

void openExample(Desk& desk, const Example& example) {
    replaceDocument(desk, [&desk, example] {
        desk.station().document.open(example.text, example.name + ".bas");
        startProgram(desk, Document::Start::Running);
    });
}

void loadState(Desk& desk, const std::string& name, ByteView file) {
    const StateLabel label = naming(name, [&] { return readStateLabel(file); });
    const auto choice =
        std::ranges::find(desk.choices(), label.machineId, [](const Desk::Choice& known) { return known.profile.id; });
    if (choice == desk.choices().end())
        refuse("{} is a state of the machine {}, which is not known here", name, label.machineId);
    const Model& model = desk.station().model;
    if (label.machineId != desk.station().machine().profile().id || label.engine != model.engine ||
        label.fixBugs != model.fixBugs)
        desk.switchTo({choice->machine, label.engine, label.fixBugs});
    if (desk.arrangement() == Arrangement::Compare) desk.arrange(Arrangement::Basic);

    Station& station = desk.station();
    station.travel([&] { naming(name, [&] { restoreState(station.machine(), file); }); });
    station.debugger().forgetPast();
    station.document.protectText();
    desk.notify("Loaded " + nameIn(name));
}

void saveScreenshot(Desk& desk) {
    Station& station = desk.station();
    station.updatePicture();
    if (station.picture().pixels.empty()) refuse("this machine has no picture");
    desk.chooseFile({"Save a screenshot", FileRequest::Purpose::Write, station.machine().profile().id + ".png",
                     [&desk, png = encodePng(station.picture())](const std::string& path) {
                         writeFile(path, png);
                         desk.notify("Saved " + path);
                     }});
}

void toggleRecording(Desk& desk) {
    if (const auto recorder = std::move(desk.recorder)) {
        recorder->finish();
        return desk.notify("The recording has been saved");
    }
    desk.chooseFile({"Record the sound", FileRequest::Purpose::Write, desk.station().machine().profile().id + ".wav",
                     [&desk](const std::string& path) { desk.recorder = std::make_unique<WavRecorder>(path, true); }});
}

}  // namespace polybasic::gui
