#include "machines/live/live_machine.hpp"

#include <algorithm>
#include <utility>

#include "machines/files/listing.hpp"
#include "machines/files/plain_text.hpp"
#include "machines/limits.hpp"

namespace polybasic {

LiveMachine::LiveMachine(std::unique_ptr<Machine> machine)
    : machine_(std::move(machine)), engine_(machine_->engine()), debugger_(*machine_), typist_(*machine_) {
    if (const Language* language = machine_->profile().language) transcriber_ = language->makeTranscriber();
    engine_.setListener(this);
    nextBreakAt_ = machine_->cyclesIn(machine_->profile().bootSeconds + 1);
}

LiveMachine::~LiveMachine() { engine_.setListener(nullptr); }

void LiveMachine::advance(double seconds) {
    constexpr double launchLookSeconds = 0.02;
    const Cycles until = machine_->now() + machine_->cyclesIn(seconds);
    while (!debugger_.paused() && machine_->now() < until) {
        if (std::exchange(keysStale_, false)) {
            typist_.reset();
            debugger_.timeline().touch();
        }
        if (launch_) serveLaunch();
        // Keys that are pressed as the machine starts wait for it, instead of being lost or changing how it starts.
        const bool starting = engine_.waiting() == Waiting::No && lineEnteredAt_ == 0 &&
                              machine_->now() < machine_->cyclesIn(machine_->profile().bootSeconds);
        if (!starting && typist_.serve()) {
            debugger_.timeline().touch();
            lineBegun_ = lineBegun_ || (engine_.waiting() == Waiting::Command && typist_.backlog() == 0 &&
                                        machine_->now() > lineEnteredAt_ + machine_->cyclesIn(1));
        }
        const Cycles nextLook = machine_->now() + machine_->cyclesIn(launchLookSeconds);
        debugger_.run(std::min(until, launch_ || starting ? nextLook : typist_.nextTime()));
    }
}

bool LiveMachine::inHurry() const {
    constexpr std::size_t longBacklog = 8;
    constexpr double longestLineSeconds = 1;
    if (debugger_.paused()) return false;
    const bool atPrompt = engine_.waiting() != Waiting::No;
    const bool betweenLines = machine_->now() < lineEnteredAt_ + machine_->cyclesIn(longestLineSeconds);
    return launch_ || (engine_.hasTypedLines() && (atPrompt || betweenLines)) ||
           (typist_.backlog() > longBacklog && atPrompt);
}

void LiveMachine::paste(std::string_view text) {
    if (text.size() > limits::listingBytes)
        refuse("the text is too long to paste: the limit is {} bytes", limits::listingBytes);
    const Profile& profile = machine_->profile();
    const std::vector<std::u32string> lines = decodeLines(asBytes(text));
    const auto hasKey = [&](char32_t character) { return !profile.keys.chordFor(character).empty(); };
    if (lines.size() == 1 && text.find_first_of("\r\n") == std::string_view::npos &&
        std::ranges::all_of(lines[0], hasKey)) {
        constexpr Typist::Finger pastingFinger = -1;
        for (const char32_t character : lines[0]) typist_.strike(pastingFinger, profile.keys.chordFor(character));
        return typist_.lift(pastingFinger);
    }
    std::vector<std::string> encoded;
    int row = 0;
    try {
        for (const std::u32string& line : lines) {
            if (++row == 1 && line.starts_with(U"#!")) continue;
            std::string codes = encodeLine(line, profile.language, row);
            codes.erase(0, codes.find_first_not_of(' '));
            if (!codes.empty()) encoded.push_back(std::move(codes));
        }
    } catch (const ListingError& error) {
        refuse("nothing was pasted, because in line {} of the text {}", row, error.what());
    }
    for (std::string& codes : encoded) engine_.typeLine(std::move(codes));
    debugger_.timeline().touch();
}

void LiveMachine::launch(Launch launch, bool stopAtFirstStatement) {
    launch_ = std::move(launch);
    stopAtFirstStatement_ = stopAtFirstStatement;
    breaksPressed_ = 0;
    error_.reset();
    engine_.discardTypedLines();
    keysStale_ = true;
    debugger_.resume();
}

void LiveMachine::serveLaunch() {
    constexpr int mostBreaks = 20;
    constexpr double secondsBetweenBreaks = 0.5;
    const bool ready = engine_.waiting() == Waiting::Command && !lineBegun_;
    if (machine_->now() < nextBreakAt_ && (!ready || breaksPressed_ > 0)) return;
    if (!ready) {
        if (++breaksPressed_ > mostBreaks) {
            launch_.reset();
            refuse("the machine does not come back to its prompt; reset it, and try again");
        }
        engine_.pressBreak();
        debugger_.timeline().touch();
        lineBegun_ = false;
        nextBreakAt_ = machine_->now() + machine_->cyclesIn(secondsBetweenBreaks);
        return;
    }
    const Launch launch = *std::exchange(launch_, std::nullopt);
    if (launch.program) engine_.loadProgram(*launch.program);
    for (const std::string& command : launch.commands) engine_.typeLine(command);
    output_.clear();
    error_.reset();
    debugger_.timeline().touch();
    debugger_.profile().clear();
    if (stopAtFirstStatement_) debugger_.stopAtNextProgram();
}

void LiveMachine::pressBreak() {
    launch_.reset();
    engine_.discardTypedLines();
    typist_.reset();
    engine_.pressBreak();
    debugger_.timeline().touch();
    debugger_.resume();
}

void LiveMachine::restart() {
    launch_.reset();
    error_.reset();
    lineBegun_ = false;
    typist_.reset();
    machine_->restart();
    nextBreakAt_ = machine_->now() + machine_->cyclesIn(machine_->profile().bootSeconds + 1);
    debugger_.edited();
    debugger_.resume();
}

void LiveMachine::travel(const std::function<void()>& action) {
    travelling_ = true;
    try {
        action();
    } catch (const InputError&) {
        travelling_ = false;
        throw;
    }
    travelling_ = false;
    keysStale_ = true;
    launch_.reset();
    error_.reset();
    nextBreakAt_ = 0;
    lineEnteredAt_ = std::min(lineEnteredAt_, machine_->now());
}

void LiveMachine::printed(u8 code, Speaker speaker) {
    constexpr std::size_t mostOutputBytes = 1 << 16;
    if (!travelling_ && transcriber_ && speaker == Speaker::Program && output_.size() < mostOutputBytes)
        transcriber_->append(output_, code);
}

void LiveMachine::stoppedOnError(const BasicError& error) {
    if (!travelling_) error_ = error;
}

void LiveMachine::lineEntered() {
    if (travelling_) return;
    lineEnteredAt_ = machine_->now();
    lineBegun_ = false;
    error_.reset();
}

}  // namespace polybasic
