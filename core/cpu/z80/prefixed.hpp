#pragma once

#include "core/cpu/z80/operands.hpp"

namespace polybasic::z80 {

/// The opcodes after CB and ED.
template <class Timing>
class Prefixed : public Operands<Timing> {
    using Base = Operands<Timing>;

protected:
    using Base::a, Base::f, Base::bc, Base::de, Base::hl, Base::pc, Base::fetches;
    using Base::read, Base::write, Base::internal, Base::latch, Base::setFlags, Base::carry, Base::state;

    POLYBASIC_INLINE Prefixed(Z80& processor, Cycles limit)
        : Base(processor, limit), iffReadAt(processor.state().afterIffRead ? 0 : Base::longAgo) {}

    /// With `viaMemory` the operand is at `address`, and a register that the opcode names gets a copy of the result.
    POLYBASIC_INLINE void bitOperation(u8 opcode, bool viaMemory, u16 address) {
        const unsigned target = opcode & 7;
        const u8 mask = low8(1U << (opcode >> 3 & 7));
        u8 value = viaMemory ? read(address) : this->get(target);
        if (viaMemory) internal(1);
        switch (opcode >> 3) {
        case 0: value = this->template shift<0>(value); break;
        case 1: value = this->template shift<1>(value); break;
        case 2: value = this->template shift<2>(value); break;
        case 3: value = this->template shift<3>(value); break;
        case 4: value = this->template shift<4>(value); break;
        case 5: value = this->template shift<5>(value); break;
        case 6: value = this->template shift<6>(value); break;
        case 7: value = this->template shift<7>(value); break;
        default:
            if (opcode < 0x80) return this->testBit(value & mask, viaMemory ? high8(state().memptr) : value);
            value = low8(opcode < 0xC0 ? value & ~mask : value | mask);
        }
        if (viaMemory) write(address, value);
        this->set(target, value);
    }

    POLYBASIC_INLINE void extendedOperation() {
        const u8 opcode = this->fetchOpcode();
        const unsigned middle = opcode >> 3 & 7;
        if ((opcode & 0xE4) == 0xA0) return blockOperation(opcode);
        if (opcode >> 6 != 1) return;
        switch (opcode & 7) {
        case 0: {
            latch(bc + 1);
            const u8 value = this->input(bc);
            setFlags(carry() | logicFlags[value]);
            return this->set(middle, value);
        }
        case 1: latch(bc + 1); return this->output(bc, this->get(middle));
        case 2:
            internal(7);
            latch(hl + 1);
            hl = this->addWordsWithCarry(hl, this->getPair(middle / 2), middle % 2 == 0);
            return;
        case 3:
            if (middle % 2 == 0) return this->storeDirect(this->getPair(middle / 2));
            return this->setPair(middle / 2, this->loadDirect());
        case 4: {
            const u8 value = a;
            a = 0;
            a = this->subtract(value, 0);
            return;
        }
        case 5:
            state().iff1 = state().iff2;
            this->jump(this->pop());
            if (middle == 1) this->signalReti();
            return this->stopIfInterruptWaits();
        case 6: state().interruptMode = low8(middle % 4 == 0 ? 0 : middle % 4 - 1); return;
        default:
            if (middle < 4) return specialTransfer(middle);
            if (middle < 6) rotateDigits(middle == 5);
        }
    }

    /// The register as it is now; `state().r` holds it as at the start of this stretch.
    [[nodiscard]] POLYBASIC_INLINE u8 refreshCounter() const {
        return low8((state().r & 0x80) | ((state().r + fetches) & 0x7F));
    }

    u32 iffReadAt;

private:
    /// LD I,A; LD R,A; LD A,I; LD A,R.
    POLYBASIC_INLINE void specialTransfer(unsigned code) {
        internal(1);
        if (code == 0) {
            state().i = a;
        } else if (code == 1) {
            state().r = low8((a & 0x80) | ((a - fetches) & 0x7F));
        } else {
            a = code == 2 ? state().i : refreshCounter();
            setFlags(carry() | resultFlags[a] | (state().iff2 ? parityFlag : 0));
            iffReadAt = fetches;
        }
    }

    POLYBASIC_INLINE void rotateDigits(bool left) {
        const u8 value = read(hl);
        internal(4);
        write(hl, low8(left ? value << 4 | (a & 0x0F) : a << 4 | value >> 4));
        a = low8((a & 0xF0) | (left ? value >> 4 : value & 0x0F));
        setFlags(carry() | logicFlags[a]);
        latch(hl + 1);
    }

    POLYBASIC_INLINE void blockOperation(u8 opcode) {
        const int direction = bit(opcode, 3) ? -1 : 1;
        const bool repeats = bit(opcode, 4);
        bool again = false;
        switch (opcode & 3) {
        case 0: again = blockLoad(direction); break;
        case 1: again = blockCompare(direction); break;
        default: again = blockPort(direction, bit(opcode, 0), repeats);
        }
        hl = low16(hl + direction);
        if (!repeats || !again) return;
        internal(5);
        pc -= 2;
        latch(pc + 1);
        f = low8((f & ~undocumentedFlags) | (high8(pc) & undocumentedFlags));
    }

    static constexpr unsigned blockUndocumentedFlags(unsigned value) { return (value & 0x08) | (value << 4 & 0x20); }

    POLYBASIC_INLINE bool blockLoad(int direction) {
        const u8 value = read(hl);
        write(de, value);
        internal(2);
        de = low16(de + direction);
        --bc;
        setFlags((f & (signFlag | zeroFlag | carryFlag)) | (bc != 0 ? parityFlag : 0) |
                 blockUndocumentedFlags(value + a));
        return bc != 0;
    }

    POLYBASIC_INLINE bool blockCompare(int direction) {
        const u8 value = read(hl);
        internal(5);
        const u8 difference = low8(a - value);
        const unsigned halfBorrow = (a ^ value ^ difference) & halfCarryFlag;
        --bc;
        latch(state().memptr + direction);
        setFlags(carry() | subtractFlag | halfBorrow | (resultFlags[difference] & ~undocumentedFlags) |
                 (bc != 0 ? parityFlag : 0) | blockUndocumentedFlags(difference - (halfBorrow >> 4)));
        return bc != 0 && difference != 0;
    }

    POLYBASIC_INLINE bool blockPort(int direction, bool outward, bool repeats) {
        internal(1);
        u8 value = 0;
        if (outward) {
            value = read(hl);
            bc -= 0x100;
            latch(bc + direction);
            this->output(bc, value);
        } else {
            latch(bc + direction);
            value = this->input(bc);
            write(hl, value);
            bc -= 0x100;
        }
        const u8 count = high8(bc);
        const unsigned sum = value + low8((outward ? hl : bc) + direction);
        const bool carries = sum > 0xFF;
        unsigned parityOf = (sum & 7) ^ count;
        unsigned halfCarry = carries ? halfCarryFlag : 0;
        if (repeats && count != 0) {
            // The extra cycle steps B once more inside the ALU, and that shows in two flags.
            const unsigned stepped = !carries ? count : bit(value, 7) ? count - 1U : count + 1U;
            parityOf ^= stepped & 7;
            halfCarry = (stepped ^ count) & halfCarryFlag;
        }
        setFlags(resultFlags[count] | (value >> 6 & subtractFlag) | halfCarry | (carries ? carryFlag : 0) |
                 (logicFlags[low8(parityOf)] & parityFlag));
        return count != 0;
    }
};

}  // namespace polybasic::z80
