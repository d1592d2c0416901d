#pragma once

#include "machines/host/files.hpp"
#include "machines/limits.hpp"
#include "machines/session/key_script.hpp"

namespace polybasic {

/// For --keys. Nothing if no path is given.
inline std::optional<KeyScript> openKeyScript(const std::string& path) {
    if (path.empty()) return std::nullopt;
    return KeyScript::parse(readFile(path, limits::keyScriptBytes), path);
}

}  // namespace polybasic
