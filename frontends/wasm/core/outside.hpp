#pragma once

#include "core/video/video_source.hpp"
#include "frontends/editor/json.hpp"

namespace polybasic::wasm {

using editor::flagIn;
using editor::integerIn;
using editor::Json;
using editor::listIn;
using editor::member;
using editor::textIn;

/// The JavaScript around the module. protocol.ts lists all that passes between the two.
struct Outside {
    void tell(std::string_view event, Json body = Json::object(), ByteView data = {}) const {
        send({{"event", event}, {"body", std::move(body)}}, data);
    }
    void warn(std::string_view text) const { tell("notice", {{"text", text}}); }

    std::function<void(const Json& message, ByteView data)> send;
    /// A steady clock.
    std::function<double()> seconds;
};

Bytes encodePng(const Picture& picture);

}  // namespace polybasic::wasm
