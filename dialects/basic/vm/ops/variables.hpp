#pragma once

#include "dialects/basic/vm/dialect.hpp"

namespace polybasic::basic {

/// Finds the variable to be read, and says whether it exists.
template <Dialect D>
POLYBASIC_INLINE bool source(D& engine, Variable& variable) {
    if (variable.bytes == nullptr && !variable.isMissing) [[unlikely]] {
        engine.findVariable(variable);
        if (variable.bytes == nullptr) engine.code.noteMissing(variable);
    }
    engine.charge(variable.searchCost);
    return variable.bytes != nullptr;
}

/// The variable, created if need be, as the target of an assignment.
template <Dialect D>
POLYBASIC_INLINE Variable& target(D& engine, Variable& variable) {
    if (variable.bytes == nullptr) [[unlikely]] {
        engine.createVariable(variable);
    }
    engine.charge(variable.searchCost);
    return variable;
}

/// Stores a value of the right kind in the variable or element at an address.
template <Dialect D>
POLYBASIC_INLINE void storeAt(D& engine, Type type, u16 address, Value value) {
    if (type == Type::String) return engine.assignString(address, value);
    engine.storeNumber(type, engine.ram.slot(address, type == Type::Real ? D::realBytes : 2), value);
}

/// Takes the subscripts off the stack, and gives the element's offset in bytes.
template <Dialect D>
POLYBASIC_INLINE unsigned popElement(D& engine, Variable& array, unsigned count) {
    const int last = engine.toSubscript(engine.top());
    if (array.bytes == nullptr) [[unlikely]] {
        engine.findArray(array, count);
    }
    engine.charge(array.searchCost);
    if (count != array.extents.size()) fail(D::rules.errors.badSubscript);
    engine.top() = Value::integer(last);
    unsigned index = 0;
    for (unsigned step = 0; step < count; ++step) {
        const unsigned depth = D::rules.firstSubscriptFastest ? step : count - 1 - step;
        const auto subscript = static_cast<unsigned>(engine.peek(depth).asInteger());
        const unsigned extent = array.extents[count - 1 - depth];
        if (subscript >= extent) fail(D::rules.errors.badSubscript);
        index = index * extent + subscript;
    }
    engine.drop(count);
    return index * array.elementSize;
}

/// Emits the ops that read and assign variables and array elements.
template <Dialect D>
class VariableOps {
public:
    static void read(Builder& builder, Variable& variable) {
        emitOn(builder, variable.type == Type::String ? pushString : pushNumber, Op::Role::Read, variable);
    }

    /// After each subscript but the last, which the element's own op converts.
    static void subscript(Builder& builder) {
        builder.action<D>([](D& engine) { return Value::integer(engine.toSubscript(engine.pop())); })
            .makesWhole(0, 0x7FFF);
    }
    static void readElement(Builder& builder, Variable& array, unsigned subscripts) {
        emitOn(builder, array.type == Type::String ? pushElement<true> : pushElement<false>, Op::Role::Read, array)
            .number = subscripts;
    }

    /// Creates the variable before its value is worked out, as the originals do. Free after the first time.
    static void create(Builder& builder, Variable& variable) { emitOn(builder, createNow, Op::Role::Bind, variable); }
    /// Takes the value from the stack.
    static void assign(Builder& builder, Variable& variable) {
        emitOn(builder, variable.type == Type::String ? storeString : storeNumber, Op::Role::Assign, variable);
    }

    /// Pushes the address of a variable or element, for `assignThrough`, `storeAt` or the program itself.
    static void address(Builder& builder, Variable& variable, unsigned subscripts) {
        emitOn(builder, variable.isArray ? pushElementAddress : pushAddress, Op::Role::Address, variable).number =
            subscripts;
    }
    /// Takes the value, and the address below it.
    static void assignThrough(Builder& builder, Type type) {
        builder.emit(storeThrough, Op::Role::AssignThrough).firstType = type;
    }

private:
    static Op& emitOn(Builder& builder, Handler handler, Op::Role role, Variable& variable) {
        Op& op = builder.emit(handler, role);
        op.first.variable = &variable;
        return op;
    }

    static const Op* pushNumber(Vm& vm, const Op* op) {
        Variable& variable = *op->first.variable;
        vm.push(source(engineOf<D>(vm), variable) ? D::loadNumber(variable.type, variable.bytes)
                : variable.type == Type::Real     ? Value::real(D::realOf(0))
                                                  : Value::integer(0));
        return vm.next(op);
    }

    static const Op* pushString(Vm& vm, const Op* op) {
        D& engine = engineOf<D>(vm);
        Variable& variable = *op->first.variable;
        vm.push(source(engine, variable) ? Value::string(variable.address) : engine.emptyString());
        return vm.next(op);
    }

    template <bool IsString>
    static const Op* pushElement(Vm& vm, const Op* op) {
        Variable& array = *op->first.variable;
        const unsigned offset = popElement(engineOf<D>(vm), array, op->number);
        vm.push(IsString ? Value::string(array.address + offset) : D::loadNumber(array.type, array.bytes + offset));
        return vm.next(op);
    }

    static const Op* pushElementAddress(Vm& vm, const Op* op) {
        Variable& array = *op->first.variable;
        const unsigned offset = popElement(engineOf<D>(vm), array, op->number);
        vm.push(Value::integer(low16(array.address + offset)));
        return vm.next(op);
    }

    static const Op* pushAddress(Vm& vm, const Op* op) {
        vm.push(Value::integer(target(engineOf<D>(vm), *op->first.variable).address));
        return vm.next(op);
    }

    static const Op* createNow(Vm& vm, const Op* op) {
        if (op->first.variable->bytes == nullptr) engineOf<D>(vm).createVariable(*op->first.variable);
        return vm.next(op);
    }

    static const Op* storeNumber(Vm& vm, const Op* op) {
        D& engine = engineOf<D>(vm);
        const Variable& variable = target(engine, *op->first.variable);
        engine.storeNumber(variable.type, variable.bytes, vm.pop());
        return vm.next(op);
    }

    static const Op* storeString(Vm& vm, const Op* op) {
        D& engine = engineOf<D>(vm);
        const u16 address = target(engine, *op->first.variable).address;
        engine.assignString(address, vm.pop());
        return vm.next(op);
    }

    static const Op* storeThrough(Vm& vm, const Op* op) {
        const Value value = vm.pop();
        storeAt(engineOf<D>(vm), op->firstType, vm.pop().asAddress(), value);
        return vm.next(op);
    }
};

}  // namespace polybasic::basic
