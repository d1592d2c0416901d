#pragma once

#include <string>

#include "core/base/types.hpp"

namespace polybasic {

/// The lines of a text file in UTF-8, UTF-16 or Windows-1252, ended by LF, CRLF or CR.
/// A byte order mark and a closing 0x1A are dropped.
std::vector<std::u32string> decodeLines(ByteView file);

/// Whether the file could be a listing, and is not plainly binary.
bool looksLikeText(ByteView file);

}  // namespace polybasic
