// The part of the tape system that reads.

#include <fmt/core.h>

#include "core/base/text.hpp"
#include "core/media/cpc_tape_records.hpp"
#include "dialects/locomotive/files/tape_system.hpp"
#include "dialects/locomotive/firmware/firmware.hpp"

namespace polybasic::locomotive {
namespace {

using Heard = TapeSignal::Result;

std::string readError(Heard result) { return fmt::format("Read error {}", static_cast<char>('a' - 1 + low8(result))); }

}  // namespace

bool TapeSystem::prepareReading(Call& call) {
    if (step_ == Step::None) step_ = Step::Keys;
    if (step_ == Step::Keys) {
        if (!askFor(call, Play)) return false;
        step_ = Step::Motor;
    }
    return step_ != Step::Motor || finishStep(call, signal.startMotor(), Step::Header);
}

bool TapeSystem::takeRecord(Call& call, u16 address, u16 length, u8 sync, Heard& result) {
    const std::optional<Heard> heard = signal.read(address, length, sync, false);
    if (!finishStep(call, heard.has_value(), step_)) return false;
    result = *heard;
    if (result != Heard::Escaped && result != Heard::EndOfTape) return true;
    abort();
    refuseCall(call, 0, true);
    if (result == Heard::EndOfTape) call.then = Then::EndOfTape;
    return false;
}

bool TapeSystem::isWanted(bool& comesLater) const {
    const FileState file = input();
    const bool wantsFirst = file.byte(AmsdosHeader::FirstBlock) != 0;
    const bool named = nameIn(lastBlock_) == nameIn(file.header()) || (wantsFirst && file.byte(0) == 0);
    const u8 number = memory_[lastBlock_ + AmsdosHeader::BlockNumber];
    comesLater = named && !wantsFirst && number > file.byte(AmsdosHeader::BlockNumber);
    return named && (wantsFirst ? memory_[lastBlock_ + AmsdosHeader::FirstBlock] != 0
                                : number == file.byte(AmsdosHeader::BlockNumber));
}

bool TapeSystem::readBlock(Call& call) {
    const FileState file = input();
    const auto complain = [this](const std::string& message) {
        firmware_.console.print((firmware_.console.column() != 1 ? "\r\n" : "") + message + "\r\n");
    };
    for (Heard result{}; prepareReading(call);) {
        const bool isLast = memory_[lastBlock_ + AmsdosHeader::LastBlock] != 0;
        if (step_ == Step::Data) {
            const u16 length = memory_.wordAt(lastBlock_ + AmsdosHeader::BlockLength);
            const u16 address = file.usage() == asWhole() ? file.wordAt(AmsdosHeader::Load) : file.buffer();
            if (!takeRecord(call, address, length, cpc::dataSync, result)) return false;
            step_ = Step::Header;
            if (result != Heard::Done) {
                complain(readError(result));
                continue;
            }
            if (file.byte(AmsdosHeader::FirstBlock) != 0)
                memory_.write(file.header(), memory_.read(lastBlock_, headerSize));
            ++file.byte(AmsdosHeader::BlockNumber);
            file.byte(AmsdosHeader::LastBlock) = memory_[lastBlock_ + AmsdosHeader::LastBlock];
            file.byte(AmsdosHeader::FirstBlock) = 0;
            file.setWord(AmsdosHeader::Entry, memory_.wordAt(lastBlock_ + AmsdosHeader::Entry));
            file.setCount(length);
            file.setPlace(file.buffer());
            if (isLast && quiet() == 0) startLine();
            abort();
            return true;
        }
        if (!takeRecord(call, lastBlock_, headerSize, cpc::headerSync, result)) return false;
        if (bool comesLater = false; result != Heard::Done) {
            complain(readError(result));
        } else if (isWanted(comesLater)) {
            announce("Loading ", lastBlock_, false);
            step_ = Step::Data;
        } else {
            announce("Found   ", lastBlock_, memory_[lastBlock_ + AmsdosHeader::LastBlock] != 0);
            if (comesLater) complain("Rewind tape");
        }
    }
    return false;
}

void TapeSystem::openInput(Call& call) {
    if (!busy() && !begin(call, input())) return;
    if (readBlock(call)) input().describe(call);
}

void TapeSystem::closeInput(Call& call) {
    input().usage() == Closed ? refuseCall(call, hardware_.is464() ? 0 : u8{WrongState}, true) : abandonInput(call);
}

void TapeSystem::abandonInput(Call& call) {
    input().usage() = Closed;
    keysDown() &= low8(~Play);
    call.answerWith(0xFF, true);
}

void TapeSystem::readCharacter(Call& call) {
    const FileState file = input();
    if (!claim(call, file, byCharacter())) return;
    while (file.count() == 0) {
        if (file.byte(AmsdosHeader::LastBlock) != 0) return refuseCall(call, hardware_.is464() ? 0xFF : u8{HardEnd});
        if (!readBlock(call)) return;
    }
    call.a = file.take();
    call.answer(true);
}

void TapeSystem::readWhole(Call& call) {
    const FileState file = input();
    const auto passBlock = [&] { file.setWord(AmsdosHeader::Load, file.wordAt(AmsdosHeader::Load) + file.count()); };
    if (!busy()) {
        if (!claim(call, file, asWhole())) return;
        constexpr int byteTime = 6;
        memory_.write(call.hl, memory_.read(file.buffer(), file.count()));
        hardware_.spend(i64{byteTime} * file.count());
        file.setWord(AmsdosHeader::Load, call.hl);
        passBlock();
    }
    for (; file.byte(AmsdosHeader::LastBlock) == 0; passBlock()) {
        if (!readBlock(call)) return;
    }
    call.hl = file.wordAt(AmsdosHeader::Entry);
    call.answer(true);
}

void TapeSystem::catalogue(Call& call) {
    if (!busy()) {
        if (input().usage() != Closed) return refuseState(call);
        quiet() = 0;
    }
    for (Heard result{}; prepareReading(call);) {
        if (step_ == Step::Header) {
            if (!takeRecord(call, lastBlock_, headerSize, cpc::headerSync, result)) break;
            if (result == Heard::Done) step_ = Step::Data;
            continue;
        }
        if (!takeRecord(call, call.de, memory_.wordAt(lastBlock_ + AmsdosHeader::BlockLength), cpc::dataSync, result))
            break;
        step_ = Step::Header;
        firmware_.console.print(fmt::format("{:16} block {} {} {}\r\n", withoutControls(nameIn(lastBlock_)),
                                            memory_[lastBlock_ + AmsdosHeader::BlockNumber],
                                            static_cast<char>('$' + (memory_[lastBlock_ + AmsdosHeader::Type] & 15)),
                                            result == Heard::Done ? "Ok" : readError(result)));
    }
    if (call.unfinished()) return;
    // The original goes on listening until Esc is pressed.
    call.then = Then::Return;
    abandonInput(call);
}

void TapeSystem::readRecord(Call& call, bool compares) {
    if (!busy()) {
        motorWasOn_ = signal.motorRuns();
        step_ = Step::Motor;
    }
    if (step_ == Step::Motor && !finishStep(call, signal.startMotor(), Step::Data)) return;
    const std::optional<Heard> result = signal.read(call.hl, call.de, call.a, compares);
    if (!finishStep(call, result.has_value(), Step::None)) return;
    if (!motorWasOn_) signal.stopMotor();
    if (result == Heard::EndOfTape) call.then = Then::EndOfTape;
    call.ix = low16(call.hl + call.de);
    call.answerWith(result == Heard::Done ? 0 : low8(*result), result == Heard::Done);
}

}  // namespace polybasic::locomotive
