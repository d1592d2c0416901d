#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <vector>

#include "core/base/types.hpp"
#include "dialects/engine/quirks.hpp"

namespace polybasic::basic {

/// A row of a dialect's table of quirks. `Bug` is the dialect's enumeration of them, with at most 64.
template <class Bug>
struct QuirkRow {
    Bug bug;
    Quirk quirk;
    /// Whether the version that the table was made for has the bug.
    bool present = true;
};

template <class Bug>
using QuirkTable = std::vector<QuirkRow<Bug>>;

/// Which of its firmware's bugs an interpreter or a compiler has.
template <class Bug>
class Quirks {
public:
    /// None of them.
    Quirks() = default;
    Quirks(const QuirkTable<Bug>& table, bool fixBugs) {
        for (const QuirkRow<Bug>& row : table) {
            if (row.present && !fixBugs) present_ |= maskOf(row.bug);
        }
    }

    [[nodiscard]] bool has(Bug bug) const { return (present_ & maskOf(bug)) != 0; }

private:
    static constexpr u64 maskOf(Bug bug) { return u64{1} << static_cast<unsigned>(bug); }

    u64 present_ = 0;
};

/// For `Language::quirks`.
template <class Bug>
std::vector<Quirk> describeQuirks(const QuirkTable<Bug>& table) {
    std::vector<Quirk> quirks;
    for (const QuirkRow<Bug>& row : table) {
        if (row.present) quirks.push_back(row.quirk);
    }
    return quirks;
}

/// What `check` says of a line that would meet the bug.
template <class Bug>
std::string warningAbout(Bug bug, const QuirkTable<Bug>& table) {
    const Quirk& quirk = std::ranges::find(table, bug, &QuirkRow<Bug>::bug)->quirk;
    return fmt::format("quirk {}: {}", quirk.name, quirk.firmware);
}

}  // namespace polybasic::basic
