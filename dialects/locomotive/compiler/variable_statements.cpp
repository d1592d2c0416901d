#include "core/base/text.hpp"
#include "dialects/locomotive/compiler/compiler.hpp"

namespace polybasic::locomotive {
namespace {

void compileDimension(Compiler& compiler) {
    const auto [array, subscripts] = compiler.reference();
    if (!array.isArray) fail(Error::Syntax);
    VariableOps::subscript(compiler.builder);
    compiler
        .emit(
            [](Interpreter& machine, const Op* op) {
                std::vector<u16> extents(op->number);
                for (std::size_t index = extents.size(); index-- > 0;) extents[index] = low16(machine.popInteger() + 1);
                Variable& wanted = *op->first.variable;
                machine.workspace.findArray(wanted);
                if (wanted.bytes != nullptr) fail(Error::AlreadyDimensioned);
                const int freeBefore = machine.workspace.strings.freeBytes();
                machine.workspace.createArray(wanted, extents);
                machine.charge(std::max(freeBefore - machine.workspace.strings.freeBytes(), 0) * cost::clearedByte);
            },
            subscripts)
        .first.variable = &array;
}

char takeLetter(Compiler& compiler) {
    if (!isLetter(compiler.text.token())) fail(Error::Syntax);
    return toUpper(static_cast<char>(compiler.text.take().token));
}

void compileLetterTypes(Compiler& compiler, Type type) {
    do {
        const char first = takeLetter(compiler);
        const char last = compiler.text.accept('-') ? takeLetter(compiler) : first;
        if (last < first) fail(Error::Syntax);
        compiler
            .emit(
                [](Interpreter& machine, const Op* op) {
                    machine.state.resolved.dropMissing(machine.ram, machine.workspace);
                    machine.workspace.setLetterTypes(static_cast<char>(high8(op->number)),
                                                     static_cast<char>(op->number), op->firstType);
                },
                word(low8(first), low8(last)))
            .firstType = type;
    } while (compiler.comma());
}

}  // namespace

void compileDim(Compiler& compiler) {
    for (bool more = true; more; more = compiler.comma()) compileDimension(compiler);
}

void compileErase(Compiler& compiler) {
    if (!compiler.builder.checking())
        compiler.builder.charge(cost::ofPass(compiler.context.ram, compiler.context.version));
    for (bool more = true; more; more = compiler.comma()) {
        Variable& array = compiler.name(true);
        compiler.emit([](Interpreter& machine, const Op* op) { machine.workspace.eraseArray(*op->first.variable); })
            .first.variable = &array;
    }
}

void compileDefint(Compiler& compiler) { compileLetterTypes(compiler, Type::Integer); }

void compileDefreal(Compiler& compiler) { compileLetterTypes(compiler, Type::Real); }

void compileDefstr(Compiler& compiler) { compileLetterTypes(compiler, Type::String); }

void compileDef(Compiler& compiler) {
    compiler.expect(token::Fn);
    if (compiler.place.line == Place::direct) fail(Error::InvalidDirectCommand);
    Variable& name = compiler.name(false);
    compiler
        .emit([](Interpreter& machine,
                 const Op* op) { machine.workspace.defineFunction(*op->first.variable, low16(op->number)); },
              compiler.text.position())
        .first.variable = &name;
    if (compiler.builder.checking())
        compiler.builder.link({compiler.text.position(), compiler.place.line, FunctionBody});
    compiler.text.skipStatement();
}

void compileClear(Compiler& compiler) {
    if (compiler.isBasic11() && compiler.text.accept(token::Input)) {
        compiler.emitCall(Entry::KmFlush);
    } else {
        compiler.emit([](Interpreter& machine) {
            machine.charge(cost::ofClearing(machine.ram, machine.version));
            machine.program.clearVariables();
        });
    }
}

void compileMidAssignment(Compiler& compiler) {
    compiler.charge(cost::SliceAssignment);
    compiler.expect('(');
    if (compiler.target() != Type::String) fail(Error::TypeMismatch);
    compiler.emit([](Interpreter& machine) { machine.workspace.strings.own(machine.top().asAddress()); });
    compiler.expect(',');
    compiler.integer(1, 0xFF);
    compiler.optionalInteger(0, 0xFF, 0xFF);
    compiler.expect(')');
    compiler.expect(token::Equal);
    compiler.string();
    compiler.emit([](Interpreter& machine) {
        const std::string_view source = machine.popText();
        const std::size_t count = std::min<std::size_t>(source.size(), low8(machine.popInteger()));
        const unsigned start = low8(machine.popInteger() - 1);
        const u16 descriptor = machine.pop().asAddress();
        const unsigned length = machine.ram[descriptor];
        if (start >= length && machine.version == Version::Basic10) fail(Error::ImproperArgument);
        // One byte at a time, so a string that is copied into itself repeats.
        for (unsigned index = 0; index < count && start + index < length; ++index) {
            machine.ram[machine.ram.word(descriptor + 1) + start + index] = low8(source[index]);
        }
    });
}

void compileDeg(Compiler& compiler) {
    compiler.emit([](Interpreter& machine) { machine.state.degrees = true; });
}

void compileRad(Compiler& compiler) {
    compiler.emit([](Interpreter& machine) { machine.state.degrees = false; });
}

void compileLet(Compiler& compiler) {
    const auto [variable, subscripts] = compiler.reference();
    compiler.charge(cost::Assignment);
    if (variable.isArray) {
        VariableOps::address(compiler.builder, variable, subscripts);
    } else {
        VariableOps::create(compiler.builder, variable);
    }
    compiler.expect(token::Equal);
    compiler.require(basic::kindOf(variable.type), compiler.anyExpression());
    if (variable.isArray) return VariableOps::assignThrough(compiler.builder, variable.type);
    VariableOps::assign(compiler.builder, variable);
}

}  // namespace polybasic::locomotive
