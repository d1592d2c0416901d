#pragma once

#include "core/media/image.hpp"

namespace polybasic {

/// The content of an EEPROM of 4 to 64 KiB, and the form of its file: the plain bytes, or Intel HEX.
///
/// A plain file's size tells the chip. Intel HEX tells none, so it is read into the largest, and written back for the
/// smallest chip that holds both what the file covered and what has been stored since.
struct EepromImage {
    static constexpr std::size_t smallest = 0x1000;
    static constexpr std::size_t largest = 0x10000;
    static constexpr u8 erased = 0xFF;

    /// An erased chip, in Intel HEX if that is what the file's extension stands for.
    static EepromImage blank(std::size_t size, std::string_view extension);
    /// Throws an InputError if the file is neither form.
    static EepromImage read(const Image& file);

    [[nodiscard]] Image file() const;

    /// A power of two in size.
    Bytes bytes;
    /// How much of the chip an Intel HEX file covers; 0 for a plain one.
    std::size_t hexExtent = 0;
};

}  // namespace polybasic
