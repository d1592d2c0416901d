#pragma once

#include "dialects/basic_f/firmware/sprites.hpp"
#include "dialects/basic_f/firmware/text_view.hpp"
#include "dialects/engine/glyphs.hpp"

namespace polybasic::basic_f {

/// The two screens: which is shown and which is written to, their modes, and their tables in video memory.
/// Only one can be in GII mode, which takes most of that memory and moves the other's tables.
class Pages {
public:
    /// In the order of CONSOLE's argument and of the control codes.
    enum class Mode : u8 { Multicolour, Graphics2, Graphics1, Text };

    explicit Pages(const Display& display);

    void boot();
    [[nodiscard]] bool shownPage() const;
    [[nodiscard]] bool writtenPage() const;
    void show(bool page);
    void writeTo(bool page);

    /// Does nothing if the mode is set already, or if the other page is in its way.
    void setMode(Mode mode);
    void setInk(u8 colour);
    void setBackdrop(u8 colour);
    void setMagnification(u8 size);

    void loadFont();
    /// Gives the video chip the tables and colours of the page that is shown.
    void writeRegisters();

    /// COLOR.
    void colourCharacter(u8 code, u8 colours);
    /// Set 0 is the sprites, 1 to 3 the patterns of each third and 4 to 6 their colours. Err 5 if the mode lacks it.
    [[nodiscard]] unsigned addressInSet(unsigned set, u8 code) const;
    void defineShapes(unsigned set, u8 firstCode, ByteView bytes);
    /// The cursor shows a letter that tells the keyboard's mode.
    void drawCursorGlyph(char letter);

private:
    static constexpr u16 otherPage(u16 field) { return field + at::pageSize; }

    void enterGraphics1();
    void enterGraphics2();
    void leaveGraphics2();
    void enterText();
    void enterMulticolour();
    void clearIfText();
    void resetPage(u8 modeFlag);
    void avoidOtherPage();
    void copySet(unsigned to, unsigned from);

    const Display& display_;
    Workspace ram_;
    TextView view_;
    Sprites sprites_;
    Font wideFont_;
    Font narrowFont_;
};

}  // namespace polybasic::basic_f
