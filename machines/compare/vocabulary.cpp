#include "machines/compare/vocabulary.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/text.hpp"
#include "machines/catalogue.hpp"

namespace polybasic {
namespace {

struct Family {
    std::string_view name;
    Vocabulary vocabulary;

    [[nodiscard]] Portability portabilityOf(std::string_view keyword) const {
        const auto word = std::ranges::find(vocabulary.words, keyword, &Vocabulary::Word::spelling);
        return word != vocabulary.words.end() ? word->portability : Portability{};
    }
};

const std::vector<Family>& families() {
    static const std::vector<Family> all = [] {
        std::vector<Family> found;
        for (const auto& language : catalogue().languages) {
            if (std::ranges::count(found, language->family(), &Family::name) == 0)
                found.push_back({language->family(), language->vocabulary()});
        }
        std::ranges::stable_sort(found, {}, [](const Family& family) { return family.vocabulary.rank; });
        return found;
    }();
    return all;
}

const Family* familyNamed(std::string_view name) {
    const auto found = std::ranges::find(families(), name, &Family::name);
    return found != families().end() ? &*found : nullptr;
}

/// None if the dialects use the word for different things.
Purpose purposeOf(std::string_view keyword) {
    Purpose agreed = Purpose::None;
    for (const Family& family : families()) {
        const Purpose purpose = family.portabilityOf(keyword).purpose;
        if (purpose == Purpose::None) continue;
        if (agreed != Purpose::None && agreed != purpose) return Purpose::None;
        agreed = purpose;
    }
    return agreed;
}

}  // namespace

std::string_view equivalentOf(std::string_view keyword, std::string_view family) {
    const Family* target = familyNamed(family);
    const Purpose purpose = purposeOf(keyword);
    if (target == nullptr || purpose == Purpose::None) return "";
    for (const Substitute& substitute : target->vocabulary.substitutes) {
        if (substitute.purpose == purpose) return substitute.advice;
    }
    for (const Vocabulary::Word& word : target->vocabulary.words) {
        if (word.portability.purpose == purpose) return word.spelling;
    }
    return "";
}

std::string contrastOf(std::string_view keyword, std::string_view family) {
    const Family* own = familyNamed(family);
    if (own == nullptr || own->portabilityOf(keyword).meaning.empty()) return "";
    std::vector<std::string_view> told{"", own->portabilityOf(keyword).meaning};
    std::string text = fmt::format("{} {} here", keyword, told.back());
    for (const Family& other : families()) {
        const std::string_view meaning = other.portabilityOf(keyword).meaning;
        if (std::ranges::count(told, meaning) != 0) continue;
        told.push_back(meaning);
        std::vector<std::string> machines;
        for (const Family& alike : families()) {
            if (alike.portabilityOf(keyword).meaning == meaning) machines.emplace_back(alike.vocabulary.machine);
        }
        text += fmt::format("; on {} it {}", joined(machines, " and "), meaning);
    }
    return text;
}

std::string contrastOf(std::string_view keyword, std::string_view family, std::string_view otherFamily) {
    const Family* own = familyNamed(family);
    const Family* other = familyNamed(otherFamily);
    if (own == nullptr || other == nullptr) return "";
    const std::string_view here = own->portabilityOf(keyword).meaning;
    const std::string_view there = other->portabilityOf(keyword).meaning;
    if (here.empty() || there.empty() || here == there) return "";
    return fmt::format("{} {} here; on {} it {}", keyword, here, other->vocabulary.machine, there);
}

}  // namespace polybasic
