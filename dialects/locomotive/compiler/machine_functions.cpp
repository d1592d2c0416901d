// The functions that ask the machine or the interpreter about its state.

#include <bit>

#include "dialects/locomotive/compiler/compiler.hpp"

namespace polybasic::locomotive {
namespace {

template <class Action>
void ofInteger(Compiler& compiler, int lowest, int highest, Action action) {
    compiler.expect('(');
    compiler.integer(lowest, highest);
    compiler.expect(')');
    compiler.emit(action);
}

/// `Reading` is called with the stream selected.
template <class Reading>
void ofStream(Compiler& compiler, int highest, Reading /*reading*/) {
    compiler.expect('(');
    compiler.expect('#');
    compiler.integer(0, highest);
    compiler.expect(')');
    compiler.emit([](Interpreter& machine) {
        const u8 stream = machine.streams.selected();
        const u8 window = machine.firmware.text.selected();
        machine.streams.select(low8(machine.popInteger()));
        const Value result = Reading{}(machine);
        machine.streams.select(stream);
        machine.firmware.text.select(window);
        return result;
    });
}

Value characterString(Interpreter& machine, bool exists, u8 code) {
    return machine.workspace.strings.filled(exists ? 1 : 0, code);
}

void compileTestOfPoint(Compiler& compiler, Entry entry) {
    compiler.expect('(');
    compiler.integer();
    compiler.expect(',');
    compiler.integer();
    compiler.expect(')');
    compiler.emit([](Interpreter& machine,
                     const Op* op) { return Value::integer(machine.callWithPoint(static_cast<Entry>(op->number)).a); },
                  low8(entry));
}

}  // namespace

Kind compileEof(Compiler& compiler) {
    compiler.emit([](Interpreter& machine) { return Value::truth(machine.files.atEnd()); });
    return Kind::Number;
}

Kind compileErr(Compiler& compiler) {
    compiler.emit([](Interpreter& machine) { return Value::integer(machine.state.errors.number); });
    return Kind::Number;
}

Kind compileDerr(Compiler& compiler) {
    compiler.emit([](Interpreter& machine) { return Value::integer(machine.state.discError); });
    return Kind::Number;
}

Kind compileErl(Compiler& compiler) {
    compiler.emit([](Interpreter& machine) { return unsignedValue(std::max(machine.state.errors.line, 0)); });
    return Kind::Number;
}

Kind compileHimem(Compiler& compiler) {
    compiler.emit([](Interpreter& machine) { return unsignedValue(machine.workspace.himem()); });
    return Kind::Number;
}

Kind compileTime(Compiler& compiler) {
    compiler.emit([](Interpreter& machine) {
        const Call time = machine.call(Entry::KlTimePlease);
        return unsignedValue(u32{time.de} << 16 | time.hl);
    });
    return Kind::Number;
}

Kind compileXpos(Compiler& compiler) {
    compiler.emit([](Interpreter& machine) { return Value::integer(Point::of(machine.call(Entry::GraAskCursor)).x); });
    return Kind::Number;
}

Kind compileYpos(Compiler& compiler) {
    compiler.emit([](Interpreter& machine) { return Value::integer(Point::of(machine.call(Entry::GraAskCursor)).y); });
    return Kind::Number;
}

Kind compileFre(Compiler& compiler) {
    compiler.expect('(');
    compiler.anyExpression();
    compiler.expect(')');
    compiler.emit([](Interpreter& machine) {
        if (const Value given = machine.pop(); given.type == Type::String) {
            machine.release(given);
            machine.workspace.strings.collect();
        }
        return unsignedValue(low16(machine.workspace.strings.freeBytes()));
    });
    return Kind::Number;
}

Kind compileRemain(Compiler& compiler) {
    ofInteger(compiler, 0, Events::timerCount - 1, [](Interpreter& machine) {
        return Value::integer(static_cast<int>(machine.events.stopTimer(machine.popInteger() & 3)));
    });
    return Kind::Number;
}

Kind compilePeek(Compiler& compiler) {
    compiler.expect('(');
    compiler.address();
    compiler.expect(')');
    compiler.emit(
        [](Interpreter& machine) { return Value::integer(machine.machineCode.peekByte(machine.pop().asAddress())); });
    return Kind::Number;
}

Kind compileInp(Compiler& compiler) {
    ofInteger(compiler, -0x8000, 0x7FFF, [](Interpreter& machine) {
        return Value::integer(machine.machineCode.readPort(machine.pop().asAddress()));
    });
    return Kind::Number;
}

Kind compileInkey(Compiler& compiler) {
    ofInteger(compiler, 0, KeyManager::keyCount - 1, [](Interpreter& machine) {
        const Call state = machine.call(Entry::KmTestKey, {.a = low8(machine.popInteger())});
        return Value::integer(state.zero() ? -1 : state.c());
    });
    return Kind::Number;
}

Kind compileJoy(Compiler& compiler) {
    ofInteger(compiler, 0, 1, [](Interpreter& machine) {
        const Call sticks = machine.call(Entry::KmGetJoystick);
        return Value::integer(machine.popInteger() == 0 ? sticks.h() : sticks.l());
    });
    return Kind::Number;
}

Kind compileSq(Compiler& compiler) {
    ofInteger(compiler, 1, 4, [](Interpreter& machine) {
        const unsigned channel = machine.popInteger() & 7;
        if (!std::has_single_bit(channel)) fail(Error::ImproperArgument);
        return Value::integer(machine.call(Entry::SoundCheck, {.a = low8(channel)}).a);
    });
    return Kind::Number;
}

Kind compilePos(Compiler& compiler) {
    ofStream(compiler, Streams::fileStream,
             [](Interpreter& machine) { return Value::integer(low8(machine.streams.column())); });
    return Kind::Number;
}

Kind compileVpos(Compiler& compiler) {
    ofStream(compiler, TextWindows::count - 1,
             [](Interpreter& machine) { return Value::integer(machine.firmware.console.position().y); });
    return Kind::Number;
}

Kind compileTest(Compiler& compiler) {
    compileTestOfPoint(compiler, Entry::GraTestAbsolute);
    return Kind::Number;
}

Kind compileTestr(Compiler& compiler) {
    compileTestOfPoint(compiler, Entry::GraTestRelative);
    return Kind::Number;
}

Kind compileCopychr(Compiler& compiler) {
    ofStream(compiler, TextWindows::count - 1, [](Interpreter& machine) {
        const Call read = machine.call(Entry::TxtRdChar);
        return characterString(machine, read.carry(), read.a);
    });
    return Kind::String;
}

Kind compileInkeyString(Compiler& compiler) {
    compiler.emit([](Interpreter& machine) {
        const Call read = machine.call(Entry::KmReadChar);
        return characterString(machine, read.carry() && read.a != key::Escape && read.a != key::BreakMark, read.a);
    });
    return Kind::String;
}

}  // namespace polybasic::locomotive
