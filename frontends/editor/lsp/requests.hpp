#pragma once

#include "frontends/editor/lsp/open_document.hpp"

/// The answers to the requests about one document. Each may throw an InputError.
namespace polybasic::editor::lsp {

struct Request {
    [[nodiscard]] SourcePosition position() const { return document.positionOf(member(parameters, "position")); }
    /// What the client has said that it can do for a request, such as "hover".
    [[nodiscard]] const Json& abilitiesFor(std::string_view feature) const {
        return member(member(capabilities, "textDocument"), feature);
    }

    OpenDocument& document;
    const Json& parameters;
    const Json& capabilities;
    MachineChooser& machines;
};

inline constexpr std::string_view renumberCommand = "polybasic.renumber";
inline constexpr std::string_view portCommand = "polybasic.port";

// help.cpp
Json completion(const Request& request);
Json hover(const Request& request);
Json signatureHelp(const Request& request);

// colours.cpp
Json colourLegend();
Json semanticTokens(const Request& request);

// navigation.cpp
Json definition(const Request& request);
Json references(const Request& request);
Json documentHighlight(const Request& request);
Json documentSymbol(const Request& request);

// changes.cpp
Json diagnosticOf(OpenDocument& document, const Diagnosis& diagnosis);
Json workspaceEdit(const OpenDocument& document, Json textEdits);
Json codeAction(const Request& request);
Json prepareRename(const Request& request);
Json rename(const Request& request);
Json formatting(const Request& request);

}  // namespace polybasic::editor::lsp
