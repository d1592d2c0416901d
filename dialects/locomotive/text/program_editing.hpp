#pragma once

#include <map>

#include "dialects/locomotive/text/tokens.hpp"

namespace polybasic::locomotive {

/// A program taken apart into its lines, to be changed and put together again.
class ProgramEditor {
public:
    explicit ProgramEditor(ByteView program) { merge(program); }

    /// Lines with the same numbers are replaced.
    void merge(ByteView program);
    /// Returns how many lines went.
    std::size_t erase(u16 first, u16 last);
    /// Returns false, and changes nothing, if the lines would change their order or run out of numbers.
    bool renumber(u16 newFirst, u16 oldFirst, u16 step);
    [[nodiscard]] Bytes program() const;

    struct LooseJump {
        u16 target;
        u16 line;
    };
    /// The jumps to lines that did not exist, which `renumber` left as they were.
    std::vector<LooseJump> looseJumps;

private:
    std::map<u16, Bytes> lines_;
};

}  // namespace polybasic::locomotive
