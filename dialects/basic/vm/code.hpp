#pragma once

#include <compare>
#include <string>

#include "dialects/basic/vm/value.hpp"

namespace polybasic::basic {

class Vm;
struct Function;
struct Instruction;
struct Op;
struct Statement;

/// A position in tokenised text, in the program or in a direct line. It stays meaningful when compiled code is
/// dropped, so this is what a dialect keeps for CONT, ON ERROR and the like.
struct Place {
    static constexpr i32 direct = -1;
    /// What is compiled there. Other numbers are the dialect's: a function's body, the end of the program.
    static constexpr u8 statementKind = 0;

    auto operator<=>(const Place&) const = default;  // NOLINT(modernize-use-nullptr): the 0 is the compiler's own
    void serialize(Archive& archive);

    u16 address = 0;
    i32 line = direct;
    u8 kind = statementKind;
    /// Anything else that the compiler needs to know there.
    u16 detail = 0;
};

/// A name in the program, bound to where its value lies in emulated memory. The memory is the truth: it is
/// unbound whenever the layout may have changed, and the dialect then finds the variable again.
struct Variable {
    /// The value, or an array's first element, with room for all of it. Null while unbound.
    u8* bytes = nullptr;
    u16 address = 0;
    Type type = Type::Real;
    bool isArray = false;
    /// It has been looked for, and does not exist.
    bool isMissing = false;
    u16 elementSize = 0;
    /// What the original spends on finding it. It must follow from the memory's contents alone.
    u32 searchCost = 0;
    /// In the order of the subscripts.
    std::vector<u16> extents;
    /// In whatever form the dialect compares names.
    std::string name;
};

/// Does an op's work, and returns the op to run next, or null to go back to the engine's loop.
using Handler = const Op* (*)(Vm&, const Op*);

struct Op {
    union Operand {
        u64 bits;
        Variable* variable;
        Statement* statement;
        const Function* function;
    };
    /// What it does, where a shortcut can do the same.
    enum class Role : u8 {
        Other,
        /// Pushes `first.bits`, of `firstType`.
        Constant,
        // These are about `first.variable`; `number` counts the subscripts.
        Bind,
        Read,
        Address,
        Assign,
        /// To a place of `firstType`.
        AssignThrough,
        /// Converts as `toLogicOperand` does, and refuses what lies outside `lowest` to `highest`.
        Whole,
        Negate,
        Add,
        Subtract,
        Multiply,
        Divide,
        /// `number` is the relation.
        Compare,
        And,
        Or,
        Xor,
        /// `second.function` says what it does.
        Call,
        /// To `second.statement`.
        GoTo,
        /// To `first.statement`, or at the cost of `number` to `second.statement`.
        Branch,
    };
    static constexpr u8 noStep = 0;

    void makesWhole(int low, int high) {
        role = Role::Whole;
        lowest = static_cast<i16>(low);
        highest = static_cast<i16>(high);
    }

    Handler run = nullptr;
    /// If there is one, it is taken in place of this op and some that follow. `Shortcuts` keeps these two.
    mutable const Instruction* shortcut = nullptr;
    mutable u16 visitsToWait = 0;
    Type firstType = Type::Integer;
    Role role = Role::Other;
    u32 number = 0;
    Operand first{};
    Operand second{};
    i16 lowest = 0;
    i16 highest = 0;
    /// See `CodeCache::stepNumber`.
    u8 step = noStep;
};

/// One statement's ops. It exists as soon as anything refers to it, and is compiled when first reached.
struct Statement {
    const Op* start = nullptr;
    /// The part of its time that is the same on every run.
    Cycles cost = 0;
    Place place;
    std::vector<Op> ops;
};

}  // namespace polybasic::basic
