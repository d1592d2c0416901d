// The part of the tape system that writes. Records go to the deck whole, so the motor stays off and only its time is
// taken.

#include "core/media/cpc_tape_records.hpp"
#include "dialects/locomotive/files/tape_system.hpp"
#include "dialects/locomotive/firmware/firmware.hpp"

namespace polybasic::locomotive {
namespace {

constexpr Cycles recordingStartTime = milliseconds(2592);
/// The silence before a file's first block and after its last.
constexpr Cycles fileGap = milliseconds(3870);

}  // namespace

bool TapeSystem::writeBlock(Call& call) {
    const FileState file = output();
    const bool isFirst = file.byte(AmsdosHeader::FirstBlock) != 0;
    const bool isLast = file.byte(AmsdosHeader::LastBlock) != 0;
    if (step_ == Step::None) step_ = Step::Keys;
    if (step_ == Step::Keys) {
        if (!askFor(call, Record)) return false;
        announce("Saving ", file.header(), isLast);
        file.setWord(AmsdosHeader::Load, file.buffer());
        step_ = Step::Gap;
    }
    if (step_ == Step::Gap &&
        !finishStep(call, signal.wait(recordingStartTime + (isFirst ? fileGap : 0)), Step::Header))
        return false;
    if (step_ == Step::Header &&
        !finishStep(call, signal.write(file.header(), headerSize, cpc::headerSync, halfZero()), Step::Data))
        return false;
    if (step_ == Step::Data &&
        !finishStep(call, signal.write(file.buffer(), file.count(), cpc::dataSync, halfZero()), Step::Trailer))
        return false;
    if (!finishStep(call, signal.wait(isLast ? fileGap : 0), Step::None)) return false;
    ++file.byte(AmsdosHeader::BlockNumber);
    file.byte(AmsdosHeader::FirstBlock) = 0;
    file.setCount(0);
    file.setPlace(file.buffer());
    return true;
}

void TapeSystem::openOutput(Call& call) {
    if (!begin(call, output())) return;
    call.hl = output().header();
    call.answer(true);
}

void TapeSystem::closeOutput(Call& call) {
    const FileState file = output();
    if (file.usage() == Closed) return refuseCall(call, hardware_.is464() ? 0xFF : u8{WrongState});
    file.byte(AmsdosHeader::LastBlock) = 0xFF;
    if (file.count() == 0 || writeBlock(call)) abandonOutput(call);
}

void TapeSystem::abandonOutput(Call& call) {
    output().usage() = Closed;
    keysDown() &= low8(~Record);
    call.answerWith(0xFF, true);
}

void TapeSystem::writeCharacter(Call& call) {
    const FileState file = output();
    if (!claim(call, file, byCharacter())) return;
    if (file.count() >= fileBufferSize && !writeBlock(call)) return;
    file.put(call.a);
    call.answer(true);
}

void TapeSystem::writeWhole(Call& call) {
    const FileState file = output();
    if (!busy()) {
        if (!claim(call, file, asWhole())) return;
        file.adopt(call);
        file.setBuffer(call.hl);
    }
    // The last block is left for the closing.
    for (;; file.setBuffer(file.buffer() + fileBufferSize)) {
        const u16 left = low16(call.hl + call.de - file.buffer());
        file.setCount(std::min(left, fileBufferSize));
        if (left <= fileBufferSize) return call.answer(true);
        if (!writeBlock(call)) return;
    }
}

void TapeSystem::writeRecord(Call& call) {
    if (!busy()) step_ = Step::Gap;
    if (step_ == Step::Gap && !finishStep(call, signal.wait(signal.motorRuns() ? 0 : recordingStartTime), Step::Data))
        return;
    if (!finishStep(call, signal.write(call.hl, call.de, call.a, halfZero()), Step::None)) return;
    call.ix = low16(call.hl + call.de);
    call.answerWith(0, true);
}

}  // namespace polybasic::locomotive
