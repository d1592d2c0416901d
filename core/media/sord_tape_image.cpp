#include "core/media/sord_tape_image.hpp"

#include <algorithm>

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/media/sord_signal.hpp"

namespace polybasic {
namespace {

constexpr std::size_t largestSordCas = 4 << 20;

bool holdsSound(const Image& image) { return isWav(image.slice(0, Image::blockSize)); }

bool holdsPadding(const Image& image) { return isPaddedSordTape(image.slice(0, Image::blockSize)); }

std::string fullNameOf(const SordHeader& header) { return fmt::format("{}.{}", header.name, header.extension()); }

/// The blocks of the first file with this name, given with or without its extension. Empty if there is none.
std::span<SordBlock> blocksNamed(SordTape& tape, std::string_view name) {
    for (const bool exactly : {true, false}) {
        const auto matches = [&](const std::string& own) {
            return exactly ? own == name : upperCased(own) == upperCased(name);
        };
        const auto first = std::ranges::find_if(tape, [&](const SordBlock& block) {
            const std::optional<SordHeader> header = SordHeader::of(block);
            return header && (matches(header->name) || matches(fullNameOf(*header)));
        });
        if (first != tape.end())
            return {first, std::ranges::find(first + 1, tape.end(), SordBlock::Header, &SordBlock::type)};
    }
    refuse("there is no file {} on the tape", withoutControls(name));
}

}  // namespace

SordTape readSordImage(const Image& image) {
    if (image.size() == 0) return {};
    if (holdsSound(image)) return decodeSordTape(readWav(image.toBytes(largestWav)));
    return readSordCas(image.toBytes(largestSordCas));
}

Image appendToSordImage(const Image& image, std::span<const SordBlock> blocks) {
    if (!holdsSound(image)) {
        SordTape tape = readSordImage(image);
        tape.insert(tape.end(), blocks.begin(), blocks.end());
        return Image(ByteView(holdsPadding(image) ? writePaddedSordTape(tape) : writeSordCas(tape)));
    }
    Recording recording = readWav(image.toBytes(largestWav));
    for (const SordBlock& block : blocks) {
        appendSordBlock(recording, block);
        if (2 * recording.samples.size() > largestWav - Image::blockSize) {
            refuse("the tape is too long for a WAV file of {} MiB; a .cas file holds more", largestWav >> 20);
        }
    }
    return Image(wavFileOf(recording));
}

bool SordTapeFormat::recognises(const Image& image) const {
    if (!holdsSound(image)) return isSordCas(image.slice(0, Image::blockSize));
    try {
        const Recording recording = readWav(image.toBytes(largestWav));
        return recording.samples.empty() || !decodeSordTape(recording).empty();
    } catch (const InputError&) {
        return false;
    }
}

Image SordTapeFormat::blank(std::string_view variant, std::string_view extension) const {
    if (!variant.empty()) refuse("M5 tapes come in one layout, not '{}'; name the file .cas or .wav", variant);
    return extension == "wav" ? Image(wavFileOf({})) : Image(ByteView(writeSordCas({})));
}

std::vector<FileEntry> SordTapeFormat::list(const Image& image) const {
    std::vector<FileEntry> entries;
    for (const auto& [header, contents] : filesOn(readSordImage(image))) {
        const SordHeader::Class kind = header.fileClass();
        const bool starts = kind == SordHeader::Class::Memory && (header.kind & SordHeader::Starts) != 0;
        // A listing is a data file too, and is told from the rest by its first line number.
        const bool listing = kind == SordHeader::Class::Data && contents.size() > 2 && isDigit(contents[0]);
        entries.push_back({fullNameOf(header), std::string(header.extension()), contents.size(),
                           kind == SordHeader::Class::BasicF || starts || listing});
    }
    return entries;
}

Bytes SordTapeFormat::get(const Image& image, std::string_view name) const {
    SordTape tape = readSordImage(image);
    const std::span<SordBlock> blocks = blocksNamed(tape, name);
    const SordTape own(blocks.begin(), blocks.end());
    const SordFile file = filesOn(own).front();
    return file.header.fileClass() == SordHeader::Class::Data ? file.contents : writeSordCas(own);
}

void SordTapeFormat::put(Image& image, std::string_view name, ByteView contents) const {
    SordFile file;
    file.header.kind = SordHeader::Data;
    file.contents.assign(contents.begin(), contents.end());
    if (isSordCas(contents)) {
        const std::vector<SordFile> files = filesOn(readSordCas(contents));
        if (files.size() != 1) refuse("a .cas file to be put on a tape has to hold one file, not {}", files.size());
        file = files.front();
    }
    file.header.name = name.substr(0, name.rfind('.'));
    if (file.header.name.empty() || file.header.name.size() > SordHeader::nameLength) {
        refuse("a name on an M5 tape has 1 to {} characters, unlike '{}'", SordHeader::nameLength,
               withoutControls(name));
    }
    if (image.size() + file.contents.size() > (holdsSound(image) ? largestWav : largestSordCas / 2)) {
        refuse("the tape has no room for {} more bytes", file.contents.size());
    }
    // A search finds the first file of a name, so an older one has to go.
    Image changed = image;
    const std::string fullName = fullNameOf(file.header);
    const std::vector<FileEntry> present = list(image);
    if (std::ranges::find(present, fullName, &FileEntry::name) != present.end()) remove(changed, fullName);
    image = appendToSordImage(changed, file.blocks());
}

void SordTapeFormat::putCode(Image& image, std::string_view name, const CodeFile& code) const {
    const u8 kind = SordHeader::MemoryImage | (code.start ? SordHeader::Starts : 0);
    const SordFile file{{kind, "CODE", code.load, low16(code.bytes.size()), code.start.value_or(0)},
                        {code.bytes.begin(), code.bytes.end()}};
    put(image, name, writeSordCas(file.blocks()));
}

void SordTapeFormat::remove(Image& image, std::string_view name) const {
    SordTape tape = readSordImage(image);
    const std::span<SordBlock> blocks = blocksNamed(tape, name);
    const auto first = tape.begin() + (blocks.data() - tape.data());
    tape.erase(first, first + std::ssize(blocks));
    image = holdsPadding(image) && !tape.empty()
                ? Image(writePaddedSordTape(tape))
                : appendToSordImage(blank("", holdsSound(image) ? "wav" : "cas"), tape);
}

}  // namespace polybasic
