#include "dialects/locomotive/files/tape_system.hpp"

#include <fmt/core.h>

#include "core/base/text.hpp"
#include "core/bus/board.hpp"
#include "dialects/locomotive/costs.hpp"
#include "dialects/locomotive/errors.hpp"

namespace polybasic::locomotive {
namespace {

Cycles playingTime(const TapeBlock& block) {
    return microseconds(static_cast<i64>(block.duration() * 1000 / (CdtTape::hertz / 1000)));
}

std::string tapeName(const cpc::TapePiece& piece) {
    return piece.name.empty() ? "Unnamed file" : upperCased(piece.name);
}

}  // namespace

TapeSystem::TapeSystem(Board& board, Console& console) : deck_(board.find<CdtDeck>()), console_(console) {}

void TapeSystem::reset() {
    keysDown_ = Keys::None;
    asking_ = quiet = fast = false;
}

bool TapeSystem::ready(Keys wanted) {
    if (quiet || keysDown_ == wanted) return true;
    if (!asking_) {
        if (console_.column() != 1) console_.newLine();
        // The question breaks between words in a narrow window.
        for (const std::string_view word :
             split(wanted == Keys::Play ? "Press PLAY then any key:" : "Press REC and PLAY then any key:", ' ')) {
            if (console_.text.cursor().x - 1 + word.size() >= console_.text.width()) console_.newLine();
            console_.print(word);
            console_.print(' ');
        }
        console_.keys.flush();
        asking_ = true;
    }
    const std::optional<u8> key = console_.awaitKeyAtCursor();
    if (!key) return false;
    asking_ = false;
    if (*key == key::Escape) fail(Error::BrokenIn);
    console_.text.returnCarriage();
    console_.print('\n');
    keysDown_ = wanted;
    return true;
}

void TapeSystem::announce(std::string_view verb, const cpc::TapePiece& piece, bool endsLine) {
    if (quiet) return;
    console_.text.returnCarriage();
    console_.print(verb);
    for (const char letter : tapeName(piece)) console_.text.write(low8(letter));
    console_.print(fmt::format(" block {} ", piece.number));
    if (!endsLine) return;
    console_.text.returnCarriage();
    console_.print('\n');
}

const TapeBlock* TapeSystem::play() {
    const TapeBlock* block = deck_ != nullptr ? deck_->takeBlock() : nullptr;
    if (block != nullptr) console_.frames.charge(playingTime(*block));
    return block;
}

std::optional<cpc::TapePiece> TapeSystem::nextHeader() {
    while (const TapeBlock* block = play()) {
        if (auto piece = cpc::readPieceHeader(*block)) return piece;
    }
    return std::nullopt;
}

TapeSystem::File TapeSystem::read(std::string_view name) {
    console_.sound.reset();
    console_.frames.charge(cost::tapeStart);
    if (deck_ != nullptr) deck_->beginSearch();
    std::string wanted = upperCased(trimmedRight(name.substr(0, cpc::tapeNameLength)));
    File file;
    std::optional<u8> nextNumber;
    while (const std::optional<cpc::TapePiece> piece = nextHeader()) {
        const bool named = upperCased(piece->name) == wanted || (wanted.empty() && !nextNumber);
        if (!named || !(nextNumber ? piece->number == *nextNumber : piece->first)) {
            announce("Found   ", *piece, piece->last);
            continue;
        }
        announce("Loading ", *piece, piece->last);
        const TapeBlock* block = play();
        const std::optional<Bytes> data =
            block != nullptr ? cpc::readRecord(*block, cpc::dataSync, piece->length) : std::nullopt;
        if (!data) {
            console_.print("\r\nRead error b\r\n");
            continue;
        }
        if (!nextNumber) file.header = piece->file;
        file.header.entry = piece->file.entry;
        file.contents.insert(file.contents.end(), data->begin(), data->end());
        if (piece->last) return file;
        wanted = upperCased(piece->name);
        nextNumber = low8(piece->number + 1);
    }
    fail(Error::EndOfTape);
}

void TapeSystem::catalogue() {
    if (deck_ != nullptr) deck_->beginSearch();
    while (const std::optional<cpc::TapePiece> piece = nextHeader()) {
        const TapeBlock* block = play();
        const bool sound = block != nullptr && cpc::readRecord(*block, cpc::dataSync, piece->length);
        console_.print(fmt::format("{:16} block {} {} {}\r\n", withoutControls(tapeName(*piece)), piece->number,
                                   static_cast<char>('$' + (piece->file.type & 15)), sound ? "Ok" : "Read error b"));
    }
}

void TapeSystem::write(const cpc::TapePiece& piece, ByteView data) {
    announce("Saving ", piece, piece.last);
    console_.sound.reset();
    console_.frames.charge(cost::tapeStart);
    for (TapeBlock& record : cpc::pieceRecords(piece, data, fast)) {
        console_.frames.charge(playingTime(record));
        if (deck_ != nullptr) deck_->record(std::move(record));
    }
}

void TapeSystem::serialize(Archive& archive) { archive(quiet, fast, keysDown_, asking_); }

}  // namespace polybasic::locomotive
