#include "dialects/locomotive/files/disc_system.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/text.hpp"
#include "core/bus/board.hpp"
#include "dialects/locomotive/costs.hpp"

namespace polybasic::locomotive {
namespace {

enum DiscError : u8 {
    BadCommand = 144,
    AlreadyExists,
    NotFound,
    DirectoryFull,
    DiscFull,
    ReadOnly = 150,
    ReadFailed = 193,
    WriteProtected,
    DiscMissing = 200,
};

std::string driveLabel(u8 drive) { return fmt::format("Drive {}: ", static_cast<char>('A' + drive)); }

}  // namespace

DiscSystem::DiscSystem(Board& board, Console& console) : console_(console) {
    for (const Board::Part& part : board.parts()) {
        if (auto* drive = dynamic_cast<FloppyDrive*>(part.device.get())) drives_.push_back(drive);
    }
}

void DiscSystem::reset() {
    drive_ = user_ = 0;
    asking_ = false;
    motorStops_ = 0;
}

void DiscSystem::complain(std::string_view message, u8 code) const {
    console_.print(fmt::format("\r\n{}\r\n", message));
    throw DiscFailure{code};
}

void DiscSystem::badCommand() const { complain("Bad command", BadCommand); }

AmsdosName DiscSystem::parse(std::string_view text, bool wildcards) const {
    const std::optional<AmsdosName> name = AmsdosName::parse(text, user_, drive_, wildcards);
    if (!name || name->drive >= drives_.size()) badCommand();
    return *name;
}

void DiscSystem::spin(std::size_t bytes) {
    FrameClock& frames = console_.frames;
    frames.charge(frames.clock.now < motorStops_ ? cost::discVisit : cost::discStart);
    frames.charge(static_cast<Cycles>(bytes) * cost::discKilobyte / 1024);
    motorStops_ = frames.clock.now + cost::discMotorRunsOn;
}

bool DiscSystem::ready(u8 drive, bool writing) {
    if (drive >= drives_.size()) badCommand();
    for (;;) {
        FloppyDisk* disk = drives_[drive]->disk();
        const bool locked = writing && drives_[drive]->writeProtected();
        const u8 problem = disk == nullptr          ? DiscMissing
                           : !AmsdosDisc::on(*disk) ? ReadFailed
                           : locked                 ? WriteProtected
                                                    : DiscError{};
        if (!asking_) {
            if (problem == 0) return true;
            spin(0);
            const char* words = problem == DiscMissing  ? "disc missing"
                                : problem == ReadFailed ? "read fail"
                                                        : "disc is write protected";
            console_.print(fmt::format("\r\n{}{}\r\n\r\nRetry, Ignore or Cancel? ", driveLabel(drive), words));
            asking_ = true;
        }
        const std::optional<u8> key = console_.awaitKeyAtCursor();
        if (!key) return false;
        const u8 answer = *key == key::Escape ? 'C' : toUpper(*key);
        if (answer != 'R' && answer != 'I' && answer != 'C') continue;
        console_.print(answer);
        console_.newLine();
        asking_ = false;
        if (answer == 'C') complain("Bad command", problem);
    }
}

std::optional<Bytes> DiscSystem::read(const AmsdosName& name) {
    if (!ready(name.drive, false)) return std::nullopt;
    const AmsdosDisc disc = discIn(name.drive);
    for (const AmsdosName& tried : {name, name.withExtension("BAS"), name.withExtension("BIN")}) {
        if (disc.has(tried)) {
            std::optional<Bytes> records = disc.read(tried);
            if (!records) complain(driveLabel(name.drive) + "read fail", ReadFailed);
            spin(0);
            spin(0);
            spin(records->size());
            return records;
        }
        if (name.hasExtension()) break;
    }
    spin(0);
    complain(name.padded() + " not found", NotFound);
}

bool DiscSystem::checkRoom(const AmsdosName& name, std::size_t size) {
    if (!ready(name.drive, true)) return false;
    if (size > discIn(name.drive).freeKilobytes() * AmsdosDisc::blockSize)
        complain(driveLabel(name.drive) + "disc full", DiscFull);
    return true;
}

void DiscSystem::requireWritable(const AmsdosDisc& disc, const AmsdosName& name) const {
    for (const AmsdosDisc::File& file : disc.find(name)) {
        if (file.readOnly) complain(file.name.padded() + " is read only", ReadOnly);
    }
}

bool DiscSystem::write(const AmsdosName& name, ByteView contents) {
    if (!ready(name.drive, true)) return false;
    AmsdosDisc disc = discIn(name.drive);
    const AmsdosName draft = name.withExtension("$$$");
    const AmsdosName backup = name.withExtension("BAK");
    requireWritable(disc, name);
    spin(0);
    spin(contents.size());
    disc.erase(draft);
    switch (disc.create(draft, contents)) {
    case AmsdosDisc::Outcome::DiscFull: complain(driveLabel(name.drive) + "disc full", DiscFull);
    case AmsdosDisc::Outcome::DirectoryFull: complain(driveLabel(name.drive) + "directory full", DirectoryFull);
    case AmsdosDisc::Outcome::Unreadable: complain(driveLabel(name.drive) + "write fail", ReadFailed);
    case AmsdosDisc::Outcome::Done: break;
    }
    drives_[name.drive]->noteWrite();
    if (name.letters == draft.letters) return true;
    if (disc.has(name)) {
        disc.erase(backup);
        disc.rename(name, backup);
    }
    disc.rename(draft, name);
    return true;
}

void DiscSystem::printColumns(const AmsdosName& pattern, const std::vector<std::string>& cells, std::size_t cellWidth,
                              bool downwards) {
    constexpr std::size_t gap = 3;
    spin(0);
    console_.print(fmt::format("\r\n{}user {:2}\r\n\r\n", driveLabel(pattern.drive), pattern.user));
    const std::size_t columns = std::max<std::size_t>((console_.text.width() + gap - 1) / (cellWidth + gap), 1);
    const std::size_t rows = (cells.size() + columns - 1) / columns;
    for (std::size_t row = 0; row < rows; ++row) {
        for (std::size_t column = 0; column < columns; ++column) {
            const std::size_t index = downwards ? column * rows + row : row * columns + column;
            if (index < cells.size()) console_.print(std::string(column == 0 ? 0 : gap, ' ') + cells[index]);
        }
        console_.newLine();
    }
    console_.print(fmt::format("\r\n{:3}K free\r\n\r\n", discIn(pattern.drive).freeKilobytes()));
}

bool DiscSystem::catalogue() {
    const AmsdosName everything = parse("*.*", true);
    if (!ready(everything.drive, false)) return false;
    std::vector<std::string> cells;
    for (const AmsdosDisc::File& file : discIn(everything.drive).find(everything)) {
        if (!file.hidden)
            cells.push_back(fmt::format("{}{}{:3}K", file.name.padded(), file.readOnly ? '*' : ' ', file.kilobytes));
    }
    std::ranges::sort(cells);
    constexpr std::size_t nameAndSize = 17;
    printColumns(everything, cells, nameAndSize, true);
    return true;
}

bool DiscSystem::directory(std::string_view text) {
    AmsdosName pattern = parse(text, true);
    if (pattern.letters[0] == ' ') pattern.letters.assign(AmsdosName::length, '?');
    if (!ready(pattern.drive, false)) return false;
    std::vector<std::string> cells;
    for (const AmsdosDisc::File& file : discIn(pattern.drive).find(pattern)) {
        if (!file.hidden) cells.push_back(file.name.padded());
    }
    printColumns(pattern, cells, AmsdosName::length + 1, false);
    return true;
}

bool DiscSystem::erase(std::string_view text) {
    const AmsdosName pattern = parse(text, true);
    if (pattern.letters[0] == ' ') badCommand();
    if (!ready(pattern.drive, true)) return false;
    AmsdosDisc disc = discIn(pattern.drive);
    spin(0);
    if (!disc.has(pattern)) complain(pattern.padded() + " not found", NotFound);
    for (const AmsdosDisc::File& file : disc.find(pattern)) {
        if (file.readOnly) {
            console_.print(fmt::format("\r\n{} is read only\r\n", file.name.padded()));
        } else {
            disc.erase(file.name);
            drives_[pattern.drive]->noteWrite();
        }
    }
    return true;
}

bool DiscSystem::rename(std::string_view newName, std::string_view oldName) {
    const AmsdosName from = parse(oldName);
    const AmsdosName to = parse(newName);
    if (from.drive != to.drive) badCommand();
    if (!ready(from.drive, true)) return false;
    AmsdosDisc disc = discIn(from.drive);
    spin(0);
    if (disc.has(to)) complain(to.padded() + " already exists", AlreadyExists);
    if (!disc.has(from)) complain(from.padded() + " not found", NotFound);
    requireWritable(disc, from);
    disc.rename(from, to);
    drives_[from.drive]->noteWrite();
    return true;
}

bool DiscSystem::selectDrive(unsigned drive) {
    if (!ready(low8(drive), false)) return false;
    drive_ = low8(drive);
    return true;
}

void DiscSystem::selectUser(unsigned user) {
    constexpr unsigned userCount = 16;
    if (user >= userCount) badCommand();
    user_ = low8(user);
}

void DiscSystem::serialize(Archive& archive) { archive(drive_, user_, asking_, motorStops_); }

}  // namespace polybasic::locomotive
