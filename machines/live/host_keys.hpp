#pragma once

#include "machines/profile/key_layout.hpp"

namespace polybasic {

/// The keys with the modifiers held as well. Empty if the keys are.
Chord together(Chord modifiers, const Chord& keys);
/// The machine's key that stands for a key of a US keyboard, which is named as for `chordForHostKey`.
Chord chordByPosition(const KeyLayout& layout, std::string_view name);

}  // namespace polybasic
