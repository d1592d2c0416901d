#pragma once

#include <array>
#include <optional>

#include "core/media/floppy_disk.hpp"

namespace polybasic {

/// A CP/M file name. `?` stands for any character.
struct AmsdosName {
    static constexpr std::size_t stemLength = 8;
    static constexpr std::size_t length = 11;

    /// Parses `[user][drive:]name[.ext]`. Nothing if AMSDOS would call it a bad command.
    static std::optional<AmsdosName> parse(std::string_view text, u8 defaultUser, u8 defaultDrive, bool wildcards);

    [[nodiscard]] bool hasExtension() const { return letters.compare(stemLength, 3, "   ") != 0; }
    [[nodiscard]] AmsdosName withExtension(std::string_view extension) const;
    /// As in a catalogue: `NAME    .EXT`.
    [[nodiscard]] std::string padded() const;
    /// As it would be typed: `NAME.EXT`, or `3:NAME` outside user area 0.
    [[nodiscard]] std::string compact() const;

    std::string letters = std::string(length, ' ');
    u8 user = 0;
    u8 drive = 0;
    /// Whether the text had a dot, even with nothing after it.
    bool dotted = false;
};

/// The CP/M file system on a DATA, SYSTEM or IBM disc. It is a view: the disk holds all the state.
class AmsdosDisc {
public:
    static constexpr std::size_t recordSize = 128;
    static constexpr std::size_t blockSize = 1024;

    struct Layout {
        std::string_view name;
        u8 firstSector;
        u8 sectorsPerTrack;
        u8 reservedTracks;
    };
    static constexpr std::array<Layout, 3> layouts{{{"data", 0xC1, 9, 0}, {"system", 0x41, 9, 2}, {"ibm", 0x01, 8, 1}}};

    struct File {
        AmsdosName name;
        unsigned kilobytes = 0;
        bool readOnly = false;
        bool hidden = false;
    };
    enum class Outcome : u8 { Done, DiscFull, DirectoryFull, Unreadable };

    static FloppyDisk formatted(const Layout& layout);
    /// Nothing if the disk has no readable directory.
    static std::optional<AmsdosDisc> on(FloppyDisk& disk);

    /// In directory order.
    [[nodiscard]] std::vector<File> find(const AmsdosName& pattern) const;
    [[nodiscard]] bool has(const AmsdosName& name) const { return !find(name).empty(); }
    /// Of all users.
    [[nodiscard]] std::vector<File> files() const;
    [[nodiscard]] unsigned freeKilobytes() const { return static_cast<unsigned>(freeBlocks().size()); }
    /// Whole records. Nothing if a sector of the file cannot be read.
    [[nodiscard]] std::optional<Bytes> read(const AmsdosName& name) const;

    /// Adds a file whose name is not taken, or changes nothing. The last record is filled up with end marks.
    Outcome create(const AmsdosName& name, ByteView contents);
    void erase(const AmsdosName& name);
    void rename(const AmsdosName& from, const AmsdosName& to);

private:
    static constexpr std::size_t entryCount = 64;
    static constexpr std::size_t entrySize = 32;
    using Entry = std::span<u8, entrySize>;

    AmsdosDisc(FloppyDisk& disk, const Layout& layout) : disk_(&disk), layout_(layout) {}

    /// Counted from the start of the directory. Null if it is missing or short.
    [[nodiscard]] u8* sector(std::size_t number) const;
    [[nodiscard]] Entry entry(std::size_t index) const;
    [[nodiscard]] std::vector<Entry> entriesOf(const AmsdosName& pattern) const;
    [[nodiscard]] Bytes freeBlocks() const;

    FloppyDisk* disk_;
    Layout layout_;
};

}  // namespace polybasic
