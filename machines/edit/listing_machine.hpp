#pragma once

#include "machines/profile/profile.hpp"

namespace polybasic {

/// The machine that a `#!` first row names, as `Profile::open` takes it; empty if it names none.
/// The row has `-m ID`, as in a command, or only the id. A profile's file is looked for beside the listing.
std::string machineNamedIn(std::string_view text, const std::string& listingPath = {});

/// A `#!` row, with its end, that names the machine and lets the shell run the listing.
std::string rowNaming(const Profile& machine);

/// One shipped machine for each dialect, in the order in which they are usually named.
std::vector<Profile> familyLeaders();

/// The first of those whose BASIC has the least against the start of the text. There has to be one.
const Profile& likeliestMachine(std::string_view text, std::span<const Profile> candidates);

}  // namespace polybasic
