// FN: the call pushes its arguments and their count, and the body, which alone knows the parameters, binds them.

#include "dialects/locomotive/compiler/compiler.hpp"

namespace polybasic::locomotive {
namespace {

constexpr unsigned functionHeaderBytes = 6;

/// Moves the argument at that depth to the parameters. A string's descriptor takes its place on the firmware's stack.
void bindParameter(Interpreter& basic, const Variable& parameter, unsigned depth) {
    const u16 bytes = low16(3 + parameter.name.size() + sizeOf(parameter.type));
    basic.requireStackRoom(bytes);
    Value value = basic.converted(basic.peek(depth), parameter.type);
    if (parameter.type == Type::String) {
        const u16 descriptor =
            low16(systemVariablesOf(basic.version).stackBottom + basic.control.bytes() + basic.functionBytes);
        basic.assignString(descriptor, value);
        basic.workspace.strings.parameters.push_back(descriptor);
        value = Value::string(descriptor);
    }
    basic.functionBytes += bytes;
    // They are bound from the last to the first, as the intermediate strings have to be used up.
    basic.arguments.insert(basic.arguments.end() - std::min<std::size_t>(depth, basic.arguments.size()), value);
}

}  // namespace

Kind compileFunctionCall(Compiler& compiler) {
    Variable& name = compiler.name(false);
    compiler
        .emit([](Interpreter& basic, const Op* op) {
            if (basic.workspace.findFunction(*op->first.variable)) return;
            // Looking for a function makes its entry, with no definition.
            basic.workspace.defineFunction(*op->first.variable, 0);
            fail(Error::UnknownFunction);
        })
        .first.variable = &name;
    int count = 0;
    if (compiler.text.accept('(')) {
        for (bool more = true; more; more = compiler.comma(), ++count) compiler.any();
        compiler.expect(')');
    }
    compiler.constant(count);
    compiler
        .emit([](Interpreter& basic, const Op* op) {
            basic.requireStackRoom(functionHeaderBytes);
            basic.functionBytes += functionHeaderBytes;
            return basic.callExpression(
                op, {basic.workspace.findFunction(*op->first.variable).value_or(0), Place::direct, FunctionBody});
        })
        .first.variable = &name;
    compiler.emit([](Interpreter& basic, const Op* op) { return basic.converted(basic.pop(), op->firstType); })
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
        [](Interpreter& basic, const Op* op) {
            if (static_cast<u32>(basic.popInteger()) != op->number) fail(Error::Syntax);
        },
        count);
    u32 bytes = functionHeaderBytes;
    u32 strings = 0;
    for (u32 depth = 0; depth < count; ++depth) {
        Variable* name = names[count - 1 - depth];
        compiler
            .emit([](Interpreter& basic, const Op* op) { bindParameter(basic, *op->first.variable, op->number); },
                  depth)
            .first.variable = name;
        compiler.builder.charge(cost::parameter);
        bytes += low8(3 + name->name.size() + sizeOf(name->type));
        strings += name->type == Type::String ? 1 : 0;
    }
    compiler.emit([](Interpreter& basic, const Op* op) { basic.drop(op->number); }, count);
    compiler.parameters.assign(names.begin(), names.end());

    compiler.expect(token::Equal);
    if (compiler.any() == Kind::String) {
        compiler.emit([](Interpreter& basic) { return basic.workspace.strings.asTemporary(basic.pop()); });
    }
    compiler.requireEnd();
    Op& ending = compiler.emit(
        [](Interpreter& basic, const Op* op) {
            const auto shorten = [](auto& list, u64 by) { list.resize(list.size() - std::min<u64>(by, list.size())); };
            shorten(basic.arguments, op->first.bits);
            shorten(basic.workspace.strings.parameters, op->second.bits);
            basic.functionBytes = low16(basic.functionBytes - op->number);
            return basic.returnFromExpression();
        },
        bytes);
    ending.first.bits = count;
    ending.second.bits = strings;
}

}  // namespace polybasic::locomotive
