#include "machines/debug/shape.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/base/text.hpp"

namespace polybasic {
namespace {

MemorySpace spaceOf(const Machine& machine, const Shape& shape) {
    for (MemorySpace& space : machine.memorySpaces()) {
        if (space.name == shape.space) return std::move(space);
    }
    refuse("the machine {} has no {}", machine.profile().id, shape.space);
}

std::vector<std::string> symbolStatements(const Shape& shape, ByteView bytes) {
    constexpr unsigned firstAtStart = 240;
    std::vector<std::string> lines;
    if (shape.number < firstAtStart) lines.push_back(fmt::format("SYMBOL AFTER {}", shape.number));
    lines.push_back(fmt::format("SYMBOL {},&{:02X}", shape.number, fmt::join(bytes, ",&")));
    return lines;
}

std::vector<std::string> stchrStatements(const Shape& shape, ByteView bytes) {
    const std::string set = shape.kind == Shape::Kind::Sprite ? "" : fmt::format(",{}", 1 + shape.number / 256);
    std::vector<std::string> lines;
    for (std::size_t block = 0; block < bytes.size() / 8; ++block)
        lines.push_back(fmt::format("STCHR \"{:02X}\" TO {}{}", fmt::join(bytes.subspan(8 * block, 8), ""),
                                    shape.number % 256 + block, set));
    return lines;
}

/// DATA would be shorter, but would come between the program's own READs and their items.
std::vector<std::string> vpokeStatements(const Shape& shape, ByteView bytes) {
    constexpr std::size_t perLine = 4;
    std::vector<std::string> lines(bytes.size() / perLine);
    for (std::size_t index = 0; index < bytes.size(); ++index)
        lines[index / perLine] +=
            fmt::format("{}VPOKE {},{}", index % perLine == 0 ? "" : ":", shape.address + index, bytes[index]);
    return lines;
}

}  // namespace

std::string nameOf(const Shape& shape) {
    if (shape.kind == Shape::Kind::Symbol) return fmt::format("symbol {}", shape.number);
    if (shape.kind == Shape::Kind::Sprite) return fmt::format("sprite pattern {}", shape.number);
    return fmt::format("pattern {}{}", shape.number % 256,
                       shape.number < 256 ? "" : fmt::format(" of third {}", shape.number / 256));
}

Bytes bytesOf(const Machine& machine, const Shape& shape) {
    const MemorySpace space = spaceOf(machine, shape);
    Bytes bytes(shape.byteCount());
    for (u32 index = 0; index < bytes.size(); ++index) bytes[index] = space.read((shape.address + index) % space.size);
    return bytes;
}

void setBytes(Machine& machine, const Shape& shape, ByteView bytes) {
    const MemorySpace space = spaceOf(machine, shape);
    for (u32 index = 0; index < bytes.size(); ++index) space.write((shape.address + index) % space.size, bytes[index]);
}

void setPixel(Machine& machine, const Shape& shape, int x, int y, bool set) {
    if (x < 0 || y < 0 || x >= shape.width || y >= shape.height) return;
    Bytes bytes = bytesOf(machine, shape);
    u8& row = bytes[shape.addressOf(x, y) - shape.address];
    row = low8(set ? row | Shape::maskOf(x) : row & ~Shape::maskOf(x));
    setBytes(machine, shape, bytes);
}

std::string basicDefining(const Machine& machine, const Shape& shape, std::optional<int> firstLine) {
    constexpr int lineStep = 10;
    const std::vector<std::string_view> keywords = machine.profile().needLanguage().keywords();
    const auto has = [&](std::string_view keyword) { return std::ranges::count(keywords, keyword) > 0; };
    const bool isSymbol = shape.kind == Shape::Kind::Symbol;
    if (!has(isSymbol ? "SYMBOL" : "VPOKE")) refuse("this BASIC has no statement that defines {}", nameOf(shape));
    const auto statements = isSymbol ? symbolStatements : has("STCHR") ? stchrStatements : vpokeStatements;
    std::string text;
    for (const std::string& line : statements(shape, bytesOf(machine, shape))) {
        text += (firstLine ? fmt::format("{} ", *firstLine) : "") + line + '\n';
        if (firstLine) *firstLine += lineStep;
    }
    return text;
}

}  // namespace polybasic
