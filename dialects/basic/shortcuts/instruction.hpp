#pragma once

#include <array>
#include <forward_list>
#include <optional>

#include "dialects/basic/vm/code.hpp"

namespace polybasic::basic {

/// Whether each instruction's function ends by jumping to the next one's. WebAssembly has no such jump, and its calls
/// are slow, so there one loop carries them all out.
#ifdef __wasm__
inline constexpr bool instructionsChain = false;
#else
inline constexpr bool instructionsChain = true;
#endif

/// A step of a shortcut. Its operands' types are part of its code, and each operand is bytes in the form that a
/// variable has, whether it is a variable, a constant or an earlier result. An address or a string's handle is a word.
struct Instruction {
    enum class Code : u8 {
        // From the value stack, `depth` below its top. The first two fail on any other type.
        TakeInteger,
        TakeReal,
        TakeWord,

        // An integer result that does not fit fails.
        AddIntegers,
        SubtractIntegers,
        MultiplyIntegers,
        NegateInteger,
        CompareIntegers,
        And,
        Or,
        Xor,
        AddReals,
        SubtractReals,
        MultiplyReals,
        NegateReal,
        CompareReals,
        DivideIntegers,
        DivideIntegerByReal,
        DivideRealByInteger,
        DivideReals,

        /// Takes no time.
        Widen,
        // These fail outside `low` to `high`.
        WholeOfInteger,
        WholeOfReal,

        // `left` is a subscript below `high`, with a stride of `low`, and `right` the address to count from.
        AddressByInteger,
        AddressByReal,
        IntegerByInteger,
        IntegerByReal,
        RealByInteger,
        RealByReal,

        // Nothing after one of the following can fail, so a shortcut that fails has changed nothing but the clock.
        IntegerToInteger,
        RealToInteger,
        IntegerToReal,
        RealToReal,
        // To the address in `right`.
        IntegerToIntegerAt,
        RealToIntegerAt,
        IntegerToRealAt,
        RealToRealAt,
        // These two first charge `cost` and end the attempt, so an Error from them is the program's.
        AssignString,
        /// Carried out by `op`'s `Function`.
        Call,
        // To the value stack, `depth` below its top.
        PutInteger,
        PutReal,
        PutAddress,
        PutString,

        /// Lowers the value stack by `depth`.
        Drop,

        // The last instruction charges `cost`. This one also drops, and goes on at `op`; the others do what `op` does.
        Continue,
        GoTo,
        BranchOnIntegers,
        BranchOnReals,
    };

    static constexpr std::size_t codeCount = static_cast<std::size_t>(Code::BranchOnReals) + 1;

    /// The runner's function for the code. It goes on through fewer than `reach` further shortcuts.
    const Op* (*run)(Vm&, const Instruction*, unsigned reach) = nullptr;
    Code code = Code::Continue;
    u8 relation = 0;
    i32 depth = 0;
    i32 low = 0;
    i32 high = 0;
    u8* result = nullptr;
    const u8* left = nullptr;
    const u8* right = nullptr;
    const u8* third = nullptr;
    const Op* op = nullptr;
    Cycles cost = 0;
    /// Of a last instruction: the shortcuts that follow it, if known. Finding one takes four loads in a row, each of
    /// which waits for the one before. The second is for a condition that holds.
    mutable std::array<const Instruction*, 2> links{};
};

/// An op that takes and gives only strings and whole numbers, as a shortcut calls it. See ops/functions.hpp.
struct Function {
    decltype(Instruction::run) run = nullptr;
    unsigned operandCount = 0;
    std::optional<Type> result;
};

/// Does the work of a run of ops at once, for as long as their variables stay where they are.
struct Shortcut {
    std::vector<Instruction> instructions;
    /// The constants and the results on the way.
    std::forward_list<std::array<u8, sizeof(u64)>> cells;
};

}  // namespace polybasic::basic
