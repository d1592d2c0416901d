#include "dialects/basic_f/firmware/routines.hpp"

namespace polybasic::basic_f::monitor {
namespace {

using Direction = TextView::Direction;

/// A column in the high register, and a row in the low.
Cell cellIn(u16 pair) { return Cell().moved(high8(pair), low8(pair)); }
u16 pairOf(Cell cell) { return word(low8(cell.column), low8(cell.row)); }

u8 flagsWithinView(const TextView& view, Cell cell) {
    return low8(z80::signFlag | z80::halfCarryFlag | ((view.width() | cell.column) & z80::undocumentedFlags));
}

/// HL is the cell's address, and DE that of the view's corner.
void locate(Interpreter& machine, Z80Registers& registers, Cell cell) {
    const TextView& view = machine.console.view();
    registers.bc = word(low8(0xFF - machine.ram[at::screenWidth] / 2), 0x80);
    registers.de = view.addressOf({});
    registers.hl = view.addressOf(cell);
}

void reportCursor(Interpreter& machine, Z80Registers& registers, u8 flagsBefore) {
    const TextView& view = machine.console.view();
    locate(machine, registers, view.cursor());
    basic::setAf(registers, view.contains(view.cursor()) ? word(flagsBefore, flagsWithinView(view, view.cursor()))
                                                         : result::outsideView);
}

/// For a routine that ends by placing the cursor.
template <void (*Action)(Interpreter&, const Z80Registers&)>
void placing(Interpreter& machine, Z80Registers& registers) {
    const u8 flagsBefore = machine.ram[at::screenFlags];
    Action(machine, registers);
    reportCursor(machine, registers, flagsBefore);
}

template <ControlCode Code>
void obey(Interpreter& machine, const Z80Registers& /*registers*/) {
    machine.console.obey(Code);
}

void moveToCell(Interpreter& machine, const Z80Registers& registers) {
    machine.console.view().moveTo(cellIn(registers.de));
}

void moveToRowStart(Interpreter& machine, const Z80Registers& /*registers*/) {
    machine.console.view().moveTo({0, machine.console.view().cursor().row});
}

void moveInDirection(Interpreter& machine, const Z80Registers& registers) {
    constexpr std::array directions{Direction::Left, Direction::Right, Direction::Up, Direction::Down};
    machine.console.view().move(directions[registers.a % directions.size()]);
}

void fillView(Interpreter& machine, const Z80Registers& registers) { machine.console.view().fill(registers.a); }

void chooseWholeScreen(Interpreter& machine, const Z80Registers& /*registers*/) {
    machine.console.view().chooseWholeScreen();
}

/// H and D are the left column and the top row, L and E the right and the bottom.
void chooseView(Interpreter& machine, Z80Registers& registers) {
    if (machine.console.view().choose(Cell().moved(high8(registers.hl), high8(registers.de)),
                                      Cell().moved(low8(registers.hl), low8(registers.de))))
        return reportCursor(machine, registers, machine.ram[at::screenFlags]);
    basic::setAf(registers, result::badArgument);
}

void reportScroll(Interpreter& machine, Z80Registers& registers, int clearedRow, int rowsBack) {
    const TextView& view = machine.console.view();
    const int end = view.addressOf(Cell().moved(view.width(), clearedRow));
    setRegisters(registers, result::zero, 0x0080, end + rowsBack * machine.ram[at::screenWidth], end);
}

template <Direction Way>
void scroll(Interpreter& machine, Z80Registers& registers) {
    TextView& view = machine.console.view();
    view.scroll(Way);
    if (Way == Direction::Up) reportScroll(machine, registers, view.height() - 1, -1);
    if (Way == Direction::Down) reportScroll(machine, registers, 0, 1);
    if (Way == Direction::Up || Way == Direction::Down) return;
    registers.de = machine.ram[at::screenWidth];
    basic::setAf(registers, word(low8(registers.de), z80::subtractFlag | (registers.de & z80::undocumentedFlags)));
    basic::setHigh(registers.bc, 0);
}

void insertRow(Interpreter& machine, Z80Registers& registers) {
    const int row = low8(registers.de);
    machine.console.view().scroll(Direction::Down, row);
    reportScroll(machine, registers, row, 1);
    registers.a = machine.ram[at::viewTop];
    registers.hl = word(machine.ram[at::viewHeight], registers.a);
}

template <ControlCode Code>
void feedLine(Interpreter& machine, Z80Registers& registers) {
    const TextView& view = machine.console.view();
    const bool scrolls = !view.contains({0, view.cursor().moved(0, 1).row});
    placing<obey<Code>>(machine, registers);
    if (scrolls) reportScroll(machine, registers, view.height() - 1, -1);
}

void readScreenFlags(Interpreter& machine, Z80Registers& registers) {
    registers.hl = at::screenFlags;
    registers.a = machine.ram[at::screenFlags];
}

void deleteCharacter(Interpreter& machine, Z80Registers& registers) {
    if (machine.display.has(CursorOutside)) {
        readScreenFlags(machine, registers);
        return basic::setFlagsKeepingCarry(registers, z80::halfCarryFlag);
    }
    placing<obey<Delete>>(machine, registers);
    registers.f &= low8(~z80::carryFlag);
}

void eraseLine(Interpreter& machine, Z80Registers& registers) {
    machine.console.obey(EraseLine);
    basic::setAf(registers, machine.display.has(CursorOutside) ? result::outsideView : result::zero);
}

void tabulate(Interpreter& machine, Z80Registers& registers) {
    machine.console.obey(Tabulate);
    registers.a = ' ';
    basic::setHigh(registers.bc, 0);
}

template <ControlCode Mode>
void chooseEditing(Interpreter& machine, Z80Registers& registers) {
    registers.a = machine.ram[at::screenFlags];
    registers.hl = at::keyFlags;
    machine.workspace.setFlag(at::screenFlags, Inserting, Mode == Insert);
}

/// The cell beside that in DE. The carry says that it has gone round the top or the bottom.
template <Direction Way>
void step(Interpreter& machine, Z80Registers& registers) {
    constexpr u8 pastBottom = 0x49, pastTop = 0x03;
    const TextView& view = machine.console.view();
    const Cell from = cellIn(registers.de), to = view.beside(from, Way);
    const bool forwards = Way == Direction::Right || Way == Direction::Down;
    const bool sideways = (Way == Direction::Right || Way == Direction::Left) && to.row == from.row;
    const bool wraps = !sideways && (forwards ? to.row <= from.row : to.row >= from.row);
    registers.de = pairOf(to);
    registers.a = low8(sideways ? to.column : wraps && forwards ? view.height() : to.row);
    const auto heightFlags =
        low8(z80::signFlag | z80::halfCarryFlag | ((view.height() | to.row) & z80::undocumentedFlags));
    registers.f = wraps ? (forwards ? pastBottom : pastTop) : sideways ? flagsWithinView(view, to) : heightFlags;
}

void printCharacter(Interpreter& machine, Z80Registers& registers) { machine.console.put(registers.a); }

template <bool Shown>
void printWithControls(Interpreter& machine, Z80Registers& registers) {
    printCharacterAs(Shown, machine, registers);
}

/// Up to B characters from HL, as far as a 0 or a new line.
void printText(Interpreter& machine, Z80Registers& registers) {
    constexpr u16 endedByNewLine = 0x0D54;
    for (unsigned count = byteCount(high8(registers.bc)); count > 0; --count) {
        basic::setHigh(registers.bc, count);
        const u8 code = machine.processor().peek(registers.hl++);
        if (code == 0) return basic::setAf(registers, result::zero);
        machine.console.write(asText({&code, 1}));
        basic::setAf(registers, code == NewLine ? endedByNewLine : word(code, 0));
        if (code == NewLine) break;
    }
    basic::setHigh(registers.bc, 0);
}

template <bool Shown>
void printLineAs(Interpreter& machine, Z80Registers& registers) {
    machine.console.showControls(Shown);
    basic::setHigh(registers.bc, 0);
    printText(machine, registers);
}

/// B columns and C rows from the cursor on, to or from HL. What lies outside the view is passed over, or read as 0.
template <bool Writes>
void copyRectangle(Interpreter& machine, Z80Registers& registers) {
    TextView& view = machine.console.view();
    MemoryMap& memory = machine.board.memoryMap();
    const int columns = high8(registers.bc), rows = low8(registers.bc);
    const int shown = std::clamp(view.width() - view.cursor().column, 0, columns);
    for (int row = 0; row < rows; ++row) {
        for (int column = 0; column < columns; ++column, ++registers.hl) {
            const Cell cell = view.cursor().moved(column, row);
            if (!Writes) memory.poke(registers.hl, view.read(cell));
            if (Writes && view.contains(cell)) view.write(cell, memory.peek(registers.hl));
        }
        if (view.contains(view.cursor().moved(0, row)))
            machine.charge(cost::moveCursor + shown * (Writes ? cost::copyToVideo : cost::copyFromVideo));
    }
    setRegisters(registers, result::countedOut, word(low8(shown), 0), columns - shown, registers.hl);
    if (machine.display.has(CursorOutside)) registers.f |= z80::carryFlag;
}

void readUnderCursor(Interpreter& machine, Z80Registers& registers) {
    registers.hl = machine.workspace.word(at::cursorAddress);
    basic::setResult(registers, machine.display.video.readVram(registers.hl));
}

void readCell(Interpreter& machine, Z80Registers& registers) {
    const Cell cell = cellIn(registers.de);
    if (!machine.console.view().contains(cell)) return basic::setAf(registers, result::outsideView);
    machine.charge(cost::moveCursor);
    locate(machine, registers, cell);
    basic::setResult(registers, machine.console.view().read(cell));
}

/// A cleared cell reads as a new line. DE moves on.
void readAndStep(Interpreter& machine, Z80Registers& registers) {
    const u8 stored = machine.console.view().read(cellIn(registers.de));
    step<Direction::Right>(machine, registers);
    registers.a = stored == 0 ? u8{NewLine} : stored;
    basic::setLow(registers.bc, registers.a);
    machine.charge(cost::readCell);
}

/// Up to B characters from the cell in DE to HL, as far as a new line or the end of the view.
void readLine(Interpreter& machine, Z80Registers& registers) {
    constexpr u16 endedByNewLine = 0x0D4A;
    for (unsigned count = byteCount(high8(registers.bc)); count > 0;) {
        readAndStep(machine, registers);
        machine.board.memoryMap().poke(registers.hl++, registers.a);
        basic::setHigh(registers.bc, --count);
        if (registers.a == NewLine) return basic::setAf(registers, endedByNewLine);
        if (registers.de == 0) return basic::setAf(registers, word(registers.a, low8(result::zero)));
    }
    basic::setAf(registers, result::bufferFull);
}

constexpr Routine routinesOfText[] = {
    {0x0008, 17, readScreenFlags},
    {0x0EEC, 0, readLine},
    {0x0F00, 0, readAndStep},
    {0x0F19, 90, chooseEditing<Overwrite>},
    {0x0F1E, 78, chooseEditing<Insert>},
    {0x0FAB, 0, deleteCharacter},
    {0x103C, 0, insertRow},
    {0x105B, 110, printLineAs<true>},
    {0x105C, 130, printLineAs<false>},
    {0x1063, 20, printText},
    {0x1082, 85, printWithControls<true>},
    {0x1083, 115, printWithControls<false>},
    {0x1088, 0, printCharacter},
    {0x10ED, 0, feedLine<NewLine>},
    {0x10F0, 0, feedLine<LineFeed>},
    {0x10F6, 0, placing<obey<CursorDown>>},
    {0x10F9, 0, placing<obey<CursorUp>>},
    {0x10FC, 0, placing<obey<CursorRight>>},
    {0x10FF, 0, placing<obey<CursorLeft>>},
    {0x1100, 210, placing<moveInDirection>},
    {0x1116, 130, step<Direction::Right>},
    {0x1126, 118, step<Direction::Down>},
    {0x1134, 130, step<Direction::Left>},
    {0x1147, 118, step<Direction::Up>},
    {0x1158, 0, tabulate},
    {0x11ED, 1300, copyRectangle<true>},
    {0x120E, 1400, copyRectangle<false>},
    {0x12B3, 0, scroll<Direction::Up>},
    {0x12BF, 0, scroll<Direction::Down>},
    {0x12F9, 0, scroll<Direction::Right>},
    {0x130A, 0, scroll<Direction::Left>},
    {0x1353, 100, placing<chooseWholeScreen>},
    {0x135C, 160, chooseView},
    {0x1393, 0, placing<obey<ClearView>>},
    {0x1394, 0, placing<fillView>},
    {0x13B6, 0, placing<obey<Home>>},
    {0x13BB, 0, eraseLine},
    {0x13CD, 0, placing<moveToRowStart>},
    {0x13D5, 0, placing<obey<ToLineStart>>},
    {0x13DA, 0, placing<obey<ToNextLine>>},
    {0x13DD, 0, placing<moveToCell>},
    {0x14AC, 193, readUnderCursor},
    {0x14B1, 30, readCell},
};

}  // namespace

void printCharacterAs(bool showsControls, Interpreter& machine, Z80Registers& registers) {
    constexpr u8 shownMark = 0x06;
    machine.console.showControls(showsControls);
    machine.console.put(registers.a);
    basic::setHigh(registers.bc, showsControls ? shownMark : 0);
    basic::setFlagsKeepingCarry(registers, z80::halfCarryFlag | (showsControls ? 0 : z80::logicFlags[0]));
}

std::span<const Routine> textRoutines() { return routinesOfText; }

}  // namespace polybasic::basic_f::monitor
