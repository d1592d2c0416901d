#include "dialects/locomotive/runtime/places.hpp"

namespace polybasic::locomotive {

void TokenReader::seek(unsigned address) {
    for (; address < 0xFFFF && ram_[address] == ' '; ++address) ++blanksPassed;
    position_ = low16(std::min(address, 0xFFFFU));
    item_ = firstItem(ram_.range(position_, 0xFFFF - position_));
}

Item TokenReader::take() {
    const Item taken = item_;
    ++itemsPassed;
    seek(position_ + low16(taken.size));
    return taken;
}

bool TokenReader::accept(u16 wanted) {
    if (token() != wanted) return false;
    take();
    return true;
}

void TokenReader::skipStatement() {
    while (!atEnd()) take();
}

void TokenReader::skipLine() {
    while (token() != token::EndOfLine) take();
}

std::vector<basic::LineStart> lineStartsIn(basic::Ram ram) {
    std::vector<basic::LineStart> starts;
    for (const ProgramLine& line : linesOf(ram.range(programStart, basic::Ram::size))) {
        starts.push_back({line.number, low16(programStart + line.offset)});
    }
    return starts;
}

Bytes outlineOf(ByteView line) {
    Bytes outline(line.begin(), line.end());
    for (std::size_t at = ProgramLine::headerSize; at < line.size();) {
        const Item item = firstItem(line.subspan(at));
        if (item.size == 0) break;
        // A string with no closing quote loses its last blanks.
        const bool isText = item.token == token::Rem || item.token == token::Apostrophe ||
                            (item.token == '"' && item.size == item.payload.size() + 2);
        if (!item.isName() && !item.payload.empty())
            std::fill_n(&outline[item.payload.data() - line.data()], item.payload.size(),
                        isText ? basic::uncompiledByte : basic::ownByte);
        if (item.isNumber() && item.size == 1) outline[at] = token::Zero;
        at += item.size;
    }
    return outline;
}

Place placeAfter(basic::Ram ram, u16 separator, i32 line) {
    const bool atTop = separator > 0xFFFF - 2 * ProgramLine::headerSize;
    if (ram[separator] == token::Colon && !atTop) return {low16(separator + 1), line};
    if (line == Place::direct) return {separator, line, EndOfCommand};
    if (atTop || ram.word(separator + 1) == 0) return {separator, line, EndOfProgram};
    return firstStatementOf({ram.word(separator + 3), low16(separator + 1)});
}

Place wholeStatementOf(Place place) {
    return place.kind == StatementPlaceKind ? Place{low16(place.address - place.detail), place.line} : place;
}

}  // namespace polybasic::locomotive
