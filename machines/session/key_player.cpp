#include "machines/session/key_player.hpp"

#include <algorithm>

#include "core/base/text.hpp"
#include "core/io/keyboard.hpp"
#include "machines/files/characters.hpp"

namespace polybasic {
namespace {

// Firmware scans its keys every 20 ms, may want to see a change twice, and takes a quick return for a bounce.
constexpr double strokeLeadSeconds = 0.025;
constexpr double typedKeySeconds = 0.05;
constexpr double pressedKeySeconds = 0.1;
constexpr double strokeGapSeconds = 0.03;
constexpr double keyRestSeconds = 0.11;
/// For the machine to act on the script's last key, before anyone finds it still waiting for one.
constexpr double settlingSeconds = 0.2;
constexpr double textLookSeconds = 0.02;
/// Reading a bitmap screen is slow.
constexpr unsigned looksPerScreenLook = 5;

Chord neededChord(const Profile& profile, std::string_view name) {
    if (Chord chord = chordNamed(profile.keys, name); !chord.empty()) return chord;
    std::vector<std::string> names = profile.keys.keyNames();
    std::erase_if(names, [](const std::string& known) { return known.size() < 2; });
    refuse("the machine {} has no key '{}'; besides those of one character it has {}", profile.id, name,
           joined(names, ", "));
}

}  // namespace

Chord chordNamed(const KeyLayout& keys, std::string_view name) {
    if (const auto key = keys.keyNamed(name)) return {*key};
    const std::string wanted = lowerCased(name);
    const std::string twin = wanted == "return" ? "enter" : wanted == "enter" ? "return" : wanted;
    for (const std::string& tried : {wanted, twin}) {
        for (const std::string& known : keys.keyNames()) {
            if (lowerCased(known) == tried && !known.empty()) return {keys.keyNamed(known).value_or(0)};
        }
        for (const KeyLayout::HostKey& host : keys.hostKeys()) {
            if (lowerCased(host.name) == tried) return host.chord;
        }
    }
    const std::u32string characters = fromUtf8(name).value_or(U"");
    return characters.size() == 1 ? keys.chordFor(characters.front()) : Chord{};
}

KeyPlayer::KeyPlayer(const KeyScript& script, Machine& machine, Photographer photographer)
    : script_(std::make_unique<KeyScript>(script)), machine_(machine), photographer_(std::move(photographer)) {
    if (const Language* language = machine.profile().language) transcriber_ = language->makeTranscriber();
    for (const KeyScript::Row& row : script_->rows)
        naming(fmt::format("{}:{}", script.name, row.number), [&] { add(row); });
    steps_.push_back({.seconds = settlingSeconds});
    steps_.emplace_back();
}

void KeyPlayer::add(const KeyScript::Row& row) {
    using Action = KeyScript::Row::Action;
    const Profile& profile = machine_.profile();
    switch (row.action) {
    case Action::Wait: return steps_.push_back({.seconds = scriptSeconds(row.text)});
    case Action::Until: return steps_.push_back({.kind = Step::Kind::Until, .row = &row});
    case Action::Stop: return steps_.push_back({Step::Kind::Stop});
    case Action::Screenshot:
        if (machine_.video() == nullptr) refuse("the machine {} has no picture", profile.id);
        return steps_.push_back({.kind = Step::Kind::Screenshot, .row = &row});
    case Action::Type:
        for (const char32_t written : fromUtf8(row.text).value_or(U"")) {
            const char32_t character = isCurlyQuote(written) ? U'"' : isCurlyApostrophe(written) ? U'\'' : written;
            const Chord chord = profile.keys.chordFor(character);
            if (chord.empty()) refuse("the machine {} has no key that types '{}'", profile.id, toUtf8({&character, 1}));
            addStroke(chord, typedKeySeconds);
        }
        return;
    case Action::Press: {
        const std::size_t blank = row.text.rfind(' ');
        if (blank == std::string::npos || isLetter(row.text[blank + 1]) || !chordNamed(profile.keys, row.text).empty())
            return addStroke(neededChord(profile, row.text), pressedKeySeconds);
        const Chord chord = neededChord(profile, trimmed(std::string_view(row.text).substr(0, blank)));
        return addStroke(chord, scriptSeconds(row.text.substr(blank + 1)));
    }
    case Action::Down:
    case Action::Up:
        for (const unsigned key : neededChord(profile, row.text))
            steps_.push_back({row.action == Action::Down ? Step::Kind::Down : Step::Kind::Up, key});
    }
}

void KeyPlayer::addStroke(const Chord& chord, double seconds) {
    for (const unsigned key : chord)
        steps_.push_back({Step::Kind::Tap, key, key == chord.back() ? seconds : strokeLeadSeconds});
    for (std::size_t index = chord.size(); index-- > 0;)
        steps_.push_back({Step::Kind::Release, chord[index], index == 0 ? strokeGapSeconds : 0});
}

void KeyPlayer::start() {
    started_ = true;
    dueAt_ = machine_.now();
}

void KeyPlayer::serve() {
    while (playing() && machine_.now() >= dueAt_) {
        const Step& step = steps_[next_];
        if (!take(step)) return;
        // Waits count from when they were due, so that a long recording does not drift. A key's time is its own.
        dueAt_ = (step.kind == Step::Kind::Tap || step.kind == Step::Kind::Release ? machine_.now() : dueAt_) +
                 machine_.cyclesIn(step.seconds);
        ++next_;
    }
}

bool KeyPlayer::take(const Step& step) {
    const auto move = [&](bool down) {
        if (Keyboard* keyboard = machine_.keyboard()) keyboard->setKey(step.key, down);
    };
    switch (step.kind) {
    case Step::Kind::Pause: break;
    case Step::Kind::Stop: stopped_ = true; break;
    case Step::Kind::Screenshot:
        if (photographer_) photographer_(step.row->text);
        break;
    case Step::Kind::Until:
        if (!hasAppeared(step.row->text, looks_++ % looksPerScreenLook == 0)) {
            awaitsTextSince_ = std::min(awaitsTextSince_, machine_.now());
            dueAt_ = machine_.now() + machine_.cyclesIn(textLookSeconds);
            return false;
        }
        looks_ = 0;
        awaitsTextSince_ = never;
        break;
    case Step::Kind::Tap:
        if (machine_.now() < restedAt_[step.key]) {
            dueAt_ = restedAt_[step.key];
            return false;
        }
        move(true);
        break;
    case Step::Kind::Down:
        held_.insert(step.key);
        move(true);
        break;
    case Step::Kind::Up: held_.erase(step.key); [[fallthrough]];
    case Step::Kind::Release:
        move(held_.contains(step.key));
        restedAt_[step.key] = machine_.now() + machine_.cyclesIn(keyRestSeconds);
    }
    return true;
}

bool KeyPlayer::hasAppeared(const std::string& text, bool looksAtScreen) {
    if (const std::size_t found = printed_.find(text); found != std::string::npos) {
        printed_.erase(0, found + text.size());
        return true;
    }
    printed_.erase(0, printed_.size() - std::min(printed_.size(), text.size()));
    return looksAtScreen && joined(machine_.engine().screenText(), "").find(text) != std::string::npos;
}

void KeyPlayer::printed(u8 code) {
    constexpr std::size_t mostKeptBytes = 1 << 16;
    if (stopped_ || next_ == steps_.size()) return;
    if (transcriber_) {
        transcriber_->append(printed_, code);
    } else if (isPrintable(code)) {
        printed_ += static_cast<char>(code);
    }
    if (printed_.size() > 2 * mostKeptBytes) printed_.erase(0, mostKeptBytes);
}

void KeyPlayer::windUp() {
    for (; playing(); ++next_) {
        const Step& step = steps_[next_];
        looks_ = 0;
        const bool needsNoTime =
            step.kind == Step::Kind::Until || step.kind == Step::Kind::Screenshot || step.kind == Step::Kind::Stop;
        if (needsNoTime && !take(step)) return;
    }
}

std::optional<std::string> KeyPlayer::unmetWarning() const {
    if (awaitsTextSince_ == never) return std::nullopt;
    const KeyScript::Row& row = *steps_[next_].row;
    return fmt::format("{}:{}: warning: '{}' never appeared on {}, so the script went no further", script_->name,
                       row.number, row.text, machine_.profile().id);
}

}  // namespace polybasic
