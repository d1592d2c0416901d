#pragma once

#include "core/base/types.hpp"

namespace polybasic {

/// Whether the file starts as Intel HEX does.
bool looksLikeIntelHex(ByteView file);

/// The bytes from address 0 to the highest one given, with FF in the gaps.
/// Throws an InputError, naming the line, for a damaged record or an address from `limit` on.
Bytes decodeIntelHex(ByteView file, std::size_t limit);
/// The same, with the gaps filled from `beneath` as far as that goes.
Bytes decodeIntelHex(ByteView file, std::size_t limit, ByteView beneath);

/// Records of 32 bytes from address 0, for at most 64 KiB.
Bytes encodeIntelHex(ByteView bytes);

}  // namespace polybasic
