#pragma once

#include "core/io/floppy_drive.hpp"
#include "core/media/amsdos_disc.hpp"
#include "dialects/locomotive/firmware/console.hpp"

namespace polybasic::locomotive {

/// Thrown once the message has been printed, with the value for DERR.
struct DiscFailure {
    u8 code;
};

/// The native stand-in for AMSDOS. A function that returns false, or nothing, is waiting for the answer to
/// "Retry, Ignore or Cancel?", has changed nothing, and is to be called again.
class DiscSystem {
public:
    DiscSystem(Board& board, Console& console);

    [[nodiscard]] bool present() const { return !drives_.empty(); }
    void reset();

    [[nodiscard]] AmsdosName parse(std::string_view text, bool wildcards = false) const;
    bool ready(u8 drive, bool writing);
    /// Whole records, of the first file found among the usual extensions.
    std::optional<Bytes> read(const AmsdosName& name);
    /// Fails unless there is room for so many bytes.
    bool checkRoom(const AmsdosName& name, std::size_t size);
    /// An older file of the name becomes the `.BAK`.
    bool write(const AmsdosName& name, ByteView contents);

    bool catalogue();
    bool directory(std::string_view pattern);
    bool erase(std::string_view pattern);
    bool rename(std::string_view newName, std::string_view oldName);
    bool selectDrive(unsigned drive);
    void selectUser(unsigned user);
    [[noreturn]] void badCommand() const;

    void serialize(Archive& archive);

private:
    [[nodiscard]] AmsdosDisc discIn(u8 drive) const { return *AmsdosDisc::on(*drives_[drive]->disk()); }
    [[noreturn]] void complain(std::string_view message, u8 code) const;
    void requireWritable(const AmsdosDisc& disc, const AmsdosName& name) const;
    void printColumns(const AmsdosName& pattern, const std::vector<std::string>& cells, std::size_t cellWidth,
                      bool downwards);
    void spin(std::size_t bytes);

    std::vector<FloppyDrive*> drives_;
    Console& console_;
    u8 drive_ = 0;
    u8 user_ = 0;
    bool asking_ = false;
    Cycles motorStops_ = 0;
};

}  // namespace polybasic::locomotive
