#pragma once

#include "core/cpu/z80/alu.hpp"

namespace polybasic::z80 {

/// The register file and the stack, as opcodes number them.
template <class Timing>
class Operands : public Alu<Timing> {
protected:
    /// The register code that stands for (HL).
    static constexpr unsigned inMemory = 6;

    POLYBASIC_INLINE Operands(Z80& processor, Cycles limit)
        : Alu<Timing>(processor, limit),
          bc(processor.state().bc),
          de(processor.state().de),
          hl(processor.state().hl),
          sp(processor.state().sp) {}

    /// BC, DE, `pointer` (HL, IX or IY), SP.
    template <unsigned Code>
    POLYBASIC_INLINE u16& pair(u16& pointer) {
        if constexpr (Code == 0) return bc;
        if constexpr (Code == 1) return de;
        if constexpr (Code == 2) return pointer;
        return sp;
    }

    /// B, C, D, E, the halves of `pointer`, and as code 7, A.
    template <unsigned Code>
    POLYBASIC_INLINE u8 get(u16& pointer) {
        if constexpr (Code == 7) return this->a;
        return Code % 2 == 0 ? high8(pair<Code / 2>(pointer)) : low8(pair<Code / 2>(pointer));
    }
    template <unsigned Code>
    POLYBASIC_INLINE void set(u16& pointer, u8 value) {
        if constexpr (Code == 7) {
            this->a = value;
        } else {
            u16& both = pair<Code / 2>(pointer);
            both = Code % 2 == 0 ? word(value, low8(both)) : word(high8(both), value);
        }
    }

    /// For the prefixed opcodes, which are decoded at run time. Code 6 reads as 0 and is not written.
    POLYBASIC_INLINE u8 get(unsigned code) {
        switch (code) {
        case 0: return get<0>(hl);
        case 1: return get<1>(hl);
        case 2: return get<2>(hl);
        case 3: return get<3>(hl);
        case 4: return get<4>(hl);
        case 5: return get<5>(hl);
        case 7: return get<7>(hl);
        default: return 0;
        }
    }
    POLYBASIC_INLINE void set(unsigned code, u8 value) {
        switch (code) {
        case 0: return set<0>(hl, value);
        case 1: return set<1>(hl, value);
        case 2: return set<2>(hl, value);
        case 3: return set<3>(hl, value);
        case 4: return set<4>(hl, value);
        case 5: return set<5>(hl, value);
        case 7: return set<7>(hl, value);
        default: return;
        }
    }
    POLYBASIC_INLINE u16 getPair(unsigned code) {
        return low16(code == 0 ? +bc : code == 1 ? +de : code == 2 ? +hl : +sp);
    }
    POLYBASIC_INLINE void setPair(unsigned code, u16 value) {
        switch (code) {
        case 0: bc = value; return;
        case 1: de = value; return;
        case 2: hl = value; return;
        default: sp = value; return;
        }
    }

    POLYBASIC_INLINE void latch(unsigned address) { this->state().memptr = low16(address); }

    POLYBASIC_INLINE void push(u16 value) {
        this->write(--sp, high8(value));
        this->write(--sp, low8(value));
    }
    POLYBASIC_INLINE u16 pop() {
        const u8 low = this->read(sp++);
        return word(this->read(sp++), low);
    }
    POLYBASIC_INLINE void jump(u16 target) {
        this->pc = target;
        latch(target);
    }

    /// LD rr,(nn) and LD (nn),rr.
    POLYBASIC_INLINE u16 loadDirect() {
        const u16 address = this->wordOperand();
        const u8 low = this->read(address);
        latch(address + 1);
        return word(this->read(low16(address + 1)), low);
    }
    POLYBASIC_INLINE void storeDirect(u16 value) {
        const u16 address = this->wordOperand();
        this->write(address, low8(value));
        this->write(low16(address + 1), high8(value));
        latch(address + 1);
    }

    u16 bc;
    u16 de;
    u16 hl;
    u16 sp;
};

}  // namespace polybasic::z80
