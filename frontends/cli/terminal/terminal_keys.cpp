#include "frontends/cli/terminal/terminal_keys.hpp"

#include <poll.h>
#include <unistd.h>

#include "core/base/text.hpp"
#include "machines/session/key_player.hpp"

namespace polybasic {
namespace {

constexpr Typist::Finger terminalFinger = 0;
constexpr char escapeCode = 0x1B;

/// `sequence` is what follows ESC [ or ESC O.
std::string_view hostKeyOfSequence(std::string_view sequence) {
    static constexpr std::pair<std::string_view, std::string_view> names[] = {
        {"A", "Up"},    {"B", "Down"},    {"C", "Right"},   {"D", "Left"}, {"H", "Home"},    {"F", "End"},
        {"1~", "Home"}, {"2~", "Insert"}, {"3~", "Delete"}, {"4~", "End"}, {"5~", "PageUp"}, {"6~", "PageDown"},
        {"P", "F1"},    {"Q", "F2"},      {"R", "F3"},      {"S", "F4"},   {"15~", "F5"},    {"17~", "F6"},
        {"18~", "F7"},  {"19~", "F8"},    {"20~", "F9"},    {"21~", "F10"}};
    for (const auto& [known, name] : names) {
        if (known == sequence) return name;
    }
    return {};
}

Chord chordOfControlCode(const KeyLayout& keys, char code) {
    switch (code) {
    case '\r':
    case '\n': return chordNamed(keys, "Return");
    case '\t': return keys.chordForHostKey("Tab");
    case '\b':
    case 0x7F: return keys.chordForHostKey("Backspace");
    case escapeCode: return keys.chordForHostKey("Escape");
    default: break;
    }
    Chord chord = chordNamed(keys, "Ctrl");
    const std::optional<unsigned> letter = keys.keyNamed(std::string(1, static_cast<char>(code + '@')));
    if (chord.empty() || !letter) return {};
    chord.push_back(*letter);
    return chord;
}

}  // namespace

void TerminalKeys::receive() {
    pollfd input{.fd = STDIN_FILENO, .events = POLLIN};
    ++quietSlices_;
    if (::poll(&input, 1, 0) <= 0) return;
    std::array<char, 1024> buffer{};
    const ssize_t count = ::read(STDIN_FILENO, buffer.data(), buffer.size());
    if (count < 0 && (errno == EINTR || errno == EAGAIN)) return;
    pending_.append(buffer.data(), std::max<ssize_t>(count, 0));
    leaving_ = leaving_ || count <= 0 || pending_.find_first_of("\x1D\x04") != std::string::npos;
    quietSlices_ = 0;
}

std::optional<Chord> TerminalKeys::takeChord(bool moreMayCome) {
    const KeyLayout& keys = machine_.profile().keys;
    const u8 first = low8(pending_.front());
    const bool isSequence = first == escapeCode && pending_.size() > 1 && (pending_[1] == '[' || pending_[1] == 'O');
    std::size_t length = first >= 0xF0 ? 4 : first >= 0xE0 ? 3 : first >= 0xC0 ? 2 : 1;
    if (isSequence) length = std::min(pending_.find_first_not_of("0123456789;", 2), pending_.size()) + 1;
    if (moreMayCome && (length > pending_.size() || pending_ == std::string{escapeCode})) return std::nullopt;

    const std::string key = pending_.substr(0, length);
    pending_.erase(0, length);
    if (isSequence) return keys.chordForHostKey(hostKeyOfSequence(std::string_view(key).substr(2)));
    if (first < ' ' || first == 0x7F) return chordOfControlCode(keys, key.front());
    return keys.chordFor(fromUtf8(key).value_or(U"\uFFFD").front());
}

void TerminalKeys::strike(const Chord& chord, bool mayBeRepeat) {
    // Longer than the gap between a terminal's repeats, and shorter than that between two strokes of one key.
    constexpr double holdSeconds = 0.11;
    if (chord.empty()) return;
    if (!mayBeRepeat || chord != held_ || machine_.engine().waiting() != Waiting::No)
        typist_.strike(terminalFinger, chord);
    held_ = chord;
    heldUntil_ = machine_.now() + machine_.cyclesIn(holdSeconds);
}

void TerminalKeys::serve() {
    // The rest of an escape sequence follows at once; an Esc alone is the key.
    constexpr int slicesForASequence = 4;
    receive();
    for (bool first = true; !pending_.empty() && !leaving_; first = false) {
        const std::optional<Chord> chord = takeChord(quietSlices_ < slicesForASequence);
        if (!chord) break;
        strike(*chord, first);
    }
    if (!held_.empty() && machine_.now() >= heldUntil_) {
        typist_.lift(terminalFinger);
        held_.clear();
    }
    typist_.serve();
}

}  // namespace polybasic
