#include "dialects/lm80c/compiler/cursor.hpp"

#include "core/base/text.hpp"
#include "dialects/lm80c/costs.hpp"
#include "dialects/lm80c/errors.hpp"
#include "dialects/lm80c/text/tokeniser.hpp"

namespace polybasic::lm80c {

u16 scanLineFor(const basic::Ram& ram, u16 from, u8 stopper) {
    u16 at = from;
    for (bool quoted = false; at < 0xFFFF && ram[at] != 0 && (quoted || ram[at] != stopper); ++at)
        quoted = quoted != (ram[at] == '"');
    return at;
}

u16 Cursor::position() {
    while (ram_[address_] == ' ') advance();
    return low16(address_);
}

void Cursor::advance(unsigned count) {
    address_ += count;
    // Only text that was poked can lack its end.
    if (address_ >= basic::Ram::size) fail(Error::Syntax);
    builder_.charge(cost::character * count);
}

void Cursor::skipTo(u8 stopper) {
    const u16 end = scanLineFor(ram_, low16(address_), stopper);
    builder_.charge(cost::skippedCharacter * (end - low16(address_)));
    address_ = end;
}

bool Cursor::take(u8 wanted) {
    const bool found = peek() == wanted;
    if (found) advance();
    return found;
}

void Cursor::expect(u8 wanted) {
    if (!take(wanted)) fail(Error::Syntax);
}

void Cursor::expectStatementEnd() {
    if (!atStatementEnd()) fail(Error::Syntax);
}

int Cursor::takeLineNumber() {
    int number = 0;
    for (; isDigit(peek()); advance()) {
        number = number * 10 + (peek() - '0');
        if (number > highestLineNumber) fail(Error::Syntax);
        builder_.charge(cost::lineNumberDigit);
    }
    return number;
}

}  // namespace polybasic::lm80c
