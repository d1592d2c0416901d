#pragma once

#include <string>

#include "core/base/types.hpp"

namespace polybasic::editor {

std::string toBase64(ByteView bytes);
/// Throws an InputError.
Bytes fromBase64(std::string_view text);

}  // namespace polybasic::editor
