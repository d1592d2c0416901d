#include "core/media/cpc_tape_image.hpp"

#include <algorithm>

#include "core/base/error.hpp"
#include "core/media/cpc_tape_records.hpp"
#include "core/media/cpc_tape_sound.hpp"

namespace polybasic::cpc {
namespace {

constexpr std::size_t largestTap = 4 << 20;
constexpr std::size_t tapHeaderSize = 64;

/// It has no signature, but starts with a header record and the data record after it.
bool startsAsTap(ByteView start) {
    constexpr std::size_t shortestHeader = 28;
    if (start.size() < 3 || start[2] != headerSync) return false;
    const std::size_t length = readWord(start.data());
    return length > shortestHeader && length + 4 < start.size() && start[length + 4] == dataSync;
}

std::vector<TapeBlock> blocksOfTap(ByteView file) {
    std::vector<TapeBlock> blocks;
    std::size_t place = 0;
    for (std::size_t sound = 0; file.size() - place > 2 && readWord(&file[place]) != 0;) {
        const std::size_t length = readWord(&file[place]);
        if (length > file.size() - place - 2) refuse("the tape's record at byte {} is cut short", place);
        blocks.push_back(recordOf(file[place + 2], file.subspan(place + 3, length - 1), true));
        place += 2 + length;
        sound += blocks.back().data.size();
        if (sound > CdtTape::maximumFileSize) refuse("the tape has too many records");
    }
    return blocks;
}

/// All the segments of a record, without their CRCs.
std::optional<Bytes> wholeRecord(const TapeBlock& block) {
    constexpr std::size_t segmentBytes = 256, longestRecord = 0xFF00;
    const std::size_t length = block.data.empty() ? 0 : (block.data.size() - 1) / (segmentBytes + 2) * segmentBytes;
    return length == 0 || length > longestRecord ? std::nullopt : readRecord(block, block.data[0], length);
}

Image appendToTap(const Image& image, std::span<const TapeBlock> blocks) {
    Bytes file = image.toBytes(largestTap);
    std::optional<TapePiece> piece;
    for (const TapeBlock& block : blocks) {
        Bytes record = wholeRecord(block).value_or(Bytes());
        if (piece && block.data[0] == dataSync) record.resize(std::min<std::size_t>(record.size(), piece->length));
        piece = readPieceHeader(block);
        if (piece) record.resize(tapHeaderSize);
        file.insert(file.end(), {low8(record.size() + 1), high8(record.size() + 1), block.data[0]});
        file.insert(file.end(), record.begin(), record.end());
    }
    if (file.size() > largestTap) refuse("the tape is too long for a .tap file of {} MiB", largestTap >> 20);
    return Image(ByteView(file));
}

}  // namespace

TapeForm formOfTape(const Image& image, std::string_view extension) {
    if (image.size() == 0)
        return extension == "tap" ? TapeForm::Tap : extension == "wav" ? TapeForm::Wav : TapeForm::Cdt;
    const Bytes start = image.slice(0, Image::blockSize);
    return isWav(start) ? TapeForm::Wav : startsAsTap(start) ? TapeForm::Tap : TapeForm::Cdt;
}

Image blankTape(TapeForm form) {
    if (form == TapeForm::Tap) return {};
    return form == TapeForm::Wav ? Image(wavFileOf({})) : Image(CdtTape().file());
}

CdtTape readTape(const Image& image) {
    if (image.size() == 0) return {};
    const TapeForm form = formOfTape(image);
    if (form == TapeForm::Cdt) return CdtTape(image.toBytes(CdtTape::maximumFileSize));
    CdtTape tape;
    for (TapeBlock& block : form == TapeForm::Tap ? blocksOfTap(image.toBytes(largestTap))
                                                  : blocksOfSound(readWav(image.toBytes(largestWav)))) {
        if (!tape.append(std::move(block))) refuse("the tape holds too much sound to be played");
    }
    return tape;
}

bool isTape(const Image& image) {
    const TapeForm form = formOfTape(image);
    if (form != TapeForm::Wav) return form == TapeForm::Tap || CdtTape::isCdt(image.slice(0, 16));
    try {
        const std::vector<TapeBlock> blocks = blocksOfSound(readWav(image.toBytes(largestWav)));
        return std::ranges::any_of(blocks, [](const TapeBlock& block) { return readPieceHeader(block).has_value(); });
    } catch (const InputError&) {
        return false;
    }
}

bool canHold(TapeForm form, const TapeBlock& block) { return form != TapeForm::Tap || wholeRecord(block).has_value(); }

Image appendToTape(const Image& image, TapeForm form, std::span<const TapeBlock> blocks) {
    if (form == TapeForm::Tap) return appendToTap(image, blocks);
    Recording recording = image.size() == 0 ? Recording() : readWav(image.toBytes(largestWav));
    for (const TapeBlock& block : blocks) {
        appendSound(recording, block);
        if (2 * recording.samples.size() > largestWav - Image::blockSize)
            refuse("the tape is too long for a WAV file of {} MiB; a .cdt file holds more", largestWav >> 20);
    }
    return Image(wavFileOf(recording));
}

}  // namespace polybasic::cpc
