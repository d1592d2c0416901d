#include "frontends/gui/actions/change_finder.hpp"

#include "frontends/gui/host/clock.hpp"
#include "frontends/gui/host/widgets.hpp"

namespace polybasic::gui {
namespace {

/// Returns whether the search has ended.
bool searchFor(double seconds, MachineInstance& instance, ChangeSearch& search) {
    bool goesOn = true;
    instance.revisit([&, end = hostTime() + seconds] {
        while (goesOn && hostTime() < end) goesOn = search.work();
    });
    return !goesOn;
}

class SearchDialog final : public Dialog {
public:
    SearchDialog(MachineInstance& instance, std::shared_ptr<ChangeSearch> search, Action finish)
        : Dialog(ChangeFinder::menuItem), instance_(instance), search_(std::move(search)), finish_(std::move(finish)) {}

    Action draw() override {
        constexpr double turnSeconds = 0.15;
        label(fmt::format("Looking for the last change of {}", search_->probe().subject));
        const std::string reach =
            fmt::format("{:.0f} of {:.0f} s", search_->secondsSearched(), search_->secondsInAll());
        ImGui::ProgressBar(static_cast<float>(search_->secondsSearched() / search_->secondsInAll()), {ems(24), 0},
                           reach.c_str());
        if (choiceButton("Cancel", false) || ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_Escape))) return [] {};
        return searchFor(turnSeconds, instance_, *search_) ? finish_ : Action();
    }

private:
    MachineInstance& instance_;
    std::shared_ptr<ChangeSearch> search_;
    Action finish_;
};

}  // namespace

void ChangeFinder::find(const Probe& probe) {
    constexpr double patienceSeconds = 0.3;
    using Grain = ChangeSearch::Grain;
    MachineInstance& instance = instances_.current();
    const Grain grain = layouts_.current() == Layout::Hardware ? Grain::Instruction : Grain::Statement;
    const auto search = std::make_shared<ChangeSearch>(instance.debugger().searchForChange(probe, grain));
    const auto end = [this, &instance, search] { finish(instance, *search); };
    if (searchFor(patienceSeconds, instance, *search)) return end();
    dialogs_.show(std::make_unique<SearchDialog>(instance, search, end));
}

void ChangeFinder::finish(MachineInstance& instance, ChangeSearch& search) {
    if (!search.found()) {
        return notices_.show(fmt::format("Nothing has changed {} in the {:.0f} s that the timeline holds; F6 goes on",
                                         search.probe().subject, search.secondsInAll()));
    }
    instance.travel([&] { instance.debugger().goBackTo(search); });
    notices_.hide();
    if (instance.debugger().pausedInMachineCode()) return layouts_.show(Layout::Hardware);
    if (instance.debugger().place().line) layouts_.show(Layout::Basic);
}

}  // namespace polybasic::gui
