#include "dialects/basic_f/files/disk_files.hpp"

#include <algorithm>

#include "dialects/basic_f/errors.hpp"

namespace polybasic::basic_f::disk {

void open(DiskFolder& folder, OpenFile& file, unsigned classes) {
    const std::optional<DiskFolder::Entry> entry = folder.find(file.drive, file.header.name);
    const bool mustExist = file.access == Access::Input || file.access == Access::Append;
    if (!entry && mustExist) fail(Error::NoSuchFile);
    if (entry && file.writes() && entry->extension != file.header.extension()) fail(Error::WrongFile);
    if (entry && file.reads() && entry->has('R')) fail(Error::ReadProtected);
    file.writeProtected = entry && entry->has('W');
    if (file.writeProtected && !file.reads()) fail(Error::WriteProtected);

    if (entry && file.access != Access::Output) {
        SordFile stored = folder.load(*entry);
        if ((classes & classBit(stored.header.fileClass())) == 0) fail(Error::WrongFile);
        file.header = stored.header;
        file.data = std::move(stored.contents);
    }
    if (!entry && folder.entries(file.drive).size() >= DiskFolder::mostFiles) fail(Error::TooManyFiles);
    if (file.access == Access::Append) file.position = static_cast<u32>(file.data.size());
    file.unsaved = !entry || file.access == Access::Output;
    if (!file.writes()) return;
    const std::size_t used = folder.bytesUsed(file.drive, file.header.name);
    file.room = static_cast<u32>(DiskFolder::capacity - std::min(used, DiskFolder::capacity));
    // A new data file shows at once. One that is replaced stays until the new contents are saved.
    if (!entry && file.holdsData()) save(folder, file);
}

void save(DiskFolder& folder, OpenFile& file) {
    if (!file.unsaved) return;
    folder.store(file.drive, {file.header, file.data});
    file.unsaved = false;
}

void requireInRecord(const OpenFile& file, std::size_t count) {
    if (file.access == Access::Random && file.position % file.recordLength + count > file.recordLength)
        fail(Error::PastRecord);
}

void write(OpenFile& file, ByteView bytes) {
    if (file.writeProtected) fail(Error::WriteProtected);
    requireInRecord(file, bytes.size());
    const std::size_t end = file.position + bytes.size();
    const std::size_t unit = file.access == Access::Random ? file.recordLength : 1;
    const std::size_t size = (end + unit - 1) / unit * unit;
    if (size > file.data.size()) {
        if (size > std::min<std::size_t>(file.room, DiskFolder::capacity)) fail(Error::DiskFull);
        file.data.resize(size);
    }
    std::ranges::copy(bytes, file.data.begin() + file.position);
    file.position = static_cast<u32>(end);
    file.unsaved = true;
}

void chooseRecord(OpenFile& file, u16 number) {
    if (file.access != Access::Random) fail(Error::DeviceCannot);
    const u32 begun = file.position % file.recordLength;
    // The record is given up, so that a program can recover.
    file.position -= begun;
    if (begun != 0) fail(Error::RecordUnfinished);
    file.position = u32{number} * file.recordLength;
}

}  // namespace polybasic::basic_f::disk
