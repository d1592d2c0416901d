#include "dialects/tiny/runtime/interpreter.hpp"

#include <utility>

#include "core/base/archive.hpp"
#include "core/base/error.hpp"
#include "core/io/ps2_keyboard.hpp"
#include "dialects/tiny/memory/memory_reader.hpp"

namespace polybasic::tiny {

Interpreter::Interpreter(Board& board, Version version, bool fixBugs)
    : BoardHardware(board, version),
      clock_(board.scheduler()),
      workspace_(board.memory("ram")),
      display_(board.need<CellDisplay>("a cell display")),
      keyboard_(board.need<Ps2Keyboard>("a PS/2 keyboard")),
      version_(version),
      statements_(workspace_, *this, clock_.now, version, Quirks(quirkTable(), fixBugs)),
      editor_(workspace_, statements_.reader().screen()) {
    display_.setGlyphs(ownGlyphs());
    keyboard_.setReceiver([this](u8 scanCode) { receiveScanCode(workspace_, scanCode); });
}

Interpreter::~Interpreter() { keyboard_.setReceiver({}); }

void Interpreter::boot() {
    std::memset(&workspace_[0], 0, Workspace::size);
    workspace_[Workspace::LineBuffer + lineSize] = endOfLine;
    preparePins();
    statements_.dropWait();
    feed_.clear();
    phase_ = Phase::Start;
    waiting_ = Waiting::No;
    askedForLine_ = errorReported_ = false;
    resumeAt_ = clock_.now + cost::boot;
    beepEdgesLeft_ = 0;
    countedLines_ = clock_.now / CellDisplay::cyclesPerLine;
}

Stop Interpreter::run(Cycles until) {
    stop_.reset();
    clock_.setLimit(until);
    for (;;) {
        if (clock_.now >= clock_.deadline) clock_.wakeDueDevices();
        if (stop_ || clock_.now >= until) break;
        if (clock_.now < resumeAt_) {
            clock_.now = std::min(resumeAt_, clock_.deadline);
        } else if (beepEdgesLeft_ > 0) {
            driveSpeaker(beepEdgesLeft_-- % 2 == 0);
            pause(beepHalfPeriod_);
        } else {
            step();
        }
    }
    countTime();
    showCursor();
    return stop_.value_or(Stop::Deadline);
}

void Interpreter::step() {
    switch (phase_) {
    case Phase::Start: return start();
    case Phase::AutoRun: return useKey('\n', false);
    case Phase::Key: return pollKey();
    case Phase::Statement:
        phase_ = Phase::ObservedStatement;
        if (observer() != nullptr && pausesForObserver()) return;
        [[fallthrough]];
    case Phase::ObservedStatement:
        countTime();
        statements_.run();
        phase_ = Phase::AfterStatement;
        return;
    case Phase::AfterStatement: return finishStatement();
    }
}

void Interpreter::start() {
    LineReader& console = statements_.reader();
    const auto probe = [&](bool found, Workspace::DeviceFlag flag, std::string_view complaint) {
        if (found) workspace_[Workspace::Devices] |= flag;
        if (!found) console.print(complaint, Speaker::System);
    };
    console.print("Tiny BASIC 1.0 by polybasic\n", Speaker::System);
    probe(disks().chip(true) != nullptr, Workspace::HasSecondDisk, "No DISK f, ");
    probe(hasExpander(), Workspace::HasExpander, "No PCF8575, ");
    console.print(version_.clockName, Speaker::System);
    console.print('\n', Speaker::System);

    statements_.load(0);
    if (console.peek() != codeOf(Token::Run)) return beginKeyWait();
    console.advance();
    phase_ = Phase::AutoRun;
}

void Interpreter::beginKeyWait() {
    display_.holdCell(statements_.reader().screen().cursor());
    phase_ = Phase::Key;
}

void Interpreter::pollKey() {
    waiting_ = statements_.wantsKey() ? Waiting::Answer : Waiting::Command;
    feed_.serve(waiting_);
    if (feed_.empty()) {
        if (const auto line = takeTypedLine()) feed_.add(*line);
    }
    if (!feed_.empty()) {
        askedForLine_ = false;
        workspace_[Workspace::PendingKey] = 0;
        return useKey(feed_.press(workspace_), false);
    }
    if (const u8 code = takeKey(workspace_); code != 0) return useKey(code, true);

    if (!std::exchange(askedForLine_, true)) {
        stop_ = Stop::WantsInput;
        return;
    }
    // No key can come before the deadline, so every poll until then is passed at once.
    const Cycles polls = (clock_.deadline - clock_.now - 1) / cost::keyPoll + 1;
    pause(std::max<Cycles>(polls, 1) * cost::keyPoll);
}

void Interpreter::useKey(u8 code, bool byHand) {
    display_.releaseCell();
    clock_.now += cost::keyPoll;
    const bool answers = statements_.wantsKey();
    if (!answers && !(byHand ? editor_.typeSpelling(code) : editor_.type(code))) return beginKeyWait();

    waiting_ = Waiting::No;
    askedForLine_ = false;
    reportLineEntered();
    if (answers) {
        statements_.giveKey(code);
        phase_ = Phase::AfterStatement;
        return;
    }
    errorReported_ = false;
    phase_ = Phase::Statement;
    if (!statements_.enter()) {
        statements_.reader().moveTo(0);
        beginKeyWait();
    }
}

bool Interpreter::pausesForObserver() {
    if (statements_.reader().peek() == endOfLine) return false;
    countTime();
    if (!observer()->beforeStatement({workspace_.programLine(), statements_.index(), workspace_.callDepth()}))
        return false;
    stop_ = Stop::Paused;
    return true;
}

void Interpreter::finishStatement() {
    if (statements_.wantsKey()) return beginKeyWait();
    phase_ = Phase::Statement;
    if (statements_.nextStatement() || statements_.nextLine()) return;
    statements_.reader().print("\nOK\n", Speaker::System);
    statements_.reader().moveTo(0);
    beginKeyWait();
}

void Interpreter::failed(Error error) {
    const BasicError report{static_cast<int>(error), std::string(messageOf(error)), workspace_.programLine()};
    if (observer() != nullptr && observer()->onError(report)) stop_ = Stop::Paused;
    // Further errors of a line follow from its first.
    if (!std::exchange(errorReported_, true)) reportError(report);
}

void Interpreter::beep(Cycles halfPeriod, u32 periods) {
    beepHalfPeriod_ = halfPeriod;
    beepEdgesLeft_ = 2 * periods;
}

void Interpreter::missDisk(bool second) {
    setFault(fmt::format("the socket of disk {} has no EEPROM", second ? 'f' : 'h'), std::nullopt,
             workspace_.programLine());
    workspace_.setRunning(false);
    stop_ = Stop::Fault;
}

void Interpreter::countTime() {
    const i64 lines = clock_.now / CellDisplay::cyclesPerLine;
    workspace_.assign(timeCounter, wrapped(workspace_.value(timeCounter) + lines - countedLines_));
    countedLines_ = lines;
}

void Interpreter::showCursor() {
    constexpr unsigned blinkBit = 13;
    if (phase_ != Phase::Key) return;
    const Screen& screen = statements_.reader().screen();
    const bool hidden = bit(workspace_.value(timeCounter), blinkBit);
    screen.put(screen.cursor(), hidden ? low8(display_.cell(screen.cursor()) + ' ') : cursorCode);
}

std::vector<OpenBlock> Interpreter::openBlocks() const { return openCalls(workspace_); }

void Interpreter::serialize(Archive& archive) {
    archive(statements_, editor_, feed_, phase_, waiting_, askedForLine_, errorReported_, resumeAt_, beepHalfPeriod_,
            beepEdgesLeft_, countedLines_);
    archive.require(phase_ <= Phase::AfterStatement && waiting_ <= Waiting::Answer && countedLines_ >= 0);
    archive.require(beepEdgesLeft_ == 0 ||
                    (beepHalfPeriod_ > cost::microsecond && beepHalfPeriod_ < 10 * cost::millisecond));
}

}  // namespace polybasic::tiny
