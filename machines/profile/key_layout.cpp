#include "machines/profile/key_layout.hpp"

#include <algorithm>

#include "core/base/text.hpp"
#include "core/io/keyboard.hpp"

namespace polybasic {
namespace {

constexpr std::size_t keysPerRow = 8;

}  // namespace

KeyLayout::KeyLayout(const Setting& keyboard) {
    keyboard.allowOnly({"rows", "layers", "host"});
    for (const Setting& row : keyboard["rows"].elements()) {
        if (names_.size() == Keyboard::maximumRows * keysPerRow) row.reject("a keyboard has at most 16 rows");
        const std::vector<Setting> keys = row.elements();
        if (keys.size() != keysPerRow) row.reject("expected 8 key names, with \"\" where there is no key");
        for (const Setting& key : keys) names_.push_back(key.text());
    }
    if (const auto space = keyNamed("Space")) characters_[U' '] = {*space};
    for (const Setting& layer : keyboard["layers"].elements()) readLayer(layer);
    for (const Setting& host : keyboard["host"].members()) hostKeys_.push_back({host.key(), readChord(host)});
}

void KeyLayout::readLayer(const Setting& layer) {
    layer.allowOnly({"hold", "rows"});
    const Chord held = readChord(layer["hold"]);
    unsigned key = 0;
    for (const Setting& row : layer["rows"].elements()) {
        const std::u32string characters = fromUtf8(row.text()).value_or(U"");
        if (characters.size() != keysPerRow) row.reject("expected 8 characters, with a blank where a key types none");
        if (key == names_.size()) row.reject("the keyboard has no such row");
        for (const char32_t character : characters) {
            Chord chord = held;
            chord.push_back(key++);
            if (character != U' ') characters_.emplace(character, std::move(chord));
        }
    }
}

Chord KeyLayout::readChord(const Setting& keys) const {
    Chord chord;
    for (const Setting& name : keys.elements()) {
        const auto key = keyNamed(name.text());
        if (!key) name.reject(fmt::format("no key is named '{}'", name.text()));
        chord.push_back(*key);
    }
    return chord;
}

std::optional<unsigned> KeyLayout::keyNamed(std::string_view name) const {
    const auto found = std::ranges::find(names_, name);
    if (name.empty() || found == names_.end()) return std::nullopt;
    return static_cast<unsigned>(found - names_.begin());
}

Chord KeyLayout::chordFor(char32_t character) const {
    const auto found = characters_.find(character);
    return found == characters_.end() ? Chord{} : found->second;
}

Chord KeyLayout::chordForHostKey(std::string_view name) const {
    const auto found = std::ranges::find(hostKeys_, name, &HostKey::name);
    if (found != hostKeys_.end()) return found->chord;
    const auto key = keyNamed(name);
    return key ? Chord{*key} : Chord{};
}

}  // namespace polybasic
