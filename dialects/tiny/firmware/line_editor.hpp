#pragma once

#include "dialects/tiny/firmware/screen.hpp"

namespace polybasic::tiny {

/// Collects the keys typed at the prompt in the line buffer, and echoes them.
class LineEditor {
public:
    LineEditor(Workspace workspace, Screen& screen) : workspace_(workspace), screen_(screen) {}

    /// Returns true for Enter, which ends the line in the buffer.
    bool type(u8 code);
    /// As `type`, but capitals that spell a keyword become that keyword, so that nobody has to learn its Ctrl key.
    bool typeSpelling(u8 code);

    void serialize(Archive& archive);

private:
    [[nodiscard]] u8& length() const { return workspace_[Workspace::Position]; }
    [[nodiscard]] std::span<u8> typed() const;
    void append(u8 code);
    void removeLast();

    Workspace workspace_;
    Screen& screen_;
    /// A keyword shows a blank of its own, so one typed after its letters is not stored.
    bool justSpelled_ = false;
};

}  // namespace polybasic::tiny
