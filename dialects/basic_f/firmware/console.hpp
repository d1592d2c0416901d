#pragma once

#include <functional>

#include "dialects/basic_f/firmware/canvas.hpp"

namespace polybasic::basic_f {

/// The control codes of the console.
enum ControlCode : u8 {
    ToLineStart = 2,
    ScrollDown,
    ScrollLeft,
    ScrollUp,
    ScrollRight,
    Bell,
    Delete,
    Tabulate,
    LineFeed,
    Home,
    ClearView,
    NewLine,
    ToNextLine,
    Overwrite,
    Insert,
    SelectMulticolour,
    SelectGraphics2,
    SelectGraphics1,
    SelectText,
    FirstPage,
    OtherPage,
    OtherNewLine,
    EraseLine,
    SwapShownPage,
    SwapWrittenPage,
    CursorRight = 28,
    CursorLeft,
    CursorUp,
    CursorDown,
};

/// Puts characters on the screen and obeys control codes.
class Console {
public:
    struct Wiring {
        /// Told of each code that is printed, including the blanks of a tab.
        std::function<void(u8)> printed;
        std::function<void()> ringBell;
    };

    Console(const Display& display, Wiring wiring)
        : display_(display), view_(display), pages_(display), canvas_(display, pages_), wiring_(std::move(wiring)) {}

    void boot();
    void put(u8 code);
    /// As a channel writes: code 0 is dropped, and a new line is never shown as a symbol.
    void write(std::string_view text);
    void obey(u8 code);
    void showControls(bool shown) { display_.ram.setFlag(at::screenFlags, ShowsControls, shown); }

    /// Up to `limit` codes from a cell on. A cleared cell ends them, and is given as a new line.
    [[nodiscard]] std::string readFrom(Cell cell, std::size_t limit) const;
    /// Reads the cursor's logical line, and goes on to the next.
    std::string takeLine();

    void showCursor(bool shown);

    TextView& view() { return view_; }
    Pages& pages() { return pages_; }
    Canvas& canvas() { return canvas_; }

private:
    void overwrite(u8 code);
    void insert(u8 code);
    void deleteCharacter();
    void eraseToEndOfLine();
    void padToTheLeft();
    void lineFeed();
    void newLine();
    void goToNextLine();

    const Display& display_;
    TextView view_;
    Pages pages_;
    Canvas canvas_;
    Wiring wiring_;
};

}  // namespace polybasic::basic_f
