#include "dialects/locomotive/firmware/firmware.hpp"
#include "dialects/locomotive/firmware/rom_images.hpp"

namespace polybasic::locomotive {
namespace {

void giveCharacter(Call& call, std::optional<u8> code) { call.answerWith(code.value_or(0), code.has_value()); }

void validate(Firmware& os, Call& call) {
    const auto [point, roll] = os.text.forced({call.h(), call.l()});
    call.hl = word(point.x, point.y);
    if (roll != 0) call.bc = word(roll < 0 ? 0xFF : 0, call.c());
    call.answer(roll == 0);
}

void getGlyphTable(Firmware& os, Call& call) {
    call.a = low8(os.glyphs.firstUserCode());
    call.hl = os.glyphs.tableAddress();
    call.answer(os.glyphs.firstUserCode() != GlyphTable::noUserGlyphs);
}

void setGlyphTable(Firmware& os, Call& call) {
    const unsigned first = std::min<unsigned>(call.de, GlyphTable::noUserGlyphs);
    const u16 address = call.hl;
    getGlyphTable(os, call);
    if (first == os.glyphs.firstUserCode() && address == call.hl) return;
    os.glyphs.moveTable(first, address);
}

void setMuted(Firmware& os, bool muted) {
    os.text.setMuted(muted);
    os.console.dropControlCode();
}

}  // namespace

void addTextEntries(RoutineTable& table) {
    using enum Entry;
    using Text = TextWindows;
    table.add(TxtInitialise, {0x1078, 0x1070, 0x1074}, 2256, [](Firmware& os, Call&) { os.initialiseText(); });
    table.add(TxtReset, {0x1088, 0x1080, 0x1084}, 709, [](Firmware& os, Call&) { os.resetText(); });
    table.add(TxtVduEnable, {0x1451, 0x1455, 0x1459}, 73, [](Firmware& os, Call&) { setMuted(os, false); });
    table.add(TxtVduDisable, {0x144B, 0x144E, 0x1452}, 60, [](Firmware& os, Call&) { setMuted(os, true); });
    table.add(TxtOutput, {0x1400, 0x13FA, 0x13FE}, 45, [](Firmware& os, Call& call) { os.console.output(call.a); });
    table.add(TxtWrChar, {0x1334, 0x1331, 0x1335}, 0, [](Firmware& os, Call& call) { os.text.write(call.a); });
    table.add(TxtRdChar, {0x13AB, 0x13A8, 0x13AC}, 150,
              [](Firmware& os, Call& call) { giveCharacter(call, os.text.read()); });
    table.add(TxtSetGraphic, {0x13A7, 0x13A4, 0x13A8}, 7,
              [](Firmware& os, Call& call) { os.text.atGraphicsCursor() = call.a; });
    table.add(TxtWinEnable, {0x120C, 0x1204, 0x1208}, 167,
              [](Firmware& os, Call& call) { os.text.setBox(CellBox::of(call)); });
    table.add(TxtGetWindow, {0x1256, 0x124E, 0x1252}, 20, [](Firmware& os, Call& call) {
        const CellBox box = os.text.box();
        call.hl = word(box.left, box.top);
        call.de = word(box.right, box.bottom);
        call.answer(!os.text.isWholeScreen());
    });
    table.add(TxtClearWindow, {0x1540, 0x154B, 0x154F}, 200, [](Firmware& os, Call&) { os.text.clear(); });
    table.add(TxtSetColumn, {0x115E, 0x1156, 0x115A}, 54, [](Firmware& os, Call& call) {
        os.text.locate({call.a, os.text.cursor().y});
    });
    table.add(TxtSetRow, {0x1169, 0x1161, 0x1165}, 54, [](Firmware& os, Call& call) {
        os.text.locate({os.text.cursor().x, call.a});
    });
    table.add(TxtSetCursor, {0x1174, 0x116C, 0x1170}, 61, [](Firmware& os, Call& call) {
        os.text.locate({call.h(), call.l()});
    });
    table.add(TxtGetCursor, {0x1180, 0x1178, 0x117C}, 38, [](Firmware& os, Call& call) {
        call.hl = word(os.text.cursor().x, os.text.cursor().y);
        call.a = os.text.rolls();
    });
    table.add(TxtCurEnable, {0x1289, 0x1282, 0x1286}, 57,
              [](Firmware& os, Call&) { os.text.hideCursor(Text::ByUser, false); });
    table.add(TxtCurDisable, {0x129A, 0x1293, 0x1297}, 44,
              [](Firmware& os, Call&) { os.text.hideCursor(Text::ByUser, true); });
    table.add(TxtCurOn, {0x1279, 0x1272, 0x1276}, 173,
              [](Firmware& os, Call&) { os.text.hideCursor(Text::BySystem, false); });
    table.add(TxtCurOff, {0x1281, 0x127A, 0x127E}, 59,
              [](Firmware& os, Call&) { os.text.hideCursor(Text::BySystem, true); });
    table.add(TxtValidate, {0x11CE, 0x11C6, 0x11CA}, 99, validate);
    for (const Entry entry : {TxtPlaceCursor, TxtRemoveCursor})
        table.add(entry, {0x1268, 0x1261, 0x1265}, 90, [](Firmware& os, Call&) { os.text.invertAtCursor(); });
    table.add(TxtSetPen, {0x12A9, 0x12A2, 0x12A6}, {203, 231},
              [](Firmware& os, Call& call) { os.text.setInks(os.screen.layout().encode(call.a), os.text.paper()); });
    table.add(TxtGetPen, {0x12BD, 0x12B6, 0x12BA}, {169, 200},
              [](Firmware& os, Call& call) { call.a = os.screen.layout().decode(os.text.pen()); });
    table.add(TxtSetPaper, {0x12AE, 0x12A7, 0x12AB}, {200, 228},
              [](Firmware& os, Call& call) { os.text.setInks(os.text.pen(), os.screen.layout().encode(call.a)); });
    table.add(TxtGetPaper, {0x12C3, 0x12BC, 0x12C0}, {169, 200},
              [](Firmware& os, Call& call) { call.a = os.screen.layout().decode(os.text.paper()); });
    table.add(TxtInverse, {0x12C9, 0x12C2, 0x12C6}, {16, 50},
              [](Firmware& os, Call&) { os.text.setInks(os.text.paper(), os.text.pen()); });
    table.add(TxtSetBack, {0x137A, 0x1377, 0x137B}, 15,
              [](Firmware& os, Call& call) { os.text.setTransparent(call.a != 0); });
    table.add(TxtGetBack, {0x1387, 0x1384, 0x1388}, 16, [](Firmware& os, Call& call) {
        constexpr u8 notZero = 0x0E;
        call.answerWith(os.text.transparent() ? notZero : 0, false);
    });
    table.add(TxtGetMatrix, {0x12D3, 0x12D0, 0x12D4}, 66, [](Firmware& os, Call& call) {
        const std::optional<u16> address = os.glyphs.addressOf(call.a);
        call.hl = address.value_or(romFont + sizeof(Glyph) * call.a);
        call.answer(address.has_value());
    });
    table.add(TxtSetMatrix, {0x12F1, 0x12EE, 0x12F2}, 128, [](Firmware& os, Call& call) {
        Glyph rows{};
        for (u8& row : rows) row = os.hardware.cpu.peek(call.hl++);
        call.answer(os.glyphs.define(call.a, rows));
    });
    table.add(TxtSetMTable, {0x12FD, 0x12FA, 0x12FE}, 50, setGlyphTable);
    table.add(TxtGetMTable, {0x132A, 0x1327, 0x132B}, 16, getGlyphTable);
    table.add(TxtGetControls, {0x14CB, 0x14D0, 0x14D4}, 6,
              [](Firmware& os, Call& call) { call.hl = os.hardware.of(Console::controlTable); });
    table.add(TxtStrSelect, {0x10E8, 0x10E0, 0x10E4}, 19,
              [](Firmware& os, Call& call) { os.text.select(std::exchange(call.a, os.text.selected())); });
    table.add(TxtSwapStreams, {0x1107, 0x10FF, 0x1103}, 130,
              [](Firmware& os, Call& call) { os.text.swap(call.b(), call.c()); });
    table.add(TxtAskState, {0, 0x145C, 0x1460}, 7, [](Firmware& os, Call& call) { call.a = os.text.state(); });

    for (const Entry entry : {TxtDrawCursor, TxtUndrawCursor})
        table.add(entry, {0x1263, 0x125B, 0x125F}, 10, [](Firmware& os, Call&) { os.text.invertIfShown(); });
    table.add(TxtWriteChar, {0x134A, 0x1347, 0x134B}, 0,
              [](Firmware& os, Call& call) { os.text.writeAt(call.a, call.h(), call.l()); });
    table.add(TxtUnwrite, {0x13C0, 0x13BA, 0x13BE}, 30,
              [](Firmware& os, Call& call) { giveCharacter(call, os.text.readAt(call.h(), call.l())); });
    table.add(TxtOutAction, {0x140C, 0x1406, 0x140A}, 0, [](Firmware& os, Call& call) { os.console.act(call.a); });
}

}  // namespace polybasic::locomotive
