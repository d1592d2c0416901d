#pragma once

#include "core/media/sord_tape.hpp"

namespace polybasic::basic_f {

/// In the firmware's order, after `None`.
enum class DeviceKind : u8 { None, Console, Graphics, Printer, ImagePrinter, Tape, Disk, Serial };

/// `Random` is an OPEN without FOR.
enum class Access : u8 { Random, Input, Output, Append };

/// Such as "FX1:name".
struct Descriptor {
    /// Err 104 if it is malformed.
    static Descriptor parse(std::string_view text, DeviceKind usualDevice);

    DeviceKind device = DeviceKind::None;
    u8 drive = 0;
    std::string name;
};

/// A bit for each class of file that a reader accepts.
constexpr unsigned classBit(SordHeader::Class fileClass) { return 1U << static_cast<unsigned>(fileClass); }

/// What a channel holds.
struct OpenFile {
    [[nodiscard]] bool reads() const { return access == Access::Input || access == Access::Random; }
    [[nodiscard]] bool writes() const { return access != Access::Input; }
    [[nodiscard]] bool holdsData() const { return (header.kind & SordHeader::Data) != 0; }
    void serialize(Archive& archive);

    DeviceKind device = DeviceKind::None;
    Access access = Access::Random;
    u8 drive = 0;
    SordHeader header{SordHeader::Data};
    u16 recordLength = 256;
    /// For PRINT's zones.
    u8 column = 0;
    /// The tape's present block, or the whole of a disk file.
    Bytes data;
    u32 position = 0;
    /// For a disk file: the most bytes that it can grow to.
    u32 room = 0;
    bool writeProtected = false;
    bool unsaved = false;
};

}  // namespace polybasic::basic_f
