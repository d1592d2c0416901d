#include "frontends/gui/app/settings.hpp"

#include <fcntl.h>
#include <sys/file.h>

#include <charconv>
#include <utility>

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "frontends/common/command_line.hpp"
#include "machines/files/key_values.hpp"
#include "machines/host/files.hpp"
#include "machines/host/output_file.hpp"
#include "machines/limits.hpp"

namespace polybasic::gui {
namespace {

constexpr int settingsFormat = 1;

std::string settingsPath() { return configFolder() + "/window.conf"; }

/// Nothing, if a newer polybasic made the file. Throws an InputError.
std::optional<KeyValues> readSettingsFile() {
    return readKeyValues(asText(readFile(settingsPath(), limits::mebibyte)), settingsFormat);
}

/// Windows take turns to read and rewrite the file. Where the file system has no locks, they go ahead.
Descriptor lockConfigFolder() {
    Descriptor folder(::open(configFolder().c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    ::flock(folder.number(), LOCK_EX);
    return folder;
}

}  // namespace

Settings::Settings() {
    try {
        if (fileExists(settingsPath())) values_ = readSettingsFile().value_or(KeyValues());
    } catch (const InputError& error) {
        tell(fmt::format("warning: {}", error.what()));
    }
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
    if (std::exchange(values_[key], std::string(value)) == value) return;
    unsavedKeys_.insert(key);
    changed_ = true;
}

void Settings::setNumber(const std::string& key, double value) { set(key, fmt::format("{:.5g}", value)); }

void Settings::eraseAll(std::string_view prefix) {
    for (auto entry = values_.lower_bound(std::string(prefix));
         entry != values_.end() && entry->first.starts_with(prefix); entry = values_.erase(entry)) {
        unsavedKeys_.insert(entry->first);
        changed_ = true;
    }
}

void Settings::save() {
    if (!std::exchange(changed_, false)) return;
    createFolders(configFolder());
    const Descriptor lock = lockConfigFolder();
    std::optional<KeyValues> stored = values_;
    try {
        stored = readSettingsFile();
    } catch (const InputError&) {
        // A file that is missing, or cannot be read, gets all of this window's settings.
    }
    if (!stored) return;
    for (const std::string& key : unsavedKeys_) {
        stored->erase(key);
        if (const auto found = values_.find(key); found != values_.end()) stored->insert(*found);
    }
    writeFile(settingsPath(), asBytes(writeKeyValues(*stored, settingsFormat)));
    unsavedKeys_.clear();
}

}  // namespace polybasic::gui
