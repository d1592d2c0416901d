// The functions of numbers and strings.

#include "core/base/text.hpp"
#include "dialects/lm80c/compiler/compiler.hpp"
#include "dialects/numbers/float32_functions.hpp"
#include "dialects/numbers/float32_text.hpp"

namespace polybasic::lm80c {
namespace {

template <float32::Real (*Function)(float32::Real)>
Kind compileRealFunction(Compiler& compiler) {
    compiler.numberArgument();
    compiler.emit([](Interpreter& machine) { return Value::real(Function(machine.popReal())); });
    return Kind::Number;
}

template <float32::Real (*Function)(float32::Real), Token Name>
Kind compileSeries(Compiler& compiler) {
    compiler.numberArgument();
    compiler.emit([](Interpreter& machine) {
        const float32::Real argument = machine.popReal();
        machine.charge(cost::series(Name, argument));
        return Value::real(Function(argument));
    });
    return Kind::Number;
}

Value nextRandom(Interpreter& machine) {
    const Workspace& workspace = machine.workspace;
    float32::Random random{workspace[Field::RandomCount], workspace[Field::RandomAddend],
                           workspace[Field::RandomFactor], workspace.longWord(Field::LastRandom)};
    const float32::Real argument = machine.popReal();
    const float32::Real result = random.next(argument);
    machine.charge(cost::series(Rnd, argument));
    workspace[Field::RandomCount] = random.count;
    workspace[Field::RandomAddend] = random.addendIndex;
    workspace[Field::RandomFactor] = random.factorIndex;
    workspace.setLongWord(Field::LastRandom, random.last);
    return Value::real(result);
}

Kind compileRadixText(Compiler& compiler, Token keyword) {
    compiler.numberArgument();
    compiler.toInteger();
    compiler.emit(
        [](Interpreter& machine, const Op* op) {
            const u16 value = machine.pop().asAddress();
            return machine.makeString(op->number == Hex ? fmt::format("{:X}", value) : fmt::format("{:b}", value));
        },
        keyword);
    return Kind::String;
}

Value valueOfText(Interpreter& machine) {
    ByteView text = StringOps::popText(machine);
    while (!machine.quirks.has(Bug::ValBlank) && !text.empty() && text.front() == ' ') text = text.subspan(1);
    if (!text.empty() && (text.front() == '$' || text.front() == '%'))
        return Value::integer(readRadixNumber(text.subspan(1), text.front() == '$' ? 16 : 2).first);
    const float32::Reading reading = float32::read(text);
    machine.charge(cost::ofReading(reading) + cost::character * static_cast<Cycles>(reading.end));
    return Value::real(reading.value);
}

void compileStringArgument(Compiler& compiler) { compiler.require(Kind::String, compiler.argument()); }

constexpr int countStack = 14;

/// What LEFT$, RIGHT$ and MID$ begin with.
void compileStringAndCount(Compiler& compiler) {
    constexpr int stringStack = 8;
    compiler.text.expect('(');
    const Kind kind = compiler.anyExpression(stringStack);
    compiler.text.expect(',');
    compiler.require(Kind::String, kind);
    compiler.byte(0x100, Error::IllegalFunctionCall, countStack);
}

/// The first string's handle lies below a copy of its address and length, taken before it may be freed.
Value searchText(Interpreter& machine) {
    const u16 second = machine.pop().asAddress();
    const auto length = static_cast<unsigned>(machine.popInteger());
    const u16 address = machine.pop().asAddress();
    const Value first = machine.pop();
    ByteView whole =
        machine.quirks.has(Bug::InstrOverwrites) ? machine.ram.range(address, length) : machine.textOf(first);
    ByteView part = machine.strings.textOf(second);
    if (machine.quirks.has(Bug::RemainderScratch)) {
        machine.workspace.setLongWord(Field::Scratch1, u32{address} << 16 | length);
        machine.workspace.setLongWord(Field::Scratch3,
                                      u32{machine.strings.addressOf(second)} << 16 | low8(part.size()));
    }
    if (part.empty() && machine.quirks.has(Bug::InstrEmpty)) {
        part = machine.ram.range(machine.strings.addressOf(second), 1);
        whole = machine.ram.range(address, length + 1);
    }
    machine.strings.release(second);
    if (!machine.quirks.has(Bug::InstrOverwrites)) machine.release(first);
    const std::size_t found = part.empty() ? std::string_view::npos : asText(whole).find(asText(part));
    machine.charge(cost::searchedByte * static_cast<Cycles>(std::min(found, whole.size()) + part.size()));
    return Value::integer(low8(found + 1));
}

}  // namespace

Kind compileFre(Compiler& compiler) {
    const Kind argument = compiler.argument();
    if (argument == Kind::Number) {
        compiler.emit(
            [](Interpreter& machine, const Op* op) {
                machine.drop(1);
                return Value::integer(static_cast<i16>(machine.storage.freeMemory() - op->number));
            },
            compiler.stackDepth() + Compiler::argumentStack);
        return Kind::Number;
    }
    compiler.emit([](Interpreter& machine) {
        StringOps::popText(machine);
        machine.strings.collect();
        return Value::integer(static_cast<i16>(machine.strings.freeBytes()));
    });
    return Kind::Number;
}

Kind compileInstr(Compiler& compiler) {
    constexpr int stringStack = 8;
    compiler.text.expect('(');
    compiler.noteScratchOverwritten("INSTR");
    const auto takeString = [&] {
        if (compiler.text.atStatementEnd()) fail(Error::Syntax);
        compiler.require(Kind::String, compiler.anyExpression(stringStack));
    };
    takeString();
    compiler.emit([](Interpreter& machine) {
        const u16 first = machine.top().asAddress();
        machine.push(Value::integer(machine.strings.addressOf(first)));
        machine.push(Value::integer(machine.strings.lengthOf(first)));
        if (machine.quirks.has(Bug::InstrOverwrites)) machine.strings.release(first);
    });
    compiler.text.expect(',');
    takeString();
    compiler.text.expect(')');
    compiler.emit([](Interpreter& machine) { return searchText(machine); });
    return Kind::Number;
}

Kind compileInt(Compiler& compiler) { return compileRealFunction<float32::floor>(compiler); }

Kind compileAbs(Compiler& compiler) { return compileRealFunction<float32::absolute>(compiler); }

Kind compileSqr(Compiler& compiler) { return compileSeries<float32::squareRoot, Sqr>(compiler); }

Kind compileLog(Compiler& compiler) { return compileSeries<float32::log, Log>(compiler); }

Kind compileExp(Compiler& compiler) { return compileSeries<float32::exp, Exp>(compiler); }

Kind compileSin(Compiler& compiler) { return compileSeries<float32::sin, Sin>(compiler); }

Kind compileCos(Compiler& compiler) { return compileSeries<float32::cos, Cos>(compiler); }

Kind compileTan(Compiler& compiler) { return compileSeries<float32::tan, Tan>(compiler); }

Kind compileAtn(Compiler& compiler) { return compileSeries<float32::atan, Atn>(compiler); }

Kind compileSgn(Compiler& compiler) {
    compiler.numberArgument();
    compiler.emit([](Interpreter& machine) { return Value::integer(basic::signOf<Interpreter>(machine.pop())); });
    return Kind::Number;
}

Kind compileRnd(Compiler& compiler) {
    compiler.numberArgument();
    compiler.emit([](Interpreter& machine) { return nextRandom(machine); });
    return Kind::Number;
}

Kind compilePos(Compiler& compiler) {
    compiler.argument();
    compiler.emit(
        [](Interpreter& machine) { machine.top() = Value::integer(machine.workspace[Field::PrintPosition]); });
    return Kind::Number;
}

Kind compileStr(Compiler& compiler) {
    compiler.numberArgument();
    compiler.emit([](Interpreter& machine) {
        const float32::Real number = machine.popReal();
        machine.charge(cost::formatting(number));
        return machine.makeString(float32::format(number));
    });
    return Kind::String;
}

Kind compileChr(Compiler& compiler) {
    compiler.uncheckedArgument();
    compiler.toByte();
    basic::emitFunction(compiler.builder, [](Interpreter& machine, const Op*, int code) {
        const auto character = static_cast<char>(code);
        return machine.makeString({&character, 1});
    });
    return Kind::String;
}

Kind compileHex(Compiler& compiler) { return compileRadixText(compiler, Hex); }

Kind compileBin(Compiler& compiler) { return compileRadixText(compiler, Bin); }

Kind compileLen(Compiler& compiler) {
    compileStringArgument(compiler);
    StringOps::length(compiler.builder);
    return Kind::Number;
}

Kind compileVal(Compiler& compiler) {
    compileStringArgument(compiler);
    compiler.emit([](Interpreter& machine) { return valueOfText(machine); });
    return Kind::Number;
}

Kind compileAsc(Compiler& compiler) {
    compileStringArgument(compiler);
    StringOps::firstCode(compiler.builder, codeOf(Error::IllegalFunctionCall));
    return Kind::Number;
}

Kind compileExist(Compiler& compiler) {
    compileStringArgument(compiler);
    compiler.emit([](Interpreter& machine) {
        return Value::integer(machine.dos.exists(asText(StringOps::popText(machine))) ? 1 : 0);
    });
    return Kind::Number;
}

Kind compileLeft(Compiler& compiler) {
    compileStringAndCount(compiler);
    compiler.text.expect(')');
    StringOps::left(compiler.builder);
    return Kind::String;
}

Kind compileRight(Compiler& compiler) {
    compileStringAndCount(compiler);
    compiler.text.expect(')');
    StringOps::right(compiler.builder);
    return Kind::String;
}

Kind compileMid(Compiler& compiler) {
    compileStringAndCount(compiler);
    compiler
        .emit([](Interpreter& machine) {
            if (machine.top().asInteger() == 0) fail(Error::IllegalFunctionCall);
        })
        .makesWhole(1, 0xFF);
    if (compiler.text.peek() == ')') {
        compiler.constant(StringHeap::longest);
    } else {
        compiler.text.expect(',');
        compiler.byte(0x100, Error::IllegalFunctionCall, countStack);
    }
    compiler.text.expect(')');
    StringOps::middle(compiler.builder);
    return Kind::String;
}

}  // namespace polybasic::lm80c
