#pragma once

#include <map>

#include "dialects/engine/language.hpp"

namespace polybasic::editor {

/// Which row of a listing each line of its program comes from. Rows count from 1.
class SourceMap {
public:
    SourceMap() = default;
    SourceMap(ByteView listing, const Language& language);

    [[nodiscard]] std::optional<int> rowOf(std::optional<int> line) const;
    /// The line in this row, or else in the next that has one.
    [[nodiscard]] std::optional<int> lineFrom(int row) const;
    /// "line 30", or "row 3" where the user never sees the number.
    [[nodiscard]] std::string nameOf(int line) const;
    /// How many UTF-16 units of its row stand before a statement; none before the first.
    [[nodiscard]] std::size_t columnOf(int line, int statement) const;
    /// Whether a program has just these lines.
    [[nodiscard]] bool describes(ByteView program) const;

private:
    const Language* language_ = nullptr;
    std::vector<std::u32string> rows_;
    std::map<int, int> rowsByLine_;
    std::map<int, int> linesByRow_;
    bool numbered_ = true;
};

}  // namespace polybasic::editor
