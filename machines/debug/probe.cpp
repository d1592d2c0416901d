#include "machines/debug/probe.hpp"

#include <algorithm>

#include "core/video/cell_display.hpp"
#include "machines/debug/expression.hpp"

namespace polybasic {
namespace {

Probe probeOfCell(const CellDisplay& display, int x, int y) {
    constexpr int width = CellDisplay::columns * 8, height = CellDisplay::rows * 8;
    const Picture whole = display.still();
    const int column = std::clamp(x - (whole.width - width) / 2, 0, width - 1) / 8;
    const int row = std::clamp(y - (whole.height - height) / 2, 0, height - 1) / 8;
    const auto code = [&display, place = row * CellDisplay::columns + column]() -> u32 { return display.cell(place); };
    return {fmt::format("the cell at column {}, row {}", column, row),
            [code] { return fmt::format("glyph {}", code()); }, code};
}

}  // namespace

Probe probeOfByte(const MemorySpace& space, u32 offset) {
    const auto code = [read = space.read, offset]() -> u32 { return read(offset); };
    return {fmt::format("the byte at {} {:04X}", space.name, space.base + offset),
            [code] { return fmt::format("{:02X}", code()); }, code};
}

Probe probeOfExpression(const Machine& machine, std::string expression) {
    const auto value = [&machine, expression] { return watchedValue(expression, machine); };
    return {std::move(expression), value, nullptr};
}

std::optional<Probe> probeOfPixel(const Machine& machine, int x, int y) {
    if (auto probe = probeOfTms9918Pixel(machine.board(), x, y)) return probe;
    if (auto probe = probeOfCpcPixel(machine.board(), x, y)) return probe;
    const auto* display = machine.board().find<CellDisplay>();
    return display != nullptr ? std::optional(probeOfCell(*display, x, y)) : std::nullopt;
}

}  // namespace polybasic
