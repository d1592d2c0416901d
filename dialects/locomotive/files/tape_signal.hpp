#pragma once

#include "core/io/cdt_deck.hpp"
#include "dialects/locomotive/firmware/hardware.hpp"

namespace polybasic::locomotive {

class Firmware;

/// The recorder's motor, and single records on the tape. Reading listens to the signal, so it takes any speed and
/// leaves the tape where a program's own loader expects it.
///
/// All of this takes long. A function that gives false, or nothing, is to be called again with the same arguments.
class TapeSignal {
public:
    /// The values are those of A.
    enum class Result : u8 { Escaped, BitTooLong, BadChecksum, Different, Done, EndOfTape };

    /// A board without a deck has an empty one.
    explicit TapeSignal(Firmware& firmware);

    /// Gives up whatever is under way.
    void abort();
    [[nodiscard]] bool motorRuns() const { return bit(hardware_.ports.read(port::PpiC), 4); }
    /// Waits for the speed to settle, unless it runs already.
    bool startMotor();
    void switchMotorOn();
    void stopMotor();
    bool wait(Cycles time);
    [[nodiscard]] bool waiting() const { return waitsUntil_.has_value(); }

    /// A length of 0 stands for 65536.
    std::optional<Result> read(u16 address, u16 length, u8 sync, bool compares);
    /// `halfZero` is the microseconds of half a 0 bit.
    bool write(u16 address, u16 length, u8 sync, unsigned halfZero);

    void serialize(Archive& archive);

    /// The host has asked for a break, as holding Esc down would.
    bool breakRequested = false;

private:
    enum class Phase : u8 { Idle, Leader, Bytes };

    /// Nothing if the level stays as it is for longer than any pulse.
    std::optional<Cycles> nextPulse();
    std::optional<u8> nextByte();
    std::optional<Result> findLeader(u8 sync);
    std::optional<Result> readSegment(u16 address, u16 length, bool compares);
    [[nodiscard]] bool tapeHasEnded() const;

    Firmware& firmware_;
    Hardware& hardware_;
    CdtDeck* deck_;
    std::optional<Cycles> waitsUntil_;
    Phase phase_ = Phase::Idle;
    bool level_ = false;
    Cycles lastEdge_ = 0;
    /// The mean length of the leader's pulses, which are those of a 1, and how many there have been.
    Cycles leaderPulse_ = 0;
    u16 leaderCount_ = 0;
    /// How many bytes have been read, and those of the present segment.
    u32 done_ = 0;
    Bytes segment_;
};

}  // namespace polybasic::locomotive
