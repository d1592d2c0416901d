#include "dialects/locomotive/firmware/firmware.hpp"

namespace polybasic::locomotive {
namespace {

void plotPoint(Firmware& os, Call& call) { os.graphics.plot(Point::of(call)); }

void testPoint(Firmware& os, Call& call) { call.a = os.graphics.test(Point::of(call)); }

void drawLine(Firmware& os, Call& call) { os.graphics.drawTo(Point::of(call)); }

template <Entry Indirection, Routine::Serve Serve>
void absolute(Firmware& os, Call& call) {
    if (!os.jumps.divert(Indirection, call)) Serve(os, call);
}

template <Entry Indirection, Routine::Serve Serve>
void relative(Firmware& os, Call& call) {
    (os.graphics.cursor() + Point::of(call)).copyTo(call);
    absolute<Indirection, Serve>(os, call);
}

template <Graphics::Style Which>
void setStyle(Firmware& os, Call& call) {
    os.graphics.setStyle(Which, call.a);
}

}  // namespace

void addGraphicsEntries(RoutineTable& table) {
    using enum Entry;
    table.add(GraInitialise, {0x15B0, 0x15A4, 0x15A8}, {684, 777},
              [](Firmware& os, Call&) { os.initialiseGraphics(); });
    table.add(GraReset, {0x15DF, 0x15D3, 0x15D7}, {76, 117}, [](Firmware& os, Call&) { os.resetGraphics(); });
    table.add(GraMoveAbsolute, {0x15F4, 0x15FA, 0x15FE}, 14,
              [](Firmware& os, Call& call) { os.graphics.moveTo(Point::of(call)); });
    table.add(GraMoveRelative, {0x15F1, 0x15F7, 0x15FB}, 52, [](Firmware& os, Call& call) {
        os.graphics.moveTo(os.graphics.cursor() + Point::of(call));
        os.graphics.cursor().copyTo(call);
    });
    table.add(GraAskCursor, {0x15FC, 0x1602, 0x1606}, 14,
              [](Firmware& os, Call& call) { os.graphics.cursor().copyTo(call); });
    table.add(GraSetOrigin, {0x1604, 0x160A, 0x160E}, 33, [](Firmware& os, Call& call) {
        os.graphics.setOrigin(Point::of(call));
        Point().copyTo(call);
    });
    table.add(GraGetOrigin, {0x1612, 0x1618, 0x161C}, 14,
              [](Firmware& os, Call& call) { os.graphics.origin().copyTo(call); });
    table.add(GraWinWidth, {0x1734, 0x16A1, 0x16A5}, 128,
              [](Firmware& os, Call& call) { os.graphics.setSides(Point::of(call).x, Point::of(call).y); });
    table.add(GraWinHeight, {0x1779, 0x16E6, 0x16EA}, 91,
              [](Firmware& os, Call& call) { os.graphics.setTopAndBottom(Point::of(call).x, Point::of(call).y); });
    table.add(GraGetWWidth, {0x17A6, 0x1713, 0x1717}, 45, [](Firmware& os, Call& call) {
        const int pixelWidth = 4 >> os.screen.layout().mode;
        Point(os.graphics.window().left * pixelWidth, (os.graphics.window().right + 1) * pixelWidth - 1).copyTo(call);
    });
    table.add(GraGetWHeight, {0x17BC, 0x1729, 0x172D}, 27, [](Firmware& os, Call& call) {
        Point(2 * os.graphics.window().top, 2 * os.graphics.window().bottom + 1).copyTo(call);
    });
    table.add(GraClearWindow, {0x17C5, 0x1732, 0x1736}, 300, [](Firmware& os, Call&) { os.graphics.clear(); });
    table.add(GraSetPen, {0x17F6, 0x1763, 0x1767}, {163, 189},
              [](Firmware& os, Call& call) { os.graphics.pen() = call.a = os.screen.layout().encode(call.a); });
    table.add(GraGetPen, {0x1804, 0x1771, 0x1775}, {169, 203},
              [](Firmware& os, Call& call) { call.a = os.screen.layout().decode(os.graphics.pen()); });
    table.add(GraSetPaper, {0x17FD, 0x176A, 0x176E}, {163, 189},
              [](Firmware& os, Call& call) { os.graphics.paper() = call.a = os.screen.layout().encode(call.a); });
    table.add(GraGetPaper, {0x180A, 0x1776, 0x177A}, {169, 200},
              [](Firmware& os, Call& call) { call.a = os.screen.layout().decode(os.graphics.paper()); });
    table.add(GraPlotAbsolute, {0x1813, 0x177F, 0x1783}, 190, absolute<GraPlot, plotPoint>);
    table.add(GraPlotRelative, {0x1810, 0x177C, 0x1780}, 228, relative<GraPlot, plotPoint>);
    table.add(GraTestAbsolute, {0x1827, 0x1793, 0x1797}, 378, absolute<GraTest, testPoint>);
    table.add(GraTestRelative, {0x1824, 0x1790, 0x1794}, 416, relative<GraTest, testPoint>);
    table.add(GraLineAbsolute, {0x1839, 0x17A5, 0x17A9}, 10, absolute<GraLine, drawLine>);
    table.add(GraLineRelative, {0x1836, 0x17A2, 0x17A6}, 48, relative<GraLine, drawLine>);
    table.add(GraWrChar, {0x1945, 0x193C, 0x1940}, 0, [](Firmware& os, Call& call) { os.graphics.write(call.a); });
    table.add(GraDefault, {0, 0x15E8, 0x15EC}, 64, [](Firmware& os, Call&) {
        os.screen.setInkMode(Screen::InkMode::Replace);
        os.graphics.resetStyle();
    });
    table.add(GraSetBack, {0, 0x19D1, 0x19D5}, 7, setStyle<Graphics::Transparent>);
    table.add(GraSetFirst, {0, 0x17AC, 0x17B0}, 7, setStyle<Graphics::DrawsFirstPoint>);
    table.add(GraSetLineMask, {0, 0x17A8, 0x17AC}, 7, setStyle<Graphics::LineMask>);
    table.add(GraFromUser, {0, 0x1626, 0x162A}, 94,
              [](Firmware& os, Call& call) { os.graphics.pixelOf(Point::of(call)).copyTo(call); });
    table.add(GraFill, {0, 0x19D5, 0x19D9}, 600, [](Firmware& os, Call& call) {
        os.graphics.flood(os.screen.layout().encode(call.a));
        call.answer(true);
    });
    table.add(GraPlot, {0x1816, 0x1782, 0x1786}, 187, plotPoint);
    table.add(GraTest, {0x182A, 0x1796, 0x179A}, 375, testPoint);
    table.add(GraLine, {0x183C, 0x17B0, 0x17B4}, 5, drawLine);
}

}  // namespace polybasic::locomotive
