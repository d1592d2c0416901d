#pragma once

#include <concepts>

#include "core/base/inline.hpp"
#include "dialects/basic/compiler/builder.hpp"
#include "dialects/basic/vm/rules.hpp"
#include "dialects/basic/vm/vm.hpp"

namespace polybasic::basic {

/// What the ops in ops/ ask of a dialect's engine. They are templates over it, so that all of this is inlined.
/// Whatever can fail throws an Error, and whatever takes a time that depends on the data charges it.
template <class D>
concept Dialect = std::derived_from<D, Vm> && std::same_as<decltype(D::rules), const Rules> &&
    requires(D& engine, u64 real, Value value, Variable& variable, u8* bytes, Type type, u16 address, unsigned count) {
    // Reals, in the dialect's own format. A 32-bit integer converts as exactly as the format allows.
    { engine.addReals(real, real) } -> std::same_as<u64>;
    { engine.subtractReals(real, real) } -> std::same_as<u64>;
    { engine.multiplyReals(real, real) } -> std::same_as<u64>;
    /// What those three charge.
    { D::additionCost(real, real) } -> std::same_as<Cycles>;
    { D::multiplicationCost(real, real) } -> std::same_as<Cycles>;
    { D::negateReal(real) } -> std::same_as<u64>;
    { D::realOf(int{}) } -> std::same_as<u64>;
    /// The value if it is a small whole number, and else anything.
    { D::roughInteger(real) } -> std::same_as<i64>;
    /// -1, 0 or 1.
    { D::compareReals(real, real) } -> std::same_as<int>;
    /// These two take the same time, and none for an integer; they agree on 0 to 32767.
    { engine.toLogicOperand(value) } -> std::same_as<int>;
    { engine.toSubscript(value) } -> std::same_as<int>;

    // Numbers in variables; an integer takes 2 bytes. Storing converts to the type, and takes time only for that.
    { D::realBytes } -> std::convertible_to<unsigned>;
    { D::loadNumber(type, bytes) } -> std::same_as<Value>;
    engine.storeNumber(type, bytes, value);
    /// Binds it to be read. If it does not exist, the dialect may leave it unbound, and it reads as 0 or "".
    engine.findVariable(variable);
    /// Binds it, creating it if need be.
    engine.createVariable(variable);
    /// Binds it for use with this many subscripts, creating it if the dialect does that.
    engine.findArray(variable, count);

    // Strings. Each of the last four uses up its operands, as `release` does.
    { engine.emptyString() } -> std::same_as<Value>;
    { engine.textOf(value) } -> std::convertible_to<ByteView>;
    engine.release(value);
    engine.assignString(address, value);
    { engine.concatenate(value, value) } -> std::same_as<Value>;
    /// The start and the length lie within the string.
    { engine.substring(value, count, count) } -> std::same_as<Value>;

    /// Before a frame of this many bytes is pushed.
    engine.requireStackRoom(count);
};

template <class D>
POLYBASIC_INLINE D& engineOf(Vm& vm) {
    return static_cast<D&>(vm);
}

}  // namespace polybasic::basic
