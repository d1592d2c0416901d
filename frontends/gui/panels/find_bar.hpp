#pragma once

#include "frontends/gui/app/notices.hpp"
#include "machines/live/document.hpp"

namespace polybasic::gui {

/// The fields above the editor's text: find as you type, replace, and go to a line.
class FindBar {
public:
    enum class Mode : u8 { Closed, Find, Replace, GoTo };

    FindBar(Document& document, Notices& notices)
        : document_(document), buffer_(document.buffer()), notices_(notices) {}

    void open(Mode mode);
    /// Returns whether it has moved the caret.
    bool draw();
    /// What the editor is to mark wherever it stands.
    [[nodiscard]] std::string_view marked() const {
        return mode_ == Mode::Find || mode_ == Mode::Replace ? std::string_view(wanted_) : "";
    }

private:
    bool drawFind();
    bool drawReplace();
    bool drawGoTo();

    Document& document_;
    TextBuffer& buffer_;
    Notices& notices_;
    Mode mode_ = Mode::Closed;
    bool wantsFocus_ = false;
    std::string wanted_;
    std::string replacement_;
    std::string place_;
};

}  // namespace polybasic::gui
