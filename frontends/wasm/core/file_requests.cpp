// The requests that take files in, tell what they are, and work the media.

#include "core/media/memory_folder.hpp"
#include "frontends/editor/dap/base64.hpp"
#include "frontends/wasm/core/requests.hpp"
#include "machines/edit/listing_machine.hpp"
#include "machines/files/member_choice.hpp"
#include "machines/firmware/sha1.hpp"
#include "machines/folder_disk.hpp"
#include "machines/limits.hpp"
#include "machines/live/cartridges.hpp"
#include "machines/live/medium_programs.hpp"

namespace polybasic::wasm {
namespace {

using Kind = UserFile::Kind;

void addRom(Request& request) {
    const std::vector<Profile>& profiles = request.bench.profiles;
    const RomLibrary::File file{"", {request.data.begin(), request.data.end()}};
    if (RomLibrary::fromFiles({file}).filesFor(profiles).empty()) return;
    request.bench.files.roms.push_back(file);
    const std::string digest = sha1(request.data);
    request.result["sha1"] = digest;
    for (const Profile& profile : profiles) {
        for (const RomImage& known : profile.knownCartridges) {
            if (known.sha1 == digest && profile.leadsFamily)
                request.result["cartridge"] = {{"machine", profile.id}, {"title", known.setting.key()}};
        }
    }
}

/// Among the members of a zip, a cartridge comes last, since little tells it from any other file.
void rankMembers(Request& request) {
    const Suitability suitability = suitsAnyMachine();
    Json& ranks = request.result["ranks"] = Json::array();
    for (const Json& entry : listIn(request.body, "paths")) {
        const auto path = entry.get<std::string>();
        const Image& image = request.bench.files.read(path);
        const int rank = 2 * suitability(path, image);
        const bool isCartridge = rank == 0 && suitsUnlessDocument(path, image) > 0 && machineForCartridge(image);
        ranks.push_back(isHiddenMember(path) ? 0 : isCartridge ? 1 : rank);
    }
}

/// What a file is, and which machine it is for; by preference the one that is named.
void identify(Request& request) {
    const UserFile file = request.file("path");
    Profile profile = request.profile("machine");
    Kind kind = file.kindFor(profile);
    if (kind != Kind::Volume && kind != Kind::Tokenised) {
        if (std::optional<Profile> owner = file.intendedMachine()) {
            profile = std::move(*owner);
            kind = file.kindFor(profile);
        } else if (kind == Kind::State) {
            file.refuseWithoutMachine();
        }
    }
    if (kind == Kind::Unknown) {
        const std::optional<Profile> owner = machineForCartridge(file.image());
        if (!owner) file.refuseWithoutMachine();
        const bool hasSlot = profile.settings["cartridge"].present();
        request.result = {{"kind", "cartridge"}, {"machine", hasSlot ? profile.id : owner->id}};
        return;
    }
    const char* name = kind == Kind::Volume                            ? "medium"
                       : kind == Kind::State || kind == Kind::Snapshot ? "state"
                                                                       : "program";
    request.result = {{"kind", name}, {"machine", profile.id}};
    if (const MediaSlot* slot = file.slotIn(profile)) request.result["slot"] = slot->name;
}

void insertMedium(Request& request) {
    const std::string slot = request.text("slot"), path = request.text("path", "");
    MediaBay& media = request.machine().media();
    path.empty() ? media.eject(slot) : request.bench.files.attach(media, slot, path);
    request.live().debugger().timeline().touch();
}

/// Writes a medium for a slot that holds these files.
void makeMedium(Request& request) {
    FileStore& files = request.bench.files;
    const auto folder = std::make_shared<MemoryFolder::Files>();
    for (const auto& entry : member(request.body, "files").items())
        (*folder)[entry.key()] = files.read(entry.value().get<std::string>()).toBytes(limits::folderFileBytes);
    const MediaBay::Status status = statusOf(request.machine().media(), request.text("slot"));
    if (status.takesFolder) return files.writeFolder(request.text("path"), *folder);
    const VolumeFormat* format = status.slot.format;
    if (format == nullptr || !format->storesData()) refuse("a folder cannot be this machine's disk");
    FolderDisk disk(std::make_unique<MemoryFolder>(folder), request.text("name"), *format,
                    request.machine().profile().language);
    files.write(request.text("path"), disk.takeOutsideChanges().value_or(Image()));
    for (const std::string& remark : disk.takeRemarks()) request.bench.outside.warn(remark);
}

std::vector<MediumProgram> programsIn(const Request& request) {
    Machine& machine = request.machine();
    const MediaBay::Status status = statusOf(machine.media(), request.text("slot"));
    if (!status.filled || status.takesFolder || machine.basicMemory() == nullptr) return {};
    return programsOnMedium(machine.media().contents(status.slot.name), status.slot, machine.profile().needLanguage(),
                            status.path);
}

void listPrograms(Request& request) {
    Json& names = request.result["names"] = Json::array();
    for (const MediumProgram& program : programsIn(request)) names.push_back(program.name);
}

void rewindTape(Request& request) {
    const MediaSlot slot = statusOf(request.machine().media(), request.text("slot")).slot;
    if (const std::function<void()> rewind = rewinderOf(request.machine(), slot)) rewind();
    request.live().debugger().timeline().touch();
}

void runFromMedium(Request& request) {
    const std::vector<MediumProgram> programs = programsIn(request);
    const auto found = std::ranges::find(programs, request.text("name"), &MediumProgram::name);
    if (found == programs.end()) refuse("there is no program {} on it", request.text("name"));
    rewindTape(request);
    request.bench.player().document.release();
    request.live().launch(found->launch);
}

void giveMedium(Request& request) {
    const std::string slot = request.text("slot");
    const MediaBay::Status status = statusOf(request.machine().media(), slot);
    if (!status.takesFolder) {
        request.resultData = packedImage(request.machine().media().contents(slot));
        return;
    }
    Json& files = request.result["files"] = Json::object();
    for (const auto& [name, contents] : request.bench.files.readFolder(status.path))
        files[name] = editor::toBase64(contents);
}

void tellWanted(Request& request) {
    if (const std::optional<std::string> path = request.bench.files.takeWanted()) request.result["path"] = *path;
}

}  // namespace

Handlers fileRequests() {
    static constexpr NamedHandler handlers[] = {
        {"put", [](Request& request) { request.bench.files.put(request.text("path"), unpackedImage(request.data)); }},
        {"forget", [](Request& request) { request.bench.files.forget(request.text("path")); }},
        {"wanted", tellWanted},
        {"addRom", addRom},
        {"rank", rankMembers},
        {"identify", identify},
        {"insert", insertMedium},
        {"makeMedium", makeMedium},
        {"programs", listPrograms},
        {"runFromMedium", runFromMedium},
        {"rewind", rewindTape},
        {"medium", giveMedium},
    };
    return handlers;
}

}  // namespace polybasic::wasm
