// The language server, on a program that fills a CPC. Each round is a key and then a request, so that nothing is kept
// from the round before.

#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "frontends/editor/lsp/language_server.hpp"

namespace polybasic {
namespace {

using nlohmann::json;

/// Tokenised it has about 41,000 bytes, of the 42,249 that are free.
std::string listingThatFillsCpc() {
    constexpr int routines = 395;
    std::string listing;
    for (int line = 10; line < 40 * routines; line += 40) {
        listing += fmt::format("{} total=total+1:GOSUB {}\n{} for i=1 to 9:PRINT MID$(a$,i,1);:NEXT\n", line,
                               line + 40 < 40 * routines ? line + 40 : 10, line + 10);
        listing += fmt::format("{} IF i>2 THEN {}\n{} RETURN\n", line + 20, line, line + 30);
    }
    return listing;
}

std::string messageOf(std::string_view method, const json& parameters, bool isRequest = false) {
    json message = {{"jsonrpc", "2.0"}, {"method", method}, {"params", parameters}};
    if (isRequest) message["id"] = 1;
    return message.dump();
}

/// Without a method, the findings are awaited.
void answerAfterKey(benchmark::State& state, const std::string& method, int line, int character) {
    const auto server = editor::makeLanguageServer();
    const std::string uri = "file:///full.bas";
    server->receive(messageOf("initialize", json::object(), true));
    const json opened = {{"uri", uri}, {"text", "1 MODE 1:PAPER 0:PEN 1\n" + listingThatFillsCpc()}};
    server->receive(messageOf("textDocument/didOpen", {{"textDocument", opened}}));
    server->work(0);
    const auto at = [](int row, int column) { return json{{"line", row}, {"character", column}}; };
    const json key = {{"range", {{"start", at(0, 7)}, {"end", at(0, 8)}}}, {"text", "1"}};
    const std::string change =
        messageOf("textDocument/didChange", {{"textDocument", {{"uri", uri}}}, {"contentChanges", json::array({key})}});
    json parameters = {{"textDocument", {{"uri", uri}}}, {"position", at(line, character)}, {"newName", "sum"}};
    if (method.ends_with("codeAction")) parameters["range"] = key["range"];
    parameters["command"] = "polybasic.renumber";
    parameters["arguments"] = json::array({uri});
    const std::string request = messageOf(method, parameters, true);
    for ([[maybe_unused]] auto round : state) {
        server->receive(change);
        method.empty() ? static_cast<void>(server->work(0)) : server->receive(request);
        const std::string last = server->takeMessages().back();
        if (last.starts_with(R"({"error")") ||
            (method.empty() && last.find(R"("diagnostics":[])") == std::string::npos))
            return state.SkipWithError(last.substr(0, 300).c_str());
    }
}

const bool editorRegistered = [] {
    benchmark::RegisterBenchmark("lsp/findings", answerAfterKey, std::string(), 0, 0);
    benchmark::RegisterBenchmark("lsp/renumber", answerAfterKey, std::string("workspace/executeCommand"), 0, 0);
    for (const auto& [name, line, character] : {std::tuple{"completion", 1, 23},
                                                {"hover", 1, 4},
                                                {"signatureHelp", 2, 30},
                                                {"definition", 1, 24},
                                                {"references", 2, 7},
                                                {"rename", 1, 4},
                                                {"documentSymbol", 0, 0},
                                                {"semanticTokens/full", 0, 0},
                                                {"codeAction", 0, 0},
                                                {"formatting", 0, 0}}) {
        const std::string_view label = std::string_view(name).substr(0, std::string_view(name).find('/'));
        benchmark::RegisterBenchmark(fmt::format("lsp/{}", label).c_str(), answerAfterKey,
                                     fmt::format("textDocument/{}", name), line, character);
    }
    return true;
}();

}  // namespace
}  // namespace polybasic
