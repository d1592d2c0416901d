#include "frontends/cli/terminal_host.hpp"

#include <unistd.h>

#include <algorithm>
#include <thread>

#include "frontends/cli/signals.hpp"
#include "frontends/common/command_line.hpp"
#include "machines/files/listing.hpp"
#include "machines/host/output_file.hpp"
#include "machines/host/png.hpp"

namespace polybasic {

using namespace std::chrono_literals;

TerminalHost::TerminalHost(Machine& machine, std::optional<double> speed,
                           std::vector<std::unique_ptr<StreamLink>> links, SoundCapture* sound)
    : machine_(machine),
      speed_(speed),
      links_(std::move(links)),
      sound_(sound),
      hasLiveLink_(std::ranges::any_of(links_, &StreamLink::twoWay)) {}

double TerminalHost::sliceSeconds() const {
    if (hasLiveLink_) return 0.005;
    return speed_ ? std::clamp(0.02 * *speed_, 0.0001, 1.0) : 1;
}

SessionHost::Input TerminalHost::nextLine() {
    unansweredBreaks_ = 0;
    machine_.media().flush();
    for (;;) {
        const std::optional<std::u32string> line =
            input_.next(!speed_ && !hasLiveLink_ && !std::exchange(breakJustPressed_, false));
        if (!line && input_.ended()) return {};
        if (!line) {
            if (!speed_) std::this_thread::sleep_for(1ms);
            return {Input::State::NotYet};
        }
        lineEndEchoed_ = ::isatty(STDIN_FILENO) != 0 && ::isatty(STDOUT_FILENO) != 0;
        try {
            return {Input::State::Line, encodeLine(*line, machine_.profile().language)};
        } catch (const ListingError& error) {
            if (::isatty(STDIN_FILENO) == 0) refuse("line {} of the input: {}", input_.row(), error.what());
            tell(error.what());
        }
    }
}

SessionHost::Input TerminalHost::nextLineIfReady() {
    return input_.becomesReady() ? nextLine() : Input{Input::State::NotYet};
}

void TerminalHost::screenshot(const std::string& path, const Picture& picture) { writeFile(path, encodePng(picture)); }

void TerminalHost::warn(const std::string& message) { tell(message); }

void TerminalHost::write(std::string_view text) {
    lineOpen_ = !text.ends_with('\n');
    if (std::exchange(lineEndEchoed_, false) && text.starts_with('\n')) text.remove_prefix(1);
    while (!text.empty() && !outputFailed_ && !signals::terminationRequested()) {
        const ssize_t count = ::write(STDOUT_FILENO, text.data(), text.size());
        if (count > 0) text.remove_prefix(count);
        if (count >= 0 || errno == EINTR || errno == EAGAIN) continue;
        outputFailed_ = true;
        if (errno != EPIPE) refuseFile("write", "the standard output");
    }
}

void TerminalHost::closeLine() {
    if (lineOpen_ && ::isatty(STDOUT_FILENO) != 0) write("\n");
}

void TerminalHost::started() {
    started_ = true;
    pacedUntil_ = WallClock::now();
    pacedCycles_ = machine_.now();
    if (sound_ != nullptr) sound_->start();
}

void TerminalHost::faulted(const std::string& message) { tell(message); }

bool TerminalHost::goOn() {
    for (const auto& link : links_) link->exchange();
    if (sound_ != nullptr) sound_->collect();
    if (speed_ && started_) keepPace();
    saveMediaAtRest();
    if (signals::takeBreak()) {
        // A program can ignore its break key, and machine code never looks at it.
        if (++unansweredBreaks_ == 3) return false;
        if (unansweredBreaks_ == 2) tell("the machine has not stopped; one more Ctrl-C leaves polybasic");
        machine_.engine().pressBreak();
        breakJustPressed_ = true;
    }
    return !outputFailed_ && !signals::terminationRequested();
}

void TerminalHost::keepPace() {
    const double seconds = machine_.board().scheduler().secondsIn(machine_.now() - pacedCycles_) / speed_.value_or(1);
    pacedCycles_ = machine_.now();
    pacedUntil_ +=
        std::chrono::duration_cast<WallClock::duration>(std::chrono::duration<double>(std::min(seconds, 1e6)));
    // After a stall, go on from now instead of racing to catch up.
    pacedUntil_ = std::max(pacedUntil_, WallClock::now() - 200ms);
    while (WallClock::now() < pacedUntil_ && !signals::breakWaits() && !signals::terminationRequested()) {
        std::this_thread::sleep_until(std::min(pacedUntil_, WallClock::now() + 50ms));
    }
}

/// A medium that is being written may be half way through a file, so it is saved only after a quiet spell.
void TerminalHost::saveMediaAtRest() {
    const auto now = WallClock::now();
    if (now - lastMediaCheck_ < 2s) return;
    lastMediaCheck_ = now;
    const u64 writes = machine_.media().writeCount();
    if (std::exchange(writesAtLastCheck_, writes) == writes) machine_.media().flush();
}

}  // namespace polybasic
