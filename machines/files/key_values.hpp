#pragma once

#include <map>
#include <optional>
#include <string>

namespace polybasic {

// Files of settings, such as the window's: lines of `key=value`.

using KeyValues = std::map<std::string, std::string>;

/// Passes over other lines. Nothing if the key `format` names a later one than `format`; that key is not kept.
std::optional<KeyValues> readKeyValues(std::string_view text, int format);
std::string writeKeyValues(const KeyValues& values, int format);

}  // namespace polybasic
