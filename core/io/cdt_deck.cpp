#include "core/io/cdt_deck.hpp"

#include <algorithm>
#include <utility>

#include "core/base/archive.hpp"
#include "core/media/cpc_tape_records.hpp"

namespace polybasic {
namespace {

/// A longer pulse is a gap between blocks: 5 ms.
constexpr i64 longestTapePulse = CdtTape::hertz / 200;
/// Fewer edges are only the click of a port being set up.
constexpr std::size_t fewestRecordedPulses = 32;
constexpr std::size_t mostRecordedPulses = 2 << 20;
/// Firmware stops the motor between the blocks of one search, but never for this long.
constexpr i64 shortestMotorRest = CdtTape::hertz / 500;
/// Firmware waits as long, and many images begin with no silence to cover that.
constexpr i64 motorStartTime = 2 * CdtTape::hertz;

}  // namespace

CdtDeck::CdtDeck(Scheduler& scheduler)
    : Device(scheduler),
      clock_(scheduler.hertz(), CdtTape::hertz),
      motor_(*this, "motor", 1, 0, [this](u32 level) { switchMotor(level != 0); }),
      write_(*this, "write", 1, 0, [this](u32) { noteEdge(); }) {}

void CdtDeck::insert(const Medium& medium) {
    CdtTape tape = cpc::readTape(medium.image);
    eject();
    tape_ = std::move(tape);
    form_ = cpc::formOfTape(medium.image, medium.extension);
    inserted_ = form_ == cpc::TapeForm::Cdt ? Image() : medium.image;
    insertedBlocks_ = blockCount();
    writeProtected_ = medium.writeProtected;
}

void CdtDeck::eject() {
    tape_.reset();
    recording_.clear();
    place_ = placeAtMotorStart_ = {};
    playedUntil_ = clock_.ticksAt(now());
}

std::optional<Image> CdtDeck::contents() const {
    if (!tape_) return std::nullopt;
    if (form_ == cpc::TapeForm::Cdt) return Image(tape_->file());
    if (blockCount() == insertedBlocks_) return inserted_;
    return cpc::appendToTape(inserted_, form_, std::span(tape_->blocks()).subspan(insertedBlocks_));
}

bool CdtDeck::findBlock() {
    if (place_.block >= blockCount() && std::exchange(windsBackAtEnd_, false)) place_ = {};
    return place_.block < blockCount();
}

const TapeBlock* CdtDeck::takeBlock() {
    if (!findBlock()) return nullptr;
    place_ = {place_.block + 1};
    return &tape_->blocks()[place_.block - 1];
}

bool CdtDeck::record(TapeBlock block) {
    if (!tape_ || writeProtected_ || !cpc::canHold(form_, block) || !tape_->append(std::move(block))) {
        countLostWrite();
        return false;
    }
    countWrite();
    return true;
}

void CdtDeck::catchUp() {
    const i64 time = clock_.ticksAt(now());
    if (time <= playedUntil_) return;
    if (time - lastEdge_ > longestTapePulse) finishRecording();
    if (running_ && time > playsFrom_) place_.played += time - std::max(playedUntil_, playsFrom_);
    playedUntil_ = time;

    bool level = read_.value() != 0;
    while (findBlock()) {
        const TapeBlock& block = tape_->blocks()[place_.block];
        if (place_.pulse == 0) level = block.firstLevel.value_or(level);
        const u32 length = block.pulseLength(place_.pulse);
        if (place_.played < length) break;
        place_.played -= length;
        if (++place_.pulse >= block.pulseCount()) {
            if (++place_.block == blockCount())
                place_.block = static_cast<u32>(tape_->repeatsFrom().value_or(place_.block));
            place_.pulse = 0;
            if (length != 0) level = false;
        } else {
            level = block.sampled && place_.pulse < block.bitCount() ? block.bitAt(place_.pulse) : !level;
        }
    }
    if (place_.block >= blockCount()) place_.played = 0;
    read_.set(level ? 1 : 0);
}

void CdtDeck::switchMotor(bool on) {
    catchUp();
    finishRecording();
    running_ = on;
    if (!on) {
        stoppedAt_ = playedUntil_;
        return;
    }
    if (playedUntil_ - stoppedAt_ <= shortestMotorRest && playsFrom_ != 0) return;
    playsFrom_ = playedUntil_ + motorStartTime;
    placeAtMotorStart_ = place_;
    beginSearch();
}

void CdtDeck::noteEdge() {
    if (!running_) return;
    catchUp();
    if (recording_.size() == mostRecordedPulses) finishRecording();
    if (playedUntil_ - lastEdge_ <= longestTapePulse) recording_.push_back(low16(playedUntil_ - lastEdge_));
    lastEdge_ = playedUntil_;
}

void CdtDeck::finishRecording() {
    if (recording_.size() >= fewestRecordedPulses) {
        record(cpc::blockOfPulses(recording_));
        place_ = placeAtMotorStart_;
        playsFrom_ = never;
    }
    recording_.clear();
}

void CdtDeck::reset() {
    finishRecording();
    running_ = motor_.value() != 0;
    playedUntil_ = clock_.ticksAt(now());
}

void CdtDeck::Place::serialize(Archive& archive) {
    archive(block, pulse, played);
    archive.require(played >= 0 && played < never / 4 && pulse < never / 4);
}

void CdtDeck::serialize(Archive& archive) {
    archive(place_, placeAtMotorStart_, running_, windsBackAtEnd_, playsFrom_, playedUntil_, lastEdge_, stoppedAt_,
            recording_);
    archive.require(std::min({playsFrom_, playedUntil_, lastEdge_, stoppedAt_}) >= 0 &&
                    recording_.size() <= mostRecordedPulses);
}

std::vector<RegisterValue> CdtDeck::registers() const {
    return {{"motor", running_ ? 1U : 0U, 1},
            {"block", place_.block, 16},
            {"blocks", static_cast<u32>(blockCount()), 16},
            {"level", read_.value(), 1}};
}

std::vector<Control> CdtDeck::controls() {
    const auto wind = [this](u32 block) { place_ = {std::min(block, static_cast<u32>(blockCount()))}; };
    return {{"tape block", static_cast<u32>(blockCount()), [this] { return place_.block; }, wind}};
}

}  // namespace polybasic
