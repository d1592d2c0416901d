#pragma once

#include <string>

#include "core/base/types.hpp"

namespace polybasic {

/// The lines of a text file in UTF-8, UTF-16, Windows-1252 or RTF, ended by LF, CRLF or CR.
/// A byte order mark, a closing 0x1A and zeros at the end are dropped.
std::vector<std::u32string> decodeLines(ByteView file);
/// The same for a file of which `isInCodePage` holds, with `offset` added to each byte above 127.
std::vector<std::u32string> decodeLines(ByteView file, char32_t offset);

/// Whether the text is neither UTF-8 nor UTF-16.
bool isInCodePage(ByteView file);
bool isPaddedWithZeros(ByteView file);

char32_t fromWindows1252(u8 byte);
/// The second half of a surrogate pair joins the first.
void appendUtf16(std::u32string& text, u16 unit);

/// Whether the file could be a listing, and is not plainly binary.
bool looksLikeText(ByteView file);

}  // namespace polybasic
