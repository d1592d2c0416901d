#pragma once

#include "dialects/engine/engine.hpp"
#include "dialects/locomotive/firmware/graphics.hpp"
#include "dialects/locomotive/firmware/key_manager.hpp"
#include "dialects/locomotive/firmware/line_editor.hpp"
#include "dialects/locomotive/firmware/palette.hpp"
#include "dialects/locomotive/firmware/sound_queues.hpp"

namespace polybasic {
class Board;
}

namespace polybasic::basic {
class Vm;
}

namespace polybasic::locomotive {

/// The native stand-in for the firmware's screen, sound and keyboard, and the stream of codes that drives them.
class Console {
public:
    /// Throws an InputError if the board lacks a chip.
    Console(Board& board, basic::Vm& engine, Version version, SoundQueues::RoomListener onSoundRoom);

    /// The state at power-on.
    void switchOn();
    /// Mode 1, the usual inks and an empty screen.
    void resetScreen();
    void resetText();
    void resetGraphics();
    /// As MODE does; 3 is ignored.
    void setMode(unsigned mode);

    /// Draws a character or obeys a control code, and reports it.
    void print(u8 code);
    void print(std::string_view codes) {
        for (const char code : codes) print(low8(code));
    }
    void newLine() { print("\r\n"); }
    /// The cursor's column, once it is in its window.
    [[nodiscard]] unsigned column() const { return text.forced(text.cursor()).point.x; }
    void setMuted(bool muted);
    void dropControlCode() { control_.clear(); }

    /// A key, or else the first character of the host's next line. Nothing means that the engine has to wait.
    std::optional<u8> awaitKey(bool expanded = true);
    /// The same, with the cursor showing meanwhile.
    std::optional<u8> awaitKeyAtCursor();
    void beginLine(std::string start = {}, std::size_t typed = 0);
    [[nodiscard]] bool editing() const { return editing_; }
    /// Edits with the keys that there are, and the host's next line. `Editing` means that the engine has to wait.
    LineEditor::Outcome editLine(Waiting kind);
    /// Gives up a line or key that is being awaited.
    void abandonInput();

    /// Scans the keys and flashes the inks. Returns when it has to be called again at the latest.
    Cycles update(bool inksWatched);
    void serialize(Archive& archive);

    FrameClock frames;
    CpcGateArray& video;
    Screen screen;
    Palette palette;
    GlyphTable glyphs;
    TextWindows text;
    Graphics graphics;
    SoundQueues sound;
    KeyManager keys;
    LineEditor editor;
    Speaker speaker = Speaker::System;

private:
    void obey();
    void beep();

    basic::Vm& engine_;
    Version version_;
    /// A control code and the parameters that have come so far.
    Bytes control_;
    bool editing_ = false;
    /// What is left of the host's line, with its Enter.
    std::string typing_;
};

}  // namespace polybasic::locomotive
