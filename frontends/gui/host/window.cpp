#include "frontends/gui/host/window.hpp"

#include <SDL.h>
#include <SDL_opengl.h>
#include <backends/imgui_impl_opengl3.h>
#include <backends/imgui_impl_sdl.h>

#include <algorithm>
#include <utility>

#include "core/base/error.hpp"
#include "frontends/gui/host/theme.hpp"

namespace polybasic::gui {
namespace {

[[noreturn]] void refuseWindow(const std::string& cause) {
    SDL_Quit();
    refuse("cannot open a window: {}; 'polybasic run' and 'polybasic repl' need no display", cause);
}

void startVideo() {
    // The application's own handlers keep unsaved work.
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    // Left to itself, SDL would settle for a window that nobody can see.
    SDL_SetHintWithPriority(SDL_HINT_VIDEODRIVER, SDL_getenv("WAYLAND_DISPLAY") != nullptr ? "x11,wayland" : "x11",
                            SDL_HINT_DEFAULT);
    if (SDL_Init(SDL_INIT_VIDEO) != 0) refuseWindow("there is no display (is DISPLAY or WAYLAND_DISPLAY set?)");
    SDL_InitSubSystem(SDL_INIT_GAMECONTROLLER);
}

SDL_Rect usableBounds(int display) {
    SDL_Rect bounds{0, 0, 1280, 720};
    SDL_GetDisplayUsableBounds(display, &bounds);
    return bounds;
}

float scaleForDisplay(int display) {
    const int height = usableBounds(display).h;
    return height >= 2000 ? 2 : height >= 1500 ? 1.5F : 1;
}

}  // namespace

Window::Window(int width, int height) {
    startVideo();
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, 3);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MINOR_VERSION, 0);
    SDL_GL_SetAttribute(SDL_GL_DEPTH_SIZE, 0);
    const SDL_Rect bounds = usableBounds(0);
    const auto orUsual = [](int size, float usual) {
        return size > 0 ? size : static_cast<int>(usual * scaleForDisplay(0));
    };
    window_ = SDL_CreateWindow("polybasic", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
                               std::min(orUsual(width, 1280), bounds.w), std::min(orUsual(height, 800), bounds.h),
                               SDL_WINDOW_OPENGL | SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (window_ != nullptr) context_ = SDL_GL_CreateContext(window_);
    if (context_ == nullptr) refuseWindow(fmt::format("OpenGL 3 is not available ({})", SDL_GetError()));
    SDL_SetWindowMinimumSize(window_, 640, 400);
    SDL_GL_SetSwapInterval(1);

    ImGui::CreateContext();
    ImGui::GetIO().IniFilename = nullptr;
    ImGui_ImplSDL2_InitForOpenGL(window_, context_);
    ImGui_ImplOpenGL3_Init("#version 130");
    ImGui_ImplOpenGL3_CreateDeviceObjects();
    SDL_StartTextInput();
}

Window::~Window() {
    ImGui_ImplOpenGL3_Shutdown();
    ImGui_ImplSDL2_Shutdown();
    ImGui::DestroyContext();
    SDL_GL_DeleteContext(context_);
    SDL_DestroyWindow(window_);
    SDL_Quit();
}

void Window::setScale(float scale) {
    if (scale <= 0) scale = scaleForDisplay(SDL_GetWindowDisplayIndex(window_));
    int pixels = 0;
    SDL_GL_GetDrawableSize(window_, &pixels, nullptr);
    const float density = std::max(1.0F, static_cast<float>(pixels) / static_cast<float>(std::max(size().first, 1)));
    if (scale == scale_ && density == density_) return;
    scale_ = scale;
    density_ = density;
    ImGui_ImplOpenGL3_DestroyFontsTexture();
    applyTheme(scale, density);
    ImGui_ImplOpenGL3_CreateFontsTexture();
}

void Window::beginFrame() {
    ImGui_ImplOpenGL3_NewFrame();
    ImGui_ImplSDL2_NewFrame();
}

void Window::endFrame() {
    ImGui::Render();
    const ImVec4 backdrop = ImGui::ColorConvertU32ToFloat4(colour::backdrop);
    glClearColor(backdrop.x, backdrop.y, backdrop.z, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
    SDL_GL_SwapWindow(window_);
}

void Window::setFullScreen(bool fullScreen) {
    if (std::exchange(fullScreen_, fullScreen) != fullScreen)
        SDL_SetWindowFullscreen(window_, fullScreen ? SDL_WINDOW_FULLSCREEN_DESKTOP : 0);
}

void Window::setTitle(const std::string& title) {
    if (std::exchange(title_, title) != title) SDL_SetWindowTitle(window_, title.c_str());
}

std::pair<int, int> Window::size() const {
    std::pair<int, int> size;
    SDL_GetWindowSize(window_, &size.first, &size.second);
    return size;
}

bool Window::minimised() const { return (SDL_GetWindowFlags(window_) & SDL_WINDOW_MINIMIZED) != 0; }

}  // namespace polybasic::gui
