#pragma once

#include <utility>

#include "core/cpu/z80/prefixed.hpp"

namespace polybasic::z80 {

/// The unprefixed and indexed opcodes, each decoded at compile time from its three octal digits, and the run loop.
template <class Timing>
class Executor : Prefixed<Timing> {
    using Base = Prefixed<Timing>;
    using Base::a, Base::f, Base::bc, Base::de, Base::hl, Base::sp, Base::pc, Base::fetches, Base::inMemory;
    using Base::operand, Base::wordOperand, Base::push, Base::pop, Base::jump;
    using Base::read, Base::write, Base::internal, Base::latch, Base::state;

public:
    POLYBASIC_INLINE Executor(Z80& processor, Cycles limit)
        : Base(processor, limit), enabledAt_(processor.state().afterEi ? 0 : Base::longAgo) {}

// NOLINTBEGIN(bugprone-macro-parentheses)
#define POLYBASIC_EACH_4(ACTION, n) ACTION(n) ACTION(n + 1) ACTION(n + 2) ACTION(n + 3)
#define POLYBASIC_EACH_16(ACTION, n) \
    POLYBASIC_EACH_4(ACTION, n)      \
    POLYBASIC_EACH_4(ACTION, n + 4) POLYBASIC_EACH_4(ACTION, n + 8) POLYBASIC_EACH_4(ACTION, n + 12)
#define POLYBASIC_EACH_64(ACTION, n) \
    POLYBASIC_EACH_16(ACTION, n)     \
    POLYBASIC_EACH_16(ACTION, n + 16) POLYBASIC_EACH_16(ACTION, n + 32) POLYBASIC_EACH_16(ACTION, n + 48)
#define POLYBASIC_EACH_OPCODE(ACTION) \
    POLYBASIC_EACH_64(ACTION, 0)      \
    POLYBASIC_EACH_64(ACTION, 64) POLYBASIC_EACH_64(ACTION, 128) POLYBASIC_EACH_64(ACTION, 192)
#define POLYBASIC_PLAIN_CASE(n)    \
    case n:                        \
        instruction<n, false>(hl); \
        break;
#define POLYBASIC_INDEXED_CASE(n)                                 \
    case n:                                                       \
        if constexpr (takesIndex(n)) instruction<n, true>(index); \
        break;
    // NOLINTEND(bugprone-macro-parentheses)

    /// Returns true if it stopped at a trap.
    POLYBASIC_INLINE bool run(bool ignoreFirstTrap) {
        bool trapped = this->atTrap() && !ignoreFirstTrap;
        while (!trapped) {
            u8 opcode = this->fetchOpcode();
        dispatch:
            switch (opcode) { POLYBASIC_EACH_OPCODE(POLYBASIC_PLAIN_CASE) }
            if (std::exchange(prefixIgnored_, false)) {
                opcode = this->fetchOpcode();
                goto dispatch;
            }
            if (!this->timeLeft()) break;
            trapped = this->atTrap();
        }
        writeBack();
        return trapped;
    }

private:
    /// Whether a DD or FD before this opcode changes what it does.
    static constexpr bool takesIndex(unsigned opcode) {
        const auto usesHl = [](unsigned code) { return code >= 4 && code <= 6; };
        const unsigned middle = opcode >> 3 & 7;
        const unsigned low = opcode & 7;
        switch (opcode >> 6) {
        case 0:
            return (opcode & 0xF) == 9 ||
                   (low >= 4 && low <= 6 ? usesHl(middle) : low >= 1 && low <= 3 && middle / 2 == 2);
        case 1: return opcode != 0x76 && (usesHl(middle) || usesHl(low));
        case 2: return usesHl(low);
        default:
            return opcode == 0xCB || opcode == 0xE1 || opcode == 0xE3 || opcode == 0xE5 || opcode == 0xE9 ||
                   opcode == 0xF9;
        }
    }
    static constexpr auto indexedOpcodes = [] {
        std::array<bool, 256> table{};
        for (unsigned opcode = 0; opcode < 256; ++opcode) table[opcode] = takesIndex(opcode);
        return table;
    };

    POLYBASIC_INLINE void indexedInstruction(u16& index) {
        static constexpr auto indexed = indexedOpcodes();
        const u8 next = this->nextOpcode();
        if (!indexed[next]) {
            // A run of prefixes counts as instructions of their own, so that the loop can still be left.
            prefixIgnored_ = next != 0xDD && next != 0xFD;
            // But no interrupt comes between them, just as none follows EI.
            if (!prefixIgnored_) enabledAt_ = fetches;
            // Q outlasts a prefix.
            if (this->flagsSetAt == fetches - 1) this->flagsSetAt = fetches;
            return;
        }
        switch (this->fetchOpcode()) { POLYBASIC_EACH_OPCODE(POLYBASIC_INDEXED_CASE) }
    }

#undef POLYBASIC_INDEXED_CASE
#undef POLYBASIC_PLAIN_CASE
#undef POLYBASIC_EACH_OPCODE
#undef POLYBASIC_EACH_64
#undef POLYBASIC_EACH_16
#undef POLYBASIC_EACH_4

    POLYBASIC_INLINE void writeBack() {
        Z80Registers& registers = state();
        registers.a = a;
        registers.f = f;
        registers.bc = bc;
        registers.de = de;
        registers.hl = hl;
        registers.sp = sp;
        registers.pc = pc;
        registers.r = this->refreshCounter();
        registers.q = this->flagsSetAt == fetches ? f : 0;
        registers.afterEi = enabledAt_ == fetches;
        registers.afterIffRead = this->iffReadAt == fetches;
        this->publishTime();
    }

    /// `pointer` is HL, or with `Indexed` IX or IY.
    template <unsigned Opcode, bool Indexed>
    POLYBASIC_INLINE void instruction(u16& pointer) {
        constexpr unsigned middle = Opcode >> 3 & 7;
        constexpr unsigned low = Opcode & 7;
        if constexpr (Opcode < 0x40) {
            firstQuarter<middle, low, Indexed>(pointer);
        } else if constexpr (Opcode == 0x76) {
            state().halted = true;
            this->stopAfterInstruction();
        } else if constexpr (Opcode < 0x80 && middle == inMemory) {
            write(operandAddress<Indexed>(pointer), this->template get<low>(hl));
        } else if constexpr (Opcode < 0x80) {
            this->template set<middle>(low == inMemory ? hl : pointer, source<low, Indexed>(pointer));
        } else if constexpr (Opcode < 0xC0) {
            this->template arithmetic<middle>(source<low, Indexed>(pointer));
        } else {
            lastQuarter<middle, low, Indexed>(pointer);
        }
    }

    template <bool Indexed>
    POLYBASIC_INLINE u16 operandAddress(u16 pointer, unsigned addingStates = 5) {
        if constexpr (!Indexed) return pointer;
        const u16 address = low16(pointer + static_cast<i8>(operand()));
        internal(addingStates);
        latch(address);
        return address;
    }
    template <unsigned Code, bool Indexed>
    POLYBASIC_INLINE u8 source(u16& pointer) {
        if constexpr (Code == inMemory) return read(operandAddress<Indexed>(pointer));
        return this->template get<Code>(pointer);
    }

    template <unsigned Middle, unsigned Low, bool Indexed>
    POLYBASIC_INLINE void firstQuarter(u16& pointer) {
        if constexpr (Low == 0) {
            relativeJumps<Middle>();
        } else if constexpr (Low == 1 && Middle % 2 == 0) {
            this->template pair<Middle / 2>(pointer) = wordOperand();
        } else if constexpr (Low == 1) {
            internal(7);
            latch(pointer + 1);
            pointer = this->addWords(pointer, this->template pair<Middle / 2>(pointer));
        } else if constexpr (Low == 2) {
            indirectLoads<Middle>(pointer);
        } else if constexpr (Low == 3) {
            internal(2);
            u16& counted = this->template pair<Middle / 2>(pointer);
            counted = low16(counted + (Middle % 2 == 0 ? 1 : -1));
        } else if constexpr (Low < 6 && Middle == inMemory) {
            const u16 address = operandAddress<Indexed>(pointer);
            const u8 value = read(address);
            internal(1);
            write(address, Low == 4 ? this->increment(value) : this->decrement(value));
        } else if constexpr (Low < 6) {
            const u8 value = this->template get<Middle>(pointer);
            this->template set<Middle>(pointer, Low == 4 ? this->increment(value) : this->decrement(value));
        } else if constexpr (Low == 6 && Middle == inMemory) {
            const u16 address = operandAddress<Indexed>(pointer, 0);
            const u8 value = operand();
            internal(Indexed ? 2 : 0);
            write(address, value);
        } else if constexpr (Low == 6) {
            this->template set<Middle>(pointer, operand());
        } else {
            this->template accumulatorOperation<Middle>();
        }
    }

    /// NOP, EX AF,AF', DJNZ, JR and JR cc.
    template <unsigned Middle>
    POLYBASIC_INLINE void relativeJumps() {
        if constexpr (Middle == 1) {
            const u16 other = std::exchange(state().otherAf, word(a, f));
            a = high8(other);
            f = low8(other);
        } else if constexpr (Middle >= 2) {
            bool taken = true;
            if constexpr (Middle == 2) {
                internal(1);
                bc -= 0x100;
                taken = high8(bc) != 0;
            } else if constexpr (Middle > 3) {
                taken = this->template condition<Middle - 4>();
            }
            const auto distance = static_cast<i8>(operand());
            if (!taken) return;
            internal(5);
            jump(low16(pc + distance));
        }
    }

    template <unsigned Middle>
    POLYBASIC_INLINE void indirectLoads(u16& pointer) {
        if constexpr (Middle == 4) {
            this->storeDirect(pointer);
        } else if constexpr (Middle == 5) {
            pointer = this->loadDirect();
        } else {
            const u16 address = Middle >= 6 ? wordOperand() : this->template pair<Middle / 2>(pointer);
            if constexpr (Middle % 2 == 0) {
                write(address, a);
                latch(word(a, low8(address + 1)));
            } else {
                a = read(address);
                latch(address + 1);
            }
        }
    }

    template <unsigned Middle, unsigned Low, bool Indexed>
    POLYBASIC_INLINE void lastQuarter(u16& pointer) {
        if constexpr (Low == 0) {
            internal(1);
            if (this->template condition<Middle>()) jump(pop());
        } else if constexpr (Low == 1) {
            popsAndReturns<Middle>(pointer);
        } else if constexpr (Low == 2 || Low == 4) {
            const u16 target = wordOperand();
            latch(target);
            if (!this->template condition<Middle>()) return;
            if constexpr (Low == 4) call(target);
            pc = target;
        } else if constexpr (Low == 3) {
            assorted<Middle, Indexed>(pointer);
        } else if constexpr (Low == 5 && Middle % 2 == 0) {
            internal(1);
            push(Middle == 6 ? word(a, f) : this->template pair<Middle / 2>(pointer));
        } else if constexpr (Low == 5 && Middle == 1) {
            call(wordOperand());
        } else if constexpr (Low == 5 && Middle == 5) {
            this->extendedOperation();
        } else if constexpr (Low == 5) {
            indexedInstruction(Middle == 3 ? state().ix : state().iy);
        } else if constexpr (Low == 6) {
            this->template arithmetic<Middle>(operand());
        } else {
            call(Middle * 8);
        }
    }

    POLYBASIC_INLINE void call(u16 target) {
        internal(1);
        push(pc);
        jump(target);
    }

    /// POP rr, RET, EXX, JP (HL) and LD SP,HL.
    template <unsigned Middle>
    POLYBASIC_INLINE void popsAndReturns(u16& pointer) {
        if constexpr (Middle == 6) {
            const u16 value = pop();
            a = high8(value);
            f = low8(value);
        } else if constexpr (Middle % 2 == 0) {
            this->template pair<Middle / 2>(pointer) = pop();
        } else if constexpr (Middle == 1) {
            jump(pop());
        } else if constexpr (Middle == 3) {
            std::swap(bc, state().otherBc);
            std::swap(de, state().otherDe);
            std::swap(hl, state().otherHl);
        } else if constexpr (Middle == 5) {
            pc = pointer;
        } else {
            internal(2);
            sp = pointer;
        }
    }

    /// JP, the CB prefix, OUT (n),A, IN A,(n), EX (SP),HL, EX DE,HL, DI and EI.
    template <unsigned Middle, bool Indexed>
    POLYBASIC_INLINE void assorted(u16& pointer) {
        if constexpr (Middle == 0) {
            jump(wordOperand());
        } else if constexpr (Middle == 1 && Indexed) {
            const u16 address = operandAddress<true>(pointer, 0);
            const u8 opcode = operand();
            internal(2);
            this->bitOperation(opcode, true, address);
        } else if constexpr (Middle == 1) {
            const u8 opcode = this->fetchOpcode();
            this->bitOperation(opcode, (opcode & 7) == inMemory, hl);
        } else if constexpr (Middle == 2) {
            const u8 port = operand();
            latch(word(a, low8(port + 1)));
            this->output(word(a, port), a);
        } else if constexpr (Middle == 3) {
            const u16 port = word(a, operand());
            latch(port + 1);
            a = this->input(port);
        } else if constexpr (Middle == 4) {
            const u16 stacked = pop();
            internal(1);
            push(pointer);
            internal(2);
            pointer = stacked;
            latch(stacked);
        } else if constexpr (Middle == 5) {
            std::swap(de, hl);
        } else {
            state().iff1 = state().iff2 = Middle == 7;
            if constexpr (Middle == 7) {
                enabledAt_ = fetches;
                this->stopIfInterruptWaits();
            }
        }
    }

    u32 enabledAt_;
    bool prefixIgnored_ = false;
};

}  // namespace polybasic::z80
