#include <algorithm>
#include <filesystem>

#include "core/base/text.hpp"
#include "frontends/cli/commands.hpp"
#include "machines/catalogue.hpp"
#include "machines/files/listing.hpp"
#include "machines/files/plain_text.hpp"
#include "machines/files/user_file.hpp"
#include "machines/host/output_file.hpp"
#include "machines/limits.hpp"

namespace polybasic {
namespace {

struct DiskArguments {
    std::string image;
    std::string machine;
    std::string variant;
    std::string name;
    std::string hostFile;
    bool force = false;
};

const VolumeFormat& formatOf(const Image& image, const DiskArguments& arguments) {
    if (arguments.machine.empty()) {
        for (const auto& format : catalogue().volumeFormats) {
            if (format->recognises(image)) return *format;
        }
        refuse("{} is not a disk, card, EEPROM or tape image that polybasic knows", arguments.image);
    }
    const Profile profile = Profile::open(arguments.machine);
    for (const MediaSlot& slot : profile.media) {
        if (slot.format != nullptr && slot.format->recognises(image)) return *slot.format;
    }
    refuse("{} is not a disk or tape for {}", arguments.image, profile.id);
}

/// The machine's disk format, or its tape format if the name is a tape's or it has no other.
const VolumeFormat& formatToCreate(const DiskArguments& arguments) {
    const std::string extension = fileExtension(arguments.image);
    const std::string usualMachine = extension == "dsk" || extension == "cdt" ? "cpc6128"
                                     : extension == "cas"                     ? "m5"
                                                                              : "";
    if (arguments.machine.empty() && usualMachine.empty()) refuse("name the machine with -m ID");
    Profile profile = Profile::open(arguments.machine.empty() ? usualMachine : arguments.machine);
    std::erase_if(profile.media, [](const MediaSlot& slot) { return slot.format == nullptr; });
    if (profile.media.empty()) refuse("the machine {} has no disk or tape image", profile.id);
    const bool wantsTape = extension == "cdt" || extension == "cas" || extension == "wav";
    const auto fitting = std::ranges::find(profile.media, wantsTape, &MediaSlot::isTape);
    return *(fitting != profile.media.end() ? *fitting : profile.media.front()).format;
}

/// The BASIC of the machine that uses this format, if the host's file is named as one of its listings would be.
const Language* languageOfListing(const std::string& hostFile, const VolumeFormat& format) {
    if (fileExtension(hostFile) != "bas") return nullptr;
    for (const Profile& profile : Profile::shipped()) {
        if (profile.leadsFamily && std::ranges::count(profile.media, &format, &MediaSlot::format) > 0)
            return profile.language;
    }
    return nullptr;
}

/// The CPC keeps listings on its media too, so there a .bas file of either form is copied as it is.
bool storesListings(const Language& language) { return language.fileExtension() == "bas"; }

Bytes formToStore(const std::string& hostFile, const VolumeFormat& format, std::string_view name) {
    Bytes contents = readFile(hostFile, limits::listingBytes);
    const Language* language = languageOfListing(hostFile, format);
    if (language == nullptr || !looksLikeText(contents) || language->programInFile(contents)) return contents;
    if (storesListings(*language)) {
        const bool plain = std::ranges::all_of(contents, [](u8 code) { return code < 0x80; });
        if (!plain || std::ranges::count(contents, '\r') < std::ranges::count(contents, '\n')) {
            tell(
                fmt::format("warning: the firmware reads only listings in its own codes with CR LF line ends; "
                            "'polybasic convert' makes a program of {}",
                            hostFile));
        }
        return contents;
    }
    std::vector<std::string> warnings;
    const Bytes program = tokeniseListing(contents, *language, hostFile, &warnings);
    for (const std::string& warning : warnings) tell(warning);
    return language->fileOfProgram(program, name);
}

Bytes formToGive(Bytes contents, const VolumeFormat& format, const std::string& hostFile) {
    const Language* language = languageOfListing(hostFile, format);
    if (language == nullptr || storesListings(*language)) return contents;
    const std::optional<Bytes> program = language->programInFile(contents);
    if (!program) return contents;
    const std::string listing = listingOf(*program, *language);
    return {listing.begin(), listing.end()};
}

int createImage(const DiskArguments& arguments) {
    const Image blank = formatToCreate(arguments).blank(arguments.variant, fileExtension(arguments.image));
    ImageFile file(arguments.image);
    if (file.exists() && !arguments.force) refuse("{} exists already; --force replaces it", arguments.image);
    file.save(blank);
    return exit_status::finished;
}

int listImage(const DiskArguments& arguments) {
    const Image image = readImage(arguments.image);
    const VolumeFormat& format = formatOf(image, arguments);
    for (const FileEntry& entry : naming(arguments.image, [&] { return format.list(image); })) {
        std::string name = withoutControls(entry.name);
        std::ranges::replace(name, '\n', ' ');
        fmt::print("{:<18}{:<12}{:>7}\n", name, withoutControls(entry.kind), entry.size);
    }
    return exit_status::finished;
}

int getFromImage(const DiskArguments& arguments) {
    const Image image = readImage(arguments.image);
    const VolumeFormat& format = formatOf(image, arguments);
    const Bytes contents = naming(arguments.image, [&] { return format.get(image, arguments.name); });
    std::string target = arguments.hostFile;
    if (target.empty() || isFolder(target)) {
        // The name comes from the image, so it must not be able to lead anywhere.
        std::string name = arguments.name;
        std::ranges::replace_if(
            name, [](char code) { return code == '/' || !isPrintable(code); }, '_');
        if (name.starts_with('.')) name[0] = '_';
        target = (target.empty() ? "" : target + "/") + name;
        if (fileExists(target) && !arguments.force)
            refuse("{} exists already; name another file, or add --force", target);
    }
    if (isSameFile(target, arguments.image)) refuse("{} is the image, and would be overwritten", target);
    writeFile(target, formToGive(contents, format, target));
    return exit_status::finished;
}

template <class Change>
int changeImage(const DiskArguments& arguments, Change change) {
    ImageFile file(arguments.image);
    if (file.readOnly()) refuse("{} is read-only, so the disk is write-protected", arguments.image);
    Image image = file.load();
    const VolumeFormat& format = formatOf(image, arguments);
    naming(arguments.image, [&] { change(format, image); });
    file.save(image);
    return exit_status::finished;
}

/// Each format has its own rules for case and extensions, so it is asked for the file itself.
bool holdsFile(const VolumeFormat& format, const Image& image, const std::string& name) {
    try {
        static_cast<void>(format.get(image, name));
        return true;
    } catch (const InputError&) {
        return false;
    }
}

int putIntoImage(const DiskArguments& arguments) {
    return changeImage(arguments, [&](const VolumeFormat& format, Image& image) {
        const std::string name =
            arguments.name.empty()
                ? format.nameFor(std::filesystem::path(arguments.hostFile).filename().string(), image)
                : arguments.name;
        if (holdsFile(format, image, name)) {
            if (!arguments.force) refuse("it holds {} already; --force replaces that file", name);
            format.remove(image, name);
        }
        format.put(image, name, formToStore(arguments.hostFile, format, name));
    });
}

int removeFromImage(const DiskArguments& arguments) {
    return changeImage(arguments,
                       [&](const VolumeFormat& format, Image& image) { format.remove(image, arguments.name); });
}

}  // namespace

void addDiskCommand(Command& program) {
    const auto arguments = std::make_shared<DiskArguments>();
    Command disk = program.subcommand("disk", "Make, list and change disk, card, EEPROM and tape images");
    disk.needsSubcommand();
    const auto add = [&](const std::string& name, const std::string& summary, int (*action)(const DiskArguments&)) {
        Command command = disk.subcommand(name, summary);
        command.required("IMAGE", arguments->image, "The image file");
        command.text("-m,--machine", arguments->machine, "ID", "The machine that it is for");
        command.onRun([arguments, action] { return action(*arguments); });
        return command;
    };

    Command create = add("new", "Make an empty, formatted image", createImage);
    create.text("--format", arguments->variant, "NAME", "A size or layout other than the usual one");
    create.flag("--force", arguments->force, "Replace an existing image");

    add("list", "List the files: name, kind and bytes", listImage);

    Command get = add("get", "Copy a file out of the image", getFromImage);
    get.required("NAME", arguments->name, "The file in the image");
    get.text("OUT", arguments->hostFile, "", "Where it goes; by default a file of the same name");
    get.flag("--force", arguments->force, "Replace an existing file of the same name");

    Command put = add("put", "Copy a file into the image", putIntoImage);
    put.required("FILE", arguments->hostFile, "The host's file");
    put.text("NAME", arguments->name, "", "Its name in the image; by default made from its own");
    put.flag("--force", arguments->force, "Replace a file of that name");

    add("remove", "Delete a file from the image", removeFromImage)
        .required("NAME", arguments->name, "The file in the image");
}

}  // namespace polybasic
