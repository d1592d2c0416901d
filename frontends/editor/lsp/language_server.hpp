#pragma once

#include <functional>
#include <memory>

#include "frontends/editor/endpoint.hpp"

namespace polybasic::editor {

struct ServerOptions {
    /// For a file whose `#!` row names none, unless the client's settings do. If it is empty too, the server guesses.
    std::string machine;
    /// Keeps a port from taking the name of a file that exists. If it is null, a port replaces the editor's text.
    std::function<bool(const std::string& path)> fileExists;
};

/// Speaks the Language Server Protocol; docs/editors.md says what it offers.
/// Throws an InputError if there is no such machine.
std::unique_ptr<Endpoint> makeLanguageServer(ServerOptions options = {});

}  // namespace polybasic::editor
