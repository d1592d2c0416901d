#include <utility>

#include "dialects/basic_f/firmware/routines.hpp"

namespace polybasic::basic_f::monitor {
namespace {

constexpr u16 forWriting = 0x4000;
constexpr u8 greyInk = 0xE0;
constexpr unsigned bytesPerShape = 8;

template <bool Writes>
void sendAddress(Interpreter& machine, u16& address) {
    address &= low16(~forWriting);
    machine.display.video.write(1, low8(address));
    machine.display.video.write(1, high8(Writes ? address | forWriting : address));
}

template <bool Writes>
void setAddress(Interpreter& machine, Z80Registers& registers) {
    sendAddress<Writes>(machine, registers.hl);
    basic::setLow(registers.bc, videoDataPort);
}

template <bool Writes, bool EnablesInterrupts>
void moveByte(Interpreter& machine, Z80Registers& registers) {
    sendAddress<Writes>(machine, registers.hl);
    if (Writes) machine.display.video.write(0, registers.a);
    if (!Writes) registers.a = machine.display.video.read(0);
    if (EnablesInterrupts) basic::setInterrupts(registers, true);
}

// These copy BC bytes from HL to DE, and leave both past their ends.

void copyToVideo(Interpreter& machine, Z80Registers& registers) {
    const unsigned count = wordCount(std::exchange(registers.bc, 0));
    for (unsigned index = 0; index < count; ++index)
        machine.display.video.writeVram(registers.de++, machine.processor().peek(registers.hl++));
    basic::setAf(registers, result::zero);
    machine.charge(cost::copyToVideo * count);
}

void copyFromVideo(Interpreter& machine, Z80Registers& registers) {
    const unsigned count = wordCount(std::exchange(registers.bc, 0));
    for (unsigned index = 0; index < count; ++index) {
        registers.a = machine.display.video.readVram(registers.hl++);
        machine.board.memoryMap().poke(registers.de++, registers.a);
    }
    registers.f = low8(result::zero);
    machine.charge(cost::copyFromVideo * count);
}

template <u8 Inverted>
void copyWithinVideo(Interpreter& machine, Z80Registers& registers) {
    Tms9918& video = machine.display.video;
    const unsigned count = wordCount(std::exchange(registers.bc, 0));
    for (unsigned index = 0; index < count; ++index)
        video.writeVram(registers.de++, video.readVram(registers.hl++) ^ Inverted);
    basic::setAf(registers, result::zero);
    machine.charge(cost::copyWithinVideo * count);
}

void copyWholeSet(Interpreter& machine, Z80Registers& registers) {
    registers.bc = 256 * bytesPerShape;
    copyWithinVideo<0>(machine, registers);
}

/// The same with the count in B, and BC kept.
template <void (*Copy)(Interpreter&, Z80Registers&)>
void copyFewBytes(Interpreter& machine, Z80Registers& registers) {
    const u16 kept = std::exchange(registers.bc, high8(registers.bc));
    Copy(machine, registers);
    registers.bc = kept;
}

void fillVideo(Interpreter& machine, Z80Registers& registers) {
    const unsigned count = wordCount(std::exchange(registers.bc, 0));
    machine.display.video.fillVram(registers.hl, std::min(count, Tms9918::vramSize), registers.a);
    registers.hl = low16(registers.hl + count);
    basic::setHigh(registers.de, registers.a);
    registers.f = low8(result::zero);
    machine.charge(cost::fillVideo * count);
}

/// B shapes from code C on in set A, to or from HL.
template <bool Writes>
void copyShapes(Interpreter& machine, Z80Registers& registers) {
    constexpr u8 lastSet = 6;
    if (registers.a > (machine.display.has(Graphics2Mode) ? lastSet : 1))
        return basic::setAf(registers, result::badArgument);
    registers.de = low16(machine.console.pages().addressInSet(registers.a, low8(registers.bc)));
    registers.bc = low16(high8(registers.bc) * bytesPerShape);
    if (!Writes) std::swap(registers.de, registers.hl);
    (Writes ? copyToVideo : copyFromVideo)(machine, registers);
}

template <u8 Set>
void defineShapes(Interpreter& machine, Z80Registers& registers) {
    registers.a = Set;
    copyShapes<true>(machine, registers);
}

void reportRegistersWritten(Interpreter& machine, Z80Registers& registers) {
    constexpr u16 allWritten = 0x8044, belowBuffer = 0x7225;
    const Pages& pages = machine.console.pages();
    const unsigned page = pages.shownPage() == pages.writtenPage() ? 0 : at::pageSize;
    setRegisters(registers, allWritten, videoDataPort + 1, at::colours + page, belowBuffer);
}

void writeRegisters(Interpreter& machine, Z80Registers& registers) {
    machine.console.pages().writeRegisters();
    reportRegistersWritten(machine, registers);
}

void setInk(Interpreter& machine, Z80Registers& registers) {
    constexpr u8 notTextMode = 0x5C;
    const u8 backdrop = machine.ram[at::colours] & 0x0FU;
    // A colour above 15 spills into the backdrop.
    machine.ram[at::colours] |= low8(high8(registers.bc) >> 4);
    machine.console.pages().setInk(high8(registers.bc));
    if (machine.display.has(TextMode)) return reportRegistersWritten(machine, registers);
    basic::setAf(registers, word(machine.ram[at::screenFlags], notTextMode));
    basic::setLow(registers.bc, backdrop);
    registers.hl = at::screenFlags;
}

void setBackdrop(Interpreter& machine, Z80Registers& registers) {
    machine.console.pages().setBackdrop(high8(registers.bc));
    reportRegistersWritten(machine, registers);
}

/// Gives the characters of group B the colours in C. With bit 7 of B set it only reads them.
void colourGroup(Interpreter& machine, Z80Registers& registers) {
    constexpr unsigned groups = 32;
    constexpr u8 readFlags = 0x90, writtenFlags = 0x54;
    if (machine.workspace.flag(at::screenFlags, Graphics2Mode | MulticolourMode | TextMode)) {
        registers.hl = at::screenFlags;
        return basic::setAf(registers, result::wrongMode);
    }
    const bool reads = bit(registers.bc, 15);
    registers.de = high8(registers.bc) % groups;
    registers.hl = low16(machine.workspace.word(at::colourTable) + registers.de);
    if (!reads) machine.display.video.writeVram(registers.hl, low8(registers.bc));
    registers.a = machine.display.video.readVram(registers.hl);
    registers.f = (reads ? readFlags : writtenFlags) | (high8(registers.bc) & z80::undocumentedFlags);
}

/// The first BC bytes of the colour table.
void resetColours(Interpreter& machine, Z80Registers& registers) {
    registers.a = greyInk;
    registers.hl = machine.workspace.word(at::colourTable);
    fillVideo(machine, registers);
}

void resetColourGroups(Interpreter& machine, Z80Registers& registers) {
    registers.bc = 32;
    resetColours(machine, registers);
}

void reportFont(Interpreter& machine, Z80Registers& registers) {
    constexpr unsigned cursorShape = cursorCode * bytesPerShape;
    const unsigned patterns = machine.workspace.word(at::patternTable);
    setRegisters(registers, result::zero, 0, patterns + cursorShape, patterns + cursorShape + '@' * bytesPerShape);
}

void loadFont(Interpreter& machine, Z80Registers& registers) {
    machine.console.pages().loadFont();
    reportFont(machine, registers);
}

/// `Refusal` is AF if the mode is set already, or cannot be.
template <Pages::Mode Mode, u16 Refusal>
void setMode(Interpreter& machine, Z80Registers& registers) {
    constexpr u8 orColours = 1, anyMode = Graphics2Mode | MulticolourMode | TextMode;
    const Workspace& ram = machine.workspace;
    const u8 before = ram[at::screenFlags] & anyMode;
    machine.console.pages().setMode(Mode);
    if (Mode != Pages::Mode::Multicolour && before == (ram[at::screenFlags] & anyMode)) {
        registers.hl = at::screenFlags;
        return basic::setAf(registers, Refusal);
    }
    machine.console.canvas().setMode(orColours);
    reportFont(machine, registers);
    if (Mode == Pages::Mode::Multicolour) reportRegistersWritten(machine, registers);
    if (Mode == Pages::Mode::Graphics2) setRegisters(registers, result::zero, 0, 0x3800, 0x3000);
    if (Mode == Pages::Mode::Graphics1) resetColourGroups(machine, registers);
}

constexpr u8 otherPage = 2;

/// 0 and 1 are the pages, and any other number is the other one.
bool pageIn(u8 number, bool present) { return number < 2 ? number == 1 : !present; }

void reportSamePage(Interpreter& machine, Z80Registers& registers) {
    registers.f = low8(result::countedOut);
    registers.bc = word(registers.a, machine.ram[at::pageFlags]);
}

void showPage(Interpreter& machine, Z80Registers& registers) {
    Pages& pages = machine.console.pages();
    const bool page = pageIn(registers.a, pages.shownPage());
    if (page == pages.shownPage()) return reportSamePage(machine, registers);
    pages.show(page);
    reportRegistersWritten(machine, registers);
}

void writeToPage(Interpreter& machine, Z80Registers& registers) {
    Pages& pages = machine.console.pages();
    const bool page = pageIn(registers.a, pages.writtenPage());
    if (page == pages.writtenPage()) return reportSamePage(machine, registers);
    pages.writeTo(page);
    setRegisters(registers, 0, 0, at::otherPage + at::pageSize, at::otherPage);
}

/// 0 is the page that is written to, and 1 the other.
void showPageByCursor(Interpreter& machine, Z80Registers& registers) {
    if (registers.a == (machine.console.pages().shownPage() != machine.console.pages().writtenPage() ? 1 : 0))
        return reportSamePage(machine, registers);
    registers.a = otherPage;
    showPage(machine, registers);
}

/// Calls each with this page number in A.
template <u8 Page, auto... Routines>
void withPage(Interpreter& machine, Z80Registers& registers) {
    ((registers.a = Page, Routines(machine, registers)), ...);
}

void setMagnification(Interpreter& machine, Z80Registers& registers) {
    Pages& pages = machine.console.pages();
    pages.setMagnification(registers.a % 4);
    if (pages.shownPage() == pages.writtenPage()) return reportRegistersWritten(machine, registers);
    setRegisters(registers, word(machine.ram[at::pageFlags], z80::halfCarryFlag),
                 machine.ram[at::spriteAndDrawMode] & ~7U, registers.de, at::spriteAndDrawMode);
}

// The sprite's number is in A, and its place on the screen in HL and DE.

template <SpriteField Field>
void findField(Interpreter& machine, Z80Registers& registers) {
    registers.hl = low16(machine.sprites.addressOf(registers.a) + Field);
    registers.f = z80::undocumentedFlags | (registers.a % Tms9918::spriteCount == 0 ? z80::zeroFlag : 0);
    registers.a = low8(registers.hl);
}

void setShape(Interpreter& machine, Z80Registers& registers) {
    machine.sprites.setShape(registers.a, low8(registers.bc));
    findField<SpriteShape>(machine, registers);
    registers.a = low8(registers.bc);
}

void setColour(Interpreter& machine, Z80Registers& registers) {
    machine.sprites.setColour(registers.a, high8(registers.bc));
    findField<SpriteColour>(machine, registers);
    basic::setResult(registers, machine.display.video.readVram(registers.hl));
}

/// Hides it and all after it.
void endSpriteList(Interpreter& machine, Z80Registers& registers) {
    findField<SpriteY>(machine, registers);
    registers.a = Sprites::hiddenY - 1;
    machine.display.video.writeVram(registers.hl, registers.a);
}

/// D, E and B are its X, Y and early clock as they are stored. The carry says that nothing of it shows.
void placeSprite(Interpreter& machine, Z80Registers& registers) {
    constexpr u16 outOfSight = 0x7F29;
    const u8 number = registers.a;
    machine.sprites.placeOnScreen(number, {static_cast<i16>(registers.hl), static_cast<i16>(registers.de)});
    const auto field = [&](SpriteField index) {
        return machine.display.video.readVram(machine.sprites.addressOf(number) + index);
    };
    const bool early = (field(SpriteColour) & Sprites::earlyClock) != 0;
    const int size = machine.ram[at::spriteAndDrawMode] & Sprites::sizeMask;
    const int top = field(SpriteY) + 1 - (field(SpriteY) > Sprites::hiddenY ? 256 : 0);
    const bool shows = top > -size && top < Tms9918::activeHeight && (!early || field(SpriteX) > 32 - size);
    registers.bc = word(early ? Sprites::earlyClock : 0, videoDataPort);
    registers.de = word(field(SpriteX), field(SpriteY));
    basic::setAf(registers, machine.sprites.isHidden(number) ? result::outOfReach
                            : shows                          ? word(low8(top), low8(result::countedOut))
                                                             : outOfSight);
}

void findSprite(Interpreter& machine, Z80Registers& registers) {
    constexpr u16 hidden = 0x8A8D, found = 0xD1B2;
    const Point point = machine.sprites.screenPlaceOf(registers.a);
    setRegisters(registers, machine.sprites.isHidden(registers.a) ? hidden : found, 0, point.y, point.x);
}

/// By B to the right and C down.
void moveSprite(Interpreter& machine, Z80Registers& registers) {
    Point point = machine.sprites.screenPlaceOf(registers.a);
    if (!machine.sprites.isHidden(registers.a))
        point = {point.x + static_cast<i8>(high8(registers.bc)), point.y + static_cast<i8>(registers.bc)};
    registers.hl = low16(point.x);
    registers.de = low16(point.y);
    placeSprite(machine, registers);
    registers.de = low16(point.y);
}

void hideSprite(Interpreter& machine, Z80Registers& registers) {
    machine.sprites.hide(registers.a, high8(registers.de));
    basic::setAf(registers, result::outOfReach);
    registers.bc = videoDataPort;
    basic::setLow(registers.de, Sprites::hiddenY);
}

void hideSprites(Interpreter& machine, Z80Registers& registers) {
    machine.sprites.hideAll(high8(registers.de));
    setRegisters(registers, result::zero, videoDataPort, word(high8(registers.de), Sprites::hiddenY), registers.hl);
}

void clearScreen(Interpreter& machine, Z80Registers& registers) {
    machine.console.view().chooseWholeScreen();
    machine.console.view().fill(0);
    registers.de = registers.hl = machine.workspace.word(at::nameTable);
    hideSprites(machine, registers);
}

void clearScreenOfText(Interpreter& machine, Z80Registers& registers) {
    if (machine.display.has(TextMode)) return clearScreen(machine, registers);
    registers.hl = at::screenFlags;
    registers.f &= low8(~z80::carryFlag);
}

void resetVideo(Interpreter& machine, Z80Registers& registers) {
    machine.console.pages().boot();
    setRegisters(registers, 0, 0, at::otherPage + at::pageSize, at::otherPage);
}

constexpr Routine routinesOfVideo[] = {
    {0x0010, 148, moveByte<true, true>},
    {0x0018, 140, moveByte<false, true>},
    {0x0369, 74, findField<SpriteY>},
    {0x03C5, 277, endSpriteList},
    {0x03CC, 0, hideSprite},
    {0x03CE, 830, placeSprite},
    {0x040B, 1935, moveSprite},
    {0x042B, 830, findSprite},
    {0x0445, 435, setColour},
    {0x0454, 286, setShape},
    {0x045C, 100, setMagnification},
    {0x0471, 0, writeRegisters},
    {0x0B1F, 0, setMode<Pages::Mode::Graphics2, 0x2021>},
    {0x0B75, 0, copyWithinVideo<0>},
    {0x0B81, 0, copyWholeSet},
    {0x0C44, 0, setMode<Pages::Mode::Multicolour, 0>},
    {0x0C5C, 120, withPage<0, writeToPage, showPage>},
    {0x0C62, 50, withPage<otherPage, showPage>},
    {0x0C64, 40, showPage},
    {0x0C77, 45, showPageByCursor},
    {0x0C83, 110, setInk},
    {0x0C97, 0, setBackdrop},
    {0x0CA3, 0, writeRegisters},
    {0x0D04, 0, setMode<Pages::Mode::Text, 0x8080>},
    {0x0D2F, 0, loadFont},
    {0x0D89, 0, loadFont},
    {0x0DCB, 0, copyWithinVideo<0xFF>},
    {0x0DD8, 0, setMode<Pages::Mode::Graphics1, 0x0045>},
    {0x0DF8, 0, resetColourGroups},
    {0x0DFB, 0, resetColours},
    {0x0E01, 0, fillVideo},
    {0x0E0B, 0, resetVideo},
    {0x0E2E, 50, withPage<otherPage, showPage, writeToPage>},
    {0x0E31, 0, withPage<otherPage, writeToPage>},
    {0x0E33, 0, writeToPage},
    {0x0E55, 540, defineShapes<1>},
    {0x0E58, 460, defineShapes<0>},
    {0x0E59, 490, copyShapes<true>},
    {0x0E61, 110, copyToVideo},
    {0x0E75, 380, copyShapes<false>},
    {0x0E7D, 0, copyFromVideo},
    {0x0ED3, 290, colourGroup},
    {0x137E, 40, clearScreenOfText},
    {0x1381, 0, clearScreen},
    {0x1387, 0, hideSprites},
    {0x144B, 60, copyFewBytes<copyFromVideo>},
    {0x1460, 170, copyFewBytes<copyToVideo>},
    {0x149F, 54, setAddress<true>},
    {0x14A1, 46, setAddress<false>},
    {0x14BD, 113, moveByte<true, false>},
    {0x14C5, 105, moveByte<false, false>},
};

}  // namespace

std::span<const Routine> videoRoutines() { return routinesOfVideo; }

}  // namespace polybasic::basic_f::monitor
