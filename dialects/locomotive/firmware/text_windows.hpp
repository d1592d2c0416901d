#pragma once

#include "dialects/locomotive/firmware/glyph_table.hpp"

namespace polybasic::locomotive {

/// A place in a window, from 1. The cursor may rest outside, until something is done there.
struct TextPoint {
    bool operator==(const TextPoint&) const = default;
    void serialize(Archive& archive) { archive(x, y); }

    u8 x = 1;
    u8 y = 1;
};

/// The eight text windows. Everything acts on the selected one.
class TextWindows {
public:
    static constexpr unsigned count = 8;
    /// Why the cursor is not shown.
    enum Hider : u8 { ByUser = 1, BySystem = 2 };
    enum class Stretch : u8 { Cell, RowStart, RowEnd, WindowStart, WindowEnd };

    struct Window {
        void serialize(Archive& archive);

        CellBox box;
        /// On the whole screen.
        u8 column = 0;
        u8 row = 0;
        u8 pen = 1;
        u8 paper = 0;
        u8 cursorHiders = BySystem;
        /// Rows scrolled down, less rows scrolled up.
        u8 rolls = 0;
        bool transparent = false;
        /// TAG.
        bool atGraphicsCursor = false;
        bool muted = false;
    };
    /// Where a place comes to lie once it is forced into the window.
    struct Forced {
        TextPoint point;
        /// 1 if the window has to scroll down for it, -1 if up.
        int roll = 0;
    };

    TextWindows(Screen& screen, const GlyphTable& glyphs, FrameClock& frames, Version version)
        : screen_(screen), glyphs_(glyphs), frames_(frames), version_(version) {}

    void reset();
    /// The screen has a new mode and is empty. Pens and papers stay.
    void adoptMode();
    [[nodiscard]] u8 selected() const { return selected_; }
    void select(unsigned number) { selected_ = number % count; }
    void swap(unsigned first, unsigned second) { std::swap(windows_[first % count], windows_[second % count]); }
    Window& window() { return windows_[selected_]; }
    [[nodiscard]] const Window& window() const { return windows_[selected_]; }

    /// The edges are sorted and clipped.
    void setBox(CellBox box);
    [[nodiscard]] unsigned width() const { return window().box.right - window().box.left + 1U; }
    [[nodiscard]] TextPoint cursor() const;
    [[nodiscard]] Forced forced(TextPoint point) const;
    void locate(TextPoint point);
    /// Forces the cursor into the window first.
    void moveBy(int columns, int rows);
    void returnCarriage();

    void setPens(unsigned pen, unsigned paper);
    void hideCursor(Hider hider, bool hidden);
    /// Draws a blob at the cursor, or takes it away again.
    void invertAtCursor();

    void write(u8 code);
    /// The character at the cursor, if it can be made out.
    std::optional<u8> read();
    void clear();
    void erase(Stretch stretch);

    void serialize(Archive& archive);

private:
    /// Takes the cursor off the screen while `change` runs.
    template <class Change>
    void withoutCursor(Change change);
    void forceCursor();
    [[nodiscard]] std::optional<u8> codeOf(const Glyph& shape) const;

    Screen& screen_;
    const GlyphTable& glyphs_;
    FrameClock& frames_;
    Version version_;
    std::array<Window, count> windows_{};
    u8 selected_ = 0;
};

}  // namespace polybasic::locomotive
