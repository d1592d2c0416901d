#include <algorithm>

#include "core/base/text.hpp"
#include "frontends/cli/commands.hpp"
#include "machines/files/volume_files.hpp"
#include "machines/host/image_file.hpp"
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

std::unique_ptr<Profile> namedMachine(const DiskArguments& arguments) {
    return arguments.machine.empty() ? nullptr : std::make_unique<Profile>(Profile::open(arguments.machine));
}

const VolumeFormat& formatOf(const Image& image, const DiskArguments& arguments) {
    return formatOfImage(image, arguments.image, namedMachine(arguments).get());
}

Bytes tellingWarnings(ConvertedFile file) {
    for (const std::string& warning : file.warnings) tell(warning);
    return std::move(file.contents);
}

int createImage(const DiskArguments& arguments) {
    const VolumeFormat* format = formatForNewImage(arguments.image, namedMachine(arguments).get());
    if (format == nullptr) refuse("name the machine with -m ID");
    const Image blank = format->blank(arguments.variant, fileExtension(arguments.image));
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
    writeFile(target, tellingWarnings(formToGive(format, contents, target)));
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
            arguments.name.empty() ? format.nameFor(fileNameOf(arguments.hostFile), image) : arguments.name;
        if (holdsFile(format, image, name)) {
            if (!arguments.force) refuse("it holds {} already; --force replaces that file", name);
            format.remove(image, name);
        }
        const Bytes contents = readFile(arguments.hostFile, limits::listingBytes);
        format.put(image, name, tellingWarnings(formToStore(format, contents, arguments.hostFile, name)));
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
