#pragma once

#include <imgui.h>

namespace polybasic::gui {

namespace colour {
constexpr ImU32 rgb(unsigned value, unsigned alpha = 255) {
    return IM_COL32(value >> 16, value >> 8 & 0xFF, value & 0xFF, alpha);
}
constexpr ImU32 faded(ImU32 solid, unsigned alpha) { return (solid & ~IM_COL32_A_MASK) | alpha << IM_COL32_A_SHIFT; }

inline constexpr ImU32 backdrop = rgb(0x121419);
inline constexpr ImU32 panel = rgb(0x1C1F27);
inline constexpr ImU32 control = rgb(0x2C313D);
inline constexpr ImU32 hovered = rgb(0x3B4252);
inline constexpr ImU32 accent = rgb(0x3569B8);
inline constexpr ImU32 go = rgb(0x2E7D4F);
inline constexpr ImU32 text = rgb(0xE0E4EC);
inline constexpr ImU32 dim = rgb(0x8C95A8);
inline constexpr ImU32 red = rgb(0xFF7078);
inline constexpr ImU32 amber = rgb(0xF2C55C);
inline constexpr ImU32 green = rgb(0x93D382);
inline constexpr ImU32 blue = rgb(0x74B6FF);
inline constexpr ImU32 cyan = rgb(0x66D0D6);
inline constexpr ImU32 violet = rgb(0xCB9DF5);
inline constexpr ImU32 orange = rgb(0xF2A172);
}  // namespace colour

/// Sets ImGui's colours, sizes and fonts. `density` is the number of pixels in one of the window's units.
void applyTheme(float scale, float density);

/// While it lives, text has a fixed width.
class Monospace {
public:
    Monospace() { ImGui::PushFont(ImGui::GetIO().Fonts->Fonts.back()); }
    Monospace(const Monospace&) = delete;
    Monospace& operator=(const Monospace&) = delete;
    ~Monospace() { ImGui::PopFont(); }

    const float width = ImGui::GetIO().Fonts->Fonts.back()->GetCharAdvance('0') * ImGui::GetIO().FontGlobalScale;
};

/// A length in units of the font's height, so that it follows the scale.
inline float ems(float count) { return count * ImGui::GetFontSize(); }

}  // namespace polybasic::gui
