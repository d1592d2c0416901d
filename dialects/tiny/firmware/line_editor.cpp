#include "dialects/tiny/firmware/line_editor.hpp"

#include <utility>

#include "core/base/archive.hpp"
#include "dialects/tiny/keywords.hpp"

namespace polybasic::tiny {

std::span<u8> LineEditor::typed() const {
    return {&workspace_[Workspace::LineBuffer], std::min<std::size_t>(length(), lineSize)};
}

bool LineEditor::type(u8 code) {
    constexpr unsigned tabBlanks = 4;
    justSpelled_ = false;
    switch (code) {
    case '\n':
        if (length() < lineSize) screen_.print(code);
        workspace_[Workspace::LineBuffer + static_cast<unsigned>(typed().size())] = endOfLine;
        return true;
    case '\t':
        if (length() + tabBlanks + 1 >= lineSize) break;
        for (unsigned count = 0; count < tabBlanks; ++count) append(' ');
        break;
    case '\b': removeLast(); break;
    default: append(code);
    }
    return false;
}

bool LineEditor::typeSpelling(u8 code) {
    if (std::exchange(justSpelled_, false) && code == ' ') return false;
    const std::span<u8> line = typed();
    const bool isText = std::ranges::count(line, '"') % 2 != 0 || std::ranges::count(line, codeOf(Token::Rem)) != 0;
    const std::string letters = std::string(asText(line)) + static_cast<char>(code);
    for (u8 keyword = codeOf(Token::Print); isKeyword(keyword) && !isText; ++keyword) {
        if (!letters.ends_with(keywordName(keyword))) continue;
        for (std::size_t count = 1; count < keywordName(keyword).size(); ++count) removeLast();
        append(keyword);
        justSpelled_ = true;
        return false;
    }
    return type(code);
}

void LineEditor::append(u8 code) {
    if (length() >= lineSize) return;
    screen_.print(code);
    workspace_[Workspace::LineBuffer + length()++] = code;
}

void LineEditor::removeLast() {
    if (length() == 0) return;
    const u8 code = typed().back();
    --length();
    if (isKeyword(code)) screen_.put(screen_.cursor(), ' ');
    screen_.rubOut(isKeyword(code) ? keywordName(code).size() + 1 : 1);
}

void LineEditor::serialize(Archive& archive) { archive(justSpelled_); }

}  // namespace polybasic::tiny
