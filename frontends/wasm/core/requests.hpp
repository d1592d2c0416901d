#pragma once

#include "frontends/wasm/core/workbench.hpp"

namespace polybasic::wasm {

/// A handler fills in the result, or throws an InputError. protocol.ts says what each takes and gives.
struct Request {
    [[nodiscard]] std::string text(std::string_view name) const { return textIn(body, name); }
    [[nodiscard]] std::string text(std::string_view name, std::string_view fallback) const {
        return textIn(body, name, fallback);
    }
    [[nodiscard]] bool flag(std::string_view name) const { return flagIn(body, name); }
    [[nodiscard]] double number(std::string_view name) const { return member(body, name).get<double>(); }
    [[nodiscard]] Profile profile(std::string_view name) const {
        const auto found = std::ranges::find(bench.profiles, text(name), &Profile::id);
        return found != bench.profiles.end() ? *found : Profile::open(text(name));
    }
    /// The one that the member of this name gives the path of.
    [[nodiscard]] UserFile file(std::string_view name) const { return {text(name), bench.files.read(text(name))}; }
    [[nodiscard]] LiveMachine& live() const { return *bench.player().live; }
    [[nodiscard]] Machine& machine() const { return bench.player().machine(); }

    Workbench& bench;
    const Json& body;
    ByteView data;
    Json result = Json::object();
    Bytes resultData{};
};

using Handler = void (*)(Request&);
using NamedHandler = std::pair<std::string_view, Handler>;
using Handlers = std::span<const NamedHandler>;

Handlers editorRequests();
Handlers fileRequests();
Handlers machineRequests();
Handlers programRequests();

Json describe(const Profile& profile);

}  // namespace polybasic::wasm
