// The functions of numbers and strings.

#include "core/base/text.hpp"
#include "dialects/lm80c/compiler/compiler.hpp"
#include "dialects/numbers/float32_functions.hpp"
#include "dialects/numbers/float32_text.hpp"

namespace polybasic::lm80c {
namespace {

/// What the original has pushed while it evaluates a function's argument.
constexpr int argumentStack = 10;

template <float32::Real (*Function)(float32::Real)>
void emitRealFunction(Compiler& compiler, Cycles time) {
    compiler.builder.charge(time);
    compiler.emit([](Interpreter& machine) { return Value::real(Function(machine.popReal())); });
}

Value nextRandom(Interpreter& machine) {
    const Workspace& workspace = machine.workspace;
    float32::Random random{workspace[Field::RandomCount], workspace[Field::RandomAddend],
                           workspace[Field::RandomFactor], workspace.longWord(Field::LastRandom)};
    const float32::Real result = random.next(machine.popReal());
    workspace[Field::RandomCount] = random.count;
    workspace[Field::RandomAddend] = random.addendIndex;
    workspace[Field::RandomFactor] = random.factorIndex;
    workspace.setLongWord(Field::LastRandom, random.last);
    return Value::real(result);
}

bool compileMathematics(Compiler& compiler, u8 keyword) {
    switch (keyword) {
    case Sgn:
        compiler.emit([](Interpreter& machine) { return Value::integer(basic::signOf<Interpreter>(machine.pop())); });
        compiler.builder.charge(cost::fromInteger);
        break;
    case Int: emitRealFunction<float32::floor>(compiler, cost::floor); break;
    case Abs: emitRealFunction<float32::absolute>(compiler, cost::negation); break;
    case Sqr:
        emitRealFunction<float32::squareRoot>(compiler, cost::logarithm + cost::multiplication + cost::exponential);
        break;
    case Log: emitRealFunction<float32::log>(compiler, cost::logarithm); break;
    case Exp: emitRealFunction<float32::exp>(compiler, cost::exponential); break;
    case Sin: emitRealFunction<float32::sin>(compiler, cost::sine); break;
    case Cos: emitRealFunction<float32::cos>(compiler, cost::sine + cost::addition); break;
    case Tan: emitRealFunction<float32::tan>(compiler, 2 * cost::sine + cost::division); break;
    case Atn: emitRealFunction<float32::atan>(compiler, cost::arcTangent); break;
    case Rnd:
        compiler.emit([](Interpreter& machine) { return nextRandom(machine); });
        compiler.builder.charge(cost::random);
        break;
    default: return false;
    }
    return true;
}

bool compileNumberToString(Compiler& compiler, u8 keyword) {
    switch (keyword) {
    case Str:
        compiler.builder.charge(cost::numberToText);
        compiler.emit([](Interpreter& machine) { return machine.makeString(float32::format(machine.popReal())); });
        return true;
    case Chr:
        compiler.toByte();
        compiler.emit([](Interpreter& machine) {
            const auto code = static_cast<char>(machine.popInteger());
            return machine.makeString({&code, 1});
        });
        return true;
    case Hex:
    case Bin:
        compiler.toInteger();
        compiler.builder.charge(cost::radixText);
        compiler.emit(
            [](Interpreter& machine, const Op* op) {
                const u16 value = machine.pop().asAddress();
                return machine.makeString(op->number == Hex ? fmt::format("{:X}", value) : fmt::format("{:b}", value));
            },
            keyword);
        return true;
    default: return false;
    }
}

Value valueOfText(Interpreter& machine) {
    ByteView text = StringOps::popText(machine);
    while (!machine.quirks.valBlank && !text.empty() && text.front() == ' ') text = text.subspan(1);
    if (!text.empty() && (text.front() == '$' || text.front() == '%'))
        return Value::integer(readRadixNumber(text.subspan(1), text.front() == '$' ? 16 : 2).first);
    const float32::Reading reading = float32::read(text);
    machine.charge(cost::ofReading(reading));
    return Value::real(reading.value);
}

void compileStringToNumber(Compiler& compiler, u8 keyword) {
    compiler.builder.charge(cost::usedString + cost::fromInteger);
    if (keyword == Len) return StringOps::length(compiler.builder);
    if (keyword == Val) {
        compiler.emit([](Interpreter& machine) { return valueOfText(machine); });
    } else if (keyword == Exist) {
        compiler.emit([](Interpreter& machine) {
            return Value::integer(machine.dos.exists(asText(StringOps::popText(machine))) ? 1 : 0);
        });
    } else {
        compiler.emit([](Interpreter& machine) {
            const ByteView text = StringOps::popText(machine);
            if (text.empty()) fail(Error::IllegalFunctionCall);
            return Value::integer(text.front());
        });
    }
}

void compileFre(Compiler& compiler, Kind argument) {
    compiler.builder.charge(cost::fromInteger);
    if (argument == Kind::Number) {
        compiler.emit(
            [](Interpreter& machine, const Op* op) {
                machine.drop(1);
                return Value::integer(static_cast<i16>(machine.freeMemory() - op->number));
            },
            compiler.stackDepth() + argumentStack);
        return;
    }
    compiler.emit([](Interpreter& machine) {
        StringOps::popText(machine);
        machine.strings.collect();
        return Value::integer(static_cast<i16>(machine.strings.freeBytes()));
    });
}

void compileSubstring(Compiler& compiler, u8 keyword) {
    constexpr int stringStack = 8;
    constexpr int countStack = 14;
    Cursor& text = compiler.text;
    const Kind kind = compiler.anyExpression(stringStack);
    text.expect(',');
    compiler.require(Kind::String, kind);
    compiler.byte(0x100, Error::IllegalFunctionCall, countStack);
    compiler.builder.charge(cost::substring);
    if (keyword != Mid) {
        text.expect(')');
        return keyword == Left ? StringOps::left(compiler.builder) : StringOps::right(compiler.builder);
    }
    compiler.emit([](Interpreter& machine) {
        if (machine.top().asInteger() == 0) fail(Error::IllegalFunctionCall);
    });
    if (text.peek() == ')') {
        compiler.builder.constant(Value::integer(StringHeap::longest));
    } else {
        text.expect(',');
        compiler.byte(0x100, Error::IllegalFunctionCall, countStack);
    }
    text.expect(')');
    StringOps::middle(compiler.builder);
}

/// The first string's handle lies below a copy of its address and length, taken before it may be freed.
Value searchText(Interpreter& machine) {
    const u16 second = machine.pop().asAddress();
    const auto length = static_cast<unsigned>(machine.popInteger());
    const u16 address = machine.pop().asAddress();
    const Value first = machine.pop();
    ByteView whole = machine.quirks.instrOverwrites ? machine.ram.range(address, length) : machine.textOf(first);
    ByteView part = machine.strings.textOf(second);
    if (machine.quirks.remainderScratch) {
        machine.workspace.setLongWord(Field::Scratch1, u32{address} << 16 | length);
        machine.workspace.setLongWord(Field::Scratch3,
                                      u32{machine.strings.addressOf(second)} << 16 | low8(part.size()));
    }
    if (part.empty() && machine.quirks.instrEmpty) {
        part = machine.ram.range(machine.strings.addressOf(second), 1);
        whole = machine.ram.range(address, length + 1);
    }
    machine.strings.release(second);
    if (!machine.quirks.instrOverwrites) machine.release(first);
    const std::size_t found = part.empty() ? std::string_view::npos : asText(whole).find(asText(part));
    machine.charge(cost::searchedByte * static_cast<Cycles>(std::min(found, whole.size()) + part.size()));
    return Value::integer(low8(found + 1));
}

void compileInstr(Compiler& compiler) {
    constexpr int stringStack = 8;
    compiler.noteScratchOverwritten("INSTR");
    const auto takeString = [&] {
        if (compiler.text.atStatementEnd()) fail(Error::Syntax);
        compiler.require(Kind::String, compiler.anyExpression(stringStack));
        compiler.builder.charge(cost::usedString + cost::substring);
    };
    takeString();
    compiler.emit([](Interpreter& machine) {
        const u16 first = machine.top().asAddress();
        machine.push(Value::integer(machine.strings.addressOf(first)));
        machine.push(Value::integer(machine.strings.lengthOf(first)));
        if (machine.quirks.instrOverwrites) machine.strings.release(first);
    });
    compiler.text.expect(',');
    takeString();
    compiler.text.expect(')');
    compiler.emit([](Interpreter& machine) { return searchText(machine); });
}

}  // namespace

Kind compileFunction(Compiler& compiler, u8 keyword) {
    compiler.builder.charge(cost::function);
    if (keyword == Point) {
        compilePoint(compiler);
        return Kind::Number;
    }
    compiler.text.expect('(');
    if (keyword == Instr || keyword >= Left) {
        keyword == Instr ? compileInstr(compiler) : compileSubstring(compiler, keyword);
        return keyword == Instr ? Kind::Number : Kind::String;
    }
    const Kind argument = compiler.anyExpression(argumentStack);
    compiler.text.expect(')');
    if (keyword == Fre) {
        compileFre(compiler, argument);
    } else if (keyword == Pos) {
        compiler.builder.charge(cost::fromInteger);
        compiler.emit(
            [](Interpreter& machine) { machine.top() = Value::integer(machine.workspace[Field::PrintPosition]); });
    } else if (keyword == Len || keyword == Val || keyword == Asc || keyword == Exist) {
        compiler.require(Kind::String, argument);
        compileStringToNumber(compiler, keyword);
    } else {
        // These convert whatever their number register still holds, which is seldom in range.
        const bool skipsTypeCheck = keyword == Chr || keyword == Inp || (keyword >= Peek && keyword <= Eof);
        if (argument == Kind::String && skipsTypeCheck && compiler.quirks.uncheckedArgument)
            fail(Error::IllegalFunctionCall);
        compiler.require(Kind::Number, argument);
        if (compileNumberToString(compiler, keyword)) return Kind::String;
        if (!compileMathematics(compiler, keyword)) compileMachineFunction(compiler, keyword);
    }
    return Kind::Number;
}

}  // namespace polybasic::lm80c
