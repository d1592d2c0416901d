#pragma once

#include <array>

#include "core/video/crtc_counters.hpp"
#include "core/video/video_source.hpp"

namespace polybasic {

/// The tube behind a CPC. Its beam follows the sync pulses that come near their time and flies back by itself when
/// none does, so programs can move, stretch and split the picture as they do on the real one.
class CpcMonitor {
public:
    static constexpr int pixelsPerCharacter = 16;
    static constexpr int width = 48 * pixelsPerCharacter;
    static constexpr int height = 272;
    static constexpr unsigned borderPen = 16;
    /// Hardware colours of the 16 pens and the border.
    using Palette = std::array<u8, borderPen + 1>;

    /// Until the first sync pulses it does not know where the beam is, and draws nothing.
    CpcMonitor();

    /// Draws the characters that the counters are about to pass.
    void draw(const CrtcCounters& crtc, unsigned characters, ByteView ram, unsigned mode, const Palette& palette);
    void horizontalSync(unsigned pulseWidth);
    void verticalSync();

    [[nodiscard]] const Picture& lastFrame() const { return finished_; }
    void setLastFrame(Picture picture) { finished_ = std::move(picture); }
    [[nodiscard]] unsigned finishedFrames() const { return finishedFrames_; }

private:
    void nextLine();
    void flyBack();

    Picture drawing_;
    Picture finished_;
    int x_ = 0;
    int y_ = 0;
    unsigned finishedFrames_ = 0;
    bool lineLocked_ = false;
    bool frameLocked_ = false;
};

}  // namespace polybasic
