#include "frontends/gui/app/settings.hpp"

#include <charconv>
#include <utility>

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "frontends/common/command_line.hpp"
#include "machines/host/output_file.hpp"
#include "machines/limits.hpp"

namespace polybasic::gui {
namespace {

constexpr int settingsFormat = 1;

std::string settingsPath() { return configFolder() + "/window.conf"; }

}  // namespace

Settings::Settings() {
    try {
        const Bytes file = fileExists(settingsPath()) ? readFile(settingsPath(), limits::mebibyte) : Bytes();
        for (const std::string_view line : split(asText(file), '\n')) {
            const std::size_t sign = line.find('=');
            if (sign != std::string_view::npos)
                values_.emplace(trimmed(line.substr(0, sign)), trimmed(line.substr(sign + 1)));
        }
    } catch (const InputError& error) {
        tell(fmt::format("warning: {}", error.what()));
    }
    fromNewerVersion_ = parseInteger(text("format")).value_or(0) > settingsFormat;
    if (fromNewerVersion_) values_.clear();
    values_.erase("format");
}

std::string Settings::text(const std::string& key, std::string_view fallback) const {
    const auto found = values_.find(key);
    return found == values_.end() ? std::string(fallback) : found->second;
}

double Settings::number(const std::string& key, double fallback, double lowest, double highest) const {
    const std::string digits = text(key);
    double value = fallback;
    std::from_chars(digits.data(), digits.data() + digits.size(), value);
    return value >= lowest && value <= highest ? value : fallback;
}

void Settings::set(const std::string& key, std::string_view value) {
    value = value.substr(0, value.find('\n'));
    if (std::exchange(values_[key], std::string(value)) != value) changed_ = true;
}

void Settings::setNumber(const std::string& key, double value) { set(key, fmt::format("{:.5g}", value)); }

void Settings::eraseAll(std::string_view prefix) {
    if (std::erase_if(values_, [&](const auto& entry) { return entry.first.starts_with(prefix); }) > 0) changed_ = true;
}

void Settings::save() {
    if (!std::exchange(changed_, false) || fromNewerVersion_) return;
    std::string file = fmt::format("format={}\n", settingsFormat);
    for (const auto& [key, value] : values_) file += fmt::format("{}={}\n", key, value);
    createFolders(configFolder());
    writeFile(settingsPath(), asBytes(file));
}

}  // namespace polybasic::gui
