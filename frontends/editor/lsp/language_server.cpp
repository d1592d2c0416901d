#include "frontends/editor/lsp/language_server.hpp"

#include <array>

#include "frontends/editor/lsp/commands.hpp"
#include "frontends/editor/lsp/requests.hpp"

namespace polybasic::editor {
namespace {

enum class ErrorCode : i16 {
    ParseError = -32700,
    InvalidRequest = -32600,
    MethodNotFound = -32601,
    InvalidParams = -32602,
    InternalError = -32603,
    ServerNotInitialized = -32002,
};
constexpr int requestFailed = -32803;

class ProtocolError : public InputError {
public:
    ProtocolError(ErrorCode errorCode, const std::string& message) : InputError(message), code(errorCode) {}
    ErrorCode code;
};

enum class MessageType : u8 { Error = 1, Warning, Info };

constexpr auto documentRequests = std::to_array<std::pair<std::string_view, Json (*)(const lsp::Request&)>>({
    {"textDocument/codeAction", lsp::codeAction},
    {"textDocument/completion", lsp::completion},
    {"textDocument/definition", lsp::definition},
    {"textDocument/documentHighlight", lsp::documentHighlight},
    {"textDocument/documentSymbol", lsp::documentSymbol},
    {"textDocument/formatting", lsp::formatting},
    {"textDocument/hover", lsp::hover},
    {"textDocument/prepareRename", lsp::prepareRename},
    {"textDocument/rangeFormatting", lsp::formatting},
    {"textDocument/references", lsp::references},
    {"textDocument/rename", lsp::rename},
    {"textDocument/semanticTokens/full", lsp::semanticTokens},
    {"textDocument/semanticTokens/range", lsp::semanticTokens},
    {"textDocument/signatureHelp", lsp::signatureHelp},
});

Json serverCapabilities(const Json& client) {
    constexpr int incremental = 2;
    Json offered = {
        {"positionEncoding", "utf-16"},
        {"textDocumentSync", {{"openClose", true}, {"change", incremental}}},
        {"completionProvider", Json::object()},
        {"signatureHelpProvider", {{"triggerCharacters", Json::array({"(", ",", " "})}}},
        {"semanticTokensProvider", {{"legend", lsp::colourLegend()}, {"full", true}, {"range", true}}},
        {"codeActionProvider", {{"codeActionKinds", Json::array({"quickfix", "source.renumber", "source.port"})}}},
        {"executeCommandProvider", {{"commands", Json::array({lsp::renumberCommand, lsp::portCommand})}}}};
    for (const char* feature : {"hover", "definition", "references", "documentHighlight", "documentSymbol", "rename",
                                "documentFormatting", "documentRangeFormatting"})
        offered[std::string(feature) + "Provider"] = true;
    if (flagIn(member(member(client, "textDocument"), "rename"), "prepareSupport"))
        offered["renameProvider"] = {{"prepareProvider", true}};
    return offered;
}

/// Clients give a server its own section of the settings, or all of them.
std::string machineInSettings(const Json& settings) {
    const Json& own = member(settings, "polybasic");
    const Json& machine = member(own.is_object() ? own : settings, "machine");
    return machine.is_string() ? machine.get<std::string>() : "";
}

class LanguageServer final : public Endpoint {
public:
    explicit LanguageServer(ServerOptions options) : options_(std::move(options)) {
        machines_.setDefault(options_.machine);
    }

    void receive(std::string_view text) override {
        const Json message = parseMessage(text);
        const Json& id = member(message, "id");
        const Json& method = member(message, "method");
        const bool hasId = id.is_number() || id.is_string();
        const auto fail = [&](int code, std::string_view why) {
            if (id.is_null() && method.is_string()) return tell("window/logMessage", MessageType::Error, why);
            send({{"id", hasId ? id : Json()}, {"error", {{"code", code}, {"message", why}}}});
        };
        try {
            if (message.is_discarded()) throw ProtocolError(ErrorCode::ParseError, "the message is not JSON");
            if (method.is_string() && hasId) {
                send({{"id", id}, {"result", answer(method.get<std::string>(), member(message, "params"))}});
            } else if (method.is_string() && id.is_null()) {
                notice(method.get<std::string>(), member(message, "params"));
            } else if (method.is_null() && (message.contains("result") || message.contains("error"))) {
                takeResponse(id, member(message, "result"));
            } else {
                throw ProtocolError(ErrorCode::InvalidRequest, "the message is no request, notification or response");
            }
        } catch (const ProtocolError& error) {
            fail(static_cast<int>(error.code), error.what());
        } catch (const BadArgument& error) {
            fail(static_cast<int>(ErrorCode::InvalidParams), error.what());
        } catch (const ListingError& error) {
            fail(requestFailed, fmt::format("row {}: {}", error.row, error.what()));
        } catch (const InputError& error) {
            fail(requestFailed, error.what());
        } catch (const std::exception& error) {
            fail(static_cast<int>(ErrorCode::InternalError), error.what());
        }
    }

    /// Findings wait until here, so that a burst of keys is checked once and holds up no answer.
    std::optional<double> work(double /*wallSeconds*/) override {
        for (auto& [uri, document] : documents_) {
            if (!std::exchange(document.findingsAreDue, false)) continue;
            try {
                publishFindings(document);
            } catch (const std::exception& error) {
                tell("window/logMessage", MessageType::Error, error.what());
            }
            return 0.0;
        }
        return std::nullopt;
    }

private:
    enum class Phase : u8 { Starting, Serving, ShutDown };
    using Continuation = std::function<void(const Json& result)>;

    void send(Json message) {
        message["jsonrpc"] = "2.0";
        post(textOf(message));
    }
    void notify(std::string_view method, Json parameters) {
        send({{"method", method}, {"params", std::move(parameters)}});
    }
    void tell(std::string_view method, MessageType type, std::string_view message) {
        notify(method, {{"type", static_cast<int>(type)}, {"message", message}});
    }
    void ask(std::string_view method, Json parameters, Continuation then = nullptr) {
        const std::string id = fmt::format("polybasic-{}", ++questions_);
        if (then) awaited_[id] = std::move(then);
        send({{"id", id}, {"method", method}, {"params", std::move(parameters)}});
    }
    void takeResponse(const Json& id, const Json& result) {
        if (!id.is_string()) return;
        if (const auto awaited = awaited_.extract(id.get<std::string>())) awaited.mapped()(result);
    }

    [[nodiscard]] const Json& workspaceAbility(std::string_view name) const {
        return member(member(client_, "workspace"), name);
    }

    OpenDocument& documentAt(const std::string& uri) {
        const auto found = documents_.find(uri);
        if (found == documents_.end()) throw BadArgument(uri + " is not open");
        return found->second;
    }

    Json answer(const std::string& method, const Json& parameters) {
        if (phase_ == Phase::ShutDown) throw ProtocolError(ErrorCode::InvalidRequest, "the server has been shut down");
        if (method == "initialize") return initialize(parameters);
        if (phase_ == Phase::Starting) throw ProtocolError(ErrorCode::ServerNotInitialized, "initialize comes first");
        if (method == "shutdown") {
            // A script may send all its messages at once.
            while (work(0)) continue;
            phase_ = Phase::ShutDown;
            documents_.clear();
            return nullptr;
        }
        if (method == "workspace/executeCommand") return execute(parameters);
        for (const auto& [name, handler] : documentRequests) {
            if (name != method) continue;
            return handler(
                {documentAt(textIn(member(parameters, "textDocument"), "uri")), parameters, client_, machines_});
        }
        throw ProtocolError(ErrorCode::MethodNotFound, "there is no method " + method);
    }

    Json initialize(const Json& parameters) {
        if (phase_ != Phase::Starting) throw ProtocolError(ErrorCode::InvalidRequest, "initialize comes only once");
        phase_ = Phase::Serving;
        client_ = member(parameters, "capabilities");
        initialMachine_ = machineInSettings(member(parameters, "initializationOptions"));
        configure(nullptr);
        return {{"capabilities", serverCapabilities(client_)},
                {"serverInfo", {{"name", "polybasic"}, {"version", POLYBASIC_VERSION}}}};
    }

    void notice(const std::string& method, const Json& parameters) {
        if (method == "exit") return end(phase_ == Phase::ShutDown ? 0 : 1);
        if (phase_ != Phase::Serving) return;
        const Json& item = member(parameters, "textDocument");
        if (method == "initialized") {
            askForSettings();
        } else if (method == "workspace/didChangeConfiguration") {
            const Json& settings = member(parameters, "settings");
            configure(settings);
            if (machineInSettings(settings).empty()) askForSettings();
        } else if (method == "textDocument/didOpen") {
            const std::string uri = textIn(item, "uri");
            std::string text = textIn(item, "text");
            documents_.erase(uri);
            documents_.try_emplace(uri, uri, std::move(text), machines_).first->second.version =
                integerIn(item, "version", 0);
        } else if (method == "textDocument/didChange") {
            OpenDocument& document = documentAt(textIn(item, "uri"));
            for (const Json& change : listIn(parameters, "contentChanges")) document.change(change);
            document.version = integerIn(item, "version", 0);
        } else if (method == "textDocument/didClose") {
            documents_.erase(textIn(item, "uri"));
            notify("textDocument/publishDiagnostics", {{"uri", textIn(item, "uri")}, {"diagnostics", Json::array()}});
        }
    }

    void askForSettings() {
        if (workspaceAbility("configuration") != true) return;
        const Json item = {{"section", "polybasic"}};
        ask("workspace/configuration", {{"items", Json::array({item})}}, [this](const Json& result) {
            if (result.is_array() && !result.empty()) configure(result.front());
        });
    }

    void configure(const Json& settings) {
        std::string name = machineInSettings(settings);
        if (name.empty()) name = initialMachine_;
        if (std::exchange(configuredMachine_, name) == name) return;
        try {
            machines_.setDefault(options_.machine);
            if (!name.empty()) machines_.setDefault(name);
        } catch (const InputError& error) {
            tell("window/showMessage", MessageType::Error, fmt::format("polybasic.machine: {}", error.what()));
        }
        for (auto& [uri, document] : documents_) document.forget();
        if (!documents_.empty() && flagIn(workspaceAbility("semanticTokens"), "refreshSupport"))
            send({{"id", fmt::format("polybasic-{}", ++questions_)}, {"method", "workspace/semanticTokens/refresh"}});
    }

    void publishFindings(OpenDocument& document) {
        const Profile* guess = document.choice().isGuess && !document.text().empty() ? &document.machine() : nullptr;
        if (guess != nullptr && guess != document.toldGuess) {
            // The guess may change with every key, which is not worth a pop-up.
            tell(document.toldGuess == nullptr ? "window/showMessage" : "window/logMessage", MessageType::Info,
                 fmt::format("Taking this for {}. A first row of '#! {}' names the machine.", guess->language->title(),
                             guess->id));
            document.toldGuess = guess;
        }
        Json diagnostics = Json::array();
        for (const Diagnosis& diagnosis : document.diagnoses())
            diagnostics.push_back(lsp::diagnosticOf(document, diagnosis));
        notify("textDocument/publishDiagnostics",
               {{"uri", document.uri()}, {"version", document.version}, {"diagnostics", std::move(diagnostics)}});
    }

    lsp::Rewrite port(OpenDocument& document, const Json& machine) {
        if (!machine.is_string()) throw BadArgument("the second argument has to be the machine to port to");
        const Json& operations = member(workspaceAbility("workspaceEdit"), "resourceOperations");
        std::function<bool(const std::string&)> isFree;
        if (options_.fileExists && !pathOfUri(document.uri()).empty() &&
            std::find(operations.begin(), operations.end(), "create") != operations.end()) {
            isFree = [this](const std::string& uri) {
                return !documents_.contains(uri) && !options_.fileExists(pathOfUri(uri));
            };
        }
        return lsp::porting(document, machines_.open(machine.get<std::string>()), isFree);
    }

    Json execute(const Json& parameters) {
        const std::string command = textIn(parameters, "command");
        if (command != lsp::renumberCommand && command != lsp::portCommand)
            throw BadArgument("there is no command " + command);
        Json::array_t arguments = listIn(parameters, "arguments");
        arguments.resize(2);
        if (!arguments[0].is_string()) throw BadArgument("the first argument has to be the document's URI");
        OpenDocument& document = documentAt(arguments[0].get<std::string>());
        lsp::Rewrite rewrite =
            command == lsp::portCommand ? port(document, arguments[1]) : lsp::renumbering(document, arguments[1]);
        ask("workspace/applyEdit", {{"label", rewrite.label}, {"edit", std::move(rewrite.edit)}},
            [this, uri = rewrite.created](const Json& result) {
                if (uri.empty() || !flagIn(result, "applied")) return;
                if (flagIn(member(member(client_, "window"), "showDocument"), "support"))
                    return ask("window/showDocument", {{"uri", uri}, {"takeFocus", true}});
                tell("window/showMessage", MessageType::Info, "The port is in " + pathOfUri(uri));
            });
        reportFindings(rewrite);
        return nullptr;
    }

    void reportFindings(const lsp::Rewrite& rewrite) {
        if (rewrite.findings.empty()) return;
        const auto worded = [&](const Finding& finding) {
            return fmt::format("{}, row {}: {}", rewrite.label, finding.row, finding.message);
        };
        for (const Finding& finding : rewrite.findings)
            tell("window/logMessage", MessageType::Warning, worded(finding));
        const std::size_t more = rewrite.findings.size() - 1;
        tell("window/showMessage", MessageType::Warning,
             worded(*std::ranges::min_element(rewrite.findings, {}, &Finding::severity)) +
                 (more > 0 ? fmt::format(" (the log has {} more)", more) : ""));
    }

    ServerOptions options_;
    MachineChooser machines_;
    std::map<std::string, OpenDocument> documents_;
    Phase phase_ = Phase::Starting;
    /// Its capabilities.
    Json client_;
    std::string initialMachine_;
    std::string configuredMachine_;
    int questions_ = 0;
    std::map<std::string, Continuation> awaited_;
};

}  // namespace

std::unique_ptr<Endpoint> makeLanguageServer(ServerOptions options) {
    return std::make_unique<LanguageServer>(std::move(options));
}

}  // namespace polybasic::editor
