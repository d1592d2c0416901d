// The entries of the jump block for text, graphics and the screen.

#include <tuple>
#include <utility>

#include "core/cpu/z80.hpp"
#include "dialects/locomotive/firmware/jump_block.hpp"

namespace polybasic::locomotive {
namespace {

enum DisplayEntry : u16 {
    InitialiseText = 0xBB4E,
    ResetText = 0xBB51,
    Unmute = 0xBB54,
    Mute = 0xBB57,
    Output = 0xBB5A,
    WriteGlyph = 0xBB5D,
    ReadGlyph = 0xBB60,
    SetTag = 0xBB63,
    SetWindow = 0xBB66,
    GetWindow = 0xBB69,
    ClearWindow = 0xBB6C,
    SetColumn = 0xBB6F,
    SetRow = 0xBB72,
    SetCursor = 0xBB75,
    GetCursor = 0xBB78,
    UserCursorOn = 0xBB7B,
    UserCursorOff = 0xBB7E,
    SystemCursorOn = 0xBB81,
    SystemCursorOff = 0xBB84,
    PlaceBlob = 0xBB8A,
    RemoveBlob = 0xBB8D,
    SetPen = 0xBB90,
    GetPen = 0xBB93,
    SetPaper = 0xBB96,
    GetPaper = 0xBB99,
    SwapPens = 0xBB9C,
    SetTransparency = 0xBB9F,
    GetGlyph = 0xBBA5,
    SetGlyph = 0xBBA8,
    SetGlyphTable = 0xBBAB,
    GetGlyphTable = 0xBBAE,
    SelectWindow = 0xBBB4,
    SwapWindows = 0xBBB7,
    InitialiseGraphics = 0xBBBA,
    ResetGraphics = 0xBBBD,
    MoveTo = 0xBBC0,
    MoveBy = 0xBBC3,
    GetPosition = 0xBBC6,
    SetOrigin = 0xBBC9,
    GetOrigin = 0xBBCC,
    SetSides = 0xBBCF,
    SetTopAndBottom = 0xBBD2,
    ClearGraphics = 0xBBDB,
    SetGraphicsPen = 0xBBDE,
    GetGraphicsPen = 0xBBE1,
    SetGraphicsPaper = 0xBBE4,
    GetGraphicsPaper = 0xBBE7,
    PlotAt = 0xBBEA,
    PlotBy = 0xBBED,
    TestAt = 0xBBF0,
    TestBy = 0xBBF3,
    LineTo = 0xBBF6,
    LineBy = 0xBBF9,
    GraphicsGlyph = 0xBBFC,
    InitialiseScreen = 0xBBFF,
    ResetScreen = 0xBC02,
    SetOffset = 0xBC05,
    SetPage = 0xBC08,
    GetPlace = 0xBC0B,
    SetMode = 0xBC0E,
    GetMode = 0xBC11,
    ClearScreen = 0xBC14,
    GetLimits = 0xBC17,
    CellAddress = 0xBC1A,
    PixelAddress = 0xBC1D,
    NextByte = 0xBC20,
    PreviousByte = 0xBC23,
    NextLine = 0xBC26,
    PreviousLine = 0xBC29,
    EncodePen = 0xBC2C,
    DecodePen = 0xBC2F,
    SetInk = 0xBC32,
    GetInk = 0xBC35,
    SetBorder = 0xBC38,
    GetBorder = 0xBC3B,
    SetFlashing = 0xBC3E,
    FillBox = 0xBC44,
    RollScreen = 0xBC4D,
    RollBox = 0xBC50,
    SetInkMode = 0xBC59,
    SetDrawingPlace = 0xBD55,
};

/// Left and top are in HL, right and bottom in DE.
CellBox boxIn(const Z80Registers& cpu) { return {high8(cpu.hl), high8(cpu.de), low8(cpu.hl), low8(cpu.de)}; }

u16 movedInBlock(u16 address, int bytes) {
    return low16((address & ~(cpc::rasterBlockSize - 1)) | ((address + bytes) & (cpc::rasterBlockSize - 1)));
}

u16 movedByLine(u16 address, int direction) {
    const int raster = (address >> 11 & 7) + direction;
    const u16 moved = low16((address & 0xC7FF) | (raster & 7) << 11);
    return raster == (raster & 7) ? moved : movedInBlock(moved, direction * int{cpc::bytesPerLine});
}

}  // namespace

bool JumpBlock::serveText(u16 entry) {
    Z80Registers& cpu = cpu_.state();
    TextWindows& text = console_.text;
    GlyphTable& glyphs = console_.glyphs;
    TextWindows::Window& window = text.window();
    switch (entry) {
    case InitialiseText: console_.resetText(); break;
    case ResetText: console_.dropControlCode(); break;
    case Unmute:
    case Mute: console_.setMuted(entry == Mute); break;
    case Output: console_.print(cpu.a); break;
    case WriteGlyph: text.write(cpu.a); break;
    case ReadGlyph: answerWith(text.read()); break;
    case SetTag: window.atGraphicsCursor = cpu.a != 0; break;
    case SetWindow: text.setBox(boxIn(cpu)); break;
    case GetWindow:
        cpu.hl = word(window.box.left, window.box.top);
        cpu.de = word(window.box.right, window.box.bottom);
        answer(window.box != console_.screen.wholeBox());
        break;
    case ClearWindow: text.clear(); break;
    case SetColumn: text.locate({cpu.a, text.cursor().y}); break;
    case SetRow: text.locate({text.cursor().x, cpu.a}); break;
    case SetCursor: text.locate({high8(cpu.hl), low8(cpu.hl)}); break;
    case GetCursor: std::tie(cpu.hl, cpu.a) = std::pair(word(text.cursor().x, text.cursor().y), window.rolls); break;
    case UserCursorOn:
    case UserCursorOff: text.hideCursor(TextWindows::ByUser, entry == UserCursorOff); break;
    case SystemCursorOn:
    case SystemCursorOff: text.hideCursor(TextWindows::BySystem, entry == SystemCursorOff); break;
    case PlaceBlob:
    case RemoveBlob: text.invertAtCursor(); break;
    case SetPen: text.setPens(cpu.a, window.paper); break;
    case GetPen: cpu.a = window.pen; break;
    case SetPaper: text.setPens(window.pen, cpu.a); break;
    case GetPaper: cpu.a = window.paper; break;
    case SwapPens: text.setPens(window.paper, window.pen); break;
    case SetTransparency: window.transparent = cpu.a != 0; break;
    case GetGlyph:
        // The others would be in the ROM.
        if (!glyphs.addressOf(cpu.a)) return false;
        cpu.hl = *glyphs.addressOf(cpu.a);
        answer(true);
        break;
    case SetGlyph: {
        Glyph rows{};
        std::ranges::copy(ram_.read(cpu.hl, rows.size()), rows.begin());
        answer(glyphs.define(cpu.a, rows));
        break;
    }
    case SetGlyphTable: glyphs.moveTable(std::min<unsigned>(cpu.de, GlyphTable::noUserGlyphs), cpu.hl); break;
    case GetGlyphTable:
        answerWith(glyphs.addressOf(0xFF) ? std::optional(low8(glyphs.firstUserCode())) : std::nullopt);
        cpu.hl = glyphs.tableAddress();
        break;
    case SelectWindow: text.select(std::exchange(cpu.a, text.selected())); break;
    case SwapWindows: text.swap(high8(cpu.bc), low8(cpu.bc)); break;
    default: return false;
    }
    return true;
}

bool JumpBlock::serveGraphics(u16 entry) {
    Z80Registers& cpu = cpu_.state();
    Graphics& graphics = console_.graphics;
    const Point given(cpu.de, cpu.hl);
    const auto give = [&](Point point) { std::tie(cpu.de, cpu.hl) = std::pair(low16(point.x), low16(point.y)); };
    switch (entry) {
    case InitialiseGraphics: console_.resetGraphics(); break;
    case ResetGraphics: graphics.resetStyle(); break;
    case MoveTo: graphics.cursor = given; break;
    case MoveBy: graphics.cursor = graphics.cursor + given; break;
    case GetPosition: give(graphics.cursor); break;
    case SetOrigin: graphics.setOrigin(given); break;
    case GetOrigin: give(graphics.origin()); break;
    case SetSides: graphics.setSides(given.x, given.y); break;
    case SetTopAndBottom: graphics.setTopAndBottom(given.x, given.y); break;
    case ClearGraphics: graphics.clear(); break;
    case SetGraphicsPen: graphics.setPen(cpu.a); break;
    case GetGraphicsPen: cpu.a = graphics.pen(); break;
    case SetGraphicsPaper: graphics.setPaper(cpu.a); break;
    case GetGraphicsPaper: cpu.a = graphics.paper(); break;
    case PlotAt: graphics.plot(given); break;
    case PlotBy: graphics.plot(graphics.cursor + given); break;
    case TestAt: cpu.a = graphics.test(given); break;
    case TestBy: cpu.a = graphics.test(graphics.cursor + given); break;
    case LineTo: graphics.drawTo(given); break;
    case LineBy: graphics.drawTo(graphics.cursor + given); break;
    case GraphicsGlyph: graphics.write(cpu.a); break;
    default: return false;
    }
    return true;
}

bool JumpBlock::serveScreen(u16 entry) {
    Z80Registers& cpu = cpu_.state();
    Screen& screen = console_.screen;
    Palette& palette = console_.palette;
    const u8 pen = entry == SetBorder || entry == GetBorder ? Palette::border : cpu.a & 15;
    switch (entry) {
    case InitialiseScreen: console_.resetScreen(); break;
    case ResetScreen:
        palette.reset();
        screen.inkMode = Screen::InkMode::Replace;
        break;
    case SetOffset: screen.setPlace(screen.page(), cpu.hl); break;
    case SetPage: screen.setPlace(cpu.a, screen.offset()); break;
    case SetDrawingPlace: screen.setPlace(cpu.a, cpu.hl, false); break;
    case GetPlace: std::tie(cpu.a, cpu.hl) = std::pair(screen.page(), screen.offset()); break;
    case SetMode: console_.setMode(cpu.a & 3); break;
    case GetMode:
        cpu.a = low8(screen.mode());
        answer(cpu.a == 0, cpu.a == 1);
        break;
    case ClearScreen: screen.clear(); break;
    case GetLimits: cpu.bc = word(screen.wholeBox().right, screen.wholeBox().bottom); break;
    case CellAddress:
        cpu.hl = screen.address(high8(cpu.hl) * screen.bytesPerCell(), 8U * low8(cpu.hl));
        cpu.bc = word(low8(screen.bytesPerCell()), low8(cpu.bc));
        break;
    case PixelAddress:
        cpu.hl = screen.pixelAddress(cpu.de, cpu.hl);
        cpu.bc = word(low8(cpc::pixelsPerByte(screen.mode()) - 1), screen.pixelMask(cpu.de));
        break;
    case NextByte: cpu.hl = movedInBlock(cpu.hl, 1); break;
    case PreviousByte: cpu.hl = movedInBlock(cpu.hl, -1); break;
    case NextLine: cpu.hl = movedByLine(cpu.hl, 1); break;
    case PreviousLine: cpu.hl = movedByLine(cpu.hl, -1); break;
    case EncodePen: cpu.a = screen.byteOf(cpu.a); break;
    case DecodePen: cpu.a = cpc::penOfPixel(screen.mode(), cpu.a, 0); break;
    case SetInk:
    case SetBorder: palette.set(pen, {high8(cpu.bc), low8(cpu.bc)}); break;
    case GetInk:
    case GetBorder: cpu.bc = word(palette.colours(pen)[0], palette.colours(pen)[1]); break;
    case SetFlashing: palette.setPeriods({high8(cpu.hl), low8(cpu.hl)}); break;
    case FillBox: screen.fill(boxIn(cpu), cpu.a); break;
    case RollScreen: screen.rollAll(high8(cpu.bc) != 0, cpu.a); break;
    case RollBox: screen.roll(boxIn(cpu), high8(cpu.bc) != 0, cpu.a); break;
    case SetInkMode: screen.inkMode = static_cast<Screen::InkMode>(cpu.a & 3); break;
    default: return false;
    }
    return true;
}

}  // namespace polybasic::locomotive
