#pragma once

#include "core/io/compact_flash.hpp"
#include "core/media/lm80c_card.hpp"
#include "dialects/lm80c/firmware/console.hpp"
#include "dialects/lm80c/quirks.hpp"

namespace polybasic::lm80c {

/// LM80C DOS 1.06. Names are as the program gave them, and every failure is a BASIC error.
class Dos {
public:
    /// Where sectors are read to, and where the open file's current sector lies.
    static constexpr u16 sectorBuffer = 0xFDC0;

    Dos(CompactFlash* card, const Workspace& workspace, Console& console, const Quirks& quirks, Cycles& time)
        : card_(card), workspace_(workspace), console_(console), quirks_(quirks), time_(time) {}

    void reset() { file_ = {}; }
    void serialize(Archive& archive);

    void listFiles();
    bool exists(std::string_view name);
    void saveProgram(std::string_view name);
    void saveMemory(std::string_view name, u16 first, u16 last);
    void load(std::string_view name, bool atOwnAddress);
    void rename(std::string_view name, std::string_view newName);
    void erase(std::string_view name, bool wipe);
    void undelete();

    void format(std::string_view diskName, bool keepsFiles);
    void renameDisk(std::string_view diskName);
    void loadSector(u32 number);
    void saveSector(u32 number);

    // The one sequential file, in sequential_file.cpp.
    void open(std::string_view name, u8 number, bool writes);
    void close(u8 number);
    void put(u8 number, u8 byte);
    /// File number 0 rewinds.
    int get(u8 number);
    /// File number 0 gives the size.
    int endOfFile(u8 number);

private:
    struct OpenFile {
        /// 0 while none is open.
        u8 number = 0;
        bool writes = false;
        std::string name;
        u32 firstSector = 0;
        u32 sector = 0;
        u8 sectors = 0;
        u16 size = 0;
        /// Within the sector.
        u16 position = 0;
    };

    bool readSector(u32 number, std::span<u8, Image::blockSize> bytes);
    bool writeSector(u32 number, std::span<const u8, Image::blockSize> bytes);
    [[nodiscard]] std::span<u8, Image::blockSize> buffer() const {
        return workspace_.ram.range(sectorBuffer, Image::blockSize).first<Image::blockSize>();
    }

    std::optional<lm80c_card::Directory> tryDirectory();
    lm80c_card::Directory directory();
    void requireCard() const;
    void requireNoFileOpen() const;
    lm80c_card::Entry existingFile(const lm80c_card::Directory& files, std::string_view name) const;
    /// The stored form of a name that no file has yet.
    std::string unusedName(const std::optional<lm80c_card::Directory>& files, std::string_view name) const;
    void save(std::string_view name, lm80c_card::Entry::Kind kind, u16 first, u16 size);
    void printSummary(const lm80c_card::Master& master, unsigned fileCount);
    char randomCharacter(char first, unsigned count) const;

    void create(const lm80c_card::Directory& files, const std::string& name);
    void requireOpenAs(u8 number) const;
    [[nodiscard]] bool atEnd() const;

    CompactFlash* card_;
    const Workspace& workspace_;
    Console& console_;
    const Quirks& quirks_;
    Cycles& time_;
    OpenFile file_;
    std::string lastCreated_;
};

}  // namespace polybasic::lm80c
