#pragma once

#include "machines/session/session.hpp"

namespace polybasic {

/// A session's outside world in memory: lines to type, and the text that came back.
class ScriptedHost : public SessionHost {
public:
    /// Output beyond this is dropped, so that an endless program needs no more memory.
    static constexpr std::size_t mostOutputBytes = 1 << 20;

    /// The lines are in the machine's codes.
    explicit ScriptedHost(std::vector<std::string> lines = {}) : lines_(std::move(lines)) {}

    Input nextLine() override {
        if (nextIndex_ == lines_.size()) return {};
        return {Input::State::Line, lines_[nextIndex_++]};
    }
    void write(std::string_view text) override {
        if (output_.size() < mostOutputBytes) output_ += text;
    }

    [[nodiscard]] const std::string& output() const { return output_; }

private:
    std::vector<std::string> lines_;
    std::size_t nextIndex_ = 0;
    std::string output_;
};

}  // namespace polybasic
