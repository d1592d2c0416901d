#include "dialects/basic_f/files/tape_files.hpp"

#include <fmt/core.h>

#include <utility>

#include "dialects/basic_f/costs.hpp"
#include "dialects/basic_f/errors.hpp"

namespace polybasic::basic_f {
namespace {

bool tapeNameMatches(std::string_view pattern, std::string_view name) {
    const std::size_t wildcard = pattern.empty() ? 0 : pattern.find('?');
    return pattern.substr(0, wildcard) == name.substr(0, wildcard);
}

}  // namespace

SordBlock TapeFiles::play() {
    if (!hasMore()) fail(Error::Tape);
    SordBlock block = *deck_.blockAhead();
    clock_.now += deck_.durationOf(block);
    deck_.passBlock();
    return block;
}

void TapeFiles::record(SordBlock block) {
    // A bit's length grows with CONSOLE's tape speed, from a part that is fixed.
    const auto bitLength = [](Cycles speed) { return 10 * speed + 44; };
    clock_.now += deck_.durationOf(block) * bitLength(ram_[at::tapeSpeed]) / bitLength(usualSpeed) +
                  (block.type == SordBlock::Header ? cost::tapeStart : 0);
    deck_.record(std::move(block));
}

std::optional<SordHeader> TapeFiles::nextHeader() {
    while (hasMore()) {
        if (std::optional<SordHeader> header = SordHeader::of(play())) return header;
    }
    return std::nullopt;
}

bool TapeFiles::search(OpenFile& file, unsigned classes) {
    rewind();
    while (const std::optional<SordHeader> header = nextHeader()) {
        const bool wanted =
            tapeNameMatches(file.header.name, header->name) && (classes & classBit(header->fileClass())) != 0;
        announce_(fmt::format("{} \"{}.{}\"\r", wanted ? "Find" : "Skip", header->name, header->extension()));
        if (!wanted) continue;
        file.header = *header;
        return true;
    }
    return false;
}

std::optional<u8> TapeFiles::read(OpenFile& file) {
    if (file.position >= file.data.size()) {
        if (hasMore() && deck_.blockAhead()->type == SordBlock::End) return std::nullopt;
        SordBlock block = play();
        if (block.type != SordBlock::Records) fail(Error::Tape);
        file.data = std::move(block.data);
        file.position = 0;
    }
    return file.data[file.position++];
}

std::optional<Bytes> TapeFiles::readMemoryBlock() {
    if (!hasMore() || deck_.blockAhead()->type != SordBlock::Memory) return std::nullopt;
    return play().data;
}

void TapeFiles::write(OpenFile& file, ByteView bytes) {
    for (const u8 byte : bytes) {
        file.data.push_back(byte);
        if (file.data.size() >= (file.holdsData() ? SordFile::recordsPerBlock : SordBlock::largest)) flush(file);
    }
}

void TapeFiles::flush(OpenFile& file) {
    if (!file.data.empty())
        record({file.holdsData() ? SordBlock::Records : SordBlock::Memory, std::exchange(file.data, {})});
}

void TapeFiles::close(OpenFile& file) {
    if (!file.writes()) return;
    flush(file);
    if (file.holdsData()) record(sordEndBlock());
}

}  // namespace polybasic::basic_f
