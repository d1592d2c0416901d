#include "machines/session/session.hpp"

#include <algorithm>
#include <utility>

#include "core/base/text.hpp"
#include "core/video/video_source.hpp"

namespace polybasic {
namespace {

using End = Outcome::End;

class AsciiTranscriber final : public Transcriber {
public:
    void append(std::string& text, u8 code) override {
        const bool afterReturn = std::exchange(afterReturn_, code == '\r');
        if (code == '\r' || (code == '\n' && !afterReturn)) text += '\n';
        if (isPrintable(code)) text += static_cast<char>(code);
    }

private:
    bool afterReturn_ = false;
};

}  // namespace

std::string_view nameOf(Outcome::End end) {
    constexpr std::array names{"finished", "error", "input-ended", "time-limit", "interrupted"};
    return names.at(static_cast<std::size_t>(end));
}

Session::Session(Machine& machine, SessionHost& host, Options options)
    : machine_(machine), engine_(machine.engine()), host_(host), options_(options) {
    const Language* language = machine.profile().language;
    transcriber_ = language != nullptr ? language->makeTranscriber() : std::make_unique<AsciiTranscriber>();
    if (options.keys != nullptr) {
        player_.emplace(*options.keys, machine,
                        [this](const std::string& path) { host_.screenshot(path, machine_.video()->still()); });
    }
    engine_.setListener(this);
    startedAt_ = lineEnteredAt_ = machine.now();
}

Session::~Session() { engine_.setListener(nullptr); }

Outcome Session::run(const Launch& launch) {
    std::optional<End> end = launchProgram(launch);
    while (!end && engine_.waiting() == Waiting::Answer) end = typeHostLine();
    const bool inputEnded = end && !(player_ && player_->stopped());
    if (!end || end == End::Finished) return finish(error_ ? End::Error : inputEnded ? End::InputEnded : End::Finished);
    return finish(*end);
}

Outcome Session::converse() {
    conversing_ = listening_ = true;
    // A machine without BASIC may never show a prompt, and its sound counts from power-on.
    const bool hasPrompt = machine_.basicMemory() != nullptr;
    if (!hasPrompt) start();
    std::optional<End> end = reachPrompt();
    if (hasPrompt && !end) start();
    while (!end) end = typeHostLine();
    return finish(*end);
}

std::optional<End> Session::reachPrompt() {
    if (engine_.waiting() != Waiting::No && !engine_.hasTypedLines()) return std::nullopt;
    const bool booting = machine_.now() == 0 && machine_.basicMemory() != nullptr;
    return advance(booting ? machine_.profile().bootSeconds : 0);
}

std::optional<End> Session::launchProgram(const Launch& launch) {
    if (launch.commands.empty()) {
        start();
        return reachPrompt();
    }
    if (const auto end = reachPrompt()) return end;
    if (launch.program) engine_.loadProgram(*launch.program);
    for (const std::string& command : launch.commands) {
        typeLine(command);
        startsAtNextLine_ = &command == &launch.commands.back();
        if (const auto end = advance()) return end;
        if (error_) break;
    }
    return std::nullopt;
}

bool Session::scriptHasMoreToDo(Cycles idleSince) const {
    // A machine that waits for a line prints nothing more, once its messages are out.
    constexpr double patienceSeconds = 2;
    if (!player_ || !player_->started()) return player_.has_value();
    const Cycles stuckSince = std::max(idleSince, player_->awaitsTextSince());
    return player_->playing() && machine_.now() - machine_.cyclesIn(patienceSeconds) < stuckSince;
}

void Session::startScript() {
    if (!player_ || player_->started()) return;
    player_->start();
    // The slice that is running was not cut to the script's first row.
    engine_.requestPause();
}

/// Gives `Finished` when the host has no more lines, or the key script has stopped.
std::optional<End> Session::typeHostLine() {
    using State = SessionHost::Input::State;
    for (const Cycles idleSince = machine_.now();;) {
        const bool scripted = scriptHasMoreToDo(idleSince);
        SessionHost::Input input = scripted ? host_.nextLineIfReady() : host_.nextLine();
        if (input.state == State::Line) {
            scriptStartsAtNextLine_ = upperCased(trimmed(input.line)).starts_with("RUN");
            typeLine(std::move(input.line));
            return advance();
        }
        if (input.state == State::Ended && !scripted) return End::Finished;
        startScript();
        if (const auto end = runSlice(machine_.now() + machine_.cyclesIn(options_.sliceSeconds))) return end;
        if (engine_.waiting() == Waiting::No) {
            lineEnteredAt_ = machine_.now();
            return advance();
        }
        if (!conversing_ && engine_.waiting() == Waiting::Command) return std::nullopt;
    }
}

void Session::typeLine(std::string codes) {
    keysTyped_ = codes.size();
    engine_.typeLine(std::move(codes));
    lineEnteredAt_ = machine_.now();
}

std::optional<End> Session::advance(double allowance) {
    const Cycles slice = machine_.cyclesIn(options_.sliceSeconds);
    const Cycles drawingLead = options_.drawsLastFrames && machine_.video() != nullptr ? machine_.cyclesIn(0.1) : 0;
    // Typing does not count against the time limit, unless the machine never takes the line.
    constexpr double spareTypingSeconds = 30, longestKeySeconds = 0.5;
    const Cycles typingEnd =
        machine_.now() + machine_.cyclesIn(spareTypingSeconds + longestKeySeconds * static_cast<double>(keysTyped_));
    for (;;) {
        Cycles until = machine_.now() + slice;
        if (options_.timeLimit) {
            if (engine_.waiting() != Waiting::No && machine_.now() < typingEnd) lineEnteredAt_ = machine_.now();
            const Cycles limit =
                lineEnteredAt_ + std::max<Cycles>(1, machine_.cyclesIn(*options_.timeLimit + allowance));
            if (machine_.now() >= limit) return End::TimeLimit;
            const bool nearLimit = machine_.now() >= limit - drawingLead;
            if (drawingLead > 0) machine_.video()->setDrawing(nearLimit);
            until = std::min(until, nearLimit ? limit : limit - drawingLead);
        }
        if (const auto end = runSlice(until)) return end;
        if (lastStop_ == Stop::WantsInput) return std::nullopt;
    }
}

std::optional<End> Session::runSlice(Cycles until) {
    if (player_ && conversing_ && !player_->started() && keysTyped_ > 0 && engine_.waiting() == Waiting::No) {
        constexpr double longestCommandSeconds = 3;
        const Cycles endless = lineEnteredAt_ + machine_.cyclesIn(longestCommandSeconds);
        if (machine_.now() >= endless) startScript();
        until = std::min(until, endless);
    }
    lastStop_ = engine_.run(player_ ? std::min(until, player_->nextTime()) : until);
    if (!text_.empty()) host_.write(text_);
    text_.clear();
    if (!host_.goOn()) return End::Interrupted;
    if (lastStop_ == Stop::Fault) {
        error_ = BasicError{.message = engine_.fault()};
        fault_ = engine_.faultDetails();
        if (conversing_) host_.faulted(engine_.fault());
    }
    if (player_) player_->serve();
    return player_ && player_->stopped() ? std::optional(End::Finished) : std::nullopt;
}

void Session::start() {
    listening_ = true;
    startedAt_ = machine_.now();
    host_.started();
    if (!conversing_) startScript();
}

Outcome Session::finish(End end) {
    if (player_ && end != End::Interrupted) {
        if (end != End::TimeLimit) player_->windUp();
        if (const auto warning = player_->unmetWarning()) host_.warn(*warning);
    }
    return {end, error_, machine_.board().scheduler().secondsIn(machine_.now() - startedAt_), fault_};
}

void Session::printed(u8 code, Speaker speaker) {
    if (player_ && listening_) player_->printed(code);
    if (listening_ && (conversing_ || speaker == Speaker::Program)) transcriber_->append(text_, code);
}

void Session::lineEntered() {
    lineEnteredAt_ = machine_.now();
    if (std::exchange(startsAtNextLine_, false)) start();
    if (std::exchange(scriptStartsAtNextLine_, false)) startScript();
}

}  // namespace polybasic
