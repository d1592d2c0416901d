// The processor's side of the chip, and the passing of time.
#include "core/video/tms9918.hpp"

#include <algorithm>
#include <cstring>

#include "core/base/archive.hpp"

namespace polybasic {

Tms9918::Tms9918(Scheduler& scheduler, Variant variant, i64 dotHertz)
    : Device(scheduler),
      variant_(variant),
      linesPerFrame_(variant == Variant::Tms9929A ? 313 : 262),
      dotHertz_(dotHertz),
      ratio_(scheduler.hertz(), dotHertz) {
    reset();
}

void Tms9918::reset() {
    vram_ = {};
    registers_ = {};
    address_ = readAhead_ = status_ = 0;
    secondByte_ = false;
    linesPassed_ = firstLine_;
    firstDot_ = ratio_.ticksAt(now()) - linesPassed_ * dotsPerLine;
    nextLineEnd_ = 0;
    spritesChanged_ = true;
    updateInterrupt();
}

void Tms9918::serialize(Archive& archive) {
    // Drawing makes the chip catch up more often, which a saved state must not show.
    if (!archive.loading()) catchUp();
    archive(vram_, registers_, address_, readAhead_, status_, secondByte_, firstDot_, linesPassed_);
    archive.require(address_ < vramSize && firstDot_ >= -i64{activeHeight} * dotsPerLine &&
                    firstDot_ <= ratio_.ticksAt(now()));
    archive.require(linesPassed_ >= 0 && linesPassed_ <= linesAt(now()) + linesPerFrame_);
    nextLineEnd_ = 0;
    spritesChanged_ = true;
}

u8 Tms9918::read(unsigned reg) {
    secondByte_ = false;
    if (!bit(reg, 0)) {
        const u8 value = readAhead_;
        fetchAhead();
        return value;
    }
    catchUp();
    const u8 status = status_;
    status_ &= spriteNumberMask;
    updateInterrupt();
    return status;
}

void Tms9918::write(unsigned reg, u8 value) {
    if (bit(reg, 0)) return writeControl(value);
    secondByte_ = false;
    writeVram(address_, value);
    readAhead_ = value;
    address_ = (address_ + 1) % vramSize;
}

void Tms9918::writeControl(u8 value) {
    secondByte_ = !secondByte_;
    if (secondByte_) {
        address_ = word(high8(address_), value);
        return;
    }
    address_ = word(value, low8(address_)) % vramSize;
    if (bit(value, 7)) {
        setRegister(value, low8(address_));
    } else if (!bit(value, 6)) {
        fetchAhead();
    }
}

void Tms9918::fetchAhead() {
    readAhead_ = readVram(address_);
    address_ = (address_ + 1) % vramSize;
}

void Tms9918::setRegister(unsigned index, u8 value) {
    catchUp();
    registers_[index % registers_.size()] = value;
    spritesChanged_ = true;
    updateInterrupt();
}

std::span<u8> Tms9918::editVram() {
    catchUp();
    spritesChanged_ = true;
    return vram_;
}

void Tms9918::prepareWrite(unsigned address, u8 value) {
    if (observer_ != nullptr) observer_->accessed(AccessSpace::Video, address, value, true);
    if (vram_[address] != value) prepareWrites(address, 1);
}

void Tms9918::prepareWrites(unsigned address, unsigned count) {
    const auto overlaps = [&](unsigned start, unsigned size) {
        return address < start + size && start < address + count;
    };
    const bool sprites = overlaps(spriteTable(), spriteTableSize) || overlaps(spritePatternTable(), patternSetSize);
    if (drawing_ || sprites) catchUp();
    spritesChanged_ |= sprites;
}

void Tms9918::fillVram(unsigned address, unsigned count, u8 value) {
    if (observer_ != nullptr || address + count > vramSize) {
        for (unsigned index = 0; index < count; ++index) writeVram(address + index, value);
        return;
    }
    prepareWrites(address, count);
    std::memset(vram_.data() + address, value, count);
}

void Tms9918::moveVram(unsigned to, unsigned from, unsigned count) {
    if (observer_ != nullptr || std::max(to, from) + count > vramSize) {
        for (unsigned step = 0; step < count; ++step) {
            const unsigned index = to < from ? step : count - 1 - step;
            writeVram(to + index, readVram(from + index));
        }
        return;
    }
    prepareWrites(to, count);
    std::memmove(vram_.data() + to, vram_.data() + from, count);
}

Tms9918::Mode Tms9918::mode() const {
    if (bit(registers_[1], 4)) return Mode::Text;
    if (bit(registers_[1], 3)) return Mode::Multicolour;
    return inThirds() ? Mode::Graphics2 : Mode::Graphics1;
}

i64 Tms9918::framesAt(Cycles time) const { return (linesAt(time) + linesPerFrame_ - activeHeight) / linesPerFrame_; }

Cycles Tms9918::timeOfFrame(i64 count) const { return timeOfLine((count - 1) * linesPerFrame_ + activeHeight); }

double Tms9918::framesPerSecond() const { return static_cast<double>(dotHertz_) / (dotsPerLine * linesPerFrame_); }

void Tms9918::catchUp() {
    if (now() < nextLineEnd_) return;
    const i64 end = linesAt(now());
    // Nothing has changed meanwhile, so after one frame every further one leaves the same status and picture.
    const i64 idleFrames = (end - linesPassed_) / linesPerFrame_ - 2;
    if (idleFrames > 0) linesPassed_ += idleFrames * linesPerFrame_;
    passLines(end);
    nextLineEnd_ = timeOfLine(linesPassed_ + 1);
    updateInterrupt();
}

void Tms9918::passLines(i64 end) {
    while (linesPassed_ < end) {
        const auto first = static_cast<int>(linesPassed_ % linesPerFrame_);
        const int boundary = first < activeHeight ? activeHeight : linesPerFrame_;
        const auto count = static_cast<int>(std::min<i64>(end - linesPassed_, boundary - first));
        if (first < activeHeight) passActiveLines(first, first + count);
        linesPassed_ += count;
    }
}

void Tms9918::passActiveLines(int first, int end) {
    if (displayEnabled() && mode() != Mode::Text) {
        if (spritesChanged_) spriteStatus_.fill(notEvaluated);
        spritesChanged_ = false;
        u8 status = status_;
        for (int y = first; y < end; ++y) {
            u8& raised = spriteStatus_[y];
            if (raised == notEvaluated) raised = evaluateSprites(nullptr, y);
            status |= raised & collisionFlag;
            if ((status & fifthSpriteFlag) != 0) continue;
            // A fifth sprite is noted only while the frame flag is clear.
            const u8 noted = (status & frameFlag) == 0 ? raised : raised & low8(~fifthSpriteFlag);
            status = low8((status & ~spriteNumberMask) | noted);
        }
        status_ = status;
    }
    if (drawing_) {
        for (int y = first; y < end; ++y) drawLine(working_, y);
    }
    if (end < activeHeight) return;
    status_ |= frameFlag;
    if (drawing_) std::swap(working_.pixels, finished_.pixels);
}

void Tms9918::updateInterrupt() {
    const bool flagged = (status_ & frameFlag) != 0;
    const i64 framesPassed = (linesPassed_ + linesPerFrame_ - activeHeight) / linesPerFrame_;
    wakeAt(interruptEnabled() && !flagged ? timeOfFrame(framesPassed + 1) : never);
    interrupt_.set(interruptEnabled() && flagged ? 1 : 0);
}

void Tms9918::setDrawing(bool drawing) {
    catchUp();
    if (drawing && !drawing_) working_ = finished_ = still();
    drawing_ = drawing;
}

}  // namespace polybasic
