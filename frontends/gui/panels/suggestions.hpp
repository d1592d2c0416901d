#pragma once

#include "frontends/gui/input/keyboard_focus.hpp"
#include "frontends/gui/panels/program_view.hpp"
#include "machines/edit/completion.hpp"

namespace polybasic::gui {

/// What the editor offers at the caret: the next line number in an empty row, and the rest of a word.
/// Neither is in the text until it is taken, so typing on never has to undo one.
class Suggestions {
public:
    Suggestions(TextBuffer& buffer, const Language& language) : buffer_(buffer), language_(language) {}

    /// The text's syntax, which is read again only after an edit.
    const SourceText& source();
    /// To be given each stroke before the text is. Returns whether it has used it up.
    bool take(const KeyStroke& stroke);
    /// To be called after that stroke has been applied.
    void noteTyped(const KeyStroke& stroke);
    /// Takes the mouse if it is on the list, and returns whether it is.
    bool takeMouse();
    void draw(const ProgramView& view);

private:
    [[nodiscard]] SourcePosition caret() const {
        return {buffer_.caret().row + 1, static_cast<std::size_t>(buffer_.caret().column)};
    }
    [[nodiscard]] std::optional<int> offeredNumber();
    [[nodiscard]] bool isListing() const { return listedAt_ == std::pair(buffer_.caret(), buffer_.revision()); }
    /// Works the list out, if it is wanted here and has not been.
    void refresh();
    void accept();

    TextBuffer& buffer_;
    const Language& language_;
    std::optional<SourceText> source_;
    unsigned sourceRevision_ = 0;
    std::optional<std::pair<TextBuffer::Position, unsigned>> listedAt_;
    std::optional<Completions> completions_;
    int chosen_ = 0;
    /// A list that was not asked for leaves Enter and the arrows to the text.
    bool askedFor_ = false;
    /// Where the list was last drawn, and which choice stood first.
    ImVec2 corner_;
    ImVec2 rowSize_;
    int firstShown_ = 0;
};

}  // namespace polybasic::gui
