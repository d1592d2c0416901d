#pragma once

#include <array>

#include "core/io/floppy_drive.hpp"
#include "core/media/track_layout.hpp"

namespace polybasic {

/// The NEC uPD765 floppy controller, polled and with no terminal count, as in the Amstrad CPC.
///
/// Registers: 0 is the main status, 1 the data.
/// All 15 commands, with the disk's own pace: step rate, rotation, and about 32 us a byte. It reads the track as a
/// `TrackLayout` has it, so a read that is longer than its sector goes on into the gap and the next sectors.
/// Inaccuracies: no DMA or interrupt line; FM finds nothing; the head is on its new track as soon as a seek begins;
/// a byte may wait for two bytes' time before it is overrun; an overrun write ends its sector with zeros.
class Upd765 final : public Device {
public:
    /// Units are dealt out to the drives in turn, so with two of them units 2 and 3 are units 0 and 1 again.
    Upd765(Scheduler& scheduler, std::vector<FloppyDrive*> drives);

    /// For snapshots: puts a drive's head on a track, and has the chip know it.
    void placeHead(unsigned unit, u8 cylinder);

    void reset() override;
    void serialize(Archive& archive) override;
    void afterLoad() override;
    u8 read(unsigned reg) override;
    void write(unsigned reg, u8 value) override;
    void catchUp() override;
    [[nodiscard]] std::vector<RegisterValue> registers() const override;

private:
    enum class Phase : u8 { Command, ToProcessor, FromProcessor, Result };
    enum Command : u8 {
        ReadTrack = 2,
        Specify,
        SenseDrive,
        WriteData,
        ReadData,
        Recalibrate,
        SenseInterrupt,
        WriteDeleted,
        ReadId,
        ReadDeleted = 12,
        FormatTrack,
        Seek = 15,
        ScanEqual = 17,
        ScanLowOrEqual = 25,
        ScanHighOrEqual = 29,
    };
    struct Unit {
        void serialize(Archive& archive);

        u8 cylinder = 0;
        /// Status register 0 of a seek or a change of readiness that has not been sensed yet, and when it can be.
        std::optional<u8> seekStatus;
        Cycles seekEnd = 0;
    };

    // upd765.cpp: phases, and the commands that move no data.
    [[nodiscard]] u8 mainStatus() const;
    [[nodiscard]] Command command() const { return static_cast<Command>(bytes_[0] & 0x1F); }
    [[nodiscard]] unsigned unitNumber() const { return bytes_[1] & 3; }
    [[nodiscard]] unsigned side() const { return bit(bytes_[1], 2) ? 1 : 0; }
    [[nodiscard]] FloppyDrive& drive() const { return *drives_[unitNumber() % drives_.size()]; }
    [[nodiscard]] Cycles microseconds(i64 count) const { return scheduler().hertz() * count / 1'000'000; }
    [[nodiscard]] std::size_t commandLength() const;
    /// One bit for each unit.
    [[nodiscard]] u8 readyUnits() const;
    void pollDrives();
    void passByte();
    void execute();
    void seek(int steps, u8 target);
    void senseInterrupt();
    void senseDrive();
    void giveResult(Bytes result);

    // upd765_transfers.cpp: the commands that read and write the disk.
    void beginDiskCommand();
    void finish(u8 status0, u8 status1 = 0, u8 status2 = 0);
    [[nodiscard]] unsigned surface() const { return drive().disk()->sides() == 2 ? side() : 0; }
    [[nodiscard]] const FloppyTrack& track() const;
    [[nodiscard]] Cycles turnTime() const;
    std::size_t awaitNextId(const TrackLayout& layout);
    void awaitIndex();
    bool findSector(const TrackLayout& layout);
    void beginSector();
    void loadSector(const TrackLayout& layout);
    void storeSector();
    void endTransfer();
    void endSector();
    [[nodiscard]] bool scanSatisfied(const Sector& sector);
    [[nodiscard]] std::size_t formatPitch() const;
    void endFormat();

    std::vector<FloppyDrive*> drives_;
    std::array<Unit, 4> units_{};
    Phase phase_ = Phase::Command;
    std::array<u8, 9> bytes_{};
    u8 received_ = 0;
    /// The sector or the result that is being passed, and how much of it has been.
    Bytes buffer_;
    u32 position_ = 0;
    /// When the next byte is ready.
    Cycles readyAt_ = 0;
    SectorId id_;
    u8 sectorIndex_ = 0;
    u8 status1_ = 0;
    u8 status2_ = 0;
    u8 stepMilliseconds_ = 12;
    u8 unstableReadings_ = 0;
    Cycles byteTime_ = 1;
    Cycles executesFrom_ = 0;
    /// Between commands the chip looks at its drives in turn, and notes which have become ready or ceased to be.
    u8 unitsReady_ = 0;
    std::optional<u8> unitsSeenReady_;
    Cycles pollAt_ = 0;
};

/// The bits of the result bytes.
namespace upd765 {

inline constexpr u8 notReady = 0x08, seekEnded = 0x20, abnormalEnd = 0x40, invalidCommand = 0x80, readyChanged = 0xC0;
inline constexpr u8 missingAddressMark = 0x01, notWritable = 0x02, noData = 0x04, overrun = 0x10, dataError = 0x20,
                    endOfCylinder = 0x80;
inline constexpr u8 missingDataMark = 0x01, badCylinder = 0x02, scanFailed = 0x04, scanHit = 0x08, wrongCylinder = 0x10,
                    errorInData = 0x20, controlMark = 0x40;
inline constexpr i64 microsecondsPerByte = 32;

}  // namespace upd765

}  // namespace polybasic
