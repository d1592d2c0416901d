#include "core/media/sord_tape.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "core/base/archive.hpp"
#include "core/base/error.hpp"

namespace polybasic {
namespace {

constexpr std::string_view casSignature = "SORDM5";
constexpr std::size_t casHeaderSize = 16;
constexpr std::size_t paddedBlockSize = 512;
constexpr u8 blockPadding = '-';

enum HeaderField : u8 { NameField = 1, AddressField = 10, LengthField = 12, StartField = 14, LanguageField = 17 };

}  // namespace

u8 SordBlock::sum() const { return low8(std::accumulate(data.begin(), data.end(), 0U)); }

u8 SordBlock::byteAt(std::size_t index) const {
    if (index < 2) return index == 0 ? type : low8(data.size());
    return index - 2 < data.size() ? data[index - 2] : sum();
}

std::optional<SordHeader> SordHeader::of(const SordBlock& block) {
    if (block.type != SordBlock::Header || block.data.size() < StartField + 2) return std::nullopt;
    const u8* bytes = block.data.data();
    const u8* name = bytes + NameField;
    return SordHeader{bytes[0], std::string(name, std::find(name, name + nameLength, 0)),
                      readWord(bytes + AddressField), readWord(bytes + LengthField), readWord(bytes + StartField)};
}

SordBlock SordHeader::block() const {
    Bytes bytes(size);
    bytes[0] = kind;
    std::copy_n(name.begin(), std::min(name.size(), nameLength), &bytes[NameField]);
    writeWord(&bytes[AddressField], address);
    writeWord(&bytes[LengthField], length);
    writeWord(&bytes[StartField], start);
    if (fileClass() == Class::BasicF) std::ranges::copy(extension(), &bytes[LanguageField]);
    return {SordBlock::Header, std::move(bytes)};
}

SordHeader::Class SordHeader::fileClass() const {
    switch (kind & ~Starts) {
    case 0:
    case MemoryImage: return Class::Memory;
    case VideoImage: return Class::Video;
    case 0x20: return Class::BasicI;
    case 0x60: return Class::BasicG;
    case 0x78: return Class::Screen;
    case BasicF: return Class::BasicF;
    default: return (kind & ~Starts & 0x0F) == Data ? Class::Data : Class::Unknown;
    }
}

std::string_view SordHeader::extension() const {
    static constexpr std::array<std::string_view, 8> extensions{"CM", "VM", "BI", "BG", "SC", "BF", "DT", ""};
    return extensions[static_cast<std::size_t>(fileClass())];
}

void SordHeader::serialize(Archive& archive) { archive(kind, name, address, length, start); }

SordBlock sordEndBlock() { return {SordBlock::End, {low8(SordFile::recordsPerBlock)}}; }

SordTape SordFile::blocks() const {
    const bool records = (header.kind & SordHeader::Data) != 0;
    const std::size_t size = records ? recordsPerBlock : SordBlock::largest;
    SordTape tape{header.block()};
    for (std::size_t done = 0; done < contents.size(); done += size) {
        const ByteView part = ByteView(contents).subspan(done, std::min(size, contents.size() - done));
        tape.push_back({records ? SordBlock::Records : SordBlock::Memory, {part.begin(), part.end()}});
    }
    if (records) tape.push_back(sordEndBlock());
    return tape;
}

std::vector<SordFile> filesOn(const SordTape& tape) {
    std::vector<SordFile> files;
    for (const SordBlock& block : tape) {
        if (const std::optional<SordHeader> header = SordHeader::of(block)) {
            files.push_back({*header});
        } else if (!files.empty() && (block.type == SordBlock::Memory || block.type == SordBlock::Records)) {
            Bytes& contents = files.back().contents;
            contents.insert(contents.end(), block.data.begin(), block.data.end());
        }
    }
    return files;
}

bool isPaddedSordTape(ByteView file) {
    constexpr std::size_t headerEnd = 2 + SordHeader::size;
    return file.size() >= paddedBlockSize && file[0] == SordBlock::Header && file[1] == SordHeader::size &&
           std::ranges::count(file.first(paddedBlockSize).subspan(headerEnd + 1), blockPadding) ==
               paddedBlockSize - headerEnd - 1;
}

Bytes writePaddedSordTape(const SordTape& tape) {
    Bytes file;
    for (const SordBlock& block : tape) {
        const std::size_t start = file.size();
        for (std::size_t index = 0; index + 1 < block.byteCount(); ++index) file.push_back(block.byteAt(index));
        file.resize(start + paddedBlockSize, blockPadding);
    }
    return file;
}

bool isSordCas(ByteView file) {
    return (file.size() >= casHeaderSize && asText(file).starts_with(casSignature)) || isPaddedSordTape(file);
}

SordTape readSordCas(ByteView file) {
    if (!isSordCas(file)) refuse("it is neither a Sord M5 .cas file nor a .m5 or WAV file");
    const bool padded = isPaddedSordTape(file);
    SordTape tape;
    for (std::size_t place = padded ? 0 : casHeaderSize; place < file.size();
         place += padded ? paddedBlockSize : tape.back().byteCount()) {
        const ByteView rest = file.subspan(place);
        if (!SordBlock::isType(rest[0])) refuse("no tape block begins at byte {}", place);
        const std::size_t length = rest.size() < 2 || rest[1] == 0 ? SordBlock::largest : rest[1];
        if (rest.size() < length + (padded ? 2 : 3)) refuse("the tape block at byte {} is cut short", place);
        const ByteView data = rest.subspan(2, length);
        tape.push_back({rest[0], {data.begin(), data.end()}});
        if (!padded && tape.back().sum() != rest[2 + length])
            refuse("the tape block at byte {} has a wrong checksum", place);
    }
    return tape;
}

Bytes writeSordCas(const SordTape& tape) {
    Bytes file(casHeaderSize);
    std::ranges::copy(casSignature, file.begin());
    for (const SordBlock& block : tape) {
        for (std::size_t index = 0; index < block.byteCount(); ++index) file.push_back(block.byteAt(index));
    }
    return file;
}

}  // namespace polybasic
