#include <chrono>
#include <future>

#include "core/base/text.hpp"
#include "frontends/gui/instances/agreement.hpp"
#include "frontends/gui/instances/instances.hpp"
#include "frontends/gui/layout/navigator.hpp"
#include "frontends/gui/panels/group_inks.hpp"
#include "frontends/gui/panels/panels.hpp"
#include "machines/compare/comparison.hpp"

namespace polybasic::gui {
namespace {

/// Where the live machines' outputs part; and, from a traced run of the same text, the line and values that cause it.
class DifferencesPanel final : public Panel {
public:
    DifferencesPanel(MachineInstance& owner, const Instances& instances, Navigator& navigator)
        : Panel(owner), instances_(instances), navigator_(navigator) {}

    void draw() override {
        const std::vector<MachineInstance*> instances = instances_.active();
        if (instances.size() < 2) return paragraph("Choose at least two machines.");
        const std::string text = instances.front()->document.buffer().text();
        if (text.empty())
            return paragraph("Write a program, and press F5 to run it on every machine, or F10 to step them together.");
        trace(instances, text);
        const Agreement agreement(instances);
        drawVerdict(agreement.likeness);
        for (std::size_t group = 0; group < agreement.groups.size(); ++group) drawGroup(instances, agreement, group);
        if (traced_) drawDivergence(*traced_);
    }

private:
    void trace(const std::vector<MachineInstance*>& instances, const std::string& text) {
        if (pending_.valid()) {
            if (pending_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) return;
            traced_ = pending_.get();
        }
        std::vector<Contender> contenders;
        std::string subject = text;
        for (const MachineInstance* each : instances) {
            contenders.push_back({each->machine().profile(), each->config.engine, each->title()});
            subject += each->title();
        }
        if (subject == subject_) return;
        subject_ = subject;
        traced_.reset();
        pending_ = std::async(
            std::launch::async, [text, contenders, fixBugs = instance.config.fixBugs]() -> std::optional<Comparison> {
                constexpr double tracedSeconds = 20;
                try {
                    return compare(asBytes(text), "the program", contenders,
                                   {.timeLimit = tracedSeconds, .fixBugs = fixBugs, .answer = [](std::size_t) {
                                        return std::nullopt;
                                    }});
                } catch (const InputError&) {
                    // The editor shows why no machine takes the text.
                    return std::nullopt;
                }
            });
    }

    static void drawVerdict(Likeness likeness) {
        constexpr std::array verdicts{"The machines have printed the same.", "The outputs differ only in spacing.",
                                      "The outputs differ only in how numbers are written.", "The machines differ."};
        label(verdicts[static_cast<std::size_t>(likeness)], likeness == Likeness::Same    ? colour::green
                                                            : likeness == Likeness::Value ? colour::red
                                                                                          : colour::amber);
        landmark(fmt::format("verdict {}", nameOf(likeness)));
    }

    static void drawGroup(const std::vector<MachineInstance*>& instances, const Agreement& agreement,
                          std::size_t group) {
        if (agreement.groups.size() == 1) return;
        std::vector<std::string> names;
        for (const std::size_t index : agreement.groups[group]) names.push_back(instances[index]->title());
        const MachineInstance& leader = *instances[agreement.groups[group].front()];
        ImGui::BeginGroup();
        const bool beside = ImGui::GetWindowWidth() > ems(24);
        ImGui::PushTextWrapPos(beside ? ems(11) : 0);
        label(joined(names, ", "), inkOfGroup(group));
        ImGui::PopTextWrapPos();
        ImGui::EndGroup();
        if (beside) ImGui::SameLine(ems(11.5F));
        ImGui::BeginGroup();
        if (agreement.firstDifference) drawExcerpt(visibleRows(leader.live.results()), *agreement.firstDifference);
        if (const auto& error = leader.live.error())
            paragraph(error->line ? fmt::format("{} in line {}", error->message, *error->line) : error->message,
                      colour::red);
        ImGui::EndGroup();
    }

    static void drawExcerpt(const std::vector<std::string>& rows, TextPosition position) {
        if (position.row >= rows.size()) return label(rows.empty() ? "prints nothing" : "prints no more", colour::dim);
        constexpr std::size_t lead = 12;
        const Monospace font;
        const std::u32string row = fromUtf8(rows[position.row]).value_or(U"");
        const std::size_t start = std::min(position.column - std::min(position.column, lead), row.size());
        const ImVec2 mark = ImGui::GetCursorScreenPos() + ImVec2{times(position.column - start, font.width), 0};
        ImGui::GetWindowDrawList()->AddRectFilled(mark, mark + ImVec2{font.width, ems(1)},
                                                  colour::faded(colour::red, 110));
        label(toUtf8(row.substr(start)));
        landmark(fmt::format("excerpt {}", trimmed(rows[position.row])));
    }

    void drawDivergence(const Comparison& comparison) {
        if (!comparison.divergence) return;
        const Divergence& divergence = *comparison.divergence;
        ImGui::Separator();
        const std::string subject = divergence.variable.empty() ? "The flow" : divergence.variable;
        if (ImGui::Selectable(fmt::format("{} first differs after line {}:", subject, divergence.line).c_str()))
            navigator_.showLine(divergence.line);
        landmark(fmt::format("divergence {} {}", divergence.line, divergence.variable));
        for (std::size_t index = 0; index < divergence.values.size(); ++index) {
            label(comparison.runs[comparison.traced[index]].label, colour::dim);
            ImGui::SameLine(ems(11.5F));
            const Monospace font;
            label(divergence.values[index]);
        }
    }

    const Instances& instances_;
    Navigator& navigator_;
    std::string subject_;
    std::future<std::optional<Comparison>> pending_;
    std::optional<Comparison> traced_;
};

}  // namespace

std::unique_ptr<Panel> makeDifferencesPanel(MachineInstance& instance, const Instances& instances,
                                            Navigator& navigator) {
    return std::make_unique<DifferencesPanel>(instance, instances, navigator);
}

}  // namespace polybasic::gui
