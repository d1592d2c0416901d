#pragma once

#include "core/bus/board.hpp"
#include "machines/profile/profile.hpp"

namespace polybasic {

/// Builds the hardware that a profile describes, with empty ROMs and drives.
std::unique_ptr<Board> assemble(const Profile& profile);

/// The device that a setting names, in the role wanted of it.
template <class Role>
Role& deviceNamedBy(const Board& board, const Setting& name, std::string_view role) {
    const std::string text = name.text();
    Role* found = text.empty() ? nullptr : board.find<Role>(text);
    if (found == nullptr) name.reject(fmt::format("'{}' does not name {}", text, role));
    return *found;
}

/// The memory that a setting names.
Board::Memory& memoryNamedBy(Board& board, const Setting& name);

}  // namespace polybasic
