#include <algorithm>
#include <set>

#include "core/base/text.hpp"
#include "frontends/gui/actions/action_queue.hpp"
#include "frontends/gui/actions/change_finder.hpp"
#include "frontends/gui/layout/navigator.hpp"
#include "frontends/gui/panels/panels.hpp"
#include "machines/debug/expression.hpp"

namespace polybasic::gui {
namespace {

class VariablesPanel final : public BasicPanel {
public:
    VariablesPanel(MachineInstance& owner, Navigator& navigator, ChangeFinder& finder, ActionQueue& actions)
        : BasicPanel(owner), navigator_(navigator), finder_(finder), actions_(actions) {}

    void draw() override {
        if (pauseCount_ != debugger.pauseCount()) {
            pauseCount_ = debugger.pauseCount();
            atLastPause_ = atThisPause_;
        }
        const std::vector<VariableInfo> variables = variablesInUse();
        if (variables.empty())
            return paragraph("No variables yet. They appear here as the program runs; click a value to change it.");
        std::vector<std::pair<const VariableInfo*, int>> rows;
        for (const VariableInfo& variable : variables) {
            rows.emplace_back(&variable, variable.extents.empty() ? 0 : heading);
            const int count = !variable.extents.empty() && opened_.contains(variable.name) ? elementCount(variable) : 0;
            for (int element = 0; element < count; ++element) rows.emplace_back(&variable, element);
        }
        if (!beginList("variables", {{"Name", nameWidth(variables)}, {"Value"}})) return;
        ImGuiListClipper clipper;
        clipper.Begin(static_cast<int>(rows.size()));
        while (clipper.Step()) {
            const Monospace font;
            for (int index = clipper.DisplayStart; index < clipper.DisplayEnd; ++index) {
                const auto [variable, element] = rows[index];
                element == heading ? drawHeading(*variable) : drawValue(*variable, subscriptsOf(*variable, element));
            }
        }
        ImGui::EndTable();
    }

private:
    static constexpr int heading = -1;

    /// Where every letter is always a variable, those that are zero and that the program does not name are left out.
    std::vector<VariableInfo> variablesInUse() {
        const TextBuffer& buffer = instance.document.buffer();
        if (revision_ != buffer.revision()) {
            revision_ = buffer.revision();
            named_.clear();
            for (const std::u32string& row : buffer.rows()) {
                for (const Lexeme& lexeme : scanRow(row, *instance.language())) {
                    if (lexeme.kind == Lexeme::Kind::Name && !lexeme.meaning.empty())
                        named_.insert(toUpper(lexeme.meaning.front()));
                }
            }
        }
        const BasicMemory& memory = *machine.basicMemory();
        std::vector<VariableInfo> variables = memory.variables();
        std::erase_if(variables, [&](const VariableInfo& variable) {
            return variable.name.size() == 1 && variable.extents.empty() && !named_.contains(variable.name.front()) &&
                   memory.value(variable, {}).number == 0;
        });
        std::ranges::stable_sort(variables, {}, [](const VariableInfo& variable) {
            return std::pair(!variable.extents.empty(), variable.name);
        });
        return variables;
    }

    /// In ems. A name that is cut short must not run into its value.
    [[nodiscard]] float nameWidth(const std::vector<VariableInfo>& variables) const {
        std::size_t longest = 5;
        for (const VariableInfo& variable : variables) {
            const bool open =
                !variable.extents.empty() && opened_.contains(variable.name) && elementCount(variable) > 0;
            const std::size_t length =
                open ? elementName(variable, subscriptsOf(variable, elementCount(variable) - 1)).size() + 1
                     : variable.name.size();
            longest = std::max({longest, length, variable.name.size() + (variable.extents.empty() ? 0 : 4)});
        }
        const Monospace font;
        return std::min(times(longest, font.width) + 2, 0.7F * ImGui::GetContentRegionAvail().x) / ems(1);
    }

    void drawHeading(const VariableInfo& array) {
        std::vector<std::string> extents;
        for (const int extent : array.extents) extents.push_back(std::to_string(extent));
        const bool open = opened_.contains(array.name);
        ImGui::TableNextColumn();
        if (ImGui::Selectable(fmt::format("{} {}()", open ? "-" : "+", array.name).c_str(), false,
                              ImGuiSelectableFlags_SpanAllColumns)) {
            if (opened_.erase(array.name) == 0) opened_.insert(array.name);
        }
        landmark("array " + array.name);
        ImGui::TableNextColumn();
        label(joined(extents, " x ") + " elements", colour::dim);
    }

    /// Keeps the end, where the subscripts are.
    static std::string shortened(const std::string& name, float room) {
        const auto fits = static_cast<std::size_t>(std::max(room / ImGui::CalcTextSize("0").x, 2.0F));
        return name.size() <= fits ? name : "…" + name.substr(name.size() - fits + 1);
    }

    void drawValue(const VariableInfo& variable, const std::vector<int>& subscripts) {
        const std::string name = elementName(variable, subscripts);
        const std::string value = shownValue(machine, variable, subscripts);
        ImGui::PushID(name.c_str());
        ImGui::TableNextColumn();
        const float room = ImGui::GetContentRegionAvail().x;
        if (ImGui::Selectable((shortened(subscripts.empty() ? name : " " + name, room) + "###name").c_str()))
            ImGui::OpenPopup("actions");
        landmark("name " + name);
        tip(name + " = " + value);
        drawActions(variable, name);
        ImGui::TableNextColumn();
        if (debugger.paused()) atThisPause_[name] = value;
        const auto before = atLastPause_.find(name);
        const bool changed = debugger.paused() && before != atLastPause_.end() && before->second != value;
        if (const auto text = valueField(value, changed             ? colour::amber
                                                : variable.isString ? colour::green
                                                                    : colour::text))
            edit(actions_, [this, variable, subscripts, text] { assignValue(machine, variable, subscripts, *text); });
        landmark("variable " + name);
        ImGui::PopID();
    }

    void drawActions(const VariableInfo& variable, const std::string& name) {
        if (!ImGui::BeginPopupContextItem("actions")) return;
        ImGui::PushFont(ImGui::GetIO().Fonts->Fonts.front());
        if (menuItem(ChangeFinder::menuItem))
            actions_.post([this, name] { finder_.find(probeOfExpression(machine, name)); });
        for (const bool stops : {false, true}) {
            if (!menuItem(stops ? "Stop when it changes" : "Watch")) continue;
            debugger.rules().watches.push_back({name, stops});
            navigator_.showPanel("Watches");
        }
        if (menuItem("Show in memory"))
            actions_.post([this, address = variable.address] { navigator_.showMemory({"ram", address}); });
        ImGui::PopFont();
        ImGui::EndPopup();
    }

    Navigator& navigator_;
    ChangeFinder& finder_;
    ActionQueue& actions_;
    std::set<std::string> opened_;
    std::set<char> named_;
    std::optional<unsigned> revision_;
    std::map<std::string, std::string> atThisPause_;
    std::map<std::string, std::string> atLastPause_;
    u64 pauseCount_ = 0;
};

}  // namespace

std::unique_ptr<Panel> makeVariablesPanel(MachineInstance& instance, Navigator& navigator, ChangeFinder& finder,
                                          ActionQueue& actions) {
    return std::make_unique<VariablesPanel>(instance, navigator, finder, actions);
}

}  // namespace polybasic::gui
