// The requests that choose a machine, and work its keys and switches.

#include "core/base/text.hpp"
#include "core/media/volume_format.hpp"
#include "frontends/wasm/core/requests.hpp"
#include "machines/files/state_file.hpp"
#include "machines/limits.hpp"
#include "machines/live/examples.hpp"
#include "machines/live/host_keys.hpp"

namespace polybasic::wasm {
namespace {

void listMachines(Request& request) {
    Json machines = Json::array(), examples = Json::array();
    const auto addExamples = [&](const std::vector<Example>& found, const std::string& machine) {
        for (const Example& example : found) {
            examples.push_back({{"machine", machine},
                                {"name", example.name},
                                {"description", example.description},
                                {"text", example.text}});
        }
    };
    for (const Profile& profile : request.bench.profiles) {
        machines.push_back(describe(profile));
        if (profile.leadsFamily) addExamples(examplesFor(profile.needLanguage(), request.bench.profiles), profile.id);
    }
    addExamples(comparisonExamples(), "");
    request.result = {{"machines", std::move(machines)}, {"examples", std::move(examples)}};
}

/// A file, or else one of the profile's known cartridges by its title.
std::optional<Bytes> cartridgeOf(const Request& request, const Profile& profile) {
    const std::string name = request.text("cartridge", "");
    if (name.empty()) return std::nullopt;
    for (RomImage& image : RomLibrary::standard().cartridgesFor(profile)) {
        if (image.setting.key() == name && !image.bytes.empty()) return std::move(image.bytes);
    }
    return request.bench.files.read(name).toBytes(limits::romBytes);
}

/// Where the state holds other media than those that were to go in, they take their place, under the spare paths.
void takeMediaOfState(const Request& request, Machine& restored, editor::Equipment& equipment) {
    FileStore& files = request.bench.files;
    for (const MediaBay::Status& status : restored.media().statuses()) {
        if (!status.filled || status.takesFolder) continue;
        const std::string& slot = status.slot.name;
        Image image = restored.media().contents(slot);
        const VolumeFormat* format = status.slot.format;
        const bool isBlank = format != nullptr && image == format->blank("", "");
        if (equipment.media.contains(slot) && (isBlank || files.read(equipment.media[slot]) == image)) continue;
        equipment.media[slot] = textIn(member(request.body, "spareMedia"), slot);
        files.write(equipment.media[slot], std::move(image));
    }
}

void switchOn(Request& request) {
    const Profile profile = request.profile("machine");
    const std::optional<Bytes> cartridge = cartridgeOf(request, profile);
    const std::optional<UserFile> from =
        request.text("from", "").empty() ? std::nullopt : std::optional(request.file("from"));
    editor::Equipment equipment{request.text("engine", ""), request.flag("fixBugs")};
    const auto assemble = [&] {
        auto machine = request.bench.assemble(profile, equipment, from ? &*from : nullptr, cartridge);
        if (from) from->prepare(*machine);
        return machine;
    };
    const bool isState = from && from->kindFor(profile) == UserFile::Kind::State;
    const std::unique_ptr<Machine> restored = isState ? assemble() : nullptr;
    for (const auto& entry : member(request.body, "media").items())
        equipment.media[entry.key()] = entry.value().get<std::string>();
    if (restored) takeMediaOfState(request, *restored, equipment);

    request.bench.switchOn(assemble());
    Machine& machine = request.machine();
    if (from && !isState) request.live().loadSnapshot(*from);
    // That a blank medium of the state has not replaced the user's is no news.
    if (isState) machine.media().takeNotices();
    request.result = {
        {"engine", nameOf(machine.engineKind())}, {"fixBugs", machine.fixesBugs()}, {"media", equipment.media}};
}

void pressKey(Request& request) {
    const Profile& profile = request.machine().profile();
    const KeyLayout& layout = profile.keys;
    Typist& typist = request.live().typist();
    const Typist::Finger finger = integerIn(request.body, "finger");
    const std::string name = request.text("name", "");
    if (request.flag("byPosition")) return typist.play(finger, chordByPosition(layout, name));
    Chord held;
    for (const Json& modifier : listIn(request.body, "modifiers"))
        held = together(held, layout.chordForHostKey(modifier.get<std::string>()));
    if (name == "Return" || name == "Backspace")
        return typist.strike(finger, together(held, layout.chordForHostKey(name)));
    if (!name.empty()) return typist.hold(finger, together(held, layout.chordForHostKey(name)));
    for (const char32_t character : fromUtf8(request.text("text")).value_or(U"")) {
        const Chord chord = layout.chordFor(character);
        if (chord.empty()) refuse("the {} has no key for {}", profile.name, toUtf8({&character, 1}));
        typist.strike(finger, together(held, chord));
    }
}

void setPace(Request& request) {
    request.bench.pace = {request.number("speed"), request.flag("flatOut"), request.flag("isHeard")};
}

/// Pins, lamps and the like. Those of drives are worked with their media.
void workControls(Request& request) {
    Json controls = Json::array();
    for (const Board::Part& part : request.machine().board().parts()) {
        if (dynamic_cast<Drive*>(part.device.get()) != nullptr) continue;
        for (const Control& control : part.device->controls()) {
            if (control.set && control.name == request.text("name", "")) {
                control.set(std::min<u32>(integerIn(request.body, "value"), control.maximum));
                request.live().debugger().timeline().touch();
            }
            controls.push_back({{"name", control.name},
                                {"value", control.get()},
                                {"maximum", control.maximum},
                                {"isInput", control.set != nullptr}});
        }
    }
    request.result["controls"] = std::move(controls);
}

void takeScreenshot(Request& request) {
    const VideoSource* video = request.machine().video();
    if (video == nullptr) refuse("the machine has no picture");
    const bool isDrawn = !request.live().debugger().paused() && !request.bench.pace.flatOut;
    request.resultData = encodePng(isDrawn && !video->lastFrame().pixels.empty() ? video->lastFrame() : video->still());
}

}  // namespace

Json describe(const Profile& profile) {
    const RomLibrary roms = RomLibrary::standard();
    Json slots = Json::array(), keys = Json::array(), cartridges = Json::array();
    for (const MediaSlot& slot : profile.media) {
        const bool hasOwn = slot.format != nullptr && !slot.format->extensions().empty();
        const std::string_view extension = hasOwn ? slot.format->extensions().front() : "img";
        slots.push_back({{"name", slot.name},
                         {"startsBlank", slot.startsBlank},
                         {"extension", slot.format != nullptr ? extension : ""}});
    }
    for (const KeyLayout::HostKey& key : profile.keys.hostKeys()) {
        std::vector<std::string> names;
        for (const unsigned number : key.chord) names.push_back(profile.keys.keyNames()[number]);
        keys.push_back({{"name", key.name}, {"own", joined(names, "+")}});
    }
    for (const RomImage& image : roms.cartridgesFor(profile)) {
        if (!image.bytes.empty()) cartridges.push_back(image.setting.key());
    }
    return {{"id", profile.id},
            {"name", profile.name},
            {"dialect", profile.language != nullptr ? profile.language->title() : ""},
            {"family", profile.language != nullptr ? profile.language->family() : ""},
            {"leadsFamily", profile.leadsFamily},
            {"hasRoms", roms.hasFirmwareFor(profile)},
            {"slots", std::move(slots)},
            {"keys", std::move(keys)},
            {"cartridges", std::move(cartridges)}};
}

Handlers machineRequests() {
    static constexpr NamedHandler handlers[] = {
        {"catalogue", listMachines},
        {"switchOn", switchOn},
        {"switchOff", [](Request& request) { request.bench.switchOff(); }},
        {"retell", [](Request& request) { request.bench.player().retell(); }},
        {"pace", setPace},
        {"queuedSound",
         [](Request& request) {
             request.bench.player().noteQueuedSound(request.number("sent"), request.number("queued"));
         }},
        {"press", pressKey},
        {"lift", [](Request& request) { request.live().typist().lift(integerIn(request.body, "finger")); }},
        {"liftAll", [](Request& request) { request.live().typist().liftAll(); }},
        {"paste", [](Request& request) { request.live().paste(request.text("text")); }},
        {"break", [](Request& request) { request.live().pressBreak(); }},
        {"reset", [](Request& request) { request.bench.player().restart(); }},
        {"controls", workControls},
        {"state", [](Request& request) { request.resultData = encodeState(request.machine()); }},
        {"screenshot", takeScreenshot},
    };
    return handlers;
}

}  // namespace polybasic::wasm
