// Definitions, references and the outline.

#include "frontends/editor/lsp/requests.hpp"
#include "machines/edit/outline.hpp"

namespace polybasic::editor::lsp {
namespace {

Json locationOf(OpenDocument& document, Json range) {
    Json location;
    location["uri"] = document.uri();
    location["range"] = std::move(range);
    return location;
}

}  // namespace

Json definition(const Request& request) {
    OpenDocument& document = request.document;
    const Mention* named = mentionAt(document.mentions(), request.position());
    const Mention* defined = named != nullptr ? definitionOf(document.mentions(), *named) : nullptr;
    return defined != nullptr ? locationOf(document, document.rangeOf(*defined)) : Json();
}

Json references(const Request& request) {
    OpenDocument& document = request.document;
    Json locations = Json::array();
    const Mention* named = mentionAt(document.mentions(), request.position());
    if (named == nullptr) return locations;
    const bool wantsAll = flagIn(member(request.parameters, "context"), "includeDeclaration");
    for (const Mention& mention : document.mentions()) {
        if (mention.namesSameAs(*named) && (wantsAll || mention.role != Mention::Role::Definition))
            locations.push_back(locationOf(document, document.rangeOf(mention)));
    }
    return locations;
}

Json documentHighlight(const Request& request) {
    constexpr int read = 2, written = 3;
    OpenDocument& document = request.document;
    Json highlights = Json::array();
    const Mention* named = mentionAt(document.mentions(), request.position());
    if (named == nullptr) return highlights;
    for (const Mention& mention : document.mentions()) {
        if (!mention.namesSameAs(*named)) continue;
        Json& highlight = highlights.emplace_back();
        highlight["range"] = document.rangeOf(mention);
        highlight["kind"] = mention.role == Mention::Role::Use ? read : written;
    }
    return highlights;
}

Json documentSymbol(const Request& request) {
    constexpr int function = 12;
    OpenDocument& document = request.document;
    const bool takesTree = flagIn(request.abilitiesFor("documentSymbol"), "hierarchicalDocumentSymbolSupport");
    Json symbols = Json::array();
    for (const Routine& routine : outlineOf(document.source(), document.mentions())) {
        Json range = document.rangeOf({routine.definition.row, 0},
                                      {routine.lastRow, document.source().rows()[routine.lastRow - 1].size()});
        Json& symbol = symbols.emplace_back();
        symbol["name"] = routine.name;
        symbol["kind"] = function;
        if (takesTree) {
            symbol["range"] = std::move(range);
            symbol["selectionRange"] = document.rangeOf(routine.definition);
        } else {
            symbol["location"] = locationOf(document, std::move(range));
        }
    }
    return symbols;
}

}  // namespace polybasic::editor::lsp
