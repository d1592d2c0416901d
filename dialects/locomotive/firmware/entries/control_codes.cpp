// The routines of the 32 control codes. Each gets the last parameter in A, and in HL the code that they follow.

#include "dialects/locomotive/firmware/firmware.hpp"
#include "dialects/locomotive/text/character_set.hpp"

namespace polybasic::locomotive {
namespace {

struct ControlRoutine {
    ByModel address;
    u16 microseconds = 0;
    /// Null for one that is an entry of the jump block too.
    Routine::Serve serve = nullptr;
};

u8 parameter(const Firmware& os, const Call& call, unsigned number) { return os.hardware.ram[call.hl + number]; }

template <int Columns, int Rows>
void moveCursor(Firmware& os, Call& /*call*/) {
    os.text.moveBy(Columns, Rows);
}

template <TextWindows::Stretch Stretch>
void eraseStretch(Firmware& os, Call& /*call*/) {
    os.text.erase(Stretch);
}

void defineGlyph(Firmware& os, Call& call) {
    Glyph rows{};
    for (unsigned row = 0; row < rows.size(); ++row) rows[row] = parameter(os, call, 2 + row);
    os.glyphs.define(parameter(os, call, 1), rows);
}

void setWindow(Firmware& os, Call& call) {
    os.text.setBox({parameter(os, call, 1), parameter(os, call, 2), parameter(os, call, 3), call.a});
}

void setInk(Firmware& os, Call& call) {
    os.interrupts.catchUp();
    const bool ofBorder = call.b() == 3;
    os.palette.set(ofBorder ? Palette::border : parameter(os, call, 1) & 15,
                   {parameter(os, call, call.b() - 2), call.a});
}

void beep(Firmware& os, Call& /*call*/) {
    os.interrupts.catchUp();
    os.console.beep();
}

void ignoreCode(Firmware& /*os*/, Call& /*call*/) {}

using enum TextWindows::Stretch;
constexpr std::array<ControlRoutine, 32> controlRoutines{{
    {{0x14E2, 0x150F, 0x1513}, 200, moveCursor<0, 0>},
    {{0x1334, 0x1331, 0x1335}},
    {{0x129A, 0x1293, 0x1297}},
    {{0x1289, 0x1282, 0x1286}},
    {{0x0ACA, 0x0AE5, 0x0AE9}},
    {{0x1945, 0x193C, 0x1940}},
    {{0x1451, 0x1455, 0x1459}},
    {{0x14D8, 0x14DD, 0x14E1}, 30, beep},
    {{0x150A, 0x1515, 0x1519}, 115, moveCursor<-1, 0>},
    {{0x150F, 0x151A, 0x151E}, 115, moveCursor<1, 0>},
    {{0x1514, 0x151F, 0x1523}, 115, moveCursor<0, 1>},
    {{0x1519, 0x1524, 0x1528}, 115, moveCursor<0, -1>},
    {{0x1540, 0x154B, 0x154F}},
    {{0x1530, 0x153B, 0x153F}, 110, [](Firmware& os, Call&) { os.text.returnCarriage(); }},
    {{0x12AE, 0x12A7, 0x12AB}},
    {{0x12A9, 0x12A2, 0x12A6}},
    {{0x154F, 0x155A, 0x155E}, 280, eraseStretch<Cell>},
    {{0x158E, 0x1595, 0x1599}, 280, eraseStretch<RowStart>},
    {{0x1584, 0x158B, 0x158F}, 280, eraseStretch<RowEnd>},
    {{0x156D, 0x1574, 0x1578}, 400, eraseStretch<WindowStart>},
    {{0x1556, 0x1561, 0x1565}, 400, eraseStretch<WindowEnd>},
    {{0x144B, 0x144E, 0x1452}},
    {{0x14E3, 0x14E8, 0x14EC}, 12, [](Firmware& os, Call& call) { os.text.setTransparent(bit(call.a, 0)); }},
    {{0x0C49, 0x0C51, 0x0C55}},
    {{0x12C9, 0x12C2, 0x12C6}},
    {{0x1504, 0x1509, 0x150D}, 140, defineGlyph},
    {{0x14F8, 0x14FD, 0x1501}, 180, setWindow},
    {{0x14E2, 0x14E7, 0x14EB}, 3, ignoreCode},
    {{0x14E8, 0x14ED, 0x14F1}, 100, setInk},
    {{0x14F1, 0x14F6, 0x14FA}, 90, setInk},
    {{0x152A, 0x1535, 0x1539},
     50,
     [](Firmware& os, Call&) {
         os.text.locate({1, 1});
     }},
    {{0x1538, 0x1543, 0x1547},
     65,
     [](Firmware& os, Call& call) {
         os.text.locate({parameter(os, call, 1), call.a});
     }},
}};

}  // namespace

void addControlCodes(RoutineTable& table) {
    // From the last, because on the 464 code 0 shares the routine of code 27.
    for (std::size_t code = controlRoutines.size(); code-- > 0;) {
        const auto& row = controlRoutines[code];
        if (row.serve != nullptr) table.add(Area::LowerRom, row.address, row.microseconds, row.serve);
    }
}

void Console::resetControlCodes() {
    constexpr u8 unmute = 6, escape = 27, obeysMuting = 0x80;
    const Hardware& hardware = firmware_.hardware;
    for (unsigned code = 0; code < controlRoutines.size(); ++code) {
        const unsigned row = hardware.of(controlTable) + entrySize * code;
        const bool alwaysActs = hardware.is464() || code == unmute || code == escape;
        hardware.ram[row] = controlParameters[code] | (alwaysActs ? 0 : obeysMuting);
        hardware.ram.setWord(row + 1, hardware.of(controlRoutines[code].address));
    }
    dropControlCode();
}

}  // namespace polybasic::locomotive
