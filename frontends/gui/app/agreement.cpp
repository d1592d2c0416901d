#include "frontends/gui/app/agreement.hpp"

#include <algorithm>

#include "core/base/text.hpp"

namespace polybasic::gui {
namespace {

Likeness gapBetween(Station& first, Station& second) {
    std::array rows{visibleRows(first.live.output()), visibleRows(second.live.output())};
    const auto errorLine = [](const Station& station) {
        return station.live.error() ? station.live.error()->line.value_or(-1) : -2;
    };
    std::size_t common = std::max(rows[0].size(), rows[1].size());
    // The last row of a running program may not be whole.
    if (isUnderWay(first)) common = std::min<std::size_t>(common, std::ranges::count(first.live.output(), '\n'));
    if (isUnderWay(second)) common = std::min<std::size_t>(common, std::ranges::count(second.live.output(), '\n'));
    if (!isUnderWay(first) && !isUnderWay(second) && errorLine(first) != errorLine(second)) return Likeness::Value;
    for (std::vector<std::string>& each : rows) each.resize(common);
    return likenessOf(joined(rows[0], "\n"), joined(rows[1], "\n"));
}

}  // namespace

bool isUnderWay(Station& station) { return !station.live.atPrompt(); }

Agreement::Agreement(const std::vector<Station*>& stations) {
    std::vector<std::string> outputs;
    for (std::size_t index = 0; index < stations.size(); ++index) {
        outputs.push_back(stations[index]->live.output());
        std::vector<std::size_t>* home = nullptr;
        for (std::vector<std::size_t>& group : groups) {
            const Likeness gap = gapBetween(*stations[group.front()], *stations[index]);
            likeness = std::max(likeness, gap);
            if (gap == Likeness::Same && home == nullptr) home = &group;
        }
        (home != nullptr ? *home : groups.emplace_back()).push_back(index);
    }
    if (likeness == Likeness::Same) return;
    const auto differ = [](const std::vector<std::string>& texts) {
        return std::ranges::adjacent_find(texts, std::not_equal_to()) != texts.end();
    };
    // A machine that has printed nothing must not hide where the others part.
    std::vector<std::string> printed = outputs;
    std::erase(printed, "");
    if (differ(outputs)) firstDifference = polybasic::firstDifference(differ(printed) ? printed : outputs, likeness);
}

std::size_t Agreement::groupOf(std::size_t station) const {
    return std::ranges::find_if(groups, [&](const auto& group) { return std::ranges::count(group, station) > 0; }) -
           groups.begin();
}

}  // namespace polybasic::gui
