#pragma once

#include <string>

#include "core/base/types.hpp"

namespace polybasic {

bool isRichText(ByteView file);
/// The text of an RTF document, with a newline after each paragraph. Fonts, pictures and the like are passed over.
std::u32string textOfRichText(ByteView file);

}  // namespace polybasic
