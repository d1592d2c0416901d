#include "core/cpu/z80_disassembler.hpp"

#include <fmt/core.h>

#include <array>

namespace polybasic {
namespace {

/// Spells one instruction from a pattern, in which lower-case letters stand for operands:
/// `n` a byte, `w` a word, `e` a relative target, `x` HL or the index register, `m` the memory that it points to,
/// `h` and `l` its halves.
class Z80Speller {
public:
    Z80Speller(u16 address, std::span<const u8, 4> bytes) : address_(address), bytes_(bytes) {}

    Instruction spell() {
        const u8 first = bytes_[0];
        if (first == 0xDD || first == 0xFD) {
            index_ = first == 0xDD ? "IX" : "IY";
            ++length_;
        }
        const u8 opcode = next();
        const std::string pattern = opcode == 0xCB ? bitPattern() : opcode == 0xED ? extendedPattern() : plain(opcode);
        if (indexed() && (opcode == 0xED || pattern.find_first_of("xmhl") == std::string::npos)) {
            return {.text = fmt::format("DB ${:02X}", first)};
        }
        for (const char letter : pattern) result_.text += operand(letter);
        result_.length = length_;
        result_.flow = flowOf(pattern);
        return result_;
    }

private:
    [[nodiscard]] bool indexed() const { return index_ != "HL"; }
    u8 next() { return bytes_[length_++ % bytes_.size()]; }

    static Instruction::Flow flowOf(std::string_view pattern) {
        for (const std::string_view name :
             {"CALL", "RST", "HALT", "LDIR", "LDDR", "CPIR", "CPDR", "INIR", "INDR", "OTIR", "OTDR"}) {
            if (pattern.starts_with(name)) return Instruction::Flow::Call;
        }
        if (pattern.starts_with("RET")) return Instruction::Flow::Return;
        return pattern.starts_with('J') || pattern.starts_with("DJNZ") ? Instruction::Flow::Jump
                                                                       : Instruction::Flow::Plain;
    }

    std::string named(u16 address) {
        result_.address = address;
        return result_.addressText = fmt::format("${:04X}", address);
    }

    std::string operand(char letter) {
        switch (letter) {
        case 'n': return fmt::format("${:02X}", next());
        case 'w': {
            const u8 low = next();
            return named(word(next(), low));
        }
        case 'e': {
            const auto offset = static_cast<i8>(next());
            return named(low16(address_ + length_ + offset));
        }
        case 'x': return index_;
        case 'h': return indexed() ? index_ + "H" : "H";
        case 'l': return indexed() ? index_ + "L" : "L";
        case 'm': {
            if (!indexed()) return "(HL)";
            const auto offset = static_cast<i8>(displacement_ ? *displacement_ : next());
            return fmt::format("({}{}${:02X})", index_, offset < 0 ? '-' : '+', offset < 0 ? -offset : offset);
        }
        default: return {letter};
        }
    }

    static std::string pick(unsigned index, const std::array<const char*, 8>& names) { return names[index]; }
    static std::string byteRegister(unsigned index) { return {"BCDEhlmA"[index]}; }
    /// H and L stay themselves beside an indexed operand.
    static std::string plainRegister(unsigned index) { return {"BCDEHLmA"[index]}; }
    static std::string pair(unsigned index) { return pick(index, {"BC", "DE", "x", "SP"}); }
    static std::string condition(unsigned index) { return pick(index, {"NZ", "Z", "NC", "C", "PO", "PE", "P", "M"}); }
    static std::string arithmetic(unsigned index) {
        return pick(index, {"ADD A,", "ADC A,", "SUB ", "SBC A,", "AND ", "XOR ", "OR ", "CP "});
    }

    std::string plain(u8 opcode) {
        const unsigned middle = opcode >> 3 & 7;
        const unsigned low = opcode & 7;
        switch (opcode >> 6) {
        case 0: return firstQuarter(middle, low);
        case 1:
            if (middle == 6 && low == 6) return "HALT";
            if (middle == 6 || low == 6) return "LD " + plainRegister(middle) + "," + plainRegister(low);
            return "LD " + byteRegister(middle) + "," + byteRegister(low);
        case 2: return arithmetic(middle) + byteRegister(low);
        default: return lastQuarter(middle, low);
        }
    }

    static std::string firstQuarter(unsigned middle, unsigned low) {
        const bool odd = bit(middle, 0);
        switch (low) {
        case 0: return pick(middle, {"NOP", "EX AF,AF'", "DJNZ e", "JR e", "JR NZ,e", "JR Z,e", "JR NC,e", "JR C,e"});
        case 1: return odd ? "ADD x," + pair(middle / 2) : "LD " + pair(middle / 2) + ",w";
        case 2:
            return "LD " + pick(middle, {"(BC),A", "A,(BC)", "(DE),A", "A,(DE)", "(w),x", "x,(w)", "(w),A", "A,(w)"});
        case 3: return (odd ? "DEC " : "INC ") + pair(middle / 2);
        case 4: return "INC " + byteRegister(middle);
        case 5: return "DEC " + byteRegister(middle);
        case 6: return "LD " + byteRegister(middle) + ",n";
        default: return pick(middle, {"RLCA", "RRCA", "RLA", "RRA", "DAA", "CPL", "SCF", "CCF"});
        }
    }

    std::string lastQuarter(unsigned middle, unsigned low) {
        switch (low) {
        case 0: return "RET " + condition(middle);
        case 1: return pick(middle, {"POP BC", "RET", "POP DE", "EXX", "POP x", "JP (x)", "POP AF", "LD SP,x"});
        case 2: return "JP " + condition(middle) + ",w";
        case 3: return pick(middle, {"JP w", "", "OUT (n),A", "IN A,(n)", "EX (SP),x", "EX DE,HL", "DI", "EI"});
        case 4: return "CALL " + condition(middle) + ",w";
        case 5: return pick(middle, {"PUSH BC", "CALL w", "PUSH DE", "", "PUSH x", "", "PUSH AF", ""});
        case 6: return arithmetic(middle) + "n";
        default:
            result_.address = middle * 8;
            result_.addressText = fmt::format("${:02X}", middle * 8);
            return "RST " + result_.addressText;
        }
    }

    std::string bitPattern() {
        if (indexed()) displacement_ = next();
        const u8 opcode = next();
        const unsigned group = opcode >> 6;
        const unsigned middle = opcode >> 3 & 7;
        const unsigned low = opcode & 7;
        const std::string name = group == 0
                                     ? pick(middle, {"RLC ", "RRC ", "RL ", "RR ", "SLA ", "SRA ", "SLL ", "SRL "})
                                     : fmt::format("{} {},", pick(group, {"", "BIT", "RES", "SET"}), middle);
        if (!indexed()) return name + plainRegister(low);
        return name + (low == 6 || group == 1 ? "m" : "m," + plainRegister(low));
    }

    std::string extendedPattern() {
        const u8 opcode = next();
        const unsigned middle = opcode >> 3 & 7;
        const unsigned low = opcode & 7;
        const bool odd = bit(middle, 0);
        if (opcode >> 6 == 2 && middle >= 4 && low < 4) {
            constexpr std::array blocks{"LDI",  "CPI",  "INI",  "OUTI", "LDD",  "CPD",  "IND",  "OUTD",
                                        "LDIR", "CPIR", "INIR", "OTIR", "LDDR", "CPDR", "INDR", "OTDR"};
            return blocks[(middle - 4) * 4 + low];
        }
        if (opcode >> 6 != 1 || (low == 7 && middle >= 6)) return fmt::format("DB $ED,${:02X}", opcode);
        switch (low) {
        case 0: return fmt::format("IN {},(C)", "BCDEHLFA"[middle]);
        case 1: return fmt::format("OUT (C),{}", "BCDEHL0A"[middle]);
        case 2: return (odd ? "ADC HL," : "SBC HL,") + pair(middle / 2);
        case 3: return odd ? "LD " + pair(middle / 2) + ",(w)" : "LD (w)," + pair(middle / 2);
        case 4: return "NEG";
        case 5: return middle == 1 ? "RETI" : "RETN";
        case 6: return fmt::format("IM {}", "0012"[middle % 4]);
        default: return pick(middle, {"LD I,A", "LD R,A", "LD A,I", "LD A,R", "RRD", "RLD"});
        }
    }

    u16 address_;
    std::span<const u8, 4> bytes_;
    unsigned length_ = 0;
    std::string index_ = "HL";
    std::optional<u8> displacement_;
    Instruction result_;
};

}  // namespace

Instruction disassembleZ80(u16 address, std::span<const u8, 4> bytes) { return Z80Speller(address, bytes).spell(); }

}  // namespace polybasic
