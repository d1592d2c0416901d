#include "machines/live/host_keys.hpp"

namespace polybasic {

Chord together(Chord modifiers, const Chord& keys) {
    if (keys.empty()) return {};
    for (const unsigned key : keys) std::erase(modifiers, key);
    modifiers.insert(modifiers.end(), keys.begin(), keys.end());
    return modifiers;
}

Chord chordByPosition(const KeyLayout& layout, std::string_view name) {
    Chord chord = layout.chordForHostKey(name);
    if (!chord.empty() || name.size() != 1) return chord;
    // The machine has that sign on a shifted key, if at all.
    chord = layout.chordFor(static_cast<char32_t>(name.front()));
    return chord.empty() ? chord : Chord{chord.back()};
}

}  // namespace polybasic
