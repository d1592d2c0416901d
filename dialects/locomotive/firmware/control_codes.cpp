// The part of the console that obeys the 32 control codes.

#include "dialects/basic/vm/vm.hpp"
#include "dialects/locomotive/firmware/console.hpp"
#include "dialects/locomotive/text/character_set.hpp"

namespace polybasic::locomotive {
namespace {

enum class ControlCode : u8 {
    Null,
    Glyph,
    CursorOff,
    CursorOn,
    Mode,
    GraphicsGlyph,
    Unmute,
    Bell,
    Left,
    Right,
    Down,
    Up,
    ClearWindow,
    Return,
    Paper,
    Pen,
    EraseCell,
    EraseRowStart,
    EraseRowEnd,
    EraseWindowStart,
    EraseWindowEnd,
    Mute,
    Transparency,
    InkMode,
    Inverse,
    Symbol,
    Window,
    Escape,
    Ink,
    Border,
    Home,
    Locate,
};

}  // namespace

void Console::print(u8 code) {
    engine_.reportPrinted(code, speaker);
    if (text.window().atGraphicsCursor) return graphics.write(code);
    if (control_.empty() && code >= ' ') return text.write(code);
    frames.charge(cost::controlCode);
    control_.push_back(code);
    if (control_.size() <= controlParameters[control_[0]]) return;
    const bool unmutes = static_cast<ControlCode>(control_[0]) == ControlCode::Unmute;
    if (!text.window().muted || unmutes || version_ == Version::Basic10) obey();
    control_.clear();
}

void Console::setMuted(bool muted) {
    text.hideCursor(TextWindows::ByUser, muted);
    text.window().muted = muted;
    control_.clear();
}

void Console::beep() { sound.add({.status = Note::flushFlag | 7, .period = 90, .volume = 11}); }

void Console::obey() {
    using enum ControlCode;
    std::array<u8, 10> given{};
    std::copy_n(control_.begin(), std::min(control_.size(), given.size()), given.begin());
    const TextWindows::Window& window = text.window();
    switch (static_cast<ControlCode>(given[0])) {
    case Null: return text.moveBy(0, 0);
    case Glyph: return text.write(given[1]);
    case CursorOff: return text.hideCursor(TextWindows::ByUser, true);
    case CursorOn: return text.hideCursor(TextWindows::ByUser, false);
    case Mode: return setMode(given[1] & 3);
    case GraphicsGlyph: return graphics.write(given[1]);
    case Unmute: return setMuted(false);
    case Bell: return beep();
    case Left: return text.moveBy(-1, 0);
    case Right: return text.moveBy(1, 0);
    case Down: return text.moveBy(0, 1);
    case Up: return text.moveBy(0, -1);
    case ClearWindow: return text.clear();
    case Return: return text.returnCarriage();
    case Paper: return text.setPens(window.pen, given[1]);
    case Pen: return text.setPens(given[1], window.paper);
    case EraseCell:
    case EraseRowStart:
    case EraseRowEnd:
    case EraseWindowStart:
    case EraseWindowEnd: return text.erase(static_cast<TextWindows::Stretch>(given[0] - low8(EraseCell)));
    case Mute: return setMuted(true);
    case Transparency: text.window().transparent = bit(given[1], 0); return;
    case InkMode: screen.inkMode = static_cast<Screen::InkMode>(given[1] & 3); return;
    case Inverse: return text.setPens(window.paper, window.pen);
    case Symbol:
        glyphs.define(given[1], {given[2], given[3], given[4], given[5], given[6], given[7], given[8], given[9]});
        return;
    case Window: return text.setBox({given[1], given[2], given[3], given[4]});
    case Escape: return;
    case Ink: return palette.set(given[1] & 15, {given[2], given[3]});
    case Border: return palette.set(Palette::border, {given[1], given[2]});
    case Home: return text.locate({1, 1});
    case Locate: return text.locate({given[1], given[2]});
    }
}

}  // namespace polybasic::locomotive
