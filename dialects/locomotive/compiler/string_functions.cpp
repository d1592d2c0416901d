#include "core/base/text.hpp"
#include "dialects/locomotive/compiler/compiler.hpp"
#include "dialects/locomotive/text/lister.hpp"
#include "dialects/locomotive/text/using_format.hpp"

namespace polybasic::locomotive {
namespace {

void emitFirstCode(Compiler& compiler) { StringOps::firstCode(compiler.builder, low8(Error::ImproperArgument)); }

/// Without the bracket, the error is put down to the keyword.
void openBracket(Compiler& compiler) {
    if (!compiler.text.accept('(')) compiler.rejectKeyword();
}

Kind closeBracket(Compiler& compiler, Kind result) {
    compiler.expect(')');
    return result;
}

void stringAndInteger(Compiler& compiler, int lowest) {
    compiler.string();
    compiler.expect(',');
    compiler.integer(lowest, 0xFF);
}

/// The stack holds a count and a code.
void emitRepetition(Compiler& compiler) {
    basic::emitFunction(compiler.builder, [](Interpreter& machine, const Op*, int count, int code) {
        return machine.workspace.strings.filled(low8(count), low8(code));
    });
}

Kind compileDigits(Compiler& compiler, u32 bitsPerDigit) {
    openBracket(compiler);
    compiler.address();
    compiler.optionalInteger(0, 16, 0);
    compiler.emit(
        [](Interpreter& machine, const Op* op) {
            const u8 width = machine.popInteger() & 31;
            return machine.makeString(digitsInBase(machine.pop().asAddress(), op->number, width));
        },
        bitsPerDigit);
    return closeBracket(compiler, Kind::String);
}

Kind compileCaseChange(Compiler& compiler, bool toCapitals) {
    openBracket(compiler);
    compiler.string();
    compiler.emit(
        [](Interpreter& machine, const Op* op) {
            if (machine.version == Version::Basic10) machine.top() = machine.workspace.strings.copied(machine.top());
            const std::string_view text = machine.popText();
            machine.charge(std::ssize(text) * cost::searchedCharacter);
            return machine.makeString(op->number != 0 ? upperCased(text) : lowerCased(text));
        },
        toCapitals ? 1 : 0);
    return closeBracket(compiler, Kind::String);
}

}  // namespace

Kind compileLeft(Compiler& compiler) {
    openBracket(compiler);
    stringAndInteger(compiler, 0);
    StringOps::left(compiler.builder);
    return closeBracket(compiler, Kind::String);
}

Kind compileRight(Compiler& compiler) {
    openBracket(compiler);
    stringAndInteger(compiler, 0);
    StringOps::right(compiler.builder);
    return closeBracket(compiler, Kind::String);
}

Kind compileMid(Compiler& compiler) {
    openBracket(compiler);
    stringAndInteger(compiler, 1);
    compiler.optionalInteger(0, 0xFF, 0xFF);
    StringOps::middle(compiler.builder);
    return closeBracket(compiler, Kind::String);
}

Kind compileChr(Compiler& compiler) {
    openBracket(compiler);
    compiler.constant(1);
    compiler.byte();
    emitRepetition(compiler);
    return closeBracket(compiler, Kind::String);
}

Kind compileSpace(Compiler& compiler) {
    openBracket(compiler);
    compiler.byte();
    compiler.constant(' ');
    emitRepetition(compiler);
    return closeBracket(compiler, Kind::String);
}

Kind compileString(Compiler& compiler) {
    openBracket(compiler);
    compiler.byte();
    compiler.expect(',');
    if (compiler.anyExpression() == Kind::String) {
        emitFirstCode(compiler);
    } else {
        compiler.toInteger(0, 0xFF);
    }
    emitRepetition(compiler);
    return closeBracket(compiler, Kind::String);
}

Kind compileDec(Compiler& compiler) {
    openBracket(compiler);
    if (compiler.context.quirks.has(Bug::DecBracket) && !compiler.text.accept('(')) {
        compiler.builder.warn(compiler.text.position(),
                              "BASIC 1.0 needs two opening brackets after DEC$ (quirk dec-bracket)");
        fail(Error::Syntax);
    }
    compiler.number();
    compiler.expect(',');
    compiler.string();
    compiler.emit([](Interpreter& machine) {
        const std::string_view format = machine.popText();
        const std::optional<NumberField> field = NumberField::at(format);
        if (!field || field->tooWide() || field->length != format.size()) fail(Error::ImproperArgument);
        machine.charge(cost::realText);
        return machine.makeString(field->apply(
            machine.toReal(machine.pop()), machine.quirks.has(Bug::UsingLimits) ? Version::Basic10 : Version::Basic11));
    });
    return closeBracket(compiler, Kind::String);
}

Kind compileInstr(Compiler& compiler) {
    openBracket(compiler);
    const bool hasStart = compiler.anyExpression() == Kind::Number;
    if (hasStart) {
        compiler.toInteger(1, 0xFF);
        compiler.expect(',');
        compiler.string();
    }
    compiler.expect(',');
    compiler.string();
    compiler.emit(
        [](Interpreter& machine, const Op* op) {
            const std::string_view wanted = machine.popText();
            const std::string_view text = machine.popText();
            const std::size_t start = op->number != 0 ? machine.popInteger() - 1 : 0;
            const std::size_t found = start < text.size() ? text.find(wanted, start) : std::string_view::npos;
            machine.charge(static_cast<Cycles>(std::min(found, text.size()) - std::min(start, text.size())) *
                           cost::searchedCharacter);
            return Value::integer(found == std::string_view::npos ? 0 : low8(found + 1));
        },
        hasStart ? 1 : 0);
    return closeBracket(compiler, Kind::Number);
}

Kind compileStr(Compiler& compiler) {
    openBracket(compiler);
    compiler.number();
    compiler.emit([](Interpreter& machine) {
        const std::string text = machine.numberToText(machine.pop());
        return machine.makeString(text[0] == '-' ? text : ' ' + text);
    });
    return closeBracket(compiler, Kind::String);
}

Kind compileLen(Compiler& compiler) {
    openBracket(compiler);
    compiler.string();
    StringOps::length(compiler.builder);
    return closeBracket(compiler, Kind::Number);
}

Kind compileAsc(Compiler& compiler) {
    openBracket(compiler);
    compiler.string();
    emitFirstCode(compiler);
    return closeBracket(compiler, Kind::Number);
}

Kind compileVal(Compiler& compiler) {
    openBracket(compiler);
    compiler.string();
    compiler.emit([](Interpreter& machine) {
        const std::optional<Value> value = machine.numberFromText(real40::readSigned(machine.popText()));
        if (!value) fail(Error::TypeMismatch);
        return *value;
    });
    return closeBracket(compiler, Kind::Number);
}

Kind compileBin(Compiler& compiler) { return compileDigits(compiler, 1); }

Kind compileHex(Compiler& compiler) { return compileDigits(compiler, 4); }

Kind compileLower(Compiler& compiler) { return compileCaseChange(compiler, false); }

Kind compileUpper(Compiler& compiler) { return compileCaseChange(compiler, true); }

}  // namespace polybasic::locomotive
