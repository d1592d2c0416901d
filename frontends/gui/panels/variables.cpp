#include <algorithm>
#include <set>

#include "core/base/text.hpp"
#include "frontends/gui/actions/action_queue.hpp"
#include "frontends/gui/layout/navigator.hpp"
#include "frontends/gui/panels/panels.hpp"
#include "machines/debug/expression.hpp"

namespace polybasic::gui {
namespace {

class VariablesPanel final : public BasicPanel {
public:
    VariablesPanel(MachineInstance& owner, Navigator& navigator, ActionQueue& actions)
        : BasicPanel(owner), navigator_(navigator), actions_(actions) {}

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
        if (!beginList("variables", {{"Name", 6}, {"Value"}})) return;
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

    void drawValue(const VariableInfo& variable, const std::vector<int>& subscripts) {
        const std::string name = elementName(variable, subscripts);
        const std::string value = shownValue(machine, variable, subscripts);
        ImGui::PushID(name.c_str());
        ImGui::TableNextColumn();
        if (ImGui::Selectable((subscripts.empty() ? name : "  " + name).c_str())) ImGui::OpenPopup("actions");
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
        for (const bool stops : {false, true}) {
            if (!ImGui::MenuItem(stops ? "Stop when it changes" : "Watch")) continue;
            debugger.rules().watches.push_back({name, stops});
            navigator_.showPanel("Watches");
        }
        if (ImGui::MenuItem("Show in memory"))
            actions_.post([this, address = variable.address] { navigator_.showMemory({"ram", address}); });
        ImGui::EndPopup();
    }

    Navigator& navigator_;
    ActionQueue& actions_;
    std::set<std::string> opened_;
    std::set<char> named_;
    std::optional<unsigned> revision_;
    std::map<std::string, std::string> atThisPause_;
    std::map<std::string, std::string> atLastPause_;
    u64 pauseCount_ = 0;
};

}  // namespace

std::unique_ptr<Panel> makeVariablesPanel(MachineInstance& instance, Navigator& navigator, ActionQueue& actions) {
    return std::make_unique<VariablesPanel>(instance, navigator, actions);
}

}  // namespace polybasic::gui
