#pragma once

#include <array>

#include "dialects/basic/syntax/tree.hpp"
#include "dialects/basic/vm/value.hpp"

namespace polybasic::locomotive {

/// What DEFINT, DEFREAL and DEFSTR make of names without a suffix, as far as the text tells.
class LetterTypes {
public:
    /// By first letter.
    using Table = std::array<basic::Type, 26>;

    explicit LetterTypes(std::span<const syntax::Line> program);

    [[nodiscard]] bool empty() const { return definitions_.empty(); }
    /// Those that a run may have at a place, the likeliest first. Up to the first jump there is only one.
    [[nodiscard]] std::vector<Table> tablesAt(int line, std::size_t column) const;

private:
    using Position = std::pair<int, std::size_t>;
    struct Definition {
        void applyTo(Table& table) const;

        Position position;
        basic::Type type;
        /// A bit for each letter.
        u32 letters = 0;
    };

    std::vector<Definition> definitions_;
    std::optional<Position> firstJump_;
};

}  // namespace polybasic::locomotive
