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
    std::string load;
    std::string start;
    bool force = false;
};

std::unique_ptr<Profile> namedMachine(const DiskArguments& arguments) {
    return arguments.machine.empty() ? nullptr : std::make_unique<Profile>(Profile::open(arguments.machine));
}

const VolumeFormat& formatOf(const Image& image, const DiskArguments& arguments) {
    return formatOfImage(image, arguments.image, namedMachine(arguments).get());
}

/// Of a zip, only a disk or tape will do.
Image readVolume(const DiskArguments& arguments) {
    const auto isVolume = [&](const std::string& /*name*/, const Image& image) {
        try {
            static_cast<void>(formatOf(image, arguments));
            return 1;
        } catch (const InputError&) {
            return 0;
        }
    };
    return readUnpacked(arguments.image, isVolume).image;
}

u16 addressIn(const std::string& option, const std::string& text) {
    std::string digits = lowerCased(text);
    for (const std::string_view prefix : {"&h", "&", "$", "#"}) {
        if (digits.starts_with(prefix)) digits.replace(0, prefix.size(), "0x");
    }
    if (digits.ends_with('h')) digits = "0x" + digits.substr(0, digits.size() - 1);
    const auto address = parseInteger(digits);
    if (!address || *address < 0 || *address > 0xFFFF)
        refuse("{} takes an address from 0 to 0xFFFF, such as 40960 or 0xA000, not '{}'", option, text);
    return low16(*address);
}

Bytes tellingWarnings(ConvertedFile file) {
    for (const std::string& warning : file.warnings) tell(warning);
    return std::move(file.contents);
}

int createImage(const DiskArguments& arguments) {
    const VolumeFormat* format = formatForNewImage(arguments.image, namedMachine(arguments).get());
    if (format == nullptr) refuse("name the machine with -m ID");
    const Image blank = format->blank(arguments.variant, fileExtension(arguments.image));
    if (blank.size() == 0) refuse("{} would be an empty file; for a blank tape, name it .cdt", arguments.image);
    if (arguments.image == standardStream) {
        writeImage(arguments.image, blank);
        return exit_status::finished;
    }
    ImageFile file(arguments.image);
    if (file.exists() && !arguments.force) refuse("{} exists already; --force replaces it", arguments.image);
    file.save(blank);
    return exit_status::finished;
}

int listImage(const DiskArguments& arguments) {
    const Image image = readVolume(arguments);
    const VolumeFormat& format = formatOf(image, arguments);
    for (const FileEntry& entry : naming(arguments.image, [&] { return format.list(image); })) {
        std::string name = withoutControls(entry.name);
        std::ranges::replace(name, '\n', ' ');
        fmt::print("{:<18}{:<12}{:>7}\n", name, withoutControls(entry.kind), entry.size);
    }
    return exit_status::finished;
}

int getFromImage(const DiskArguments& arguments) {
    const Image image = readVolume(arguments);
    const VolumeFormat& format = formatOf(image, arguments);
    const Bytes contents = naming(arguments.image, [&] { return format.get(image, arguments.name); });
    std::string target = arguments.hostFile;
    if (target.empty() || isFolder(target)) {
        // The name comes from the image, so it must not be able to lead anywhere.
        std::string name = arguments.name;
        std::ranges::replace_if(
            name, [](char code) { return code == '/' || !isPrintable(code); }, '_');
        if (name.starts_with('.') || name == standardStream) name[0] = '_';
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
    if (isPackedFile(arguments.image))
        refuse("{} is packed, and so read-only; unpack it to change it", arguments.image);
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

void putCode(const VolumeFormat& format, Image& image, const std::string& name, ByteView bytes,
             const DiskArguments& arguments) {
    CodeFile code{bytes, addressIn("--load", arguments.load)};
    if (!arguments.start.empty()) code.start = addressIn("--start", arguments.start);
    if (bytes.empty() || bytes.size() > 0xFFFF || code.load + bytes.size() > 0x10000)
        refuse("{} bytes cannot be loaded at 0x{:04X}: there is room for 1 to {}", bytes.size(), code.load,
               std::min(0x10000 - code.load, 0xFFFF));
    const auto startable = [&] { return std::ranges::count(format.list(image), true, &FileEntry::runnable); };
    const auto before = startable();
    format.putCode(image, name, code);
    if (code.start && startable() == before)
        tell("warning: this medium keeps no start address; call the code after loading it");
}

int putIntoImage(const DiskArguments& arguments) {
    if (!arguments.start.empty() && arguments.load.empty()) refuse("--start needs --load");
    if (arguments.hostFile == standardStream && arguments.name.empty())
        refuse("standard input has no name; give a NAME");
    const UnpackedFile file = readUnpacked(arguments.hostFile, suitsUnlessDocument);
    if (file.wasPacked) tell(fmt::format("{} is packed, so {} is taken out of it", arguments.hostFile, file.name));
    const Bytes contents = naming(arguments.hostFile, [&] { return file.image.toBytes(limits::listingBytes); });
    return changeImage(arguments, [&](const VolumeFormat& format, Image& image) {
        const std::string name = arguments.name.empty() ? format.nameFor(fileNameOf(file.name), image) : arguments.name;
        if (holdsFile(format, image, name)) {
            if (!arguments.force) refuse("it holds {} already; --force replaces that file", name);
            format.remove(image, name);
        }
        if (!arguments.load.empty()) return putCode(format, image, name, contents, arguments);
        format.put(image, name, tellingWarnings(formToStore(format, contents, file.name, name)));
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
    disk.example("polybasic disk list games.dsk");
    const auto add = [&](const std::string& name, const std::string& summary, const std::string& example,
                         int (*action)(const DiskArguments&)) {
        Command command = disk.subcommand(name, summary);
        command.example(fmt::format("polybasic disk {} {}", name, example));
        command.required("IMAGE", arguments->image, "The image file");
        command.text("-m,--machine", arguments->machine, "ID", "The machine that it is for");
        command.onRun([arguments, action] { return action(*arguments); });
        return command;
    };

    Command create = add("new", "Make an empty, formatted image", "card.img -m lm80c --format 8M", createImage);
    create.text("--format", arguments->variant, "NAME", "A size or layout other than the usual one");
    create.flag("--force", arguments->force, "Replace an existing image");

    add("list", "List the files: name, kind and bytes", "games.zip", listImage);

    Command get = add("get", "Copy a file out of the image", "games.dsk MAZE.BAS maze.bas", getFromImage);
    get.required("NAME", arguments->name, "The file in the image");
    get.text("OUT", arguments->hostFile, "", "Where it goes; by default a file of the same name");
    get.flag("--force", arguments->force, "Replace an existing file of the same name");

    Command put =
        add("put", "Copy a file into the image", "work.dsk demo.bin --load 0x4000 --start 0x4000", putIntoImage);
    put.required("FILE", arguments->hostFile, "The host's file");
    put.text("NAME", arguments->name, "", "Its name in the image; by default made from its own");
    put.text("--load", arguments->load, "ADDRESS", "Store it as machine code that loads at this address");
    put.text("--start", arguments->start, "ADDRESS", "With --load: where running the file jumps to");
    put.flag("--force", arguments->force, "Replace a file of that name");

    add("remove", "Delete a file from the image", "work.dsk OLD.BAS", removeFromImage)
        .required("NAME", arguments->name, "The file in the image");
}

}  // namespace polybasic
