// LET, DIM, DEF and CLEAR.

#include "dialects/lm80c/compiler/compiler.hpp"

namespace polybasic::lm80c {
namespace {

/// Takes the top of memory, and the size of the string space below it.
void setStringSpace(Interpreter& machine) {
    constexpr int leastFree = 40;
    const u16 top = machine.pop().asAddress();
    const int bottom = top - machine.pop().asAddress();
    if (bottom <= machine.workspace.word(Field::ProgramEndWord) + leastFree) fail(Error::OutOfMemory);
    machine.workspace.setWord(Field::StringSpaceWord, bottom);
    machine.workspace.setWord(Field::MemoryTopWord, top);
}

}  // namespace

void compileAssignment(Compiler& compiler, const Compiler::Reference& target, int stack) {
    basic::Variable& variable = target.variable;
    if (variable.isArray) {
        VariableOps::address(compiler.builder, variable, target.subscripts);
    } else {
        VariableOps::create(compiler.builder, variable);
    }
    compiler.text.expect(Equals);
    compiler.require(basic::kindOf(variable.type), compiler.anyExpression(stack + 4));
    if (variable.isArray) return VariableOps::assignThrough(compiler.builder, variable.type);
    VariableOps::assign(compiler.builder, variable);
}

void compileDim(Compiler& compiler) {
    do {
        const auto [variable, subscripts] = compiler.takeReference(0);
        if (!variable.isArray) {
            VariableOps::create(compiler.builder, variable);
            continue;
        }
        compiler
            .emit(
                [](Interpreter& machine, const Op* op) {
                    std::vector<u16> extents(op->number);
                    std::generate(extents.rbegin(), extents.rend(),
                                  [&] { return low16(Interpreter::toSubscript(machine.pop()) + 1); });
                    machine.storage.dimension(*op->first.variable, extents);
                },
                subscripts)
            .first.variable = &variable;
    } while (compiler.text.take(','));
}

/// A function's variable holds the address of its body, and its parameter's name.
void compileDef(Compiler& compiler) {
    Cursor& text = compiler.text;
    const auto takeNumberName = [&](u16 mark) {
        const u16 name = compiler.takeName() | mark;
        VariableOps::address(compiler.builder, compiler.variableNamed(name), 0);
        if (VariableStore::namesString(name)) fail(Error::TypeMismatch);
        return name;
    };
    text.expect(Fn);
    takeNumberName(0x8000);
    compiler.requireProgramLine();
    text.expect('(');
    const u16 parameter = takeNumberName(0);
    text.expect(')');
    text.expect(Equals);
    const u16 body = text.position();
    compiler.emit(
        [](Interpreter& machine, const Op* op) {
            machine.drop(1);
            writeLong(machine.ram.slot(machine.pop().asAddress(), VariableStore::valueSize), op->number);
        },
        u32{parameter} << 16 | body);
    if (compiler.builder.checking())
        compiler.builder.link({body, compiler.place.line, Compiler::FunctionBody, parameter});
    text.skipTo(':');
}

void compileClear(Compiler& compiler) {
    if (!compiler.text.atStatementEnd()) {
        compiler.integer();
        if (compiler.text.atStatementEnd()) {
            compiler.emit(
                [](Interpreter& machine) { return Value::integer(machine.workspace.word(Field::MemoryTopWord)); });
        } else {
            compiler.text.expect(',');
            compiler.integer(4);
            compiler.text.expectStatementEnd();
        }
        compiler.emit([](Interpreter& machine) { setStringSpace(machine); });
    }
    compiler.emit([](Interpreter& machine) { machine.storage.clearVariables(); });
}

void compileLet(Compiler& compiler) { compileAssignment(compiler, compiler.takeReference(0), 0); }

}  // namespace polybasic::lm80c
