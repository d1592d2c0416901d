#include <algorithm>

#include "core/io/upd765.hpp"

namespace polybasic {
namespace {

// Places in a command.
enum TransferByte : u8 { LastRecord = 6, DataLength = 8, ScanStep = 8 };
enum FormatByte : u8 { FormatSizeCode = 2, FormatSectorCount, FormatGap, FormatFiller };
constexpr unsigned multiTrackBit = 7;
constexpr unsigned doubleDensityBit = 6;
constexpr unsigned skipBit = 5;
/// In double density the chip hands over no more of a sector of 128 bytes.
constexpr std::size_t mostOfSmallestSector = 80;
/// What a slow drive fits into one turn.
constexpr std::size_t longestFormattedTrack = 6500;

}  // namespace

Cycles Upd765::turnTime() const { return scheduler().hertz() / 5 + 1; }

const FloppyTrack& Upd765::track() const { return drive().disk()->track(drive().cylinder(), surface()); }

void Upd765::finish(u8 status0, u8 status1, u8 status2) {
    status1_ |= status1;
    status2_ |= status2;
    giveResult({low8(status0 | (bytes_[1] & 7)), status1_, status2_, id_.cylinder, id_.head, id_.record, id_.sizeCode});
}

void Upd765::awaitIndex() { readyAt_ += turnTime() - readyAt_ % turnTime(); }

/// Lets the next ID of a formatted track begin to come round, and returns its place in the track.
std::size_t Upd765::awaitNextId(const TrackLayout& layout) {
    const auto angleOf = [&](std::size_t sector) {
        return static_cast<Cycles>(layout.idStart(sector)) * turnTime() / static_cast<Cycles>(layout.length());
    };
    const Cycles angle = readyAt_ % turnTime();
    for (std::size_t sector = 0; sector < track().sectors.size(); ++sector) {
        if (angleOf(sector) < angle) continue;
        readyAt_ += angleOf(sector) - angle;
        return sector;
    }
    readyAt_ += turnTime() - angle + angleOf(0);
    return 0;
}

void Upd765::beginDiskCommand() {
    status1_ = status2_ = 0;
    byteTime_ = microseconds(upd765::microsecondsPerByte);
    if (commandLength() == bytes_.size()) id_ = {bytes_[2], bytes_[3], bytes_[4], bytes_[5]};
    if (!drive().ready()) return finish(upd765::abnormalEnd | upd765::notReady);
    const bool writes = command() == WriteData || command() == WriteDeleted || command() == FormatTrack;
    if (writes && drive().writeProtected()) return finish(upd765::abnormalEnd, upd765::notWritable);

    if (command() == FormatTrack || command() == ReadTrack) awaitIndex();
    // Reading a track counts sectors in the register that would name one.
    if (command() == ReadTrack) id_.record = 1;
    if (command() != FormatTrack) return beginSector();
    buffer_.assign(4 * bytes_[FormatSectorCount], 0);
    position_ = 0;
    phase_ = Phase::FromProcessor;
    if (buffer_.empty()) endFormat();
}

/// Waits for the sector that the command wants next. Ends the command if the index hole passes twice without it.
bool Upd765::findSector(const TrackLayout& layout) {
    const std::vector<Sector>& sectors = track().sectors;
    const Cycles giveUpAt = readyAt_ - readyAt_ % turnTime() + 2 * turnTime();
    const bool readable = !sectors.empty() && bit(bytes_[0], doubleDensityBit);
    u8 cylinderErrors = 0;
    while (readable) {
        sectorIndex_ = low8(awaitNextId(layout));
        if (readyAt_ >= giveUpAt) break;
        const Sector& sector = sectors[sectorIndex_];
        const bool found = command() == ReadId ? !sector.hasBadId() : sector.id == id_ || command() == ReadTrack;
        readyAt_ += found ? static_cast<Cycles>(TrackLayout::idBytes) * byteTime_ : 1;
        if (found) return true;
        if (command() != ReadId && sector.id.record == id_.record && sector.id.cylinder != id_.cylinder) {
            cylinderErrors |= low8(upd765::wrongCylinder | (sector.id.cylinder == 0xFF ? upd765::badCylinder : 0));
        }
    }
    readyAt_ = giveUpAt;
    finish(upd765::abnormalEnd, readable ? upd765::noData : upd765::missingAddressMark, cylinderErrors);
    return false;
}

void Upd765::beginSector() {
    const TrackLayout layout(track());
    // A track that was written slowly passes more bytes in a turn. One that no drive could write is not hurried.
    const Cycles usual = microseconds(upd765::microsecondsPerByte);
    byteTime_ = std::clamp(turnTime() / static_cast<Cycles>(layout.length()), usual - usual / 16, usual + usual / 16);
    if (!findSector(layout)) return;
    const Sector& sector = track().sectors[sectorIndex_];
    if (command() == ReadId) {
        id_ = sector.id;
        return finish(0);
    }
    if (sector.id != id_) status1_ |= upd765::noData;
    if (sector.hasBadId()) {
        status1_ |= upd765::dataError;
        if (command() != ReadTrack) return finish(upd765::abnormalEnd);
    }
    readyAt_ += static_cast<Cycles>(TrackLayout::idToData - TrackLayout::idBytes) * byteTime_;
    const bool reads = command() == ReadData || command() == ReadDeleted || command() == ReadTrack;
    const bool shortened = id_.sizeCode == 0 && command() < ScanEqual;
    const std::size_t most = reads ? mostOfSmallestSector : id_.size();
    buffer_.assign(shortened ? std::clamp<std::size_t>(bytes_[DataLength], 1, most) : id_.size(), 0);
    position_ = 0;
    phase_ = reads ? Phase::ToProcessor : Phase::FromProcessor;
    if (reads) loadSector(layout);
}

void Upd765::loadSector(const TrackLayout& layout) {
    const Sector& sector = track().sectors[sectorIndex_];
    if (sector.lacksData() && command() != ReadTrack) {
        return finish(upd765::abnormalEnd, upd765::missingAddressMark, upd765::missingDataMark);
    }
    if (sector.isDeleted() != (command() == ReadDeleted)) {
        status2_ |= upd765::controlMark;
        if (bit(bytes_[0], skipBit)) return endSector();
    }
    // At another size than its own, other bytes are taken for the checksum.
    if (sector.hasBadData() || sector.id.size() != id_.size()) {
        status1_ |= upd765::dataError;
        status2_ |= upd765::errorInData;
    }
    buffer_ = layout.read(sectorIndex_, buffer_.size(), unstableReadings_);
    if (sector.reading(0).size() != sector.data.size()) ++unstableReadings_;
}

/// A sector that was formatted shorter than it is now written runs over the IDs that follow it.
void Upd765::storeSector() {
    const TrackLayout layout(track());
    FloppyTrack written = track();
    Sector& sector = written.sectors[sectorIndex_];
    const bool grows = sector.data.size() < id_.size();
    sector.data = buffer_;
    sector.data.resize(id_.size());
    sector.status1 = 0;
    sector.status2 = command() == WriteDeleted ? upd765::controlMark : 0;
    const std::size_t end = layout.idStart(sectorIndex_) + TrackLayout::idToData + id_.size();
    std::size_t next = sectorIndex_ + 1U;
    while (grows && next < written.sectors.size() && layout.idStart(next) < end) ++next;
    written.sectors.erase(written.sectors.begin() + sectorIndex_ + 1,
                          written.sectors.begin() + static_cast<std::ptrdiff_t>(next));
    drive().disk()->format(drive().cylinder(), surface(), std::move(written));
    drive().noteWrite();
}

void Upd765::endTransfer() {
    if (!drive().ready()) return finish(upd765::abnormalEnd | upd765::notReady);
    const bool writes = command() == WriteData || command() == WriteDeleted || command() == FormatTrack;
    if (writes && drive().writeProtected()) return finish(upd765::abnormalEnd, upd765::notWritable);
    if (command() == FormatTrack) return endFormat();
    if (sectorIndex_ >= track().sectors.size()) return finish(upd765::abnormalEnd, upd765::noData);
    const Sector& sector = track().sectors[sectorIndex_];
    readyAt_ += static_cast<Cycles>(id_.size() - std::min(id_.size(), buffer_.size())) * byteTime_;

    if (writes) {
        storeSector();
    } else if (command() >= ScanEqual) {
        if (scanSatisfied(sector)) return finish(0);
    } else if (command() != ReadTrack) {
        if (status1_ != 0) return finish(upd765::abnormalEnd);
        // A sector with the other mark ends the command, but is no error.
        if (sector.isDeleted() != (command() == ReadDeleted)) return finish(0);
    }
    endSector();
}

void Upd765::endSector() {
    const bool scans = command() >= ScanEqual;
    if (id_.record != bytes_[LastRecord]) {
        id_.record = low8(id_.record + (scans && bytes_[ScanStep] == 2 ? 2 : 1));
    } else if (bit(bytes_[0], multiTrackBit) && !bit(id_.head, 0)) {
        // It tells the sides apart by the ID, not by the head that is selected.
        bytes_[1] ^= 4;
        id_.head ^= 1;
        id_.record = 1;
        if (command() == ReadTrack) awaitIndex();
    } else {
        // With no terminal count, the only way that a transfer ends is by running off the cylinder.
        return finish(upd765::abnormalEnd, upd765::endOfCylinder, scans ? upd765::scanFailed : 0);
    }
    beginSector();
}

bool Upd765::scanSatisfied(const Sector& sector) {
    constexpr u8 matchesAnything = 0xFF;
    bool equal = true;
    for (std::size_t index = 0; index < std::min(buffer_.size(), sector.data.size()); ++index) {
        const u8 onDisk = sector.data[index];
        const u8 wanted = buffer_[index];
        if (onDisk == wanted || onDisk == matchesAnything || wanted == matchesAnything) continue;
        if (command() != (onDisk < wanted ? ScanLowOrEqual : ScanHighOrEqual)) return false;
        equal = false;
    }
    if (equal) status2_ |= upd765::scanHit;
    return true;
}

/// The bytes of track that formatting gives each sector.
std::size_t Upd765::formatPitch() const {
    return TrackLayout::sectorOverhead + SectorId{.sizeCode = bytes_[FormatSizeCode]}.size() + bytes_[FormatGap];
}

void Upd765::endFormat() {
    FloppyTrack formatted{bytes_[FormatGap], bytes_[FormatFiller]};
    const std::size_t size = SectorId{.sizeCode = bytes_[FormatSizeCode]}.size();
    // The gap after the last sector is written up to the index hole, so only what begins in the last turn is left.
    const std::size_t pitch = formatPitch();
    const std::size_t count = buffer_.size() / 4;
    const std::size_t total = TrackLayout::leadIn + count * pitch - (count == 0 ? 0 : formatted.gap);
    const std::size_t lastTurnStart = total <= longestFormattedTrack ? 0 : total - total % TrackLayout::usualLength;
    for (std::size_t index = 0; index < count; ++index) {
        id_ = {buffer_[4 * index], buffer_[4 * index + 1], buffer_[4 * index + 2], buffer_[4 * index + 3]};
        if (TrackLayout::leadIn + index * pitch < lastTurnStart) continue;
        const u8 error = size == id_.size() ? 0 : upd765::dataError;
        formatted.sectors.push_back({id_, error, error, Bytes(std::min(size, id_.size()), formatted.filler)});
    }
    drive().disk()->format(drive().cylinder(), side(), std::move(formatted));
    drive().noteWrite();
    awaitIndex();
    finish(0);
}

}  // namespace polybasic
