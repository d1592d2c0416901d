#include "machines/debug/assembler.hpp"

#include <algorithm>
#include <set>

#include "core/base/text.hpp"
#include "core/cpu/rv32_instruction.hpp"
#include "core/cpu/z80_disassembler.hpp"

namespace polybasic {
namespace {

/// An instruction in capitals, with `#` in the place of each number.
struct Spelling {
    std::string shape;
    std::vector<i64> numbers;
    /// Those of RISC-V, by number.
    std::vector<u32> registers;
};

bool belongsToOperand(char letter) {
    return isLetter(letter) || isDigit(letter) || std::string_view("_.$&#'").find(letter) != std::string_view::npos;
}

std::optional<u32> rv32RegisterNamed(std::string_view name) {
    for (u32 number = 0; number < 16; ++number) {
        if (upperCased(rv32RegisterName(number)) == name) return number;
    }
    return std::nullopt;
}

bool isZ80Word(std::string_view name) {
    const auto words = " A B C D E F H L I R AF AF' BC DE HL SP IX IY IXH IXL IYH IYL NZ Z NC PO PE P M ";
    return std::string_view(words).find(fmt::format(" {} ", name)) != std::string_view::npos;
}

i64 valueOfOperand(const std::string& word, const Symbols& symbols) {
    if (const std::optional<u32> address = symbols.addressOf(word)) return *address;
    const bool isDecimal = std::ranges::all_of(word, isDigit);
    if (const auto value = isDecimal && word.size() <= 10 ? parseInteger(word) : std::nullopt) return *value;
    const bool isMarked =
        !isLetter(word.front()) && (!isDigit(word.front()) || word.starts_with("0X") || word.ends_with('H'));
    if (const auto value = isMarked ? parseHex(word) : std::nullopt) return *value;
    refuse("'{}' is not a register, a number or a symbol; hexadecimal is written $1F", withoutControls(word));
}

Spelling spellingOf(std::string_view line, bool isZ80, const Symbols& symbols) {
    const std::string text = upperCased(trimmed(line.substr(0, line.find(';'))));
    std::size_t at = std::min(text.find_first_of(" \t"), text.size());
    Spelling spelling{text.substr(0, at) + ' '};
    std::string& shape = spelling.shape;
    while (at < text.size()) {
        const std::size_t start = at;
        while (at < text.size() && belongsToOperand(text[at])) ++at;
        if (at == start) {
            if (const char sign = text[at++]; sign != ' ' && sign != '\t') shape += sign;
            continue;
        }
        const std::string word = text.substr(start, at - start);
        const std::optional<u32> number = isZ80 ? std::nullopt : rv32RegisterNamed(word);
        if (number) spelling.registers.push_back(*number);
        if (number || (isZ80 && isZ80Word(word))) {
            shape += word;
            continue;
        }
        const bool hasSign = shape.back() == '+' || shape.back() == '-';
        const i64 value = valueOfOperand(word, symbols) * (shape.back() == '-' ? -1 : 1);
        if (hasSign) shape.pop_back();
        if (hasSign && shape.back() == '#' && !spelling.numbers.empty()) {
            spelling.numbers.back() += value;
        } else {
            shape += '#';
            spelling.numbers.push_back(value);
        }
    }
    return spelling;
}

/// Takes the spellings that assemblers commonly allow beside Zilog's.
std::string withZilogSpelling(std::string_view line) {
    std::string text = upperCased(trimmed(line.substr(0, line.find(';'))));
    const std::size_t blank = std::min(text.find(' '), text.size());
    const std::string name = text.substr(0, blank);
    std::string operands = text.substr(blank);
    std::erase(operands, ' ');
    for (const std::string_view index : {"(IX)", "(IY)"}) {
        if (const std::size_t at = operands.find(index); at != std::string::npos && name != "JP")
            operands.insert(at + 3, "+0");
    }
    const auto isOneOf = [&](std::initializer_list<std::string_view> names) {
        return std::ranges::count(names, name) > 0;
    };
    if (isOneOf({"SUB", "AND", "XOR", "OR", "CP"}) && operands.starts_with("A,")) operands.erase(0, 2);
    if (isOneOf({"ADD", "ADC", "SBC"}) && operands.find(',') == std::string::npos) operands.insert(0, "A,");
    return name + ' ' + operands;
}

std::optional<Bytes> plainBytes(const Spelling& spelling) {
    if (!spelling.shape.starts_with("DB #")) return std::nullopt;
    Bytes bytes;
    for (const i64 number : spelling.numbers) {
        if (number < -128 || number > 255) refuse("{} does not fit in a byte", number);
        bytes.push_back(low8(number));
    }
    return bytes;
}

[[noreturn]] void refuseInstruction(std::string_view text, bool shapeExists) {
    if (shapeExists) refuse("a number in '{}' is out of range, or its target is too far away", withoutControls(text));
    refuse("the processor has no instruction '{}'", withoutControls(text));
}

/// Every opcode with its prefixes, the documented forms first. An indexed bit instruction has its offset in the middle.
std::vector<Bytes> z80Opcodes() {
    std::vector<Bytes> all;
    for (const Bytes& prefix :
         std::vector<Bytes>{{}, {0xCB}, {0xED}, {0xDD}, {0xFD}, {0xDD, 0xCB, 0}, {0xFD, 0xCB, 0}}) {
        for (unsigned opcode = 0; opcode < 256; ++opcode) {
            all.push_back(prefix);
            all.back().push_back(low8(prefix.size() == 3 ? opcode ^ 6 : opcode));
        }
    }
    return all;
}

/// The full-size encodings that these registers and this number could make.
std::set<u32> rv32Candidates(const Spelling& wanted, u32 address) {
    const auto value = static_cast<u32>(wanted.numbers.empty() ? 0 : wanted.numbers.front());
    const u32 offset = value - address;
    const u32 branch =
        (offset >> 12 & 1) << 31 | (offset >> 5 & 0x3F) << 25 | (offset >> 1 & 15) << 8 | (offset >> 11 & 1) << 7;
    const u32 jump =
        (offset >> 20 & 1) << 31 | (offset >> 1 & 0x3FF) << 21 | (offset >> 11 & 1) << 20 | (offset & 0xFF000);
    std::vector<u32> registers = wanted.registers;
    registers.insert(registers.end(),
                     {0, 1, static_cast<u32>(wanted.numbers.empty() ? 0 : wanted.numbers.back()) & 31});
    std::set<u32> all{0x0FF0000F, 0x00000073, 0x00100073, 0x30200073, 0x10500073};
    for (const u32 one : registers) {
        all.insert({0x37 | one << 7 | value << 12, 0x17 | one << 7 | value << 12, 0x6F | one << 7 | jump});
        for (u32 function = 0; function < 8 << 12; function += 1 << 12) {
            for (const u32 two : registers) {
                const u32 sources = function | one << 15 | two << 20, simple = function | one << 7 | two << 15;
                all.insert({0x63 | sources | branch, 0x23 | sources | (value & 31) << 7 | value >> 5 << 25,
                            0x13 | simple | (value | 0x400) << 20});
                for (const u32 opcode : {0x03, 0x13, 0x67, 0x73}) all.insert(opcode | simple | value << 20);
                for (const u32 three : registers)
                    all.insert({0x33 | simple | three << 20, 0x40000033 | simple | three << 20});
            }
        }
    }
    return all;
}

}  // namespace

Bytes assembleZ80(std::string_view text, u16 address, const Symbols& symbols) {
    const Spelling wanted = spellingOf(withZilogSpelling(text), true, symbols);
    if (const std::optional<Bytes> bytes = plainBytes(wanted)) return *bytes;
    const i64 first = wanted.numbers.empty() ? 0 : wanted.numbers.front();
    const i64 last = wanted.numbers.empty() ? 0 : wanted.numbers.back();
    const std::string name = wanted.shape.substr(0, wanted.shape.find(' '));
    bool shapeExists = false;
    for (const Bytes& opcode : z80Opcodes()) {
        for (const Bytes& operands :
             {Bytes{low8(last), high8(last)}, Bytes{low8(first), low8(last)}, Bytes{low8(last - address - 2), 0}}) {
            Bytes bytes = opcode;
            if (bytes.size() == 4) bytes[2] = operands[0];
            bytes.insert(bytes.end(), {operands[0], operands[1], 0});
            const Instruction instruction = disassembleZ80(address, std::span(bytes).first<4>());
            if (!instruction.text.starts_with(name)) break;
            const Spelling made = spellingOf(instruction.text, true, {});
            if (made.shape != wanted.shape) break;
            shapeExists = true;
            // A negative byte or word is its two's complement. An index offset has a sign of its own.
            const i64 range = instruction.address ? 0x10000 : 0x100;
            const bool endsWithOffset = wanted.shape.ends_with("X#)") || wanted.shape.ends_with("Y#)");
            std::vector<i64> numbers = wanted.numbers;
            if (last < 0 && last >= -range / 2 && !endsWithOffset && made.numbers.back() >= 0) numbers.back() += range;
            if (made.numbers != numbers) continue;
            bytes.resize(instruction.length);
            return bytes;
        }
    }
    refuseInstruction(text, shapeExists);
}

Bytes assembleRv32(std::string_view text, u32 address, bool compressed, const Symbols& symbols) {
    const Spelling wanted = spellingOf(text, false, symbols);
    if (const std::optional<Bytes> bytes = plainBytes(wanted)) return *bytes;
    const std::string name = lowerCased(wanted.shape.substr(0, wanted.shape.find(' ')));
    std::vector<u32> candidates;
    for (u32 bits = 0; compressed && bits <= 0xFFFF; ++bits) {
        if (rv32Length(bits) == 2) candidates.push_back(bits);
    }
    std::ranges::copy(rv32Candidates(wanted, address), std::back_inserter(candidates));
    bool shapeExists = false;
    for (const u32 bits : candidates) {
        const Instruction instruction = disassembleRv32(address, bits);
        if (instruction.text.substr(0, instruction.text.find(' ')) != name) continue;
        const Spelling made = spellingOf(instruction.text, false, {});
        shapeExists = shapeExists || made.shape == wanted.shape;
        if (made.shape != wanted.shape || made.numbers != wanted.numbers) continue;
        Bytes bytes{low8(bits), high8(bits), low8(bits >> 16), low8(bits >> 24)};
        bytes.resize(instruction.length);
        return bytes;
    }
    refuseInstruction(text, shapeExists);
}

unsigned assembleInPlace(Machine& machine, std::string_view text, u32 address, const Symbols& symbols) {
    const Processor& processor = machine.processor();
    const bool isZ80 = processor.addressBits() == 16;
    const Bytes bytes = isZ80 ? assembleZ80(text, low16(address), symbols)
                              : assembleRv32(text, address, processor.disassemble(address).length == 2, symbols);
    const std::vector<MemorySpace> spaces = machine.memorySpaces();
    const auto ram = std::ranges::find(spaces, "ram", &MemorySpace::name);
    for (u32 at = address; at - address < bytes.size(); ++at) {
        const unsigned page = low16(at) >> PageTable::pageBits;
        const PageTable& pages = machine.board().memoryMap().pages();
        if (ram == spaces.end() || at - ram->base >= ram->size ||
            (isZ80 && pages.readPages[page] != pages.writePages[page]))
            refuse("the processor sees no RAM at {:04X}", at);
    }
    for (u32 index = 0; index < bytes.size(); ++index) ram->write(address + index - ram->base, bytes[index]);
    return static_cast<unsigned>(bytes.size());
}

}  // namespace polybasic
