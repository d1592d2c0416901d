#include "frontends/common/machine_arguments.hpp"

#include "core/base/text.hpp"
#include "core/video/crtc_6845.hpp"
#include "machines/files/state_file.hpp"
#include "machines/host/packed_file.hpp"
#include "machines/limits.hpp"

namespace polybasic {
namespace {

std::pair<std::string, std::string> nameAndValue(const std::string& assignment, std::string_view usage) {
    const std::size_t sign = assignment.find('=');
    if (sign == std::string::npos) refuse("expected {}, not '{}'", usage, assignment);
    return {assignment.substr(0, sign), assignment.substr(sign + 1)};
}

void setInput(Machine& machine, const std::string& assignment) {
    const auto [name, text] = nameAndValue(assignment, "--set NAME=VALUE");
    std::vector<std::string> known;
    for (const Control& control : machine.controls()) {
        if (!control.set) continue;
        known.push_back(control.name);
        if (control.name != name) continue;
        const auto value = parseInteger(text);
        if (!value || *value < 0 || *value > control.maximum)
            refuse("{} takes 0 to {}, not '{}'", name, control.maximum, text);
        return control.set(static_cast<u32>(*value));
    }
    refuse("the machine {} has no input '{}'{}{}", machine.profile().id, name,
           known.empty() ? "" : "; it has: ", joined(known, ", "));
}

void chooseCrtc(Machine& machine, const std::string& number) {
    auto* crtc = machine.board().find<Crtc6845>();
    if (crtc == nullptr) refuse("the machine {} has no CRTC for --crtc to choose", machine.profile().id);
    const auto type = parseInteger(number);
    if (!type || *type < 0 || *type >= crtcTypeCount) refuse("--crtc takes 0, 1 or 2, not '{}'", number);
    crtc->chooseType(static_cast<CrtcType>(*type));
}

/// A file, or else one of the profile's known cartridges by its title.
Bytes cartridgeNamed(const std::string& name, const Profile& profile, const RomLibrary& roms) {
    if (fileExists(name)) return readCartridge(name);
    for (RomImage& image : roms.cartridgesFor(profile)) {
        if (upperCased(image.setting.key()) != upperCased(name) && image.name != name) continue;
        if (!image.bytes.empty()) return std::move(image.bytes);
        refuse("the cartridge {} (SHA-1 {}) was not found; add it with 'polybasic roms add PATH'", image.setting.key(),
               image.sha1);
    }
    return readCartridge(name);
}

StateLabel labelOf(const UserFile& state) {
    return naming(state.path(), [&] { return readStateLabel(state.image().toBytes(limits::stateBytes)); });
}

}  // namespace

void MachineArguments::describe(Command& command) {
    command.text("-m,--machine", machineName, "ID",
                 "The machine (see 'polybasic machines'), or a profile's .json file");
    command.text("--engine", engine, "native|rom", "Our own interpreter (the default), or the original firmware");
    command.flag("--fix-bugs", fixBugs, "Native only: where the firmware has a bug, do what its manual says");
    command.text("--disk", disk, "FILE", "Attach a disk, card or EEPROM image, or a disk folder, and keep changes");
    command.text("--tape", tape, "FILE", "Attach a tape and keep changes");
    command.texts("--media", media, "SLOT=FILE", "The same for any other slot");
    command.text("--program", programName, "NAME", "Which program of a disk or tape to start");
    command.text("--cartridge", cartridge, "FILE",
                 "ROM engine only: insert this cartridge, or one that 'roms list' names");
    command.text("--crtc", crtc, "0|1|2", "The type of a CPC's video controller");
    command.text("--serial", serial, "FILE|pty",
                 "Connect the serial port to a file, a terminal or a new pseudo-terminal");
    command.text("--printer", printer, "FILE", "Print to a file; one named .png gets the printed page");
    command.texts("--set", inputs, "NAME=VALUE", "Set an input of the board, such as a pin");
    command.text("--load-state", loadState, "FILE", "Start from a saved state");
    command.amount("--speed", speed, "FACTOR", "Run at this multiple of the machine's own pace");
}

const UserFile* MachineArguments::stateToLoad() const {
    if (loadState.empty()) return nullptr;
    if (!openedState || openedState->path() != loadState) openedState.emplace(loadState);
    return &*openedState;
}

std::optional<Profile> MachineArguments::chosenProfile(const UserFile* file) const {
    if (!machineName.empty()) return Profile::open(machineName);
    if (const UserFile* state = stateToLoad()) return Profile::open(labelOf(*state).machineId);
    return file != nullptr ? file->intendedMachine() : std::nullopt;
}

std::unique_ptr<Machine> MachineArguments::build(Profile profile, const UserFile* file) const {
    const UserFile* state = stateToLoad();
    const auto kind = file != nullptr ? file->kindFor(profile) : UserFile::Kind::Unknown;
    MachineOptions options{.fixBugs = fixBugs};
    if (state != nullptr || kind == UserFile::Kind::State) {
        const StateLabel label = labelOf(state != nullptr ? *state : *file);
        options.engine = label.engine;
        options.fixBugs = fixBugs || label.fixBugs;
    } else if (kind == UserFile::Kind::Snapshot || !cartridge.empty() || profile.language == nullptr) {
        options.engine = EngineKind::Rom;
    }
    if (!engine.empty()) options.engine = engineKindNamed(engine);
    if (!cartridge.empty()) options.cartridge = cartridgeNamed(cartridge, profile, options.roms);

    auto machine = std::make_unique<Machine>(std::move(profile), options);
    if (!disk.empty()) machine->media().attach("disk", disk);
    if (!tape.empty()) machine->media().attach("tape", tape);
    for (const std::string& assignment : media) {
        const auto [slot, path] = nameAndValue(assignment, "--media SLOT=FILE");
        machine->media().attach(slot, path);
    }
    // A machine looks for its drives as it starts.
    machine->restart();
    if (state != nullptr) state->prepare(*machine);
    if (!crtc.empty()) chooseCrtc(*machine, crtc);
    for (const std::string& assignment : inputs) setInput(*machine, assignment);
    return machine;
}

std::vector<std::unique_ptr<StreamLink>> MachineArguments::linkStreams(Machine& machine) const {
    std::vector<std::unique_ptr<StreamLink>> links;
    for (const auto& [name, path] : {std::pair{"serial", serial}, std::pair{"printer", printer}}) {
        if (path.empty()) continue;
        ByteStream* stream = machine.stream(name);
        if (stream == nullptr) refuse("the machine {} has no {} port", machine.profile().id, name);
        links.push_back(std::make_unique<StreamLink>(*stream, path));
    }
    return links;
}

std::vector<std::string> MachineArguments::inputPaths() const {
    std::vector<std::string> paths{machineName, disk, tape, cartridge};
    for (const std::string& assignment : media) paths.push_back(assignment.substr(assignment.find('=') + 1));
    return paths;
}

}  // namespace polybasic
