#pragma once

#include <deque>

#include "machines/machine.hpp"
#include "machines/session/key_recorder.hpp"

namespace polybasic {

/// Works a machine's keys on behalf of a person. However fast the host's events come, they reach the machine in order,
/// and each key stays down and up long enough, in the machine's own time, for its firmware to notice.
class Typist {
public:
    /// Any number that tells the host's keys apart.
    using Finger = int;

    /// While `standsStill` holds, keys that are pressed are dropped, so that they do not surprise later.
    explicit Typist(Machine& machine, std::function<bool()> standsStill = nullptr)
        : machine_(machine), standsStill_(std::move(standsStill)) {}

    /// Holds the keys until `lift`, together with any others.
    void hold(Finger finger, const Chord& chord);
    /// The same for games, where a key must act at once even if BASIC would miss it.
    void play(Finger finger, const Chord& chord);
    /// Holds a character's keys until `lift` or the next character, whose modifiers may differ.
    void strike(Finger finger, const Chord& chord);
    void lift(Finger finger);
    /// Lifts every key, after those that are still queued.
    void liftAll();
    /// Drops what is queued, and releases every key at once.
    void reset();

    /// The machine has taken the line that was being typed.
    void lineEntered() {
        charactersInLine_ = 0;
        hasStrayKeys_ = false;
    }
    /// Whether any key has gone down since. Those of a game may be waiting in the firmware, or have moved the cursor.
    [[nodiscard]] bool hasStrayKeys() const { return hasStrayKeys_; }
    /// Backspaces over what has been typed at the prompt and not entered.
    void rubOutLine();

    /// It is told of every key that moves. May be null.
    void setRecorder(KeyRecorder* recorder) { recorder_ = recorder; }

    /// Does what is due now, and returns whether any key has moved.
    bool serve();
    /// When `serve` next has something to do.
    [[nodiscard]] Cycles nextTime() const { return moves_.empty() ? never : readyAt_; }
    [[nodiscard]] std::size_t backlog() const { return moves_.size(); }

private:
    struct Move {
        unsigned key;
        bool down;
        /// How long the next move has to wait.
        double pauseSeconds;
        /// How many characters it adds to a line.
        int characters = 0;
        bool waitsItsTurn = true;
    };
    struct Held {
        Finger finger;
        Chord chord;
        bool isCharacter;
        bool isPlayed = false;
    };

    void press(Held held);
    [[nodiscard]] bool isHeld(unsigned key) const;
    bool waitsForPrompt();

    Machine& machine_;
    std::function<bool()> standsStill_;
    /// As they will be once the queue is empty.
    std::vector<Held> held_;
    std::deque<Move> moves_;
    KeyRecorder* recorder_ = nullptr;
    Cycles readyAt_ = 0;
    int charactersInLine_ = 0;
    bool hasStrayKeys_ = false;
    /// The last time at which a key went down while the machine was asking for a line.
    std::optional<Cycles> typedAt_;
    /// For each key, when it may next go down.
    std::map<unsigned, Cycles> restedAt_;
};

}  // namespace polybasic
