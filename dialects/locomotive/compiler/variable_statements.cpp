#include "core/base/text.hpp"
#include "dialects/locomotive/compiler/compiler.hpp"

namespace polybasic::locomotive {
namespace {

void compileDimension(Compiler& compiler) {
    const auto [array, subscripts] = compiler.reference();
    if (!array.isArray) fail(Error::Syntax);
    Variables::subscript(compiler.builder);
    compiler
        .emit(
            [](Interpreter& basic, const Op* op) {
                std::vector<u16> extents(op->number);
                for (std::size_t index = extents.size(); index-- > 0;) extents[index] = low16(basic.popInteger() + 1);
                Variable& wanted = *op->first.variable;
                basic.workspace.findArray(wanted);
                if (wanted.bytes != nullptr) fail(Error::AlreadyDimensioned);
                const int freeBefore = basic.workspace.strings.freeBytes();
                basic.workspace.createArray(wanted, extents);
                basic.charge(std::max(freeBefore - basic.workspace.strings.freeBytes(), 0) * cost::clearedByte);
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
        // `check` has no run to do it, and takes the types in the order in which it meets them.
        if (compiler.builder.checking()) {
            compiler.context.ram.fill(systemVariablesOf(compiler.context.version).letterTypes + first - 'A',
                                      last - first + 1, sizeOf(type));
        }
        compiler
            .emit(
                [](Interpreter& basic, const Op* op) {
                    basic.workspace.setLetterTypes(static_cast<char>(high8(op->number)), static_cast<char>(op->number),
                                                   op->firstType);
                },
                word(low8(first), low8(last)))
            .firstType = type;
    } while (compiler.comma());
}

void compileDefinition(Compiler& compiler) {
    compiler.expect(token::Fn);
    if (compiler.place.line == Place::direct) fail(Error::InvalidDirectCommand);
    Variable& name = compiler.name(false);
    compiler
        .emit([](Interpreter& basic,
                 const Op* op) { basic.workspace.defineFunction(*op->first.variable, low16(op->number)); },
              compiler.text.position())
        .first.variable = &name;
    if (compiler.builder.checking())
        compiler.builder.link({compiler.text.position(), compiler.place.line, FunctionBody});
    compiler.text.skipStatement();
}

void compileOverwrite(Compiler& compiler) {
    compiler.expect('(');
    if (compiler.target() != Type::String) fail(Error::TypeMismatch);
    compiler.emit([](Interpreter& basic) { basic.workspace.strings.own(basic.top().asAddress()); });
    compiler.expect(',');
    compiler.integer(1, 0xFF);
    compiler.optionalInteger(0, 0xFF, 0xFF);
    compiler.expect(')');
    compiler.expect(token::Equal);
    compiler.string();
    compiler.emit([](Interpreter& basic) {
        const std::string_view source = basic.popText();
        const std::size_t count = std::min<std::size_t>(source.size(), low8(basic.popInteger()));
        const unsigned start = low8(basic.popInteger() - 1);
        const u16 descriptor = basic.pop().asAddress();
        const unsigned length = basic.ram[descriptor];
        if (start >= length && basic.version == Version::Basic10) fail(Error::ImproperArgument);
        // One byte at a time, so a string that is copied into itself repeats.
        for (unsigned index = 0; index < count && start + index < length; ++index) {
            basic.ram[basic.ram.word(descriptor + 1) + start + index] = low8(source[index]);
        }
    });
}

}  // namespace

bool compileVariableStatement(Compiler& compiler, u16 keyword) {
    switch (keyword) {
    case token::Dim:
        for (bool more = true; more; more = compiler.comma()) compileDimension(compiler);
        break;
    case token::Erase:
        for (bool more = true; more; more = compiler.comma()) {
            Variable& array = compiler.name(true);
            compiler.emit([](Interpreter& basic, const Op* op) { basic.workspace.eraseArray(*op->first.variable); })
                .first.variable = &array;
        }
        break;
    case token::Defint: compileLetterTypes(compiler, Type::Integer); break;
    case token::Defreal: compileLetterTypes(compiler, Type::Real); break;
    case token::Defstr: compileLetterTypes(compiler, Type::String); break;
    case token::Def: compileDefinition(compiler); break;
    case token::Mid: compileOverwrite(compiler); break;
    case token::Deg:
    case token::Rad:
        compiler.emit([](Interpreter& basic, const Op* op) { basic.degrees = op->number == token::Deg; }, keyword);
        break;
    case token::Clear:
        if (compiler.isBasic11() && compiler.text.accept(token::Input)) {
            compiler.emit([](Interpreter& basic) { basic.console.keys.flush(); });
        } else {
            compiler.emit([](Interpreter& basic) { basic.clearVariables(); });
        }
        break;
    default: return false;
    }
    return true;
}

}  // namespace polybasic::locomotive
