#pragma once

#include <map>
#include <optional>

#include "core/base/types.hpp"

namespace polybasic {

/// How much of the machine's time each program line has taken, without the subroutines that it calls.
class LineProfile {
public:
    struct Cost {
        Cycles cycles = 0;
        u64 visits = 0;
    };

    /// Charges the time since the last call to the line given then. No line means that no program is running.
    void pass(Cycles now, std::optional<int> line, bool beginsLine) {
        if (current_ != nullptr && now > since_) {
            current_->cycles += now - since_;
            total_ += now - since_;
        }
        since_ = now;
        current_ = line ? &lines_[*line] : nullptr;
        if (current_ != nullptr && beginsLine) ++current_->visits;
    }
    /// Time has jumped, or has passed unobserved.
    void loseTrack() { current_ = nullptr; }
    void clear() {
        lines_.clear();
        current_ = nullptr;
        total_ = 0;
    }

    [[nodiscard]] const std::map<int, Cost>& lines() const { return lines_; }
    [[nodiscard]] Cycles total() const { return total_; }
    [[nodiscard]] double shareOf(int line) const {
        const auto found = lines_.find(line);
        if (found == lines_.end() || total_ == 0) return 0;
        return static_cast<double>(found->second.cycles) / static_cast<double>(total_);
    }

private:
    std::map<int, Cost> lines_;
    Cost* current_ = nullptr;
    Cycles since_ = 0;
    Cycles total_ = 0;
};

}  // namespace polybasic
