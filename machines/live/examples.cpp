#include "machines/live/examples.hpp"

#include <algorithm>

#include "core/base/embedded_file.hpp"
#include "core/base/text.hpp"
#include "machines/files/file_name.hpp"

namespace polybasic {

std::span<const EmbeddedFile> exampleFiles();

namespace {

/// The family's name, and the ids of its machines.
std::vector<std::string> namesOf(const Language& language, std::span<const Profile> machines) {
    std::vector<std::string> names{std::string(language.family())};
    for (const Profile& profile : machines) {
        if (profile.language != nullptr && profile.language->family() == language.family()) names.push_back(profile.id);
    }
    return names;
}

bool isAmongNames(std::string_view name, const std::vector<std::string>& names) {
    return std::ranges::any_of(names, [&](const std::string& known) { return known.starts_with(name); });
}

std::vector<Example> examplesIn(const std::vector<std::string>& folders) {
    std::vector<Example> found;
    for (const EmbeddedFile& file : exampleFiles()) {
        const std::vector<std::string_view> parts = split(file.name, '/');
        const std::string_view folder = parts[parts.size() - 2];
        if (!isAmongNames(folder, folders)) continue;
        const std::string_view firstLine = file.contents.substr(0, file.contents.find('\n'));
        const std::size_t remark = upperCased(firstLine).find("REM ");
        const std::string_view description = remark == std::string::npos ? "" : firstLine.substr(remark + 4);
        found.push_back(
            {std::string(folder), fileStem(std::string(file.name)), std::string(description), file.contents});
    }
    return found;
}

}  // namespace

std::vector<Example> examplesFor(const Language& language, std::span<const Profile> machines) {
    return examplesIn(namesOf(language, machines));
}

std::vector<Example> comparisonExamples() { return examplesIn({"compare"}); }

}  // namespace polybasic
