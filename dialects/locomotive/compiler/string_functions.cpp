#include "core/base/text.hpp"
#include "dialects/basic/ops/strings.hpp"
#include "dialects/locomotive/compiler/compiler.hpp"
#include "dialects/locomotive/text/lister.hpp"
#include "dialects/locomotive/text/using_format.hpp"

namespace polybasic::locomotive {
namespace {

using Strings = basic::StringOps<Interpreter>;

Value firstCode(Interpreter& basic) {
    const std::string_view text = basic.popText();
    if (text.empty()) fail(Error::ImproperArgument);
    return Value::integer(low8(text[0]));
}

void compileSlice(Compiler& compiler, u16 keyword) {
    compiler.string();
    compiler.expect(',');
    compiler.integer(keyword == token::Mid ? 1 : 0, 0xFF);
    if (keyword == token::Mid) compiler.optionalInteger(0, 0xFF, 0xFF);
    (keyword == token::Mid    ? Strings::middle
     : keyword == token::Left ? Strings::left
                              : Strings::right)(compiler.builder);
}

void compileRepetition(Compiler& compiler, u16 keyword) {
    if (keyword == token::Chr) compiler.constant(1);
    compiler.byte();
    if (keyword == token::Space) compiler.constant(' ');
    if (keyword == token::String) {
        compiler.expect(',');
        if (compiler.any() == Kind::String) {
            compiler.emit([](Interpreter& basic) { return firstCode(basic); });
        } else {
            compiler.toInteger(0, 0xFF);
        }
    }
    compiler.emit([](Interpreter& basic) {
        const u8 code = low8(basic.popInteger());
        return basic.workspace.strings.filled(low8(basic.popInteger()), code);
    });
}

void compileSearch(Compiler& compiler) {
    const bool hasStart = compiler.any() == Kind::Number;
    if (hasStart) {
        compiler.toInteger(1, 0xFF);
        compiler.expect(',');
        compiler.string();
    }
    compiler.expect(',');
    compiler.string();
    compiler.emit(
        [](Interpreter& basic, const Op* op) {
            const std::string_view wanted = basic.popText();
            const std::string_view text = basic.popText();
            const std::size_t start = op->number != 0 ? basic.popInteger() - 1 : 0;
            const std::size_t found = start < text.size() ? text.find(wanted, start) : std::string_view::npos;
            basic.charge(static_cast<Cycles>(std::min(found, text.size()) - std::min(start, text.size())) *
                         cost::searchedCharacter);
            return Value::integer(found == std::string_view::npos ? 0 : low8(found + 1));
        },
        hasStart ? 1 : 0);
}

void compileFormatted(Compiler& compiler) {
    if (compiler.context.quirks.decBracket && !compiler.text.accept('(')) {
        compiler.builder.warn(compiler.text.position(),
                              "BASIC 1.0 needs two opening brackets after DEC$ (quirk dec-bracket)");
        fail(Error::Syntax);
    }
    compiler.number();
    compiler.expect(',');
    compiler.string();
    compiler.emit([](Interpreter& basic) {
        const std::string_view format = basic.popText();
        const std::optional<NumberField> field = NumberField::at(format);
        if (!field || field->tooWide() || field->length != format.size()) fail(Error::ImproperArgument);
        basic.charge(cost::realText);
        return basic.makeString(
            field->apply(basic.toReal(basic.pop()), basic.quirks.usingLimits ? Version::Basic10 : Version::Basic11));
    });
}

/// Compiles what stands between the brackets.
std::optional<Kind> compileStringArguments(Compiler& compiler, u16 keyword) {
    switch (keyword) {
    case token::Left:
    case token::Right:
    case token::Mid: compileSlice(compiler, keyword); return Kind::String;
    case token::Chr:
    case token::Space:
    case token::String: compileRepetition(compiler, keyword); return Kind::String;
    case token::Dec: compileFormatted(compiler); return Kind::String;
    case token::Instr: compileSearch(compiler); return Kind::Number;
    case token::Bin:
    case token::Hex:
        compiler.address();
        compiler.optionalInteger(0, 16, 0);
        compiler.emit(
            [](Interpreter& basic, const Op* op) {
                const u8 width = basic.popInteger() & 31;
                return basic.makeString(digitsInBase(basic.pop().asAddress(), op->number, width));
            },
            keyword == token::Bin ? 1 : 4);
        return Kind::String;
    case token::Str:
        compiler.number();
        compiler.emit([](Interpreter& basic) {
            const std::string text = basic.numberText(basic.pop());
            return basic.makeString(text[0] == '-' ? text : ' ' + text);
        });
        return Kind::String;
    case token::Lower:
    case token::Upper:
        compiler.string();
        compiler.emit(
            [](Interpreter& basic, const Op* op) {
                if (basic.version == Version::Basic10) basic.top() = basic.workspace.strings.copied(basic.top());
                const std::string_view text = basic.popText();
                basic.charge(std::ssize(text) * cost::searchedCharacter);
                return basic.makeString(op->number == token::Upper ? upperCased(text) : lowerCased(text));
            },
            keyword);
        return Kind::String;
    case token::Len:
        compiler.string();
        Strings::length(compiler.builder);
        return Kind::Number;
    case token::Asc:
        compiler.string();
        compiler.emit([](Interpreter& basic) { return firstCode(basic); });
        return Kind::Number;
    case token::Val:
        compiler.string();
        compiler.emit([](Interpreter& basic) {
            const std::optional<Value> value = basic.numberRead(real40::readSigned(basic.popText()));
            if (!value) fail(Error::TypeMismatch);
            return *value;
        });
        return Kind::Number;
    default: return std::nullopt;
    }
}

}  // namespace

std::optional<Kind> compileStringFunction(Compiler& compiler, u16 keyword) {
    const TokenReader start = compiler.text;
    const std::optional<Kind> kind =
        compiler.text.accept('(') ? compileStringArguments(compiler, keyword) : std::nullopt;
    if (kind) {
        compiler.expect(')');
    } else {
        compiler.text = start;
    }
    return kind;
}

}  // namespace polybasic::locomotive
