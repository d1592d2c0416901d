#pragma once

#include "core/io/printer.hpp"
#include "dialects/basic_f/firmware/console.hpp"

namespace polybasic::basic_f {

/// The devices PRT: and PRI:, and GCOPY. Pictures go out as bit images in Epson's codes.
class PrinterDriver {
public:
    /// Without a printer the bytes go nowhere.
    PrinterDriver(const Display& display, Console& console, Printer* printer)
        : display_(display), console_(console), printer_(printer) {}

    void boot();
    void writeText(std::string_view text);
    /// Prints each character as its shape on the screen.
    void writeShapes(std::string_view text);
    /// The view in a frame, turned on its side.
    void copyScreen(bool doubled);

private:
    void send(u8 byte);
    void newLine();
    void countColumn();
    void setLineSpacing(u8 dots);
    void beginImage(unsigned columns);
    void rule(unsigned columns, u8 dots);
    void copyColumn(int column, unsigned columns, std::optional<bool> leftHalf);
    [[nodiscard]] u8 patternRow(u8 code, unsigned third, unsigned row) const;

    const Display& display_;
    Console& console_;
    Printer* printer_;
};

}  // namespace polybasic::basic_f
