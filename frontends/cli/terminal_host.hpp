#pragma once

#include <chrono>

#include "frontends/cli/sound_capture.hpp"
#include "frontends/cli/terminal/screen_view.hpp"
#include "frontends/cli/terminal/terminal_keys.hpp"
#include "frontends/cli/typed_input.hpp"
#include "frontends/common/stream_link.hpp"

namespace polybasic {

/// A session's outside world in a terminal or on pipes: input, output, Ctrl-C, the pace, and saving media on time.
class TerminalHost final : public SessionHost {
public:
    struct Options {
        /// Without one it goes flat out.
        std::optional<double> speed;
        /// Ctrl-C is then the machine's break key. Otherwise it ends the run.
        bool conversation = false;
        /// Shows the machine's screen instead of what it prints.
        bool screen = false;
    };

    /// `sound` may be null.
    TerminalHost(Machine& machine, const Options& options, std::vector<std::unique_ptr<StreamLink>> links,
                 SoundCapture* sound);

    [[nodiscard]] double sliceSeconds() const;

    Input nextLine() override;
    Input nextLineIfReady() override;
    void write(std::string_view text) override;
    void screenshot(const std::string& path, const Picture& picture) override;
    void warn(const std::string& message) override;
    void started() override;
    void faulted(const std::string& message) override { warn(message); }
    bool goOn() override;

    /// Gives the terminal back, at the start of a row.
    void close();
    /// Whether something could not be written. That has been told.
    [[nodiscard]] bool hasFailed() const { return failed_; }
    /// Whether the key for leaving the screen ended the session.
    [[nodiscard]] bool wasLeft() const { return keys_ && keys_->leaving(); }

private:
    using WallClock = std::chrono::steady_clock;

    /// Returns false, having told why, if the action could not write.
    bool tryToWrite(const std::function<void()>& action);
    [[nodiscard]] bool mustEnd() const;
    bool answerBreak();
    void keepPace();
    void keepMedia();

    Machine& machine_;
    Options options_;
    std::vector<std::unique_ptr<StreamLink>> links_;
    SoundCapture* sound_;
    std::optional<TypedInput> input_;
    std::optional<ScreenView> screen_;
    std::optional<TerminalKeys> keys_;
    bool hasLiveLink_ = false;
    bool started_ = false;
    bool lineOpen_ = false;
    bool outputFailed_ = false;
    bool failed_ = false;
    /// The terminal has shown the end of a typed line, so the machine's own is not wanted.
    bool lineEndEchoed_ = false;
    /// The machine needs a slice of time to see it, before input is waited for again.
    bool breakJustPressed_ = false;
    int unansweredBreaks_ = 0;
    WallClock::time_point pacedUntil_;
    Cycles pacedCycles_ = 0;
};

}  // namespace polybasic
