#include "core/media/amsdos_disc.hpp"

#include <algorithm>

#include "core/media/amsdos_header.hpp"

namespace polybasic {
namespace {

constexpr unsigned amsdosTracks = 40;
constexpr u8 amsdosSizeCode = 2;
constexpr std::size_t amsdosSectorSize = 512;
constexpr unsigned directoryBlocks = 2;
constexpr u8 unusedEntry = 0xE5;
constexpr std::size_t blocksPerEntry = 16;
constexpr std::size_t extentSize = blocksPerEntry * AmsdosDisc::blockSize;
/// The top bits of the extension's first two letters are flags.
enum EntryField : u8 { EntryName = 1, ReadOnlyFlag = 9, HiddenFlag, Extent = 12, RecordCount = 15, BlockList };

AmsdosName nameInEntry(ByteView entry) {
    AmsdosName name{.user = entry[0]};
    for (std::size_t index = 0; index < AmsdosName::length; ++index) {
        name.letters[index] = static_cast<char>(entry[EntryName + index] & 0x7F);
    }
    return name;
}

bool nameMatches(const AmsdosName& pattern, const AmsdosName& name) {
    const auto same = [](char wanted, char found) { return wanted == '?' || wanted == found; };
    return pattern.user == name.user && std::ranges::equal(pattern.letters, name.letters, same);
}

void putNameInEntry(std::span<u8> entry, const AmsdosName& name) {
    entry[0] = name.user;
    std::ranges::copy(name.letters, &entry[EntryName]);
}

}  // namespace

FloppyDisk AmsdosDisc::formatted(const Layout& layout) {
    FloppyDisk disk;
    for (u8 cylinder = 0; cylinder < amsdosTracks; ++cylinder) {
        FloppyTrack track{.gap = 0x52};
        for (unsigned place = 0; place < layout.sectorsPerTrack; ++place) {
            // Nine sectors are interleaved two to one, which gives AMSDOS time between neighbours.
            const unsigned number = layout.sectorsPerTrack == 9 ? place * 5 % 9 : place;
            const SectorId id{cylinder, 0, low8(layout.firstSector + number), amsdosSizeCode};
            track.sectors.push_back({id, 0, 0, Bytes(amsdosSectorSize, track.filler)});
        }
        disk.format(cylinder, 0, std::move(track));
    }
    return disk;
}

std::optional<AmsdosDisc> AmsdosDisc::on(FloppyDisk& disk) {
    constexpr u8 layoutBits = 0xC0;
    const std::vector<Sector>& sectors = disk.track(0, 0).sectors;
    for (const Layout& layout : layouts) {
        const auto belongs = [&](const Sector& sector) {
            return (sector.id.record & layoutBits) == (layout.firstSector & layoutBits);
        };
        const AmsdosDisc disc(disk, layout);
        if (std::ranges::any_of(sectors, belongs) && disc.sector(0) && disc.sector(1) && disc.sector(2) &&
            disc.sector(3)) {
            return disc;
        }
    }
    return std::nullopt;
}

u8* AmsdosDisc::sector(std::size_t number) const {
    const auto cylinder = static_cast<unsigned>(layout_.reservedTracks + number / layout_.sectorsPerTrack);
    for (std::size_t index = 0; Sector* found = disk_->sectorAt(cylinder, 0, index); ++index) {
        if (found->id.record != layout_.firstSector + number % layout_.sectorsPerTrack) continue;
        return found->data.size() >= amsdosSectorSize ? found->data.data() : nullptr;
    }
    return nullptr;
}

AmsdosDisc::Entry AmsdosDisc::entry(std::size_t index) const {
    const std::size_t offset = index * entrySize;
    return Entry(sector(offset / amsdosSectorSize) + offset % amsdosSectorSize, entrySize);
}

std::vector<AmsdosDisc::Entry> AmsdosDisc::entriesOf(const AmsdosName& pattern) const {
    std::vector<Entry> entries;
    for (std::size_t index = 0; index < entryCount; ++index) {
        if (nameMatches(pattern, nameInEntry(entry(index)))) entries.push_back(entry(index));
    }
    return entries;
}

std::vector<AmsdosDisc::File> AmsdosDisc::files() const {
    constexpr u8 firstSpecialUser = 16;
    std::vector<File> found;
    for (std::size_t index = 0; index < entryCount; ++index) {
        const Entry first = entry(index);
        if (first[0] >= firstSpecialUser || first[Extent] != 0) continue;
        File file{nameInEntry(first), 0, bit(first[ReadOnlyFlag], 7), bit(first[HiddenFlag], 7)};
        for (const Entry extent : entriesOf(file.name)) {
            for (const u8 block : extent.subspan(BlockList)) file.kilobytes += block != 0 ? 1 : 0;
        }
        found.push_back(std::move(file));
    }
    return found;
}

std::vector<AmsdosDisc::File> AmsdosDisc::find(const AmsdosName& pattern) const {
    std::vector<File> found = files();
    std::erase_if(found, [&](const File& file) { return !nameMatches(pattern, file.name); });
    return found;
}

Bytes AmsdosDisc::freeBlocks() const {
    std::array<bool, 256> used{};
    for (std::size_t index = 0; index < entryCount; ++index) {
        if (entry(index)[0] == unusedEntry) continue;
        for (const u8 block : entry(index).subspan(BlockList)) used[block] = true;
    }
    Bytes blocks;
    const unsigned blockCount = (amsdosTracks - layout_.reservedTracks) * layout_.sectorsPerTrack / 2;
    for (u8 block = directoryBlocks; block < blockCount; ++block) {
        if (!used[block]) blocks.push_back(block);
    }
    return blocks;
}

std::optional<Bytes> AmsdosDisc::read(const AmsdosName& name) const {
    const std::vector<Entry> entries = entriesOf(name);
    Bytes contents;
    for (std::size_t number = 0; contents.size() == number * extentSize; ++number) {
        const auto extent = std::ranges::find(entries, number, [](Entry candidate) { return candidate[Extent]; });
        if (extent == entries.end()) break;
        const std::size_t size = std::min((*extent)[RecordCount] * recordSize, extentSize);
        for (std::size_t offset = 0; offset < size; offset += amsdosSectorSize) {
            const u8 block = (*extent)[BlockList + offset / blockSize];
            if (block == 0) return contents;
            const u8* data = sector(2 * block + offset / amsdosSectorSize % 2);
            if (data == nullptr) return std::nullopt;
            contents.insert(contents.end(), data, data + std::min(amsdosSectorSize, size - offset));
        }
    }
    return contents;
}

AmsdosDisc::Outcome AmsdosDisc::create(const AmsdosName& name, ByteView contents) {
    const auto pieces = [&](std::size_t size) { return (contents.size() + size - 1) / size; };
    const Bytes blocks = freeBlocks();
    const std::vector<Entry> entries = entriesOf({std::string(AmsdosName::length, '?'), unusedEntry});
    const std::size_t extents = std::max<std::size_t>(pieces(extentSize), 1);
    if (entries.size() < extents) return Outcome::DirectoryFull;
    if (blocks.size() < pieces(blockSize)) return Outcome::DiscFull;
    const auto sectorOf = [&](std::size_t index) { return sector(2 * blocks[index / 2] + index % 2); };
    for (std::size_t index = 0; index < pieces(amsdosSectorSize); ++index) {
        if (sectorOf(index) == nullptr) return Outcome::Unreadable;
    }

    Bytes records(contents.begin(), contents.end());
    records.resize(pieces(recordSize) * recordSize, AmsdosHeader::endOfText);
    for (std::size_t offset = 0; offset < records.size(); offset += amsdosSectorSize) {
        std::copy_n(&records[offset], std::min(amsdosSectorSize, records.size() - offset),
                    sectorOf(offset / amsdosSectorSize));
    }
    for (std::size_t number = 0; number < extents; ++number) {
        const Entry extent = entries[number];
        const std::size_t size = std::min(extentSize, records.size() - number * extentSize);
        std::ranges::fill(extent, 0);
        putNameInEntry(extent, name);
        extent[Extent] = low8(number);
        extent[RecordCount] = low8(size / recordSize);
        std::copy_n(blocks.begin() + number * blocksPerEntry, (size + blockSize - 1) / blockSize, &extent[BlockList]);
    }
    return Outcome::Done;
}

void AmsdosDisc::erase(const AmsdosName& name) {
    for (const Entry extent : entriesOf(name)) extent[0] = unusedEntry;
}

void AmsdosDisc::rename(const AmsdosName& from, const AmsdosName& to) {
    for (const Entry extent : entriesOf(from)) putNameInEntry(extent, to);
}

}  // namespace polybasic
