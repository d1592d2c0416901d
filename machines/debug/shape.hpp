#pragma once

#include "machines/machine.hpp"

namespace polybasic {

/// A pattern, sprite or symbol of one bit a pixel, where it lies in a machine's memory.
///
/// It is made of blocks of eight rows, a byte each, which follow each other down the left half and then down the right.
struct Shape {
    enum class Kind : u8 { Pattern, Sprite, Symbol };

    [[nodiscard]] int byteCount() const { return width <= 8 ? height : 2 * height; }
    /// Where in its space a pixel is, and which bit of that byte.
    [[nodiscard]] u32 addressOf(int x, int y) const { return address + x / 8 * height + y; }
    static u8 maskOf(int x) { return low8(0x80 >> x % 8); }

    Kind kind = Kind::Pattern;
    /// Of its first block. Patterns in the second and last third of a screen count on from 256.
    unsigned number = 0;
    std::string space;
    u32 address = 0;
    int width = 8;
    int height = 8;
    /// 0xAARRGGBB for each row.
    std::vector<u32> inks;
    std::vector<u32> papers;
};

/// Such as "sprite pattern 4".
std::string nameOf(const Shape& shape);
Bytes bytesOf(const Machine& machine, const Shape& shape);
/// Tell the debugger afterwards that memory has been edited.
void setBytes(Machine& machine, const Shape& shape, ByteView bytes);
void setPixel(Machine& machine, const Shape& shape, int x, int y, bool set);

/// The BASIC that defines the shape as it is now, in lines that are numbered by ten from `firstLine`, if that is given.
/// Throws an InputError if the machine's BASIC has no way to.
std::string basicDefining(const Machine& machine, const Shape& shape, std::optional<int> firstLine = std::nullopt);

}  // namespace polybasic
