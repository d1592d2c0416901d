#include "dialects/lm80c/firmware/console.hpp"

#include "core/base/archive.hpp"
#include "core/base/text.hpp"
#include "dialects/lm80c/costs.hpp"

namespace polybasic::lm80c {
namespace {

constexpr u8 unlimitedWidth = 0xFF;
constexpr unsigned zoneWidth = 10;

}  // namespace

void Console::reset() {
    speaker_ = Speaker::System;
    keysToType_.clear();
    queue_.clear();
}

void Console::serialize(Archive& archive) { archive(speaker_, keysToType_, lineLength_); }

void Console::send(u8 code) {
    ticker_.catchUp();
    vm_.charge(cost::sentCharacter);
    if (workspace_[Field::PrintsOnScreen] != 0) {
        editor_.show(code);
        workspace_[Field::CharacterToShow] = 0;
        ticker_.enableInterrupts();
    }
    serial_.send(code);
    vm_.reportPrinted(code, speaker_);
}

void Console::print(u8 code) {
    if (workspace_[Field::OutputOff] != 0) return;
    if (code >= ' ') {
        const u8 width = workspace_[Field::LineWidth];
        if (width != unlimitedWidth && workspace_[Field::PrintPosition] == width) newLine();
        ++workspace_[Field::PrintPosition];
    }
    send(code);
}

void Console::printRaw(std::string_view text) {
    for (const char code : text) print(low8(code));
}

void Console::printMessage(std::string_view text) {
    for (const char code : text) {
        print(low8(code));
        if (code == '\r') workspace_[Field::PrintPosition] = 0;
    }
}

void Console::printNumber(std::string_view digits) {
    const u8 width = workspace_[Field::LineWidth];
    if (width != unlimitedWidth && low8(workspace_[Field::PrintPosition] + digits.size()) >= low8(width + 2)) newLine();
    printRaw(digits);
    print(0);
}

void Console::newLine() { printMessage("\r\n"); }

void Console::startLine() {
    if (workspace_[Field::PrintPosition] != 0) newLine();
}

void Console::startListedLine() {
    if (workspace_[Field::CursorX] != 0) return newLine();
    serial_.send('\r');
    vm_.reportPrinted('\r', speaker_);
    workspace_[Field::PrintPosition] = 0;
}

void Console::nextZone() {
    const u8 column = workspace_[Field::CursorX];
    if (column >= workspace_[Field::LastCommaColumn]) return newLine();
    pad(zoneWidth - column % zoneWidth);
}

void Console::clearScreen() {
    if (modes_.mode() == ScreenModes::Bitmap) modes_.clear();
    send(code::clearScreen);
}

void Console::beginLine() {
    ticker_.enableInterrupts();
    ticker_.catchUp();
    editor_.setCursor(true);
    ticker_.schedule();
    serial_.setReady(true);
    lineLength_ = 0;
}

void Console::endLine() {
    serial_.setReady(false);
    editor_.setCursor(false);
}

bool Console::typeAhead(Waiting kind) {
    if (keysToType_.empty()) {
        const std::optional<std::string> line = vm_.askForLine(kind);
        if (!line) return false;
        keysToType_ = *line + '\r';
    }
    const u8 code = low8(keysToType_.front());
    keysToType_.erase(0, 1);
    workspace_[Field::LastKey] = code;
    if (code == code::stop) {
        queue_.add(code);
    } else {
        editor_.type(code);
    }
    return true;
}

Console::Reading Console::readLine(Waiting kind) {
    do {
        while (const std::optional<u8> code = queue_.take()) {
            serial_.setReady(true);
            if (*code != '\r' && *code != code::stop) {
                edit(*code);
                continue;
            }
            workspace_.ram[workspace_.address(Field::LineBuffer) + lineLength_] = 0;
            if (*code == '\r') {
                entered(kind);
                workspace_[Field::PrintPosition] = 0;
                return Reading::Done;
            }
            if (kind == Waiting::Answer) vm_.lineTaken();
            modes_.leaveGraphics();
            newLine();
            return Reading::Broken;
        }
    } while (typeAhead(kind));
    return Reading::Pending;
}

/// The screen editor has done its work by now; these codes come from a terminal, or from the graphics modes.
void Console::edit(u8 code) {
    if (code == code::deleteLeft || code == code::rubOut || code == code::killLine) {
        if (code != code::killLine) print(code::deleteLeft);
        if (code == code::killLine || lineLength_ == 0) newLine();
        lineLength_ = code == code::killLine || lineLength_ == 0 ? 0 : low8(lineLength_ - 1);
    } else if (code >= ' ' || code == code::bell) {
        if (lineLength_ >= KeyQueue::capacity) return print(code::deleteLeft);
        workspace_.ram[workspace_.address(Field::LineBuffer) + lineLength_++] = code;
    }
}

void Console::entered(Waiting kind) {
    speaker_ = Speaker::Program;
    // The answer's own line end, which on the screen is part of the echo.
    if (kind == Waiting::Answer) vm_.reportPrinted('\r', speaker_);
    vm_.lineTaken();
}

void Console::beginQuestion() {
    beginLine();
    workspace_[Field::PrintsOnScreen] = 0;
}

std::optional<u8> Console::readAnswer() {
    if (queue_.empty()) {
        const std::optional<std::string> line = vm_.askForLine(Waiting::Answer);
        if (!line) return std::nullopt;
        keys_.press(line->empty() ? '\r' : low8(line->front()));
    }
    const std::optional<u8> key = queue_.take();
    if (key) entered(Waiting::Answer);
    return key ? std::optional(toUpper(*key)) : std::nullopt;
}

void Console::acceptAnswer(u8 key) {
    workspace_[Field::PrintsOnScreen] = 1;
    editor_.show(key);
    editor_.show('\r');
    editor_.setCursor(false);
}

void Console::receiveSerial() {
    serial_.setReady(false);
    const u8 code = serial_.receive();
    workspace_[Field::LastKey] = code;
    if (!queue_.add(code) || (code < ' ' && code != '\r')) return;
    if (workspace_[Field::PrintsOnScreen] == 1) editor_.show(code);
    serial_.send(code);
}

}  // namespace polybasic::lm80c
