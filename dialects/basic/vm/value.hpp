#pragma once

#include "core/base/types.hpp"

namespace polybasic {
class Archive;
}

namespace polybasic::basic {

enum class Type : u8 { Integer, Real, String };

/// What an expression yields. It holds no host pointer, so any bits are safe to use and to save.
struct Value {
    static constexpr Value integer(int number) { return {static_cast<u64>(i64{number}), Type::Integer}; }
    /// In the dialect's own number format.
    static constexpr Value real(u64 bits) { return {bits, Type::Real}; }
    /// The handle is the address of what a string variable holds, such as a descriptor. Temporaries are the dialect's.
    static constexpr Value string(u64 handle) { return {handle, Type::String}; }
    static constexpr Value truth(bool holds) { return integer(holds ? -1 : 0); }

    [[nodiscard]] constexpr bool isInteger() const { return type == Type::Integer; }
    [[nodiscard]] constexpr int asInteger() const { return static_cast<int>(bits); }
    [[nodiscard]] constexpr u16 asAddress() const { return low16(bits); }

    /// Quicker than an assignment, for which GCC goes through memory to copy the padding.
    constexpr void set(Value other) {
        bits = other.bits;
        type = other.type;
    }
    void serialize(Archive& archive);

    u64 bits = 0;
    Type type = Type::Integer;
};

/// What the compiler knows of an expression's type. Whether a number is an integer shows only when it runs.
enum class Kind : u8 { Number, String, Unknown };

constexpr Kind kindOf(Type type) { return type == Type::String ? Kind::String : Kind::Number; }

}  // namespace polybasic::basic
