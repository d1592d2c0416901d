#include <algorithm>

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/media/amsdos_disc.hpp"
#include "core/media/cpc_tape_image.hpp"
#include "core/media/cpc_tape_records.hpp"
#include "core/media/cpc_volumes.hpp"

namespace polybasic {
namespace {

struct CdtFile {
    cpc::TapePiece head;
    Bytes contents;
    bool complete = false;
    std::size_t fileStart = 0;
    std::size_t fileEnd = 0;
};

std::vector<CdtFile> filesOnTape(const CdtTape& tape) {
    std::vector<CdtFile> files;
    std::optional<cpc::TapePiece> piece;
    unsigned nextNumber = 0;
    for (const TapeBlock& block : tape.blocks()) {
        if (auto header = cpc::readPieceHeader(block)) {
            piece = std::move(header);
            if (!piece->first) continue;
            files.push_back({*piece, {}, false, block.fileStart, block.fileEnd});
            nextNumber = piece->number;
        } else if (piece && !files.empty() && piece->number == low8(nextNumber) && !files.back().complete) {
            const std::optional<Bytes> data = cpc::readRecord(block, cpc::dataSync, piece->length);
            if (!data) continue;
            CdtFile& file = files.back();
            file.contents.insert(file.contents.end(), data->begin(), data->end());
            file.complete = piece->last;
            file.fileEnd = std::max(file.fileEnd, block.fileEnd);
            ++nextNumber;
        }
    }
    return files;
}

CdtFile fileOnTape(const CdtTape& tape, std::string_view name) {
    for (CdtFile& file : filesOnTape(tape)) {
        if (upperCased(file.head.name) == upperCased(name)) return std::move(file);
    }
    refuse("there is no file '{}' on the tape", withoutControls(name));
}

}  // namespace

bool CpcTapeVolume::recognises(const Image& image) const { return cpc::isTape(image); }

Image CpcTapeVolume::blank(std::string_view variant, std::string_view extension) const {
    if (!variant.empty()) refuse("there is no tape format '{}'", withoutControls(variant));
    return cpc::blankTape(cpc::formOfTape({}, extension));
}

std::vector<FileEntry> CpcTapeVolume::list(const Image& image) const {
    std::vector<FileEntry> entries;
    for (const CdtFile& file : filesOnTape(cpc::readTape(image))) {
        FileEntry entry{withoutControls(file.head.name), file.complete ? file.head.file.kind() : "incomplete",
                        file.contents.size(), file.complete};
        entry.isPart = !entries.empty() && (file.head.file.isBinary() || entry.name.empty());
        entry.startsUnnamed = entries.empty() && file.head.hasOddName;
        entries.push_back(std::move(entry));
    }
    return entries;
}

Bytes CpcTapeVolume::get(const Image& image, std::string_view name) const {
    const CdtFile file = fileOnTape(cpc::readTape(image), name);
    if (!file.complete) refuse("a block of '{}' is missing or damaged", withoutControls(name));
    if (file.head.file.isText()) return file.contents;
    return file.head.file.wrap(AmsdosName::parse(name, 0, 0, false).value_or(AmsdosName()).letters, 0, file.contents);
}

void CpcTapeVolume::put(Image& image, std::string_view name, ByteView contents) const {
    if (name.size() > cpc::tapeNameLength) refuse("a name on tape has at most {} characters", cpc::tapeNameLength);
    CdtTape tape = cpc::readTape(image);
    const std::size_t oldBlocks = tape.blocks().size();
    const std::optional<AmsdosHeader> header = AmsdosHeader::of(contents);
    const Bytes data = header ? header->unwrap(contents) : Bytes(contents.begin(), contents.end());
    cpc::TapePiece piece{upperCased(name), header.value_or(AmsdosHeader{AmsdosHeader::text})};
    for (ByteView rest = data; piece.first || !rest.empty(); piece.first = false, ++piece.number) {
        const ByteView part = rest.first(std::min(rest.size(), cpc::tapePieceSize));
        rest = rest.subspan(part.size());
        piece.last = rest.empty();
        for (TapeBlock& record : cpc::pieceRecords(piece, part, true)) {
            if (!tape.append(std::move(record))) refuse("the tape is full");
        }
        piece.file.load = low16(piece.file.load + part.size());
    }
    const cpc::TapeForm form = cpc::formOfTape(image);
    image = form == cpc::TapeForm::Cdt ? Image(tape.file())
                                       : cpc::appendToTape(image, form, std::span(tape.blocks()).subspan(oldBlocks));
}

void CpcTapeVolume::putCode(Image& image, std::string_view name, const CodeFile& code) const {
    put(image, name, amsdosFileOf(name, code));
}

void CpcTapeVolume::remove(Image& image, std::string_view name) const {
    const CdtTape tape = cpc::readTape(image);
    const CdtFile file = fileOnTape(tape, name);
    Bytes bytes = tape.file();
    bytes.erase(bytes.begin() + file.fileStart, bytes.begin() + file.fileEnd);
    const cpc::TapeForm form = cpc::formOfTape(image);
    if (form == cpc::TapeForm::Wav) refuse("a file cannot be cut out of a recording");
    const CdtTape rest(std::move(bytes));
    // A .tap without records would be no file at all.
    image = form == cpc::TapeForm::Tap && !rest.blocks().empty() ? cpc::appendToTape({}, form, rest.blocks())
                                                                 : Image(rest.file());
}

}  // namespace polybasic
