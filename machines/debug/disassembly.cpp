#include "machines/debug/disassembly.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace polybasic {
namespace {

u32 addressAfter(const Processor& processor, u32 address, unsigned length) {
    return static_cast<u32>((address + length) & ((u64{1} << processor.addressBits()) - 1));
}

u32 previousInstruction(const Processor& processor, u32 address) {
    constexpr u32 longestRunUp = 24;
    for (u32 distance = std::min(longestRunUp, address); distance > 0; --distance) {
        for (u32 at = address - distance, length = 0; address - at <= distance; at += length) {
            length = processor.disassemble(at).length;
            if (at + length == address) return at;
        }
    }
    return address == 0 ? 0 : address - 1;
}

}  // namespace

std::vector<CodeLine> disassembleFrom(const Processor& processor, const Symbols& symbols, u32 address, int count) {
    std::vector<CodeLine> lines;
    while (std::ssize(lines) < count) {
        const Instruction instruction = processor.disassemble(address);
        CodeLine line{.address = address, .label = std::string(symbols.nameAt(address)), .text = instruction.text};
        for (unsigned index = 0; index < instruction.length; ++index)
            line.bytes += fmt::format("{:02X}", processor.peek(addressAfter(processor, address, index)));
        if (instruction.address) {
            const std::string_view name = symbols.nameAt(*instruction.address);
            const std::size_t at = line.text.rfind(instruction.addressText);
            if (!name.empty() && at != std::string::npos) line.text.replace(at, instruction.addressText.size(), name);
            if (instruction.flow != Instruction::Flow::Plain) line.target = instruction.address;
        }
        lines.push_back(std::move(line));
        address = addressAfter(processor, address, instruction.length);
    }
    return lines;
}

u32 skipInstructions(const Processor& processor, u32 address, int count) {
    for (; count > 0; --count) address = addressAfter(processor, address, processor.disassemble(address).length);
    for (; count < 0; ++count) address = previousInstruction(processor, address);
    return address;
}

}  // namespace polybasic
