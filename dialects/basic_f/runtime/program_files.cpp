#include "dialects/basic_f/runtime/program_files.hpp"

#include <fmt/core.h>

#include "dialects/basic_f/firmware/monitor.hpp"
#include "dialects/basic_f/runtime/program_control.hpp"

namespace polybasic::basic_f {
namespace {

using FileClass = SordHeader::Class;

/// A channel that is given up if the transfer fails.
class BorrowedChannel {
public:
    explicit BorrowedChannel(Channels& channels) : channels_(channels), number_(channels.firstFree()) {}
    BorrowedChannel(const BorrowedChannel&) = delete;
    BorrowedChannel& operator=(const BorrowedChannel&) = delete;
    ~BorrowedChannel() { channels_.discard(number_); }

    [[nodiscard]] unsigned number() const { return number_; }

private:
    Channels& channels_;
    unsigned number_;
};

u8 storedByte(Interpreter& machine, const SordHeader& header, std::size_t index) {
    const auto address = low16(header.address + index);
    return header.fileClass() == FileClass::Video ? machine.display.video.readVram(address)
                                                  : machine.board.memoryMap().peek(address);
}

void storeBytes(Interpreter& machine, const SordHeader& header, std::size_t offset, ByteView bytes) {
    auto address = low16(header.address + offset);
    for (const u8 byte : bytes) {
        header.fileClass() == FileClass::Video ? machine.display.video.writeVram(address++, byte)
                                               : machine.board.memoryMap().poke(address++, byte);
    }
    machine.recheckMemory();
}

enum class ImageUse : u8 { Kept, Stored, Compared };

/// Reads all that the header promises, a block at a time.
Bytes readImage(Interpreter& machine, unsigned channel, const SordHeader& header, ImageUse use) {
    Bytes image;
    while (image.size() < header.length) {
        Bytes block = machine.channels.readBlock(channel);
        block.resize(std::min(block.size(), header.length - image.size()));
        if (use == ImageUse::Stored) storeBytes(machine, header, image.size(), block);
        for (const u8 byte : block) {
            if (use == ImageUse::Compared && byte != storedByte(machine, header, image.size())) fail(Error::Tape);
            image.push_back(byte);
        }
        if (machine.channels.opened(channel).device == DeviceKind::Tape) machine.say(".");
    }
    return image;
}

void loadProgramImage(Interpreter& machine, unsigned channel, const SordHeader& header, bool keepsVariables) {
    const std::size_t kept = keepsVariables ? machine.workspace.variables().size() : 0;
    if (machine.program.start() + header.length + kept >= machine.stackAddress()) fail(Error::OutOfMemory);
    const Bytes image = readImage(machine, channel, header, ImageUse::Kept);
    if (image.size() < programEndSize) fail(Error::Tape);
    if (!keepsVariables) machine.variables.clear();
    machine.program.replace(0, machine.program.bytes().size(), image, machine.stackAddress());
    machine.memoryEdited();
    forgetPlaces(machine);
}

void mergeListing(Interpreter& machine, unsigned channel) {
    for (;;) {
        std::string text;
        try {
            text = machine.channels.readLine(channel);
        } catch (const basic::Error& error) {
            if (error.code == static_cast<int>(Error::EndOfFile)) return;
            throw;
        }
        const TokenisedLine line = tokeniseLine(text, machine.defaultTypes());
        machine.charge(cost::tokenising(line.lexemes.size()));
        if (accepted(line).number != 0) storeLine(machine, line);
    }
}

unsigned classesFor(Loading purpose) {
    const unsigned memory = purpose >= Loading::Chain ? 0 : classBit(FileClass::Memory) | classBit(FileClass::Video);
    return classBit(FileClass::BasicF) | memory | (purpose == Loading::Verify ? 0 : classBit(FileClass::Data));
}

std::optional<DiskUtility> utilityFor(Interpreter& machine, const std::string& descriptor) {
    const Descriptor named = machine.channels.parse(descriptor);
    const DiskFolder& disk = machine.channels.disk();
    if (named.device != DeviceKind::Disk || !disk.attached() || disk.find(named.drive, named.name)) return std::nullopt;
    return DiskUtility::named(named.name);
}

const Op* goToPart(Interpreter& machine, PlaceKind kind) {
    return machine.jumpTo({machine.statement()->place.address, machine.line(), kind});
}

}  // namespace

void saveMemory(Interpreter& machine, const std::string& descriptor, const SordHeader& header) {
    const BorrowedChannel channel(machine.channels);
    machine.channels.open(channel.number(), descriptor, {.access = Access::Output, .header = header}, 0);
    Bytes image(header.length);
    for (std::size_t index = 0; index < image.size(); ++index) image[index] = storedByte(machine, header, index);
    machine.channels.writeBytes(channel.number(), image);
    machine.channels.close(channel.number());
}

void saveProgram(Interpreter& machine, const std::string& descriptor, std::optional<u8> protection) {
    const std::span<u8> bytes = machine.program.bytes();
    if (protection && !bytes.empty()) bytes.back() = *protection;
    const auto kind =
        low8(SordHeader::BasicF | ((protection.value_or(0) & StartsOnLoading) != 0 ? SordHeader::Starts : 0));
    saveMemory(machine, descriptor, {kind, "", machine.program.start(), low16(bytes.size())});
}

const Op* loadFile(Interpreter& machine, const Op* self, const std::string& descriptor, Loading purpose) {
    if (const std::optional<DiskUtility> utility =
            purpose == Loading::Run ? utilityFor(machine, descriptor) : std::nullopt) {
        machine.state.utility = *utility;
        return goToPart(machine, DiskDialogue);
    }
    const BorrowedChannel channel(machine.channels);
    if (!machine.channels.open(channel.number(), descriptor, {.access = Access::Input}, classesFor(purpose)))
        return awaitTape(machine);
    const OpenFile& file = machine.channels.opened(channel.number());
    if (file.device != DeviceKind::Tape && file.device != DeviceKind::Disk) fail(Error::WrongFile);
    SordHeader header = file.header;
    const bool starts = (header.kind & SordHeader::Starts) != 0;
    if (header.fileClass() == FileClass::BasicF) header.address = machine.program.start();

    if (purpose == Loading::Verify) {
        readImage(machine, channel.number(), header, ImageUse::Compared);
        return machine.resumeAt(self + 1);
    }
    if (header.fileClass() == FileClass::BasicF) {
        loadProgramImage(machine, channel.number(), header, purpose == Loading::ChainWithVariables);
    } else if (header.fileClass() == FileClass::Data) {
        if (purpose == Loading::Chain) machine.variables.clear();
        machine.code.unbindVariables();
        const u16 end = machine.program.after(machine.statement()->place).address;
        const ByteView passed = machine.workspace.between(machine.program.start(), end);
        const Bytes before(passed.begin(), passed.end());
        mergeListing(machine, channel.number());
        // OLD in a program goes on where it was, if that place has not moved.
        if (purpose == Loading::Old && std::ranges::equal(before, passed))
            return machine.jumpTo(machine.program.placeAt(end));
    } else {
        readImage(machine, channel.number(), header, ImageUse::Stored);
        if (starts) monitor::call(machine, header.start);
        return machine.resumeAt(self + 1);
    }
    if (purpose != Loading::Old) machine.control.clear();
    const bool runs = purpose != Loading::Old || starts || machine.line() != Place::direct;
    return runs ? startProgram(machine) : machine.resumeAt(self + 1);
}

const Op* loadNextFromTape(Interpreter& machine, const Op* self) {
    TapeFiles& tape = machine.channels.tape();
    const std::optional<SordHeader> header = tape.nextHeader();
    if (!header) return machine.waitForEvent(self);
    if ((header->kind & SordHeader::Data) != 0) return machine.resumeAt(self);
    const bool forVideo = (header->kind & SordHeader::VideoImage) != 0;
    machine.say(fmt::format("{}{}", forVideo ? ' ' : '*', header->name));
    machine.console.obey(NewLine);
    std::size_t loaded = 0;
    while (const std::optional<Bytes> block = forVideo ? std::nullopt : tape.readMemoryBlock()) {
        storeBytes(machine, *header, loaded, *block);
        loaded += block->size();
    }
    if (!forVideo && (header->kind & SordHeader::Starts) != 0 && loaded >= header->length)
        monitor::callAndRestart(machine, header->start);
    return machine.resumeAt(self);
}

const Op* awaitTape(Interpreter& machine) { return goToPart(machine, TapeWait); }

}  // namespace polybasic::basic_f
