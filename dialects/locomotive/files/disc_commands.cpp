#include "dialects/locomotive/files/disc_commands.hpp"

#include <fmt/core.h>

#include <map>

#include "core/base/text.hpp"
#include "dialects/locomotive/firmware/firmware.hpp"

namespace polybasic::locomotive {
namespace {

/// The arguments of a bar command lie from IX on, the last one first.
u16 argumentOf(const Firmware& os, const Call& call, unsigned index) {
    return os.hardware.banked.wordAt(call.ix + 2 * (call.a - 1 - index));
}

std::string textArgument(const Firmware& os, const Call& call, unsigned index) {
    const BankedRam& ram = os.hardware.banked;
    const u16 descriptor = argumentOf(os, call, index);
    return std::string(asText(ram.read(ram.wordAt(descriptor + 1), ram[descriptor])));
}

/// A command with this many arguments; with any if it is negative.
template <int Count, void (*Action)(Firmware&, const Call&)>
void command(Firmware& os, Call& call) {
    os.disc.attempt(call, [&] {
        if (Count >= 0 && call.a != Count) os.disc.badCommand();
        Action(os, call);
        call.answer(true);
    });
}

template <DiscSystem::Direction Direction, bool Taken>
void takeEntries(Firmware& os, Call& call) {
    os.disc.takeEntries(Direction, Taken);
    call.answer(true);
}

void selectDrive(Firmware& os, unsigned drive) {
    if (drive > 1) os.disc.badCommand();
    if (const u8 code = os.disc.controller.identify(low8(drive)); code != 0) throw DiscFailure{code};
    os.disc.variable(disc_area::Drive) = low8(drive);
}

template <unsigned Drive>
void selectGivenDrive(Firmware& os, const Call& /*call*/) {
    selectDrive(os, Drive);
}

void selectNamedDrive(Firmware& os, const Call& call) {
    const std::string name = textArgument(os, call, 0);
    selectDrive(os, name.size() == 1 ? toUpper(name[0]) - 'A' : -1);
}

void selectUser(Firmware& os, const Call& call) {
    constexpr unsigned userCount = 16;
    if (argumentOf(os, call, 0) >= userCount) os.disc.badCommand();
    os.disc.variable(disc_area::User) = low8(argumentOf(os, call, 0));
}

void printColumns(Firmware& os, const AmsdosName& pattern, const std::vector<std::string>& cells, std::size_t cellWidth,
                  bool downwards) {
    constexpr std::size_t gap = 3;
    Console& console = os.console;
    console.print(fmt::format("\r\n{}user {:2}\r\n\r\n", DiscSystem::driveLabel(pattern.drive), pattern.user));
    const std::size_t columns = std::max<std::size_t>((os.text.width() + gap - 1) / (cellWidth + gap), 1);
    const std::size_t rows = (cells.size() + columns - 1) / columns;
    for (std::size_t row = 0; row < rows; ++row) {
        for (std::size_t column = 0; column < columns; ++column) {
            const std::size_t index = downwards ? column * rows + row : row * columns + column;
            if (index < cells.size()) console.print(std::string(column == 0 ? 0 : gap, ' ') + cells[index]);
        }
        console.newLine();
    }
    const DiscDirectory& directory = os.disc.directory;
    console.print(fmt::format("\r\n{:3}K free\r\n\r\n",
                              directory.freeBlocks(pattern.drive) * directory.recordsPerBlock(pattern.drive) / 8));
}

bool isListed(const DirectoryEntry& entry, const AmsdosName& pattern) {
    return entry.matches(pattern) && !bit(entry.bytes[DirectoryEntry::HiddenFlag], 7);
}

void listDirectory(Firmware& os, const Call& call) {
    if (call.a > 1) os.disc.badCommand();
    AmsdosName pattern = os.disc.parse(call.a == 0 ? "" : textArgument(os, call, 0), true);
    if (pattern.letters[0] == ' ') pattern.letters.assign(AmsdosName::length, '?');
    std::vector<std::string> cells;
    os.disc.scan(pattern.drive, [&](unsigned, const DirectoryEntry& entry) {
        if (isListed(entry, pattern) && entry.bytes[DirectoryEntry::Extent] == 0)
            cells.push_back(entry.name().padded());
        return false;
    });
    printColumns(os, pattern, cells, AmsdosName::length + 1, false);
}

void eraseFiles(Firmware& os, const Call& call) {
    const AmsdosName pattern = os.disc.parse(textArgument(os, call, 0), true);
    if (pattern.letters[0] == ' ') os.disc.badCommand();
    bool found = false;
    os.disc.scan(pattern.drive, [&](unsigned index, const DirectoryEntry& entry) {
        if (!entry.matches(pattern)) return false;
        found = true;
        if (!bit(entry.bytes[DirectoryEntry::ReadOnlyFlag], 7)) {
            os.disc.directory.eraseEntry(pattern.drive, index, entry);
        } else if (entry.bytes[DirectoryEntry::Extent] == 0) {
            os.console.print(fmt::format("\r\n{} is read only\r\n", entry.name().padded()));
        }
        return false;
    });
    if (!found) os.disc.complain(pattern.padded() + " not found", NotFound);
}

void renameFile(Firmware& os, const Call& call) {
    const AmsdosName from = os.disc.parse(textArgument(os, call, 1));
    const AmsdosName to = os.disc.parse(textArgument(os, call, 0));
    if (from.drive != to.drive) os.disc.badCommand();
    std::optional<DirectoryEntry> found;
    os.disc.scan(from.drive, [&](unsigned, const DirectoryEntry& entry) {
        if (entry.matches(to)) os.disc.complain(to.padded() + " already exists", AlreadyExists);
        if (entry.matches(from)) found = entry;
        return false;
    });
    if (!found) os.disc.complain(from.padded() + " not found", NotFound);
    if (bit(found->bytes[DirectoryEntry::ReadOnlyFlag], 7)) os.disc.complain(from.padded() + " is read only", ReadOnly);
    os.disc.rename(from, to);
}

/// E has the drive, D the track, C the sector and HL the buffer.
template <DiscController::Command Command>
void passSector(Firmware& os, Call& call) {
    os.disc.attempt(call, [&] {
        giveDriveResult(call, os.disc.controller.transfer(Command, call.e(), call.d(), call.c(), call.hl));
    });
}

template <u16 Variable>
void exchangeSetting(Firmware& os, Call& call) {
    std::swap(call.a, os.hardware.ram[Variable]);
}

using Disc = DiscSystem;
constexpr DiscCommand commandTable[]{
    {"CPM ROM", 0xC1BC,
     [](Firmware& os, Call& call) {
         call.hl = low16(os.disc.initialise(call.hl) - 1);
         call.answer(true);
     }},
    {"CPM", 0xC1B2, [](Firmware& os, Call& call) { os.startProgram(call, Disc::bootRoutine, Paging::discRom); }},
    {"DISC", 0xCCD1, takeEntries<Disc::Both, true>},
    {"DISC.IN", 0xCCD5, takeEntries<Disc::Input, true>},
    {"DISC.OUT", 0xCCE4, takeEntries<Disc::Output, true>},
    {"TAPE", 0xCCFD, takeEntries<Disc::Both, false>},
    {"TAPE.IN", 0xCD01, takeEntries<Disc::Input, false>},
    {"TAPE.OUT", 0xCD18, takeEntries<Disc::Output, false>},
    {"A", 0xCDDA, command<-1, selectGivenDrive<0>>},
    {"B", 0xCDDD, command<-1, selectGivenDrive<1>>},
    {"DRIVE", 0xCDE4, command<1, selectNamedDrive>},
    {"USER", 0xCDFE, command<1, selectUser>},
    {"DIR", 0xD42E, command<-1, listDirectory>},
    {"ERA", 0xD48A, command<1, eraseFiles>},
    {"REN", 0xD4C4, command<2, renameFile>},
    {"\x01", 0xCA72, exchangeSetting<disc_variable::MessagesOff>},
    {"\x02", 0xC60D,
     [](Firmware& os, Call& call) { os.disc.controller.setTimes(os.hardware.banked.read(call.hl, 9)); }},
    {"\x03", 0xC581, [](Firmware& os, Call& call) { os.disc.controller.selectFormat(call.e(), call.a); }},
    {"\x04", 0xC666, passSector<DiscController::Read>},
    {"\x05", 0xC64E, passSector<DiscController::Write>},
    {"\x06", 0xC652, passSector<DiscController::Format>},
    {"\x07", 0xC763,
     [](Firmware& os, Call& call) {
         os.disc.attempt(call, [&] { giveDriveResult(call, os.disc.controller.seek(call.e(), call.d())); });
     }},
    {"\x08", 0xC630, [](Firmware& os, Call& call) { call.answerWith(os.disc.controller.driveStatus(call.a), true); }},
    {"\x09", 0xC603, exchangeSetting<disc_variable::Tries>},
};

}  // namespace

std::span<const DiscCommand> discCommands() { return commandTable; }

void giveDriveResult(Call& call, u8 code) {
    call.answerWith(code, code == 0);
    if (code != 0) call.hl = disc_variable::Results;
}

void catalogueDisc(Firmware& os, Call& call) {
    os.disc.attempt(call, [&] {
        constexpr int clearingTime = 22'000;
        os.hardware.spend(clearingTime);
        const AmsdosName everything = os.disc.parse("*.*", true);
        struct Listed {
            DirectoryEntry entry;
            unsigned kilobytes = 0;
        };
        std::map<std::string, Listed> files;
        os.disc.scan(everything.drive, [&](unsigned, const DirectoryEntry& entry) {
            if (!isListed(entry, everything)) return false;
            Listed& file = files.try_emplace(entry.name().letters, Listed{entry}).first->second;
            for (const u8 block : ByteView(entry.bytes).subspan(DirectoryEntry::Blocks))
                file.kilobytes += block != 0 ? os.disc.directory.recordsPerBlock(everything.drive) / 8 : 0;
            return false;
        });
        Bytes buffer;
        std::vector<std::string> cells;
        for (const auto& [letters, file] : files) {
            const auto& bytes = file.entry.bytes;
            buffer.push_back(0xFF);
            buffer.insert(buffer.end(), &bytes[DirectoryEntry::Name], &bytes[DirectoryEntry::Extent]);
            buffer.insert(buffer.end(), {low8(file.kilobytes), high8(file.kilobytes)});
            cells.push_back(fmt::format("{}{}{:3}K", file.entry.name().padded(),
                                        bit(bytes[DirectoryEntry::ReadOnlyFlag], 7) ? '*' : ' ', file.kilobytes));
        }
        buffer.resize(fileBufferSize);
        os.hardware.banked.write(call.ix = call.de, buffer);
        constexpr std::size_t nameAndSize = 17;
        printColumns(os, everything, cells, nameAndSize, true);
        call.answer(false);
    });
}

}  // namespace polybasic::locomotive
