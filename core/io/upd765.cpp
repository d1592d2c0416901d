#include "core/io/upd765.hpp"

#include <algorithm>
#include <utility>

#include "core/base/archive.hpp"
#include "core/base/error.hpp"

namespace polybasic {
namespace {

// The main status.
constexpr u8 fdcBusy = 0x10, fdcExecuting = 0x20, fdcSends = 0x40, fdcRequests = 0x80;
// Status register 3.
constexpr u8 driveTwoSided = 0x08, driveAtTrack0 = 0x10, driveReady = 0x20, driveProtected = 0x40;
constexpr int recalibrationSteps = 77;
constexpr i64 pollMicroseconds = 2048;
/// From a command's last byte until the status shows its execution.
constexpr i64 decodingMicroseconds = 128;
/// How long the chip stays busy with a seek that a drive is not ready for.
constexpr i64 refusedSeekMicroseconds = 64;

}  // namespace

Upd765::Upd765(Scheduler& scheduler, std::vector<FloppyDrive*> drives) : Device(scheduler), drives_(std::move(drives)) {
    if (drives_.empty() || drives_.size() > units_.size()) refuse("a uPD765 needs one to four drives");
    for (FloppyDrive* drive : drives_) {
        drive->setReadyListener([this] {
            catchUp();
            if (std::exchange(unitsReady_, readyUnits()) != readyUnits())
                pollAt_ = now() + microseconds(pollMicroseconds);
        });
    }
}

void Upd765::placeHead(unsigned unit, u8 cylinder) {
    if (unit >= drives_.size()) return;
    drives_[unit]->stepBy(cylinder - static_cast<int>(drives_[unit]->cylinder()));
    units_[unit].cylinder = cylinder;
    unitsSeenReady_ = unitsReady_;
}

void Upd765::reset() {
    units_ = {};
    phase_ = Phase::Command;
    received_ = 0;
    buffer_.clear();
    position_ = 0;
    readyAt_ = executesFrom_ = pollAt_ = now();
    unitsSeenReady_ = unitsReady_ = readyUnits();
}

void Upd765::Unit::serialize(Archive& archive) { archive(cylinder, seekStatus, seekEnd); }

void Upd765::serialize(Archive& archive) {
    archive(units_, phase_, bytes_, received_, buffer_, position_, readyAt_);
    u8 sectorsOfTrackRead = 0;
    archive(id_.cylinder, id_.head, id_.record, id_.sizeCode, sectorIndex_, sectorsOfTrackRead, status1_, status2_);
    archive(stepMilliseconds_, unstableReadings_);
    if (archive.appendedVersion(1) >= 1) {
        archive(byteTime_, executesFrom_, unitsSeenReady_, pollAt_);
        archive.require(byteTime_ > 0 && byteTime_ < scheduler().hertz());
    } else {
        byteTime_ = microseconds(upd765::microsecondsPerByte);
        executesFrom_ = 0;
        unitsSeenReady_.reset();
        if (command() == ReadTrack) id_.record = low8(sectorsOfTrackRead + 1);
        // A processor could be far behind then.
        readyAt_ = std::max(readyAt_, now());
    }
    archive.require(phase_ <= Phase::Result && received_ < bytes_.size());
    archive.require(phase_ == Phase::Command || position_ < buffer_.size());
    archive.require(readyAt_ >= 0 && readyAt_ < never / 2);
}

void Upd765::afterLoad() {
    unitsReady_ = readyUnits();
    if (!unitsSeenReady_) unitsSeenReady_ = unitsReady_;
}

u8 Upd765::readyUnits() const {
    u8 ready = 0;
    for (unsigned unit = 0; unit < units_.size(); ++unit) {
        if (drives_[unit % drives_.size()]->ready()) ready |= low8(1U << unit);
    }
    return ready;
}

void Upd765::pollDrives() {
    const unsigned changed = std::exchange(unitsSeenReady_, unitsReady_).value_or(unitsReady_) ^ unitsReady_;
    for (unsigned number = 0; number < units_.size(); ++number) {
        Unit& unit = units_[number];
        if (!bit(changed, number) || (unit.seekStatus.value_or(0) & upd765::seekEnded) != 0) continue;
        unit.seekStatus = low8(upd765::readyChanged | (bit(unitsReady_, number) ? 0 : upd765::notReady) | number);
        unit.seekEnd = 0;
    }
}

u8 Upd765::mainStatus() const {
    u8 status = 0;
    for (unsigned unit = 0; unit < units_.size(); ++unit) {
        if ((units_[unit].seekStatus.value_or(0) & upd765::seekEnded) != 0) status |= low8(1U << unit);
    }
    const bool ready = now() >= readyAt_;
    if (phase_ != Phase::Command && !ready && now() < executesFrom_) return status | fdcBusy;
    switch (phase_) {
    case Phase::Command: return status | fdcRequests | (received_ != 0 || !ready ? fdcBusy : 0);
    case Phase::ToProcessor: return status | fdcBusy | fdcExecuting | fdcSends | (ready ? fdcRequests : 0);
    case Phase::FromProcessor: return status | fdcBusy | fdcExecuting | (ready ? fdcRequests : 0);
    default: return status | fdcBusy | (ready ? fdcRequests | fdcSends : fdcExecuting);
    }
}

void Upd765::catchUp() {
    if (phase_ == Phase::Command && received_ == 0 && now() >= pollAt_ && unitsSeenReady_ != unitsReady_) pollDrives();
    if (phase_ != Phase::ToProcessor && phase_ != Phase::FromProcessor) return;
    // Within a sector the chip does not look at the drive.
    if (!bit(unitsReady_, unitNumber()) && position_ == 0 && now() < readyAt_) {
        readyAt_ = now();
        finish(upd765::readyChanged | upd765::notReady);
    } else if (now() > readyAt_ + 2 * byteTime_) {
        // The rest of the sector passes first.
        readyAt_ += static_cast<Cycles>(buffer_.size() - position_) * byteTime_;
        const bool writes = command() == WriteData || command() == WriteDeleted;
        if (writes && drive().ready() && !drive().writeProtected() && sectorIndex_ < track().sectors.size())
            storeSector();
        finish(upd765::abnormalEnd, upd765::overrun);
    }
}

void Upd765::passByte() {
    readyAt_ = std::max(readyAt_ + byteTime_, now());
    if (position_ == buffer_.size()) return endTransfer();
    // Each ID is asked for as its place comes round.
    if (command() == FormatTrack && position_ % 4 == 0) readyAt_ += static_cast<Cycles>(formatPitch() - 4) * byteTime_;
}

u8 Upd765::read(unsigned reg) {
    catchUp();
    if (reg == 0) return mainStatus();
    if (phase_ != Phase::ToProcessor && phase_ != Phase::Result) return 0xFF;
    const u8 value = buffer_[position_++];
    if (phase_ == Phase::Result) {
        if (position_ == buffer_.size()) phase_ = Phase::Command;
        return value;
    }
    passByte();
    return value;
}

void Upd765::write(unsigned reg, u8 value) {
    catchUp();
    if (reg == 0) return;
    if (phase_ == Phase::Command) {
        bytes_[received_++] = value;
        if (received_ < commandLength()) return;
        received_ = 0;
        execute();
    } else if (phase_ == Phase::FromProcessor) {
        buffer_[position_++] = value;
        passByte();
    }
}

std::size_t Upd765::commandLength() const {
    switch (command()) {
    case SenseDrive:
    case Recalibrate:
    case ReadId: return 2;
    case Specify:
    case Seek: return 3;
    case FormatTrack: return 6;
    case ReadTrack:
    case WriteData:
    case ReadData:
    case WriteDeleted:
    case ReadDeleted:
    case ScanEqual:
    case ScanLowOrEqual:
    case ScanHighOrEqual: return bytes_.size();
    default: return 1;
    }
}

void Upd765::execute() {
    readyAt_ = now();
    executesFrom_ = now() + microseconds(decodingMicroseconds);
    switch (command()) {
    case Specify: stepMilliseconds_ = low8(2 * (16 - (bytes_[1] >> 4))); break;
    case SenseDrive: senseDrive(); break;
    case SenseInterrupt: senseInterrupt(); break;
    case Recalibrate: seek(-std::min(static_cast<int>(drive().cylinder()), recalibrationSteps), 0); break;
    case Seek: seek(bytes_[2] - units_[unitNumber()].cylinder, bytes_[2]); break;
    default:
        if (commandLength() == 1) return giveResult({upd765::invalidCommand});
        beginDiskCommand();
    }
}

void Upd765::seek(int steps, u8 target) {
    Unit& unit = units_[unitNumber()];
    unit.seekStatus = low8(upd765::seekEnded | unitNumber());
    unit.seekEnd = now();
    if (!drive().ready()) {
        *unit.seekStatus |= upd765::abnormalEnd | upd765::notReady;
        if (command() == Recalibrate) unit.cylinder = 0;
        readyAt_ += microseconds(refusedSeekMicroseconds);
        return;
    }
    drive().stepBy(steps);
    unit.cylinder = target;
    unit.seekEnd += microseconds(std::abs(steps) * stepMilliseconds_ * 1000);
    constexpr u8 equipmentCheck = 0x10;
    if (command() == Recalibrate && drive().cylinder() != 0) *unit.seekStatus |= upd765::abnormalEnd | equipmentCheck;
}

void Upd765::senseInterrupt() {
    for (Unit& unit : units_) {
        if (!unit.seekStatus || now() < unit.seekEnd) continue;
        giveResult({*unit.seekStatus, unit.cylinder});
        unit.seekStatus.reset();
        return;
    }
    giveResult({upd765::invalidCommand});
}

void Upd765::senseDrive() {
    const FloppyDisk* disk = drive().disk();
    u8 status = bytes_[1] & 7;
    if (disk != nullptr && disk->sides() == 2) status |= driveTwoSided;
    if (drive().cylinder() == 0) status |= driveAtTrack0;
    if (drive().ready()) status |= driveReady;
    if (disk == nullptr || drive().writeProtected()) status |= driveProtected;
    giveResult({status});
}

void Upd765::giveResult(Bytes result) {
    phase_ = Phase::Result;
    buffer_ = std::move(result);
    position_ = 0;
}

std::vector<RegisterValue> Upd765::registers() const {
    static constexpr std::array phases{"awaits a command", "reads", "writes", "gives a result"};
    return {{"status", mainStatus(), 8, phases[static_cast<std::size_t>(phase_)]},
            {"command", bytes_[0]},
            {"unit", unitNumber(), 2},
            {"C", id_.cylinder, 8, "cylinder"},
            {"H", id_.head, 8, "head"},
            {"R", id_.record, 8, "sector"},
            {"N", id_.sizeCode, 8, "size code"},
            {"ST1", status1_},
            {"ST2", status2_}};
}

}  // namespace polybasic
