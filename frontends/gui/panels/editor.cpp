#include <SDL_keycode.h>

#include <algorithm>
#include <utility>

#include "core/base/text.hpp"
#include "frontends/gui/actions/change_finder.hpp"
#include "frontends/gui/app/notices.hpp"
#include "frontends/gui/commands/commands.hpp"
#include "frontends/gui/input/editor_keys.hpp"
#include "frontends/gui/input/keyboard_focus.hpp"
#include "frontends/gui/instances/instances.hpp"
#include "frontends/gui/layout/navigator.hpp"
#include "frontends/gui/panels/find_bar.hpp"
#include "frontends/gui/panels/panels.hpp"
#include "frontends/gui/panels/program_view.hpp"
#include "frontends/gui/panels/suggestions.hpp"
#include "machines/debug/expression.hpp"
#include "machines/edit/keyword_reference.hpp"

namespace polybasic::gui {
namespace {

class EditorPanel final : public BasicPanel {
public:
    EditorPanel(MachineInstance& owner, const Instances& instances, const Commands& commands, ChangeFinder& finder,
                KeyboardFocus& focus, Navigator& navigator, Notices& notices, ActionQueue& actions)
        : BasicPanel(owner),
          instances_(instances),
          commands_(commands),
          finder_(finder),
          focus_(focus),
          navigator_(navigator),
          notices_(notices),
          actions_(actions),
          document_(instance.document),
          buffer_(document_.buffer()) {
        if (instance.language() != nullptr) reference_ = keywordReference(*instance.language());
    }

    std::string caption(const std::string& /*name*/) override {
        return document_.title() + (document_.unsaved() ? " *" : "");
    }

    void draw() override {
        const bool focused = holdsFocus(focus_, FocusTarget::Editor);
        if (document_.diverged()) drawDivergence();
        if (instance.fileConflicts) drawConflict();
        if (findBar_.draw()) {
            rowToShow_ = buffer_.caret().row;
        }
        ImGui::PushStyleColor(ImGuiCol_ChildBg, colour::backdrop);
        ImGui::BeginChild("text", {0, 0}, false, ImGuiWindowFlags_HorizontalScrollbar);
        ImGui::PopStyleColor();
        const std::string hint = drawProgram(focused);
        if (!hint.empty()) tip(hint);
        drawMenu();
        ImGui::EndChild();
    }

private:
    void drawDivergence() {
        ImGui::AlignTextToFramePadding();
        label("The machine's program has changed too.", colour::amber);
        sameLineIfRoom("Take the machine's");
        if (choiceButton("Take the machine's", false)) document_.takeMachineProgram();
    }

    void drawConflict() {
        ImGui::AlignTextToFramePadding();
        label("The file has been changed by another program.", colour::amber);
        sameLineIfRoom("Take the file's");
        if (choiceButton("Take the file's##banner", false)) actions_.post([this] { document_.reload(); });
    }

    void drawMenu() {
        if (!ImGui::BeginPopup("editor")) return;
        const auto item = [this](const MenuCommand& command) {
            if (command.beginsGroup) ImGui::Separator();
            if (menuItem(command.name, command.shortcut)) commands_.post(command);
        };
        if (!pointedName_.empty()) {
            label(pointedName_, colour::dim);
            if (menuItem(ChangeFinder::menuItem, nullptr, !instances_.comparing()))
                actions_.post([this, probe = probeOfExpression(machine, pointedName_)] { finder_.find(probe); });
            if (menuItem("Watch")) {
                debugger.rules().watches.push_back({pointedName_});
                navigator_.showPanel("Watches");
            }
            ImGui::Separator();
        }
        for (const char* name : {"Run to the caret", "Breakpoint at the caret", "Cut", "Copy", "Paste here",
                                 "Go to the jump's target", "Renumber...", "Port to..."})
            item(commands_.named(name));
        ImGui::EndPopup();
    }

    void goToTarget() {
        const auto [row, column] = buffer_.caret();
        const std::optional<int> target =
            suggestions().source().jumpTargetAt({row + 1, static_cast<std::size_t>(column)});
        if (!target) return notices_.show("This row has no jump that leads to a line");
        jumpedFrom_.push_back(buffer_.caret());
        navigator_.showPosition({*target - 1, 0});
    }

    /// Returns false for a key that is none of the editor's own.
    bool takeControlKey(int key) {
        switch (key) {
        case SDLK_f: findBar_.open(FindBar::Mode::Find); return true;
        case SDLK_h: findBar_.open(FindBar::Mode::Replace); return true;
        case SDLK_g: findBar_.open(FindBar::Mode::GoTo); return true;
        case SDLK_j: goToTarget(); return true;
        case SDLK_b:
            if (!jumpedFrom_.empty()) navigator_.showPosition(jumpedFrom_.back());
            if (!jumpedFrom_.empty()) jumpedFrom_.pop_back();
            return true;
        default: return false;
        }
    }

    Suggestions& suggestions() {
        return suggestions_ ? *suggestions_ : suggestions_.emplace(buffer_, *instance.language());
    }

    /// Gives what there is to say about the place under the mouse.
    std::string drawProgram(bool focused) {
        const Monospace font;
        const ProgramView view(instances_, findings_.current(ImGui::GetTime()), font.width);
        const int pageRows = static_cast<int>(ImGui::GetWindowHeight() / view.rowHeight);
        if (focus_.target == FocusTarget::Editor) takeStrokes(pageRows);
        followRequests();

        std::size_t longest = 0;
        for (const std::u32string& row : buffer_.rows()) longest = std::max(longest, row.size());
        const auto rowCount = static_cast<int>(buffer_.rows().size());
        const ImVec2 room = ImGui::GetContentRegionAvail(), corner = ImGui::GetWindowPos();
        ImGui::InvisibleButton("text", {std::max(room.x, view.marginWidth + times(longest + 2, font.width)),
                                        std::max(room.y, times(rowCount, view.rowHeight))});
        landmark("editor");
        // A click that takes a suggestion is not also the text's, for as long as it lasts.
        const bool onList = suggestions().takeMouse();
        clickIsOnList_ =
            ImGui::IsMouseClicked(ImGuiMouseButton_Left) ? onList : clickIsOnList_ && ImGui::IsItemActive();
        std::string hint = onList || clickIsOnList_ ? "" : takeMouse(view);
        scroll(view);

        ImGui::GetWindowDrawList()->AddRectFilled(corner, corner + ImVec2{view.marginWidth, ImGui::GetWindowHeight()},
                                                  colour::panel);
        const int top = std::max(view.positionAt(corner).row, 0);
        for (int row = top; row < std::min(top + pageRows + 2, rowCount); ++row) view.drawRow(row, findBar_.marked());
        if (rowCount == 1 && longest == 0)
            drawText(view.cornerOf({0, 1}) + ImVec2{0, 2}, colour::dim, "Write numbered lines here. F5 runs them.");
        if (focused) view.drawCaret();
        if (focused) suggestions().draw(view);
        return hint;
    }

    void takeStrokes(int pageRows) {
        for (const KeyStroke& stroke : focus_.strokes) {
            if ((stroke.control && takeControlKey(stroke.key)) || suggestions().take(stroke)) continue;
            if (stroke.key == SDLK_ESCAPE) focus_.target = FocusTarget::Machine;
            const auto before = std::pair(buffer_.caret(), buffer_.revision());
            applyStroke(buffer_, stroke, pageRows);
            suggestions().noteTyped(stroke);
            caretMoved_ = caretMoved_ || before != std::pair(buffer_.caret(), buffer_.revision());
        }
    }

    void followRequests() {
        if (const auto position = navigator_.takePosition()) {
            buffer_.moveTo(*position);
            rowToShow_ = buffer_.caret().row;
        }
        if (instances_.active().empty()) return;
        MachineInstance& leader = *instances_.active().front();
        const std::optional<BasicError>& error = leader.live.error();
        const std::optional<int> line = leader.debugger().paused() ? leader.debugger().place().line
                                        : error                    ? error->line
                                                                   : std::nullopt;
        const std::pair event(leader.debugger().pauseCount(), line);
        if (std::exchange(followed_, event) == event || !line) return;
        rowToShow_ = document_.rowOf(*line);
        if (rowToShow_ && focus_.target != FocusTarget::Editor) buffer_.moveTo({*rowToShow_, 0});
    }

    void scroll(const ProgramView& view) {
        const ImVec2 corner = ImGui::GetWindowPos(), size = ImGui::GetWindowSize() - ImVec2{ems(2), 2 * view.rowHeight};
        if (const std::optional<int> row = std::exchange(rowToShow_, std::nullopt)) {
            const float y = view.cornerOf({*row, 0}).y - corner.y;
            if (y < 0 || y > size.y) ImGui::SetScrollY(ImGui::GetScrollY() + y - size.y / 2);
        }
        if (!std::exchange(caretMoved_, false)) return;
        const ImVec2 place = view.cornerOf(buffer_.caret()) - corner;
        const auto excess = [](float value, float low, float high) {
            return value < low ? value - low : std::max(value - high, 0.0F);
        };
        ImGui::SetScrollX(ImGui::GetScrollX() + excess(place.x, view.marginWidth + ems(2), size.x));
        ImGui::SetScrollY(ImGui::GetScrollY() + excess(place.y, 0, size.y));
    }

    std::string takeMouse(const ProgramView& view) {
        if (!ImGui::IsItemHovered() && !ImGui::IsItemActive()) return {};
        const TextBuffer::Position position = view.positionAt(ImGui::GetMousePos());
        const bool onRow = position.row >= 0 && position.row < std::ssize(buffer_.rows());
        if (view.inMargin(ImGui::IsItemActive() ? ImGui::GetIO().MouseClickedPos[0] : ImGui::GetMousePos())) {
            const std::optional<int> line = onRow ? document_.lineAt(position.row) : std::nullopt;
            if (line && ImGui::IsItemActivated()) StopRules::toggle(debugger.rules().lines, *line);
            const std::string remarks = onRow ? view.remarksOn(position.row) : "";
            return remarks.empty() && line ? "Click for a breakpoint (F9)" : remarks;
        }
        ImGui::SetMouseCursor(ImGuiMouseCursor_TextInput);
        if (ImGui::IsItemActivated() ||
            (ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left) && !ImGui::GetIO().KeyCtrl)) {
            buffer_.moveTo(position, !ImGui::IsItemActivated() || ImGui::GetIO().KeyShift);
            caretMoved_ = !ImGui::IsItemActivated();
        }
        if (ImGui::IsItemActivated() && ImGui::GetIO().KeyCtrl) goToTarget();
        if (ImGui::IsItemClicked(ImGuiMouseButton_Right)) {
            if (position < buffer_.selectionStart() || buffer_.selectionEnd() < position) buffer_.moveTo(position);
            focus_.target = FocusTarget::Editor;
            pointedName_.clear();
            ImGui::OpenPopup("editor");
        }
        if (!onRow || (ImGui::IsItemActive() && !ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left))) return {};
        if (position.column > std::ssize(buffer_.rows()[position.row]) + 1) return view.remarksOn(position.row);
        return pointAtWord({position.row, view.positionAt(ImGui::GetMousePos() - ImVec2{ems(0.27F), 0}).column});
    }

    std::string pointAtWord(TextBuffer::Position position) {
        const std::u32string& row = buffer_.rows()[position.row];
        for (const Lexeme& lexeme : scanRow(row, *instance.language())) {
            if (static_cast<std::size_t>(position.column) - lexeme.start >= lexeme.length || lexeme.start >= row.size())
                continue;
            if (ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) {
                buffer_.moveTo({position.row, static_cast<int>(lexeme.start)});
                buffer_.moveTo({position.row, static_cast<int>(lexeme.start + lexeme.length)}, true);
                if (lexeme.kind == Lexeme::Kind::Keyword) navigator_.showKeyword(lexeme.meaning);
            }
            if (lexeme.kind == Lexeme::Kind::Name && ImGui::IsMouseClicked(ImGuiMouseButton_Right))
                pointedName_ = nameAt(lexeme, row.substr(lexeme.start));
            return explain(lexeme, row.substr(lexeme.start));
        }
        return {};
    }

    /// With its subscripts, if it has any.
    static std::string nameAt(const Lexeme& lexeme, const std::u32string& rest) {
        const bool isElement =
            rest.size() > lexeme.length && rest[lexeme.length] == U'(' && rest.find(U')') != std::u32string::npos;
        return toUtf8(rest.substr(0, isElement ? rest.find(U')') + 1 : lexeme.length));
    }

    [[nodiscard]] std::string explain(const Lexeme& lexeme, const std::u32string& rest) const {
        if (lexeme.kind == Lexeme::Kind::Keyword) {
            const auto entry = std::ranges::find(reference_, lexeme.meaning, &KeywordEntry::keyword);
            return entry == reference_.end() ? "" : entry->syntax + "\n" + entry->meaning;
        }
        if (lexeme.kind != Lexeme::Kind::Name) return {};
        const std::string name = nameAt(lexeme, rest);
        std::vector<std::string> values;
        for (const MachineInstance* each : instances_.active())
            values.push_back(fmt::format("{}{} = {}", each == &instance ? "" : each->title() + ": ", name,
                                         watchedValue(name, each->machine())));
        return joined(values, "\n");
    }

    const Instances& instances_;
    const Commands& commands_;
    ChangeFinder& finder_;
    KeyboardFocus& focus_;
    Navigator& navigator_;
    Notices& notices_;
    ActionQueue& actions_;
    Document& document_;
    TextBuffer& buffer_;
    Findings findings_{instances_};
    std::vector<KeywordEntry> reference_;
    /// The pause and the line that were last brought into view.
    std::pair<u64, std::optional<int>> followed_;
    std::optional<int> rowToShow_;
    bool caretMoved_ = false;
    FindBar findBar_{document_, notices_};
    std::optional<Suggestions> suggestions_;
    bool clickIsOnList_ = false;
    std::vector<TextBuffer::Position> jumpedFrom_;
    /// The variable that the context menu was opened on.
    std::string pointedName_;
};

}  // namespace

std::unique_ptr<Panel> makeEditorPanel(MachineInstance& instance, const Instances& instances, const Commands& commands,
                                       ChangeFinder& finder, KeyboardFocus& focus, Navigator& navigator,
                                       Notices& notices, ActionQueue& actions) {
    return std::make_unique<EditorPanel>(instance, instances, commands, finder, focus, navigator, notices, actions);
}

}  // namespace polybasic::gui
