#include "frontends/editor/dap/console.hpp"

#include <algorithm>

#include "core/base/text.hpp"
#include "machines/files/listing.hpp"

namespace polybasic::editor {

Console::Console(LiveMachine& live)
    : live_(live), machine_(live.machine()), transcriber_(machine_.profile().needLanguage().makeTranscriber()) {
    live_.setFollower(this);
}

void Console::play(const KeyScript& script, KeyPlayer::Photographer photographer) {
    player_ = std::make_unique<KeyPlayer>(script, machine_, std::move(photographer));
}

void Console::start() {
    started_ = true;
    if (player_) player_->start();
}

void Console::advance(double seconds) {
    constexpr double shortestSeconds = 1e-5;
    Timeline& timeline = live_.debugger().timeline();
    if (!answers_.empty() && !answering_ && machine_.engine().waiting() == Waiting::Answer) {
        machine_.engine().typeLine(answers_.front());
        answers_.pop_front();
        answering_ = true;
        timeline.touch();
    }
    if (player_ && machine_.now() >= player_->nextTime()) {
        const Cycles waitingSince = player_->awaitsTextSince();
        player_->serve();
        if (waitingSince == never || waitingSince != player_->awaitsTextSince()) timeline.touch();
        if (player_->stopped()) return;
    }
    if (player_ && player_->playing()) {
        const double untilKey = machine_.board().scheduler().secondsIn(player_->nextTime() - machine_.now());
        seconds = std::min(seconds, untilKey);
    }
    live_.advance(std::max(seconds, shortestSeconds));
    if (!mixer_) return;

    constexpr std::ptrdiff_t mostSamples = 2 * 10 * sampleRate;
    const std::vector<i16> samples = mixer_->take();
    sound_.insert(sound_.end(), samples.begin(), samples.end());
    if (std::ssize(sound_) > 2 * mostSamples) sound_.erase(sound_.begin(), sound_.end() - mostSamples);
}

void Console::answer(std::string_view text) {
    std::vector<std::string> lines;
    if (text.ends_with('\n')) text.remove_suffix(1);
    for (std::string_view line : split(text, '\n')) {
        if (line.ends_with('\r')) line.remove_suffix(1);
        // After a quote, the text is kept as it is written.
        lines.push_back(encodeLine(U'"' + fromUtf8(line).value_or(U""), machine_.profile().language).substr(1));
    }
    if (lines.empty()) lines.emplace_back();
    answers_.insert(answers_.end(), lines.begin(), lines.end());
}

bool Console::starves() const {
    constexpr double patienceSeconds = 2;
    const bool scripted = player_ && player_->playing() &&
                          machine_.now() - machine_.cyclesIn(patienceSeconds) < player_->awaitsTextSince();
    return machine_.engine().waiting() == Waiting::Answer && answers_.empty() && !answering_ && !scripted &&
           live_.typist().backlog() == 0;
}

std::optional<std::string> Console::windUp() {
    if (!player_) return std::nullopt;
    player_->windUp();
    return player_->unmetWarning();
}

void Console::travel(const std::function<void()>& action) {
    revisit([&] { live_.travel(action); });
    answers_.clear();
    answering_ = false;
}

void Console::revisit(const std::function<void()>& action) {
    const bool listens = std::exchange(mixer_, nullptr) != nullptr;
    live_.revisit(action);
    if (listens) mixer_ = std::make_unique<SoundMixer>(machine_.board());
}

std::vector<i16> Console::takeSound() {
    if (!mixer_) mixer_ = std::make_unique<SoundMixer>(machine_.board());
    return std::exchange(sound_, {});
}

void Console::printed(u8 code, Speaker speaker) {
    if (!started_) return;
    if (player_) player_->printed(code);
    if (speaker == Speaker::Program) transcriber_->append(text_, code);
}

void Console::lineEntered() {
    answering_ = false;
    if (!started_ && !live_.launching() && !machine_.engine().hasTypedLines()) start();
}

}  // namespace polybasic::editor
