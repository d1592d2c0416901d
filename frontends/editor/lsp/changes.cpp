// Quick fixes, renaming and formatting.

#include "frontends/editor/lsp/requests.hpp"
#include "machines/edit/formatting.hpp"
#include "machines/edit/renaming.hpp"

namespace polybasic::editor::lsp {
namespace {

bool wantsActionsOf(const Request& request, std::string_view kind) {
    const Json::array_t& only = listIn(member(request.parameters, "context"), "only");
    return only.empty() || std::ranges::any_of(only, [&](const Json& wanted) {
               return wanted.is_string() && (std::string(kind) + ".").starts_with(wanted.get<std::string>() + ".");
           });
}

std::pair<int, int> rowsOfRange(const Request& request) {
    const Json& range = member(request.parameters, "range");
    const SourcePosition start = request.document.positionOf(member(range, "start"));
    const SourcePosition end = request.document.positionOf(member(range, "end"));
    return {start.row, end.row > start.row && end.column == 0 ? end.row - 1 : end.row};
}

void addQuickFixes(const Request& request, Json& actions) {
    constexpr std::size_t mostFixes = 50;
    OpenDocument& document = request.document;
    const auto [firstRow, lastRow] = rowsOfRange(request);
    for (const Diagnosis& diagnosis : document.diagnoses()) {
        if (diagnosis.row < firstRow || diagnosis.row > lastRow || actions.size() == mostFixes) continue;
        const std::optional<QuickFix> fix = quickFixFor(diagnosis, document.source());
        if (!fix) continue;
        actions.push_back({{"title", fix->title},
                           {"kind", "quickfix"},
                           {"diagnostics", Json::array({diagnosticOf(document, diagnosis)})},
                           {"edit", workspaceEdit(document, document.textEdits({fix->edit}))}});
    }
}

}  // namespace

Json diagnosticOf(OpenDocument& document, const Diagnosis& diagnosis) {
    Json diagnostic;
    diagnostic["range"] = document.rangeOf(diagnosis.row, diagnosis.start, diagnosis.end);
    diagnostic["severity"] = diagnosis.severity == Finding::Severity::Error ? 1 : 2;
    diagnostic["code"] = diagnosis.code;
    diagnostic["source"] = "polybasic";
    diagnostic["message"] = diagnosis.message;
    return diagnostic;
}

Json workspaceEdit(const OpenDocument& document, Json textEdits) {
    Json edit;
    edit["changes"][document.uri()] = std::move(textEdits);
    return edit;
}

Json codeAction(const Request& request) {
    OpenDocument& document = request.document;
    Json actions = Json::array();
    if (wantsActionsOf(request, "quickfix")) addQuickFixes(request, actions);
    const auto offer = [&](std::string_view kind, const std::string& title, std::string_view command, Json arguments) {
        if (!wantsActionsOf(request, kind)) return;
        actions.push_back({{"title", title},
                           {"kind", kind},
                           {"command", {{"title", title}, {"command", command}, {"arguments", std::move(arguments)}}}});
    };
    if (document.source().isNumbered())
        offer("source.renumber", "Renumber", renumberCommand, Json::array({document.uri()}));
    for (const Profile& target : request.machines.leaders()) {
        if (target.language->family() == document.source().language().family()) continue;
        offer("source.port", fmt::format("Port to {} ({})", target.name, target.id), portCommand,
              Json::array({document.uri(), target.id}));
    }
    return actions;
}

Json prepareRename(const Request& request) {
    OpenDocument& document = request.document;
    if (mentionAt(document.mentions(), request.position()) == nullptr) return nullptr;
    return document.rangeOf(renamableAt(document.mentions(), request.position()));
}

Json rename(const Request& request) {
    OpenDocument& document = request.document;
    return workspaceEdit(document,
                         document.textEdits(renameAt(document.source(), document.mentions(), request.position(),
                                                     textIn(request.parameters, "newName"))));
}

Json formatting(const Request& request) {
    std::vector<SourceEdit> edits = formattingEdits(request.document.source());
    if (!member(request.parameters, "range").is_null()) {
        const std::pair<int, int> rows = rowsOfRange(request);
        std::erase_if(edits, [&](const SourceEdit& edit) { return edit.row < rows.first || edit.row > rows.second; });
    }
    return request.document.textEdits(std::move(edits));
}

}  // namespace polybasic::editor::lsp
