#pragma once

#include <cstddef>

/// What polybasic refuses as too large. docs/files.md lists these for users.
namespace polybasic::limits {

inline constexpr std::size_t mebibyte = 1 << 20;

inline constexpr std::size_t listingBytes = 4 * mebibyte;
inline constexpr std::size_t richTextDepth = 256;
inline constexpr std::size_t pipedImageBytes = 64 * mebibyte;
inline constexpr std::size_t typedLineBytes = 64 * 1024;
inline constexpr std::size_t keyScriptBytes = mebibyte;
inline constexpr int keyScriptSeconds = 24 * 60 * 60;
inline constexpr std::size_t profileBytes = mebibyte;
inline constexpr std::size_t profileMemoryBytes = 16 * mebibyte;
inline constexpr std::size_t profileDevices = 64;
inline constexpr std::size_t profileListEntries = 1024;
inline constexpr std::size_t romBytes = mebibyte;
inline constexpr std::size_t zipUnpackedBytes = 256 * mebibyte;
inline constexpr std::size_t zipMembers = 4096;
/// A medium's length, and how much of it may be other than zeros.
inline constexpr std::size_t imageBytes = 2048 * mebibyte;
inline constexpr std::size_t imageDataBytes = 260 * mebibyte;
inline constexpr std::size_t stateBytes = 128 * mebibyte;
inline constexpr std::size_t folderFileBytes = 16 * mebibyte;

}  // namespace polybasic::limits
