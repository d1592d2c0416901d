// The part of the disc system that writes a file. It has the extension $$$ until it is closed.

#include <numeric>

#include "dialects/locomotive/files/disc_system.hpp"
#include "dialects/locomotive/firmware/firmware.hpp"

namespace polybasic::locomotive {
namespace {

using disc_area::OutputFile;
using disc_area::OutputState;

/// In the header, in place of an extension that the file's type is to decide.
constexpr u8 openExtension = 0xFF;
constexpr unsigned extensionField = DirectoryEntry::Name + AmsdosName::stemLength;

bool hasHeader(const FileState& file) { return !AmsdosHeader{file.byte(AmsdosHeader::Type)}.isText(); }

}  // namespace

void DiscSystem::openOutput(Call& call) {
    if (isOpen(OutputFile)) return refuseCall(call, WrongState);
    attempt(call, [&] {
        const AmsdosName name = parse(asText(memory_.read(call.hl, call.b())));
        const AmsdosName draft = name.withExtension("$$$");
        scan(name.drive, [&](unsigned index, const DirectoryEntry& entry) {
            if (entry.matches(draft)) directory.eraseEntry(name.drive, index, entry);
            return false;
        });
        const FileState file = state(OutputState);
        begin(OutputFile, file, name, call.de);
        if (!name.dotted) memory_.write(file.header() + extensionField, Bytes(3, openExtension));
        DirectoryEntry entry;
        entry.setName(draft);
        setEntry(OutputFile, entry);
        // The name is worked out in the record's buffer, and shows after the end mark of a short file.
        memory_.write(directory.at(disc_area::Record),
                      memory_.read(directory.at(OutputFile), 1 + DirectoryEntry::Extent));
        memory_.write(directory.at(disc_area::Record + 1 + DirectoryEntry::Extent), Bytes{0xFF, 0, 0xFF});
        call.hl = file.header();
        call.answerWith(0xFF, true);
    });
}

void DiscSystem::storeExtent() {
    const u8 drive = nameOf(OutputFile).drive;
    DirectoryEntry entry = entryOf(OutputFile);
    if (!directory.addEntry(drive, entry)) complain(driveLabel(drive) + "directory full", DirectoryFull);
    ++entry.bytes[DirectoryEntry::Extent];
    std::fill(entry.bytes.begin() + DirectoryEntry::RecordCount, entry.bytes.end(), 0);
    setEntry(OutputFile, entry);
}

void DiscSystem::writeRecord(u16 source) {
    const u8 drive = nameOf(OutputFile).drive;
    if (entryOf(OutputFile).bytes[DirectoryEntry::RecordCount] >= DirectoryEntry::recordsPerExtent) storeExtent();
    DirectoryEntry entry = entryOf(OutputFile);
    const unsigned perBlock = directory.recordsPerBlock(drive);
    const unsigned number = entry.bytes[DirectoryEntry::RecordCount]++;
    u8& block = entry.bytes[DirectoryEntry::Blocks + number / perBlock % DirectoryEntry::Blocks];
    if (block == 0) block = directory.takeBlock(drive).value_or(0);
    if (block == 0) complain(driveLabel(drive) + "disc full", DiscFull);
    setEntry(OutputFile, entry);
    directory.writeRecord(drive, block * perBlock + number % perBlock, source, true);
    const u16 counter = directory.at(OutputFile + recordNumber);
    memory_.setWord(counter, memory_.wordAt(counter) + 1);
}

unsigned DiscSystem::writeRecords(u16 source, unsigned length) {
    constexpr unsigned recordSize = AmsdosDisc::recordSize;
    const FileState file = state(OutputState);
    const u16 record = directory.at(disc_area::Record);
    // The header's record is filled in when the file is closed.
    if (hasHeader(file) && memory_.wordAt(directory.at(OutputFile + recordNumber)) == 0) writeRecord(record);
    const AmsdosHeader header{file.byte(AmsdosHeader::Type), 0, recordSize};
    for (;; length -= recordSize, source += recordSize) {
        const unsigned count = std::min(length, recordSize);
        const bool scrambled = header.isProtected() && file.usage() == Whole;
        // Scrambling is its own inverse, so `unwrap` does it, given room for a header in front.
        if (scrambled) {
            memory_.write(record,
                          header.unwrap(memory_.read(low16(source - AmsdosHeader::size), AmsdosHeader::size + count)));
        } else if (count < recordSize) {
            memory_.write(record, memory_.read(source, count));
        }
        if (count < recordSize) return count;
        writeRecord(scrambled ? record : source);
    }
}

void DiscSystem::writeCharacter(Call& call) {
    const FileState file = state(OutputState);
    if (!claim(call, OutputFile, file, ByCharacter)) return;
    call.answer(true);
    if (file.count() >= fileBufferSize) {
        attempt(call, [&] {
            writeRecords(file.buffer(), fileBufferSize);
            file.setPlace(file.buffer());
            file.setCount(0);
        });
        if (call.unfinished() || !call.carry()) return;
    }
    file.put(call.a);
    setLength(file, lengthOf(file) + 1);
    call.a = 0xFF;
}

void DiscSystem::writeWhole(Call& call) {
    const FileState file = state(OutputState);
    if (!claim(call, OutputFile, file, Whole)) return;
    attempt(call, [&] {
        file.adopt(call);
        file.setBuffer(call.hl);
        file.byte(AmsdosHeader::FirstBlock) = 0;
        setLength(file, call.de);
        if (const unsigned rest = writeRecords(call.hl, call.de); rest != 0) {
            memory_[directory.at(disc_area::Record + rest)] = SoftEnd;
            writeRecord(directory.at(disc_area::Record));
        }
        call.answerWith(0xFF, true);
    });
}

void DiscSystem::writeHeader() {
    const FileState file = state(OutputState);
    const AmsdosName draft = nameOf(OutputFile);
    const Bytes summed = memory_.read(file.header(), AmsdosHeader::Checksum);
    file.setWord(AmsdosHeader::Checksum, low16(std::accumulate(summed.begin(), summed.end(), 0)));
    directory.search(draft.drive, [&](unsigned, const DirectoryEntry& entry) {
        if (!entry.matches(draft) || entry.bytes[DirectoryEntry::Extent] != 0) return false;
        const unsigned first = entry.bytes[DirectoryEntry::Blocks] * directory.recordsPerBlock(draft.drive);
        directory.writeRecord(draft.drive, first, file.header(), false);
        return true;
    });
}

void DiscSystem::giveFinalName(const AmsdosName& name) {
    const AmsdosName draft = name.withExtension("$$$");
    const AmsdosName backup = name.withExtension("BAK");
    if (name.letters == draft.letters) return;
    enum Found : u8 { Absent, Writable, Locked };
    Found old = Absent;
    Found oldBackup = Absent;
    directory.search(name.drive, [&](unsigned, const DirectoryEntry& entry) {
        const Found found = bit(entry.bytes[DirectoryEntry::ReadOnlyFlag], 7) ? Locked : Writable;
        if (entry.matches(name)) old = found;
        if (entry.matches(backup)) oldBackup = found;
        return false;
    });
    if (old == Locked) complain(name.padded() + " is read only", ReadOnly);
    const bool backsUp = old != Absent && oldBackup != Locked && name.letters != backup.letters;
    directory.search(name.drive, [&](unsigned index, DirectoryEntry& entry) {
        const bool isOld = entry.matches(name);
        if (backsUp ? entry.matches(backup) : isOld) {
            directory.eraseEntry(name.drive, index, entry);
        } else if (isOld || entry.matches(draft)) {
            entry.setName(isOld ? backup : name);
            directory.writeEntry(name.drive, index, entry);
        }
        return false;
    });
}

void DiscSystem::closeOutput(Call& call) {
    if (!isOpen(OutputFile)) return refuseCall(call, WrongState);
    const FileState file = state(OutputState);
    if (file.usage() == Unused) return abandonOutput(call);
    attempt(call, [&] {
        const u16 record = directory.at(disc_area::Record);
        if (const unsigned rest = file.usage() == ByCharacter ? writeRecords(file.buffer(), file.count()) : 0;
            rest != 0) {
            memory_[record + rest] = SoftEnd;
            writeRecord(record);
        }
        storeExtent();
        const AmsdosHeader kind{file.byte(AmsdosHeader::Type)};
        if (file.byte(extensionField) == openExtension)
            memory_.write(file.header() + extensionField, asBytes(kind.isBasic()  ? "BAS"
                                                                  : kind.isText() ? "   "
                                                                                  : "BIN"));
        file.setCount(0);
        if (hasHeader(file)) writeHeader();
        DirectoryEntry named;
        std::ranges::copy(memory_.read(file.header(), DirectoryEntry::Extent), named.bytes.begin());
        AmsdosName name = named.name();
        name.drive = nameOf(OutputFile).drive;
        giveFinalName(name);
        directory.flush();
        call.answerWith(0xFF, true);
    });
    if (!call.unfinished()) variable(OutputFile) = closed;
}

void DiscSystem::abandonOutput(Call& call) {
    if (!isOpen(OutputFile)) return refuseCall(call, WrongState);
    directory.markBlocks(nameOf(OutputFile).drive, entryOf(OutputFile), false);
    directory.buffered = {};
    variable(OutputFile) = closed;
    call.answerWith(0xFF, true);
}

}  // namespace polybasic::locomotive
