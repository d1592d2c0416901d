#include "frontends/gui/panels/panel.hpp"

namespace polybasic::gui {

bool Panel::holdsFocus(Focus mine) const {
    const bool hovered =
        ImGui::IsWindowHovered(ImGuiHoveredFlags_ChildWindows | ImGuiHoveredFlags_AllowWhenBlockedByActiveItem);
    if (hovered && ImGui::IsMouseClicked(ImGuiMouseButton_Left)) desk.focus = mine;
    if (desk.focus != mine || ImGui::GetIO().WantTextInput) return false;
    if (desk.arrangement() == Arrangement::Play) return true;
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    canvas.PushClipRectFullScreen();
    canvas.AddRect(ImGui::GetWindowPos(), ImGui::GetWindowPos() + ImGui::GetWindowSize(), colour::accent);
    canvas.PopClipRect();
    return true;
}

void Panel::edit(Deed change) const {
    desk.later([&edited = debugger, change = std::move(change)] {
        change();
        edited.edited();
    });
}

std::unique_ptr<Panel> makePanel(std::string_view name, Desk& desk) {
    static const std::map<std::string_view, PanelMaker*> makers{{"Screen", makeScreenPanel},
                                                                {"Examples", makeExamplesPanel},
                                                                {"Keys", makeKeysPanel},
                                                                {"Keywords", makeKeywordsPanel},
                                                                {"Media", makeMediaPanel},
                                                                {"Board", makeBoardPanel},
                                                                {"Serial", makeSerialPanel},
                                                                {"Printer", makePrinterPanel},
                                                                {"Editor", makeEditorPanel},
                                                                {"Problems", makeProblemsPanel},
                                                                {"Breakpoints", makeBreakpointsPanel},
                                                                {"Profile", makeProfilePanel},
                                                                {"Variables", makeVariablesPanel},
                                                                {"Stack", makeStackPanel},
                                                                {"Watches", makeWatchesPanel},
                                                                {"Registers", makeRegistersPanel},
                                                                {"Disassembly", makeDisassemblyPanel},
                                                                {"Chips", makeChipsPanel},
                                                                {"Sound", makeSoundPanel},
                                                                {"Traps", makeTrapsPanel},
                                                                {"VRAM", makeVramPanel},
                                                                {"Memory", makeMemoryPanel},
                                                                {"Differences", makeDifferencesPanel},
                                                                {"Machines", makeMachinesPanel}};
    return makers.at(name)(desk);
}

}  // namespace polybasic::gui
