#pragma once

#include <map>

#include "dialects/basic_f/text/tokeniser.hpp"

namespace polybasic::basic_f {

/// What typing a file's lines would leave in memory, and what the machine would refuse.
struct TokenisedListing {
    struct Line {
        SourceLine source;
        TokenisedLine tokens;
    };

    explicit TokenisedListing(std::span<const SourceLine> sourceLines);
    [[nodiscard]] Bytes program() const;

    /// By number.
    std::map<u16, Line> lines;
    std::vector<Finding> findings;
};

}  // namespace polybasic::basic_f
