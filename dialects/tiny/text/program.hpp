#pragma once

#include "dialects/engine/language.hpp"

namespace polybasic::tiny {

// A program is one file of a disk: 128 slots of 32 bytes, each a line that ends at FF or with its slot.

/// Empty for an empty line, and for one beyond the bytes given.
ByteView storedLine(ByteView program, unsigned number);
/// Whether these are whole slots that hold only what can be typed or shown.
bool looksLikeSlots(ByteView bytes);

/// A numbered line as the machine would store it.
struct EnteredLine {
    unsigned number = 0;
    Bytes codes;
    /// Where each code starts in the source text.
    std::vector<std::size_t> places;
};

/// Throws a ListingError if the line is too long, or has no number from 0 to 127.
EnteredLine enterLine(const SourceLine& line);
Bytes programOf(std::span<const SourceLine> lines);

}  // namespace polybasic::tiny
