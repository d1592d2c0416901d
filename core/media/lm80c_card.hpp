#pragma once

#include <functional>
#include <optional>

#include "core/media/volume_format.hpp"
#include "core/retired_names.hpp"

/// The LM80C DOS's layout of a Compact Flash card: a master sector, a directory, and 128 sectors for each entry.
namespace polybasic::lm80c_card {

using Sector = Image::Block;

inline constexpr std::size_t nameLength = 16;
inline constexpr unsigned sectorsPerFile = 128;

/// Upper-cased, cut and padded to 16. Nothing if it is empty, or has other than letters, digits, blanks and dashes.
std::optional<std::string> storedName(std::string_view name);

struct Master {
    /// Nothing if the sector is not one of this DOS version.
    static std::optional<Master> from(const Sector& sector);
    /// For a card of this size. `id` is a letter, a digit, a letter and a digit.
    static Sector make(u32 totalSectors, std::string_view storedName, std::string_view id);
    static void rename(Sector& sector, std::string_view storedName);

    std::string name;
    u32 totalSectors = 0;
    u16 entries = 0;
    u16 firstDataSector = 0;
};

struct Entry {
    /// The type byte of the directory. What a file of each type holds is up to the dialect.
    enum class Kind : u8 { Basic = 0x80, Binary, Sequential };
    static constexpr char erasedMark = 0x7F;

    [[nodiscard]] bool inUse() const { return name[0] != 0 && name[0] != erasedMark; }
    [[nodiscard]] std::string_view kindName() const {
        return kind == Kind::Basic ? "BAS" : kind == Kind::Binary ? "BIN" : "SEQ";
    }

    /// Its place in the directory.
    u16 index = 0;
    std::string name = std::string(nameLength, '\0');
    Kind kind{};
    u32 firstSector = 0;
    u16 size = 0;
    u8 sectors = 0;
    u16 loadAddress = 0;
};

/// The files on a card, through whatever reads and writes its sectors.
class Directory {
public:
    /// Both say whether they could.
    using Reader = std::function<bool(u32 number, Sector&)>;
    using Writer = std::function<bool(u32 number, const Sector&)>;

    Directory(Master master, Reader read, Writer write)
        : master_(std::move(master)), read_(std::move(read)), write_(std::move(write)) {}

    [[nodiscard]] const Master& master() const { return master_; }

    /// The first entry for which `matches` is true, in use or not.
    std::optional<Entry> search(const std::function<bool(const Entry&)>& matches) const;
    [[nodiscard]] std::optional<Entry> find(std::string_view storedName) const;
    /// An entry for a new file, not yet stored. Nothing if the directory is full.
    [[nodiscard]] std::optional<Entry> allocate(std::string_view storedName, Entry::Kind kind) const;

    [[nodiscard]] bool store(const Entry& entry) const;
    /// Writes the contents, then the entry with their size.
    [[nodiscard]] bool writeFile(Entry entry, ByteView contents) const;
    [[nodiscard]] std::optional<Bytes> readFile(const Entry& entry) const;
    /// With `wipe` the entry and the data are zeroed, and the file cannot be brought back.
    [[nodiscard]] bool erase(Entry entry, bool wipe) const;

private:
    Master master_;
    Reader read_;
    Writer write_;
};

}  // namespace polybasic::lm80c_card
