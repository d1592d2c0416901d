#pragma once

#include <optional>
#include <string>

#include "core/base/types.hpp"

namespace polybasic {

class Archive;

/// What lies between two leaders on a Sord M5 tape.
struct SordBlock {
    enum Type : u8 { Header = 'H', Memory = 'D', Records = 'F', End = 'E' };
    static constexpr std::size_t largest = 256;

    static bool isType(u8 byte) { return byte == Header || byte == Memory || byte == Records || byte == End; }
    /// Type, length, data and sum.
    [[nodiscard]] std::size_t byteCount() const { return data.size() + 3; }
    [[nodiscard]] u8 byteAt(std::size_t index) const;
    [[nodiscard]] u8 sum() const;
    bool operator==(const SordBlock&) const = default;

    u8 type = Header;
    /// 1 to 256 bytes.
    Bytes data;
};

using SordTape = std::vector<SordBlock>;

/// The contents of a header block.
struct SordHeader {
    static constexpr std::size_t size = 31;
    static constexpr std::size_t nameLength = 9;
    /// Bits of `kind`.
    enum Kind : u8 { MemoryImage = 0x01, Starts = 0x02, Data = 0x04, VideoImage = 0x08, BasicF = 0x80 };
    /// What the two letters after a file's name stand for.
    enum class Class : u8 { Memory, Video, BasicI, BasicG, Screen, BasicF, Data, Unknown };

    /// Nothing if the block is no header.
    static std::optional<SordHeader> of(const SordBlock& block);
    [[nodiscard]] SordBlock block() const;
    [[nodiscard]] Class fileClass() const;
    /// "BF", "CM", "DT" and so on.
    [[nodiscard]] std::string_view extension() const;
    void serialize(Archive& archive);

    u8 kind = 0;
    std::string name;
    u16 address = 0;
    u16 length = 0;
    u16 start = 0;
};

/// A header with the bytes of the blocks after it.
struct SordFile {
    static constexpr std::size_t recordsPerBlock = 159;

    [[nodiscard]] SordTape blocks() const;

    SordHeader header;
    Bytes contents;
};

std::vector<SordFile> filesOn(const SordTape& tape);
/// The block that closes a data file.
SordBlock sordEndBlock();

/// A `.m5` file has no signature and no sums, and fills each block up to 512 bytes with dashes.
bool isPaddedSordTape(ByteView file);
Bytes writePaddedSordTape(const SordTape& tape);

/// These two take a `.m5` file as well.
bool isSordCas(ByteView file);
/// Throws an InputError that says where the file is damaged.
SordTape readSordCas(ByteView file);
Bytes writeSordCas(const SordTape& tape);

}  // namespace polybasic
