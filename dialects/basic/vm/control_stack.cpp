#include "dialects/basic/vm/control_stack.hpp"

#include "core/base/archive.hpp"

namespace polybasic::basic {

void ControlStack::clear() {
    frames_.clear();
    bytes_ = 0;
    calls_ = 0;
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
    for (auto frame = frames_.rbegin(); frame != frames_.rend() && frame->kind == Frame::Kind::For; ++frame) {
        if (frame->variable != variable) continue;
        bytes_ -= frame->bytes;
        frames_.erase(std::next(frame).base());
        return;
    }
}

void ControlStack::serialize(Archive& archive, CodeCache& code) {
    auto count = static_cast<u32>(frames_.size());
    archive(count);
    archive.require(count <= mostFrames);
    if (archive.loading()) clear();
    for (u32 index = 0; index < count; ++index) {
        Frame frame = archive.loading() ? Frame{} : frames_[index];
        Place resume = archive.loading() ? Place{} : frame.resume->place;
        archive(frame.kind, frame.type, frame.variable, frame.direction, frame.bytes, frame.tag, frame.line, resume,
                frame.limit, frame.step);
        if (!archive.loading()) continue;
        archive.require(frame.kind <= Frame::Kind::Repeat && frame.type < Type::String);
        frame.resume = &code.statementAt(resume);
        push(frame.kind, frame.bytes, frame.resume, frame.line) = frame;
    }
}

}  // namespace polybasic::basic
