// Semantic tokens.

#include "dialects/basic/syntax/grammar.hpp"
#include "frontends/editor/lsp/requests.hpp"
#include "machines/edit/row_lexemes.hpp"

namespace polybasic::editor::lsp {
namespace {

/// In the order of the legend.
enum class Colour : u8 { Keyword, Function, Variable, Number, String, Comment, Operator, Label };

Colour colourOf(const Lexeme& lexeme, bool followsFn, const syntax::Grammar* grammar) {
    switch (lexeme.kind) {
    case Lexeme::Kind::Keyword:
        return grammar != nullptr && grammar->function(lexeme.meaning) != nullptr ? Colour::Function : Colour::Keyword;
    case Lexeme::Kind::Name: return followsFn ? Colour::Function : Colour::Variable;
    case Lexeme::Kind::Number: return Colour::Number;
    case Lexeme::Kind::String:
    case Lexeme::Kind::Data: return Colour::String;
    case Lexeme::Kind::Comment: return Colour::Comment;
    case Lexeme::Kind::LineNumber:
    case Lexeme::Kind::JumpTarget: return Colour::Label;
    default: return Colour::Operator;
    }
}

}  // namespace

Json colourLegend() {
    return {{"tokenTypes",
             Json::array({"keyword", "function", "variable", "number", "string", "comment", "operator", "label"})},
            {"tokenModifiers", Json::array()}};
}

Json semanticTokens(const Request& request) {
    OpenDocument& document = request.document;
    const SourceText& source = document.source();
    const Json& range = member(request.parameters, "range");
    const int firstRow = range.is_null() ? 1 : document.positionOf(member(range, "start")).row;
    const int lastRow =
        range.is_null() ? static_cast<int>(source.rows().size()) : document.positionOf(member(range, "end")).row;

    std::vector<std::size_t> data;
    int previousRow = 1;
    for (const syntax::Line& line : source.lines()) {
        if (line.source.row < firstRow || line.source.row > lastRow) continue;
        const std::u32string_view row = source.rows()[line.source.row - 1];
        std::size_t previousStart = 0, previousEnd = 0;
        bool followsFn = false;
        for (const Lexeme& lexeme : lexemesOf(source, line)) {
            if (lexeme.length == 0 || lexeme.start < previousEnd || lexeme.start >= row.size()) continue;
            const Colour colour = colourOf(lexeme, followsFn, source.language().grammar());
            data.insert(data.end(),
                        {static_cast<std::size_t>(line.source.row - previousRow),
                         utf16Length(row.substr(previousStart, lexeme.start - previousStart)),
                         utf16Length(row.substr(lexeme.start, lexeme.length)), static_cast<std::size_t>(colour), 0});
            previousRow = line.source.row;
            previousStart = lexeme.start;
            previousEnd = lexeme.start + lexeme.length;
            followsFn = lexeme.meaning == "FN";
        }
    }
    return {{"data", data}};
}

}  // namespace polybasic::editor::lsp
