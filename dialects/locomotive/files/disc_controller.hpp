#pragma once

#include "dialects/locomotive/firmware/hardware.hpp"

namespace polybasic::locomotive {

class Firmware;

/// The variables of the disc system that have a fixed place.
namespace disc_variable {
enum Address : u16 {
    HeadersPointer = 0xBE40,
    ParametersPointer = 0xBE42,
    /// The motor's times are in frames.
    MotorStartTime = 0xBE44,
    MotorStopTime = 0xBE46,
    WriteOffTime = 0xBE48,
    SettleTime,
    StepTime,
    /// A count, and the result bytes of the controller's last command.
    Results,
    MotorRuns = 0xBE5F,
    Tries = 0xBE66,
    MotorTicker,
    LastSector = 0xBE74,
    LastCommand,
    LastBuffer,
    MessagesOff = 0xBE78,
    WorkArea = 0xBE7D,
    Hook = 0xBE7F,
};
}  // namespace disc_variable

/// The fields of a drive's parameter block, which programs change for formats of their own.
namespace drive_field {
enum Field : u8 {
    RecordsPerTrack,
    BlockShift = 2,
    BlockMask,
    ExtentMask,
    LastBlock,
    LastEntry = 7,
    DirectoryBlocks = 9,
    ChecksumCount = 11,
    ReservedTracks = 13,
    FirstSector = 15,
    SectorsPerTrack,
    TransferGap,
    FormatGap,
    Filler,
    SizeCode,
    RecordsPerSector,
    Track,
    Aligned,
    KeepsFormat,
};
}  // namespace drive_field

/// Thrown where a failure needs the user's answer, and where that has been to cancel.
struct DriveTrouble {
    u8 drive;
    u8 code;
    const char* words;
};

/// Works the floppy controller through its ports, so that everything takes the drive's own time.
class DiscController {
public:
    static constexpr u16 motorRoutine = 0xC9D6;
    enum Command : u8 { Write = 0x45, Format = 0x4D, Read = 0x66 };

    explicit DiscController(Firmware& firmware);

    /// The usual times and formats.
    void initialise();
    /// Nine bytes: the five times of the variables, then the head's unloading and loading.
    void setTimes(ByteView times);
    /// A parameter block up to its track. The top two bits of a sector's number tell DATA, SYSTEM and IBM apart.
    [[nodiscard]] static Bytes formatOf(u8 sector);
    void selectFormat(u8 drive, u8 sector) { ram_.write(parameters(drive), formatOf(sector)); }
    [[nodiscard]] u16 parameters(u8 drive) const;
    [[nodiscard]] u8& parameter(u8 drive, drive_field::Field field) const { return ram_[parameters(drive) + field]; }

    void startMotor();
    /// Lets it run on for a while.
    void releaseMotor();
    void stopMotor();

    // Each gives 0, or the code of a failure. With messages on that is thrown instead.
    u8 transfer(u8 command, u8 drive, u8 track, u8 sector, u16 buffer);
    u8 seek(u8 drive, u8 track);
    /// Selects the format of the disc in the drive.
    u8 identify(u8 drive);
    /// Status register 3.
    u8 driveStatus(u8 drive);

    // The steps of a command, for programs that make up their own.
    void send(u8 byte);
    /// Gives the address after the last byte.
    u16 passData(u16 buffer);
    /// Passes the data, and collects the results.
    void finishCommand(u16 buffer);
    /// What the results say has gone wrong with a transfer, or 0.
    [[nodiscard]] u8 faults() const;
    /// Until the controller has no change left to tell of.
    void senseInterrupts();
    /// For as many steps of the head, and for it to settle.
    void awaitHead(int steps);
    [[nodiscard]] u8 result(unsigned index) const { return ram_[disc_variable::Results + 1 + index]; }

    /// How many of the coming failures the user has chosen to ignore.
    u8 failuresToIgnore = 0;

private:
    /// Gives the main status, or 0 if there is no answer.
    u8 awaitRequest();
    void moveHead(u8 drive, u8 track);
    /// Repeats a command with the head moved to and fro, until it works or the tries are used up.
    template <class Attempt>
    u8 persist(u8 drive, u8 track, const char* failure, Attempt attempt);
    u8 report(u8 drive, u8 code, const char* failure);

    Firmware& firmware_;
    Hardware& hardware_;
    basic::Ram ram_;
};

}  // namespace polybasic::locomotive
