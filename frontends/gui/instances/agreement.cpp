#include "frontends/gui/instances/agreement.hpp"

#include <algorithm>

#include "core/base/text.hpp"

namespace polybasic::gui {
namespace {

Likeness gapBetween(MachineInstance& first, MachineInstance& second) {
    std::array rows{visibleRows(first.live.results()), visibleRows(second.live.results())};
    const auto errorLine = [](const MachineInstance& instance) {
        return instance.live.error() ? instance.live.error()->line.value_or(-1) : -2;
    };
    std::size_t common = std::max(rows[0].size(), rows[1].size());
    // The last row of a running program may not be whole.
    if (isUnderWay(first)) common = std::min<std::size_t>(common, std::ranges::count(first.live.results(), '\n'));
    if (isUnderWay(second)) common = std::min<std::size_t>(common, std::ranges::count(second.live.results(), '\n'));
    if (!isUnderWay(first) && !isUnderWay(second) && errorLine(first) != errorLine(second)) return Likeness::Value;
    for (std::vector<std::string>& each : rows) each.resize(common);
    return likenessOf(joined(rows[0], "\n"), joined(rows[1], "\n"));
}

}  // namespace

bool isUnderWay(MachineInstance& instance) { return !instance.live.atPrompt(); }

Agreement::Agreement(const std::vector<MachineInstance*>& instances) {
    std::vector<std::string> outputs;
    for (std::size_t index = 0; index < instances.size(); ++index) {
        outputs.push_back(instances[index]->live.results());
        std::vector<std::size_t>* home = nullptr;
        for (std::vector<std::size_t>& group : groups) {
            const Likeness gap = gapBetween(*instances[group.front()], *instances[index]);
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

std::size_t Agreement::groupOf(std::size_t instance) const {
    return std::ranges::find_if(groups, [&](const auto& group) { return std::ranges::count(group, instance) > 0; }) -
           groups.begin();
}

}  // namespace polybasic::gui
