#include <algorithm>

#include "core/io/upd765.hpp"

namespace polybasic {
namespace {

// Places in a command.
enum TransferByte : u8 { LastRecord = 6, DataLength = 8, ScanStep = 8 };
enum FormatByte : u8 { FormatSizeCode = 2, FormatSectorCount, FormatGap, FormatFiller };
constexpr unsigned multiTrackBit = 7;
constexpr unsigned skipBit = 5;
/// From the end of an ID to the first byte of its data.
constexpr i64 idToDataBytes = 38;

}  // namespace

Cycles Upd765::turnTime() const { return scheduler().hertz() / 5 + 1; }

const FloppyTrack& Upd765::track() const { return drive().disk()->track(drive().cylinder(), side()); }

void Upd765::finish(u8 status0, u8 status1, u8 status2) {
    status1_ |= status1;
    status2_ |= status2;
    giveResult({low8(status0 | (bytes_[1] & 7)), status1_, status2_, id_.cylinder, id_.head, id_.record, id_.sizeCode});
}

void Upd765::awaitIndex() { readyAt_ += turnTime() - readyAt_ % turnTime(); }

/// Lets the next ID of a formatted track come round, and returns its place in the track.
std::size_t Upd765::awaitNextSector() {
    const auto count = std::ssize(track().sectors);
    const Cycles angle = readyAt_ % turnTime();
    const Cycles spacing = turnTime() / count + 1;
    const Cycles firstId = spacing / 8;
    const i64 index = angle < firstId ? 0 : (angle - firstId) / spacing + 1;
    readyAt_ += (index < count ? index * spacing : turnTime()) + firstId - angle;
    return index % count;
}

void Upd765::beginDiskCommand() {
    status1_ = status2_ = sectorsRead_ = 0;
    if (commandLength() == bytes_.size()) id_ = {bytes_[2], bytes_[3], bytes_[4], bytes_[5]};
    if (!drive().ready()) return finish(upd765::abnormalEnd | upd765::notReady);
    const bool writes = command() == WriteData || command() == WriteDeleted || command() == FormatTrack;
    if (writes && drive().writeProtected()) return finish(upd765::abnormalEnd, upd765::notWritable);

    if (command() == FormatTrack || command() == ReadTrack) awaitIndex();
    if (command() != FormatTrack) return beginSector();
    buffer_.assign(4 * bytes_[FormatSectorCount], 0);
    position_ = 0;
    phase_ = Phase::FromProcessor;
    if (buffer_.empty()) endFormat();
}

/// Waits for the sector that the command wants next. Ends the command if there is none.
bool Upd765::findSector() {
    const std::vector<Sector>& sectors = track().sectors;
    for (std::size_t tries = 0; tries < sectors.size(); ++tries) {
        sectorIndex_ = low8(awaitNextSector());
        const SectorId& found = sectors[sectorIndex_].id;
        if (found == id_ || command() == ReadId) return true;
        if (command() == ReadTrack) {
            status1_ |= upd765::noData;
            return true;
        }
    }
    awaitIndex();
    for (const Sector& sector : sectors) {
        if (sector.id.record != id_.record || sector.id.cylinder == id_.cylinder) continue;
        status2_ |= sector.id.cylinder == 0xFF ? upd765::badCylinder : upd765::wrongCylinder;
    }
    finish(upd765::abnormalEnd, sectors.empty() ? upd765::missingAddressMark : upd765::noData);
    return false;
}

void Upd765::beginSector() {
    if (!findSector()) return;
    const Sector& sector = track().sectors[sectorIndex_];
    if (command() == ReadId) {
        id_ = sector.id;
        return finish(0);
    }
    readyAt_ += microseconds(idToDataBytes * upd765::microsecondsPerByte);
    const bool reads = command() == ReadData || command() == ReadDeleted || command() == ReadTrack;
    const bool shortened = id_.sizeCode == 0 && command() < ScanEqual;
    buffer_.assign(shortened ? std::clamp<std::size_t>(bytes_[DataLength], 1, id_.size()) : id_.size(), track().gap);
    position_ = 0;
    phase_ = reads ? Phase::ToProcessor : Phase::FromProcessor;
    if (reads) loadSector(sector);
}

void Upd765::loadSector(const Sector& sector) {
    const bool deleted = (sector.status2 & upd765::controlMark) != 0;
    if (command() != ReadTrack) {
        if ((sector.status2 & upd765::missingDataMark) != 0) {
            return finish(upd765::abnormalEnd, upd765::missingAddressMark, upd765::missingDataMark);
        }
        if (deleted != (command() == ReadDeleted)) {
            if (bit(bytes_[0], skipBit)) return endSector();
            status2_ |= upd765::controlMark;
        }
    }
    status1_ |= sector.status1 & upd765::dataError;
    status2_ |= sector.status2 & upd765::errorInData;
    ByteView data = sector.data;
    if (const std::size_t size = sector.id.size(); data.size() > size && data.size() % size == 0) {
        data = data.subspan(unstableReadings_++ % (data.size() / size) * size, size);
    }
    std::copy_n(data.begin(), std::min(data.size(), buffer_.size()), buffer_.begin());
}

void Upd765::endTransfer() {
    if (!drive().ready()) return finish(upd765::abnormalEnd | upd765::notReady);
    if (command() == FormatTrack) return endFormat();
    Sector* sector = drive().disk()->sectorAt(drive().cylinder(), side(), sectorIndex_);
    if (sector == nullptr) return finish(upd765::abnormalEnd, upd765::noData);

    if (command() == WriteData || command() == WriteDeleted) {
        if (drive().writeProtected()) return finish(upd765::abnormalEnd, upd765::notWritable);
        // A sector never grows, so that the track still fits its file.
        sector->data.resize(std::min(sector->data.size(), sector->id.size()));
        std::copy_n(buffer_.begin(), std::min(buffer_.size(), sector->data.size()), sector->data.begin());
        sector->status1 = 0;
        sector->status2 = command() == WriteDeleted ? upd765::controlMark : 0;
        drive().noteWrite();
    } else if (command() >= ScanEqual) {
        if (scanSatisfied(*sector)) return finish(0);
    } else if (command() != ReadTrack && (status1_ != 0 || status2_ != 0)) {
        return finish(upd765::abnormalEnd);
    }
    endSector();
}

void Upd765::endSector() {
    const bool scans = command() >= ScanEqual;
    // With no terminal count, the only way that a transfer ends is by running off the cylinder.
    const bool last = command() == ReadTrack ? ++sectorsRead_ == bytes_[LastRecord] : id_.record == bytes_[LastRecord];
    if (!last) {
        id_.record = low8(id_.record + (scans && bytes_[ScanStep] == 2 ? 2 : 1));
    } else if (bit(bytes_[0], multiTrackBit) && side() == 0 && command() != ReadTrack) {
        bytes_[1] |= 4;
        id_.head ^= 1;
        id_.record = 1;
    } else {
        ++id_.cylinder;
        id_.record = 1;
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

void Upd765::endFormat() {
    FloppyTrack formatted{bytes_[FormatGap], bytes_[FormatFiller]};
    const std::size_t size = SectorId{.sizeCode = bytes_[FormatSizeCode]}.size();
    for (std::size_t start = 0; start + 4 <= buffer_.size(); start += 4) {
        id_ = {buffer_[start], buffer_[start + 1], buffer_[start + 2], buffer_[start + 3]};
        if (formatted.sectors.size() == FloppyDisk::maximumSectors) continue;
        formatted.sectors.push_back({id_, 0, 0, Bytes(std::min(size, id_.size()), formatted.filler)});
    }
    drive().disk()->format(drive().cylinder(), side(), std::move(formatted));
    drive().noteWrite();
    awaitIndex();
    finish(0);
}

}  // namespace polybasic
