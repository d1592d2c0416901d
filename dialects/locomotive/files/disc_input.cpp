// The part of the disc system that reads a file.

#include <numeric>

#include "dialects/locomotive/files/disc_system.hpp"
#include "dialects/locomotive/firmware/firmware.hpp"

namespace polybasic::locomotive {

using disc_area::InputFile;
using disc_area::InputState;

void DiscSystem::openInput(Call& call) {
    if (isOpen(InputFile)) return refuseCall(call, WrongState);
    attempt(call, [&] {
        const AmsdosName given = parse(asText(memory_.read(call.hl, call.b())));
        AmsdosName name = given;
        std::optional<DirectoryEntry> found;
        const auto look = [&](unsigned, const DirectoryEntry& entry) {
            if (!found && entry.matches(name) && entry.bytes[DirectoryEntry::Extent] == 0) found = entry;
            return found.has_value();
        };
        scan(name.drive, look);
        for (const char* extension : {"BAS", "BIN"}) {
            if (found || given.dotted) break;
            name = given.withExtension(extension);
            directory.search(name.drive, look);
        }
        if (!found) complain(given.padded() + " not found", NotFound);

        const FileState file = state(InputState);
        begin(InputFile, file, name, call.de);
        setEntry(InputFile, *found);
        const u16 record = directory.at(disc_area::Record);
        const bool hasRecord = readRecord(record);
        const Bytes header = memory_.read(record, AmsdosHeader::Checksum + 2);
        if (hasRecord &&
            std::accumulate(header.begin(), header.end() - 2, 0) == readWord(&header[AmsdosHeader::Checksum])) {
            memory_.write(file.header(), header);
        } else {
            // Text has no length, and is read from its first record on.
            constexpr u32 endless = 0x800000;
            setLength(file, endless);
            memory_.setWord(directory.at(InputFile + recordNumber), 0);
        }
        file.describe(call);
    });
    if (call.then == Then::Return && !call.carry()) variable(InputFile) = closed;
}

void DiscSystem::closeInput(Call& call) {
    if (!isOpen(InputFile)) return refuseCall(call, WrongState);
    abandonInput(call);
    if (!isOpen(disc_area::OutputFile)) controller.stopMotor();
}

void DiscSystem::abandonInput(Call& call) {
    variable(InputFile) = closed;
    progress_ = 0;
    call.answerWith(0xFF, true);
}

bool DiscSystem::readRecord(u16 destination) {
    const AmsdosName name = nameOf(InputFile);
    const u16 number = memory_.wordAt(directory.at(InputFile + recordNumber));
    const unsigned extentMask = controller.parameter(name.drive, drive_field::ExtentMask);
    const unsigned extent = number / DirectoryEntry::recordsPerExtent;
    const auto holdsRecord = [&](const DirectoryEntry& entry) {
        return ((entry.bytes[DirectoryEntry::Extent] ^ extent) & ~extentMask) == 0;
    };
    const auto takeExtent = [&](unsigned, const DirectoryEntry& entry) {
        if (!entry.matches(name) || !holdsRecord(entry)) return false;
        setEntry(InputFile, entry);
        return true;
    };
    if (!holdsRecord(entryOf(InputFile)) && !directory.search(name.drive, takeExtent)) return false;

    const DirectoryEntry entry = entryOf(InputFile);
    const unsigned inEntry = number % ((extentMask + 1) * DirectoryEntry::recordsPerExtent);
    const unsigned records = (entry.bytes[DirectoryEntry::Extent] & extentMask) * DirectoryEntry::recordsPerExtent +
                             entry.bytes[DirectoryEntry::RecordCount];
    const unsigned perBlock = directory.recordsPerBlock(name.drive);
    const u8 block = entry.bytes[DirectoryEntry::Blocks + inEntry / perBlock % DirectoryEntry::Blocks];
    if (inEntry >= records || block == 0) return false;
    directory.readRecord(name.drive, block * perBlock + inEntry % perBlock, destination);
    memory_.setWord(directory.at(InputFile + recordNumber), number + 1);
    return true;
}

void DiscSystem::fillBuffer() {
    const FileState file = state(InputState);
    unsigned count = 0;
    while (count < fileBufferSize && readRecord(low16(file.buffer() + count))) count += AmsdosDisc::recordSize;
    file.setPlace(file.buffer());
    file.setCount(count);
}

void DiscSystem::readCharacter(Call& call) {
    const FileState file = state(InputState);
    if (!claim(call, InputFile, file, ByCharacter)) return;
    if (lengthOf(file) != 0 && file.count() == 0) {
        call.answer(true);
        attempt(call, [this] { fillBuffer(); });
        if (call.unfinished() || !call.carry()) return;
    }
    if (lengthOf(file) == 0 || file.count() == 0) return refuseCall(call, HardEnd);
    setLength(file, lengthOf(file) - 1);
    call.a = file.take();
    call.answer(call.a != SoftEnd);
    if (call.a == SoftEnd && !endMarkIsUsedUp_ && file.byte(AmsdosHeader::Type) == AmsdosHeader::text)
        returnCharacter();
}

void DiscSystem::returnCharacter() {
    const FileState file = state(InputState);
    file.giveBack();
    setLength(file, lengthOf(file) + 1);
}

void DiscSystem::readWhole(Call& call) {
    const FileState file = state(InputState);
    if (!claim(call, InputFile, file, Whole)) return;
    attempt(call, [&] {
        constexpr unsigned recordSize = AmsdosDisc::recordSize;
        const unsigned length = file.wordAt(AmsdosHeader::FileLength);
        const AmsdosHeader header{file.byte(AmsdosHeader::Type), 0, recordSize};
        const u16 record = directory.at(disc_area::Record);
        u32 done = progress_;
        // A sector at a time, so that a picture is seen to load.
        for (const unsigned end = done + 4 * recordSize; done < length; done += recordSize) {
            if (done == end) {
                progress_ = done;
                call.then = Then::Repeat;
                return;
            }
            const u16 address = low16(call.hl + done);
            const unsigned count = std::min(recordSize, length - done);
            const u16 landing = count < recordSize ? record : address;
            if (!readRecord(landing)) break;
            // A header in front lets `unwrap` undo a protection.
            memory_.write(address,
                          header.unwrap(memory_.read(low16(landing - AmsdosHeader::size), AmsdosHeader::size + count)));
            constexpr int scrambledRecordTime = 3700;
            if (header.isProtected()) firmware_.hardware.spend(scrambledRecordTime);
        }
        progress_ = 0;
        call.de = low16(call.hl + length);
        call.hl = file.wordAt(AmsdosHeader::Entry);
        call.answerWith(0xFF, true);
    });
}

}  // namespace polybasic::locomotive
