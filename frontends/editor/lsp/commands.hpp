#pragma once

#include <functional>

#include "frontends/editor/lsp/open_document.hpp"

namespace polybasic::editor::lsp {

/// What a command asks the editor to do.
struct Rewrite {
    std::string label;
    /// A workspace edit.
    Json edit;
    /// The URI of the file that it creates, if any.
    std::string created;
    /// For the user.
    std::vector<Finding> findings;
};

/// `options` may have `first`, `step` and `from`.
Rewrite renumbering(OpenDocument& document, const Json& options);

/// Goes into a new file beside the original where `isFree` is given, which is asked about URIs; else in its place.
Rewrite porting(OpenDocument& document, const Profile& target, const std::function<bool(const std::string&)>& isFree);

}  // namespace polybasic::editor::lsp
