#pragma once

#include <string>

#include "dialects/engine/engine.hpp"
#include "dialects/locomotive/firmware/text_windows.hpp"

namespace polybasic::locomotive {

/// Edits a line in the selected window, one key at a time. A second cursor copies from anywhere in the window.
class LineEditor {
public:
    enum class Outcome : u8 { Editing, Refused, Entered, Escaped };

    explicit LineEditor(TextWindows& windows) : windows_(windows) {}

    /// The first `typed` characters come before the cursor.
    void begin(std::string text, std::size_t typed);
    /// `Refused` asks for a beep.
    Outcome take(u8 code);
    /// Shows or hides the cursor, around a wait for a key.
    void showCursor(bool shown);
    [[nodiscard]] const std::string& text() const { return text_; }

    void serialize(Archive& archive);

private:
    bool act(u8 code);
    bool insert(u8 code);
    bool eraseAtCursor();
    bool moveBy(int distance);
    bool moveByArrow(u8 code);
    void moveCopyCursor(unsigned arrow);
    bool copyCharacter();
    void shiftCopyCursor(int columns, int rows);
    void toggleCopyCursor();
    /// Draws from the cursor on, as far as fits with the cursor still in the window, and leaves the cursor where it is.
    void drawRest(std::string_view padding = {});

    TextWindows& windows_;
    std::string text_;
    u8 position_ = 0;
    bool overwriting_ = false;
    std::optional<TextPoint> copyCursor_;
};

/// For an editor that holds this text, on either engine.
OfferedLine offerOf(const std::string& text);

}  // namespace polybasic::locomotive
