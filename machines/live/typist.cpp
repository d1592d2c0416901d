#include "machines/live/typist.hpp"

#include <algorithm>
#include <utility>

#include "core/io/keyboard.hpp"

namespace polybasic {
namespace {

// Firmware scans its keys every 20 ms, and may want to see a change twice.
constexpr double modifierLeadSeconds = 0.022;
constexpr double keyDownSeconds = 0.045;
constexpr double keyUpSeconds = 0.025;
/// A key that comes down again sooner may be taken for a bouncing contact.
constexpr double sameKeyUpSeconds = 0.11;
/// How long typing ahead waits for the machine to deal with a line.
constexpr double promptPatienceSeconds = 0.5;
constexpr std::size_t longestBacklog = 1 << 16;

}  // namespace

void Typist::hold(Finger finger, const Chord& chord) { press({finger, chord, false}); }

void Typist::play(Finger finger, const Chord& chord) { press({finger, chord, false, true}); }

void Typist::strike(Finger finger, const Chord& chord) {
    const auto previous = std::ranges::find(held_, true, &Held::isCharacter);
    if (previous != held_.end()) lift(previous->finger);
    press({finger, chord, true});
}

void Typist::press(Held held) {
    lift(held.finger);
    if (held.chord.empty() || moves_.size() > longestBacklog || (standsStill_ && standsStill_())) return;
    for (const unsigned key : held.chord) {
        const double pause = key == held.chord.back() && !held.isPlayed ? keyDownSeconds : modifierLeadSeconds;
        if (!isHeld(key))
            moves_.push_back({.key = key, .down = true, .pauseSeconds = pause, .waitsItsTurn = !held.isPlayed});
    }
    const bool erases = held.chord == machine_.profile().keys.chordForHostKey("Backspace");
    if (held.isCharacter && !moves_.empty()) moves_.back().characters = erases ? -1 : 1;
    held_.push_back(std::move(held));
}

bool Typist::isHeld(unsigned key) const {
    return std::ranges::any_of(held_, [key](const Held& held) { return std::ranges::count(held.chord, key) > 0; });
}

void Typist::lift(Finger finger) {
    const auto found = std::ranges::find(held_, finger, &Held::finger);
    if (found == held_.end()) return;
    const Chord chord = found->chord;
    const double pause = found->isPlayed ? 0 : keyUpSeconds;
    held_.erase(found);
    for (std::size_t index = chord.size(); index-- > 0;) {
        if (!isHeld(chord[index])) moves_.push_back({chord[index], false, index == 0 ? pause : 0});
    }
}

void Typist::liftAll() {
    while (!held_.empty()) lift(held_.back().finger);
}

void Typist::rubOutLine() {
    constexpr Finger ownFinger = -1;
    for (int count = std::exchange(charactersInLine_, 0); count > 0; --count)
        strike(ownFinger, machine_.profile().keys.chordForHostKey("Backspace"));
    lift(ownFinger);
}

void Typist::reset() {
    held_.clear();
    moves_.clear();
    readyAt_ = 0;
    typedAt_.reset();
    restedAt_.clear();
    if (Keyboard* keyboard = machine_.keyboard()) keyboard->releaseAllKeys();
    if (recorder_ != nullptr) recorder_->noteAllReleased();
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
        if (move.down && move.waitsItsTurn && (waitsForPrompt() || machine_.now() < restedAt_[move.key])) {
            readyAt_ = machine_.now() + machine_.cyclesIn(modifierLeadSeconds);
            break;
        }
        moves_.pop_front();
        if (Keyboard* keyboard = machine_.keyboard()) keyboard->setKey(move.key, move.down);
        if (recorder_ != nullptr) recorder_->note(move.key, move.down);
        readyAt_ = machine_.now() + machine_.cyclesIn(move.pauseSeconds);
        moved = true;
        hasStrayKeys_ = hasStrayKeys_ || move.down;
        if (machine_.engine().waiting() == Waiting::Command)
            charactersInLine_ = std::max(charactersInLine_ + move.characters, 0);
        if (!move.down) restedAt_[move.key] = machine_.now() + machine_.cyclesIn(sameKeyUpSeconds);
    }
    return moved;
}

}  // namespace polybasic
