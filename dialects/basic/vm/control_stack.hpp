#pragma once

#include "core/base/inline.hpp"
#include "dialects/basic/vm/code_cache.hpp"

namespace polybasic::basic {

/// An open FOR, GOSUB, WHILE or REPEAT.
struct Frame {
    enum class Kind : u8 { For, Gosub, While, Repeat, None };

    Kind kind = Kind::None;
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

    /// A loop over whole numbers, counted with the host's. It is derived, and not saved.
    struct Count {
        /// More than any two of the numbers differ by.
        static constexpr i32 span = 1 << 25;

        [[nodiscard]] bool reaches(int number) const { return static_cast<u32>(number - lowest) <= span; }

        /// The variable's; null in any other frame.
        u8* bytes = nullptr;
        i32 step = 0;
        /// The body runs again for values from this, up to `span` more.
        i32 lowest = 0;
        /// For a real variable: a whole number, and the same as a real. They count only while the variable holds it.
        i32 value = 0;
        u64 real = 0;
    };
    Count count;
    /// Of this frame and all below it.
    u32 totalBytes = 0;
    i32 totalCalls = 0;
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

    ControlStack() = default;
    ControlStack(const ControlStack&) = delete;
    ControlStack& operator=(const ControlStack&) = delete;

    [[nodiscard]] std::span<const Frame> frames() const { return {room_.data() + 1, top_ + 1}; }
    [[nodiscard]] bool empty() const { return top_ == room_.data(); }
    [[nodiscard]] unsigned bytes() const { return top_->totalBytes; }
    [[nodiscard]] int callDepth() const { return top_->totalCalls; }

    /// With none open, it is a frame that nothing matches.
    Frame& top() { return *top_; }
    /// The fields of a loop are left to the caller.
    POLYBASIC_INLINE Frame& push(Frame::Kind kind, u8 bytes, Statement* resume, i32 line) {
        if (top_ == last_) [[unlikely]]
            grow();
        const Frame& below = *top_;
        Frame& frame = *++top_;
        frame.totalBytes = below.totalBytes + bytes;
        frame.totalCalls = below.totalCalls + (kind == Frame::Kind::Gosub ? 1 : 0);
        frame.kind = kind;
        frame.bytes = bytes;
        frame.tag = 0;
        frame.count.bytes = nullptr;
        frame.resume = resume;
        frame.line = line;
        return frame;
    }
    void pop() { --top_; }
    void clear() { top_ = room_.data(); }

    /// Finds the innermost frame that `matches`, closes all inside it, and returns it. Gives null, and closes
    /// nothing, if there is none. Loops outside the current subroutine are not seen.
    template <class Matches>
    POLYBASIC_INLINE Frame* unwindTo(Matches matches, Frame::Kind barrier = Frame::Kind::Gosub) {
        if (matches(*top_)) [[likely]]
            return top_;
        for (Frame* frame = top_; frame != room_.data(); --frame) {
            if (matches(*frame)) return top_ = frame;
            if (frame->kind == Frame::Kind::Gosub || frame->kind == barrier) break;
        }
        return nullptr;
    }

    /// The same for a FOR, which is not seen from inside a REPEAT either.
    template <class Matches>
    POLYBASIC_INLINE Frame* unwindToLoop(Matches matches) {
        return unwindTo([&](const Frame& frame) { return frame.kind == Frame::Kind::For && matches(frame); },
                        Frame::Kind::Repeat);
    }

    void closeOlderLoop(OlderLoop rule, u16 variable, const Statement* body, u32 tag);

    void serialize(Archive& archive, CodeCache& code);

private:
    void grow();

    /// The first is not a frame, but lies below them.
    std::vector<Frame> room_ = std::vector<Frame>(16);
    Frame* top_ = room_.data();
    Frame* last_ = &room_.back();
};

}  // namespace polybasic::basic
