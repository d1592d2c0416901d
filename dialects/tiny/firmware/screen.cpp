#include "dialects/tiny/firmware/screen.hpp"

#include "core/base/text.hpp"
#include "dialects/engine/glyphs.hpp"
#include "dialects/tiny/costs.hpp"
#include "dialects/tiny/keywords.hpp"

namespace polybasic::tiny {

char32_t characterOf(u8 code) {
    constexpr std::u32string_view semigraphics = U"▁▝▘▀▖▞▌▛▗▐▚▜▄▟▙█┌┐└┘├┤┬┴╭╮╰╯│─┼▒";
    if (isPrintable(code)) return code;
    if (code == 0 || code == cursorCode - 1) return U' ';
    return hasGlyph(code) ? semigraphics[code - cursorCode] : U'.';
}

std::vector<std::string> textOf(const CellDisplay& display) {
    std::vector<std::string> rows(CellDisplay::rows);
    for (unsigned place = 0; place < Screen::size; ++place) {
        appendUtf8(rows[place / Screen::width], characterOf(low8(display.cell(place) + ' ')));
    }
    return rows;
}

CellDisplay::Glyphs ownGlyphs() {
    Font font{};
    drawGlyphs(font, "engine/thin.glyphs");
    drawGlyphs(font, "tiny/firmware/semigraphics.glyphs");
    CellDisplay::Glyphs glyphs;
    std::copy_n(&font[std::size_t{' '} * 8], glyphs.size(), glyphs.begin());
    return glyphs;
}

void Screen::print(u8 code) {
    clock_ += cost::character;
    if (hasGlyph(code)) return append(code);
    if (isKeyword(code)) {
        for (const char letter : keywordName(code)) append(low8(letter));
        return append(' ');
    }
    switch (code) {
    case '\b': return;
    case '\t': return moveTo((cursor() / tabWidth + 1) * tabWidth);
    case '\n': return moveTo((cursor() / width + 1) * width);
    case '\f':
        clock_ += cost::clearScreen;
        std::memset(&workspace_[Workspace::Cells], 0, size);
        return moveTo(0);
    default: return append('.');
    }
}

void Screen::append(u8 code) {
    put(cursor(), code);
    moveTo(cursor() + 1);
}

void Screen::moveTo(unsigned place) {
    if (place >= size) {
        clock_ += cost::scroll;
        place = size - width;
        u8* cells = &workspace_[Workspace::Cells];
        std::memmove(cells, cells + width, place);
        std::memset(cells + place, 0, width);
    }
    workspace_.setCursor(place);
}

void Screen::rubOut(std::size_t count) {
    for (; count > 0 && cursor() > 0; --count) {
        moveTo(cursor() - 1);
        put(cursor(), ' ');
    }
}

}  // namespace polybasic::tiny
