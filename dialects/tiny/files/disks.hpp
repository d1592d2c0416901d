#pragma once

#include "core/io/serial_eeprom.hpp"
#include "dialects/tiny/memory/workspace.hpp"

namespace polybasic {
class Board;
}

namespace polybasic::tiny {

/// The EEPROM sockets h and f, found by their I2C addresses.
class Disks {
public:
    /// Throws an InputError if the board has no socket for disk h.
    explicit Disks(Board& board);

    /// Null if there is no chip in that socket.
    [[nodiscard]] SerialEeprom* chip(bool second) const {
        SerialEeprom* socket = sockets_[second ? 1 : 0];
        return socket != nullptr && socket->present() ? socket : nullptr;
    }

    /// The file that FILE and DISK have chosen.
    [[nodiscard]] Bytes currentFile() const;
    /// Lays a program over the current file; see `SerialEeprom::cover`. Throws an InputError if it is not one whole
    /// file.
    void load(ByteView program) const;

private:
    [[nodiscard]] SerialEeprom* currentChip() const { return chip(workspace_.has(Workspace::OnSecondDisk)); }
    [[nodiscard]] u32 currentStart() const { return workspace_[Workspace::CurrentFile] * fileSize; }

    Workspace workspace_;
    std::array<SerialEeprom*, 2> sockets_{};
};

}  // namespace polybasic::tiny
