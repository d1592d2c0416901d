#include "dialects/locomotive/firmware/console.hpp"

#include "dialects/basic/vm/vm.hpp"
#include "dialects/locomotive/firmware/firmware.hpp"

namespace polybasic::locomotive {
namespace {

constexpr u8 controlBufferSize = 10;

}  // namespace

Console::Console(Firmware& firmware, basic::Vm& engine)
    : editor(firmware.text),
      firmware_(firmware),
      engine_(engine),
      controlCount_(firmware.hardware.of({0xB2B8, 0xB758})) {}

void Console::output(u8 code) {
    if (!editing_) engine_.reportPrinted(code, speaker);
    if (Call call{.a = code}; !firmware_.jumps.divert(Entry::TxtOutAction, call)) act(code);
}

void Console::act(u8 code) {
    Hardware& hardware = firmware_.hardware;
    if (firmware_.text.atGraphicsCursor() != 0) return firmware_.graphics.write(code);
    u8& count = hardware.ram[controlCount_];
    const u16 buffer = low16(controlCount_ + 1);
    if (count >= controlBufferSize) count = 0;
    if (count == 0 && code >= ' ') {
        hardware.spend(hardware.times.textOutput);
        return firmware_.text.write(code);
    }
    hardware.ram[buffer + count++] = code;
    const u16 row = low16(hardware.of(controlTable) + entrySize * hardware.ram[buffer]);
    hardware.spend(hardware.times.controlCode);
    if (count <= (hardware.ram[row] & 15)) return;
    hardware.spend(hardware.times.obeyedCode);
    Call call{.a = code, .bc = word(std::exchange(count, 0), code), .hl = buffer};
    if (!bit(hardware.ram[row] & firmware_.text.state(), 7))
        firmware_.jumps.callAddress(hardware.ram.word(row + 1), call);
}

void Console::dropControlCode() { firmware_.hardware.ram[controlCount_] = 0; }

void Console::beep() { firmware_.sound.add({.status = Note::flushFlag | 7, .period = 90, .volume = 11}); }

void Console::print(u8 code) { firmware_.jumps.call(Entry::TxtOutput, {.a = code}); }

void Console::printWarning(std::string_view text) {
    const Call selection = firmware_.jumps.call(Entry::TxtStrSelect);
    print(text);
    newLine();
    firmware_.jumps.call(Entry::TxtStrSelect, selection);
}

TextPoint Console::position() {
    const Call place = firmware_.jumps.call(Entry::TxtValidate, firmware_.jumps.call(Entry::TxtGetCursor));
    return {place.h(), place.l()};
}

std::optional<u8> Console::awaitKey(bool expanded) {
    std::optional<u8> code = expanded ? firmware_.keys.readCharacter() : firmware_.keys.readKey();
    if (!code) {
        firmware_.palette.showChanges();
        const std::optional<std::string> line = engine_.askForLine(Waiting::Answer);
        if (!line) return std::nullopt;
        code = line->empty() ? '\r' : line->front();
    }
    if (engine_.waiting() != Waiting::No) engine_.lineTaken();
    return code;
}

std::optional<u8> Console::awaitKeyAtCursor() {
    const std::optional<u8> code = awaitKey();
    if (code || (firmware_.text.state() & TextWindows::BySystem) != 0)
        firmware_.text.hideCursor(TextWindows::BySystem, code.has_value());
    return code;
}

void Console::beginLine(std::string start, std::size_t typed) {
    editor.begin(std::move(start), typed);
    editor.showCursor(true);
    editing_ = true;
}

LineEditor::Outcome Console::editLine(Waiting kind) {
    using Outcome = LineEditor::Outcome;
    TextWindows& text = firmware_.text;
    for (;;) {
        std::optional<u8> code = firmware_.keys.readCharacter();
        if (!code && typing_.empty()) {
            firmware_.palette.showChanges();
            const std::optional<std::string> line = engine_.askForLine(kind);
            if (!line) return Outcome::Editing;
            typing_ = *line + '\r';
        }
        if (!code) {
            code = low8(typing_[0]);
            typing_.erase(0, 1);
        }
        editor.showCursor(false);
        const Outcome outcome = editor.take(*code);
        if (outcome == Outcome::Refused) beep();
        if (outcome == Outcome::Refused || outcome == Outcome::Editing) {
            editor.showCursor(true);
            continue;
        }
        if (outcome == Outcome::Escaped) {
            for (const char letter : std::string_view("*Break*")) text.write(low8(letter));
            text.returnCarriage();
            text.moveBy(0, 1);
        }
        editing_ = false;
        typing_.clear();
        engine_.lineTaken();
        return outcome;
    }
}

void Console::abandonInput() {
    if (editing_) editor.showCursor(false);
    forgetInput();
}

void Console::forgetInput() {
    editing_ = false;
    typing_.clear();
    if (engine_.waiting() != Waiting::No) engine_.lineTaken();
}

void Console::readFirstLayout(Archive& archive) {
    Bytes control;
    archive(editor, speaker, control, editing_, typing_);
    archive.require(control.size() < controlBufferSize);
    control.insert(control.begin(), low8(control.size()));
    firmware_.hardware.ram.write(controlCount_, control);
}

}  // namespace polybasic::locomotive
