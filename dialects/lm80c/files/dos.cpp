#include "dialects/lm80c/files/dos.hpp"

#include <fmt/core.h>

#include "dialects/lm80c/costs.hpp"
#include "dialects/lm80c/errors.hpp"

namespace polybasic::lm80c {

using lm80c_card::Directory;
using lm80c_card::Entry;
using lm80c_card::Master;
using lm80c_card::Sector;
using lm80c_card::storedName;

bool Dos::readSector(u32 number, std::span<u8, Image::blockSize> bytes) {
    time_ += cost::sector;
    return card_ != nullptr && card_->readSector(number, bytes);
}

bool Dos::writeSector(u32 number, std::span<const u8, Image::blockSize> bytes) {
    time_ += cost::writtenSector;
    return card_ != nullptr && card_->writeSector(number, bytes);
}

std::optional<Directory> Dos::tryDirectory() {
    time_ += cost::wokenCard;
    Sector sector{};
    const std::optional<Master> master = readSector(0, sector) ? Master::from(sector) : std::nullopt;
    if (!master) return std::nullopt;
    return Directory(
        *master, [this](u32 number, Sector& bytes) { return readSector(number, bytes); },
        [this](u32 number, const Sector& bytes) { return writeSector(number, bytes); });
}

Directory Dos::directory() {
    std::optional<Directory> files = tryDirectory();
    if (!files) fail(Error::DosVersion);
    return std::move(*files);
}

void Dos::requireCard() const {
    if (card_ == nullptr || !card_->present()) fail(Error::DeviceNotReady);
}

void Dos::requireNoFileOpen() const {
    if (file_.number != 0) fail(Error::FileOpenClose);
}

Entry Dos::existingFile(const Directory& files, std::string_view name) const {
    const std::optional<std::string> stored = storedName(name);
    if (!stored && !quirks_.has(Bug::BadNameExists)) fail(Error::NameString);
    const std::optional<Entry> entry = stored ? files.find(*stored) : std::nullopt;
    if (!entry) fail(Error::FileNotFound);
    return *entry;
}

std::string Dos::unusedName(const std::optional<Directory>& files, std::string_view name) const {
    const std::optional<std::string> stored = storedName(name);
    if (!files || !stored)
        fail(quirks_.has(Bug::BadNameExists) ? Error::DuplicateFileName
             : files                         ? Error::NameString
                                             : Error::DosVersion);
    if (files->find(*stored)) fail(Error::DuplicateFileName);
    return *stored;
}

void Dos::listFiles() {
    requireCard();
    requireNoFileOpen();
    const Directory files = directory();
    console_.printMessage("Disk name: ");
    console_.printRaw(files.master().name + '\r');
    unsigned count = 0;
    files.search([&](const Entry& entry) {
        if (entry.inUse()) console_.printRaw(fmt::format("{} {} {}\r", entry.name, entry.kindName(), entry.size));
        time_ += cost::listedEntry;
        count += entry.inUse() ? 1 : 0;
        return false;
    });
    console_.printMessage(fmt::format("{} file(s)\r", count));
    printSummary(files.master(), count);
}

void Dos::printSummary(const Master& master, unsigned fileCount) {
    console_.printMessage(fmt::format("\rSectors: {}/{}\rAllowed files: {}", master.totalSectors,
                                      fileCount * lm80c_card::sectorsPerFile, master.entries));
    console_.print('\r');
}

bool Dos::exists(std::string_view name) {
    requireNoFileOpen();
    const Directory files = directory();
    if (name.empty()) fail(Error::Syntax);
    const std::optional<std::string> stored = storedName(name);
    if (!stored && !quirks_.has(Bug::BadNameExists)) fail(Error::NameString);
    return !stored || files.find(*stored);
}

void Dos::saveProgram(std::string_view name) {
    const u16 first = workspace_.address(Field::ProgramEndWord);
    save(name, Entry::Kind::Basic, first, low16(workspace_.word(Field::ProgramEndWord) - first));
}

void Dos::saveMemory(std::string_view name, u16 first, u16 last) {
    save(name, Entry::Kind::Binary, first, low16(last + 1 - first));
}

void Dos::save(std::string_view name, Entry::Kind kind, u16 first, u16 size) {
    const std::string given(name);
    console_.printMessage("Saving file... ");
    requireNoFileOpen();
    const std::optional<Directory> files = tryDirectory();
    const std::string stored = unusedName(files, given);
    std::optional<Entry> entry = files->allocate(stored, kind);
    if (!entry) fail(Error::DiskFull);
    entry->loadAddress = first;
    Bytes contents(size);
    for (unsigned offset = 0; offset < size; ++offset) contents[offset] = workspace_.ram[first + offset];
    if (!files->writeFile(*entry, contents)) fail(Error::DiskGeometry);
}

void Dos::load(std::string_view name, bool atOwnAddress) {
    console_.printMessage("Loading file... ");
    requireNoFileOpen();
    const Directory files = directory();
    const Entry entry = existingFile(files, name);
    if (entry.kind != Entry::Kind::Basic && (entry.kind != Entry::Kind::Binary || !atOwnAddress)) fail(Error::Load);
    const std::optional<Bytes> contents = files.readFile(entry);
    if (!contents) fail(Error::Load);
    unsigned address = atOwnAddress ? entry.loadAddress : workspace_.address(Field::ProgramEndWord);
    for (const u8 byte : *contents) workspace_.ram[address++] = byte;
}

void Dos::rename(std::string_view name, std::string_view newName) {
    console_.printMessage("Renaming file...");
    const std::optional<Directory> files = tryDirectory();
    const std::string stored = unusedName(files, newName);
    Entry entry = existingFile(*files, name);
    entry.name = stored;
    if (!files->store(entry)) fail(Error::Save);
}

void Dos::erase(std::string_view name, bool wipe) {
    requireCard();
    requireNoFileOpen();
    const Directory files = directory();
    if (!files.erase(existingFile(files, name), wipe)) fail(Error::DiskGeometry);
    console_.printMessage("File deleted\r");
}

/// The original draws these from the Z80's refresh counter.
char Dos::randomCharacter(char first, unsigned count) const { return static_cast<char>(first + time_ / 7 % count); }

void Dos::undelete() {
    const Directory files = directory();
    files.search([&](Entry entry) {
        if (entry.name[0] != Entry::erasedMark) return false;
        entry.name[0] = randomCharacter('A', 26);
        if (!files.store(entry)) fail(Error::Save);
        console_.printMessage(entry.name + " undeleted\r");
        return false;
    });
}

void Dos::format(std::string_view diskName, bool keepsFiles) {
    requireCard();
    requireNoFileOpen();
    const std::optional<std::string> stored = storedName(diskName);
    if (!stored) fail(Error::NameString);
    const std::string id{randomCharacter('A', 26), randomCharacter('0', 10), randomCharacter('A', 23),
                         randomCharacter('0', 9)};
    if (!writeSector(0, Master::make(card_->geometry().totalSectors, *stored, id))) fail(Error::DiskGeometry);
    if (keepsFiles) return console_.printMessage("Operation completed\r");

    constexpr unsigned barLength = 24;
    const Master master = directory().master();
    const unsigned sectorsPerMark = (master.firstDataSector - 1U) / barLength;
    console_.printRaw('\r' + std::string(barLength, '-') + std::string(barLength, code::cursorLeft));
    for (u32 number = 1; number < master.firstDataSector; ++number) {
        if (!writeSector(number, Sector{})) fail(Error::DiskGeometry);
        if (sectorsPerMark != 0 && number % sectorsPerMark == 0) console_.print('*');
    }
    console_.print('\r');
    console_.printMessage("Operation completed\rDisk name: ");
    console_.printRaw(master.name + '\r');
    printSummary(master, 0);
}

void Dos::renameDisk(std::string_view diskName) {
    requireCard();
    directory();
    const std::optional<std::string> stored = storedName(diskName);
    if (!stored) fail(Error::NameString);
    Sector sector{};
    readSector(0, sector);
    Master::rename(sector, *stored);
    if (!writeSector(0, sector)) fail(Error::Save);
}

void Dos::loadSector(u32 number) {
    requireCard();
    if (!readSector(number, buffer())) fail(Error::Load);
}

void Dos::saveSector(u32 number) {
    requireCard();
    if (!writeSector(number, buffer())) fail(Error::Save);
}

}  // namespace polybasic::lm80c
