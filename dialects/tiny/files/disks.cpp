#include "dialects/tiny/files/disks.hpp"

#include "core/base/error.hpp"
#include "core/bus/board.hpp"
#include "core/ch32v003/i2c_master.hpp"

namespace polybasic::tiny {

Disks::Disks(Board& board) : workspace_(board.memory("ram")) {
    constexpr u8 firstAddress = 0x50;
    const auto& bus = board.need<Ch32I2cMaster>("an I2C unit");
    sockets_ = {dynamic_cast<SerialEeprom*>(bus.targetAt(firstAddress)),
                dynamic_cast<SerialEeprom*>(bus.targetAt(firstAddress + 1))};
    if (sockets_[0] == nullptr) refuse("Tiny BASIC needs an EEPROM at the I2C address 0x{:02X}", firstAddress);
}

Bytes Disks::currentFile() const {
    Bytes file(fileSize, EepromImage::erased);
    if (const SerialEeprom* disk = currentChip()) {
        for (u32 offset = 0; offset < fileSize; ++offset) file[offset] = disk->byteAt(currentStart() + offset);
    }
    return file;
}

void Disks::load(ByteView program) const {
    if (program.size() != fileSize)
        refuse("a Tiny BASIC program has {} bytes, and this has {}", fileSize, program.size());
    SerialEeprom* disk = currentChip();
    if (disk == nullptr) refuse("Tiny BASIC keeps its program in an EEPROM, and the socket is empty");
    disk->cover(currentStart(), program);
}

}  // namespace polybasic::tiny
