#pragma once

#include "core/bus/board.hpp"
#include "dialects/basic_f/files/disk_folder.hpp"
#include "dialects/basic_f/files/tape_files.hpp"
#include "dialects/basic_f/firmware/printer_driver.hpp"

namespace polybasic::basic_f {

/// The 16 channels, and the devices behind them. A number above 15 is Err 5, and a closed channel Err 101.
class Channels {
public:
    static constexpr unsigned count = 16;

    Channels(Board& board, const Display& display, Console& console, TapeFiles::Announcer announce);
    Channels(const Channels&) = delete;
    Channels& operator=(const Channels&) = delete;
    ~Channels() { saveDiskFiles(); }

    void boot();
    /// The disk unit is the usual device if there is one, and otherwise the tape.
    [[nodiscard]] Descriptor parse(std::string_view descriptor) const;
    [[nodiscard]] unsigned firstFree() const;

    /// `file` gives the access, and for writing the header but for its name. `classes` are those that may be read.
    /// False, with the channel still closed, if the tape has run out.
    bool open(unsigned number, std::string_view descriptor, OpenFile file, unsigned classes);
    void close(unsigned number);
    /// Closes without saving a disk file, after a failure.
    void discard(unsigned number) { at(number) = {}; }
    /// Returns the first error that it met, having closed the rest all the same.
    std::optional<int> closeAll();
    void openConsole();
    /// So that little is lost if a file is never closed. A failure shows when it is.
    void saveDiskFiles() noexcept;
    [[nodiscard]] bool readsTape() const;

    OpenFile& opened(unsigned number);
    [[nodiscard]] u8 column(unsigned number);
    void writeText(unsigned number, std::string_view text);
    /// From any device but the console. Err 152 at the end of a file.
    std::string readLine(unsigned number);
    void writeBytes(unsigned number, ByteView bytes);
    void readBytes(unsigned number, std::span<u8> bytes);
    /// The next piece of a program or memory file.
    Bytes readBlock(unsigned number);
    void chooseRecord(unsigned number, u16 record);
    void kill(std::string_view descriptor);
    /// Err 23, after a wait, if there is no disk unit.
    void requireDisk();

    PrinterDriver& printer() { return printer_; }
    TapeFiles& tape() { return tape_; }
    DiskFolder& disk() { return disk_; }
    void serialize(Archive& archive);

private:
    OpenFile& at(unsigned number);
    /// A tape or disk file that allows this direction; anything else is Err 105.
    OpenFile& storage(unsigned number, bool forWriting);
    void requireNotInUse(const Descriptor& descriptor) const;
    [[nodiscard]] long countOn(DeviceKind device) const;
    std::optional<u8> readByte(OpenFile& file);
    void drawText(std::string_view text);

    const Display& display_;
    Console& console_;
    PrinterDriver printer_;
    TapeFiles tape_;
    DiskFolder disk_;
    std::array<OpenFile, count> files_;
};

}  // namespace polybasic::basic_f
