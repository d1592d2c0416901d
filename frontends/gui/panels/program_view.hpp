#pragma once

#include "frontends/gui/host/widgets.hpp"
#include "frontends/gui/instances/findings.hpp"

namespace polybasic::gui {

/// Draws the rows of a program, with their colours, margin and remarks, for one frame of the editor.
class ProgramView {
public:
    /// The text starts at ImGui's cursor, in a fixed-width font.
    ProgramView(const Instances& instances, const std::vector<Findings::Entry>& findings, float characterWidth);

    /// Every match of `marked` is shaded.
    void drawRow(int row, std::string_view marked) const;
    void drawCaret() const;

    /// The top left corner of a character, and the character that is nearest to a point.
    [[nodiscard]] ImVec2 cornerOf(TextBuffer::Position position) const;
    [[nodiscard]] TextBuffer::Position positionAt(ImVec2 point) const;
    /// Beside the text; it does not scroll sideways.
    [[nodiscard]] bool inMargin(ImVec2 point) const { return point.x < left_ + marginWidth; }
    /// The findings and error of a row, one to a line.
    [[nodiscard]] std::string remarksOn(int row) const;

    const float rowHeight;
    const float marginWidth;

private:
    struct Remark {
        std::string text;
        ImU32 ink;
    };

    void shade(int row, std::size_t first, std::size_t end, ImU32 ink) const;
    void drawStatements(int row, int line) const;
    void drawWords(int row) const;
    void drawMargin(int row, std::optional<int> line) const;
    [[nodiscard]] std::vector<Remark> remarks(int row) const;

    MachineInstance& instance_;
    const TextBuffer& buffer_;
    const std::vector<Findings::Entry>& findings_;
    std::vector<MachineInstance*> active_;
    float characterWidth_;
    ImVec2 origin_;
    float left_;
};

}  // namespace polybasic::gui
