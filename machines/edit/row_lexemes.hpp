#pragma once

#include "machines/edit/source_text.hpp"

namespace polybasic {

/// Whether it is a label of a listing without numbers, which has a row to itself.
bool isLabelRow(const SourceText& text, const syntax::Line& line);

/// What the real tokeniser makes of one of the text's lines. Places are columns, and a label is a JumpTarget.
std::vector<Lexeme> lexemesOf(const SourceText& text, const syntax::Line& line);

/// Whether the line could be typed in; it may be too long, say.
bool machineTakes(const SourceText& text, const syntax::Line& line);

}  // namespace polybasic
