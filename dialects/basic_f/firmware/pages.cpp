#include "dialects/basic_f/firmware/pages.hpp"

#include <algorithm>

#include "dialects/basic_f/costs.hpp"
#include "dialects/basic_f/errors.hpp"

namespace polybasic::basic_f {
namespace {

enum PageFlag : u8 { WritesPage1 = 1, ShowsOtherPage = 2, ShowsPage1 = 4, HasGraphics2 = 8 };

constexpr unsigned setSize = 0x800;
constexpr unsigned thirds = 3;
constexpr u16 usualSpritePatterns = 0x2000;
/// Where one set of patterns is left for both pages while one of them is in GII mode.
constexpr u16 sharedPatterns = 0x1800;
constexpr u16 graphics2Patterns = 0x2000;
constexpr u8 greyOnClear = 0xE0;
constexpr u8 greyOnBlack = 0xE1;
constexpr u8 whiteOnClear = 0xF0;
constexpr u8 anyMode = Graphics2Mode | MulticolourMode | TextMode;

u16 fontAddressOf(bool page) { return page ? 0x3000 : 0x2800; }

Font fontFrom(std::string_view letterSheet) {
    constexpr unsigned letterCount = 26;
    Font font{};
    drawGlyphs(font, letterSheet);
    drawGlyphs(font, "basic_f/firmware/symbols.glyphs");
    // Each control code shows as its letter in reverse.
    std::fill_n(font.begin(), 8, 0);
    for (unsigned row = 0; row < letterCount * 8; ++row) font[8 + row] = low8(~font['A' * 8 + row]);
    return font;
}

}  // namespace

Pages::Pages(const Display& display)
    : display_(display),
      ram_(display.ram),
      view_(display),
      sprites_(display),
      wideFont_(fontFrom("engine/thin.glyphs")),
      narrowFont_(fontFrom("lm80c/firmware/narrow.glyphs")) {}

void Pages::boot() {
    for (const bool page : {true, false}) {
        writeTo(page);
        enterGraphics1();
        view_.fill(0);
        sprites_.hideAll(high8(ram_.word(at::nameTable)));
    }
    copySet(usualSpritePatterns, fontAddressOf(false));
    writeRegisters();
}

bool Pages::shownPage() const { return ram_.flag(at::pageFlags, ShowsPage1); }

bool Pages::writtenPage() const { return ram_.flag(at::pageFlags, WritesPage1); }

void Pages::show(bool page) {
    if (page == shownPage()) return;
    ram_[at::pageFlags] ^= ShowsPage1 | ShowsOtherPage;
    writeRegisters();
}

void Pages::writeTo(bool page) {
    if (page == writtenPage()) return;
    ram_[at::pageFlags] ^= WritesPage1 | ShowsOtherPage;
    std::swap_ranges(&ram_[at::screenFlags], &ram_[at::otherPage], &ram_[at::otherPage]);
    display_.spend(cost::swapPages);
}

void Pages::setMode(Mode mode) {
    if (mode == Mode::Multicolour) return enterMulticolour();
    if (mode == Mode::Text && !display_.has(TextMode)) enterText();
    if (mode == Mode::Graphics1 && ram_.flag(at::screenFlags, anyMode)) enterGraphics1();
    const bool blocked = ram_.flag(at::otherPage, Graphics2Mode | MulticolourMode);
    if (mode == Mode::Graphics2 && !display_.has(Graphics2Mode) && !blocked) enterGraphics2();
}

void Pages::enterGraphics1() {
    constexpr unsigned colourGroups = 32;
    leaveGraphics2();
    clearIfText();
    resetPage(0);
    avoidOtherPage();
    writeRegisters();
    loadFont();
    display_.video.fillVram(ram_.word(at::colourTable), colourGroups, greyOnClear);
    display_.spend(cost::fillVideo * colourGroups);
}

void Pages::enterGraphics2() {
    clearIfText();
    copySet(sharedPatterns, ram_.word(otherPage(at::patternTable)));
    ram_.setWord(otherPage(at::patternTable), sharedPatterns);
    ram_.setWord(otherPage(at::spritePatternTable), sharedPatterns);
    ram_[at::pageFlags] |= HasGraphics2;
    resetPage(Graphics2Mode);
    ram_.setWord(at::patternTable, graphics2Patterns);
    ram_.setWord(at::colourTable, 0);
    ram_.setWord(at::spritePatternTable, sharedPatterns);
    writeRegisters();
    display_.video.fillVram(0, thirds * setSize, greyOnClear);
    display_.spend(cost::fillVideo * thirds * setSize);
    loadFont();
    for (unsigned third = 1; third < thirds; ++third) copySet(graphics2Patterns + third * setSize, graphics2Patterns);
}

void Pages::leaveGraphics2() {
    if (!display_.has(Graphics2Mode)) return;
    ram_.setWord(otherPage(at::patternTable), fontAddressOf(!writtenPage()));
    ram_.setWord(otherPage(at::spritePatternTable), usualSpritePatterns);
    copySet(fontAddressOf(!writtenPage()), sharedPatterns);
    copySet(usualSpritePatterns, sharedPatterns);
    ram_.setFlag(at::pageFlags, HasGraphics2, false);
    loadFont();
}

void Pages::enterText() {
    constexpr u8 textColumns = 40;
    leaveGraphics2();
    resetPage(TextMode);
    ram_[at::screenWidth] = ram_[at::viewWidth] = textColumns;
    avoidOtherPage();
    ram_.setWord(at::spritePatternTable, ram_.word(at::patternTable));
    view_.fill(0);
    writeRegisters();
    loadFont();
}

void Pages::enterMulticolour() {
    leaveGraphics2();
    if (ram_.flag(at::pageFlags, HasGraphics2)) return;
    clearIfText();
    resetPage(MulticolourMode);
    writeRegisters();
}

/// The 40 columns of text run on over the tables of the other modes.
void Pages::clearIfText() {
    if (!display_.has(TextMode)) return;
    view_.chooseWholeScreen();
    view_.fill(0);
    sprites_.hideAll(high8(ram_.word(at::nameTable)));
}

void Pages::resetPage(u8 modeFlag) {
    constexpr u8 smallSprites = 0x08;
    constexpr u8 cursorPeriod = 16;
    constexpr u16 bellPitchAndLength = 0x0E08;
    const u16 names = writtenPage() ? 0x3C00 : 0x3800;
    ram_[at::screenFlags] = modeFlag;
    ram_.setWord(at::nameTable, names);
    ram_.setWord(at::spriteTable, names + 0x300);
    ram_.setWord(at::colourTable, names + 0x380);
    ram_.setWord(at::patternTable, fontAddressOf(writtenPage()));
    ram_.setWord(at::spritePatternTable, usualSpritePatterns);
    ram_[at::colours] = greyOnBlack;
    ram_[at::screenWidth] = 32;
    ram_[at::screenHeight] = screenRows;
    ram_[at::underCursor] = 0;
    ram_.setWord(at::blinkTimes, word(cursorPeriod, cursorPeriod));
    ram_.setWord(at::bellSound, bellPitchAndLength);
    ram_[at::spriteAndDrawMode] = smallSprites;
    view_.chooseWholeScreen();
}

void Pages::avoidOtherPage() {
    if (!ram_.flag(at::pageFlags, HasGraphics2)) return;
    ram_.setWord(at::patternTable, sharedPatterns);
    ram_.setWord(at::spritePatternTable, sharedPatterns);
}

void Pages::loadFont() {
    const Font& font = display_.has(TextMode) ? narrowFont_ : wideFont_;
    for (unsigned index = 0; index < font.size(); ++index)
        display_.video.writeVram(ram_.word(at::patternTable) + index, font[index]);
    display_.spend(cost::loadFont);
}

void Pages::copySet(unsigned to, unsigned from) {
    display_.video.moveVram(to, from, setSize);
    display_.spend(cost::copyWithinVideo * setSize);
}

void Pages::setInk(u8 colour) {
    ram_[at::colours] = low8(colour << 4 | (ram_[at::colours] & 0x0F));
    if (display_.has(TextMode)) writeRegisters();
}

void Pages::setBackdrop(u8 colour) {
    ram_[at::colours] = (ram_[at::colours] & 0xF0) | (colour & 0x0F);
    writeRegisters();
}

void Pages::setMagnification(u8 size) {
    const unsigned pixels = 8U << (size & 1) << (size >> 1 & 1);
    ram_[at::spriteAndDrawMode] = low8(size << 6 | pixels | (ram_[at::spriteAndDrawMode] & 7));
    if (shownPage() == writtenPage()) writeRegisters();
}

void Pages::writeRegisters() {
    constexpr u8 externalVideo = 0x01;
    constexpr u8 displayAndInterruptOn = 0xE0;
    const u16 page = ram_.flag(at::pageFlags, ShowsOtherPage) ? at::pageSize : 0;
    const auto table = [&](u16 field) { return ram_.word(field + page); };
    const u8 flags = ram_[at::screenFlags + page];
    const bool inThirds = (flags & Graphics2Mode) != 0;
    const std::array<int, 8> values{
        externalVideo | (inThirds ? 2 : 0),
        displayAndInterruptOn | (flags & (TextMode | MulticolourMode)) >> 3 | ram_[at::spriteAndDrawMode + page] >> 6,
        table(at::nameTable) >> 10 & 0x0F,
        table(at::colourTable) >> 6 | (inThirds ? 0x7F : 0),
        (table(at::patternTable) >> 11 & 7) | (inThirds ? 3 : 0),
        table(at::spriteTable) >> 7 & 0x7F,
        table(at::spritePatternTable) >> 11 & 7,
        ram_[at::colours + page]};
    for (unsigned index = 0; index < values.size(); ++index) display_.video.setRegister(index, low8(values[index]));
    display_.spend(cost::writeRegisters);
}

void Pages::colourCharacter(u8 code, u8 colours) {
    if (!ram_.flag(at::screenFlags, anyMode))
        return display_.video.writeVram(ram_.word(at::colourTable) + code / 8U, colours);
    for (unsigned third = 0; third < thirds; ++third) {
        if (!display_.has(Graphics2Mode)) fail(Error::WrongScreenMode);
        display_.video.fillVram(addressInSet(thirds + 1 + third, code), 8, colours);
    }
}

unsigned Pages::addressInSet(unsigned set, u8 code) const {
    if (set > (display_.has(Graphics2Mode) ? 2 * thirds : 1)) fail(Error::BadArgument);
    if (set == 0) return ram_.word(at::spritePatternTable) + code * 8U;
    return ram_.word(set > thirds ? at::colourTable : at::patternTable) + (set - 1) % thirds * setSize + code * 8U;
}

void Pages::defineShapes(unsigned set, u8 firstCode, ByteView bytes) {
    unsigned address = addressInSet(set, firstCode);
    for (const u8 byte : bytes) display_.video.writeVram(address++, byte);
}

void Pages::drawCursorGlyph(char letter) {
    const unsigned third = display_.has(Graphics2Mode) ? ram_[at::cursorRow] / 8U % 4 : 0;
    if (third >= thirds) return;
    std::array<u8, 8> glyph{};
    const Font& font = display_.has(TextMode) ? narrowFont_ : wideFont_;
    for (std::size_t row = 0; row < glyph.size(); ++row) glyph[row] = low8(~font[low8(letter) * 8 + row]);
    defineShapes(1 + third, cursorCode, glyph);
    glyph.fill(whiteOnClear);
    if (display_.has(Graphics2Mode)) defineShapes(thirds + 1 + third, cursorCode, glyph);
}

}  // namespace polybasic::basic_f
