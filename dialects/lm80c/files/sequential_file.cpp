// The part of the Dos that serves OPEN, CLOSE, PUT, GET and EOF.

#include "core/base/archive.hpp"
#include "dialects/lm80c/errors.hpp"
#include "dialects/lm80c/files/dos.hpp"

namespace polybasic::lm80c {

void Dos::serialize(Archive& archive) {
    archive(file_.number, file_.writes, file_.name, file_.firstSector, file_.sector, file_.sectors, file_.size,
            file_.position, lastCreated_);
    archive.require(file_.position < Image::blockSize);
}

void Dos::open(std::string_view name, u8 number, bool writes) {
    const lm80c_card::Directory files = directory();
    if (file_.number != 0) fail(Error::FileAlreadyOpen);
    const std::optional<std::string> stored = lm80c_card::storedName(name);
    if (!stored) fail(Error::NameString);
    const std::optional<lm80c_card::Entry> entry = files.find(*stored);
    file_ = {.writes = writes, .name = *stored};
    if (!entry && !writes) {
        file_.number = quirks_.has(Bug::FailedOpen) ? number : 0;
        fail(Error::FileNotFound);
    }
    if (entry) {
        file_.firstSector = file_.sector = entry->firstSector;
        file_.size = entry->size;
        file_.sectors = low8(entry->size / Image::blockSize + 1);
        if (writes) file_.sector += file_.sectors - 1;
        file_.position = writes ? entry->size % Image::blockSize : 0;
        readSector(file_.sector, buffer());
    } else {
        create(files, *stored);
    }
    file_.number = number;
}

void Dos::create(const lm80c_card::Directory& files, const std::string& name) {
    const std::optional<lm80c_card::Entry> entry = files.allocate(name, lm80c_card::Entry::Kind::Sequential);
    if (!entry) fail(Error::DiskFull);
    if (!files.writeFile(*entry, {})) fail(Error::Save);
    file_.firstSector = file_.sector = entry->firstSector;
    file_.sectors = 1;
    lastCreated_ = name;
    std::ranges::fill(buffer(), 0);
}

void Dos::requireOpenAs(u8 number) const {
    if (file_.number == 0) fail(Error::FileOpenClose);
    if (file_.number != number) fail(Error::FileNotFound);
}

void Dos::close(u8 number) {
    requireOpenAs(number);
    if (file_.writes) {
        const lm80c_card::Directory files = directory();
        std::optional<lm80c_card::Entry> entry =
            files.find(quirks_.has(Bug::AppendClose) && !lastCreated_.empty() ? lastCreated_ : file_.name);
        const bool written = writeSector(file_.sector, buffer());
        if (!entry) fail(Error::FileNotFound);
        entry->size = file_.size;
        entry->sectors = file_.sectors;
        file_.number = 0;
        if (!written || !files.store(*entry)) fail(Error::Save);
    }
    file_.number = 0;
}

void Dos::put(u8 number, u8 byte) {
    requireOpenAs(number);
    if (!file_.writes) fail(Error::Save);
    if (file_.size == 0xFFFF) fail(Error::DiskFull);
    ++file_.size;
    buffer()[file_.position++] = byte;
    if (file_.position < Image::blockSize) return;
    file_.position = 0;
    if (!writeSector(file_.sector++, buffer())) fail(Error::Save);
    ++file_.sectors;
    readSector(file_.sector, buffer());
}

bool Dos::atEnd() const {
    const u64 sectorsPassed = quirks_.has(Bug::LateEof) ? 0 : file_.sector - file_.firstSector;
    return sectorsPassed * Image::blockSize + file_.position >= file_.size;
}

int Dos::get(u8 number) {
    if (file_.number == 0) fail(Error::FileOpenClose);
    if (file_.writes || (number != 0 && number != file_.number)) fail(Error::IllegalFunctionCall);
    if (number == 0) {
        file_.position = 0;
        readSector(file_.sector = file_.firstSector, buffer());
        return 0;
    }
    if (atEnd()) fail(Error::EndOfFile);
    const u8 byte = buffer()[file_.position++];
    if (file_.position == Image::blockSize) {
        file_.position = 0;
        readSector(++file_.sector, buffer());
    }
    return byte;
}

int Dos::endOfFile(u8 number) {
    if (file_.number == 0) fail(Error::FileOpenClose);
    if (number == 0) return static_cast<i16>(file_.size);
    if (number != file_.number) fail(Error::IllegalFunctionCall);
    return atEnd() ? 1 : 0;
}

}  // namespace polybasic::lm80c
