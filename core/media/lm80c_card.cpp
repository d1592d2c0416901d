#include "core/media/lm80c_card.hpp"

#include <algorithm>

#include "core/base/text.hpp"
#include "core/io/compact_flash.hpp"

namespace polybasic::lm80c_card {
namespace {

constexpr std::string_view systemName = "LM80C DOS";
constexpr std::string_view version = "1.06";
constexpr unsigned entrySize = 32;
constexpr unsigned entriesPerSector = Image::blockSize / entrySize;

enum MasterOffset : u16 {
    Version = 0x0A,
    TotalSectors = 0x0F,
    Cylinders = 0x13,
    SectorsPerTrack = 0x15,
    Heads = 0x17,
    EntryCount = 0x19,
    DirectoryStart = 0x1B,
    DataStart = 0x1D,
    DiskName = 0x20,
    DiskId = 0x30,
    Signature = 0x1FE,
};
enum EntryOffset : u8 {
    FileKind = 0x10,
    Number = 0x12,
    FirstSector = 0x14,
    ByteCount = 0x18,
    SectorCount = 0x1A,
    LoadAddress = 0x1B
};

// Sector numbers are stored with their high word first.
u32 readSectorNumber(const u8* bytes) { return u32{readWord(bytes)} << 16 | readWord(bytes + 2); }
void writeSectorNumber(u8* bytes, u32 number) {
    writeWord(bytes, number >> 16);
    writeWord(bytes + 2, number);
}

constexpr u32 roundedUp(u64 count, unsigned unit) { return static_cast<u32>((count + unit - 1) / unit); }

}  // namespace

std::optional<std::string> storedName(std::string_view name) {
    std::string stored = upperCased(name.substr(0, nameLength));
    const auto allowed = [](char code) { return isUpper(code) || isDigit(code) || code == ' ' || code == '-'; };
    if (stored.empty() || !std::ranges::all_of(stored, allowed)) return std::nullopt;
    stored.resize(nameLength, ' ');
    return stored;
}

std::optional<Master> Master::from(const Sector& sector) {
    if (asText(sector).substr(Version, version.size()) != version) return std::nullopt;
    return Master{std::string(asText(sector).substr(DiskName, nameLength)), readSectorNumber(&sector[TotalSectors]),
                  readWord(&sector[EntryCount]), readWord(&sector[DataStart])};
}

Sector Master::make(u32 totalSectors, std::string_view storedName, std::string_view id) {
    const CompactFlash::Geometry geometry = CompactFlash::geometryOf(totalSectors);
    const u32 entries = std::min(roundedUp(totalSectors, sectorsPerFile), 0xFFFFU);
    Sector sector{};
    std::ranges::copy(systemName, sector.begin());
    std::ranges::copy(version, &sector[Version]);
    writeSectorNumber(&sector[TotalSectors], totalSectors);
    writeWord(&sector[Cylinders], geometry.cylinders);
    writeWord(&sector[SectorsPerTrack], geometry.sectorsPerTrack);
    writeWord(&sector[Heads], geometry.heads);
    writeWord(&sector[EntryCount], entries);
    sector[DirectoryStart + 1] = 1;
    writeWord(&sector[DataStart], 1 + roundedUp(entries, entriesPerSector));
    rename(sector, storedName);
    std::ranges::copy(id, &sector[DiskId]);
    std::ranges::copy(std::string_view("80"), &sector[Signature]);
    return sector;
}

void Master::rename(Sector& sector, std::string_view storedName) { std::ranges::copy(storedName, &sector[DiskName]); }

std::optional<Entry> Directory::search(const std::function<bool(const Entry&)>& matches) const {
    Sector sector{};
    Entry entry;
    for (unsigned index = 0; index < master_.entries; ++index) {
        if (index % entriesPerSector == 0 && !read_(1 + index / entriesPerSector, sector)) break;
        const u8* bytes = &sector[index % entriesPerSector * entrySize];
        entry.index = low16(index);
        std::copy_n(bytes, nameLength, entry.name.begin());
        entry.kind = static_cast<Entry::Kind>(bytes[FileKind]);
        entry.firstSector = readSectorNumber(bytes + FirstSector);
        entry.size = readWord(bytes + ByteCount);
        entry.sectors = bytes[SectorCount];
        entry.loadAddress = readWord(bytes + LoadAddress);
        if (matches(entry)) return entry;
    }
    return std::nullopt;
}

std::optional<Entry> Directory::find(std::string_view storedName) const {
    return search([&](const Entry& entry) { return entry.inUse() && entry.name == storedName; });
}

std::optional<Entry> Directory::allocate(std::string_view storedName, Entry::Kind kind) const {
    const auto unused = search([](const Entry& entry) { return !entry.inUse(); });
    if (!unused) return std::nullopt;
    return Entry{unused->index, std::string(storedName), kind,
                 master_.firstDataSector + unused->index * sectorsPerFile};
}

bool Directory::store(const Entry& entry) const {
    const u32 number = 1 + entry.index / entriesPerSector;
    Sector sector{};
    if (!read_(number, sector)) return false;
    u8* bytes = &sector[entry.index % entriesPerSector * entrySize];
    std::fill_n(bytes, entrySize, 0);
    if (entry.name[0] != 0) {
        std::copy_n(entry.name.begin(), nameLength, bytes);
        bytes[FileKind] = low8(entry.kind);
        writeWord(bytes + Number, entry.index);
        writeSectorNumber(bytes + FirstSector, entry.firstSector);
        writeWord(bytes + ByteCount, entry.size);
        bytes[SectorCount] = entry.sectors;
        writeWord(bytes + LoadAddress, entry.loadAddress);
    }
    return write_(number, sector);
}

bool Directory::writeFile(Entry entry, ByteView contents) const {
    entry.size = low16(contents.size());
    // A sequential file always has one more sector begun, to take the next byte.
    entry.sectors =
        low8(roundedUp(contents.size() + (entry.kind == Entry::Kind::Sequential ? 1 : 0), Image::blockSize));
    for (unsigned index = 0; index < entry.sectors; ++index) {
        const ByteView rest = contents.subspan(index * Image::blockSize);
        Sector sector{};
        std::copy_n(rest.begin(), std::min(rest.size(), sector.size()), sector.begin());
        if (!write_(entry.firstSector + index, sector)) return false;
    }
    return store(entry);
}

std::optional<Bytes> Directory::readFile(const Entry& entry) const {
    Bytes contents;
    for (u32 number = entry.firstSector; contents.size() < entry.size; ++number) {
        Sector sector{};
        if (!read_(number, sector)) return std::nullopt;
        contents.insert(contents.end(), sector.begin(), sector.end());
    }
    contents.resize(entry.size);
    return contents;
}

bool Directory::erase(Entry entry, bool wipe) const {
    entry.name[0] = wipe ? '\0' : Entry::erasedMark;
    bool written = store(entry);
    for (unsigned index = 0; wipe && written && index < entry.sectors; ++index)
        written = write_(entry.firstSector + index, {});
    return written;
}

}  // namespace polybasic::lm80c_card
