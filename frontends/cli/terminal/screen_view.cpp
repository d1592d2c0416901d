#include "frontends/cli/terminal/screen_view.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>

#include "core/base/text.hpp"
#include "frontends/common/command_line.hpp"

namespace polybasic {
namespace {

// The alternate screen, with no cursor and no wrapping; and back.
constexpr std::string_view enterFullScreen = "\x1B[?1049h\x1B[?25l\x1B[?7l";
constexpr std::string_view leaveFullScreen = "\x1B[0m\x1B[?7h\x1B[?25h\x1B[?1049l";

void sendToTerminal(std::string_view text) {
    while (!text.empty()) {
        const ssize_t count = ::write(STDOUT_FILENO, text.data(), text.size());
        if (count < 0 && errno != EINTR && errno != EAGAIN) return;
        text.remove_prefix(std::max<ssize_t>(count, 0));
    }
}

bool terminalHasTrueColour() {
    const char* named = std::getenv("COLORTERM");
    return named != nullptr && (named == std::string_view("truecolor") || named == std::string_view("24bit"));
}

std::string colourParameters(u32 colour, bool trueColour) {
    const unsigned red = low8(colour >> 16), green = high8(colour), blue = low8(colour);
    if (trueColour) return fmt::format("2;{};{};{}", red, green, blue);
    // The cube of the 256 colours has the levels 0, 95, 135, 175, 215 and 255.
    const auto level = [](unsigned value) { return value < 48 ? 0 : value < 115 ? 1 : (value - 35) / 40; };
    return fmt::format("5;{}", 16 + 36 * level(red) + 6 * level(green) + level(blue));
}

/// Rows and columns.
std::pair<std::size_t, std::size_t> terminalSize() {
    winsize size{};
    if (::ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0 || size.ws_row == 0 || size.ws_col == 0) return {26, 80};
    return {size.ws_row, size.ws_col};
}

std::size_t rowsInUse(const TextScreen& screen) {
    const auto isEmpty = [&](const std::vector<TextCell>& row) {
        return std::ranges::all_of(
            row, [&](const TextCell& cell) { return cell.character == U' ' && cell == screen.back().back(); });
    };
    return screen.rend() - std::find_if_not(screen.rbegin(), screen.rend(), isEmpty);
}

}  // namespace

ScreenView::ScreenView(const Machine& machine, std::string hint)
    : machine_(machine), modes_(leaveFullScreen), hasTrueColour_(terminalHasTrueColour()), status_(std::move(hint)) {
    takeTerminal();
    if (const std::size_t rows = machine.engine().screenText().size(); terminalSize().first < rows)
        messages_.push_back(
            fmt::format("the machine's screen has {} rows, which is more than this terminal could show at once", rows));
}

ScreenView::~ScreenView() {
    modes_.reset();
    const TextScreen screen = textScreenOf(machine_);
    for (const std::vector<TextCell>& row : std::span(screen).first(rowsInUse(screen)))
        sendToTerminal(rowText(row) + "\n");
    for (const std::string& message : messages_) tell(message);
}

void ScreenView::takeTerminal() {
    TerminalModes::passKeysThrough();
    sendToTerminal(enterFullScreen);
    size_ = {};
}

void ScreenView::show(const std::string& message) {
    constexpr std::size_t mostKept = 100;
    status_ = withoutControls(message);
    std::ranges::replace(status_, '\n', ' ');
    if (messages_.size() < mostKept) messages_.push_back(message);
}

std::string ScreenView::rowText(std::span<const TextCell> cells) const {
    std::string text;
    std::optional<u32> ink;
    std::optional<u32> paper;
    for (const TextCell& cell : cells.first(std::min(cells.size(), terminalSize().second))) {
        if (std::exchange(paper, cell.paper) != cell.paper)
            text += "\x1B[48;" + colourParameters(cell.paper, hasTrueColour_) + "m";
        if (cell.character != U' ' && std::exchange(ink, cell.ink) != cell.ink)
            text += "\x1B[38;" + colourParameters(cell.ink, hasTrueColour_) + "m";
        appendUtf8(text, cell.character);
    }
    return text + "\x1B[0m";
}

void ScreenView::refresh() {
    using namespace std::chrono_literals;
    if (TerminalModes::takeResumed()) takeTerminal();
    const auto began = std::chrono::steady_clock::now();
    if (began < drawnAt_ + 40ms) return;
    if (const auto size = terminalSize(); std::exchange(size_, size) != size) shown_.assign(size.first, "?");

    // A terminal that is too low shows the rows above the last one in use.
    const TextScreen screen = textScreenOf(machine_);
    const std::size_t first = std::max(rowsInUse(screen), shown_.size()) - shown_.size();
    std::string changes;
    for (std::size_t row = 0; row < shown_.size(); ++row) {
        const std::size_t index = first + row;
        std::string text = index < screen.size() ? rowText(screen[index]) : index == screen.size() ? status_ : "";
        if (text == shown_[row]) continue;
        const bool fillsRow = index < screen.size() && screen[index].size() >= size_.second;
        changes += fmt::format("\x1B[{};1H{}{}", row + 1, text, fillsRow ? "" : "\x1B[K");
        shown_[row] = std::move(text);
    }
    sendToTerminal(changes);
    // On a slow host or line, most of the time must still go to the machine.
    const auto now = std::chrono::steady_clock::now();
    drawnAt_ = now + (now - began);
}

}  // namespace polybasic
