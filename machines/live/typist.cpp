#include "machines/live/typist.hpp"

#include <algorithm>

#include "core/io/keyboard.hpp"

namespace polybasic {
namespace {

// Firmware scans its keys every 20 ms, and may want to see a change twice.
constexpr double modifierLeadSeconds = 0.022;
constexpr double keyDownSeconds = 0.045;
constexpr double keyUpSeconds = 0.045;
/// How long typing ahead waits for the machine to deal with a line.
constexpr double promptPatienceSeconds = 0.5;
constexpr std::size_t longestBacklog = 1 << 16;

}  // namespace

void Typist::hold(Finger finger, const Chord& chord) { press({finger, chord, false}); }

void Typist::strike(Finger finger, const Chord& chord) {
    const auto previous = std::ranges::find(held_, true, &Held::isCharacter);
    if (previous != held_.end()) lift(previous->finger);
    press({finger, chord, true});
}

void Typist::press(Held held) {
    lift(held.finger);
    if (held.chord.empty() || moves_.size() > longestBacklog) return;
    for (const unsigned key : held.chord) {
        if (!isHeld(key))
            moves_.push_back({key, true, key == held.chord.back() ? keyDownSeconds : modifierLeadSeconds});
    }
    held_.push_back(std::move(held));
}

bool Typist::isHeld(unsigned key) const {
    return std::ranges::any_of(held_, [key](const Held& held) { return std::ranges::count(held.chord, key) > 0; });
}

void Typist::lift(Finger finger) {
    const auto found = std::ranges::find(held_, finger, &Held::finger);
    if (found == held_.end()) return;
    const Chord chord = found->chord;
    held_.erase(found);
    for (std::size_t index = chord.size(); index-- > 0;) {
        if (!isHeld(chord[index])) moves_.push_back({chord[index], false, index == 0 ? keyUpSeconds : 0});
    }
}

void Typist::liftAll() {
    while (!held_.empty()) lift(held_.back().finger);
}

void Typist::reset() {
    held_.clear();
    moves_.clear();
    readyAt_ = 0;
    typedAt_.reset();
    if (Keyboard* keyboard = machine_.keyboard()) keyboard->releaseAllKeys();
}

bool Typist::waitsForPrompt() {
    if (machine_.engine().waiting() != Waiting::No) {
        typedAt_ = machine_.now();
        return false;
    }
    return typedAt_ && machine_.now() < *typedAt_ + machine_.cyclesIn(promptPatienceSeconds);
}

bool Typist::serve() {
    bool moved = false;
    while (!moves_.empty() && machine_.now() >= readyAt_) {
        const Move move = moves_.front();
        if (move.down && waitsForPrompt()) {
            readyAt_ = machine_.now() + machine_.cyclesIn(modifierLeadSeconds);
            break;
        }
        moves_.pop_front();
        if (Keyboard* keyboard = machine_.keyboard()) keyboard->setKey(move.key, move.down);
        readyAt_ = machine_.now() + machine_.cyclesIn(move.pauseSeconds);
        moved = true;
    }
    return moved;
}

}  // namespace polybasic
