#include "machines/debug/call_stack.hpp"

#include "machines/debug/disassembly.hpp"

namespace polybasic {
namespace {

std::optional<u32> callBefore(const Processor& processor, u32 address) {
    for (u32 length = 4; length > 0; --length) {
        if (address < length || (processor.addressBits() != 16 && (address | length) % 2 != 0)) continue;
        const Instruction instruction = processor.disassemble(address - length);
        // Not everything that is stepped over pushes an address, and FF is more often empty memory than RST 38.
        const bool pushes = instruction.address || instruction.text.starts_with("jal");
        const bool isFiller = length == 1 && processor.peek(address - 1) == 0xFF;
        if (instruction.length == length && instruction.flow == Instruction::Flow::Call && pushes && !isFiller)
            return address - length;
    }
    return std::nullopt;
}

}  // namespace

std::vector<StackWord> readStack(const Processor& processor, const Symbols& symbols, std::size_t count) {
    const unsigned size = processor.addressBits() / 8;
    const u64 end = u64{1} << processor.addressBits();
    std::vector<StackWord> words;
    for (u64 address = processor.stackPointer(); words.size() < count && address + size <= end; address += size) {
        StackWord& entry = words.emplace_back(StackWord{static_cast<u32>(address)});
        for (unsigned index = size; index-- > 0;)
            entry.value = entry.value << 8 | processor.peek(entry.address + index);
        entry.caller = callBefore(processor, entry.value);
        if (entry.caller) entry.call = disassembleFrom(processor, symbols, *entry.caller, 1).front().text;
    }
    return words;
}

}  // namespace polybasic
