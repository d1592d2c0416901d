#pragma once

#include "dialects/locomotive/files/files.hpp"

namespace polybasic::locomotive {

/// Where PRINT's text goes, and how it is laid out there: windows 0 to 7, the printer and the output file.
class Streams {
public:
    static constexpr u8 printerStream = 8;
    static constexpr u8 fileStream = 9;

    Streams(Firmware& firmware, Files& files, PrintLayout& layout)
        : firmware_(firmware), files_(files), layout_(layout) {}

    void reset(const Quirks& quirks);
    void select(unsigned stream);
    /// Machine code may have left another of the firmware's streams selected.
    void reclaim() const {
        if (selected_ < printerStream && firmware_.text.selected() != selected_)
            firmware_.jumps.call(Entry::TxtStrSelect, {.a = selected_});
    }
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

    void serialize(Archive& archive) {
        archive(selected_, layout_.zone, layout_.printerWidth, layout_.printerColumn, layout_.fileColumn);
        archive.require(layout_.zone != 0 && layout_.printerWidth != 0);
    }

private:
    /// Nothing if lines have no end.
    [[nodiscard]] std::optional<unsigned> width() const;
    [[nodiscard]] bool fits(std::size_t length) const;
    [[nodiscard]] unsigned wrapped(int count) const;

    Firmware& firmware_;
    Files& files_;
    PrintLayout& layout_;
    u8 selected_ = 0;
};

}  // namespace polybasic::locomotive
