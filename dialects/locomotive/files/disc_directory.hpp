#pragma once

#include <functional>

#include "core/media/amsdos_disc.hpp"
#include "dialects/locomotive/files/disc_controller.hpp"

namespace polybasic::locomotive {

/// Places in the disc system's work area, which lies wherever the program that started it had room.
namespace disc_area {
enum Offset : u16 {
    Drive,
    User,
    /// The drive, a directory entry, and how many records have been passed.
    InputFile = 0x08,
    OutputFile = 0x2C,
    /// How it is being used, its buffer, the place in that, and the file's header.
    InputState = 0x50,
    OutputState = 0x9A,
    Record = 0xE4,
    TapeEntries = 0x164,
    FarAddress = 0x18B,
    Parameters = 0x190,
    /// For each drive 16 bytes, among them how many entries of the directory have been used.
    Headers = 0x210,
    DirectoryRecord = 0x230,
    Sector = 0x2B0,
    Size = 0x500,
};
}  // namespace disc_area

/// Thrown once the message has been printed, with the value for DERR.
struct DiscFailure {
    u8 code;
};

/// An entry of a CP/M directory, which has the blocks of one extent of a file.
struct DirectoryEntry {
    static constexpr u8 unused = 0xE5;
    static constexpr unsigned recordsPerExtent = 128;
    enum Field : u8 { Name = 1, ReadOnlyFlag = 9, HiddenFlag, Extent = 12, RecordCount = 15, Blocks, Size = 32 };

    [[nodiscard]] AmsdosName name() const;
    [[nodiscard]] bool matches(const AmsdosName& pattern) const;
    void setName(const AmsdosName& name);

    std::array<u8, Size> bytes{};
};

/// The records and the directory of a disc, through a buffer of one sector, and the list of its used blocks.
class DiscDirectory {
public:
    /// Returns true to stop.
    using Visitor = std::function<bool(unsigned index, DirectoryEntry& entry)>;
    /// Which sector the buffer holds.
    struct Buffered {
        void serialize(Archive& archive) { archive(drive, track, sector, valid, changed); }

        u8 drive = 0;
        u8 track = 0;
        u8 sector = 0;
        bool valid = false;
        bool changed = false;
    };

    DiscDirectory(Hardware& hardware, DiscController& controller)
        : hardware_(hardware), controller_(controller), ram_(hardware.ram) {}

    [[nodiscard]] u16 at(unsigned offset) const { return low16(ram_.word(disc_variable::WorkArea) + offset); }
    /// Writes the drives' headers.
    void initialise();

    /// Records count from the start of the directory. A sector that is begun afresh is not read first.
    void readRecord(u8 drive, unsigned record, u16 destination);
    void writeRecord(u8 drive, unsigned record, u16 source, bool fresh);
    /// Writes the buffer if it has been changed, and forgets it.
    void flush();

    /// Finds the disc's format and its used blocks, and shows the visitor every entry that is in use.
    void logIn(u8 drive, const Visitor& visit);
    /// Shows it those up to the last that has been used. Returns whether it stopped.
    bool search(u8 drive, const Visitor& visit);
    void writeEntry(u8 drive, unsigned index, const DirectoryEntry& entry);
    /// Returns false if the directory is full.
    bool addEntry(u8 drive, const DirectoryEntry& entry);
    void eraseEntry(u8 drive, unsigned index, DirectoryEntry entry);

    [[nodiscard]] unsigned recordsPerBlock(u8 drive) const {
        return 1U << (controller_.parameter(drive, drive_field::BlockShift) & 7);
    }
    std::optional<u8> takeBlock(u8 drive);
    void markBlocks(u8 drive, const DirectoryEntry& entry, bool used);
    [[nodiscard]] unsigned freeBlocks(u8 drive) const;

    Buffered buffered;

private:
    [[nodiscard]] u16 header(u8 drive) const { return low16(ram_.word(disc_variable::HeadersPointer) + 16 * drive); }
    [[nodiscard]] unsigned entryCount(u8 drive) const {
        return controller_.parameter(drive, drive_field::LastEntry) + 1U;
    }
    [[nodiscard]] unsigned blockCount(u8 drive) const {
        return controller_.parameter(drive, drive_field::LastBlock) + 1U;
    }
    [[nodiscard]] u8& blockBits(u8 drive, unsigned block) const;
    /// Returns where in the buffer the record lies.
    u16 fetch(u8 drive, unsigned record, bool fresh);
    void transfer(u8 command);
    /// Of an entry, in the buffer.
    u16 fetchEntry(u8 drive, unsigned index);
    DirectoryEntry readEntry(u8 drive, unsigned index);

    Hardware& hardware_;
    DiscController& controller_;
    basic::Ram ram_;
};

}  // namespace polybasic::locomotive
