#include "core/media/floppy_disk.hpp"

#include <algorithm>

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/media/track_layout.hpp"

namespace polybasic {
namespace {

constexpr std::string_view standardSignature = "MV - CPCEMU Disk-File\r\nDisk-Info\r\n";
constexpr std::string_view extendedSignature = "EXTENDED CPC DSK File\r\nDisk-Info\r\n";
constexpr std::string_view trackSignature = "Track-Info\r\n";
constexpr std::size_t dskHeaderSize = 256;
enum DiskField : u8 { Creator = 0x22, CylinderCount = 0x30, SideCount, TrackSize, TrackSizes = 0x34 };
enum TrackField : u8 { TrackNumber = 0x10, Side, SizeCode = 0x14, SectorCount, Gap, Filler, SectorList };
constexpr std::size_t sectorEntrySize = 8;
constexpr std::string_view positionsSignature{"Offset-Info\r\n\0\0", 15};

/// The list of more than 29 sectors runs on into further pages.
constexpr std::size_t trackHeaderSize(std::size_t sectors) {
    return (SectorList + sectors * sectorEntrySize + 255) / 256 * 256;
}

/// A sector of 8 KiB or more is longer than a track, so tools keep about a turn of each reading, by no fixed rule.
std::size_t longReadingSize(ByteView data, std::size_t size) {
    constexpr std::size_t shortestTurn = 0x1700, usualTurn = 0x1800, compared = 16;
    for (std::size_t readings = 2; data.size() / readings >= shortestTurn; ++readings) {
        const std::size_t each = data.size() / readings;
        if (data.size() % readings != 0 || each > size) continue;
        if (std::ranges::equal(data.first(compared), data.subspan(each, compared))) return each;
    }
    if (data.size() % size == 0) return size;
    return data.size() % usualTurn == 0 ? usualTurn : data.size();
}

/// Tools differ in the letter case of a signature, and in all but its start.
bool beginsLike(ByteView bytes, std::string_view signature) {
    constexpr std::size_t significant = 8;
    return bytes.size() >= significant &&
           upperCased(asText(bytes.first(significant))) == upperCased(signature.substr(0, significant));
}

FloppyTrack parseDskTrack(ByteView bytes, bool extended, unsigned cylinder) {
    FloppyTrack track{bytes[Gap], bytes[Filler]};
    if (trackHeaderSize(bytes[SectorCount]) > bytes.size()) {
        refuse("track {} of the disc claims {} sectors", cylinder, bytes[SectorCount]);
    }
    ByteView data = bytes.subspan(trackHeaderSize(bytes[SectorCount]));
    for (std::size_t index = 0; index < bytes[SectorCount]; ++index) {
        const u8* entry = &bytes[SectorList + index * sectorEntrySize];
        const std::size_t stated = extended ? readWord(entry + 6) : SectorId{.sizeCode = bytes[SizeCode]}.size();
        const ByteView stored = data.first(std::min(stated, data.size()));
        data = data.subspan(stored.size());
        Sector& sector =
            track.sectors.emplace_back(Sector{{entry[0], entry[1], entry[2], entry[3]}, entry[4], entry[5]});
        sector.data.assign(stored.begin(), stored.end());
        if (!extended && sector.data.size() > sector.id.size()) sector.data.resize(sector.id.size());
    }
    return track;
}

Bytes dskTrack(const FloppyTrack& track, unsigned cylinder, unsigned side) {
    Bytes bytes(trackHeaderSize(track.sectors.size()));
    std::ranges::copy(trackSignature, bytes.begin());
    bytes[TrackNumber] = low8(cylinder);
    bytes[Side] = low8(side);
    bytes[SizeCode] = track.sectors.front().id.sizeCode;
    bytes[SectorCount] = low8(track.sectors.size());
    bytes[Gap] = track.gap;
    bytes[Filler] = track.filler;
    std::size_t entry = SectorList;
    for (const auto& [id, status1, status2, data, position] : track.sectors) {
        const std::array<u8, sectorEntrySize> fields{id.cylinder, id.head, id.record,         id.sizeCode,
                                                     status1,     status2, low8(data.size()), high8(data.size())};
        std::ranges::copy(fields, &bytes[entry]);
        entry += sectorEntrySize;
        bytes.insert(bytes.end(), data.begin(), data.end());
    }
    bytes.resize((bytes.size() + 255) / 256 * 256);
    return bytes;
}

}  // namespace

ByteView Sector::reading(unsigned turn) const {
    constexpr std::size_t longSector = 0x2000;
    const std::size_t size = id.size();
    if (data.size() <= std::min(size, longSector)) return data;
    const std::size_t each = size >= longSector ? longReadingSize(data, size) : size;
    if (data.size() % each != 0) return data;
    return ByteView(data).subspan(turn % (data.size() / each) * each, each);
}

bool FloppyDisk::isDsk(ByteView file) {
    return beginsLike(file, standardSignature) || beginsLike(file, extendedSignature);
}

FloppyDisk FloppyDisk::fromDsk(ByteView file) {
    if (!isDsk(file)) refuse("it is not a .dsk disc image: it begins with neither \"MV - CPC\" nor \"EXTENDED\"");
    if (file.size() < dskHeaderSize) refuse("the disc image ends within its header");
    FloppyDisk disk;
    disk.extended_ = beginsLike(file, extendedSignature);
    disk.sides_ = file[SideCount] & 3;
    const unsigned cylinders = file[CylinderCount];
    if (disk.sides_ < 1 || disk.sides_ > 2) refuse("the disc image claims {} sides", file[SideCount]);
    if (cylinders > maximumCylinders) refuse("the disc image claims {} tracks", cylinders);
    disk.tracks_.resize(2 * cylinders);

    ByteView rest = file.subspan(dskHeaderSize);
    // Many images claim more tracks than they hold; those are left unformatted.
    for (unsigned index = 0; index < cylinders * disk.sides_ && !rest.empty(); ++index) {
        const std::size_t size = disk.extended_ ? file[TrackSizes + index] * 256U : readWord(&file[TrackSize]);
        const unsigned cylinder = index / disk.sides_;
        if (size == 0) continue;
        if (size < dskHeaderSize || size > rest.size()) refuse("the disc image is cut off in track {}", cylinder);
        if (beginsLike(rest, trackSignature)) {
            disk.format(cylinder, index % disk.sides_, parseDskTrack(rest.first(size), disk.extended_, cylinder));
        } else if (std::ranges::count(rest.first(size), rest[0]) != std::ssize(rest.first(size))) {
            refuse("track {} of the disc image has no \"Track-Info\" header", cylinder);
        }
        rest = rest.subspan(size);
    }
    if (disk.extended_ && beginsLike(rest, positionsSignature)) disk.readPositions(rest);
    return disk;
}

/// For each track: its length, and the place of each sector. Tools differ on whether an empty one has an entry.
void FloppyDisk::readPositions(ByteView block) {
    std::size_t next = positionsSignature.size();
    for (FloppyTrack& track : tracks_) {
        if (track.sectors.empty()) continue;
        while (next + 2 <= block.size() && readWord(&block[next]) == 0) next += 2;
        if (next + 2 * (track.sectors.size() + 1) > block.size()) return;
        track.length = readWord(&block[next]);
        for (Sector& sector : track.sectors) sector.position = readWord(&block[next += 2]);
        next += 2;
    }
}

void FloppyDisk::appendPositions(Bytes& file) const {
    if (std::ranges::all_of(tracks_, [](const FloppyTrack& track) { return track.length == 0; })) return;
    file.insert(file.end(), positionsSignature.begin(), positionsSignature.end());
    const auto append = [&](std::size_t value) { file.insert(file.end(), {low8(value), high8(value)}); };
    for (unsigned index = 0; index < cylinders() * sides_; ++index) {
        const FloppyTrack& source = track(index / sides_, index % sides_);
        const TrackLayout layout(source);
        append(source.sectors.empty() ? 0 : source.length != 0 ? source.length : layout.length());
        for (std::size_t sector = 0; sector < source.sectors.size(); ++sector) {
            append(source.sectors[sector].position.value_or(layout.idStart(sector)));
        }
    }
}

bool FloppyDisk::fitsStandardForm() const {
    const std::vector<Sector>& model = track(0, 0).sectors;
    if (model.empty()) return false;
    const auto likeModel = [&](const Sector& sector) {
        return sector.id.sizeCode == model[0].id.sizeCode && sector.data.size() == sector.id.size();
    };
    for (unsigned index = 0; index < cylinders() * sides_; ++index) {
        const std::vector<Sector>& sectors = track(index / sides_, index % sides_).sectors;
        if (sectors.size() != model.size() || !std::ranges::all_of(sectors, likeModel)) return false;
    }
    return true;
}

Bytes FloppyDisk::toDsk() const {
    const bool extended = extended_ || !fitsStandardForm();
    Bytes file(dskHeaderSize);
    std::ranges::copy(extended ? extendedSignature : standardSignature, file.begin());
    std::ranges::copy(std::string_view("polybasic"), &file[Creator]);
    file[CylinderCount] = low8(cylinders());
    file[SideCount] = low8(sides_);
    for (unsigned index = 0; index < cylinders() * sides_; ++index) {
        const FloppyTrack& source = track(index / sides_, index % sides_);
        if (source.sectors.empty()) continue;
        const Bytes bytes = dskTrack(source, index / sides_, index % sides_);
        if (extended) {
            file[TrackSizes + index] = high8(bytes.size());
        } else {
            writeWord(&file[TrackSize], bytes.size());
        }
        file.insert(file.end(), bytes.begin(), bytes.end());
    }
    appendPositions(file);
    return file;
}

const FloppyTrack& FloppyDisk::track(unsigned cylinder, unsigned side) const {
    return cylinder < cylinders() && side < 2 ? tracks_[2 * cylinder + side] : unformatted_;
}

Sector* FloppyDisk::sectorAt(unsigned cylinder, unsigned side, std::size_t index) {
    return index < track(cylinder, side).sectors.size() ? &tracks_[2 * cylinder + side].sectors[index] : nullptr;
}

void FloppyDisk::format(unsigned cylinder, unsigned side, FloppyTrack track) {
    if (cylinder >= maximumCylinders || side > 1) return;
    std::size_t kept = 0;
    for (std::size_t bytes = 0; kept < std::min(track.sectors.size(), maximumSectors); ++kept) {
        bytes += track.sectors[kept].data.size();
        if (bytes + trackHeaderSize(kept + 1) > maximumTrackBytes + dskHeaderSize) break;
    }
    track.sectors.resize(kept);
    if (cylinder >= cylinders()) tracks_.resize(2 * (cylinder + 1));
    sides_ = std::max(sides_, side + 1);
    tracks_[2 * cylinder + side] = std::move(track);
}

}  // namespace polybasic
