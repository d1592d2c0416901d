#pragma once

#include <chrono>

#include "frontends/cli/line_reader.hpp"
#include "frontends/cli/sound_capture.hpp"
#include "frontends/common/stream_link.hpp"
#include "machines/session/session.hpp"

namespace polybasic {

/// A session's outside world in a terminal or on pipes: input, output, Ctrl-C, the pace, and saving media on time.
class TerminalHost final : public SessionHost {
public:
    /// Without a speed it goes flat out. `sound` may be null.
    TerminalHost(Machine& machine, std::optional<double> speed, std::vector<std::unique_ptr<StreamLink>> links,
                 SoundCapture* sound);

    [[nodiscard]] double sliceSeconds() const;

    Input nextLine() override;
    Input nextLineIfReady() override;
    void screenshot(const std::string& path, const Picture& picture) override;
    void warn(const std::string& message) override;
    void write(std::string_view text) override;
    void started() override;
    void faulted(const std::string& message) override;
    bool goOn() override;

    /// Ends a last line that is still open on a terminal.
    void closeLine();

private:
    using WallClock = std::chrono::steady_clock;

    void keepPace();
    void saveMediaAtRest();

    Machine& machine_;
    std::optional<double> speed_;
    std::vector<std::unique_ptr<StreamLink>> links_;
    SoundCapture* sound_;
    LineReader input_;
    bool hasLiveLink_ = false;
    bool started_ = false;
    bool lineOpen_ = false;
    bool outputFailed_ = false;
    /// The terminal has shown the end of a typed line, so the machine's own is not wanted.
    bool lineEndEchoed_ = false;
    /// The machine needs a slice of time to see it, before input is waited for again.
    bool breakJustPressed_ = false;
    int unansweredBreaks_ = 0;
    WallClock::time_point pacedUntil_;
    Cycles pacedCycles_ = 0;
    WallClock::time_point lastMediaCheck_ = WallClock::now();
    u64 writesAtLastCheck_ = 0;
};

}  // namespace polybasic
