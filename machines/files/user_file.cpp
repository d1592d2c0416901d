#include "machines/files/user_file.hpp"

#include <algorithm>

#include "core/base/text.hpp"
#include "machines/catalogue.hpp"
#include "machines/edit/listing_machine.hpp"
#include "machines/files/file_name.hpp"
#include "machines/files/foreign_program.hpp"
#include "machines/files/listing.hpp"
#include "machines/files/plain_text.hpp"
#include "machines/files/state_file.hpp"
#include "machines/limits.hpp"

namespace polybasic {
namespace {

const SnapshotFormat* snapshotFormatOf(const Profile& profile) {
    const Setting name = profile.settings["snapshots"];
    return name.present() ? &catalogue().snapshotFormat(name) : nullptr;
}

const CartridgeProgram* cartridgeProgramOf(const VolumeFormat& format, const FileEntry& entry) {
    for (const CartridgeProgram& known : catalogue().cartridgePrograms) {
        if (known.format == format.name() && known.kind == entry.kind) return &known;
    }
    return nullptr;
}

}  // namespace

Bytes UserFile::smallContents() const {
    if (image_.size() > limits::listingBytes) {
        refuse("{} is too large: it has {} bytes, and the limit for a program is {}", path_, image_.size(),
               limits::listingBytes);
    }
    return image_.slice(0, limits::listingBytes);
}

const MediaSlot* UserFile::slotIn(const Profile& profile) const {
    const auto takesIt = [&](const MediaSlot& slot) {
        return slot.format != nullptr && slot.format->recognises(image_);
    };
    const auto found = std::ranges::find_if(profile.media, takesIt);
    return image_.size() == 0 || found == profile.media.end() ? nullptr : &*found;
}

bool UserFile::isTokenisedFor(const Language& language) const {
    try {
        return foreignProgramIn(smallContents(), language) || language.programInFile(smallContents());
    } catch (const InputError&) {
        // It is of this dialect's kind; `programFor` will say what is wrong with it.
        return true;
    }
}

UserFile::Kind UserFile::kindFor(const Profile& profile) const {
    if (isStateFile(image_.slice(0, Image::blockSize))) return Kind::State;
    if (slotIn(profile) != nullptr) return Kind::Volume;
    if (image_.size() > limits::listingBytes) return Kind::Unknown;
    const Bytes contents = smallContents();
    const SnapshotFormat* snapshots = snapshotFormatOf(profile);
    if (snapshots != nullptr && snapshots->recognises(contents)) return Kind::Snapshot;
    if (!contents.empty() && profile.language != nullptr && isTokenisedFor(*profile.language)) return Kind::Tokenised;
    return looksLikeText(contents) ? Kind::Listing : Kind::Unknown;
}

std::optional<Profile> UserFile::machine() const {
    if (isStateFile(image_.slice(0, Image::blockSize))) {
        return naming(path_, [&] {
            const std::string id = readStateLabel(image_.toBytes(limits::stateBytes)).machineId;
            const std::vector<std::string> ids = Profile::shippedIds();
            return std::ranges::find(ids, id) == ids.end() ? std::nullopt : std::optional(Profile::open(id));
        });
    }
    std::vector<Profile> profiles = Profile::shipped();
    std::ranges::stable_sort(profiles, std::greater<>(), &Profile::leadsFamily);
    std::optional<Profile> claimsIt;
    for (Profile& profile : profiles) {
        const Kind kind = kindFor(profile);
        if (kind == Kind::Listing || kind == Kind::Unknown) continue;
        try {
            if (kind == Kind::Tokenised) static_cast<void>(programFor(profile));
            const SnapshotFormat* snapshots = kind == Kind::Snapshot ? snapshotFormatOf(profile) : nullptr;
            const std::string model =
                snapshots != nullptr && snapshots->machineId != nullptr ? snapshots->machineId(smallContents()) : "";
            if (!model.empty()) return Profile::open(model);
            const auto foreign =
                kind == Kind::Tokenised ? foreignProgramIn(smallContents(), profile.needLanguage()) : std::nullopt;
            if (!foreign || !foreign->fromOtherModel) return std::move(profile);
            if (!claimsIt) claimsIt = std::move(profile);
        } catch (const InputError&) {
            // Another model of the family may be able to use it.
            if (!claimsIt) claimsIt = std::move(profile);
        }
    }
    return claimsIt;
}

std::optional<Profile> UserFile::machineOfFirstRow() const {
    if (image_.size() > limits::listingBytes || !looksLikeText(smallContents())) return std::nullopt;
    const std::vector<std::u32string> rows = decodeLines(smallContents());
    const std::string name = rows.empty() ? "" : machineNamedIn(toUtf8(rows.front()), path_);
    if (name.empty()) return std::nullopt;
    return naming(path_ + ":1", [&] { return Profile::open(name); });
}

std::optional<Profile> UserFile::intendedMachine() const {
    if (std::optional<Profile> own = machine()) return own;
    try {
        return machineOfFirstRow();
    } catch (const InputError&) {
        // The row may be meant for another program. Where a machine is needed, `refuseWithoutMachine` says why.
        return std::nullopt;
    }
}

void UserFile::refuseWithoutMachine() const {
    if (isStateFile(image_.slice(0, Image::blockSize)))
        refuse("{} is the state of a machine that is not shipped; name its profile with -m FILE.json", path_);
    if (image_.size() > limits::listingBytes || !looksLikeText(smallContents()))
        refuse("{} is not recognised: it is no listing, program, disk, tape or state that polybasic knows", path_);
    static_cast<void>(machineOfFirstRow());
    refuse("{} is text, which does not say which machine it is for; name the machine with -m ID: one of {}", path_,
           joined(Profile::shippedIds(), ", "));
}

void UserFile::refuseFor(const Profile& profile) const {
    const std::optional<Profile> other = machine();
    if (other && other->id != profile.id)
        refuse("{} is a file for the machine {}, not for {}", path_, other->id, profile.id);
    if (other) refuse("{} is a disk, tape or state, not a single program", path_);
    static_cast<void>(smallContents());
    refuse("{} is neither a listing nor a program, disk or tape for {}: its format is not recognised", path_,
           profile.id);
}

Bytes UserFile::programFor(const Profile& profile, std::vector<std::string>* warnings) const {
    const Language& language = profile.needLanguage();
    const Kind kind = kindFor(profile);
    if (kind == Kind::Listing) return tokeniseListing(smallContents(), language, path_, warnings);
    // The smallest volume may be no more than one program.
    const bool isBareProgram =
        kind == Kind::Volume && image_.size() <= limits::listingBytes && isTokenisedFor(language);
    if (kind != Kind::Tokenised && !isBareProgram) refuseFor(profile);
    if (auto foreign = foreignProgramIn(smallContents(), language)) {
        if (warnings != nullptr) warnings->push_back(fmt::format("{}: warning: {}", path_, foreign->guess));
        return std::move(foreign->program);
    }
    return naming(path_, [&] { return language.programInFile(smallContents()).value_or(Bytes()); });
}

FileEntry UserFile::chooseProgram(const VolumeFormat& format, std::string_view programName, bool hasCartridge) const {
    const std::vector<FileEntry> files = naming(path_, [&] { return format.list(image_); });
    const std::string wanted = upperCased(programName);
    // As RUN does on a disc. A listing there need not look like one.
    for (const char* ending : {"", ".", ".BAS", ".BIN"}) {
        for (const FileEntry& entry : files) {
            if (!wanted.empty() && upperCased(entry.name) == wanted + ending &&
                (entry.runnable || format.storesListings()))
                return entry;
        }
    }
    std::vector<FileEntry> programs;
    const CartridgeProgram* needed = nullptr;
    for (const FileEntry& entry : files) {
        const CartridgeProgram* forCartridge = cartridgeProgramOf(format, entry);
        // The nameless files after such a program are parts that it loads itself.
        const bool isPart = needed != nullptr && trimmed(fileStem("x" + entry.name)) == "x";
        if (forCartridge != nullptr) needed = forCartridge;
        if (entry.runnable || (hasCartridge && forCartridge != nullptr && !isPart)) programs.push_back(entry);
    }
    if (programs.empty() && needed != nullptr)
        refuse("{} holds a program for {}; give that cartridge's ROM with --cartridge FILE", path_, needed->cartridge);
    if (programs.empty()) refuse("{} holds no program to start", path_);
    if (wanted.empty() && std::all_of(programs.begin() + 1, programs.end(), std::mem_fn(&FileEntry::isPart)))
        return programs.front();
    for (const FileEntry& entry : programs) {
        const std::string name = upperCased(entry.name);
        if (!wanted.empty() && (name == wanted || name.substr(0, name.rfind('.')) == wanted)) return entry;
    }
    std::vector<std::string> names;
    names.reserve(programs.size());
    for (const FileEntry& entry : programs) names.push_back(entry.name);
    refuse("{} holds {}; choose one with --program NAME: {}", path_,
           wanted.empty() ? "several programs" : "no program " + wanted, joined(names, ", "));
}

Launch UserFile::prepare(Machine& machine, std::string_view programName) const {
    const Profile& profile = machine.profile();
    switch (kindFor(profile)) {
    case Kind::State: naming(path_, [&] { restoreState(machine, image_.toBytes(limits::stateBytes)); }); return {};
    case Kind::Snapshot:
        if (machine.engineKind() != EngineKind::Rom) refuse("{} is a snapshot, which needs --engine rom", path_);
        naming(path_, [&] { snapshotFormatOf(profile)->load(machine.board(), smallContents()); });
        return {};
    case Kind::Volume: {
        const MediaSlot& slot = *slotIn(profile);
        const FileEntry entry = chooseProgram(*slot.format, programName, machine.basicMemory() == nullptr);
        if (!machine.media().keepsIn(path_)) {
            naming(path_, [&] { machine.media().insert(slot.name, {image_, fileExtension(path_)}); });
        }
        if (const CartridgeProgram* known = cartridgeProgramOf(*slot.format, entry))
            return {std::nullopt, {known->runCommand(entry)}};
        return {std::nullopt, profile.needLanguage().runCommands(&entry, slot.isTape())};
    }
    default:
        Launch launch{.commands = profile.needLanguage().runCommands(nullptr, false)};
        launch.program = programFor(profile, &launch.warnings);
        return launch;
    }
}

}  // namespace polybasic
