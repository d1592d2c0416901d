#pragma once

#include "dialects/engine/language.hpp"
#include "machines/profile/profile.hpp"

namespace polybasic {

struct Port {
    /// Whether everything was ported: no finding is an error.
    [[nodiscard]] bool isComplete() const;

    /// In UTF-8.
    std::string listing;
    /// By the rows of the source. An error for what stays as a marked REM, or would not run; a warning for what will be
    /// a little different.
    std::vector<Finding> findings;
};

/// Writes a listing for another machine. Throws an InputError if one of the two has no rules for it.
Port portListing(ByteView listing, const Profile& from, const Profile& to);

}  // namespace polybasic
