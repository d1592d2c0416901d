#pragma once

#include <gmock/gmock.h>

#include "frontends/editor/json.hpp"
#include "frontends/editor/lsp/language_server.hpp"

namespace polybasic::test {

using editor::Json;

/// An editor with one document, and the server in the same process.
class Client {
public:
    static constexpr const char* uri = "file:///home/a%20b/game.bas";

    Client(const std::string& machine, const std::string& listing, const Json& capabilities = Json::object());

    /// The response. What else has come since the last exchange is in `received`.
    Json call(const std::string& method, const Json& parameters);
    void notify(const std::string& method, const Json& parameters);
    void exchange(std::string_view message);
    /// The parameters of the last message with this method; null if there is none.
    [[nodiscard]] Json last(std::string_view method) const;

    /// The response to a request about the document.
    Json ask(const std::string& feature, int line = 0, int character = 0, Json parameters = Json::object());
    /// Each as "LINE:START-END CODE".
    [[nodiscard]] std::vector<std::string> findings() const;
    /// The text after these edits, which has to be ASCII.
    [[nodiscard]] std::string edited(const Json& edits) const;
    /// The text after it, or why it is refused.
    std::string renamed(int line, int character, const std::string& name);

    std::string text;
    std::unique_ptr<editor::Endpoint> server;
    std::vector<Json> received;
};

Json rangeOf(int line, int start, int end);
/// As "LINE:START-END".
std::string shown(const Json& range);

}  // namespace polybasic::test
