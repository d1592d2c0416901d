#include "core/io/sord_tape_deck.hpp"

#include <fmt/core.h>

#include "core/base/archive.hpp"
#include "core/media/sord_tape_image.hpp"

namespace polybasic {

SordTapeDeck::SordTapeDeck(Scheduler& scheduler)
    : Device(scheduler),
      ratio_(scheduler.hertz(), SordSignal::hertz),
      motor_(*this, "motor", 1, 0, [this](u32 level) { motorChanged(level != 0); }),
      record_(*this, "record", 1, 0, [this](u32 level) { recordChanged(level != 0); }) {}

void SordTapeDeck::rewind() {
    block_ = half_ = 0;
    halfStart_ = ratio_.ticksAt(now());
}

void SordTapeDeck::passBlock() {
    if (block_ < tape_.size()) ++block_;
    half_ = 0;
}

void SordTapeDeck::record(SordBlock block) {
    if (!medium_ || medium_->writeProtected || tape_.size() >= capacityInBlocks) return countLostWrite();
    tape_.push_back(std::move(block));
    block_ = static_cast<u32>(tape_.size());
    half_ = 0;
    countWrite();
}

void SordTapeDeck::insert(const Medium& medium) {
    tape_ = readSordImage(medium.image);
    insertedBlocks_ = tape_.size();
    medium_ = medium;
    if (medium.image.size() == 0) medium_->image = SordTapeFormat().blank("", medium.extension);
    rewind();
}

void SordTapeDeck::eject() {
    medium_.reset();
    tape_.clear();
    insertedBlocks_ = 0;
    rewind();
}

std::optional<Image> SordTapeDeck::contents() const {
    if (!medium_) return std::nullopt;
    if (tape_.size() == insertedBlocks_) return medium_->image;
    return appendToSordImage(medium_->image, std::span(tape_).subspan(insertedBlocks_));
}

void SordTapeDeck::serialize(Archive& archive) {
    if (!archive.loading()) catchUp();
    archive(decoder_, running_, block_, half_, halfStart_);
    archive.require(halfStart_ >= 0 && halfStart_ < never / 2);
}

void SordTapeDeck::motorChanged(bool running) {
    catchUp();
    running_ = running;
    halfStart_ = ratio_.ticksAt(now());
    if (running && blockAhead() == nullptr) rewind();
}

void SordTapeDeck::recordChanged(bool level) {
    if (motor_.value() == 0) return;
    if (std::optional<SordBlock> block = decoder_.edge(now(), level)) record(std::move(*block));
}

void SordTapeDeck::catchUp() {
    if (!running_) return;
    const i64 present = ratio_.ticksAt(now());
    while (const SordBlock* block = blockAhead()) {
        const SordSignal signal(*block);
        const i64 end = halfStart_ + signal.halfLength(half_);
        if (end > present) break;
        halfStart_ = end;
        if (++half_ >= signal.halfCount()) passBlock();
    }
    signal_.set(blockAhead() != nullptr && half_ % 2 == 0 ? 1 : 0);
}

std::vector<RegisterValue> SordTapeDeck::registers() const {
    return {{"motor", running_ ? 1U : 0U, 1},
            {"block", block_, 16, fmt::format("of {}", tape_.size())},
            {"bit", half_ / 2, 16}};
}

std::vector<Control> SordTapeDeck::controls() {
    return {{"rewind", 1, [] { return 0U; },
             [this](u32 pressed) {
                 if (pressed != 0) rewind();
             }}};
}

}  // namespace polybasic
