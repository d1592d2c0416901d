#include "frontends/gui/actions/program_rewriter.hpp"

#include <algorithm>

#include "frontends/gui/host/widgets.hpp"
#include "machines/files/file_name.hpp"
#include "machines/port/port.hpp"

namespace polybasic::gui {
namespace {

class RenumberDialog final : public Dialog {
public:
    explicit RenumberDialog(std::function<void(const RenumberOptions&)> use)
        : Dialog("Renumber"), use_(std::move(use)) {}

    Action draw() override {
        if (ImGui::IsWindowAppearing()) ImGui::SetKeyboardFocusHere();
        const RenumberOptions options{field("First new number", "10", first_), field("Step", "10", step_),
                                      field("From the old line", "the first", from_).value_or(0)};
        const bool entered =
            !ImGui::IsWindowAppearing() && ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_Enter), false);
        if (choiceButton("Renumber", true) || entered) return [use = use_, options] { use(options); };
        ImGui::SameLine();
        if (choiceButton("Cancel", false) || ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_Escape))) return [] {};
        return {};
    }

private:
    static std::optional<int> field(const char* name, const char* usual, std::string& text) {
        constexpr std::size_t mostDigits = 6;
        ImGui::SetNextItemWidth(ems(6));
        ImGui::InputTextWithHint(name, usual, &text, ImGuiInputTextFlags_CharsDecimal);
        landmark(name);
        std::erase_if(text, [](char digit) { return !isDigit(digit); });
        return text.empty() ? std::nullopt : std::optional(std::stoi(text.substr(0, mostDigits)));
    }

    std::function<void(const RenumberOptions&)> use_;
    std::string first_;
    std::string step_;
    std::string from_;
};

/// The first few, errors first, each by its line in the document.
std::string listOf(std::vector<Finding> findings, const Document& document) {
    constexpr std::size_t mostListed = 6;
    std::ranges::stable_sort(findings, {}, &Finding::severity);
    std::string text;
    for (std::size_t index = 0; index < std::min(findings.size(), mostListed); ++index) {
        const int row = findings[index].row - 1;
        const std::optional<int> line =
            row >= 0 && row < std::ssize(document.buffer().rows()) ? document.lineAt(row) : std::nullopt;
        text += fmt::format("\n{}{}", line ? fmt::format("Line {}: ", *line) : "", findings[index].message);
    }
    return findings.size() > mostListed ? fmt::format("{}\n... and {} more", text, findings.size() - mostListed) : text;
}

}  // namespace

void ProgramRewriter::requireProgram() const {
    if (instances_.current().language() == nullptr || trimmed(instances_.current().document.buffer().text()).empty())
        refuse("the editor holds no program");
}

void ProgramRewriter::askAndRenumber() {
    requireProgram();
    dialogs_.show(std::make_unique<RenumberDialog>([this](const RenumberOptions& options) { renumber(options); }));
}

void ProgramRewriter::renumber(const RenumberOptions& options) {
    MachineInstance& instance = instances_.current();
    navigator_.showEditor();
    try {
        const std::vector<Finding> findings = instance.document.renumber(instance.live, options);
        if (findings.empty()) return notices_.show("Renumbered; Ctrl+Z undoes it");
        dialogs_.ask("Renumbered", "These have been left as they were:\n" + listOf(findings, instance.document),
                     {{"OK"}});
    } catch (const ListingError& error) {
        if (error.row > 0) navigator_.showPosition({error.row - 1, 0});
        throw;
    }
}

void ProgramRewriter::askAndPort() {
    requireProgram();
    std::vector<Answer> answers;
    for (const CatalogueEntry& entry : catalogue_.entries()) {
        const Language* language = entry.profile.language;
        if (language != nullptr && language->portingTarget() != nullptr &&
            entry.machine != instances_.current().config.machine)
            answers.push_back({entry.profile.name, [this, &entry] { port(entry); }});
    }
    answers.push_back({"Cancel"});
    dialogs_.ask("Port to", "The program is rewritten for that machine. The original stays in this machine's editor.",
                 answers);
}

void ProgramRewriter::port(const CatalogueEntry& target) {
    MachineInstance& source = instances_.current();
    const Port result =
        portListing(asBytes(source.document.buffer().text()), source.machine().profile(), target.profile);
    const std::string title = fmt::format("{}-{}.bas", fileStem(source.document.title()), target.profile.id);
    layouts_.leaveCompare();
    switcher_.switchTo(switcher_.configFor(target), false);
    unsavedWork_.replaceDocument([this, &source, result, title] {
        MachineInstance& instance = instances_.current();
        instance.openDocument("", title);
        instance.document.buffer().replaceAll(result.listing);
        navigator_.showEditor();
        if (result.findings.empty()) return notices_.show("Ported, with nothing left to do; F5 runs it");
        dialogs_.ask("Ported", "Look at these places of the original:\n" + listOf(result.findings, source.document),
                     {{"OK"}});
    });
}

}  // namespace polybasic::gui
