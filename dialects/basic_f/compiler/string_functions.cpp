#include <fmt/core.h>

#include <utility>

#include "dialects/basic/vm/ops/strings.hpp"
#include "dialects/basic_f/compiler/compiler.hpp"
#include "dialects/numbers/hex_text.hpp"

namespace polybasic::basic_f {
namespace {

using Strings = basic::StringOps<Interpreter>;

/// What the firmware has on its stack when a function makes its result.
constexpr unsigned partDepth = 18;
constexpr unsigned resultDepth = 20;
constexpr unsigned firstArgumentDepth = 6;
constexpr std::size_t numberTextRoom = 20;

Value position(Interpreter& machine) {
    const std::string_view wanted = machine.popText();
    const std::string_view text = machine.popText();
    const std::size_t start = std::max(machine.popInteger(), 1) - 1;
    const std::size_t found = start < text.size() ? text.find(wanted, start) : std::string_view::npos;
    machine.charge(cost::searchCharacter *
                   static_cast<Cycles>(std::min(found, text.size()) - std::min(start, text.size())));
    return Value::integer(found == std::string_view::npos ? 0 : static_cast<int>(found) + 1);
}

Value repeated(Interpreter& machine) {
    const std::string_view text = machine.popText();
    const std::size_t count = machine.popByte();
    if (count * text.size() > longestString) fail(Error::BadArgument);
    std::string result;
    for (std::size_t index = 0; index < count; ++index) result += text;
    machine.charge(cost::repeatText * static_cast<Cycles>(count) + cost::copyCharacter * std::ssize(result));
    return machine.work.make(asBytes(result));
}

Value formatted(Interpreter& machine) {
    const int fractionWidth = machine.popByte();
    const int width = machine.popInteger();
    const HexReal number = toReal(machine.pop());
    machine.charge(cost::formatting(number));
    if (bit(width, 8)) return machine.work.make(asBytes(hex::toScientificText(number)), {}, numberTextRoom);
    if (low8(width) == 0 || low8(width) + fractionWidth > static_cast<int>(longestString)) fail(Error::BadArgument);
    return machine.work.make(
        asBytes(hex::toFixedText(number, low8(width), fractionWidth, !machine.quirks.has(Bug::NumRounding))));
}

int nonZeroInteger(Value number) {
    if (toInteger(number) == 0) fail(Error::BadArgument);
    return toInteger(number);
}

Kind compilePart(Compiler& compiler, Token function) {
    compiler.expect(Token::Open);
    compiler.string(firstArgumentDepth);
    compiler.expect(Token::Comma);
    compiler.byte();
    if (function == Token::Mid) {
        const bool hasCount = compiler.peek() != Token::Close;
        if (hasCount) compiler.expect(Token::Comma);
        compiler.optional(hasCount, &Compiler::byte, longestString);
    }
    compiler.expect(Token::Close);
    compiler.prepareTemporary(partDepth);
    (function == Token::Left    ? Strings::left
     : function == Token::Right ? Strings::right
                                : Strings::middle)(compiler.builder);
    return compiler.givesString();
}

void beginMakingString(Compiler& compiler, void (Compiler::*compileArgument)()) {
    compiler.expect(Token::Open);
    (compiler.*compileArgument)();
    compiler.expect(Token::Close);
    compiler.prepareTemporary(resultDepth);
}

template <class Action>
Kind makingString(Compiler& compiler, void (Compiler::*compileArgument)(), Action action) {
    beginMakingString(compiler, compileArgument);
    compiler.emit(action);
    return compiler.givesString();
}

Value textOnScreen(Interpreter& machine) {
    const u8 count = machine.popByte();
    const std::string text =
        machine.console.readFrom(machine.console.view().cursor(), count == 0 ? longestString : count);
    return machine.work.make(asBytes(text), {}, count);
}

Value waitingKey(Interpreter& machine) {
    machine.frames.catchUp();
    const std::optional<KeyBuffer::Key> key = KeyBuffer(machine.workspace).take();
    return machine.work.make(key ? ByteView(&key->code, 1) : ByteView(), {}, 1);
}

Value numberInText(Interpreter& machine) {
    std::string_view text = machine.popText();
    machine.charge(cost::reading(text));
    return takeNumber(text).value_or(Value::real(0));
}

void bracketedString(Compiler& compiler) {
    compiler.expect(Token::Open);
    compiler.string();
    compiler.expect(Token::Close);
}

}  // namespace

Kind compileInstr(Compiler& compiler) {
    compiler.expect(Token::Open);
    if (compiler.argument() == Kind::Number) {
        compiler.convert<toIntegerIn<0, 255>>();
        compiler.expect(Token::Comma);
        compiler.string();
    } else {
        compiler.emit([](Interpreter& machine) {
            if (machine.top().type != basic::Type::String) fail(Error::TypeMismatch);
            return std::exchange(machine.top(), Value::integer(1));
        });
    }
    compiler.expect(Token::Comma);
    compiler.string();
    compiler.expect(Token::Close);
    compiler.emit([](Interpreter& machine) { return position(machine); });
    return compiler.givesInteger();
}

Kind compileNum(Compiler& compiler) {
    compiler.expect(Token::Open);
    compiler.number(firstArgumentDepth);
    compiler.chargeConversion(false);
    const bool plain = compiler.peek() == Token::Close;
    if (!plain) {
        compiler.optional(compiler.hasNextArgument(), &Compiler::converted<nonZeroInteger>, 1);
        compiler.optional(compiler.hasNextArgument(), &Compiler::byte, 0);
    }
    compiler.expect(Token::Close);
    compiler.prepareTemporary(resultDepth + HexReal::size);
    if (!plain) {
        compiler.emit([](Interpreter& machine) { return formatted(machine); });
        return compiler.givesString();
    }
    compiler.emit([](Interpreter& machine) {
        const HexReal number = toReal(machine.pop());
        machine.charge(cost::formatting(number));
        return machine.work.make(asBytes(hex::toText(number)), {}, numberTextRoom);
    });
    return compiler.givesString();
}

Kind compileLeft(Compiler& compiler) { return compilePart(compiler, Token::Left); }

Kind compileRight(Compiler& compiler) { return compilePart(compiler, Token::Right); }

Kind compileMid(Compiler& compiler) { return compilePart(compiler, Token::Mid); }

Kind compileChr(Compiler& compiler) {
    beginMakingString(compiler, &Compiler::integer);
    basic::emitFunction(compiler.builder, [](Interpreter& machine, const Op*, int number) {
        const u8 code = low8(number);
        return machine.work.make({&code, 1});
    });
    return compiler.givesString();
}

Kind compileRdst(Compiler& compiler) {
    return makingString(compiler, &Compiler::byte, [](Interpreter& machine) { return textOnScreen(machine); });
}

Kind compileHex(Compiler& compiler) {
    return makingString(compiler, &Compiler::address, [](Interpreter& machine) {
        return machine.work.make(asBytes(fmt::format("{:04X}", machine.pop().asAddress())));
    });
}

Kind compileRpt(Compiler& compiler) {
    compiler.expect(Token::Open);
    compiler.byte();
    compiler.expect(Token::Comma);
    compiler.string();
    compiler.expect(Token::Close);
    compiler.prepareTemporary(resultDepth);
    compiler.emit([](Interpreter& machine) { return repeated(machine); });
    return compiler.givesString();
}

Kind compileInkey(Compiler& compiler) {
    compiler.prepareTemporary(resultDepth);
    compiler.emit([](Interpreter& machine) { return waitingKey(machine); });
    return compiler.givesString();
}

Kind compileErrorLabel(Compiler& compiler) {
    compiler.emit([](Interpreter& machine) { return Value::string(machine.workspace.word(at::errorLabel)); });
    return compiler.givesString();
}

Kind compileLen(Compiler& compiler) {
    bracketedString(compiler);
    Strings::length(compiler.builder);
    return compiler.givesInteger();
}

Kind compileVal(Compiler& compiler) {
    bracketedString(compiler);
    compiler.emit([](Interpreter& machine) { return numberInText(machine); });
    return compiler.givesReal();
}

Kind compileAscii(Compiler& compiler) {
    bracketedString(compiler);
    basic::emitFunction(compiler.builder, [](Interpreter& machine, const Op*, Value string) {
        const ByteView text = machine.textOf(string);
        return text.empty() ? -1 : int{text[0]};
    });
    return compiler.givesInteger();
}

}  // namespace polybasic::basic_f
