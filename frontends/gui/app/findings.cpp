#include "frontends/gui/app/findings.hpp"

#include <algorithm>
#include <utility>

#include "machines/compare/portability.hpp"
#include "machines/files/listing.hpp"

namespace polybasic::gui {
namespace {

/// What a word would mean in other dialects matters only while they are being compared.
std::vector<Finding> findingsFor(const std::string& text, const Language& language, bool compared) {
    std::vector<Finding> findings = checkPortability(asBytes(text), language);
    if (compared) return findings;
    std::vector<Finding> unreadable;
    const std::vector<Finding> own = language.check(readListing(asBytes(text), language, &unreadable));
    std::erase_if(findings, [&](const Finding& finding) {
        return finding.severity == Finding::Severity::Warning &&
               std::ranges::count(own, finding.message, &Finding::message) == 0;
    });
    return findings;
}

}  // namespace

const std::vector<Findings::Entry>& Findings::current(const Desk& desk, double now) {
    constexpr double restSeconds = 0.6;
    const unsigned revision = desk.station().document.buffer().revision();
    if (revision != revision_ || desk.active() != stations_) {
        dueAt_ = revision_ ? now + restSeconds : now;
        revision_ = revision;
        stations_ = desk.active();
        entries_.clear();
    }
    if (dueAt_ && now >= *dueAt_) {
        dueAt_.reset();
        check(desk);
    }
    return entries_;
}

void Findings::check(const Desk& desk) {
    const std::string text = desk.station().document.buffer().text();
    std::map<std::tuple<int, Finding::Severity, std::string>, Entry> merged;
    for (const Station* station : stations_) {
        if (station->language() == nullptr) continue;
        const std::string& id = station->machine().profile().id;
        for (const Finding& finding : findingsFor(text, *station->language(), stations_.size() > 1)) {
            std::string& machines = merged.try_emplace({finding.row, finding.severity, finding.message}, Entry{finding})
                                        .first->second.machines;
            if (stations_.size() > 1 && !machines.ends_with(id)) machines += (machines.empty() ? "" : ", ") + id;
        }
    }
    for (auto& [key, entry] : merged) entries_.push_back(std::move(entry));
}

}  // namespace polybasic::gui
