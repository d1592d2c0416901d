#include "machines/edit/listing_machine.hpp"

#include <algorithm>
#include <set>

#include "core/base/text.hpp"
#include "dialects/basic/syntax/tree.hpp"
#include "machines/files/file_name.hpp"
#include "machines/files/listing.hpp"

namespace polybasic {
namespace {

std::string machineAmong(const std::vector<std::string_view>& words) {
    for (std::size_t index = 0; index < words.size(); ++index) {
        const std::string_view word = words[index];
        if (word == "-m" || word == "--machine") return std::string(index + 1 < words.size() ? words[index + 1] : "");
        for (const std::string_view option : {"--machine=", "-m"}) {
            if (word.starts_with(option)) return std::string(word.substr(option.size()));
        }
    }
    const std::vector<std::string> ids = Profile::shippedIds();
    for (const std::string_view word : words) {
        if (std::ranges::count(ids, lowerCased(word)) != 0) return std::string(word);
    }
    const bool isAlone = words.size() == 1 && words[0] != "polybasic" && words[0].find('/') == std::string_view::npos;
    return std::string(isAlone ? words[0] : "");
}

/// Enough to tell the dialect by, and little enough to check in each at every key.
std::string_view headOf(std::string_view text) {
    constexpr std::size_t mostBytes = 4000;
    return text.size() <= mostBytes ? text : text.substr(0, text.find_last_of("\r\n", mostBytes) + 1);
}

std::size_t objectionsTo(std::string_view text, const Language& language, const std::set<std::string_view>& keywords) {
    std::vector<Finding> findings;
    const std::vector<SourceLine> lines = readListing(asBytes(text), language, &findings);
    for (Finding& finding : language.check(lines)) findings.push_back(std::move(finding));
    std::set<int> faultyRows;
    for (const Finding& finding : findings) {
        if (finding.message.find("quirk ") == std::string::npos) faultyRows.insert(finding.row);
    }
    // Another dialect's function passes for a variable.
    std::set<std::string> foreignWords;
    for (const SourceLine& source : lines) {
        const syntax::Line line = syntax::parseLine(source, language);
        line.walk([&](const syntax::Node& node) {
            if (node.kind != syntax::Node::Kind::Variable && node.kind != syntax::Node::Kind::Element) return;
            std::string word = upperCased(line.textOf(node));
            if (keywords.contains(word)) foreignWords.insert(std::move(word));
        });
    }
    return 2 * faultyRows.size() + foreignWords.size();
}

}  // namespace

std::string machineNamedIn(std::string_view text, const std::string& listingPath) {
    constexpr std::string_view byteOrderMark = "\xEF\xBB\xBF";
    if (text.starts_with(byteOrderMark)) text.remove_prefix(byteOrderMark.size());
    if (!text.starts_with("#!")) return "";
    std::string row(text.substr(2, text.find_first_of("\r\n") - 2));
    std::ranges::replace(row, '\t', ' ');
    std::vector<std::string_view> words = split(row, ' ');
    std::erase(words, "");
    std::string name = machineAmong(words);
    if (fileExtension(name) != "json" || name.starts_with('/')) return name;
    return listingPath.substr(0, listingPath.rfind('/') + 1) + name;
}

std::string rowNaming(const Profile& machine) {
    return fmt::format("#!/usr/bin/env -S polybasic run -m {}\n", machine.id);
}

std::vector<Profile> familyLeaders() {
    std::vector<Profile> leaders = Profile::shipped();
    std::erase_if(leaders, [](const Profile& profile) { return !profile.leadsFamily || profile.language == nullptr; });
    std::ranges::sort(leaders, {}, [](const Profile& profile) { return profile.language->vocabulary().rank; });
    return leaders;
}

const Profile& likeliestMachine(std::string_view text, std::span<const Profile> candidates) {
    std::set<std::string_view> keywords;
    for (const Profile& profile : candidates) {
        for (const std::string_view keyword : profile.needLanguage().keywords()) keywords.insert(keyword);
    }
    std::vector<std::size_t> objections;
    for (const Profile& profile : candidates)
        objections.push_back(objectionsTo(headOf(text), profile.needLanguage(), keywords));
    return candidates[std::ranges::min_element(objections) - objections.begin()];
}

}  // namespace polybasic
