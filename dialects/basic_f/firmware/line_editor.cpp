#include "dialects/basic_f/firmware/line_editor.hpp"

#include <utility>

#include "core/base/archive.hpp"
#include "dialects/basic/vm/vm.hpp"
#include "dialects/basic_f/costs.hpp"
#include "dialects/basic_f/text/tokeniser.hpp"

namespace polybasic::basic_f {
namespace {

constexpr i64 blinkFrames = 16;
constexpr u8 escapeCode = 0x1B;

bool endsAnswer(u8 code) { return code >= escapeCode || code == LineFeed || code == Home || code == OtherNewLine; }

}  // namespace

std::optional<std::string> LineEditor::read(Waiting kind) {
    if (!reading_) begin(kind);
    KeyBuffer buffer(ram_);
    while (const std::optional<KeyBuffer::Key> key = buffer.take()) {
        if (take(*key, kind)) return finish(kind);
    }
    if (const std::optional<std::string> line = vm_.askForLine(kind)) {
        for (const char code : *line + '\r') {
            if (take({low8(code)}, kind)) return finish(kind);
        }
    }
    if (timeOutFrame_ && frames_.frame() >= *timeOutFrame_) fail(Error::TimeOut);
    blinkCursor();
    return std::nullopt;
}

void LineEditor::blinkCursor() {
    const char letter = frames_.scanner().modeLetter();
    console_.pages().drawCursorGlyph(ram_.flag(at::screenFlags, Inserting) ? static_cast<char>(letter | 0x20) : letter);
    console_.showCursor((frames_.frame() - lastKeyFrame_) / blinkFrames % 2 == 0);
}

void LineEditor::begin(Waiting kind) {
    reading_ = true;
    answer_.clear();
    frames_.catchUp();
    lastKeyFrame_ = frames_.frame();
    if (kind == Waiting::Command) ram_.setWord(at::timeOutCount, 0);
    const i64 count = ram_.word(at::timeOutCount);
    timeOutFrame_ =
        count == 0 ? std::nullopt : std::optional(lastKeyFrame_ + count * (low8(ram_[at::timeOutBase] - 1) + 1));
    if (!ram_.flag(at::keyFlags, TypesAhead)) KeyBuffer(ram_).clear();
    console_.pages().drawCursorGlyph(frames_.scanner().modeLetter());
}

bool LineEditor::take(KeyBuffer::Key key, Waiting kind) {
    console_.showCursor(false);
    vm_.charge(cost::takeKey);
    lastKeyFrame_ = frames_.frame();
    return kind == Waiting::Command ? editScreen(key) : editAnswer(key);
}

/// With SHIFT a control code is shown rather than obeyed, which is how one gets into a string.
bool LineEditor::editScreen(KeyBuffer::Key key) {
    if (key.code == NewLine) return true;
    // Clearing the screen is the other way round, so that it is not done by accident.
    if (key.code == ClearView && !key.shifted) return false;
    console_.showControls(key.shifted);
    console_.put(key.code);
    return false;
}

bool LineEditor::editAnswer(KeyBuffer::Key key) {
    const u8 code = key.code;
    if (code == NewLine) console_.write("\r");
    if (code == NewLine || (code < ' ' && !key.shifted && endsAnswer(code))) {
        ram_[at::inputTerminator] = code;
        return true;
    }
    if (code < ' ') console_.showControls(key.shifted);
    if (code >= ' ' || key.shifted) {
        console_.put(code);
        answer_ += static_cast<char>(code);
        if (answer_.size() > longestLine) fail(Error::TimeOut);
    } else if (code == Bell || code == SwapShownPage) {
        console_.put(code);
    } else if (code == Delete && !answer_.empty()) {
        rubOut();
    }
    while (code == EraseLine && !key.shifted && !answer_.empty()) rubOut();
    return false;
}

void LineEditor::rubOut() {
    TextView& view = console_.view();
    const bool atLineEnd = view.read(view.cursor()) == 0;
    view.move(TextView::Direction::Left);
    view.write(view.cursor(), atLineEnd ? 0 : ' ');
    answer_.pop_back();
}

std::string LineEditor::finish(Waiting kind) {
    std::string line = kind == Waiting::Command ? console_.takeLine() : std::exchange(answer_, {});
    abandon();
    if (kind != Waiting::Command) return line;
    if (line.ends_with('\r')) line.pop_back();
    // The firmware passes on the wrong number for a line that overflows its buffer.
    if (line.size() > longestCommand) fail(Error::CannotContinue);
    return line;
}

void LineEditor::abandon() {
    if (!std::exchange(reading_, false)) return;
    console_.showCursor(false);
    vm_.lineTaken();
}

i64 LineEditor::nextFrame() const {
    const i64 blink = frames_.frame() + blinkFrames - std::max<i64>(frames_.frame() - lastKeyFrame_, 0) % blinkFrames;
    return timeOutFrame_ && *timeOutFrame_ > frames_.frame() ? std::min(blink, *timeOutFrame_) : blink;
}

void LineEditor::serialize(Archive& archive) {
    archive(reading_, answer_, lastKeyFrame_, timeOutFrame_);
    archive.require(lastKeyFrame_ >= 0);
}

}  // namespace polybasic::basic_f
