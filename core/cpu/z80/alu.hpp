#pragma once

#include <array>
#include <bit>

#include "core/cpu/z80/bus.hpp"

namespace polybasic::z80 {

/// Sign, zero and the undocumented bits of each result.
inline constexpr auto resultFlags = [] {
    std::array<u8, 256> flags{};
    for (unsigned value = 0; value < 256; ++value) flags[value] = value & (signFlag | undocumentedFlags);
    flags[0] = zeroFlag;
    return flags;
}();

/// The same with parity.
inline constexpr auto logicFlags = [] {
    std::array<u8, 256> flags = resultFlags;
    for (unsigned value = 0; value < 256; ++value) flags[value] |= low8(std::popcount(value) % 2 == 0 ? parityFlag : 0);
    return flags;
}();

/// The accumulator, the flags, and all that computes them.
template <class Timing>
class Alu : public Bus<Timing> {
protected:
    static constexpr u8 keptByRotates = signFlag | zeroFlag | parityFlag;
    static constexpr u32 longAgo = 0xFFFFFFFF;

    POLYBASIC_INLINE Alu(Z80& processor, Cycles limit)
        : Bus<Timing>(processor, limit),
          a(processor.state().a),
          f(processor.state().f),
          flagsSetAt(processor.state().q != 0 ? 0 : longAgo) {}

    POLYBASIC_INLINE void setFlags(unsigned flags) {
        f = low8(flags);
        flagsSetAt = this->fetches;
    }
    [[nodiscard]] POLYBASIC_INLINE unsigned carry() const { return f & carryFlag; }

    /// NZ, Z, NC, C, PO, PE, P, M.
    template <unsigned Code>
    [[nodiscard]] POLYBASIC_INLINE bool condition() const {
        constexpr std::array<u8, 4> tested{zeroFlag, carryFlag, parityFlag, signFlag};
        return ((f & tested[Code / 2]) != 0) == bit(Code, 0);
    }

    POLYBASIC_INLINE void add(unsigned value, unsigned carryIn) {
        const unsigned sum = a + value + carryIn;
        const unsigned overflow = ((a ^ sum) & (value ^ sum) & 0x80) >> 5;
        setFlags(resultFlags[low8(sum)] | ((a ^ value ^ sum) & halfCarryFlag) | overflow | sum >> 8);
        a = low8(sum);
    }
    POLYBASIC_INLINE u8 subtract(unsigned value, unsigned borrowIn) {
        const unsigned difference = a - value - borrowIn;
        const unsigned overflow = ((a ^ value) & (a ^ difference) & 0x80) >> 5;
        setFlags(resultFlags[low8(difference)] | ((a ^ value ^ difference) & halfCarryFlag) | overflow | subtractFlag |
                 difference >> 31);
        return low8(difference);
    }

    /// ADD, ADC, SUB, SBC, AND, XOR, OR, CP.
    template <unsigned Code>
    POLYBASIC_INLINE void arithmetic(u8 value) {
        if constexpr (Code < 2) {
            add(value, Code == 1 ? carry() : 0);
        } else if constexpr (Code < 4) {
            a = subtract(value, Code == 3 ? carry() : 0);
        } else if constexpr (Code < 7) {
            a = low8(Code == 4 ? a & value : Code == 5 ? a ^ value : a | value);
            setFlags(logicFlags[a] | (Code == 4 ? halfCarryFlag : 0));
        } else {
            subtract(value, 0);
            f = low8((f & ~undocumentedFlags) | (value & undocumentedFlags));
        }
    }

    POLYBASIC_INLINE u8 increment(u8 value) {
        const u8 result = low8(value + 1);
        setFlags(carry() | resultFlags[result] | ((value ^ result) & halfCarryFlag) |
                 (result == 0x80 ? parityFlag : 0));
        return result;
    }
    POLYBASIC_INLINE u8 decrement(u8 value) {
        const u8 result = low8(value - 1);
        setFlags(carry() | resultFlags[result] | ((value ^ result) & halfCarryFlag) | (value == 0x80 ? parityFlag : 0) |
                 subtractFlag);
        return result;
    }

    /// RLC, RRC, RL, RR, SLA, SRA, SLL, SRL: the result, with the carry in bit 8.
    template <unsigned Code>
    [[nodiscard]] POLYBASIC_INLINE unsigned shifted(unsigned value) const {
        if constexpr (Code % 2 == 0) {
            return value << 1 | (Code == 0 ? value >> 7 : Code == 2 ? carry() : Code == 6 ? 1 : 0);
        } else {
            const unsigned entering = Code == 1 ? value & 1 : Code == 3 ? carry() : Code == 5 ? value >> 7 : 0;
            return value >> 1 | entering << 7 | (value & 1) << 8;
        }
    }
    template <unsigned Code>
    POLYBASIC_INLINE u8 shift(u8 value) {
        const unsigned result = shifted<Code>(value);
        setFlags(logicFlags[low8(result)] | result >> 8);
        return low8(result);
    }

    /// RLCA, RRCA, RLA, RRA, DAA, CPL, SCF, CCF.
    template <unsigned Code>
    POLYBASIC_INLINE void accumulatorOperation() {
        if constexpr (Code < 4) {
            const unsigned result = shifted<Code>(a);
            a = low8(result);
            setFlags((f & keptByRotates) | (a & undocumentedFlags) | result >> 8);
        } else if constexpr (Code == 4) {
            adjustDecimal();
        } else if constexpr (Code == 5) {
            a = low8(~a);
            setFlags((f & ~undocumentedFlags) | (a & undocumentedFlags) | halfCarryFlag | subtractFlag);
        } else {
            const unsigned stale = flagsSetAt == this->fetches - 1 ? 0 : f;
            const unsigned carries = Code == 7 && carry() != 0 ? halfCarryFlag : carryFlag;
            setFlags((f & keptByRotates) | ((stale | a) & undocumentedFlags) | carries);
        }
    }

    POLYBASIC_INLINE void adjustDecimal() {
        const bool tens = carry() != 0 || a > 0x99;
        const int correction = (tens ? 0x60 : 0) + ((f & halfCarryFlag) != 0 || (a & 0x0F) > 9 ? 6 : 0);
        const u8 result = low8((f & subtractFlag) != 0 ? a - correction : a + correction);
        setFlags(logicFlags[result] | ((a ^ result) & halfCarryFlag) | (f & subtractFlag) | (tens ? carryFlag : 0));
        a = result;
    }

    POLYBASIC_INLINE void testBit(u8 masked, u8 undocumentedSource) {
        setFlags(carry() | halfCarryFlag | (logicFlags[masked] & ~undocumentedFlags) |
                 (undocumentedSource & undocumentedFlags));
    }

    POLYBASIC_INLINE u16 addWords(unsigned left, unsigned right) {
        const unsigned sum = left + right;
        setFlags((f & keptByRotates) | (sum >> 8 & undocumentedFlags) | ((left ^ right ^ sum) >> 8 & halfCarryFlag) |
                 sum >> 16);
        return low16(sum);
    }
    POLYBASIC_INLINE u16 addWordsWithCarry(unsigned left, unsigned right, bool subtracting) {
        const unsigned result = subtracting ? left - right - carry() : left + right + carry();
        const unsigned carries = left ^ right ^ result;
        const unsigned overflow = (carries >> 13 ^ carries >> 14) & parityFlag;
        setFlags((result >> 8 & (signFlag | undocumentedFlags)) | (low16(result) == 0 ? zeroFlag : 0) | overflow |
                 (carries >> 8 & halfCarryFlag) | (subtracting ? subtractFlag : 0) | (result >> 16 & carryFlag));
        return low16(result);
    }

    u8 a;
    u8 f;
    /// The fetch count when the flags were last computed, from which Q follows.
    u32 flagsSetAt;
};

}  // namespace polybasic::z80
