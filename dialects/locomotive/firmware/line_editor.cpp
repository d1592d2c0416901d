#include "dialects/locomotive/firmware/line_editor.hpp"

#include <algorithm>

#include "dialects/locomotive/firmware/key_manager.hpp"

namespace polybasic::locomotive {
namespace {

constexpr std::size_t longestEditedLine = 255;

struct ArrowStep {
    int columns;
    int rows;
};
constexpr std::array<ArrowStep, 4> arrowSteps{{{0, -1}, {0, 1}, {-1, 0}, {1, 0}}};

}  // namespace

void LineEditor::begin(std::string text, std::size_t typed) {
    text_ = std::move(text);
    position_ = 0;
    overwriting_ = false;
    copyCursor_.reset();
    moveBy(static_cast<int>(typed));
    drawRest();
}

void LineEditor::showCursor(bool shown) {
    // Where the two cursors meet, the copy cursor's blob stands for both.
    if (shown && copyCursor_ == windows_.forced(windows_.cursor()).point) return;
    const u8 rolls = windows_.rolls();
    windows_.hideCursor(TextWindows::BySystem, !shown);
    shiftCopyCursor(0, static_cast<i8>(windows_.rolls() - rolls));
}

LineEditor::Outcome LineEditor::take(u8 code) {
    toggleCopyCursor();
    if (code == '\r' || code == key::Escape) {
        copyCursor_.reset();
        while (position_ < text_.size()) windows_.write(low8(text_[position_++]));
        return code == '\r' ? Outcome::Entered : Outcome::Escaped;
    }
    const u8 rolls = windows_.rolls();
    const bool done = act(code);
    shiftCopyCursor(0, static_cast<i8>(windows_.rolls() - rolls));
    toggleCopyCursor();
    return done ? Outcome::Editing : Outcome::Refused;
}

bool LineEditor::act(u8 code) {
    switch (code) {
    case 0:
    case key::BreakMark: return true;
    case key::ToggleInsert: overwriting_ = !overwriting_; return true;
    case key::Delete: return moveBy(-1) && eraseAtCursor();
    case key::Clear: return eraseAtCursor();
    case key::Copy: return copyCharacter();
    default: break;
    }
    if (code < key::Arrows || code >= key::Escape) return insert(code);
    if (code < key::ShiftedArrows || code >= key::ControlArrows) return moveByArrow(code);
    moveCopyCursor(code - key::ShiftedArrows);
    return true;
}

bool LineEditor::insert(u8 code) {
    if (overwriting_ && position_ < text_.size()) {
        text_[position_] = static_cast<char>(code);
    } else if (text_.size() < longestEditedLine) {
        text_.insert(position_, 1, static_cast<char>(code));
    } else {
        return false;
    }
    return moveBy(1);
}

bool LineEditor::eraseAtCursor() {
    if (position_ == text_.size()) return false;
    text_.erase(position_, 1);
    drawRest(" ");
    return true;
}

bool LineEditor::moveBy(int distance) {
    const int target = std::clamp(position_ + distance, 0, static_cast<int>(text_.size()));
    if (target == position_) return false;
    while (position_ < target) windows_.write(low8(text_[position_++]));
    for (; position_ > target; --position_) windows_.moveBy(-1, 0);
    if (distance < 0) windows_.moveBy(0, 0);
    drawRest();
    return true;
}

bool LineEditor::moveByArrow(u8 code) {
    const auto [columns, rows] = arrowSteps[code % arrowSteps.size()];
    const int width = static_cast<int>(windows_.width());
    if (code >= key::ControlArrows) {
        const int x = windows_.forced(windows_.cursor()).point.x;
        moveBy(rows != 0 ? rows * int{longestEditedLine} : columns < 0 ? 1 - x : width - x);
        return true;
    }
    if (text_.empty()) {
        windows_.moveBy(columns, rows);
        return true;
    }
    const int target = position_ + columns + rows * width;
    return target >= 0 && target <= std::ssize(text_) && moveBy(target - position_);
}

void LineEditor::drawRest(std::string_view padding) {
    if (position_ == text_.size() && padding.empty()) return;
    windows_.moveBy(0, 0);
    TextPoint home = windows_.cursor();
    const std::string rest = text_.substr(position_).append(padding);
    for (const char code : rest) {
        if (windows_.forced(windows_.cursor()).roll != 0) {
            if (home.y == 1) break;
            --home.y;
        }
        windows_.write(low8(code));
    }
    windows_.locate(home);
}

void LineEditor::moveCopyCursor(unsigned arrow) {
    const TextPoint from = copyCursor_.value_or(windows_.forced(windows_.cursor()).point);
    const auto moved =
        windows_.forced({low8(from.x + arrowSteps[arrow].columns), low8(from.y + arrowSteps[arrow].rows)});
    if (moved.roll == 0) copyCursor_ = moved.point;
}

void LineEditor::shiftCopyCursor(int columns, int rows) {
    if (!copyCursor_) return;
    const auto moved = windows_.forced({low8(copyCursor_->x + columns), low8(copyCursor_->y + rows)});
    copyCursor_ = moved.roll == 0 ? std::optional(moved.point) : std::nullopt;
}

bool LineEditor::copyCharacter() {
    if (!copyCursor_ && !text_.empty()) return false;
    const TextPoint home = windows_.cursor();
    if (!copyCursor_) copyCursor_ = windows_.forced(home).point;
    windows_.locate(*copyCursor_);
    const std::optional<u8> code = windows_.read();
    windows_.locate(home);
    moveCopyCursor(arrowSteps.size() - 1);
    return code && (*code == 0 || insert(*code));
}

void LineEditor::toggleCopyCursor() {
    if (!copyCursor_) return;
    const TextPoint home = windows_.cursor();
    windows_.locate(*copyCursor_);
    windows_.invertAtCursor();
    windows_.locate(home);
}

void LineEditor::serialize(Archive& archive) {
    archive(text_, position_, overwriting_, copyCursor_);
    archive.require(text_.size() <= longestEditedLine && position_ <= text_.size());
}

OfferedLine offerOf(const std::string& text) {
    constexpr u8 toEndOfText = key::ControlArrows + 1;
    if (text.empty()) return {};
    return {text, static_cast<char>(toEndOfText) + std::string(text.size(), static_cast<char>(key::Delete))};
}

}  // namespace polybasic::locomotive
