#include "core/io/compact_flash.hpp"

#include <algorithm>

#include "core/base/archive.hpp"
#include "core/base/error.hpp"

namespace polybasic {
namespace {

enum AtaRegister : u8 { AtaData, AtaError, AtaCount, AtaSector, AtaCylinder, AtaHead = 6, AtaStatus };
constexpr u8 ataAborted = 0x04;
constexpr u8 ataNoSuchSector = 0x10;
constexpr u8 ataOpenBus = 0x78;
constexpr u64 ataMostSectors = u64{1} << 28;

}  // namespace

CompactFlash::Geometry CompactFlash::geometryOf(u32 totalSectors) {
    constexpr u32 mostCylinders = 16383;
    const u32 sectors = std::clamp<u32>(totalSectors, 1, totalSectors > 1024 * 16 * 32 ? 63 : 32);
    u32 heads = 1;
    while (heads < 16 && totalSectors / (heads * sectors) > 512) heads *= 2;
    const u32 cylinders = std::min(totalSectors / (heads * sectors), mostCylinders);
    return {totalSectors, low16(cylinders), low16(heads), low16(sectors)};
}

CompactFlash::Geometry CompactFlash::geometry() const {
    return card_ ? geometryOf(static_cast<u32>(card_->size() / Image::blockSize)) : Geometry{};
}

bool CompactFlash::readSector(u32 number, std::span<u8, Image::blockSize> bytes) const {
    if (!card_ || number >= card_->size() / Image::blockSize) return false;
    card_->read(u64{number} * Image::blockSize, bytes);
    return true;
}

bool CompactFlash::writeSector(u32 number, std::span<const u8, Image::blockSize> bytes) {
    if (!card_ || writeProtected_ || number >= card_->size() / Image::blockSize) return false;
    card_->write(u64{number} * Image::blockSize, bytes);
    countWrite();
    return true;
}

void CompactFlash::insert(const Medium& medium) {
    const u64 size = medium.image.size();
    if (size % Image::blockSize != 0) refuse("a card image is made of 512-byte sectors, but this has {} bytes", size);
    if (size / Image::blockSize > ataMostSectors) refuse("a card image can hold 128 GiB, but this has {} bytes", size);
    card_ = size == 0 ? Image(u64{usualSectors} * Image::blockSize) : medium.image;
    writeProtected_ = medium.writeProtected;
}

void CompactFlash::eject() {
    card_.reset();
    reset();
}

void CompactFlash::reset() {
    taskFile_ = {};
    taskFile_[AtaCount] = taskFile_[AtaSector] = 1;
    error_ = 0;
    transfer_ = Transfer::None;
}

void CompactFlash::serialize(Archive& archive) {
    archive(taskFile_, error_, transfer_, sector_, sectorsLeft_, position_, buffer_);
    archive.require(transfer_ <= Transfer::Writing && position_ < buffer_.size());
}

u8 CompactFlash::status() const {
    constexpr unsigned ready = 0x50, dataRequest = 0x08, failed = 0x01;
    if (!card_) return ataOpenBus;
    return low8(ready | (transfer_ != Transfer::None ? dataRequest : 0) | (error_ != 0 ? failed : 0));
}

u8 CompactFlash::read(unsigned reg) {
    reg &= AtaStatus;
    if (!card_ || reg == AtaStatus) return status();
    if (reg != AtaData) return reg == AtaError ? error_ : taskFile_[reg];
    if (transfer_ != Transfer::Reading) return 0xFF;
    const u8 value = buffer_[position_];
    if (++position_ == buffer_.size()) endSector();
    return value;
}

void CompactFlash::write(unsigned reg, u8 value) {
    reg &= AtaStatus;
    if (!card_) return;
    if (reg == AtaStatus) {
        execute(value);
    } else if (reg != AtaData) {
        taskFile_[reg] = value;
    } else if (transfer_ == Transfer::Writing) {
        buffer_[position_] = value;
        if (++position_ == buffer_.size()) endSector();
    }
}

u32 CompactFlash::addressedSector() const {
    const u32 head = taskFile_[AtaHead] & 0x0F;
    const u32 cylinder = readWord(&taskFile_[AtaCylinder]);
    if (bit(taskFile_[AtaHead], 6)) return head << 24 | cylinder << 8 | taskFile_[AtaSector];
    const Geometry shape = geometry();
    return (cylinder * shape.heads + head) * shape.sectorsPerTrack + taskFile_[AtaSector] - 1;
}

void CompactFlash::execute(u8 command) {
    constexpr u8 readSectors = 0x20, writeSectors = 0x30, identifyDevice = 0xEC, setFeatures = 0xEF;
    const u8 withRetries = command & 0xFE;
    const bool managesPower = (command >= 0x90 && command <= 0x99) || (command >= 0xE0 && command <= 0xE7);
    error_ = 0;
    transfer_ = Transfer::None;
    position_ = 0;
    sector_ = addressedSector();
    sectorsLeft_ = taskFile_[AtaCount] == 0 ? 256 : taskFile_[AtaCount];
    if (withRetries == readSectors) {
        beginSector(Transfer::Reading);
    } else if (withRetries == writeSectors && !writeProtected_) {
        beginSector(Transfer::Writing);
    } else if (command == identifyDevice) {
        identify();
    } else if (command != setFeatures && !managesPower) {
        error_ = ataAborted;
    }
}

void CompactFlash::beginSector(Transfer transfer) {
    if (readSector(sector_, buffer_)) {
        transfer_ = transfer;
    } else {
        error_ = ataNoSuchSector;
    }
}

void CompactFlash::endSector() {
    const Transfer finished = transfer_;
    transfer_ = Transfer::None;
    position_ = 0;
    if (finished == Transfer::Writing && !writeSector(sector_, buffer_)) {
        error_ = ataAborted;
    } else if (--sectorsLeft_ != 0) {
        ++sector_;
        beginSector(finished);
    }
}

void CompactFlash::identify() {
    const auto setWord = [this](std::size_t index, u32 value) { writeWord(&buffer_[2 * index], value); };
    const auto setText = [this](std::size_t index, std::size_t words, std::string_view text) {
        for (std::size_t at = 0; at < 2 * words; ++at)
            buffer_[2 * index + (at ^ 1)] = at < text.size() ? text[at] : ' ';
    };
    constexpr u32 compactFlashSignature = 0x848A;
    constexpr u32 supportsLba = 0x0200;
    const Geometry shape = geometry();
    buffer_ = {};
    setWord(0, compactFlashSignature);
    setWord(1, shape.cylinders);
    setWord(3, shape.heads);
    setWord(6, shape.sectorsPerTrack);
    setWord(7, shape.totalSectors >> 16);
    setWord(8, shape.totalSectors);
    setText(10, 10, "1");
    setText(23, 4, "1.0");
    setText(27, 20, "POLYBASIC CARD");
    setWord(49, supportsLba);
    setWord(60, shape.totalSectors);
    setWord(61, shape.totalSectors >> 16);
    sectorsLeft_ = 1;
    transfer_ = Transfer::Reading;
}

std::vector<RegisterValue> CompactFlash::registers() const {
    return {{"status", status(), 8, card_ ? "" : "no card"},
            {"error", error_},
            {"count", taskFile_[AtaCount]},
            {"sector", addressedSector(), 28},
            {"position", position_, 9}};
}

}  // namespace polybasic
