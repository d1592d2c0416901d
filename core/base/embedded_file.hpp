#pragma once

#include <span>
#include <string_view>

namespace polybasic {

/// A file of the source tree that cmake/Embed.cmake compiled into the binary.
struct EmbeddedFile {
    std::string_view name;
    std::string_view contents;
};

}  // namespace polybasic
