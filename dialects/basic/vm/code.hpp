#pragma once

#include <compare>
#include <string>

#include "dialects/basic/vm/value.hpp"

namespace polybasic::basic {

class Vm;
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

/// A name in the program, and a shortcut to where its value lies in emulated memory. The memory is the truth: the
/// shortcut is dropped whenever the layout may have changed, and the dialect then finds the variable again.
struct Variable {
    /// The value, or an array's first element, with room for all of it. Null while unbound.
    u8* bytes = nullptr;
    u16 address = 0;
    Type type = Type::Real;
    bool isArray = false;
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
    };
    enum class Role : u8 {
        Plain,
        /// These two push a number and do nothing else, so the next op may take them over.
        Constant,
        NumberVariable,
    };
    static constexpr u8 noStep = 0;

    Handler run = nullptr;
    Operand first{};
    Operand second{};
    u32 number = 0;
    Type firstType = Type::Integer;
    Type secondType = Type::Integer;
    Role role = Role::Plain;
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
