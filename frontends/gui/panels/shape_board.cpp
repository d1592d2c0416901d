#include "frontends/gui/panels/shape_board.hpp"

#include <algorithm>
#include <cmath>

namespace polybasic::gui {

void drawShape(const Shape& shape, ByteView bytes, ImVec2 corner, float pixel) {
    for (int y = 0; y < shape.height; ++y) {
        for (int x = 0; x < shape.width; ++x) {
            const bool set = (bytes[shape.addressOf(x, y) - shape.address] & Shape::maskOf(x)) != 0;
            const ImVec2 place = corner + ImVec2{times(x, pixel), times(y, pixel)};
            ImGui::GetWindowDrawList()->AddRectFilled(place, place + ImVec2{pixel, pixel},
                                                      colour::rgb((set ? shape.inks : shape.papers)[y] & 0xFFFFFF));
        }
    }
}

ShapeBoard::ShapeBoard(MachineInstance& instance, Shape shape, Notices& notices, ActionQueue& actions)
    : instance_(instance),
      shape_(std::move(shape)),
      notices_(notices),
      actions_(actions),
      original_(bytesOf(instance.machine(), shape_)) {}

void ShapeBoard::store(Bytes bytes) {
    actions_.post([&instance = instance_, shape = shape_, bytes = std::move(bytes)] {
        setBytes(instance.machine(), shape, bytes);
        instance.debugger().edited();
    });
}

bool ShapeBoard::draw() {
    Bytes bytes = bytesOf(instance_.machine(), shape_);
    const bool done = choiceButton("← Views", false);
    sameLineIfRoom("Clear");
    if (choiceButton("Clear", false)) store(Bytes(bytes.size()));
    sameLineIfRoom("Invert");
    if (choiceButton("Invert", false)) {
        for (u8& byte : bytes) byte = low8(~byte);
        store(bytes);
    }
    sameLineIfRoom("Revert");
    if (choiceButton("Revert", false)) store(original_);
    sameLineIfRoom(nameOf(shape_).c_str());
    label(nameOf(shape_), colour::cyan);
    const ImVec2 room = ImGui::GetContentRegionAvail();
    const bool beside = room.x > ems(20);
    drawPixels(bytes, std::max(std::min(beside ? room.x / 2 : room.x, room.y), ems(5)));
    if (beside) ImGui::SameLine();
    ImGui::BeginGroup();
    drawBasic();
    ImGui::EndGroup();
    return !done;
}

void ShapeBoard::drawPixels(const Bytes& bytes, float side) {
    const float pixel = std::floor(side / static_cast<float>(shape_.height));
    const ImVec2 corner = ImGui::GetCursorScreenPos(), size{times(shape_.width, pixel), times(shape_.height, pixel)};
    ImGui::InvisibleButton("pixels", size);
    landmark("shape");
    drawShape(shape_, bytes, corner, pixel);
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    for (int line = 0; line <= shape_.height; ++line) {
        const ImU32 ink = colour::rgb(0x808080, line % 8 == 0 ? 220 : 90);
        const float at = times(line, pixel);
        canvas.AddLine(corner + ImVec2{0, at}, corner + ImVec2{size.x, at}, ink);
        if (line <= shape_.width) canvas.AddLine(corner + ImVec2{at, 0}, corner + ImVec2{at, size.y}, ink);
    }
    if (!ImGui::IsItemActive()) return;
    const ImVec2 point = ImGui::GetMousePos() - corner;
    if (ImGui::IsItemActivated()) lastPoint_ = point;
    // The mouse may have crossed several pixels since the last frame.
    Bytes drawn = bytes;
    const ImVec2 way = point - lastPoint_;
    const int steps = static_cast<int>(std::min(std::max(std::abs(way.x), std::abs(way.y)), 2 * side)) + 1;
    for (int step = 0; step <= steps; ++step) {
        const float part = static_cast<float>(step) / static_cast<float>(steps);
        const ImVec2 place = lastPoint_ + ImVec2{way.x * part, way.y * part};
        if (place.x < 0 || place.y < 0 || place.x >= size.x || place.y >= size.y) continue;
        const int x = static_cast<int>(place.x / pixel), y = static_cast<int>(place.y / pixel);
        u8& row = drawn[shape_.addressOf(x, y) - shape_.address];
        if (ImGui::IsItemActivated() && step == 0) sets_ = (row & Shape::maskOf(x)) == 0;
        row = low8(sets_ ? row | Shape::maskOf(x) : row & ~Shape::maskOf(x));
    }
    lastPoint_ = point;
    if (drawn != bytes) store(std::move(drawn));
}

void ShapeBoard::drawBasic() {
    std::string basic;
    try {
        const std::optional<long long> line = parseInteger(trimmed(firstLine_));
        basic = basicDefining(instance_.machine(), shape_, line ? std::optional<int>(low16(*line)) : std::nullopt);
    } catch (const InputError& error) {
        return paragraph(error.what());
    }
    if (choiceButton("Copy as BASIC", true)) {
        ImGui::SetClipboardText(basic.c_str());
        notices_.show(fmt::format("The BASIC for {} has been copied", nameOf(shape_)));
    }
    entryField("First line number", firstLine_, -1);
    const Monospace font;
    paragraph(basic, colour::green);
    landmark("basic " + basic.substr(0, basic.find('\n')));
}

}  // namespace polybasic::gui
