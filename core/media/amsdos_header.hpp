#pragma once

#include <optional>
#include <string_view>

#include "core/base/types.hpp"

namespace polybasic {

/// What the CPC knows about a file besides its bytes. On disc it is a record of 128 bytes in front of every file but
/// text; on tape its first 64 bytes precede every block.
struct AmsdosHeader {
    static constexpr std::size_t size = 128;
    static constexpr u8 basic = 0, protectedFlag = 1, binary = 2, text = 0x16;
    static constexpr u8 endOfText = 0x1A;
    enum Field : u8 {
        BlockNumber = 16,
        LastBlock,
        Type,
        BlockLength,
        Load = 21,
        FirstBlock = 23,
        Length,
        Entry = 26,
        FileLength = 64,
        Checksum = 67
    };

    /// Nothing if the file does not begin with a header.
    static std::optional<AmsdosHeader> of(ByteView file);
    /// The file with this header, scrambled if it is protected. `name` has 11 characters.
    [[nodiscard]] Bytes wrap(std::string_view name, u8 user, ByteView contents) const;
    /// What follows this header in the file, as far as the file goes, and unscrambled.
    [[nodiscard]] Bytes unwrap(ByteView file) const;

    [[nodiscard]] bool isProtected() const { return (type & protectedFlag) != 0; }
    [[nodiscard]] bool isBasic() const { return (type & 0x0E) == basic; }
    [[nodiscard]] bool isBinary() const { return (type & 0x0E) == binary; }
    [[nodiscard]] bool isText() const { return (type & 0x0E) == (text & 0x0E); }
    [[nodiscard]] const char* kind() const;

    u8 type = basic;
    u16 load = 0;
    u16 length = 0;
    u16 entry = 0;
};

}  // namespace polybasic
