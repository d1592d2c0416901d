#pragma once

#include <string>

#include "core/base/types.hpp"

namespace polybasic {

/// The digest in lower-case hexadecimal. It only names ROM images; nothing secret rests on it.
std::string sha1(ByteView message);

}  // namespace polybasic
