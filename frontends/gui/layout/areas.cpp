#include "frontends/gui/layout/areas.hpp"

namespace polybasic::gui {
namespace {

Area tabs(const char* key, std::vector<std::string> panels) { return {key, std::move(panels)}; }
Area beside(const char* key, float share, Area left, Area right) {
    return {key, {}, {std::move(left), std::move(right)}, true, share};
}
Area above(const char* key, float share, Area top, Area bottom) {
    return {key, {}, {std::move(top), std::move(bottom)}, false, share};
}

}  // namespace

const Area& areasOf(Layout layout, bool withSidePanel) {
    static const Area screen = tabs("screen", {"Screen"});
    static const Area editor = tabs("editor", {"Editor"});
    static const Area play =
        beside("play", 0.7F, screen,
               tabs("play.side", {"Examples", "Keys", "Keywords", "Media", "Board", "Serial", "Printer"}));
    static const Area basic =
        beside("basic", 0.53F,
               above("basic.left", 0.7F, editor,
                     tabs("basic.lists", {"Problems", "Breakpoints", "Profile", "Keywords", "Keys", "Media"})),
               above("basic.right", 0.58F, screen,
                     beside("basic.values", 0.5F, tabs("basic.variables", {"Variables"}),
                            tabs("basic.watches", {"Stack", "Watches"}))));
    static const Area hardware =
        beside("hardware", 0.27F,
               above("hardware.left", 0.365F, tabs("hardware.registers", {"Registers"}),
                     tabs("hardware.code", {"Disassembly", "Trace"})),
               beside("hardware.rest", 0.41F,
                      above("hardware.middle", 0.45F, screen,
                            tabs("hardware.chips", {"Chips", "Calls", "Sound", "Board", "Traps", "Serial", "Printer"})),
                      above("hardware.right", 0.55F, tabs("hardware.video", {"VRAM", "Sprites"}),
                            tabs("hardware.memory", {"Memory"}))));
    static const Area compare = beside(
        "compare", 0.38F, above("compare.left", 0.52F, editor, tabs("compare.lists", {"Differences", "Problems"})),
        tabs("compare.machines", {"Machines"}));

    switch (layout) {
    case Layout::Play: return withSidePanel ? play : screen;
    case Layout::Basic: return basic;
    case Layout::Hardware: return hardware;
    case Layout::Compare: break;
    }
    return compare;
}

}  // namespace polybasic::gui
