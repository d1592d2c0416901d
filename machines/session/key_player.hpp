#pragma once

#include <functional>
#include <set>

#include "machines/machine.hpp"
#include "machines/session/key_script.hpp"

namespace polybasic {

/// Plays a key script on a machine's keyboard, in the machine's time. Whoever runs the machine calls `serve`, runs it
/// no further than `nextTime`, and passes on what it prints.
class KeyPlayer {
public:
    using Photographer = std::function<void(const std::string& path)>;

    /// Throws an InputError, with file and row, for a key or character that the machine does not have.
    KeyPlayer(const KeyScript& script, Machine& machine, Photographer photographer = {});

    /// The script's time begins now.
    void start();
    /// Does all that is due.
    void serve();
    [[nodiscard]] Cycles nextTime() const { return playing() ? dueAt_ : never; }
    void printed(u8 code);
    /// The program has ended: takes the screenshots that need no more than text which has appeared.
    void windUp();

    [[nodiscard]] bool started() const { return started_; }
    [[nodiscard]] bool playing() const { return started_ && !stopped_ && next_ < steps_.size(); }
    /// It has reached a `stop`.
    [[nodiscard]] bool stopped() const { return stopped_; }
    /// Since when an `until` has been waiting; `never` if none is.
    [[nodiscard]] Cycles awaitsTextSince() const { return awaitsTextSince_; }
    /// A warning, with file and row, if an `until` is still waiting.
    [[nodiscard]] std::optional<std::string> unmetWarning() const;

private:
    struct Step {
        /// `Tap` is a `Down` that first lets the key rest, so that the firmware sees a new stroke.
        enum class Kind : u8 { Pause, Until, Tap, Down, Release, Up, Screenshot, Stop };

        Kind kind = Kind::Pause;
        unsigned key = 0;
        /// How long the next step has to wait.
        double seconds = 0;
        const KeyScript::Row* row = nullptr;
    };

    void add(const KeyScript::Row& row);
    void addStroke(const Chord& chord, double seconds);
    /// False if it has to be tried again later.
    bool take(const Step& step);
    bool hasAppeared(const std::string& text, bool looksAtScreen);

    std::unique_ptr<const KeyScript> script_;
    Machine& machine_;
    Photographer photographer_;
    std::unique_ptr<Transcriber> transcriber_;
    std::vector<Step> steps_;
    std::size_t next_ = 0;
    Cycles dueAt_ = 0;
    Cycles awaitsTextSince_ = never;
    unsigned looks_ = 0;
    bool started_ = false;
    bool stopped_ = false;
    /// What has been printed since the text that the last `until` found.
    std::string printed_;
    /// Those of `down` rows, which a stroke leaves down.
    std::set<unsigned> held_;
    std::map<unsigned, Cycles> restedAt_;
};

/// The keys with this name in any letter case: one of the profile's, or of its host keys such as "Pad Left".
/// Return and Enter stand for each other where the machine has only one. Empty if there is none.
Chord chordNamed(const KeyLayout& keys, std::string_view name);

}  // namespace polybasic
