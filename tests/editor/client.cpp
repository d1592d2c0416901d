#include "tests/editor/client.hpp"

namespace polybasic::test {

Client::Client(const std::string& machine, const std::string& listing, const Json& capabilities)
    : text(listing),
      server(editor::makeLanguageServer(
          {machine, [](const std::string& path) { return path == "/home/a b/game-m5.bas"; }})) {
    call("initialize", {{"capabilities", capabilities}});
    notify("initialized", Json::object());
    notify("textDocument/didOpen", {{"textDocument", {{"uri", uri}, {"version", 1}, {"text", listing}}}});
}

void Client::exchange(std::string_view message) {
    server->receive(message);
    while (server->work(0)) continue;
    for (const std::string& answer : server->takeMessages()) received.push_back(Json::parse(answer));
}

Json Client::call(const std::string& method, const Json& parameters) {
    const std::size_t first = received.size();
    exchange(editor::textOf({{"jsonrpc", "2.0"}, {"id", 7}, {"method", method}, {"params", parameters}}));
    for (std::size_t index = first; index < received.size(); ++index) {
        if (editor::member(received[index], "id") == 7) return received[index];
    }
    ADD_FAILURE() << "no response to " << method;
    return nullptr;
}

void Client::notify(const std::string& method, const Json& parameters) {
    exchange(editor::textOf({{"jsonrpc", "2.0"}, {"method", method}, {"params", parameters}}));
}

Json Client::last(std::string_view method) const {
    Json parameters;
    for (const Json& message : received) {
        if (editor::member(message, "method") == method) parameters = message.at("params");
    }
    return parameters;
}

Json Client::ask(const std::string& feature, int line, int character, Json parameters) {
    parameters["textDocument"]["uri"] = uri;
    parameters["position"] = rangeOf(line, character, character)["start"];
    return call("textDocument/" + feature, parameters);
}

std::vector<std::string> Client::findings() const {
    std::vector<std::string> all;
    const Json published = last("textDocument/publishDiagnostics");
    for (const Json& finding : published.at("diagnostics"))
        all.push_back(shown(finding.at("range")) + " " + finding.at("code").get<std::string>());
    return all;
}

std::string Client::edited(const Json& edits) const {
    const auto offsetOf = [&](const Json& position) {
        std::size_t offset = 0;
        for (int line = position.at("line"); line > 0; --line) offset = text.find('\n', offset) + 1;
        return offset + position.at("character").get<std::size_t>();
    };
    std::map<std::size_t, Json, std::greater<>> lastFirst;
    for (const Json& edit : edits) lastFirst[offsetOf(edit.at("range").at("start"))] = edit;
    std::string result = text;
    for (const auto& [start, edit] : lastFirst)
        result.replace(start, offsetOf(edit.at("range").at("end")) - start, edit.at("newText").get<std::string>());
    return result;
}

std::string Client::renamed(int line, int character, const std::string& name) {
    Json response = ask("rename", line, character, {{"newName", name}});
    if (response.contains("error")) return response["error"]["message"];
    return edited(response["result"]["changes"][uri]);
}

Json rangeOf(int line, int start, int end) {
    return {{"start", {{"line", line}, {"character", start}}}, {"end", {{"line", line}, {"character", end}}}};
}

std::string shown(const Json& range) {
    return fmt::format("{}:{}-{}", range.at("start").at("line").get<int>(),
                       range.at("start").at("character").get<int>(), range.at("end").at("character").get<int>());
}

}  // namespace polybasic::test
