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

std::string textWithSymbols(const Instruction& instruction, const Symbols& symbols) {
    std::string text = instruction.text;
    const std::string_view name = instruction.address ? symbols.nameAt(*instruction.address) : std::string_view();
    const std::size_t at = text.rfind(instruction.addressText);
    // So small a value that is loaded is a count, and not the address of a restart.
    const bool isCount = instruction.flow == Instruction::Flow::Plain && instruction.address < 0x100U && at > 0 &&
                         at != std::string::npos && text[at - 1] != '(';
    if (!name.empty() && at != std::string::npos && !isCount) text.replace(at, instruction.addressText.size(), name);
    return text;
}

std::vector<CodeLine> disassembleFrom(const Processor& processor, const Symbols& symbols, u32 address, int count) {
    std::vector<CodeLine> lines;
    while (std::ssize(lines) < count) {
        const Instruction instruction = processor.disassemble(address);
        CodeLine line{.address = address,
                      .label = std::string(symbols.nameAt(address)),
                      .text = textWithSymbols(instruction, symbols)};
        for (unsigned index = 0; index < instruction.length; ++index)
            line.bytes += fmt::format("{:02X}", processor.peek(addressAfter(processor, address, index)));
        if (instruction.flow != Instruction::Flow::Plain) line.target = instruction.address;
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
