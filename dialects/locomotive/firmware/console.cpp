#include "dialects/locomotive/firmware/console.hpp"

#include "core/bus/board.hpp"
#include "dialects/basic/vm/vm.hpp"

namespace polybasic::locomotive {

Console::Console(Board& board, basic::Vm& engine, Version version, SoundQueues::RoomListener onSoundRoom)
    : frames(board.scheduler()),
      video(board.need<CpcGateArray>("a CPC gate array")),
      screen(video, BankedRam(board.memoryMap()), frames),
      palette(video, frames),
      glyphs(BankedRam(board.memoryMap()), version),
      text(screen, glyphs, frames, version),
      graphics(screen, glyphs, frames, version),
      sound(board.need<Ay38910>("an AY-3-8910"), frames, std::move(onSoundRoom)),
      keys(board.need<KeyMatrix>("a key matrix"), frames),
      editor(text),
      engine_(engine),
      version_(version) {}

void Console::switchOn() {
    screen.switchOn();
    keys.initialise();
    sound.reset();
    sound.volumeEnvelopes = sound.toneEnvelopes = {};
    resetScreen();
    resetText();
    resetGraphics();
    editing_ = false;
    typing_.clear();
}

void Console::resetScreen() {
    screen.inkMode = Screen::InkMode::Replace;
    screen.setPlace(0xC0, 0);
    palette.reset();
    setMode(1);
}

void Console::resetText() {
    text.reset();
    glyphs.moveTable(GlyphTable::noUserGlyphs, 0);
    control_.clear();
}

void Console::resetGraphics() {
    graphics.resetStyle();
    graphics.setPen(1);
    graphics.setPaper(0);
    graphics.adoptMode();
}

void Console::setMode(unsigned mode) {
    if (mode > 2) return;
    screen.setMode(mode);
    engine_.ram[systemVariablesOf(version_).screenMode] = low8(mode);
    screen.clear();
    text.adoptMode();
    graphics.adoptMode();
    frames.charge(cost::setMode);
}

std::optional<u8> Console::awaitKey(bool expanded) {
    std::optional<u8> code = expanded ? keys.readCharacter() : keys.readKey();
    if (!code) {
        palette.showChanges();
        const std::optional<std::string> line = engine_.askForLine(Waiting::Answer);
        if (!line) return std::nullopt;
        code = line->empty() ? '\r' : line->front();
    }
    if (engine_.waiting() != Waiting::No) engine_.lineTaken();
    return code;
}

std::optional<u8> Console::awaitKeyAtCursor() {
    const std::optional<u8> code = awaitKey();
    if (code || (text.window().cursorHiders & TextWindows::BySystem) != 0)
        text.hideCursor(TextWindows::BySystem, code.has_value());
    return code;
}

void Console::beginLine(std::string start, std::size_t typed) {
    editor.begin(std::move(start), typed);
    editor.showCursor(true);
    editing_ = true;
}

LineEditor::Outcome Console::editLine(Waiting kind) {
    using Outcome = LineEditor::Outcome;
    for (;;) {
        std::optional<u8> code = keys.readCharacter();
        if (!code && typing_.empty()) {
            palette.showChanges();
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
    editing_ = false;
    typing_.clear();
    if (engine_.waiting() != Waiting::No) engine_.lineTaken();
}

Cycles Console::update(bool inksWatched) {
    keys.update();
    palette.update();
    return std::min(keys.nextScan(), palette.nextChange(inksWatched));
}

void Console::serialize(Archive& archive) {
    archive(frames, screen, palette, text, graphics, keys, editor, speaker, control_, editing_, typing_);
    sound.serializeWhole(archive);
    archive.require(control_.empty() || control_[0] < ' ');
}

}  // namespace polybasic::locomotive
