#include "machines/debug/video_views.hpp"

#include "core/video/cell_display.hpp"

namespace polybasic {
namespace {

VideoView cellView(const CellDisplay& display) {
    constexpr int width = CellDisplay::columns * 8, height = CellDisplay::rows * 8;
    const auto draw = [&display] {
        constexpr u32 shade = 0xFF181C26;
        const Picture whole = display.still();
        const int left = (whole.width - width) / 2, top = (whole.height - height) / 2;
        return paintPicture(width, height, [&](int x, int y) {
            return whole.pixels[(top + y) * whole.width + left + x] | ((x / 8 + y / 8) % 2 == 0 ? shade : 0);
        });
    };
    const auto spotAt = [&display](int x, int y) {
        const unsigned place = y / 8 * CellDisplay::columns + x / 8;
        return VideoSpot{x & ~7, y & ~7, 8,
                         8,      place,  fmt::format("column {}, row {}: glyph {}", x / 8, y / 8, display.cell(place))};
    };
    return {"Cells", draw, spotAt};
}

}  // namespace

std::vector<VideoView> videoViewsOf(const Machine& machine) {
    std::vector<VideoView> views;
    addTms9918Views(views, machine.board());
    addCpcViews(views, machine.board());
    if (const auto* display = machine.board().find<CellDisplay>()) views.push_back(cellView(*display));
    return views;
}

}  // namespace polybasic
