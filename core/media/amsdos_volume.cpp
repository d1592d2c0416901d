#include <algorithm>

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/media/amsdos_disc.hpp"
#include "core/media/amsdos_header.hpp"
#include "core/media/cpc_volumes.hpp"

namespace polybasic {
namespace {

FloppyDisk diskInImage(const Image& image) { return FloppyDisk::fromDsk(image.toBytes(FloppyDisk::maximumFileSize)); }

AmsdosDisc fileSystemOn(FloppyDisk& disk) {
    const std::optional<AmsdosDisc> disc = AmsdosDisc::on(disk);
    if (!disc) refuse("the disc has no directory in DATA, SYSTEM or IBM format");
    return *disc;
}

AmsdosName parseAmsdosName(std::string_view text) {
    const std::optional<AmsdosName> name = AmsdosName::parse(text, 0, 0, false);
    if (!name) refuse("'{}' is not an AMSDOS name: up to 8 characters, a dot and 3 more", withoutControls(text));
    return *name;
}

/// Tries the extensions that AMSDOS tries.
AmsdosDisc::File existingFile(const AmsdosDisc& disc, std::string_view text) {
    const AmsdosName name = parseAmsdosName(text);
    for (const AmsdosName& tried : {name, name.withExtension("BAS"), name.withExtension("BIN")}) {
        if (disc.has(tried)) return disc.find(tried).front();
        if (name.hasExtension()) break;
    }
    refuse("there is no file '{}' on the disc", withoutControls(text));
}

/// Without the stale bytes that fill the last record.
Bytes trimmedToLength(Bytes records) {
    if (const auto header = AmsdosHeader::of(records)) {
        const std::size_t length = std::max(header->length, readWord(&records[AmsdosHeader::Length]));
        records.resize(std::min(records.size(), AmsdosHeader::size + length));
        return records;
    }
    // A file with an end mark further up is not text, and is left whole.
    const auto end = std::ranges::find(records, AmsdosHeader::endOfText);
    if (records.end() - end <= static_cast<std::ptrdiff_t>(AmsdosDisc::recordSize)) records.erase(end, records.end());
    return records;
}

}  // namespace

bool AmsdosVolume::recognises(const Image& image) const { return FloppyDisk::isDsk(image.slice(0, 64)); }

Image AmsdosVolume::blank(std::string_view variant, std::string_view /*extension*/) const {
    for (const AmsdosDisc::Layout& layout : AmsdosDisc::layouts) {
        if (variant.empty() || lowerCased(variant) == layout.name) return Image(AmsdosDisc::formatted(layout).toDsk());
    }
    refuse("there is no disc format '{}'; there are data, system and ibm", withoutControls(variant));
}

std::vector<FileEntry> AmsdosVolume::list(const Image& image) const {
    FloppyDisk disk = diskInImage(image);
    const AmsdosDisc disc = fileSystemOn(disk);
    std::vector<FileEntry> entries;
    for (const AmsdosDisc::File& file : disc.files()) {
        FileEntry& entry = entries.emplace_back(FileEntry{withoutControls(file.name.compact()), "unreadable"});
        const std::optional<Bytes> records = disc.read(file.name);
        if (!records) continue;
        const Bytes contents = trimmedToLength(*records);
        const auto header = AmsdosHeader::of(contents);
        entry.kind = header ? header->kind() : "ASCII";
        entry.size = header ? header->length : contents.size();
        entry.runnable = header ? header->isBasic() || header->entry != 0 : !contents.empty() && isDigit(contents[0]);
        if (file.name.letters.ends_with("BAK")) entry.runnable = false;
    }
    return entries;
}

Bytes AmsdosVolume::get(const Image& image, std::string_view name) const {
    FloppyDisk disk = diskInImage(image);
    const AmsdosDisc disc = fileSystemOn(disk);
    const std::optional<Bytes> records = disc.read(existingFile(disc, name).name);
    if (!records) refuse("a sector of '{}' is missing from the disc", withoutControls(name));
    return trimmedToLength(*records);
}

void AmsdosVolume::put(Image& image, std::string_view name, ByteView contents) const {
    FloppyDisk disk = diskInImage(image);
    AmsdosDisc disc = fileSystemOn(disk);
    const AmsdosName parsed = parseAmsdosName(name);
    if (std::ranges::any_of(disc.find(parsed), &AmsdosDisc::File::readOnly)) refuse("'{}' is read-only", name);
    disc.erase(parsed);
    switch (disc.create(parsed, contents)) {
    case AmsdosDisc::Outcome::DiscFull:
        refuse("the file has {} bytes, and the disc has only {}K free", contents.size(), disc.freeKilobytes());
    case AmsdosDisc::Outcome::DirectoryFull: refuse("the disc's directory is full");
    case AmsdosDisc::Outcome::Unreadable: refuse("the disc's free tracks are not formatted");
    case AmsdosDisc::Outcome::Done: image = Image(disk.toDsk());
    }
}

void AmsdosVolume::putCode(Image& image, std::string_view name, const CodeFile& code) const {
    put(image, name, amsdosFileOf(name, code));
}

Bytes amsdosFileOf(std::string_view name, const CodeFile& code) {
    const std::optional<AmsdosHeader> old = AmsdosHeader::of(code.bytes);
    const Bytes bytes = old ? old->unwrap(code.bytes) : Bytes(code.bytes.begin(), code.bytes.end());
    const AmsdosHeader header{AmsdosHeader::binary, code.load, low16(bytes.size()), code.start.value_or(0)};
    return header.wrap(AmsdosName::parse(name, 0, 0, false).value_or(AmsdosName()).letters, 0, bytes);
}

void AmsdosVolume::remove(Image& image, std::string_view name) const {
    FloppyDisk disk = diskInImage(image);
    AmsdosDisc disc = fileSystemOn(disk);
    const AmsdosDisc::File file = existingFile(disc, name);
    if (file.readOnly) refuse("'{}' is read-only", withoutControls(name));
    disc.erase(file.name);
    image = Image(disk.toDsk());
}

}  // namespace polybasic
