#include "frontends/gui/instances/findings.hpp"

#include <algorithm>
#include <utility>

#include "machines/compare/portability.hpp"
#include "machines/files/listing.hpp"

namespace polybasic::gui {
namespace {

/// What a word would mean in other dialects matters only while they are being compared.
std::vector<Finding> findingsFor(const std::string& text, const Profile& profile, bool compared) {
    const Language& language = profile.needLanguage();
    std::vector<Finding> findings = checkPortability(asBytes(text), profile);
    if (compared) return findings;
    std::vector<Finding> ofLoader;
    const std::vector<Finding> own = language.check(readListing(asBytes(text), language, &ofLoader));
    std::erase_if(findings, [&](const Finding& finding) {
        return finding.severity == Finding::Severity::Warning &&
               std::ranges::count(own, finding.message, &Finding::message) == 0 &&
               std::ranges::count(ofLoader, finding.message, &Finding::message) == 0;
    });
    return findings;
}

}  // namespace

const std::vector<Findings::Entry>& Findings::current(double now) {
    constexpr double restSeconds = 0.6;
    const unsigned revision = instances_.current().document.buffer().revision();
    if (revision != revision_ || instances_.active() != checked_) {
        dueAt_ = instances_.active() == checked_ ? now + restSeconds : now;
        revision_ = revision;
        checked_ = instances_.active();
        entries_.clear();
    }
    if (dueAt_ && now >= *dueAt_) {
        dueAt_.reset();
        check();
    }
    return entries_;
}

void Findings::check() {
    const std::string text = instances_.current().document.buffer().text();
    std::map<std::tuple<int, Finding::Severity, std::string>, Entry> merged;
    for (const MachineInstance* instance : checked_) {
        if (instance->language() == nullptr) continue;
        const std::string& id = instance->machine().profile().id;
        for (const Finding& finding : findingsFor(text, instance->machine().profile(), checked_.size() > 1)) {
            std::string& machines = merged.try_emplace({finding.row, finding.severity, finding.message}, Entry{finding})
                                        .first->second.machines;
            if (checked_.size() > 1 && !machines.ends_with(id)) machines += (machines.empty() ? "" : ", ") + id;
        }
    }
    for (auto& [key, entry] : merged) entries_.push_back(std::move(entry));
}

}  // namespace polybasic::gui
