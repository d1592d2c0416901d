#pragma once

#include "core/video/cell_display.hpp"
#include "dialects/tiny/memory/workspace.hpp"

namespace polybasic::tiny {

/// A cell holds its character's code less that of the blank.
constexpr bool hasGlyph(u8 code) { return code >= ' ' && code < ' ' + CellDisplay::glyphCount; }
inline constexpr u8 cursorCode = 128;

/// The character for a code; a dot for one that has no glyph.
char32_t characterOf(u8 code);
/// The rows of the display as UTF-8, without the cursor.
std::vector<std::string> textOf(const CellDisplay& display);
/// The native engine's own drawings.
CellDisplay::Glyphs ownGlyphs();

/// The cells and the cursor.
class Screen {
public:
    static constexpr unsigned width = CellDisplay::columns;
    static constexpr unsigned size = CellDisplay::cellCount;
    static constexpr unsigned tabWidth = 8;

    Screen(Workspace workspace, Cycles& clock) : workspace_(workspace), clock_(clock) {}

    void print(u8 code);
    /// Blanks the cells before the cursor, and moves back over them.
    void rubOut(std::size_t count);

    [[nodiscard]] unsigned cursor() const { return workspace_.cursor() % size; }
    [[nodiscard]] unsigned codeAt(unsigned place) const { return workspace_[Workspace::Cells + place] + ' '; }
    void put(unsigned place, u8 code) const { workspace_[Workspace::Cells + place] = low8(code - ' '); }

private:
    void append(u8 code);
    void moveTo(unsigned place);

    Workspace workspace_;
    Cycles& clock_;
};

}  // namespace polybasic::tiny
