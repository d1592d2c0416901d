#include <algorithm>

#include "core/base/text.hpp"
#include "frontends/gui/layout/navigator.hpp"
#include "frontends/gui/panels/panels.hpp"
#include "machines/edit/keyword_reference.hpp"

namespace polybasic::gui {
namespace {

class KeywordsPanel final : public BasicPanel {
public:
    KeywordsPanel(MachineInstance& owner, Navigator& navigator) : BasicPanel(owner), navigator_(navigator) {
        if (instance.language() == nullptr) return;
        entries_ = keywordReference(*instance.language());
        for (const Quirk& quirk : instance.language()->quirks()) {
            entries_.push_back({"", fmt::format("Firmware bug: {}", quirk.name),
                                fmt::format("{} With bugs fixed: {}", quirk.firmware, quirk.fixed)});
        }
    }

    void draw() override {
        if (const auto keyword = navigator_.takeKeyword()) filter_ = *keyword;
        entryField("Find a keyword", filter_, -1);
        ImGui::BeginChild("entries", {0, scrollingHeight()});
        const std::string wanted = upperCased(trimmed(filter_));
        const auto named = [&](const KeywordEntry& entry) { return entry.keyword.starts_with(wanted); };
        for (const KeywordEntry& entry : entries_) {
            if (named(entry)) drawEntry(entry);
        }
        for (const KeywordEntry& entry : entries_) {
            if (!named(entry) && upperCased(entry.syntax + entry.meaning).find(wanted) != std::string::npos)
                drawEntry(entry);
        }
        ImGui::EndChild();
    }

private:
    static void drawEntry(const KeywordEntry& entry) {
        {
            const Monospace font;
            const bool leads = entry.syntax.starts_with(entry.keyword);
            paragraph(leads ? entry.syntax : entry.keyword + ":  " + entry.syntax,
                      entry.keyword.empty() ? colour::amber : colour::blue);
            landmark("keyword " + entry.keyword);
        }
        ImGui::Indent();
        paragraph(entry.meaning, colour::text);
        ImGui::Unindent();
        ImGui::Spacing();
    }

    Navigator& navigator_;
    std::vector<KeywordEntry> entries_;
    std::string filter_;
};

}  // namespace

std::unique_ptr<Panel> makeKeywordsPanel(MachineInstance& instance, Navigator& navigator) {
    return std::make_unique<KeywordsPanel>(instance, navigator);
}

}  // namespace polybasic::gui
