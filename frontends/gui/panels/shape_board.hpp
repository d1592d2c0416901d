#pragma once

#include "frontends/gui/actions/action_queue.hpp"
#include "frontends/gui/app/notices.hpp"
#include "frontends/gui/host/widgets.hpp"
#include "frontends/gui/instances/machine_instance.hpp"
#include "machines/debug/shape.hpp"

namespace polybasic::gui {

/// Draws a shape's pixels from this corner, each a square of this size.
void drawShape(const Shape& shape, ByteView bytes, ImVec2 corner, float pixel);

/// A shape, enlarged, to be drawn in with the mouse; and the BASIC that defines it. Strokes go straight to the machine.
class ShapeBoard {
public:
    ShapeBoard(MachineInstance& instance, Shape shape, Notices& notices, ActionQueue& actions);
    /// Returns false once the user is done with it.
    bool draw();

private:
    void drawPixels(const Bytes& bytes, float side);
    void drawBasic();
    void store(Bytes bytes);

    MachineInstance& instance_;
    Shape shape_;
    Notices& notices_;
    ActionQueue& actions_;
    Bytes original_;
    std::string firstLine_;
    /// A stroke sets pixels if its first was clear, and otherwise clears them.
    bool sets_ = true;
    ImVec2 lastPoint_;
};

}  // namespace polybasic::gui
