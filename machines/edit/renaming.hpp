#pragma once

#include "machines/edit/mentions.hpp"

namespace polybasic {

/// The mention at the position. Throws an InputError unless it is of a variable, function or label.
const Mention& renamableAt(std::span<const Mention> mentions, SourcePosition position);

/// Gives what is at the position another name, wherever the machine would take it for the same. The name may leave out
/// the sign of its type. Throws an InputError if the program would then mean something else.
std::vector<SourceEdit> renameAt(const SourceText& text, std::span<const Mention> mentions, SourcePosition position,
                                 std::string_view newName);

}  // namespace polybasic
