#include "dialects/locomotive/files/disc_controller.hpp"

#include "core/io/upd765.hpp"
#include "core/media/amsdos_disc.hpp"
#include "dialects/locomotive/firmware/firmware.hpp"

namespace polybasic::locomotive {
namespace {

using namespace disc_variable;

enum ShortCommand : u8 { Specify = 3, SenseDrive, Recalibrate = 7, SenseInterrupt, Seek = 15, ReadId = 0x4A };
enum MainStatus : u8 { Busy = 0x10, Executing = 0x20, Sends = 0x40, Requests = 0x80 };
constexpr u8 failureMark = 0x40;
constexpr u8 lastTrack = 39;
constexpr u16 parameterBlockSize = 0x40;

// Microseconds.
constexpr int commandByteTime = 33;
constexpr int resultByteTime = 40;
constexpr int commandTime = 420;
constexpr int millisecondTime = 990;

}  // namespace

DiscController::DiscController(Firmware& firmware)
    : firmware_(firmware), hardware_(firmware.hardware), ram_(hardware_.ram) {}

void DiscController::initialise() {
    ram_[Tries] = 16;
    setTimes(std::array<u8, 9>{50, 0, 250, 0, 175, 15, 12, 1, 3});
    firmware_.kernel.initialiseEvent(MotorTicker + event::inTicker, event::Asynchronous, motorRoutine, Paging::discRom);
    for (const u8 drive : {u8{0}, u8{1}}) selectFormat(drive, AmsdosDisc::layouts[1].firstSector);
}

void DiscController::setTimes(ByteView times) {
    ram_.write(MotorStartTime, times.first(7));
    send(Specify);
    send(low8((16 - (times[6] + 1) / 2) << 4 | (times[7] & 15)));
    send(times[8]);
}

u16 DiscController::parameters(u8 drive) const {
    // Any other number counts as A, and some loaders leave rubbish there.
    return low16(ram_.word(ParametersPointer) + (drive == 1 ? parameterBlockSize : 0));
}

Bytes DiscController::formatOf(u8 sector) {
    constexpr u8 layoutBits = 0xC0;
    const bool isData = (sector & layoutBits) == layoutBits;
    const AmsdosDisc::Layout& layout = AmsdosDisc::layouts[isData ? 0 : bit(sector, 6) ? 1 : 2];
    const u8 sectors = layout.sectorsPerTrack;
    const std::pair<drive_field::Field, unsigned> fields[]{
        {drive_field::RecordsPerTrack, 4U * sectors},
        {drive_field::BlockShift, 3},
        {drive_field::BlockMask, 7},
        {drive_field::LastBlock, (lastTrack + 1U - layout.reservedTracks) * sectors / 2 - 1},
        {drive_field::LastEntry, 63},
        {drive_field::DirectoryBlocks, 0xC0},
        {drive_field::ChecksumCount, 16},
        {drive_field::ReservedTracks, layout.reservedTracks},
        {drive_field::FirstSector, layout.firstSector},
        {drive_field::SectorsPerTrack, sectors},
        {drive_field::TransferGap, 0x2A},
        {drive_field::FormatGap, sectors == 9 ? 0x52 : 0x50},
        {drive_field::Filler, 0xE5},
        {drive_field::SizeCode, 2},
        {drive_field::RecordsPerSector, 4},
    };
    Bytes block(drive_field::Track);
    for (const auto& [field, value] : fields) block[field] = low8(value);
    return block;
}

void DiscController::startMotor() {
    firmware_.interrupts.catchUp();
    firmware_.kernel.remove(Kernel::TickerList, MotorTicker);
    if (ram_[MotorRuns] != 0) return;
    hardware_.ports.write(port::DiscMotor, 1);
    ram_[MotorRuns] = 0xFF;
    const int ticks = interruptsPerFrame * (ram_.word(MotorStartTime) - 1) + low8(firmware_.kernel.scanCounter() - 1);
    const Cycles end = firmware_.interrupts.nextTime() + std::max(ticks, 0) * interruptPeriod;
    while (hardware_.clock.now < end) {
        hardware_.clock.now = std::min(end, hardware_.clock.now + interruptPeriod);
        firmware_.interrupts.catchUp();
    }
}

void DiscController::releaseMotor() { firmware_.kernel.startTicker(MotorTicker, ram_.word(MotorStopTime), 0); }

void DiscController::stopMotor() {
    firmware_.kernel.remove(Kernel::TickerList, MotorTicker);
    hardware_.ports.write(port::DiscMotor, 0);
    ram_[MotorRuns] = 0;
}

u8 DiscController::awaitRequest() {
    constexpr Cycles pollPeriod = microseconds(16);
    // The controller gives up after two turns, so this is for one that a program has left in the middle of something.
    for (const Cycles end = hardware_.clock.now + milliseconds(2000); hardware_.clock.now < end;) {
        if (const u8 status = hardware_.ports.read(port::DiscStatus); (status & Requests) != 0) return status;
        hardware_.clock.now += pollPeriod;
    }
    return 0;
}

void DiscController::send(u8 byte) {
    if ((awaitRequest() & Sends) == 0) hardware_.ports.write(port::DiscData, byte);
    hardware_.clock.now += microseconds(commandByteTime);
}

u16 DiscController::passData(u16 buffer) {
    constexpr Cycles dataByteTime = microseconds(24);
    for (u8 status = 0; ((status = awaitRequest()) & Executing) != 0; hardware_.clock.now += dataByteTime) {
        u8& byte = hardware_.banked[buffer++];
        (status & Sends) != 0 ? void(byte = hardware_.ports.read(port::DiscData))
                              : hardware_.ports.write(port::DiscData, byte);
    }
    return buffer;
}

void DiscController::finishCommand(u16 buffer) {
    constexpr u8 mostResults = 7;
    passData(buffer);
    for (u8& count = ram_[Results] = 0; count < mostResults && (awaitRequest() & (Busy | Sends)) == (Busy | Sends);) {
        ram_[Results + ++count] = hardware_.ports.read(port::DiscData);
        hardware_.clock.now += microseconds(resultByteTime);
    }
}

u8 DiscController::faults() const {
    // With no terminal count, a transfer that works ends by running off the cylinder.
    const u8 found = (result(0) & upd765::notReady) | (result(1) & low8(~upd765::endOfCylinder));
    return found == 0 ? 0 : found | failureMark;
}

void DiscController::senseInterrupts() {
    // Each of the four units may have one.
    for (int count = 0; count < 5 && (count == 0 || result(0) != upd765::invalidCommand); ++count) {
        send(SenseInterrupt);
        finishCommand(0);
    }
}

void DiscController::awaitHead(int steps) {
    hardware_.spend(i64{millisecondTime} * (steps * ram_[StepTime] + ram_[SettleTime]));
    firmware_.interrupts.catchUp();
    for (int count = 0; count < 5; ++count) {
        send(SenseInterrupt);
        finishCommand(0);
        if (result(0) == upd765::invalidCommand || (result(0) & upd765::seekEnded) != 0) break;
    }
}

void DiscController::moveHead(u8 drive, u8 track) {
    const auto travel = [&](u8 command, int steps) {
        firmware_.interrupts.catchUp();
        send(command);
        send(drive);
        if (command == Seek) send(track);
        awaitHead(steps);
    };
    u8& present = parameter(drive, drive_field::Track);
    if (std::exchange(parameter(drive, drive_field::Aligned), 0xFF) == 0) {
        travel(Recalibrate, lastTrack + 1);
        present = 0;
    }
    if (present != track) travel(Seek, std::abs(track - std::exchange(present, track)));
}

u8 DiscController::report(u8 drive, u8 code, const char* failure) {
    if (code == 0 || ram_[MessagesOff] != 0) return code;
    if (failuresToIgnore > 0) {
        --failuresToIgnore;
        return 0;
    }
    throw DriveTrouble{drive, code,
                       (code & upd765::notReady) != 0      ? "disc missing"
                       : (code & upd765::notWritable) != 0 ? "disc is write protected"
                                                           : failure};
}

template <class Attempt>
u8 DiscController::persist(u8 drive, u8 track, const char* failure, Attempt attempt) {
    startMotor();
    u8 code = 0;
    for (unsigned tries = 0; tries <= low8(ram_[Tries] - 1); ++tries) {
        if (tries % 4 == 2) moveHead(drive, low8(track + 1));
        if (tries % 4 == 3 && track > 0) moveHead(drive, low8(track - 1));
        if (tries % 8 == 4) moveHead(drive, lastTrack);
        if (tries % 8 == 0 && tries > 0) parameter(drive, drive_field::Aligned) = 0;
        moveHead(drive, track);
        hardware_.spend(commandTime);
        firmware_.interrupts.setEnabled(false);
        attempt();
        firmware_.interrupts.setEnabled(true);
        code = faults();
        if (code == 0 || (code & (upd765::notReady | upd765::notWritable)) != 0) break;
    }
    if ((code & upd765::notReady) != 0) parameter(drive, drive_field::Aligned) = 0;
    releaseMotor();
    return report(drive, code, failure);
}

u8 DiscController::transfer(u8 command, u8 drive, u8 track, u8 sector, u16 buffer) {
    using namespace drive_field;
    ram_[LastSector] = sector;
    ram_[LastCommand] = command;
    ram_.setWord(LastBuffer, buffer);
    return persist(drive, track, bit(command, 0) ? "write fail" : "read fail", [&] {
        const u8 size = parameter(drive, SizeCode);
        const Bytes rest =
            command == Format
                ? Bytes{size, parameter(drive, SectorsPerTrack), parameter(drive, FormatGap), parameter(drive, Filler)}
                : Bytes{track, 0, sector, size, sector, parameter(drive, TransferGap), 0xFF};
        send(command);
        send(drive);
        for (const u8 byte : rest) send(byte);
        finishCommand(buffer);
    });
}

u8 DiscController::seek(u8 drive, u8 track) {
    startMotor();
    moveHead(drive, track);
    releaseMotor();
    constexpr u8 driveReady = 0x20;
    const std::array<u8, 3> results{ram_[Results], result(0), result(1)};
    const bool ready = (driveStatus(drive) & driveReady) != 0;
    ram_.write(Results, results);
    return report(drive, ready ? 0 : failureMark | upd765::notReady, "");
}

u8 DiscController::identify(u8 drive) {
    const u8 track = parameter(drive, drive_field::Aligned) != 0 ? parameter(drive, drive_field::Track) : 0;
    const u8 code = persist(drive, track, "read fail", [&] {
        send(ReadId);
        send(drive);
        finishCommand(0);
    });
    constexpr unsigned sectorOfId = 5;
    if (code == 0) selectFormat(drive, result(sectorOfId));
    return code;
}

u8 DiscController::driveStatus(u8 drive) {
    startMotor();
    send(SenseDrive);
    send(drive);
    finishCommand(0);
    releaseMotor();
    return result(0);
}

}  // namespace polybasic::locomotive
