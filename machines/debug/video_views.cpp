#include "machines/debug/video_views.hpp"

#include <algorithm>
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
    return {"Cells", draw, spotAt, [] { return std::pair(8, 8); }};
}

}  // namespace

std::vector<VideoView> videoViewsOf(const Machine& machine) {
    std::vector<VideoView> views;
    addTms9918Views(views, machine.board());
    addCpcViews(views, machine.board());
    addCpcSymbolView(views, machine);
    if (const auto* display = machine.board().find<CellDisplay>()) views.push_back(cellView(*display));
    return views;
}

std::optional<Beam> beamOf(const Machine& machine) {
    const std::optional<Beam> beam = beamOfTms9918(machine.board());
    return beam ? beam : beamOfCpc(machine.board());
}

VideoView paletteView(int count, const std::function<u32(int)>& rgbOf,
                      const std::function<std::pair<std::string, std::string>(int)>& describe) {
    static constexpr int width = 32, height = 20, perRow = 4;
    static constexpr u32 ground = 0xFF1C1F27;
    const auto indexAt = [count](int x, int y) { return std::min(y / height * perRow + x / width, count - 1); };
    const auto draw = [=] {
        std::vector<u32> colours(count);
        for (int index = 0; index < count; ++index) colours[index] = rgbOf(index);
        return paintPicture(perRow * width, (count + perRow - 1) / perRow * height, [&](int x, int y) {
            const bool gap =
                y % height == height - 1 || x % width == width - 1 || y / height * perRow + x / width >= count;
            return gap ? ground : colours[indexAt(x, y)];
        });
    };
    const auto spotAt = [=](int x, int y) {
        const int index = indexAt(x, y);
        return VideoSpot{index % perRow * width, index / perRow * height, width - 1, height - 1,
                         std::nullopt,           describe(index).second};
    };
    const auto labels = [=] {
        std::vector<VideoLabel> all(count);
        for (int index = 0; index < count; ++index)
            all[index] = {index % perRow * width + width / 2, index / perRow * height + height / 2,
                          describe(index).first};
        return all;
    };
    return {.name = "Palette", .draw = draw, .spotAt = spotAt, .labels = labels};
}

}  // namespace polybasic
