#pragma once

#include "dialects/locomotive/files/files.hpp"

namespace polybasic {
class Printer;
}

namespace polybasic::locomotive {

/// Where PRINT's text goes, and how it is laid out there: windows 0 to 7, the printer and the output file.
class Streams {
public:
    static constexpr u8 printerStream = 8;
    static constexpr u8 fileStream = 9;
    static constexpr u8 usualZone = 13;

    Streams(Board& board, Console& console, Files& files, Version version);

    void reset(const Quirks& quirks);
    void select(unsigned stream);
    [[nodiscard]] u8 selected() const { return selected_; }

    void put(u8 code);
    void put(std::string_view codes) {
        for (const char code : codes) put(low8(code));
    }
    void newLine() { put("\r\n"); }
    /// Starts a new line first if the item would not fit this one.
    void putItem(std::string_view codes);
    /// Control codes are shown as glyphs on the screen.
    void putListing(std::string_view line);
    void nextZone();
    void spaces(int count);
    void tab(int target);
    /// From 1.
    [[nodiscard]] unsigned column() const;
    void startFileLine() { fileColumn_ = 1; }
    void sendToPrinter(u8 code) const;

    void serialize(Archive& archive) {
        archive(selected_, zone, printerWidth, printerColumn_, fileColumn_);
        archive.require(zone != 0 && printerWidth != 0);
    }

    u8 zone = usualZone;
    u8 printerWidth = 1;

private:
    /// Nothing if lines have no end.
    [[nodiscard]] std::optional<unsigned> width() const;
    [[nodiscard]] bool fits(std::size_t length) const;
    [[nodiscard]] unsigned wrapped(int count) const;

    Console& console_;
    Files& files_;
    Printer* printer_;
    Version version_;
    u8 selected_ = 0;
    u8 printerColumn_ = 1;
    u8 fileColumn_ = 1;
};

}  // namespace polybasic::locomotive
