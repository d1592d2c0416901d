// The part of the Interpreter that runs between programs: messages, commands and the entry of lines.

#include "dialects/lm80c/runtime/interpreter.hpp"
#include "dialects/lm80c/text/program.hpp"

namespace polybasic::lm80c {

const Op* Interpreter::showPrompt() {
    returnToPrompt();
    suspended_ = listingHeld = false;
    console.setSpeaker(Speaker::System);
    console.startLine();
    console.printMessage("Ok\r");
    console.beginLine();
    return nullptr;
}

const Op* Interpreter::endProgram(const Place& resume) {
    if (line() != Place::direct) continuePlace = resume;
    return showPrompt();
}

const Op* Interpreter::breakProgram(const Place& resume) {
    if (line() != Place::direct) continuePlace = resume;
    console.setSpeaker(Speaker::System);
    console.startLine();
    modes.leaveGraphics();
    console.printMessage("Break");
    finishMessage(line());
    return nullptr;
}

void Interpreter::finishMessage(i32 number) {
    if (number != Place::direct) {
        workspace.setWord(Field::HelpLineWord, number);
        console.printMessage(fmt::format(" in {}", number));
    }
    showPrompt();
}

BasicError Interpreter::describeError(int errorCode) const {
    const i32 number = errorLine.value_or(line());
    return {errorCode, messageOf(errorCode, workspace.version),
            number == Place::direct ? std::nullopt : std::optional(number)};
}

void Interpreter::handleError(int errorCode) {
    const BasicError error = describeError(errorCode);
    errorLine.reset();
    emptyStack();
    reportError(error);
    console.setSpeaker(Speaker::System);
    modes.leaveGraphics();
    console.startLine();
    console.printMessage("?" + error.message);
    finishMessage(error.line.value_or(Place::direct));
}

void Interpreter::handleFault() {
    emptyStack();
    modes.enableFrameInterrupt(false);
    modes.leaveGraphics();
    // The handler that went astray may be an interrupt's, which must not be called again.
    deliversInterrupts_ = false;
    showPrompt();
}

void Interpreter::servePrompt() {
    if (phase_ == Phase::Starting) return coldStart();
    if (phase_ == Phase::ColdOrWarm) return answerColdOrWarm();
    const Console::Reading reading = console.readLine(Waiting::Command);
    if (reading == Console::Reading::Pending) {
        waitForEvent(nullptr);
        return;
    }
    charge(cost::statement);
    if (reading == Console::Reading::Done) takeCommand();
    if (statement() == nullptr) console.beginLine();
}

void Interpreter::takeCommand() {
    const u16 buffer = workspace.address(Field::LineBuffer);
    std::string_view text = asText(ram.range(buffer, KeyQueue::capacity));
    text = text.substr(0, text.find('\0'));
    const std::size_t first = text.find_first_not_of(' ');
    if (first == std::string_view::npos) return;
    if (low8(text[first]) >= End) fail(Error::Syntax);
    console.endLine();

    TokenisedLine typed = tokeniseLine(text, keywords);
    charge(cost::tokenisedByte * std::ssize(typed.bytes));
    const std::size_t length = typed.bytes.size();
    // The two further zeros make it look like a program's last line.
    typed.bytes.insert(typed.bytes.end(), {0, 0, 0});
    ram.write(buffer, typed.bytes);
    if (typed.number) return storeLine(*typed.number, ByteView(typed.bytes).first(length));
    code.forget(buffer, low16(buffer + KeyQueue::capacity));
    directLineOverwritten = false;
    jumpTo({buffer});
}

void Interpreter::storeLine(int number, ByteView text) {
    const u16 start = workspace.word(Field::ProgramStartWord);
    const std::span<u8> old = workspace.program();
    const std::vector<basic::LineStart>& lines = code.lines();
    const auto endOf = [&](const basic::LineStart& stored) {
        const std::size_t offset = low16(stored.address - start);
        return std::min(offset + lineHeaderSize + textOfLine(old, offset).size() + 1, old.size());
    };
    const std::size_t index = code.firstLineFrom(number);
    const std::size_t from = index < lines.size() ? low16(lines[index].address - start)
                             : lines.empty()      ? 0
                                                  : endOf(lines.back());
    const basic::LineStart* replaced = code.findLine(number);
    if (replaced == nullptr && text.empty()) fail(Error::UndefinedLine);

    Bytes program(old.begin(), old.begin() + static_cast<std::ptrdiff_t>(from));
    if (!text.empty()) {
        program.insert(program.end(), {1, 1, low8(number), high8(number)});
        program.insert(program.end(), text.begin(), text.end());
        program.push_back(0);
    }
    program.insert(program.end(),
                   old.begin() + static_cast<std::ptrdiff_t>(replaced != nullptr ? endOf(*replaced) : from), old.end());
    constexpr int stackInUse = 12;
    const auto room =
        workspace.word(Field::StringSpaceWord) - start - static_cast<int>(spareStack + control.bytes()) - stackInUse;
    if (!text.empty() && std::ssize(program) > room) fail(Error::OutOfMemory);

    ram.write(start, program);
    workspace.setWord(Field::ProgramEndWord, start + static_cast<unsigned>(program.size()));
    relink(workspace.program(), start);
    programChanged();
    clearVariables();
}

}  // namespace polybasic::lm80c
