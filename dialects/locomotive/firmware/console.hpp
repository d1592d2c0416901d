#pragma once

#include "dialects/engine/engine.hpp"
#include "dialects/locomotive/firmware/line_editor.hpp"

namespace polybasic::basic {
class Vm;
}

namespace polybasic::locomotive {

class Firmware;

/// The stream of codes that drives the screen, and the waits for keys and lines, which the host may answer.
class Console {
public:
    /// Three bytes for each control code: the count of its parameters, and its routine.
    static constexpr ByModel controlTable{0xB2C3, 0xB763};

    Console(Firmware& firmware, basic::Vm& engine);

    /// What TXT OUTPUT does: draws a character or obeys a control code, and reports it.
    void output(u8 code);
    /// What its indirection does unless it is patched.
    void act(u8 code);
    /// Restores the table of control codes, and drops one that has been begun.
    void resetControlCodes();
    void dropControlCode();
    void beep();

    /// These go through the jump block.
    void print(u8 code);
    void print(std::string_view codes) {
        for (const char code : codes) print(low8(code));
    }
    void newLine() { print("\r\n"); }
    /// A line in window 0, whichever is selected.
    void printWarning(std::string_view text);
    /// The cursor's place, once it is in its window.
    TextPoint position();
    unsigned column() { return position().x; }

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
    /// The same on a screen that is about to be cleared.
    void forgetInput();

    void serialize(Archive& archive) { archive(editor, speaker, editing_, typing_); }
    /// From a state that has the control code that has been begun here.
    void readFirstLayout(Archive& archive);

    LineEditor editor;
    Speaker speaker = Speaker::System;

private:
    Firmware& firmware_;
    basic::Vm& engine_;
    /// How many bytes of a control code have come; they follow it.
    u16 controlCount_;
    bool editing_ = false;
    /// What is left of the host's line, with its Enter.
    std::string typing_;
};

}  // namespace polybasic::locomotive
