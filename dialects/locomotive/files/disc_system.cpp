#include "dialects/locomotive/files/disc_system.hpp"

#include <fmt/core.h>

#include "core/base/text.hpp"
#include "core/io/upd765.hpp"
#include "dialects/locomotive/firmware/firmware.hpp"

namespace polybasic::locomotive {
namespace {

constexpr u16 fixedVariablesSize = 0x40;
/// Added to a code once the user has seen its message.
constexpr u8 reportedMark = 0x80;

bool isForOutput(Entry entry) { return entry >= Entry::CasOutOpen && entry < Entry::CasCatalog; }

}  // namespace

DiscSystem::DiscSystem(Firmware& firmware, bool endMarkIsUsedUp)
    : controller(firmware),
      directory(firmware.hardware, controller),
      firmware_(firmware),
      ram_(firmware.hardware.ram),
      memory_(firmware.hardware.banked),
      present_(firmware.hardware.board.find<Upd765>() != nullptr),
      endMarkIsUsedUp_(endMarkIsUsedUp) {}

u16 DiscSystem::initialise(u16 highest) {
    using namespace disc_area;
    const u16 area = low16(highest + 1 - Size);
    firmware_.kernel.remove(Kernel::TickerList, disc_variable::MotorTicker);
    ram_.fill(disc_variable::HeadersPointer, fixedVariablesSize, 0);
    ram_.fill(area, DirectoryRecord, 0);
    ram_.setWord(disc_variable::WorkArea, area);
    ram_.setWord(disc_variable::HeadersPointer, directory.at(Headers));
    ram_.setWord(disc_variable::ParametersPointer, directory.at(Parameters));
    ram_[disc_variable::Hook] = opcode::Return;
    controller.initialise();
    controller.stopMotor();
    directory.initialise();
    variable(InputFile) = variable(OutputFile) = closed;
    ram_.write(directory.at(TapeEntries),
               ram_.range(addressOf(firstEntry), addressOf(lastEntry) + entrySize - addressOf(firstEntry)));
    ram_.write(directory.at(FarAddress), std::array{low8(dispatcher), high8(dispatcher), Paging::discRom});
    takeEntries(Both, true);
    constexpr int startTime = 3400;
    firmware_.hardware.spend(startTime);
    return area;
}

void DiscSystem::stop() {
    if (present()) firmware_.hardware.ports.write(port::DiscMotor, 0);
    question_.reset();
    progress_ = ignored_ = 0;
}

void DiscSystem::takeEntries(Direction direction, bool taken) const {
    const u16 farAddress = directory.at(disc_area::FarAddress);
    for (u8 index = 0; index <= low8(lastEntry) - low8(firstEntry); ++index) {
        const auto entry = static_cast<Entry>(low8(firstEntry) + index);
        if ((direction & (isForOutput(entry) ? Output : Input)) == 0) continue;
        const std::array<u8, entrySize> own{opcode::FarCall, low8(farAddress), high8(farAddress)};
        ram_.write(
            addressOf(entry),
            taken ? ByteView(own) : ram_.range(directory.at(disc_area::TapeEntries + entrySize * index), entrySize));
    }
}

bool DiscSystem::hasTaken(Entry entry) const {
    const u16 farAddress = ram_.word(addressOf(entry) + 1);
    return ram_[addressOf(entry)] == opcode::FarCall && ram_.word(farAddress) == dispatcher &&
           ram_[farAddress + 2] == Paging::discRom;
}

std::string DiscSystem::driveLabel(u8 drive) { return fmt::format("Drive {}: ", static_cast<char>('A' + drive)); }

void DiscSystem::complain(std::string_view message, u8 code) const {
    firmware_.console.print(fmt::format("\r\n{}\r\n", message));
    throw DiscFailure{code};
}

bool DiscSystem::takeAnswer(const Call& call) {
    Console& console = firmware_.console;
    for (u8 answer = 0; question_;) {
        const std::optional<u8> key = call.mayWait ? console.awaitKeyAtCursor() : u8{'C'};
        if (!key) return false;
        answer = *key == key::Escape ? 'C' : toUpper(*key);
        if (answer != 'R' && answer != 'I' && answer != 'C') continue;
        console.print(answer);
        console.newLine();
        const u8 code = *std::exchange(question_, std::nullopt);
        if (answer == 'C') complain("Bad command", code | reportedMark);
        if (answer == 'I') ++ignored_;
    }
    return true;
}

void DiscSystem::attempt(Call& call, const std::function<void()>& action) {
    const Call given = call;
    const Bytes variables = memory_.read(directory.at(0), disc_area::Size);
    const DiscDirectory::Buffered buffered = directory.buffered;
    for (;;) {
        try {
            if (!takeAnswer(call)) {
                call.then = Then::Wait;
                return;
            }
            controller.failuresToIgnore = ignored_;
            action();
            break;
        } catch (const DiscFailure& failure) {
            refuseCall(call, failure.code, true);
            progress_ = 0;
            break;
        } catch (const DriveTrouble& trouble) {
            // The heads stay where they have got to.
            const u16 head = controller.parameters(trouble.drive) + drive_field::Track;
            const u16 place = ram_.word(head);
            memory_.write(directory.at(0), variables);
            ram_.setWord(head, place);
            directory.buffered = buffered;
            call = given;
            firmware_.console.print(
                fmt::format("\r\n{}{}\r\n\r\nRetry, Ignore or Cancel? ", driveLabel(trouble.drive), trouble.words));
            firmware_.keys.flush();
            question_ = trouble.code;
        }
    }
    ignored_ = 0;
}

AmsdosName DiscSystem::parse(std::string_view text, bool wildcards) const {
    constexpr int parsingTime = 1300;
    firmware_.hardware.spend(parsingTime);
    const std::optional<AmsdosName> name =
        AmsdosName::parse(text, variable(disc_area::User), variable(disc_area::Drive), wildcards);
    if (!name || name->drive > 1) badCommand();
    return *name;
}

void DiscSystem::scan(u8 drive, const DiscDirectory::Visitor& visit) {
    if (variable(disc_area::InputFile) != drive && variable(disc_area::OutputFile) != drive)
        return directory.logIn(drive, visit);
    directory.search(drive, visit);
}

void DiscSystem::rename(const AmsdosName& from, const AmsdosName& to) {
    directory.search(from.drive, [&](unsigned index, DirectoryEntry& entry) {
        if (!entry.matches(from)) return false;
        entry.setName(to);
        directory.writeEntry(from.drive, index, entry);
        return false;
    });
}

DirectoryEntry DiscSystem::entryOf(disc_area::Offset file) const {
    DirectoryEntry entry;
    std::ranges::copy(memory_.read(directory.at(file + 1), entry.bytes.size()), entry.bytes.begin());
    return entry;
}

void DiscSystem::setEntry(disc_area::Offset file, const DirectoryEntry& entry) const {
    memory_.write(directory.at(file + 1), entry.bytes);
}

AmsdosName DiscSystem::nameOf(disc_area::Offset file) const {
    AmsdosName name = entryOf(file).name();
    name.drive = variable(file) & 1;
    return name;
}

u32 DiscSystem::lengthOf(const FileState& file) const {
    return u32{file.byte(AmsdosHeader::FileLength + 2)} << 16 | file.wordAt(AmsdosHeader::FileLength);
}

void DiscSystem::setLength(const FileState& file, u32 length) const {
    file.setWord(AmsdosHeader::FileLength, length);
    file.byte(AmsdosHeader::FileLength + 2) = low8(length >> 16);
}

void DiscSystem::begin(disc_area::Offset file, const FileState& opened, const AmsdosName& name, u16 buffer) {
    constexpr std::size_t headerSize = AmsdosHeader::Checksum + 2;
    DirectoryEntry entry;
    entry.setName(name);
    variable(file) = name.drive;
    setEntry(file, entry);
    memory_.write(directory.at(file + recordNumber), Bytes(3));
    opened.usage() = Unused;
    opened.setBuffer(buffer);
    memory_.write(opened.header(), Bytes(headerSize));
    memory_.write(opened.header(), ByteView(entry.bytes).first(DirectoryEntry::Extent));
    opened.byte(AmsdosHeader::Type) = AmsdosHeader::text;
    opened.setWord(AmsdosHeader::Load, buffer);
    opened.byte(AmsdosHeader::FirstBlock) = 0xFF;
}

bool DiscSystem::claim(Call& call, disc_area::Offset file, const FileState& opened, Usage usage) const {
    const bool allowed = isOpen(file) && (opened.usage() == Unused || opened.usage() == usage);
    allowed ? void(opened.usage() = usage) : refuseCall(call, WrongState);
    return allowed;
}

}  // namespace polybasic::locomotive
