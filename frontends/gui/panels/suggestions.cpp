#include "frontends/gui/panels/suggestions.hpp"

#include <SDL_keycode.h>

#include <algorithm>

#include "core/base/text.hpp"
#include "machines/edit/numbering.hpp"

namespace polybasic::gui {
namespace {

constexpr int mostShownChoices = 8;

}  // namespace

const SourceText& Suggestions::source() {
    if (!source_ || sourceRevision_ != buffer_.revision()) source_.emplace(buffer_.text(), language_);
    sourceRevision_ = buffer_.revision();
    return *source_;
}

std::optional<int> Suggestions::offeredNumber() {
    const int row = buffer_.caret().row;
    if (row == 0 || !buffer_.rows()[row].empty() || buffer_.selectionStart() != buffer_.selectionEnd() ||
        !source().isNumbered())
        return std::nullopt;
    return nextLineNumber(source(), row);
}

void Suggestions::refresh() {
    if (!isListing()) completions_.reset();
    if (!isListing() || completions_) return;
    completions_ = completionsAt(source(), caret());
    const std::size_t begun = caret().column - std::min(completions_->start, caret().column);
    std::vector<Completion>& choices = completions_->choices;
    if (!askedFor_)
        std::erase_if(choices, [&](const Completion& choice) { return begun < 2 || choice.text.size() <= begun; });
    chosen_ = firstShown_ = 0;
    if (choices.empty()) listedAt_.reset();
}

void Suggestions::accept() {
    if (!completions_) return;
    buffer_.moveTo({buffer_.caret().row, static_cast<int>(completions_->start)}, true);
    buffer_.insert(completions_->choices[chosen_].text);
    listedAt_.reset();
}

bool Suggestions::take(const KeyStroke& stroke) {
    if (stroke.control && stroke.key == SDLK_SPACE) {
        listedAt_ = {buffer_.caret(), buffer_.revision()};
        completions_.reset();
        return askedFor_ = true;
    }
    if (stroke.text.size() == 1 && !isDigit(stroke.text.front())) {
        const std::optional<int> number = offeredNumber();
        if (number) buffer_.insert(fmt::format("{} ", *number));
        return number && stroke.text == " ";
    }
    const bool moves = askedFor_ && (stroke.key == SDLK_UP || stroke.key == SDLK_DOWN);
    const bool accepts = stroke.key == SDLK_TAB || (askedFor_ && stroke.key == SDLK_RETURN);
    if (!moves && !accepts && stroke.key != SDLK_ESCAPE) return false;
    refresh();
    if (!isListing() || !completions_) return false;
    const auto count = static_cast<int>(completions_->choices.size());
    if (moves) chosen_ = (chosen_ + (stroke.key == SDLK_UP ? count - 1 : 1)) % count;
    if (accepts) accept();
    if (stroke.key == SDLK_ESCAPE) listedAt_.reset();
    return true;
}

void Suggestions::noteTyped(const KeyStroke& stroke) {
    if (stroke.text.size() != 1) return;
    const char letter = stroke.text.front();
    askedFor_ = askedFor_ && listedAt_ && (isLetter(letter) || isDigit(letter));
    listedAt_.reset();
    completions_.reset();
    if (isLetter(letter) || askedFor_) listedAt_ = {buffer_.caret(), buffer_.revision()};
}

bool Suggestions::takeMouse() {
    refresh();
    if (!isListing() || !completions_ || rowSize_.y <= 0) return false;
    const ImVec2 mouse = ImGui::GetMousePos() - corner_;
    const int shown = std::min(static_cast<int>(completions_->choices.size()), mostShownChoices);
    if (mouse.x < 0 || mouse.y < 0 || mouse.x >= rowSize_.x || mouse.y >= times(shown, rowSize_.y)) return false;
    if (ImGui::IsMouseClicked(ImGuiMouseButton_Left)) {
        chosen_ = firstShown_ + static_cast<int>(mouse.y / rowSize_.y);
        accept();
    }
    return true;
}

void Suggestions::draw(const ProgramView& view) {
    const ImVec2 inset{0, (view.rowHeight - ems(1)) / 2};
    if (const std::optional<int> number = offeredNumber()) {
        drawText(view.cornerOf(buffer_.caret()) + inset, colour::faded(colour::dim, 130), std::to_string(*number));
        landmark(fmt::format("next number {}", *number), view.cornerOf(buffer_.caret()));
    }
    refresh();
    if (!isListing() || !completions_) return;
    const std::vector<Completion>& choices = completions_->choices;
    const int shown = std::min(static_cast<int>(choices.size()), mostShownChoices);
    firstShown_ = std::clamp(firstShown_, chosen_ - shown + 1, chosen_);
    rowSize_ = {ems(17), view.rowHeight};
    const ImVec2 size{rowSize_.x, times(shown, rowSize_.y)}, display = ImGui::GetIO().DisplaySize;
    corner_ = view.cornerOf({buffer_.caret().row + 1, static_cast<int>(completions_->start)});
    corner_.x = std::max(std::min(corner_.x, display.x - size.x), 0.0F);
    if (corner_.y + size.y > display.y) corner_.y -= size.y + view.rowHeight;
    ImDrawList& canvas = *ImGui::GetForegroundDrawList();
    canvas.AddRectFilled(corner_, corner_ + size, colour::control);
    canvas.PushClipRect(corner_, corner_ + size);
    for (int index = firstShown_; index < firstShown_ + shown; ++index) {
        const Completion& choice = choices[index];
        const ImVec2 place = corner_ + ImVec2{0, times(index - firstShown_, rowSize_.y)};
        if (index == chosen_) canvas.AddRectFilled(place, place + rowSize_, colour::accent);
        canvas.AddText(place + inset, colour::text, choice.text.c_str());
        const std::string note = !choice.detail.empty() ? choice.detail : index == chosen_ ? "Tab" : "";
        canvas.AddText(place + inset + ImVec2{ImGui::CalcTextSize(choice.text.c_str()).x + ems(1), 0},
                       colour::faded(colour::text, 140), note.c_str());
        landmark("choice " + choice.text, place + ImVec2{ems(1), ems(0.5F)});
    }
    canvas.PopClipRect();
}

}  // namespace polybasic::gui
