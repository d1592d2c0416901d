// FN: the call pushes its arguments and their count, and the body, which alone knows the parameters, binds them.

#include "dialects/locomotive/compiler/compiler.hpp"

namespace polybasic::locomotive {
namespace {

constexpr unsigned functionHeaderBytes = 6;

/// Moves the argument at that depth to the parameters. A string's descriptor takes its place on the firmware's stack.
void bindParameter(Interpreter& machine, const Variable& parameter, unsigned depth, bool isFirst) {
    const u16 bytes = low16(3 + parameter.name.size() + sizeOf(parameter.type));
    machine.requireStackRoom(bytes);
    Value value = machine.converted(machine.peek(depth), parameter.type);
    if (parameter.type == Type::String) {
        const u16 descriptor = low16(systemVariablesOf(machine.version).stackBottom + machine.control.bytes() +
                                     machine.state.functionStackBytes);
        // BASIC 1.0 takes over the text of the first intermediate result only.
        if (isFirst && machine.version == Version::Basic10 && machine.workspace.strings.isLaterTemporary(value))
            value = machine.workspace.strings.copied(value);
        machine.assignString(descriptor, value);
        machine.workspace.strings.parameters.push_back(descriptor);
        value = Value::string(descriptor);
    }
    machine.state.functionStackBytes += bytes;
    // They are bound from the last to the first, as the intermediate strings have to be used up.
    machine.state.functionArguments.insert(
        machine.state.functionArguments.end() - std::min<std::size_t>(depth, machine.state.functionArguments.size()),
        value);
}

}  // namespace

Kind compileFn(Compiler& compiler) {
    Variable& name = compiler.name(false);
    compiler
        .emit([](Interpreter& machine, const Op* op) {
            if (machine.workspace.findFunction(*op->first.variable)) return;
            // Looking for a function makes its entry, with no definition.
            machine.workspace.defineFunction(*op->first.variable, 0);
            fail(Error::UnknownFunction);
        })
        .first.variable = &name;
    int count = 0;
    if (compiler.text.accept('(')) {
        for (bool more = true; more; more = compiler.comma(), ++count) compiler.anyExpression();
        compiler.expect(')');
    }
    compiler.constant(count);
    compiler
        .emitStep(
            "call-function",
            [](Interpreter& machine, const Op* op) {
                machine.requireStackRoom(functionHeaderBytes);
                machine.state.functionStackBytes += functionHeaderBytes;
                return machine.callExpression(
                    op, {machine.workspace.findFunction(*op->first.variable).value_or(0), Place::direct, FunctionBody},
                    Interpreter::rules.errors.outOfMemory);
            })
        .first.variable = &name;
    compiler.emit([](Interpreter& machine, const Op* op) { return machine.converted(machine.pop(), op->firstType); })
        .firstType = name.type;
    return basic::kindOf(name.type);
}

void compileFunctionBody(Compiler& compiler) {
    std::vector<Variable*> names;
    if (compiler.text.accept('(')) {
        for (bool more = true; more; more = compiler.comma()) names.push_back(&compiler.name(false));
        compiler.expect(')');
    }
    const auto count = static_cast<u32>(names.size());
    compiler.emit(
        [](Interpreter& machine, const Op* op) {
            if (static_cast<u32>(machine.popInteger()) != op->number) fail(Error::Syntax);
        },
        count);
    u32 bytes = functionHeaderBytes;
    u32 strings = 0;
    for (u32 depth = 0; depth < count; ++depth) {
        Variable* name = names[count - 1 - depth];
        Op& binding = compiler.emit(
            [](Interpreter& machine, const Op* op) {
                bindParameter(machine, *op->first.variable, op->number, op->second.bits != 0);
            },
            depth);
        binding.first.variable = name;
        binding.second.bits = depth + 1 == count ? 1 : 0;
        compiler.charge(cost::Parameter);
        bytes += low8(3 + name->name.size() + sizeOf(name->type));
        strings += name->type == Type::String ? 1 : 0;
    }
    compiler.emit([](Interpreter& machine, const Op* op) { machine.drop(op->number); }, count);
    compiler.parameters.assign(names.begin(), names.end());

    compiler.expect(token::Equal);
    if (compiler.anyExpression() == Kind::String) {
        compiler.emit([](Interpreter& machine) { return machine.workspace.strings.asTemporary(machine.pop()); });
    }
    compiler.requireEnd();
    Op& ending = compiler.emitExit(
        [](Interpreter& machine, const Op* op) {
            const auto shorten = [](auto& list, u64 by) { list.resize(list.size() - std::min<u64>(by, list.size())); };
            shorten(machine.state.functionArguments, op->first.bits);
            shorten(machine.workspace.strings.parameters, op->second.bits);
            machine.state.functionStackBytes = low16(machine.state.functionStackBytes - op->number);
            return machine.returnFromExpression();
        },
        bytes);
    ending.first.bits = count;
    ending.second.bits = strings;
}

}  // namespace polybasic::locomotive
