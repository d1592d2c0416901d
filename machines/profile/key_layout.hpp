#pragma once

#include <map>
#include <optional>

#include "machines/profile/setting.hpp"

namespace polybasic {

/// Keys that are down together, by number: the modifiers first.
using Chord = std::vector<unsigned>;

/// A profile's "keyboard": what the keys are called, and which of them type a character or stand for a host key.
class KeyLayout {
public:
    struct HostKey {
        /// As SDL names it, such as "Backspace", "F1" or "Left Shift"; or "Pad Up", "Pad A" and so on.
        std::string name;
        Chord chord;
    };

    KeyLayout() = default;
    explicit KeyLayout(const Setting& keyboard);

    /// By key number; empty where the matrix has no key.
    [[nodiscard]] const std::vector<std::string>& keyNames() const { return names_; }
    [[nodiscard]] std::optional<unsigned> keyNamed(std::string_view name) const;
    /// Empty if no key types it.
    [[nodiscard]] Chord chordFor(char32_t character) const;
    /// The host's special keys. A host key that is not listed stands for the machine's key of the same name.
    [[nodiscard]] const std::vector<HostKey>& hostKeys() const { return hostKeys_; }
    [[nodiscard]] Chord chordForHostKey(std::string_view name) const;

private:
    [[nodiscard]] Chord readChord(const Setting& keys) const;
    void readLayer(const Setting& layer);

    std::vector<std::string> names_;
    std::map<char32_t, Chord> characters_;
    std::vector<HostKey> hostKeys_;
};

}  // namespace polybasic
