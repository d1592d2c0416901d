#include "dialects/basic_f/firmware/printer_driver.hpp"

#include "dialects/basic_f/costs.hpp"

namespace polybasic::basic_f {
namespace {

enum PrinterFlag : u8 { AddsLineFeed = 1, WrapsLines = 2 };
constexpr u8 printerEscape = 0x1B;

/// Each of the low four bits, twice.
u8 doubledBits(unsigned bits) {
    unsigned doubled = 0;
    for (unsigned index = 0; index < 4; ++index) doubled |= bit(bits, index) ? 3U << 2 * index : 0;
    return low8(doubled);
}

}  // namespace

void PrinterDriver::boot() {
    display_.ram[at::printerFlags] = AddsLineFeed | WrapsLines;
    display_.ram[at::printerWidth] = 80;
}

void PrinterDriver::send(u8 byte) {
    if (printer_ != nullptr) printer_->print(byte);
    display_.spend(cost::printerByte);
}

void PrinterDriver::newLine() {
    send('\r');
    if (display_.ram.flag(at::printerFlags, AddsLineFeed)) send('\n');
    display_.ram[at::printerColumn] = 0;
}

void PrinterDriver::countColumn() {
    const Workspace& ram = display_.ram;
    if (++ram[at::printerColumn] == ram[at::printerWidth] && ram.flag(at::printerFlags, WrapsLines)) newLine();
}

void PrinterDriver::writeText(std::string_view text) {
    for (const u8 code : asBytes(text)) {
        if (code == '\r') {
            newLine();
        } else if (code >= ' ' || (code != 0 && !display_.has(ShowsControls))) {
            send(code);
            countColumn();
        }
    }
}

void PrinterDriver::writeShapes(std::string_view text) {
    for (const u8 code : asBytes(text)) {
        if (code == '\r') newLine();
        if (code == '\r' || code == 0) continue;
        beginImage(8);
        for (unsigned column = 0; column < 8; ++column) {
            unsigned dots = 0;
            for (unsigned row = 0; row < 8; ++row)
                dots = dots << 1 | (bit(patternRow(code, 0, row), 7 - column) ? 1 : 0);
            send(low8(dots));
        }
        countColumn();
    }
}

u8 PrinterDriver::patternRow(u8 code, unsigned third, unsigned row) const {
    return display_.video.readVram(
        console_.pages().addressInSet(display_.has(Graphics2Mode) ? 1 + third % 3 : 1, code) + row);
}

void PrinterDriver::setLineSpacing(u8 dots) {
    for (const u8 byte : {printerEscape, u8{'A'}, dots}) send(byte);
}

void PrinterDriver::beginImage(unsigned columns) {
    for (const u8 byte : {printerEscape, u8{'K'}, low8(columns), high8(columns)}) send(byte);
}

void PrinterDriver::rule(unsigned columns, u8 dots) {
    beginImage(columns);
    for (unsigned column = 0; column < columns; ++column) send(dots);
    newLine();
}

void PrinterDriver::copyColumn(int column, unsigned columns, std::optional<bool> leftHalf) {
    constexpr u8 frameDots = 0xFF;
    const TextView& view = console_.view();
    beginImage(columns);
    send(frameDots);
    for (int y = view.height() * 8 - 1; y >= 0; --y) {
        const u8 code = view.read(Cell().moved(column, y / 8));
        u8 dots = patternRow(code, (display_.ram[at::viewTop] + y / 8) / 8, y % 8);
        if (leftHalf) {
            dots = doubledBits(*leftHalf ? dots >> 4 : dots);
            send(dots);
        }
        send(dots);
        display_.spend(cost::copyPatternRow);
    }
    send(frameDots);
    newLine();
}

void PrinterDriver::copyScreen(bool doubled) {
    constexpr u8 touchingLines = 8;
    constexpr u8 textLines = 12;
    const TextView& view = console_.view();
    const unsigned columns = view.height() * (doubled ? 16 : 8) + 2;
    setLineSpacing(touchingLines);
    rule(columns, 0x01);
    for (int column = 0; column < view.width(); ++column) {
        copyColumn(column, columns, doubled ? std::optional(true) : std::nullopt);
        if (doubled) copyColumn(column, columns, false);
    }
    setLineSpacing(textLines);
    rule(columns, 0x80);
}

}  // namespace polybasic::basic_f
