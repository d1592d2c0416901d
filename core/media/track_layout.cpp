#include "core/media/track_layout.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "core/media/crc16.hpp"

namespace polybasic {
namespace {

constexpr u8 gapByte = 0x4E, syncMark = 0xA1, idMark = 0xFE, dataMark = 0xFB, deletedMark = 0xF8;
constexpr std::size_t syncZeros = 12, markBytes = 4;

/// Zeros, a mark, the contents and, if they are whole, their checksum.
Bytes trackField(u8 mark, ByteView contents, bool whole, bool bad) {
    Bytes field(syncZeros);
    field.insert(field.end(), {syncMark, syncMark, syncMark, mark});
    field.insert(field.end(), contents.begin(), contents.end());
    if (!whole) return field;
    const u16 checksum = crc16(ByteView(field).subspan(syncZeros)) ^ (bad ? 0xFFFF : 0);
    field.insert(field.end(), {high8(checksum), low8(checksum)});
    return field;
}

bool holdsItsGap(const Sector& sector) { return sector.reading(0).size() > sector.id.size(); }

}  // namespace

TrackLayout::TrackLayout(const FloppyTrack& track) : track_(track) {
    if (!takeStatedPlaces()) placeAsFormatted();
}

bool TrackLayout::takeStatedPlaces() {
    if (track_.length < usualLength / 2) return false;
    // Places were measured by timing. A sector that is stored up to the next mark tells the distance exactly.
    constexpr std::size_t tolerance = 4;
    std::size_t previous = 0;
    for (std::size_t index = 0; index < track_.sectors.size(); ++index) {
        const std::size_t stated = track_.sectors[index].position.value_or(track_.length);
        if (stated >= track_.length || (index != 0 && stated <= previous)) return false;
        std::size_t distance = stated - std::exchange(previous, stated);
        if (index != 0 && holdsItsGap(track_.sectors[index - 1])) {
            const std::size_t exact = idToData + track_.sectors[index - 1].data.size();
            if (exact + tolerance >= distance && exact <= distance + tolerance) distance = exact;
        }
        idStarts_.push_back((index == 0 ? 0 : idStarts_.back()) + distance);
    }
    if (!idStarts_.empty() && idStarts_.back() >= track_.length) return false;
    length_ = track_.length;
    return true;
}

void TrackLayout::placeAsFormatted() {
    idStarts_.clear();
    const std::vector<Sector>& sectors = track_.sectors;
    if (sectors.empty()) return;
    // An image may hold more than a track can. Then the gaps give way, and next the sectors with bad checksums, which
    // are those that ran over their neighbours.
    const auto extentOf = [](const Sector& sector, std::size_t gap, std::size_t mostIfBad) {
        const std::size_t stored = sector.reading(0).size();
        if (sector.hasBadData() && stored > mostIfBad) return sectorOverhead + mostIfBad;
        if (holdsItsGap(sector)) return std::max(sectorOverhead + sector.id.size(), idToData + stored);
        return sectorOverhead + stored + gap;
    };
    const auto totalWith = [&](std::size_t gap, std::size_t mostIfBad) {
        return std::accumulate(
            sectors.begin(), sectors.end(), leadIn - syncZeros,
            [&](std::size_t sum, const Sector& sector) { return sum + extentOf(sector, gap, mostIfBad); });
    };
    std::size_t gap = track_.gap;
    std::size_t mostIfBad = FloppyDisk::maximumTrackBytes;
    const std::size_t tightest = totalWith(0, mostIfBad);
    // The last gap may run into the index hole.
    if (totalWith(gap, mostIfBad) > usualLength + gap) {
        gap = tightest < usualLength ? std::min(gap, (usualLength - tightest) / sectors.size()) : 0;
    }
    while (mostIfBad > 0 && totalWith(gap, mostIfBad) > usualLength + gap) mostIfBad = mostIfBad * 3 / 4;

    std::size_t next = leadIn;
    for (const Sector& sector : sectors) {
        idStarts_.push_back(next);
        next += extentOf(sector, gap, mostIfBad);
    }
    length_ = std::max(usualLength, next - syncZeros - gap);
}

Bytes TrackLayout::wholeTrack() const {
    Bytes bytes(length_, gapByte);
    const auto put = [&](std::size_t markStart, const Bytes& field) {
        for (std::size_t index = 0; index < field.size(); ++index) {
            // The last sector may run past the index hole, but not over the first.
            const std::size_t place = markStart + index - syncZeros;
            if (place < length_ + idStarts_.front()) bytes[place % length_] = field[index];
        }
    };
    constexpr std::size_t indexMarkStart = 92;
    if (idStarts_.front() > indexMarkStart + markBytes + syncZeros) {
        Bytes indexMark(syncZeros);
        indexMark.insert(indexMark.end(), {0xC2, 0xC2, 0xC2, 0xFC});
        put(indexMarkStart, indexMark);
    }
    for (std::size_t index = 0; index < idStarts_.size(); ++index) {
        const Sector& sector = track_.sectors[index];
        const SectorId& id = sector.id;
        Bytes idField =
            trackField(idMark, Bytes{id.cylinder, id.head, id.record, id.sizeCode}, true, sector.hasBadId());
        idField.resize(idToData - markBytes, gapByte);
        put(idStarts_[index], idField);
        if (sector.lacksData()) continue;
        const ByteView data = sector.reading(0);
        // A sector that is stored short with a bad checksum was formatted at that size, and has a good one there.
        const bool whole = !holdsItsGap(sector);
        const bool bad = sector.hasBadData() && data.size() == id.size();
        put(idStarts_[index] + idToData - markBytes,
            trackField(sector.isDeleted() ? deletedMark : dataMark, data, whole, bad));
    }
    return bytes;
}

Bytes TrackLayout::read(std::size_t sector, std::size_t count, unsigned turn) const {
    const ByteView stored = track_.sectors[sector].reading(turn);
    Bytes bytes(stored.begin(), stored.begin() + static_cast<std::ptrdiff_t>(std::min(count, stored.size())));
    if (bytes.size() == count) return bytes;
    const Bytes whole = wholeTrack();
    while (bytes.size() < count) bytes.push_back(whole[(idStarts_[sector] + idToData + bytes.size()) % length_]);
    return bytes;
}

}  // namespace polybasic
