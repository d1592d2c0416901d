#include "frontends/gui/panels/program_view.hpp"

#include <algorithm>
#include <cmath>

#include "core/base/text.hpp"

namespace polybasic::gui {
namespace {

ImU32 inkOf(Lexeme::Kind kind) {
    switch (kind) {
    case Lexeme::Kind::Keyword: return colour::blue;
    case Lexeme::Kind::Number: return colour::orange;
    case Lexeme::Kind::String:
    case Lexeme::Kind::Data: return colour::green;
    case Lexeme::Kind::Comment:
    case Lexeme::Kind::LineNumber: return colour::dim;
    case Lexeme::Kind::JumpTarget: return colour::violet;
    case Lexeme::Kind::Symbol: return colour::cyan;
    case Lexeme::Kind::Name: break;
    }
    return colour::text;
}

}  // namespace

ProgramView::ProgramView(const Instances& instances, const std::vector<Findings::Entry>& findings, float characterWidth)
    : rowHeight(std::round(ems(1.25F))),
      marginWidth(std::round(ems(2.2F))),
      instance_(instances.current()),
      buffer_(instance_.document.buffer()),
      findings_(findings),
      active_(instances.active()),
      characterWidth_(characterWidth),
      origin_(ImGui::GetCursorScreenPos() + ImVec2{marginWidth + std::round(ems(0.3F)), 0}),
      left_(ImGui::GetWindowPos().x) {}

ImVec2 ProgramView::cornerOf(TextBuffer::Position position) const {
    return origin_ + ImVec2{times(position.column, characterWidth_), times(position.row, rowHeight)};
}

TextBuffer::Position ProgramView::positionAt(ImVec2 point) const {
    return {static_cast<int>(std::floor((point.y - origin_.y) / rowHeight)),
            static_cast<int>(std::lround((point.x - origin_.x) / characterWidth_))};
}

void ProgramView::shade(int row, std::size_t first, std::size_t end, ImU32 ink) const {
    ImGui::GetWindowDrawList()->AddRectFilled(cornerOf({row, static_cast<int>(first)}),
                                              cornerOf({row + 1, static_cast<int>(end)}), ink);
}

void ProgramView::drawRow(int row, std::string_view marked) const {
    const std::size_t length = buffer_.rows()[row].size();
    const std::optional<int> line = instance_.document.lineAt(row);
    if (line) drawStatements(row, *line);
    for (const int column : buffer_.matchesIn(row, marked))
        shade(row, column, column + fromUtf8(marked).value_or(U"").size(), colour::faded(colour::cyan, 60));
    const TextBuffer::Position start = buffer_.selectionStart(), end = buffer_.selectionEnd();
    if (start != end && row >= start.row && row <= end.row)
        shade(row, row == start.row ? start.column : 0, row == end.row ? end.column : length + 1,
              colour::faded(colour::accent, 150));
    drawWords(row);

    ImVec2 place = cornerOf({row, static_cast<int>(length) + 2}) + ImVec2{0, (rowHeight - ems(1)) / 2};
    ImGui::PushFont(ImGui::GetIO().Fonts->Fonts.front());
    for (const Remark& remark : remarks(row)) {
        drawText(place, colour::faded(remark.ink, 210), remark.text);
        place.x += ImGui::CalcTextSize(remark.text.c_str()).x + ems(1.5F);
    }
    ImGui::PopFont();
    drawMargin(row, line);
}

void ProgramView::drawStatements(int row, int line) const {
    constexpr std::size_t wholeWidth = 1024;
    for (MachineInstance* instance : active_) {
        const std::optional<BasicError>& error = instance->live.error();
        if (error && error->line == line) shade(row, 0, wholeWidth, colour::faded(colour::red, 28));
        const Debugger& debugger = instance->debugger();
        if (debugger.place().line != line || !debugger.paused()) continue;
        const auto [first, end] = statementSpan(buffer_.rows()[row], *instance->language(), debugger.place().index);
        const auto share = static_cast<unsigned>(active_.size());
        shade(row, 0, wholeWidth, colour::faded(colour::amber, 20 / share));
        shade(row, first, end, colour::faded(colour::amber, 60 / share));
    }
}

void ProgramView::drawWords(int row) const {
    const std::u32string& text = buffer_.rows()[row];
    std::vector<ImU32> inks(text.size(), colour::text);
    for (const Lexeme& lexeme : scanRow(text, *instance_.language())) {
        for (std::size_t at = lexeme.start; at < std::min(lexeme.start + lexeme.length, inks.size()); ++at)
            inks[at] = inkOf(lexeme.kind);
    }
    const float right = left_ + ImGui::GetWindowWidth();
    for (std::size_t at = 0; at < text.size(); ++at) {
        const ImVec2 place = cornerOf({row, static_cast<int>(at)}) + ImVec2{0, (rowHeight - ems(1)) / 2};
        if (place.x > right) break;
        drawText(place, inks[at], toUtf8(text.substr(at, 1)));
    }
}

void ProgramView::drawMargin(int row, std::optional<int> line) const {
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    const ImVec2 corner{left_, cornerOf({row, 0}).y}, end = corner + ImVec2{marginWidth, rowHeight};
    canvas.AddRectFilled(corner, end, colour::panel);
    if (const std::vector<Remark> all = remarks(row); !all.empty())
        canvas.AddRectFilled({end.x - ems(0.2F), corner.y + 1}, end - ImVec2{0, 1}, all.front().ink);
    if (!line) return;

    if (const auto share = static_cast<float>(instance_.debugger().profile().shareOf(*line));
        share > 0 && active_.front() == &instance_)
        canvas.AddRectFilled(corner + ImVec2{0, 1},
                             corner + ImVec2{std::ceil(marginWidth * std::sqrt(share)), rowHeight - 1},
                             colour::faded(colour::violet, 55));
    const std::map<int, Breakpoint>& breakpoints = instance_.debugger().rules().lines;
    if (const auto found = breakpoints.find(*line); found != breakpoints.end()) {
        const Breakpoint& breakpoint = found->second;
        canvas.AddCircleFilled(corner + ImVec2{ems(0.55F), rowHeight / 2}, ems(0.33F),
                               !breakpoint.enabled            ? colour::dim
                               : breakpoint.condition.empty() ? colour::red
                                                              : colour::orange);
    }
    for (MachineInstance* instance : active_) {
        if (instance->debugger().place().line != line) continue;
        const ImVec2 point = corner + ImVec2{ems(1.8F), rowHeight / 2};
        canvas.AddTriangleFilled(point, point + ImVec2{-ems(0.65F), ems(0.35F)}, point - ImVec2{ems(0.65F), ems(0.35F)},
                                 instance->debugger().paused() ? colour::amber : colour::green);
    }
}

void ProgramView::drawCaret() const {
    const ImVec2 corner = cornerOf(buffer_.caret());
    if (!inMargin(corner))
        ImGui::GetWindowDrawList()->AddRectFilled(corner, corner + ImVec2{std::ceil(ems(0.1F)), rowHeight},
                                                  colour::text);
}

std::vector<ProgramView::Remark> ProgramView::remarks(int row) const {
    std::vector<Remark> all;
    const std::optional<int> line = instance_.document.lineAt(row);
    for (const MachineInstance* instance : active_) {
        const std::optional<BasicError>& error = instance->live.error();
        if (!error || !line || error->line != line) continue;
        all.push_back({(active_.size() > 1 ? instance->config.machine + ": " : "") + error->message, colour::red});
    }
    const auto rowOf = [](const Findings::Entry& entry) { return entry.finding.row; };
    for (auto entry = std::ranges::lower_bound(findings_, row + 1, {}, rowOf);
         entry != findings_.end() && rowOf(*entry) == row + 1; ++entry) {
        if (std::ranges::count(all, entry->text(), &Remark::text) == 0)
            all.push_back({entry->text(), entry->isError() ? colour::red : colour::amber});
    }
    return all;
}

std::string ProgramView::remarksOn(int row) const {
    std::vector<std::string> lines;
    for (const Remark& remark : remarks(row)) lines.push_back(remark.text);
    return joined(lines, "\n");
}

}  // namespace polybasic::gui
