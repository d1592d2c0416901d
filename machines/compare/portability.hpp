#pragma once

#include "dialects/engine/language.hpp"
#include "machines/profile/profile.hpp"

namespace polybasic {

/// What would fail, or mean something else, if a listing were run in this dialect: the dialect's own check, and what
/// its words are in the other dialects. In the order of the file; columns count its characters.
std::vector<Finding> checkPortability(ByteView listing, const Language& language);

/// The same for one machine, with its own memory. If the language that the program was written in is given, only what
/// differs from that is pointed out; if not, each note about other dialects comes once.
std::vector<Finding> checkPortability(ByteView listing, const Profile& machine, const Language* origin = nullptr);

/// Why the program does not fit the machine's memory. Nothing if it does, or if one of its lines is at fault.
std::optional<std::string> complaintAboutSize(std::span<const SourceLine> lines, const Profile& profile);

}  // namespace polybasic
