#include "dialects/locomotive/files/disc_directory.hpp"

namespace polybasic::locomotive {
namespace {

enum HeaderField : u8 { UsedEntries = 2, DirectoryPointer = 8, ParameterBlock = 10, Checksums = 12, UsedBlocks = 14 };
constexpr unsigned entriesPerRecord = AmsdosDisc::recordSize / DirectoryEntry::Size;

// Microseconds.
constexpr int readRecordTime = 2250;
constexpr int writtenRecordTime = 2300;
constexpr int directoryRecordTime = 3500;
constexpr int passedEntryTime = 330;
constexpr int usedEntryTime = 700;
constexpr int markedBlockTime = 130;
constexpr int takenBlockTime = 700;
constexpr int loginTime = 2000;

}  // namespace

AmsdosName DirectoryEntry::name() const {
    AmsdosName found{.user = bytes[0]};
    for (std::size_t index = 0; index < AmsdosName::length; ++index)
        found.letters[index] = static_cast<char>(bytes[Name + index] & 0x7F);
    return found;
}

bool DirectoryEntry::matches(const AmsdosName& pattern) const {
    const auto same = [](char wanted, char found) { return wanted == '?' || wanted == found; };
    return bytes[0] == pattern.user && std::ranges::equal(pattern.letters, name().letters, same);
}

void DirectoryEntry::setName(const AmsdosName& name) {
    bytes[0] = name.user;
    std::ranges::copy(name.letters, &bytes[Name]);
}

void DiscDirectory::initialise() {
    constexpr u16 checksumsAfter = 0x19, blocksAfter = 0x29;
    for (const u8 drive : {u8{0}, u8{1}}) {
        const u16 parameters = controller_.parameters(drive);
        ram_.setWord(header(drive) + DirectoryPointer, at(disc_area::DirectoryRecord));
        ram_.setWord(header(drive) + ParameterBlock, parameters);
        ram_.setWord(header(drive) + Checksums, parameters + checksumsAfter);
        ram_.setWord(header(drive) + UsedBlocks, parameters + blocksAfter);
    }
    buffered = {};
}

void DiscDirectory::transfer(u8 command) {
    const u8 code =
        controller_.transfer(command, buffered.drive, buffered.track, buffered.sector, at(disc_area::Sector));
    if (code != 0) throw DiscFailure{code};
}

void DiscDirectory::flush() {
    buffered.valid = false;
    if (std::exchange(buffered.changed, false)) transfer(DiscController::Write);
}

u16 DiscDirectory::fetch(u8 drive, unsigned record, bool fresh) {
    using namespace drive_field;
    const unsigned perTrack = std::max<unsigned>(controller_.parameter(drive, RecordsPerTrack), 1);
    const unsigned perSector = std::max<unsigned>(controller_.parameter(drive, RecordsPerSector), 1);
    const u8 track = low8(controller_.parameter(drive, ReservedTracks) + record / perTrack);
    const u8 sector = low8(controller_.parameter(drive, FirstSector) + record % perTrack / perSector);
    const unsigned inSector = record % perTrack % perSector;
    if (!buffered.valid || buffered.drive != drive || buffered.track != track || buffered.sector != sector) {
        flush();
        buffered = {drive, track, sector};
        if (!fresh || inSector != 0) transfer(DiscController::Read);
        buffered.valid = true;
    }
    return at(disc_area::Sector + inSector * unsigned{AmsdosDisc::recordSize});
}

void DiscDirectory::readRecord(u8 drive, unsigned record, u16 destination) {
    hardware_.banked.write(destination, hardware_.banked.read(fetch(drive, record, false), AmsdosDisc::recordSize));
    hardware_.spend(readRecordTime);
}

void DiscDirectory::writeRecord(u8 drive, unsigned record, u16 source, bool fresh) {
    hardware_.banked.write(fetch(drive, record, fresh), hardware_.banked.read(source, AmsdosDisc::recordSize));
    buffered.changed = true;
    hardware_.spend(writtenRecordTime);
}

u16 DiscDirectory::fetchEntry(u8 drive, unsigned index) {
    return low16(fetch(drive, index / entriesPerRecord, false) + index % entriesPerRecord * DirectoryEntry::Size);
}

DirectoryEntry DiscDirectory::readEntry(u8 drive, unsigned index) {
    const u16 place = fetchEntry(drive, index);
    if (index % entriesPerRecord == 0) {
        ram_.write(at(disc_area::DirectoryRecord), ram_.range(place, AmsdosDisc::recordSize));
        hardware_.spend(directoryRecordTime);
    }
    DirectoryEntry entry;
    std::ranges::copy(hardware_.banked.read(place, entry.bytes.size()), entry.bytes.begin());
    hardware_.spend(passedEntryTime);
    return entry;
}

void DiscDirectory::logIn(u8 drive, const Visitor& visit) {
    flush();
    hardware_.spend(loginTime);
    if (controller_.parameter(drive, drive_field::KeepsFormat) == 0) {
        if (const u8 code = controller_.identify(drive); code != 0) throw DiscFailure{code};
    }
    const u16 blocks = ram_.word(header(drive) + UsedBlocks);
    ram_.fill(blocks, (blockCount(drive) + 7) / 8, 0);
    ram_.write(blocks, ram_.range(controller_.parameters(drive) + drive_field::DirectoryBlocks, 2));
    ram_.setWord(header(drive) + UsedEntries, 0);
    for (unsigned index = 0; index < entryCount(drive); ++index) {
        DirectoryEntry entry = readEntry(drive, index);
        if (entry.bytes[0] == DirectoryEntry::unused) continue;
        ram_.setWord(header(drive) + UsedEntries, index + 1);
        markBlocks(drive, entry, true);
        visit(index, entry);
    }
}

bool DiscDirectory::search(u8 drive, const Visitor& visit) {
    flush();
    for (unsigned index = 0; index < std::min<unsigned>(ram_.word(header(drive) + UsedEntries), entryCount(drive));
         ++index) {
        DirectoryEntry entry = readEntry(drive, index);
        if (entry.bytes[0] != DirectoryEntry::unused && visit(index, entry)) return true;
    }
    return false;
}

void DiscDirectory::writeEntry(u8 drive, unsigned index, const DirectoryEntry& entry) {
    hardware_.banked.write(fetchEntry(drive, index), entry.bytes);
    buffered.changed = true;
    hardware_.spend(directoryRecordTime);
    flush();
}

bool DiscDirectory::addEntry(u8 drive, const DirectoryEntry& entry) {
    flush();
    for (unsigned index = 0; index < entryCount(drive); ++index) {
        if (readEntry(drive, index).bytes[0] != DirectoryEntry::unused) continue;
        writeEntry(drive, index, entry);
        ram_.setWord(header(drive) + UsedEntries,
                     std::max<unsigned>(ram_.word(header(drive) + UsedEntries), index + 1));
        return true;
    }
    return false;
}

void DiscDirectory::eraseEntry(u8 drive, unsigned index, DirectoryEntry entry) {
    markBlocks(drive, entry, false);
    entry.bytes[0] = DirectoryEntry::unused;
    writeEntry(drive, index, entry);
}

u8& DiscDirectory::blockBits(u8 drive, unsigned block) const {
    return ram_[ram_.word(header(drive) + UsedBlocks) + block / 8];
}

void DiscDirectory::markBlocks(u8 drive, const DirectoryEntry& entry, bool used) {
    hardware_.spend(usedEntryTime);
    for (const u8 block : ByteView(entry.bytes).subspan(DirectoryEntry::Blocks)) {
        if (block == 0 || block >= blockCount(drive)) continue;
        u8& bits = blockBits(drive, block);
        bits = low8(used ? bits | 0x80 >> block % 8 : bits & ~(0x80 >> block % 8));
        hardware_.spend(markedBlockTime);
    }
}

std::optional<u8> DiscDirectory::takeBlock(u8 drive) {
    hardware_.spend(takenBlockTime);
    for (unsigned block = 0; block < blockCount(drive); ++block) {
        if (bit(blockBits(drive, block), 7 - block % 8)) continue;
        blockBits(drive, block) |= low8(0x80 >> block % 8);
        return low8(block);
    }
    return std::nullopt;
}

unsigned DiscDirectory::freeBlocks(u8 drive) const {
    unsigned count = 0;
    for (unsigned block = 0; block < blockCount(drive); ++block)
        count += bit(blockBits(drive, block), 7 - block % 8) ? 0 : 1;
    return count;
}

}  // namespace polybasic::locomotive
