#pragma once

#include <string>

struct SDL_Window;

namespace polybasic::gui {

/// The host's window, with OpenGL and Dear ImGui set up in it.
class Window {
public:
    /// Throws an InputError if there is no display, or no OpenGL.
    Window(int width, int height);
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;
    ~Window();

    /// The mouse and keys are for the caller to give to ImGui, before `ImGui::NewFrame`.
    void beginFrame();
    void endFrame();

    /// 1 is for a display of about 96 dots an inch, and 0 suits the display that the window is on.
    void setScale(float scale);
    void setFullScreen(bool fullScreen);
    void setTitle(const std::string& title);
    [[nodiscard]] std::pair<int, int> size() const;
    [[nodiscard]] bool minimised() const;

private:
    SDL_Window* window_ = nullptr;
    void* context_ = nullptr;
    std::string title_;
    float scale_ = 0;
    float density_ = 0;
    bool fullScreen_ = false;
};

}  // namespace polybasic::gui
