#pragma once

#include "dialects/basic/vm/code_cache.hpp"

namespace polybasic::basic {

/// An open FOR, GOSUB, WHILE or REPEAT.
struct Frame {
    enum class Kind : u8 { For, Gosub, While, Repeat };

    Kind kind = Kind::Gosub;
    /// The loop variable's type and address, and the sign of the step.
    Type type = Type::Real;
    u16 variable = 0;
    i8 direction = 0;
    /// The room that it takes on the original's stack.
    u8 bytes = 0;
    /// The dialect's: which event a call serves, say, or where a loop ends.
    u32 tag = 0;
    /// The line of the statement that opened it.
    i32 line = Place::direct;
    /// Where the loop's body starts, or the call returns to.
    Statement* resume = nullptr;
    Value limit;
    Value step;
};

/// What a new FOR does to an open loop that it repeats.
enum class OlderLoop : u8 {
    /// On the same variable and from the same statement: it is closed, with all inside it.
    ClosedIfSameStatement,
    /// With the same tag: it is closed, with all inside it.
    ClosedIfSameTag,
    /// On the same variable: it alone is taken out.
    RemovedIfSameVariable,
};

class ControlStack {
public:
    /// No original has room for this many, so it is only a bound on saved states.
    static constexpr std::size_t mostFrames = 0x8000;

    [[nodiscard]] const std::vector<Frame>& frames() const { return frames_; }
    [[nodiscard]] bool empty() const { return frames_.empty(); }
    [[nodiscard]] unsigned bytes() const { return bytes_; }
    [[nodiscard]] int callDepth() const { return calls_; }

    Frame& top() { return frames_.back(); }
    Frame& push(Frame::Kind kind, u8 bytes, Statement* resume, i32 line) {
        bytes_ += bytes;
        calls_ += kind == Frame::Kind::Gosub ? 1 : 0;
        Frame& frame = frames_.emplace_back();
        frame.kind = kind;
        frame.bytes = bytes;
        frame.resume = resume;
        frame.line = line;
        return frame;
    }
    void pop() {
        bytes_ -= top().bytes;
        calls_ -= top().kind == Frame::Kind::Gosub ? 1 : 0;
        frames_.pop_back();
    }
    void clear();

    /// Finds the innermost frame that `matches`, closes all inside it, and returns it. Gives null, and closes
    /// nothing, if there is none. Loops outside the current subroutine are not seen.
    template <class Matches>
    Frame* unwindTo(Matches matches, Frame::Kind barrier = Frame::Kind::Gosub) {
        for (std::size_t count = frames_.size(); count > 0; --count) {
            Frame& frame = frames_[count - 1];
            if (matches(frame)) {
                while (frames_.size() > count) pop();
                return &frame;
            }
            if (frame.kind == Frame::Kind::Gosub || frame.kind == barrier) break;
        }
        return nullptr;
    }

    /// The same for a FOR, which is not seen from inside a REPEAT either.
    template <class Matches>
    Frame* unwindToLoop(Matches matches) {
        return unwindTo([&](const Frame& frame) { return frame.kind == Frame::Kind::For && matches(frame); },
                        Frame::Kind::Repeat);
    }

    void closeOlderLoop(OlderLoop rule, u16 variable, const Statement* body, u32 tag);

    void serialize(Archive& archive, CodeCache& code);

private:
    std::vector<Frame> frames_;
    unsigned bytes_ = 0;
    int calls_ = 0;
};

}  // namespace polybasic::basic
