#include "dialects/lm80c/runtime/prompt.hpp"

#include <fmt/core.h>

#include "dialects/lm80c/costs.hpp"
#include "dialects/lm80c/errors.hpp"
#include "dialects/lm80c/text/program.hpp"

namespace polybasic::lm80c {

u16 separatorBefore(basic::CodeCache& code, const Place& place) {
    if (place.kind != Place::statementKind) return place.address;
    const basic::LineStart* line = code.findLine(place.line);
    const bool beginsLine = line != nullptr && firstStatementOf(*line).address == place.address;
    return low16((beginsLine ? line->address : place.address) - 1);
}

void Prompt::keepContinuation(const Place& resume) {
    if (vm_.line() == Place::direct) return;
    state_.continuePlace = resume;
    workspace_.setWord(Field::ContinueLineWord, vm_.line());
    publishContinuation();
}

void Prompt::publishContinuation() {
    workspace_.setWord(Field::ContinueWord,
                       state_.continuePlace ? separatorBefore(vm_.code, *state_.continuePlace) : 0);
}

Place Prompt::continuation() const {
    const u16 address = workspace_.word(Field::ContinueWord);
    if (address == 0) fail(Error::CannotContinue);
    if (state_.continuePlace && separatorBefore(vm_.code, *state_.continuePlace) == address)
        return *state_.continuePlace;
    const basic::Ram& ram = workspace_.ram;
    if (ram[address] != 0) return {low16(address + 1), workspace_.word(Field::ContinueLineWord)};
    if (ram.word(address + 1) == 0) fail(Error::CannotContinue);
    return firstStatementOf({ram.word(address + 3), low16(address + 1)});
}

const Op* Prompt::show() {
    workspace_[Field::OutputOff] = 0;
    vm_.returnToPrompt();
    state_.suspended = state_.listingHeld = false;
    firmware_.console.setSpeaker(Speaker::System);
    firmware_.console.startLine();
    firmware_.console.printMessage("Ok\r");
    firmware_.console.beginLine();
    return nullptr;
}

const Op* Prompt::endProgram(const Place& resume) {
    keepContinuation(resume);
    return show();
}

const Op* Prompt::breakProgram(const Place& resume) {
    keepContinuation(resume);
    workspace_[Field::OutputOff] = 0;
    firmware_.console.setSpeaker(Speaker::System);
    firmware_.console.startLine();
    firmware_.modes.leaveGraphics();
    firmware_.console.printMessage("Break");
    finishMessage(vm_.line());
    return nullptr;
}

bool Prompt::breakKeyPressed() {
    const std::optional<u8> key = firmware_.queue.take();
    if (!key) return false;
    firmware_.serial.setReady(true);
    const bool breaks = key == code::stop || (key == code::escape && !state_.suspended);
    state_.suspended = !breaks && (key == code::suspend || (state_.suspended && key != code::resume));
    return breaks;
}

void Prompt::finishMessage(i32 number) {
    if (number != Place::direct) {
        workspace_.setWord(Field::HelpLineWord, number);
        firmware_.console.printMessage(fmt::format(" in {}", number));
    }
    show();
}

BasicError Prompt::describeError(int errorCode) const {
    const i32 number = state_.errorLine.value_or(vm_.line());
    return {errorCode, messageOf(errorCode, workspace_.version),
            number == Place::direct ? std::nullopt : std::optional(number)};
}

void Prompt::handleError(int errorCode) {
    const BasicError error = describeError(errorCode);
    state_.errorLine.reset();
    workspace_[Field::OutputOff] = 0;
    storage_.emptyStack();
    vm_.reportError(error);
    firmware_.console.setSpeaker(Speaker::System);
    firmware_.modes.leaveGraphics();
    firmware_.console.startLine();
    firmware_.console.printMessage("?" + error.message);
    finishMessage(error.line.value_or(Place::direct));
}

void Prompt::handleFault() {
    storage_.emptyStack();
    firmware_.modes.enableFrameInterrupt(false);
    firmware_.modes.leaveGraphics();
    // The handler that went astray may be an interrupt's, which must not be called again.
    state_.deliversInterrupts = false;
    firmware_.ticker.followClock(true);
    firmware_.ticker.interrupts.reset();
    show();
}

void Prompt::readCommand() {
    const Console::Reading reading = firmware_.console.readLine(Waiting::Command);
    if (reading == Console::Reading::Pending) {
        vm_.waitForEvent(nullptr);
        return;
    }
    vm_.charge(cost::statement);
    if (reading == Console::Reading::Done) takeCommand();
    if (vm_.statement() == nullptr) firmware_.console.beginLine();
}

void Prompt::takeCommand() {
    const u16 buffer = workspace_.address(Field::LineBuffer);
    std::string_view text = asText(workspace_.ram.range(buffer, KeyQueue::capacity));
    text = text.substr(0, text.find('\0'));
    const std::size_t first = text.find_first_not_of(' ');
    if (first == std::string_view::npos) return;
    if (low8(text[first]) >= End) fail(Error::Syntax);
    firmware_.console.endLine();

    TokenisedLine typed = tokeniseLine(text, keywords_);
    vm_.charge(cost::tokenisedByte * std::ssize(typed.bytes));
    const std::size_t length = typed.bytes.size();
    // The two further zeros make it look like a program's last line.
    typed.bytes.insert(typed.bytes.end(), {0, 0, 0});
    workspace_.ram.write(buffer, typed.bytes);
    if (typed.number) return storage_.storeLine(*typed.number, ByteView(typed.bytes).first(length));
    vm_.code.forget(buffer, low16(buffer + KeyQueue::capacity));
    state_.directLineOverwritten = false;
    vm_.jumpTo({buffer});
}

}  // namespace polybasic::lm80c
