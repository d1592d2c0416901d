#include "frontends/editor/lsp/commands.hpp"

#include "frontends/editor/lsp/requests.hpp"
#include "machines/edit/numbering.hpp"
#include "machines/files/file_name.hpp"
#include "machines/port/port.hpp"

namespace polybasic::editor::lsp {

Rewrite renumbering(OpenDocument& document, const Json& options) {
    if (!document.source().isNumbered()) refuse("this listing has no line numbers");
    RenumberOptions chosen{.from = integerIn(options, "from", 0)};
    if (!member(options, "first").is_null()) chosen.first = integerIn(options, "first");
    if (!member(options, "step").is_null()) chosen.step = integerIn(options, "step");
    Renumbering result = renumber(document.source(), chosen);
    return {"Renumber", workspaceEdit(document, document.textEdits(std::move(result.edits))), "",
            std::move(result.findings)};
}

Rewrite porting(OpenDocument& document, const Profile& target, const std::function<bool(const std::string&)>& isFree) {
    Port port = portListing(asBytes(document.text()), document.machine(), target);
    const std::string listing = rowNaming(target) + port.listing;
    Rewrite rewrite{"Port to " + target.name, nullptr, "", std::move(port.findings)};
    if (!isFree) {
        rewrite.edit = workspaceEdit(document, document.replacement(listing));
        return rewrite;
    }
    rewrite.created = withLabel(document.uri(), target.id);
    for (int count = 2; !isFree(rewrite.created); ++count)
        rewrite.created = withLabel(document.uri(), fmt::format("{}-{}", target.id, count));
    const Json creation = {{"kind", "create"}, {"uri", rewrite.created}};
    const Json insertion = {{"range", document.rangeOf(1, 0, 0)}, {"newText", listing}};
    const Json filling = {{"textDocument", {{"uri", rewrite.created}, {"version", nullptr}}},
                          {"edits", Json::array({insertion})}};
    rewrite.edit["documentChanges"] = Json::array({creation, filling});
    return rewrite;
}

}  // namespace polybasic::editor::lsp
