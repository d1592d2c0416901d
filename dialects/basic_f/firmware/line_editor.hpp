#pragma once

#include "dialects/basic_f/firmware/console.hpp"
#include "dialects/basic_f/firmware/frame_service.hpp"
#include "dialects/engine/engine.hpp"

namespace polybasic::basic {
class Vm;
}

namespace polybasic::basic_f {

/// Reads lines from the keyboard, or from the engine's queue, without ever blocking.
/// A command is edited anywhere on the screen and read back from it; an answer is just the keys that were typed.
class LineEditor {
public:
    LineEditor(basic::Vm& vm, Workspace ram, Console& console, FrameService& frames)
        : vm_(vm), ram_(ram), console_(console), frames_(frames) {}

    /// Takes the keys there are. Gives the line, without its end, once there is one. Err 23 if WAIT's time runs out.
    std::optional<std::string> read(Waiting kind);
    /// Gives up the line that is being read, if any.
    void abandon();
    /// Shows or hides it, as the time since the last key says.
    void blinkCursor();

    [[nodiscard]] bool reading() const { return reading_; }
    /// The frame at which the cursor next blinks or the time runs out.
    [[nodiscard]] i64 nextFrame() const;
    void serialize(Archive& archive);

private:
    void begin(Waiting kind);
    /// Both return whether the key ends the line.
    bool editScreen(KeyBuffer::Key key);
    bool editAnswer(KeyBuffer::Key key);
    bool take(KeyBuffer::Key key, Waiting kind);
    void rubOut();
    std::string finish(Waiting kind);

    basic::Vm& vm_;
    Workspace ram_;
    Console& console_;
    FrameService& frames_;

    bool reading_ = false;
    std::string answer_;
    i64 lastKeyFrame_ = 0;
    std::optional<i64> timeOutFrame_;
};

}  // namespace polybasic::basic_f
