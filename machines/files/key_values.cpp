#include "machines/files/key_values.hpp"

#include <fmt/core.h>

#include "core/base/text.hpp"

namespace polybasic {

std::optional<KeyValues> readKeyValues(std::string_view text, int format) {
    KeyValues values;
    for (const std::string_view line : split(text, '\n')) {
        const std::size_t sign = line.find('=');
        if (sign != std::string_view::npos)
            values.emplace(trimmed(line.substr(0, sign)), trimmed(line.substr(sign + 1)));
    }
    if (parseInteger(values["format"]).value_or(0) > format) return std::nullopt;
    values.erase("format");
    return values;
}

std::string writeKeyValues(const KeyValues& values, int format) {
    std::string text = fmt::format("format={}\n", format);
    for (const auto& [key, value] : values) text += fmt::format("{}={}\n", key, value);
    return text;
}

}  // namespace polybasic
