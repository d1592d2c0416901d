#include "core/base/text.hpp"
#include "dialects/tiny/compiler/statements.hpp"

namespace polybasic::tiny {
namespace {

constexpr bool isOnScreen(i32 place) { return static_cast<u32>(place) < Screen::size; }

/// The place next to this one, wrapping within its row or column.
unsigned neighbour(unsigned place, u8 direction) {
    const unsigned rowStart = place - place % Screen::width;
    switch (direction) {
    case '>': return rowStart + (place + 1) % Screen::width;
    case '<': return rowStart + (place + Screen::width - 1) % Screen::width;
    case 'v': return (place + Screen::width) % Screen::size;
    case '^': return (place + Screen::size - Screen::width) % Screen::size;
    default: return place;
    }
}

}  // namespace

void Statements::print() {
    if (reader_.peek() == ',') reader_.pass();
    do {
        if (const auto value = reader_.expression()) {
            reader_.printNumber(*value);
        } else if (reader_.peek() == '"') {
            printString();
        }
        reader_.skipBlanks();
    } while (reader_.accept(','));
}

void Statements::printString() {
    for (reader_.advance(); reader_.peek() != endOfLine; reader_.advance()) {
        clock_ += cost::symbol;
        if (reader_.peek() == '"') return reader_.advance();
        if (reader_.peek() != '\\') {
            reader_.print(reader_.peek());
            continue;
        }
        reader_.advance();
        if (reader_.peek() == endOfLine && !quirks_.has(Bug::BackslashAtEnd)) return;
        if (reader_.peek() == 'n') reader_.print('\n');
        if (reader_.peek() == 't') reader_.print('\t');
        if (reader_.peek() == 'f') reader_.print('\f');
    }
}

/// Goes to the next variable of the list and asks for it.
void Statements::input() {
    if (reader_.peek() == ',') reader_.pass();
    do {
        const u8 initial = reader_.peek();
        if (const auto target = reader_.variable()) {
            reader_.print("Insert ");
            reader_.print(initial);
            reader_.print(":\n");
            workspace_.assign(*target, 0);
            inputVariable_ = *target;
            inputNegative_ = inputHasDigit_ = false;
            wait_ = Wait::Number;
            return;
        }
        reader_.skipBlanks();
    } while (reader_.accept(','));
}

void Statements::giveKey(u8 code) {
    reader_.beginStatement();
    if (wait_ == Wait::Number) return takeInputKey(code);
    wait_ = Wait::None;
    listFrom(listedLine_ + 1U);
}

void Statements::takeInputKey(u8 code) {
    reader_.screen().print(code);
    const i64 value = workspace_.value(inputVariable_);
    if (isDigit(code)) {
        inputHasDigit_ = true;
        workspace_.assign(inputVariable_, wrapped(value * 10 + (code - '0')));
    } else if (code == '-' && !inputNegative_ && (!inputHasDigit_ || quirks_.has(Bug::InputMinus))) {
        inputNegative_ = true;
    } else {
        if (inputNegative_) workspace_.assign(inputVariable_, wrapped(-value));
        wait_ = Wait::None;
        reader_.skipBlanks();
        if (reader_.peek() == ',') input();
    }
}

void Statements::list() {
    if (const auto line = reader_.number()) {
        listLine(static_cast<u32>(*line) % linesPerFile);
    } else {
        listFrom(0);
    }
}

void Statements::listFrom(unsigned first) {
    constexpr unsigned linesPerPage = 15;
    unsigned shown = 0;
    for (unsigned line = first; line < linesPerFile; ++line) {
        if (!listLine(line) || ++shown < linesPerPage) continue;
        reader_.print("Press any key...\n");
        listedLine_ = low8(line);
        wait_ = Wait::NextPage;
        return;
    }
}

bool Statements::listLine(unsigned line) {
    load(low8(line));
    const u8* const codes = &workspace_[Workspace::LineBuffer];
    if (codes[0] == endOfLine) return false;
    reader_.print(line < 10 ? "  " : line < 100 ? " " : "");
    reader_.printNumber(static_cast<i32>(line));
    reader_.print(' ');
    for (unsigned index = 0; index < lineSize && codes[index] != endOfLine; ++index) reader_.print(codes[index]);
    reader_.print('\n');
    return true;
}

void Statements::placeCursor() {
    const auto place = reader_.expression(Error::BadValue);
    if (place && isOnScreen(*place)) workspace_.setCursor(*place);
}

void Statements::putCharacter() {
    const u8 prefix = reader_.peek();
    const bool prefixed = std::string_view(".><v^p").find(static_cast<char>(prefix)) != std::string_view::npos;
    if (prefixed) reader_.pass();
    const auto value = reader_.expression(Error::MissingValue);
    if (!value) return;

    const u8 code = low8(*value);
    const Screen& screen = reader_.screen();
    if (!prefixed) {
        reader_.print(code);
    } else if (prefix == 'p') {
        if (!reader_.expect(',', Error::MissingComma)) return;
        const auto place = reader_.expression(Error::BadPlace);
        if (place && isOnScreen(*place) && hasGlyph(code)) screen.put(*place, code);
    } else if (hasGlyph(code)) {
        screen.put(screen.cursor(), code);
        workspace_.setCursor(neighbour(screen.cursor(), prefix));
    }
}

void Statements::getCharacter() {
    auto place = static_cast<i32>(reader_.screen().cursor());
    if (reader_.accept('p')) {
        if (const auto given = reader_.expression(Error::BadPlace)) {
            place = *given;
            reader_.expect(',', Error::MissingComma);
        }
    }
    if (!isOnScreen(place)) return reader_.fail(Error::BadGetch);
    if (const auto target = reader_.variable(Error::BadGetch)) {
        workspace_.assign(*target, static_cast<i32>(reader_.screen().codeAt(place)));
    }
}

}  // namespace polybasic::tiny
