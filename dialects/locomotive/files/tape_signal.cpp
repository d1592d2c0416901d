#include "dialects/locomotive/files/tape_signal.hpp"

#include "core/media/cpc_tape_records.hpp"
#include "core/media/crc16.hpp"
#include "dialects/locomotive/firmware/firmware.hpp"

namespace polybasic::locomotive {
namespace {

constexpr Cycles motorStartTime = milliseconds(2580);
constexpr Cycles leaderDelay = milliseconds(125);
constexpr Cycles segmentDelay = milliseconds(115);
constexpr Cycles listeningPeriod = microseconds(20);
constexpr Cycles longestPulse = microseconds(2600);
constexpr u16 shortestLeader = 512;
constexpr std::size_t segmentBytes = 256;
/// The 8255's command that clears the motor's line; one more sets it.
constexpr u8 motorLineOff = 2 * 4;

/// A statement that is tried again finds the deadline passed, and must get on nonetheless.
Cycles endOfTurn(const Scheduler& clock) { return std::max(clock.deadline, clock.now + milliseconds(3)); }

}  // namespace

TapeSignal::TapeSignal(Firmware& firmware)
    : firmware_(firmware), hardware_(firmware.hardware), deck_(hardware_.board.find<CdtDeck>()) {}

void TapeSignal::abort() {
    waitsUntil_.reset();
    phase_ = Phase::Idle;
    breakRequested = false;
    stopMotor();
}

bool TapeSignal::wait(Cycles time) {
    Scheduler& clock = hardware_.clock;
    if (!waitsUntil_) waitsUntil_ = clock.now + time;
    clock.now = std::max(clock.now, std::min(*waitsUntil_, endOfTurn(clock)));
    if (clock.now < *waitsUntil_) return false;
    waitsUntil_.reset();
    return true;
}

bool TapeSignal::startMotor() {
    if (!waitsUntil_ && motorRuns()) return true;
    switchMotorOn();
    return wait(motorStartTime);
}

void TapeSignal::switchMotorOn() { hardware_.ports.write(port::PpiControl, motorLineOff + 1); }

void TapeSignal::stopMotor() { hardware_.ports.write(port::PpiControl, motorLineOff); }

std::optional<Cycles> TapeSignal::nextPulse() {
    Scheduler& clock = hardware_.clock;
    const OutputPins& signal = *deck_->outputs().front();
    do {
        clock.now += listeningPeriod;
        deck_->catchUp();
    } while ((signal.value() != 0) == level_ && clock.now - lastEdge_ < longestPulse);
    const Cycles length = clock.now - std::exchange(lastEdge_, clock.now);
    if ((signal.value() != 0) == level_) return std::nullopt;
    level_ = !level_;
    return length;
}

std::optional<u8> TapeSignal::nextByte() {
    unsigned byte = 0;
    for (int count = 0; count < 8; ++count) {
        const std::optional<Cycles> first = nextPulse();
        const std::optional<Cycles> second = first ? nextPulse() : std::nullopt;
        if (!second) return std::nullopt;
        byte = byte << 1 | (2 * (*first + *second) > 3 * leaderPulse_ ? 1 : 0);
    }
    return low8(byte);
}

bool TapeSignal::tapeHasEnded() const {
    const Control place = deck_->controls().front();
    return place.get() >= place.maximum;
}

std::optional<TapeSignal::Result> TapeSignal::findLeader(u8 sync) {
    if (std::exchange(breakRequested, false) || firmware_.keys.escapeIsDown()) return Result::Escaped;
    const std::optional<Cycles> pulse = nextPulse();
    if (!pulse) {
        leaderCount_ = 0;
        return tapeHasEnded() ? std::optional(Result::EndOfTape) : std::nullopt;
    }
    if (leaderCount_ == shortestLeader && 8 * *pulse < 7 * leaderPulse_) {
        // The leader ends with a 0 bit, of which this may be the first half. Its halves can be far from equal.
        if (2 * (*pulse + nextPulse().value_or(0)) > 3 * leaderPulse_) return std::nullopt;
        leaderCount_ = 0;
        if (nextByte() == sync) phase_ = Phase::Bytes;
    } else if (leaderCount_ == 0 || 2 * *pulse > 3 * leaderPulse_ || 3 * *pulse < 2 * leaderPulse_) {
        leaderPulse_ = *pulse;
        leaderCount_ = 1;
    } else {
        constexpr int smoothing = 8;
        leaderPulse_ += (*pulse - leaderPulse_) / smoothing;
        if (leaderCount_ < shortestLeader) ++leaderCount_;
    }
    return std::nullopt;
}

std::optional<TapeSignal::Result> TapeSignal::readSegment(u16 address, u16 length, bool compares) {
    const u32 wanted = low16(length - 1) + 1U;
    const std::optional<u8> byte = nextByte();
    if (!byte) return Result::BitTooLong;
    if (segment_.size() < segmentBytes && done_ < wanted) {
        u8& stored = hardware_.banked[address + done_++];
        if (compares && stored != *byte) return Result::Different;
        stored = *byte;
    }
    segment_.push_back(*byte);
    if (segment_.size() < segmentBytes + 2) return std::nullopt;
    const Bytes whole = std::exchange(segment_, {});
    if (low16(~crc16(ByteView(whole).first(segmentBytes))) != word(whole[segmentBytes], whole.back()))
        return Result::BadChecksum;
    return done_ == wanted ? std::optional(Result::Done) : std::nullopt;
}

std::optional<TapeSignal::Result> TapeSignal::read(u16 address, u16 length, u8 sync, bool compares) {
    if (deck_ == nullptr) return Result::EndOfTape;
    if (phase_ == Phase::Idle) {
        firmware_.sound.reset();
        firmware_.interrupts.setEnabled(false);
        phase_ = Phase::Leader;
        lastEdge_ = hardware_.clock.now;
        done_ = leaderCount_ = 0;
        segment_.clear();
    }
    std::optional<Result> result;
    const Cycles end = endOfTurn(hardware_.clock);
    do {
        result = phase_ == Phase::Leader ? findLeader(sync) : readSegment(address, length, compares);
    } while (!result && hardware_.clock.now < end);
    if (!result) return std::nullopt;
    phase_ = Phase::Idle;
    firmware_.interrupts.setEnabled(true);
    return result;
}

bool TapeSignal::write(u16 address, u16 length, u8 sync, unsigned halfZero) {
    Cycles time = 0;
    if (!waitsUntil_) {
        firmware_.sound.reset();
        firmware_.interrupts.setEnabled(false);
        TapeBlock record = cpc::recordOf(sync, hardware_.banked.read(address, low16(length - 1) + 1U), false);
        const auto pulse = low16(std::max(halfZero, 1U) * CdtTape::hertz / 1'000'000);
        record.pulses = {pulse, pulse};
        record.zeroPulse = pulse;
        record.pilotPulse = record.onePulse = low16(2 * pulse);
        time = microseconds(static_cast<i64>(record.duration()) * 1000 / (CdtTape::hertz / 1000)) -
               milliseconds(record.pauseMilliseconds);
        // The original's pulses come out a little longer than it has been asked for.
        const auto segments = static_cast<Cycles>(low16(length - 1) / segmentBytes + 1);
        time += leaderDelay + segments * segmentDelay;
        if (deck_ != nullptr) deck_->record(std::move(record));
    }
    if (!wait(time)) return false;
    firmware_.interrupts.setEnabled(true);
    return true;
}

void TapeSignal::serialize(Archive& archive) {
    archive(breakRequested, waitsUntil_, phase_, level_, lastEdge_, leaderPulse_, leaderCount_, done_, segment_);
    archive.require(segment_.size() < segmentBytes + 2 && lastEdge_ >= 0 && leaderPulse_ >= 0 &&
                    leaderPulse_ < never / 4);
}

}  // namespace polybasic::locomotive
