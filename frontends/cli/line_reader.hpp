#pragma once

#include <optional>
#include <string>

namespace polybasic {

/// Standard input, a line at a time.
class LineReader {
public:
    /// Nothing at the end of input, after a signal, or without `wait` if no whole line has come yet.
    std::optional<std::u32string> next(bool wait);

    /// Whether `next` can do without waiting for a person. A pipe's writer is given a second, once, so that a run does
    /// not depend on which process starts first.
    bool becomesReady();

    [[nodiscard]] bool ended() const { return ended_ && pending_.empty(); }
    /// The number of the line last given, from 1.
    [[nodiscard]] int row() const { return row_; }

private:
    bool receive(bool wait);

    std::string pending_;
    bool ended_ = false;
    bool hasBeenPatient_ = false;
    bool afterReturn_ = false;
    int row_ = 0;
};

}  // namespace polybasic
