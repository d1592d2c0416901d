#include "frontends/gui/host/texture.hpp"

#include <SDL_opengl.h>

#include <algorithm>
#include <cmath>

namespace polybasic::gui {

Texture::~Texture() { glDeleteTextures(1, &name_); }

void Texture::show(const Picture& picture, ImVec2 size) {
    if (picture.pixels.empty()) return ImGui::Dummy(size);
    const auto repeats = [](float shown, int pixels) {
        constexpr int most = 4;
        const float factor = shown * ImGui::GetIO().DisplayFramebufferScale.x / static_cast<float>(pixels);
        return std::clamp(static_cast<int>(std::lround(factor)), 1, most);
    };
    const int repeatX = repeats(size.x, picture.width), repeatY = repeats(size.y, picture.height);
    if (repeatX != repeatX_ || repeatY != repeatY_ || picture.width != picture_.width ||
        picture.pixels != picture_.pixels) {
        picture_ = picture;
        repeatX_ = repeatX;
        repeatY_ = repeatY;
        upload();
    }
    // NOLINTNEXTLINE(performance-no-int-to-ptr): this is how ImGui names a texture.
    ImGui::Image(reinterpret_cast<ImTextureID>(std::uintptr_t{name_}), size);
}

void Texture::upload() {
    const int width = picture_.width * repeatX_;
    std::vector<u32> pixels(picture_.pixels.size() * repeatX_ * repeatY_);
    u32* target = pixels.data();
    for (int y = 0; y < picture_.height; ++y) {
        const u32* row = target;
        for (int x = 0; x < picture_.width; ++x)
            target = std::fill_n(target, repeatX_, picture_.pixels[y * picture_.width + x]);
        for (int copy = 1; copy < repeatY_; ++copy) target = std::copy_n(row, width, target);
    }
    if (name_ == 0) glGenTextures(1, &name_);
    glBindTexture(GL_TEXTURE_2D, name_);
    for (const GLenum filter : {GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER})
        glTexParameteri(GL_TEXTURE_2D, filter, GL_LINEAR);
    for (const GLenum edge : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T})
        glTexParameteri(GL_TEXTURE_2D, edge, GL_CLAMP_TO_EDGE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, width, picture_.height * repeatY_, 0, GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV,
                 pixels.data());
}

ImVec2 fittedSize(const Picture& picture, ImVec2 room, bool wholeMultiples) {
    if (picture.pixels.empty()) return {};
    const float density = ImGui::GetIO().DisplayFramebufferScale.y;
    const auto width = static_cast<float>(picture.width * picture.pixelAspect);
    const auto height = static_cast<float>(picture.height);
    float factor = std::max(std::min(room.x / width, room.y / height), 0.01F) * density;
    if (wholeMultiples && factor > 1) factor = std::floor(factor);
    return {std::floor(width * factor / density), std::floor(height * factor / density)};
}

}  // namespace polybasic::gui
