#include "frontends/gui/panels/find_bar.hpp"

#include <utility>

#include "frontends/gui/host/widgets.hpp"

namespace polybasic::gui {

void FindBar::open(Mode mode) {
    mode_ = mode;
    wantsFocus_ = true;
    const std::string selected = buffer_.selectedText();
    if (!selected.empty() && selected.find('\n') == std::string::npos) wanted_ = selected;
}

bool FindBar::draw() {
    if (mode_ == Mode::Closed) return false;
    if (std::exchange(wantsFocus_, false)) ImGui::SetKeyboardFocusHere();
    bool moved = mode_ == Mode::GoTo ? drawGoTo() : drawFind();
    ImGui::SameLine();
    const bool closes = removeButton() || ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_Escape));
    if (mode_ == Mode::Replace) moved = drawReplace() || moved;
    if (closes) mode_ = Mode::Closed;
    return moved;
}

bool FindBar::drawFind() {
    const std::string before = wanted_;
    const bool entered = entryField("Find", wanted_, -ems(7.6F));
    // Escape puts a field's old text back, which is not to be searched for.
    if (ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_Escape))) wanted_ = before;
    const bool typed = wanted_ != before;
    if (typed) buffer_.moveTo(buffer_.selectionStart());
    if (typed || entered) entered&& ImGui::GetIO().KeyShift ? buffer_.findBack(wanted_) : buffer_.find(wanted_);
    wantsFocus_ = entered;
    tip("Enter finds the next, and Shift+Enter the one before");

    std::size_t count = 0, reached = 0;
    for (int row = 0; row < std::ssize(buffer_.rows()); ++row) {
        for (const int column : buffer_.matchesIn(row, wanted_)) {
            ++count;
            if (TextBuffer::Position{row, column} < buffer_.selectionEnd()) reached = count;
        }
    }
    const std::string tally = wanted_.empty() ? "" : count == 0 ? "none" : fmt::format("{} of {}", reached, count);
    ImGui::SameLine();
    label(tally, count == 0 ? colour::red : colour::dim);
    landmark("matches " + tally);
    return typed || entered;
}

bool FindBar::drawReplace() {
    bool replaces = entryField("Replace with", replacement_, -ems(7.6F));
    if (replaces) ImGui::SetKeyboardFocusHere(-1);
    ImGui::SameLine();
    replaces = choiceButton("Replace", false) || replaces;
    ImGui::SameLine();
    if (choiceButton("All", false))
        notices_.show(fmt::format("{} replaced", buffer_.replaceMatches(wanted_, replacement_)));
    if (!replaces) return false;
    if (!wanted_.empty() && upperCased(buffer_.selectedText()) == upperCased(wanted_)) buffer_.insert(replacement_);
    buffer_.find(wanted_);
    return true;
}

bool FindBar::drawGoTo() {
    if (!entryField("Go to the line numbered", place_, -ems(2.2F))) return false;
    const std::optional<long long> wanted = parseInteger(trimmed(place_));
    // Where there is no such line, it goes to where one would stand.
    std::optional<int> row;
    for (auto each = static_cast<int>(buffer_.rows().size()); wanted && each-- > 0;) {
        if (document_.lineAt(each) >= *wanted) row = each;
    }
    if (!row || document_.lineAt(*row) != *wanted) notices_.show(fmt::format("The program has no line {}", place_));
    if (row) buffer_.moveTo({*row, 0});
    mode_ = Mode::Closed;
    return row.has_value();
}

}  // namespace polybasic::gui
