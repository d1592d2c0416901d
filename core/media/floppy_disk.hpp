#pragma once

#include <optional>
#include <string>

#include "core/base/types.hpp"

namespace polybasic {

/// The four bytes in front of a sector by which a controller finds it.
struct SectorId {
    u8 cylinder = 0;
    u8 head = 0;
    u8 record = 0;
    u8 sizeCode = 0;

    [[nodiscard]] std::size_t size() const { return std::size_t{128} << (sizeCode < 8 ? sizeCode : 8); }
    bool operator==(const SectorId&) const = default;
};

struct Sector {
    SectorId id;
    /// What a uPD765 said when it read the original: CRC errors, a deleted mark.
    u8 status1 = 0;
    u8 status2 = 0;
    /// May be shorter than the size in the ID. If longer, it is several readings of an unstable sector, or it goes on
    /// with the checksum and the gap.
    Bytes data;
    /// Bytes from the index hole to the ID's mark, if the image says.
    std::optional<u16> position;

    [[nodiscard]] bool isDeleted() const { return bit(status2, 6); }
    [[nodiscard]] bool hasBadId() const { return bit(status1, 5) && !hasBadData(); }
    [[nodiscard]] bool hasBadData() const { return bit(status2, 5); }
    [[nodiscard]] bool lacksData() const { return bit(status2, 0); }
    /// One of its readings, which come round in turn.
    [[nodiscard]] ByteView reading(unsigned turn) const;
};

struct FloppyTrack {
    u8 gap = 0x4E;
    u8 filler = 0xE5;
    /// In the order in which they pass the head. None if the track is not formatted.
    std::vector<Sector> sectors;
    /// Bytes in a turn if the image says, else 0.
    u16 length = 0;
};

/// A floppy disk, and its `.dsk` file in the standard and the extended form, with SAMdisk's additions.
class FloppyDisk {
public:
    static constexpr unsigned maximumCylinders = 102;
    static constexpr std::size_t maximumSectors = 255;
    static constexpr std::size_t maximumTrackBytes = 0xFE00;
    static constexpr std::size_t maximumFileSize = 256 + 2 * maximumCylinders * 0x10000;

    [[nodiscard]] static bool isDsk(ByteView file);
    /// Throws an InputError.
    static FloppyDisk fromDsk(ByteView file);
    /// In the form it came in, unless only the extended one can hold it now.
    [[nodiscard]] Bytes toDsk() const;

    /// An unformatted track where there is none.
    [[nodiscard]] const FloppyTrack& track(unsigned cylinder, unsigned side) const;
    /// Null if there is no such sector.
    Sector* sectorAt(unsigned cylinder, unsigned side, std::size_t index);
    /// The disk grows to hold the track. Sectors that no file could hold are dropped.
    void format(unsigned cylinder, unsigned side, FloppyTrack track);

    [[nodiscard]] unsigned cylinders() const { return static_cast<unsigned>(tracks_.size() / 2); }
    [[nodiscard]] unsigned sides() const { return sides_; }

private:
    [[nodiscard]] bool fitsStandardForm() const;
    void readPositions(ByteView block);
    void appendPositions(Bytes& file) const;

    /// Two for each cylinder.
    std::vector<FloppyTrack> tracks_;
    FloppyTrack unformatted_;
    unsigned sides_ = 1;
    bool extended_ = true;
};

}  // namespace polybasic
