#pragma once

#include "core/media/floppy_disk.hpp"

namespace polybasic {

/// A double-density track as a controller's head sees it: marks, IDs, data, checksums and gaps, in a ring of bytes.
/// Sectors lie where the image says, or else where formatting would have put them. The track must outlive it.
class TrackLayout {
public:
    /// At 300 turns a minute.
    static constexpr std::size_t usualLength = 6250;
    /// From the index hole to the first ID's mark.
    static constexpr std::size_t leadIn = 158;
    /// From the start of an ID's mark to its end, and to the first byte of data.
    static constexpr std::size_t idBytes = 10, idToData = 48;
    /// What a sector takes besides its data and the gap after it.
    static constexpr std::size_t sectorOverhead = 62;

    explicit TrackLayout(const FloppyTrack& track);

    [[nodiscard]] std::size_t length() const { return length_; }
    [[nodiscard]] std::size_t idStart(std::size_t sector) const { return idStarts_[sector]; }

    /// What passes from the start of a sector's data, however far beyond its end. `turn` picks among its readings.
    [[nodiscard]] Bytes read(std::size_t sector, std::size_t count, unsigned turn) const;

private:
    bool takeStatedPlaces();
    void placeAsFormatted();
    [[nodiscard]] Bytes wholeTrack() const;

    const FloppyTrack& track_;
    std::size_t length_ = usualLength;
    std::vector<std::size_t> idStarts_;
};

}  // namespace polybasic
