#include "dialects/locomotive/firmware/firmware.hpp"

namespace polybasic::locomotive {
namespace {

/// Programs find the tables of colours by what this leaves in DE and HL.
void setColours(Firmware& os, Call& call, u8 pen) {
    os.palette.set(pen, {call.b(), call.c()});
    call.de = os.palette.secondCell(pen);
    call.hl = os.palette.firstCell(pen);
}

void giveColours(Call& call, Palette::Pair colours) { call.bc = word(colours[0], colours[1]); }

void setPlace(Firmware& os, Call& call, u8 page, u16 offset) {
    os.screen.setPlace(page, offset);
    call.a = os.screen.layout().page;
    call.hl = os.screen.layout().offset;
}

void unpackGlyph(Firmware& os, Call& call) {
    const ScreenLayout layout = os.screen.layout();
    for (unsigned row = 0; row < sizeof(Glyph); ++row, call.de = low16(call.de + layout.bytesPerCell())) {
        const std::array<u8, 4> bytes = os.screen.unpacked(os.hardware.cpu.peek(call.hl++));
        os.hardware.banked.write(call.de, ByteView(bytes).first(layout.bytesPerCell()));
    }
    os.hardware.spend(os.hardware.times.unpackedGlyph[layout.mode]);
}

template <Screen::InkMode How>
void setPixels(Firmware& os, Call& call) {
    os.screen.setPixels(call.hl, call.b(), call.c(), How);
}

void addInkEntries(RoutineTable& table) {
    using enum Entry;
    table.followsInterrupts = true;
    table.add(ScrInitialise, {0x0AA0, 0x0ABB, 0x0ABF}, 1000, [](Firmware& os, Call&) { os.initialiseScreen(); });
    table.add(ScrReset, {0x0AB1, 0x0ACC, 0x0AD0}, 337, [](Firmware& os, Call&) { os.resetScreen(); });
    table.add(ScrSetInk, {0x0CEC, 0x0CEE, 0x0CF2}, 86,
              [](Firmware& os, Call& call) { setColours(os, call, call.a & 15); });
    table.add(ScrGetInk, {0x0D14, 0x0D16, 0x0D1A}, {423, 463},
              [](Firmware& os, Call& call) { giveColours(call, os.palette.colours(call.a & 15)); });
    table.add(ScrSetBorder, {0x0CF1, 0x0CF3, 0x0CF7}, 81,
              [](Firmware& os, Call& call) { setColours(os, call, Palette::border); });
    table.add(ScrGetBorder, {0x0D19, 0x0D1B, 0x0D1F}, 78,
              [](Firmware& os, Call& call) { giveColours(call, os.palette.colours(Palette::border)); });
    table.add(ScrSetFlashing, {0x0CE4, 0x0CE6, 0x0CEA}, 8,
              [](Firmware& os, Call& call) { os.palette.setPeriods(call.hl); });
    table.add(ScrGetFlashing, {0x0CE8, 0x0CEA, 0x0CEE}, 8,
              [](Firmware& os, Call& call) { call.hl = os.palette.periods(); });
    table.followsInterrupts = false;
    table.add(Area::LowerRom, Palette::eventRoutine, 0, [](Firmware& os, Call&) { os.palette.serveFrame(); });
}

}  // namespace

void addScreenEntries(RoutineTable& table) {
    using enum Entry;
    using How = Screen::InkMode;
    addInkEntries(table);
    table.add(ScrSetOffset, {0x0B3C, 0x0B33, 0x0B37}, {79, 89}, [](Firmware& os, Call& call) {
        setPlace(os, call, os.screen.layout().page, call.hl);
        os.screen.show();
    });
    table.add(ScrSetBase, {0x0B45, 0x0B38, 0x0B3C}, {73, 87}, [](Firmware& os, Call& call) {
        setPlace(os, call, call.a, os.screen.layout().offset);
        os.screen.show();
    });
    table.add(ScrSetPosition, {0, 0x0B41, 0x0B45}, 27,
              [](Firmware& os, Call& call) { setPlace(os, call, call.a, call.hl); });
    table.add(ScrGetLocation, {0x0B50, 0x0B52, 0x0B56}, 12, [](Firmware& os, Call& call) {
        call.a = os.screen.layout().page;
        call.hl = os.screen.layout().offset;
    });
    table.add(ScrSetMode, {0x0ACA, 0x0AE5, 0x0AE9}, 10, [](Firmware& os, Call& call) { os.setMode(call.a & 3); });
    table.add(ScrGetMode, {0x0AEC, 0x0B08, 0x0B0C}, 9, [](Firmware& os, Call& call) {
        call.a = os.screen.modeByte();
        call.answer(call.a == 0, call.a == 1);
    });
    table.add(ScrClear, {0x0AF7, 0x0B13, 0x0B17}, 10, [](Firmware& os, Call&) { os.clearScreen(); });
    table.add(ScrModeClear, {0x0AF7, 0x0B13, 0x0B17}, 10, [](Firmware& os, Call&) { os.clearScreen(); });
    table.add(ScrCharLimits, {0x0B57, 0x0B59, 0x0B5D}, 25, [](Firmware& os, Call& call) {
        call.bc = word(os.screen.layout().wholeBox().right, os.screen.layout().wholeBox().bottom);
    });
    table.add(ScrCharPosition, {0x0B64, 0x0B66, 0x0B6A}, 106, [](Firmware& os, Call& call) {
        call.hl = os.screen.layout().cellAddress(call.h(), call.l());
        call.bc = word(low8(os.screen.layout().bytesPerCell()), call.c());
    });
    table.add(ScrDotPosition, {0x0BA9, 0x0BAB, 0x0BAF}, {135, 158}, [](Firmware& os, Call& call) {
        const ScreenLayout layout = os.screen.layout();
        call.hl = layout.pixelAddress(call.de, call.hl);
        call.bc = word(low8(cpc::pixelsPerByte(layout.mode) - 1), layout.pixelMask(call.de));
    });
    table.add(ScrNextByte, {0x0BF9, 0x0C01, 0x0C05}, 5,
              [](Firmware&, Call& call) { call.hl = ScreenLayout::movedByBytes(call.hl, 1); });
    table.add(ScrPrevByte, {0x0C05, 0x0C0D, 0x0C11}, 7,
              [](Firmware&, Call& call) { call.hl = ScreenLayout::movedByBytes(call.hl, -1); });
    table.add(ScrNextLine, {0x0C13, 0x0C1B, 0x0C1F}, 10,
              [](Firmware&, Call& call) { call.hl = ScreenLayout::movedByLine(call.hl, 1); });
    table.add(ScrPrevLine, {0x0C2D, 0x0C35, 0x0C39}, 12,
              [](Firmware&, Call& call) { call.hl = ScreenLayout::movedByLine(call.hl, -1); });
    table.add(ScrInkEncode, {0x0C86, 0x0C8A, 0x0C8E}, {151, 177},
              [](Firmware& os, Call& call) { call.a = os.screen.layout().encode(call.a); });
    table.add(ScrInkDecode, {0x0CA0, 0x0CA3, 0x0CA7}, {162, 193},
              [](Firmware& os, Call& call) { call.a = os.screen.layout().decode(call.a); });
    table.add(ScrFillBox, {0x0DB3, 0x0DB5, 0x0DB9}, 150,
              [](Firmware& os, Call& call) { os.screen.fill(CellBox::of(call), call.a); });
    table.add(ScrFloodBox, {0x0DB7, 0x0DB9, 0x0DBD}, 0,
              [](Firmware& os, Call& call) { os.screen.flood(call.hl, call.d(), call.e(), call.c()); });
    table.add(ScrCharInvert, {0x0DDF, 0x0DE1, 0x0DE5}, 0,
              [](Firmware& os, Call& call) { os.screen.invertCell(call.h(), call.l(), call.b() ^ call.c()); });
    table.add(ScrHwRoll, {0x0DFA, 0x0DFC, 0x0E00}, 300,
              [](Firmware& os, Call& call) { os.screen.rollAll(call.b() != 0, call.a); });
    table.add(ScrSwRoll, {0x0E3E, 0x0E40, 0x0E44}, 400,
              [](Firmware& os, Call& call) { os.screen.roll(CellBox::of(call), call.b() != 0, call.a); });
    table.add(ScrUnpack, {0x0EF3, 0x0EF5, 0x0EF9}, 0, unpackGlyph);
    table.add(ScrRepack, {0x0F49, 0x0F26, 0x0F2A}, 0, [](Firmware& os, Call& call) {
        os.hardware.banked.write(call.de, os.screen.shapeAt(call.h(), call.l(), call.a));
    });
    table.add(ScrAccess, {0x0C49, 0x0C51, 0x0C55}, 28,
              [](Firmware& os, Call& call) { os.screen.setInkMode(static_cast<How>(call.a & 3)); });
    table.add(ScrPixels, {0x0C6B, 0x0C70, 0x0C74}, 11, setPixels<How::Replace>);
    table.add(Area::LowerRom, Screen::inkModeRoutines[low8(How::Xor)], 10, setPixels<How::Xor>);
    table.add(Area::LowerRom, Screen::inkModeRoutines[low8(How::And)], 11, setPixels<How::And>);
    table.add(Area::LowerRom, Screen::inkModeRoutines[low8(How::Or)], 10, setPixels<How::Or>);
    table.add(ScrHorizontal, {0x0FC4, 0x0F8F, 0x0F93}, 30,
              [](Firmware& os, Call& call) { os.graphics.drawStraight(Point::of(call), false, call.bc, call.a); });
    table.add(ScrVertical, {0x102F, 0x0F97, 0x0F9B}, 30,
              [](Firmware& os, Call& call) { os.graphics.drawStraight(Point::of(call), true, call.bc, call.a); });
    table.add(ScrRead, {0x0C82, 0x0C86, 0x0C8A}, 146,
              [](Firmware& os, Call& call) { call.a = os.screen.penAt(call.hl, call.c()); });
    table.add(ScrWrite, {0x0C68, 0x0C6D, 0x0C71}, 7, [](Firmware& os, Call& call) { os.screen.writeInMode(call); });
}

}  // namespace polybasic::locomotive
