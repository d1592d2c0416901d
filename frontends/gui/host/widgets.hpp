#pragma once

#include <imgui.h>
#include <imgui_stdlib.h>

#include <optional>
#include <string>
#include <vector>

#include "frontends/gui/host/theme.hpp"

namespace polybasic::gui {

/// Text that is shown as it is, whatever it holds.
void label(std::string_view text, ImU32 ink = colour::text);
void paragraph(std::string_view text, ImU32 ink = colour::dim);
void drawText(ImVec2 place, ImU32 ink, std::string_view text);
/// A tooltip for the last item.
void tip(std::string_view text);

/// A button that stands out while it is the chosen one of its group.
bool choiceButton(const char* text, bool chosen, ImU32 highlight = colour::accent);
/// Stays on the line if an item with this text fits there.
void sameLineIfRoom(const char* text);
/// A small button that takes an entry out of a list.
bool removeButton();

/// So many ems, or what the window has room for.
float dialogWidth(float wanted);
/// An item of a menu or popup, which tests can find.
bool menuItem(const char* text, const char* shortcut = nullptr, bool enabled = true);

/// A field that keeps its text, which typing replaces. True as Enter is pressed in it.
bool entryField(const char* hint, std::string& text, float width);
/// Shows a value that a click makes editable. Gives the new text as Enter is pressed.
std::optional<std::string> valueField(std::string shown, ImU32 ink = colour::text, float width = -1);

struct Column {
    const char* heading;
    /// In ems; 0 shares what the others leave.
    float width = 0;
};
/// For a part that scrolls: the rest of the panel, but enough for a few rows. If that is more, the panel scrolls too.
float scrollingHeight(float keptBelow = 0);
/// A table that fills the panel and scrolls under its headings. If true, `ImGui::EndTable` must follow.
bool beginList(const char* name, std::initializer_list<Column> columns);

/// Where named items have been drawn in this frame, for the report that tests read.
struct Landmark {
    std::string name;
    ImVec2 centre;
};
/// Names the last item. It costs nothing unless ImGui's user data points to a vector of landmarks.
void landmark(std::string_view name);
/// Names a point that is no item.
void landmark(std::string_view name, ImVec2 point);

inline ImVec2 operator+(ImVec2 left, ImVec2 right) { return {left.x + right.x, left.y + right.y}; }
inline ImVec2 operator-(ImVec2 left, ImVec2 right) { return {left.x - right.x, left.y - right.y}; }
/// `count` steps of a length.
inline float times(auto count, float length) { return static_cast<float>(count) * length; }

}  // namespace polybasic::gui
