// Completion, hover and signature help.

#include "core/base/text.hpp"
#include "frontends/editor/lsp/requests.hpp"
#include "machines/compare/vocabulary.hpp"
#include "machines/edit/completion.hpp"
#include "machines/edit/row_lexemes.hpp"
#include "machines/edit/signature.hpp"

namespace polybasic::editor::lsp {
namespace {

int itemKindOf(Completion::Kind kind) {
    constexpr int function = 3, variable = 6, keyword = 14, reference = 18;
    switch (kind) {
    case Completion::Kind::Function:
    case Completion::Kind::UserFunction: return function;
    case Completion::Kind::Variable:
    case Completion::Kind::Array: return variable;
    case Completion::Kind::Line:
    case Completion::Kind::Label: return reference;
    default: return keyword;
    }
}

bool takesMarkdown(const Json& formats) {
    return formats.is_array() && std::find(formats.begin(), formats.end(), "markdown") != formats.end();
}

std::string escapedMarkdown(std::string_view text) {
    std::string escaped;
    for (const char sign : text) {
        if (std::string_view("\\`*_<[").find(sign) != std::string_view::npos) escaped += '\\';
        escaped += sign;
    }
    return escaped;
}

Json hoverWith(const Request& request, Json range, std::string_view code, std::string_view words) {
    const bool markdown = takesMarkdown(member(request.abilitiesFor("hover"), "contentFormat"));
    std::string value = markdown ? fmt::format("```basic\n{}\n```", code) : std::string(code);
    if (!words.empty()) value += "\n\n" + (markdown ? escapedMarkdown(words) : std::string(words));
    return {{"contents", {{"kind", markdown ? "markdown" : "plaintext"}, {"value", value}}},
            {"range", std::move(range)}};
}

Json keywordHover(const Request& request, const syntax::Line& line, std::size_t column) {
    OpenDocument& document = request.document;
    for (const Lexeme& lexeme : lexemesOf(document.source(), line)) {
        const std::size_t end = lexeme.start + lexeme.length;
        if (lexeme.kind != Lexeme::Kind::Keyword || column < lexeme.start || column >= end) continue;
        const KeywordEntry* entry = entryFor(lexeme.meaning, document.reference());
        if (entry == nullptr) break;
        const std::string contrast = contrastOf(lexeme.meaning, document.source().language().family());
        return hoverWith(request, document.rangeOf(line.source.row, lexeme.start, end), entry->syntax,
                         contrast.empty() ? entry->meaning : fmt::format("{}\n\n{}.", entry->meaning, contrast));
    }
    return nullptr;
}

}  // namespace

Json completion(const Request& request) {
    // The editor asks again as the word grows.
    constexpr std::size_t mostItems = 500;
    OpenDocument& document = request.document;
    const SourcePosition position = request.position();
    const Completions found = completionsAt(document.source(), position);
    const Json range = document.rangeOf(position.row, found.start, position.column);
    Json items = Json::array();
    for (const Completion& choice : found.choices) {
        if (items.size() == mostItems) break;
        const std::string order = fmt::format("{:04}", items.size());
        Json& item = items.emplace_back();
        item["label"] = choice.text;
        item["kind"] = itemKindOf(choice.kind);
        item["sortText"] = order;
        item["textEdit"]["range"] = range;
        item["textEdit"]["newText"] = choice.text;
        if (!choice.detail.empty()) item["detail"] = choice.detail;
        const bool isKeyword = choice.kind == Completion::Kind::Statement ||
                               choice.kind == Completion::Kind::Function || choice.kind == Completion::Kind::Word;
        if (const KeywordEntry* entry = isKeyword ? entryFor(choice.text, document.reference()) : nullptr) {
            item["detail"] = entry->syntax;
            item["documentation"] = entry->meaning;
        }
    }
    return {{"isIncomplete", found.choices.size() > mostItems}, {"items", std::move(items)}};
}

Json hover(const Request& request) {
    OpenDocument& document = request.document;
    const SourcePosition position = request.position();
    const syntax::Line* line = document.source().lineAt(position.row);
    if (line == nullptr) return nullptr;
    if (Json help = keywordHover(request, *line, position.column); !help.is_null()) return help;
    const Mention* named = mentionAt(document.mentions(), position);
    const Mention* defined = named != nullptr ? definitionOf(document.mentions(), *named) : nullptr;
    if (defined == nullptr) return nullptr;
    return hoverWith(request, document.rangeOf(*named), trimmed(toUtf8(document.source().rows()[defined->row - 1])),
                     "");
}

Json signatureHelp(const Request& request) {
    OpenDocument& document = request.document;
    const std::optional<Signature> found = signatureAt(document.source(), request.position(), document.reference());
    if (!found) return nullptr;
    const Json& abilities = member(request.abilitiesFor("signatureHelp"), "signatureInformation");
    const bool takesOffsets = flagIn(member(abilities, "parameterInformation"), "labelOffsetSupport");
    Json signatures = Json::array();
    for (const Signature::Form& form : found->forms) {
        const auto unitsBefore = [&](std::size_t end) {
            return utf16Length(fromUtf8(form.syntax.substr(0, end)).value_or(U""));
        };
        Json parameters = Json::array();
        for (const auto& [start, end] : form.parameters) {
            parameters.emplace_back()["label"] = takesOffsets ? Json::array({unitsBefore(start), unitsBefore(end)})
                                                              : Json(form.syntax.substr(start, end - start));
        }
        signatures.push_back({{"label", form.syntax}, {"documentation", found->meaning}, {"parameters", parameters}});
    }
    return {{"signatures", signatures}, {"activeSignature", found->form}, {"activeParameter", found->parameter}};
}

}  // namespace polybasic::editor::lsp
