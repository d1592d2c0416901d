#pragma once

#include <imgui.h>

#include "core/video/video_source.hpp"

namespace polybasic::gui {

/// Shows a picture with sharp pixels at any size. It is sent to the graphics card only when it has changed.
class Texture {
public:
    Texture() = default;
    Texture(const Texture&) = delete;
    Texture& operator=(const Texture&) = delete;
    ~Texture();

    /// An ImGui item.
    void show(const Picture& picture, ImVec2 size);

private:
    void upload();

    unsigned name_ = 0;
    Picture picture_;
    /// Pixels are repeated this often before the card smooths what is left of the scaling.
    int repeatX_ = 0;
    int repeatY_ = 0;
};

/// The largest size with the picture's true shape. With `wholeMultiples`, its height is a multiple of the picture's.
ImVec2 fittedSize(const Picture& picture, ImVec2 room, bool wholeMultiples);

}  // namespace polybasic::gui
