#include "frontends/wasm/core/workbench.hpp"

#include "core/base/text.hpp"
#include "frontends/editor/lsp/language_server.hpp"
#include "frontends/wasm/core/requests.hpp"
#include "machines/files/state_file.hpp"
#include "machines/limits.hpp"

namespace polybasic::wasm {
namespace {

Handler handlerOf(std::string_view name) {
    for (const auto& group : {editorRequests(), fileRequests(), machineRequests(), programRequests()}) {
        for (const auto& [known, handler] : group) {
            if (known == name) return handler;
        }
    }
    refuse("there is no request '{}'", name);
}

}  // namespace

Handlers editorRequests() {
    static constexpr NamedHandler handlers[] = {
        {"startServer", [](Request& request) { request.bench.restartServer(); }},
        {"lsp", [](Request& request) { request.bench.tellServer(request.text("message")); }},
        {"startAdapter", [](Request& request) { request.bench.restartAdapter(); }},
        {"dap", [](Request& request) { request.bench.tellAdapter(request.text("message")); }},
    };
    return handlers;
}

void Workbench::receive(std::string_view text, ByteView data) {
    const Json message = editor::parseMessage(text);
    Request request{*this, member(message, "body"), data};
    Json reply = {{"id", member(message, "id")}};
    try {
        handlerOf(textIn(message, "request"))(request);
        reply["body"] = std::move(request.result);
    } catch (const ListingError& error) {
        reply["error"] = fmt::format("row {}: {}", error.row, error.what());
    } catch (const std::bad_alloc&) {
        reply["error"] = "there is not enough memory for that";
    } catch (const std::exception& error) {
        reply["error"] = error.what();
    }
    outside.send(reply, request.resultData);
}

std::optional<double> Workbench::work() {
    std::optional<double> rest = server_ ? server_->work(outside.seconds()) : std::nullopt;
    if (player_) rest = std::min(player_->takeTurn(pace, adapter_.get()), rest.value_or(1));
    forwardMessages();
    return rest;
}

void Workbench::forwardMessages() {
    const auto forward = [this](std::string_view event, editor::Endpoint& endpoint) {
        for (const std::string& message : endpoint.takeMessages()) outside.tell(event, {{"message", message}});
    };
    if (server_) forward("lsp", *server_);
    if (adapter_) forward("dap", *adapter_);
}

Player& Workbench::player() {
    if (!player_) refuse("no machine is switched on");
    return *player_;
}

void Workbench::switchOn(std::unique_ptr<Machine> machine) {
    adapter_.reset();
    goLive(std::move(machine));
}

void Workbench::switchOff() {
    adapter_.reset();
    if (player_) finish(player_->machine());
    player_.reset();
}

std::shared_ptr<LiveMachine> Workbench::goLive(std::unique_ptr<Machine> machine) {
    if (player_) finish(player_->machine());
    player_ = std::make_unique<Player>(std::move(machine), outside);
    outside.tell("machine", describe(player_->machine().profile()));
    return player_->live;
}

std::unique_ptr<Machine> Workbench::assemble(const Profile& profile, const editor::Equipment& equipment,
                                             const UserFile* file, std::optional<Bytes> cartridge) {
    const UserFile::Kind kind = file != nullptr ? file->kindFor(profile) : UserFile::Kind::Unknown;
    MachineOptions options{.fixBugs = equipment.fixBugs, .cartridge = std::move(cartridge)};
    if (kind == UserFile::Kind::State) {
        const StateLabel label = readStateLabel(file->image().toBytes(limits::stateBytes));
        options.engine = label.engine;
        options.fixBugs = label.fixBugs;
    } else if (kind == UserFile::Kind::Snapshot || options.cartridge || profile.language == nullptr) {
        options.engine = EngineKind::Rom;
    }
    if (!equipment.engine.empty()) options.engine = engineKindNamed(equipment.engine);
    if (options.engine == EngineKind::Rom && !options.cartridge && !options.roms.hasFirmwareFor(profile))
        refuse("this needs the original firmware of the {}, and its ROMs have not been added", profile.name);

    // What the machine in use has written may be for the same media.
    if (player_) finish(player_->machine());
    auto machine = std::make_unique<Machine>(profile, options);
    for (const auto& [slot, path] : equipment.media) files.attach(machine->media(), slot, path);
    // A machine looks for its drives as it starts.
    machine->restart();
    return machine;
}

void Workbench::restartServer() { server_ = editor::makeLanguageServer(); }

void Workbench::tellServer(std::string_view message) {
    if (!server_) refuse("the language server has not been started");
    server_->receive(message);
    forwardMessages();
}

void Workbench::restartAdapter() {
    // The old one has to let go of the machine first.
    adapter_.reset();
    adapter_ = editor::makeDebugAdapter(*this);
}

void Workbench::tellAdapter(std::string_view message) {
    if (!adapter_) refuse("the debug adapter has not been started");
    adapter_->receive(message);
    forwardMessages();
    if (player_) player_->lookSoon();
    if (!adapter_->exitStatus()) return;
    adapter_.reset();
    // The machine stays on, but the program ends with its session.
    if (player_ && !player_->live->atPrompt()) player_->live->pressBreak();
}

}  // namespace polybasic::wasm
