#include "frontends/cli/terminal_host.hpp"

#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <climits>
#include <thread>

#include "frontends/cli/signals.hpp"
#include "frontends/common/command_line.hpp"
#include "machines/host/output_file.hpp"
#include "machines/host/png.hpp"

namespace polybasic {

using namespace std::chrono_literals;

TerminalHost::TerminalHost(Machine& machine, const Options& options, std::vector<std::unique_ptr<StreamLink>> links,
                           SoundCapture* sound)
    : machine_(machine),
      options_(options),
      links_(std::move(links)),
      sound_(sound),
      hasLiveLink_(std::ranges::any_of(links_, &StreamLink::twoWay)) {
    if (options.screen)
        screen_.emplace(machine, options.conversation ? "Ctrl-] leaves; Ctrl-C is break" : "Ctrl-C leaves");
    if (options.screen && isAtTerminal()) {
        keys_.emplace(machine);
        return;
    }
    const bool edits = options.conversation && isAtTerminal();
    if (edits) tell("Ctrl-D leaves; Ctrl-C is the machine's break key");
    input_.emplace(machine, edits, [this](const std::string& message) { warn(message); });
}

double TerminalHost::sliceSeconds() const {
    if (hasLiveLink_) return 0.005;
    if (options_.speed) return std::clamp((keys_ ? 0.01 : 0.02) * *options_.speed, 0.0001, keys_ ? 0.02 : 1.0);
    // Native BASIC gets through a second in a few microseconds, so that looking up after each would slow it.
    const bool runsAlone = !options_.conversation && links_.empty() && sound_ == nullptr;
    return runsAlone && machine_.engineKind() == EngineKind::Native ? 16 : 1;
}

SessionHost::Input TerminalHost::nextLine() {
    unansweredBreaks_ = 0;
    if (!input_) return {Input::State::NotYet};
    machine_.media().saveNow();
    keepMedia();
    Input input = input_->next(!options_.speed && !hasLiveLink_ && !std::exchange(breakJustPressed_, false));
    if (input.state == Input::State::NotYet && !options_.speed) std::this_thread::sleep_for(1ms);
    if (input.state == Input::State::Line) machine_.media().refresh();
    if (input.state == Input::State::Line) lineEndEchoed_ = isAtTerminal();
    if (lineEndEchoed_) lineOpen_ = false;
    return input;
}

SessionHost::Input TerminalHost::nextLineIfReady() {
    return input_ && input_->becomesReady() ? nextLine() : Input{Input::State::NotYet};
}

bool TerminalHost::tryToWrite(const std::function<void()>& action) {
    try {
        action();
        return true;
    } catch (const InputError& error) {
        warn(error.what());
        failed_ = true;
        return false;
    }
}

void TerminalHost::screenshot(const std::string& path, const Picture& picture) {
    tryToWrite([&] { writeFile(path, encodePng(picture)); });
}

void TerminalHost::warn(const std::string& message) {
    if (screen_) return screen_->show(message);
    const bool sharesTerminal = ::isatty(STDOUT_FILENO) != 0 && ::isatty(STDERR_FILENO) != 0;
    if (input_ && sharesTerminal) input_->makeWayFor("\n");
    if (sharesTerminal && std::exchange(lineOpen_, false)) std::fputs("\n", stderr);
    tell(message);
}

void TerminalHost::write(std::string_view text) {
    if (screen_) return;
    lineOpen_ = !text.ends_with('\n');
    if (std::exchange(lineEndEchoed_, false) && text.starts_with('\n')) text.remove_prefix(1);
    if (input_) input_->makeWayFor(text);
    while (!text.empty() && !outputFailed_) {
        // A reader that has stopped must not keep the media from being saved.
        constexpr int patienceMilliseconds = 100;
        pollfd output{.fd = STDOUT_FILENO, .events = POLLOUT};
        if (::poll(&output, 1, patienceMilliseconds) <= 0) {
            if (mustEnd()) return;
            keepMedia();
            continue;
        }
        const ssize_t count = ::write(STDOUT_FILENO, text.data(), std::min<std::size_t>(text.size(), PIPE_BUF));
        if (count > 0) text.remove_prefix(count);
        if (count >= 0 || errno == EINTR || errno == EAGAIN) continue;
        outputFailed_ = true;
        if (errno != EPIPE) tryToWrite([] { refuseFile("write", "the standard output"); });
    }
}

void TerminalHost::close() {
    if (input_) input_->dropLine();
    if (lineOpen_ && ::isatty(STDOUT_FILENO) != 0) write("\n");
    screen_.reset();
    input_.reset();
}

void TerminalHost::started() {
    started_ = true;
    pacedUntil_ = WallClock::now();
    pacedCycles_ = machine_.now();
    if (sound_ != nullptr) sound_->start();
}

bool TerminalHost::mustEnd() const {
    return outputFailed_ || wasLeft() || signals::terminationRequested() ||
           (!options_.conversation && signals::breakWaits());
}

bool TerminalHost::goOn() {
    std::erase_if(links_, [&](const auto& link) { return !tryToWrite([&] { link->exchange(); }); });
    if (sound_ != nullptr && !tryToWrite([&] { sound_->collect(); })) std::exchange(sound_, nullptr)->abandon();
    if (keys_ && started_) keys_->serve();
    if (screen_) screen_->refresh();
    if (options_.speed && started_) keepPace();
    keepMedia();
    return !mustEnd() && (!options_.conversation || !signals::takeBreak() || answerBreak());
}

bool TerminalHost::answerBreak() {
    // A program can ignore its break key, and machine code never looks at it.
    if (++unansweredBreaks_ == 3) return false;
    if (unansweredBreaks_ == 2) warn("the machine has not stopped; one more Ctrl-C leaves polybasic");
    if (input_) input_->dropLine();
    machine_.engine().pressBreak();
    breakJustPressed_ = true;
    return true;
}

void TerminalHost::keepPace() {
    const double seconds =
        machine_.board().scheduler().secondsIn(machine_.now() - pacedCycles_) / options_.speed.value_or(1);
    pacedCycles_ = machine_.now();
    pacedUntil_ +=
        std::chrono::duration_cast<WallClock::duration>(std::chrono::duration<double>(std::min(seconds, 1e6)));
    // After a stall, go on from now instead of racing to catch up.
    pacedUntil_ = std::max(pacedUntil_, WallClock::now() - 200ms);
    while (WallClock::now() < pacedUntil_ && !signals::breakWaits() && !signals::terminationRequested()) {
        std::this_thread::sleep_until(std::min(pacedUntil_, WallClock::now() + 50ms));
    }
}

void TerminalHost::keepMedia() {
    machine_.media().saveWhenDue(std::chrono::duration<double>(WallClock::now().time_since_epoch()).count());
    for (const std::string& notice : machine_.media().takeNotices()) warn(notice);
}

}  // namespace polybasic
