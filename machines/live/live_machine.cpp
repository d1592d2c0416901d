#include "machines/live/live_machine.hpp"

#include <algorithm>
#include <utility>

#include "machines/files/listing.hpp"
#include "machines/files/plain_text.hpp"
#include "machines/limits.hpp"

namespace polybasic {
namespace {

constexpr double longestTypingSeconds = 30;
constexpr double longestLineSeconds = 1;

}  // namespace

LiveMachine::LiveMachine(std::unique_ptr<Machine> machine)
    : machine_(std::move(machine)),
      engine_(machine_->engine()),
      debugger_(*machine_),
      typist_(*machine_, [this] { return debugger_.paused(); }) {
    if (const Language* language = machine_->profile().language) transcriber_ = language->makeTranscriber();
    engine_.setListener(this);
    // A native engine has already spent some time on its banner.
    constexpr double longestBannerSeconds = 1;
    if (machine_->now() < machine_->cyclesIn(longestBannerSeconds)) awaitStart();
}

LiveMachine::~LiveMachine() { engine_.setListener(nullptr); }

void LiveMachine::awaitStart() {
    keysHeldUntil_ = nextBreakAt_ = machine_->now() + machine_->cyclesIn(machine_->profile().bootSeconds + 1);
}

void LiveMachine::advance(double seconds) {
    constexpr double launchLookSeconds = 0.02, firstScanSeconds = 0.2;
    const Cycles until = machine_->now() + machine_->cyclesIn(seconds);
    while (!debugger_.paused() && machine_->now() < until) {
        if (std::exchange(keysStale_, false)) {
            typist_.reset();
            debugger_.timeline().touch();
        }
        if (launch_) serveLaunch();
        const bool starting = machine_->now() < keysHeldUntil_;
        if (starting && engine_.waiting() != Waiting::No)
            keysHeldUntil_ = std::min(keysHeldUntil_, machine_->now() + machine_->cyclesIn(firstScanSeconds));
        if (!starting && typist_.serve()) debugger_.timeline().touch();
        const Cycles nextLook = machine_->now() + machine_->cyclesIn(launchLookSeconds);
        debugger_.run(std::min(until, launch_ || starting ? nextLook : typist_.nextTime()));
    }
}

void LiveMachine::typeLine(std::string codes) {
    engine_.typeLine(std::move(codes));
    enterAwaitedUntil_ = machine_->now() + machine_->cyclesIn(longestTypingSeconds);
    debugger_.timeline().touch();
}

bool LiveMachine::typesLines() const { return engine_.hasTypedLines() || machine_->now() < enterAwaitedUntil_; }

bool LiveMachine::atPrompt() const {
    return engine_.waiting() == Waiting::Command && !launch_ && !typesLines() && typist_.backlog() == 0;
}

bool LiveMachine::programIsSettled() const {
    if (launch_) return false;
    const Cycles quietFrom = std::max(keysHeldUntil_, lineEnteredAt_ + machine_->cyclesIn(longestLineSeconds));
    return engine_.waiting() != Waiting::No || debugger_.place().line || machine_->now() > quietFrom;
}

bool LiveMachine::inHurry() const {
    constexpr std::size_t longBacklog = 8;

    if (debugger_.paused()) return false;
    const bool asking = engine_.waiting() != Waiting::No;
    const bool betweenLines = machine_->now() < lineEnteredAt_ + machine_->cyclesIn(longestLineSeconds);
    // A line that the machine does not take must not keep it flat out.
    const bool feedsLines = machine_->now() < enterAwaitedUntil_;
    return launch_ || (feedsLines && (asking || betweenLines)) || (typist_.backlog() > longBacklog && asking);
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
    for (std::string& codes : encoded) typeLine(std::move(codes));
}

void LiveMachine::launch(Launch launch, bool stopAtFirstStatement) {
    endKeyRecording();
    launch_ = std::move(launch);
    stopAtFirstStatement_ = stopAtFirstStatement;
    breaksPressed_ = 0;
    error_.reset();
    engine_.discardTypedLines();
    if (engine_.waiting() == Waiting::No) enterAwaitedUntil_ = 0;
    keysStale_ = true;
    debugger_.resume();
}

void LiveMachine::serveLaunch() {
    constexpr int mostBreaks = 20;
    constexpr double secondsBetweenBreaks = 0.5;
    const bool ready = engine_.waiting() == Waiting::Command;
    if (ready) typist_.rubOutLine();
    if (ready && (typesLines() || typist_.backlog() > 0)) return;
    if (machine_->now() < nextBreakAt_ && (!ready || breaksPressed_ > 0)) return;
    if (!ready) {
        if (++breaksPressed_ > mostBreaks) {
            launch_.reset();
            refuse("the machine does not come back to its prompt; reset it, and try again");
        }
        engine_.pressBreak();
        debugger_.timeline().touch();
        nextBreakAt_ = machine_->now() + machine_->cyclesIn(secondsBetweenBreaks);
        return;
    }
    // Keys that a game has left unread would come before the command, so they get a line of their own. As that may
    // happen to be a line number, the program is loaded afterwards.
    if (typist_.hasStrayKeys() && !launch_->commands.empty()) {
        if (!launch_->program && machine_->basicMemory() != nullptr)
            launch_->program = machine_->basicMemory()->program();
        typist_.lineEntered();
        // The moment in which the machine takes that line needs no break key, which would stop the command instead.
        nextBreakAt_ = machine_->now() + machine_->cyclesIn(longestLineSeconds);
        return typeLine("");
    }
    const Launch launch = *std::exchange(launch_, std::nullopt);
    if (launch.program) engine_.loadProgram(*launch.program);
    for (const std::string& command : launch.commands) typeLine(command);
    clearOutput();
    error_.reset();
    debugger_.timeline().touch();
    debugger_.profile().clear();
    if (stopAtFirstStatement_) debugger_.stopAtNextProgram();
}

void LiveMachine::recordKeys() {
    endKeyRecording();
    keyScript_ = "";
    recordingAwaitsRun_ = true;
}

void LiveMachine::endKeyRecording() {
    if (keyRecorder_) keyScript_ = keyRecorder_->script();
    typist_.setRecorder(nullptr);
    keyRecorder_.reset();
    recordingAwaitsRun_ = false;
}

std::string LiveMachine::takeKeyScript() {
    endKeyRecording();
    return std::exchange(keyScript_, std::nullopt).value_or("");
}

void LiveMachine::pressBreak() {
    enterAwaitedUntil_ = 0;
    launch_.reset();
    engine_.discardTypedLines();
    typist_.reset();
    engine_.pressBreak();
    debugger_.timeline().touch();
    debugger_.resume();
}

void LiveMachine::restart() {
    endKeyRecording();
    enterAwaitedUntil_ = 0;
    launch_.reset();
    error_.reset();
    typist_.lineEntered();
    typist_.reset();
    clearOutput();
    machine_->restart();
    awaitStart();
    debugger_.edited();
    debugger_.resume();
}

void LiveMachine::revisit(const std::function<void()>& action) {
    travelling_ = true;
    try {
        action();
    } catch (const InputError&) {
        travelling_ = false;
        throw;
    }
    travelling_ = false;
}

void LiveMachine::loadSnapshot(const UserFile& file) {
    travel([&] {
        file.prepare(*machine_);
        // What the engine knew of the firmware, such as that it waits for a command, no longer holds.
        engine_.discardTypedLines();
        engine_.boot();
    });
    debugger_.forgetPast();
    debugger_.resume();
}

void LiveMachine::travel(const std::function<void()>& action) {
    endKeyRecording();
    revisit(action);
    ++travels_;
    keysStale_ = true;
    launch_.reset();
    error_.reset();
    nextBreakAt_ = enterAwaitedUntil_ = keysHeldUntil_ = 0;
    typist_.lineEntered();
    lineEnteredAt_ = std::min(lineEnteredAt_, machine_->now());
}

void LiveMachine::printed(u8 code, Speaker speaker) {
    constexpr std::size_t mostOutputBytes = 1 << 16;
    if (!travelling_ && follower_ != nullptr) follower_->printed(code, speaker);
    if (travelling_ || !transcriber_ || speaker != Speaker::Program || output_.size() >= mostOutputBytes) return;
    const std::size_t before = output_.size();
    transcriber_->append(output_, code);
    if (askingStatement_ == debugger_.statementCount()) return;
    if (std::exchange(printingStatement_, debugger_.statementCount()) != debugger_.statementCount())
        statementStart_ = results_.size();
    results_.append(output_, std::min(before, output_.size()));
}

void LiveMachine::clearOutput() {
    output_.clear();
    results_.clear();
    statementStart_ = 0;
    askingStatement_.reset();
}

bool LiveMachine::statementHasPrinted() const {
    return debugger_.place().line && printingStatement_ == debugger_.statementCount();
}

std::string LiveMachine::results() const {
    const bool asks = engine_.waiting() == Waiting::Answer && statementHasPrinted();
    return asks ? results_.substr(0, statementStart_) : results_;
}

void LiveMachine::stoppedOnError(const BasicError& error) {
    if (travelling_) return;
    error_ = error;
    if (follower_ != nullptr) follower_->stoppedOnError(error);
}

void LiveMachine::lineEntered() {
    if (travelling_) return;
    if (follower_ != nullptr) follower_->lineEntered();
    if (recordingAwaitsRun_ && !launch_ && !engine_.hasTypedLines()) {
        recordingAwaitsRun_ = false;
        typist_.setRecorder(&keyRecorder_.emplace(*machine_));
    }
    if (statementHasPrinted()) results_.resize(statementStart_);
    askingStatement_ = debugger_.place().line ? std::optional(debugger_.statementCount()) : std::nullopt;
    lineEnteredAt_ = machine_->now();
    enterAwaitedUntil_ = engine_.hasTypedLines() ? lineEnteredAt_ + machine_->cyclesIn(longestTypingSeconds) : 0;
    typist_.lineEntered();
    error_.reset();
}

}  // namespace polybasic
