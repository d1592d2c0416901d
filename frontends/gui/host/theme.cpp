#include "frontends/gui/host/theme.hpp"

#include <array>
#include <cmath>
#include <string>

#include "machines/host/files.hpp"

namespace polybasic::gui {
namespace {

/// Latin, Greek, punctuation, arrows, mathematics, box drawing, shapes and card suits: what the machines can print.
constexpr std::array<ImWchar, 17> glyphRanges{0x20,   0x17F,  0x391,  0x3C9,  0x2010, 0x203A, 0x20AC, 0x20AC, 0x2190,
                                              0x2195, 0x2200, 0x2265, 0x2500, 0x25FF, 0x2639, 0x266B, 0};

void addFont(std::initializer_list<const char*> files, float pixels) {
    ImFontAtlas& atlas = *ImGui::GetIO().Fonts;
    ImFontConfig settings;
    settings.SizePixels = std::round(pixels);
    settings.OversampleH = 2;
    settings.PixelSnapH = true;
    settings.RasterizerMultiply = 1.15F;
    for (const char* file : files) {
        for (const char* folder : {"truetype/dejavu", "TTF", "dejavu", "dejavu-sans-fonts", "dejavu-sans-mono-fonts",
                                   "truetype", "truetype/liberation", "liberation", "truetype/noto", "noto"}) {
            const std::string path = std::string("/usr/share/fonts/") + folder + "/" + file;
            if (!fileExists(path)) continue;
            atlas.AddFontFromFileTTF(path.c_str(), settings.SizePixels, &settings, glyphRanges.data());
            return;
        }
    }
    atlas.AddFontDefault(&settings);
}

void setColours(ImGuiStyle& style) {
    const auto set = [&](ImU32 value, std::initializer_list<ImGuiCol> uses) {
        for (const ImGuiCol use : uses) style.Colors[use] = ImGui::ColorConvertU32ToFloat4(value);
    };
    using namespace colour;
    set(text, {ImGuiCol_Text});
    set(dim, {ImGuiCol_TextDisabled});
    set(backdrop, {ImGuiCol_MenuBarBg, ImGuiCol_Tab});
    set(panel, {ImGuiCol_WindowBg, ImGuiCol_TabActive, ImGuiCol_TabUnfocusedActive});
    set(rgb(0x242833), {ImGuiCol_PopupBg, ImGuiCol_TableHeaderBg});
    set(control, {ImGuiCol_FrameBg, ImGuiCol_Button, ImGuiCol_Header, ImGuiCol_Separator, ImGuiCol_TableBorderLight,
                  ImGuiCol_TableBorderStrong, ImGuiCol_TitleBg, ImGuiCol_TitleBgActive});
    set(hovered, {ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive, ImGuiCol_ButtonHovered, ImGuiCol_HeaderHovered,
                  ImGuiCol_TabHovered, ImGuiCol_Border, ImGuiCol_ScrollbarGrab});
    set(faded(accent, 170), {ImGuiCol_SliderGrab});
    set(accent, {ImGuiCol_ButtonActive, ImGuiCol_HeaderActive, ImGuiCol_SliderGrabActive, ImGuiCol_PlotHistogram});
    set(blue, {ImGuiCol_CheckMark});
    set(green, {ImGuiCol_PlotLines});
    set(rgb(0xFFFFFF, 6), {ImGuiCol_TableRowBgAlt});
    set(rgb(0, 0), {ImGuiCol_ScrollbarBg});
    set(rgb(0, 140), {ImGuiCol_ModalWindowDimBg});
}

}  // namespace

void applyTheme(float scale, float density) {
    ImGuiStyle& style = ImGui::GetStyle() = ImGuiStyle();
    setColours(style);
    style.FramePadding = {7, 4};
    style.ItemSpacing = {6, 5};
    style.FrameRounding = style.GrabRounding = style.TabRounding = style.PopupRounding = 3;
    style.ScrollbarSize = 12;
    style.IndentSpacing = 14;
    style.DisabledAlpha = 0.4F;
    style.ScaleAllSizes(scale);

    ImGuiIO& io = ImGui::GetIO();
    io.Fonts->Clear();
    addFont({"DejaVuSans.ttf", "LiberationSans-Regular.ttf", "NotoSans-Regular.ttf"}, 15 * scale * density);
    addFont({"DejaVuSansMono.ttf", "LiberationMono-Regular.ttf", "NotoSansMono-Regular.ttf"}, 15 * scale * density);
    io.FontGlobalScale = 1 / density;
}

}  // namespace polybasic::gui
