#include "dialects/basic/vm/control_stack.hpp"

#include "core/base/archive.hpp"

namespace polybasic::basic {

void ControlStack::grow() {
    const std::size_t count = frames().size();
    room_.resize(2 * room_.size());
    top_ = &room_[count];
    last_ = &room_.back();
}

void ControlStack::closeOlderLoop(OlderLoop rule, u16 variable, const Statement* body, u32 tag) {
    if (rule != OlderLoop::RemovedIfSameVariable) {
        const auto repeats = [&](const Frame& frame) {
            if (frame.kind != Frame::Kind::For) return false;
            return rule == OlderLoop::ClosedIfSameTag ? frame.tag == tag
                                                      : frame.variable == variable && frame.resume == body;
        };
        if (unwindTo(repeats) != nullptr) pop();
        return;
    }
    for (Frame* older = top_; older->kind == Frame::Kind::For; --older) {
        if (older->variable != variable) continue;
        const u8 bytes = older->bytes;
        for (; older != top_; ++older) {
            older[0] = older[1];
            older->totalBytes -= bytes;
        }
        return pop();
    }
}

void ControlStack::serialize(Archive& archive, CodeCache& code) {
    auto count = static_cast<u32>(frames().size());
    archive(count);
    archive.require(count <= mostFrames);
    if (archive.loading()) clear();
    for (u32 index = 0; index < count; ++index) {
        Frame frame = archive.loading() ? Frame{} : frames()[index];
        if (frame.kind != Frame::Kind::For)
            frame = {
                .kind = frame.kind, .bytes = frame.bytes, .tag = frame.tag, .line = frame.line, .resume = frame.resume};
        Place resume = archive.loading() ? Place{} : frame.resume->place;
        archive(frame.kind, frame.type, frame.variable, frame.direction, frame.bytes, frame.tag, frame.line, resume,
                frame.limit, frame.step);
        if (!archive.loading()) continue;
        archive.require(frame.kind <= Frame::Kind::Repeat && frame.type < Type::String);
        frame.resume = &code.statementAt(resume);
        frame.totalBytes = push(frame.kind, frame.bytes, frame.resume, frame.line).totalBytes;
        frame.totalCalls = callDepth();
        top() = frame;
    }
}

}  // namespace polybasic::basic
