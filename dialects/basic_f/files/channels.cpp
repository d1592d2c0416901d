#include "dialects/basic_f/files/channels.hpp"

#include <algorithm>
#include <utility>

#include "core/base/archive.hpp"
#include "dialects/basic/vm/error.hpp"
#include "dialects/basic_f/costs.hpp"
#include "dialects/basic_f/files/disk_files.hpp"
#include "dialects/basic_f/text/tokeniser.hpp"

namespace polybasic::basic_f {

Channels::Channels(Board& board, const Display& display, Console& console, TapeFiles::Announcer announce)
    : display_(display),
      console_(console),
      printer_(display, console, board.find<Printer>()),
      tape_(board.scheduler(), display.ram, board.need<SordTapeDeck>("a Sord tape deck"), std::move(announce)),
      disk_(board.find<FolderSlot>()) {}

void Channels::boot() {
    saveDiskFiles();
    files_ = {};
    printer_.boot();
    openConsole();
}

OpenFile& Channels::at(unsigned number) {
    if (number >= count) fail(Error::BadArgument);
    return files_[number];
}

OpenFile& Channels::opened(unsigned number) {
    if (at(number).device == DeviceKind::None) fail(Error::ChannelNotOpen);
    return files_[number];
}

OpenFile& Channels::storage(unsigned number, bool forWriting) {
    OpenFile& file = opened(number);
    const bool stores = file.device == DeviceKind::Tape || file.device == DeviceKind::Disk;
    if (!stores || !(forWriting ? file.writes() : file.reads())) fail(Error::DeviceCannot);
    return file;
}

Descriptor Channels::parse(std::string_view descriptor) const {
    return Descriptor::parse(descriptor, disk_.attached() ? DeviceKind::Disk : DeviceKind::Tape);
}

unsigned Channels::firstFree() const {
    const auto found = std::ranges::find(files_, DeviceKind::None, &OpenFile::device);
    if (found == files_.end()) fail(Error::NoFreeChannel);
    return static_cast<unsigned>(found - files_.begin());
}

long Channels::countOn(DeviceKind device) const { return std::ranges::count(files_, device, &OpenFile::device); }

bool Channels::readsTape() const {
    return std::ranges::any_of(files_,
                               [](const OpenFile& file) { return file.device == DeviceKind::Tape && file.reads(); });
}

void Channels::requireDisk() {
    if (disk_.attached()) return;
    display_.spend(cost::diskTimeOut);
    fail(Error::TimeOut);
}

void Channels::requireNotInUse(const Descriptor& descriptor) const {
    for (const OpenFile& file : files_) {
        if (file.device == DeviceKind::Disk && file.drive == descriptor.drive && file.header.name == descriptor.name) {
            fail(Error::FileInUse);
        }
    }
}

bool Channels::open(unsigned number, std::string_view descriptor, OpenFile file, unsigned classes) {
    constexpr long mostDiskFiles = 4;
    if (at(number).device != DeviceKind::None) fail(Error::ChannelOpen);
    const Descriptor named = parse(descriptor);
    file.device = named.device;
    file.drive = named.drive;
    file.header.name = named.name;
    if (file.device == DeviceKind::Tape) {
        if (countOn(DeviceKind::Tape) > 0) fail(Error::DeviceInUse);
        if (file.access != Access::Input && file.access != Access::Output) fail(Error::DeviceCannot);
        if (file.writes()) tape_.create(file);
        if (file.reads() && !tape_.search(file, classes)) return false;
    } else if (file.device == DeviceKind::Disk) {
        requireDisk();
        requireNotInUse(named);
        if (countOn(DeviceKind::Disk) >= mostDiskFiles) fail(Error::TooManyOpenFiles);
        if (file.recordLength == 0) fail(Error::BadArgument);
        display_.spend(cost::diskOpen);
        disk::open(disk_, file, classes);
    }
    file.recordLength = std::max<u16>(file.recordLength, 1);
    files_[number] = std::move(file);
    return true;
}

void Channels::close(unsigned number) {
    OpenFile file = std::exchange(at(number), {});
    if (file.device == DeviceKind::Tape) tape_.close(file);
    if (file.device == DeviceKind::Disk) disk::save(disk_, file);
}

std::optional<int> Channels::closeAll() {
    std::optional<int> firstError;
    for (unsigned number = 0; number < count; ++number) {
        try {
            close(number);
        } catch (const basic::Error& error) {
            firstError = firstError.value_or(error.code);
        }
    }
    return firstError;
}

void Channels::openConsole() {
    close(0);
    files_[0].device = DeviceKind::Console;
}

void Channels::saveDiskFiles() noexcept {
    for (OpenFile& file : files_) {
        try {
            if (file.device == DeviceKind::Disk) disk::save(disk_, file);
        } catch (const basic::Error&) {
            continue;
        }
    }
}

u8 Channels::column(unsigned number) {
    switch (opened(number).device) {
    case DeviceKind::Console:
    case DeviceKind::Graphics: return display_.ram[at::cursorColumn];
    case DeviceKind::Printer:
    case DeviceKind::ImagePrinter: return display_.ram[at::printerColumn];
    default: return files_[number].column;
    }
}

void Channels::writeText(unsigned number, std::string_view text) {
    OpenFile& file = opened(number);
    display_.spend(cost::channelWrite);
    switch (file.device) {
    case DeviceKind::Console: return console_.write(text);
    case DeviceKind::Graphics: return drawText(text);
    case DeviceKind::Printer: return printer_.writeText(text);
    case DeviceKind::ImagePrinter: return printer_.writeShapes(text);
    case DeviceKind::Serial: fail(Error::Serial);
    default: break;
    }
    std::string kept(text);
    std::erase(kept, '\0');
    writeBytes(number, asBytes(kept));
    for (const char code : kept) file.column = code == '\r' ? 0 : low8(file.column + 1);
}

void Channels::drawText(std::string_view text) {
    for (const u8 code : asBytes(text)) {
        if (code == NewLine) {
            console_.write("\r");
        } else if (code < ' ' && !display_.has(ShowsControls)) {
            console_.obey(code);
        } else if (code != 0) {
            console_.canvas().drawCharacter(code);
        }
    }
}

std::optional<u8> Channels::readByte(OpenFile& file) {
    display_.spend(cost::fileByte);
    if (file.device == DeviceKind::Tape) return tape_.read(file);
    return file.position < file.data.size() ? std::optional(file.data[file.position++]) : std::nullopt;
}

std::string Channels::readLine(unsigned number) {
    if (opened(number).device == DeviceKind::Serial) fail(Error::Serial);
    OpenFile& file = storage(number, false);
    // A disk file may have been written on the host, with its line ends and perhaps none after the last line.
    const bool onDisk = file.device == DeviceKind::Disk;
    std::string line;
    while (line.size() <= longestLine) {
        const std::optional<u8> code = readByte(file);
        if (!code && (line.empty() || !onDisk)) fail(Error::EndOfFile);
        if (onDisk && code == '\r' && file.position < file.data.size() && file.data[file.position] == '\n')
            ++file.position;
        if (!code || code == '\r' || code == 0 || (onDisk && code == '\n')) break;
        line += static_cast<char>(*code);
    }
    return line;
}

void Channels::writeBytes(unsigned number, ByteView bytes) {
    OpenFile& file = storage(number, true);
    if (file.holdsData() || file.device == DeviceKind::Disk) display_.spend(cost::fileByte * std::ssize(bytes));
    file.device == DeviceKind::Tape ? tape_.write(file, bytes) : disk::write(file, bytes);
}

void Channels::readBytes(unsigned number, std::span<u8> bytes) {
    OpenFile& file = storage(number, false);
    if (file.device == DeviceKind::Disk) disk::requireInRecord(file, bytes.size());
    for (u8& byte : bytes) {
        const std::optional<u8> code = readByte(file);
        if (!code) fail(Error::EndOfFile);
        byte = *code;
    }
}

Bytes Channels::readBlock(unsigned number) {
    OpenFile& file = storage(number, false);
    std::optional<Bytes> block =
        file.device == DeviceKind::Tape ? tape_.readMemoryBlock() : std::exchange(file.data, {});
    if (!block || block->empty()) fail(file.device == DeviceKind::Tape ? Error::Tape : Error::EndOfFile);
    if (file.device == DeviceKind::Disk) display_.spend(cost::fileByte * std::ssize(*block));
    return std::move(*block);
}

void Channels::chooseRecord(unsigned number, u16 record) {
    if (opened(number).device != DeviceKind::Disk) fail(Error::DeviceCannot);
    disk::chooseRecord(files_[number], record);
}

void Channels::kill(std::string_view descriptor) {
    const Descriptor named = Descriptor::parse(descriptor, DeviceKind::Disk);
    if (named.device != DeviceKind::Disk) fail(Error::BadFileName);
    requireDisk();
    requireNotInUse(named);
    const DiskFolder::Entry entry = disk_.need(named.drive, named.name);
    if (entry.has('P')) fail(Error::EraseProtected);
    display_.spend(cost::diskOpen);
    disk_.remove(entry);
}

void Channels::serialize(Archive& archive) { archive(files_); }

}  // namespace polybasic::basic_f
