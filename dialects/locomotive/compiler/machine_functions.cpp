// The functions that ask the machine or the interpreter about its state.

#include <bit>

#include "core/bus/board.hpp"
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
    compiler.emit([](Interpreter& basic) {
        const u8 stream = basic.streams.selected();
        const u8 window = basic.console.text.selected();
        basic.streams.select(low8(basic.popInteger()));
        const Value result = Reading{}(basic);
        basic.streams.select(stream);
        basic.console.text.select(window);
        return result;
    });
}

Value characterString(Interpreter& basic, std::optional<u8> code) {
    return basic.workspace.strings.filled(code ? 1 : 0, code.value_or(0));
}

void compileTest(Compiler& compiler, bool relative) {
    compiler.expect('(');
    compiler.integer();
    compiler.expect(',');
    compiler.integer();
    compiler.expect(')');
    compiler.emit(
        [](Interpreter& basic, const Op* op) {
            Graphics& graphics = basic.console.graphics;
            const int y = basic.popInteger();
            return Value::integer(
                graphics.test(Point(basic.popInteger(), y) + (op->number != 0 ? graphics.cursor : Point())));
        },
        relative ? 1 : 0);
}

bool compileStateFunction(Compiler& compiler, u16 keyword) {
    switch (keyword) {
    case token::Eof: compiler.emit([](Interpreter& basic) { return Value::truth(basic.files.atEnd()); }); break;
    case token::Err: compiler.emit([](Interpreter& basic) { return Value::integer(basic.errors.number); }); break;
    case token::Derr: compiler.emit([](Interpreter& basic) { return Value::integer(basic.files.discError); }); break;
    case token::Erl:
        compiler.emit([](Interpreter& basic) { return unsignedValue(std::max(basic.errors.line, 0)); });
        break;
    case token::Himem: compiler.emit([](Interpreter& basic) { return unsignedValue(basic.workspace.himem()); }); break;
    case token::Time: compiler.emit([](Interpreter& basic) { return unsignedValue(basic.jumpBlock.time()); }); break;
    case token::Xpos:
        compiler.emit([](Interpreter& basic) { return Value::integer(basic.console.graphics.cursor.x); });
        break;
    case token::Ypos:
        compiler.emit([](Interpreter& basic) { return Value::integer(basic.console.graphics.cursor.y); });
        break;
    case token::Fre:
        compiler.expect('(');
        compiler.any();
        compiler.expect(')');
        compiler.emit([](Interpreter& basic) {
            if (const Value given = basic.pop(); given.type == Type::String) {
                basic.release(given);
                basic.workspace.strings.collect();
            }
            return unsignedValue(low16(basic.workspace.strings.freeBytes()));
        });
        break;
    case token::Remain:
        ofInteger(compiler, 0, Events::timerCount - 1, [](Interpreter& basic) {
            return Value::integer(static_cast<int>(basic.events.stopTimer(basic.popInteger() & 3)));
        });
        break;
    default: return false;
    }
    return true;
}

bool compileHardwareFunction(Compiler& compiler, u16 keyword) {
    switch (keyword) {
    case token::Peek:
        compiler.expect('(');
        compiler.address();
        compiler.expect(')');
        compiler.emit([](Interpreter& basic) {
            return Value::integer(BankedRam(basic.board.memoryMap())[basic.pop().asAddress()]);
        });
        break;
    case token::Inp:
        ofInteger(compiler, -0x8000, 0x7FFF,
                  [](Interpreter& basic) { return Value::integer(basic.board.ports().read(basic.pop().asAddress())); });
        break;
    case token::Inkey:
        ofInteger(compiler, 0, KeyManager::keyCount - 1, [](Interpreter& basic) {
            const KeyManager& keys = basic.console.keys;
            return Value::integer(keys.isDown(basic.popInteger()) ? keys.modifiers() : -1);
        });
        break;
    case token::Joy:
        ofInteger(compiler, 0, 1,
                  [](Interpreter& basic) { return Value::integer(basic.console.keys.joystick(basic.popInteger())); });
        break;
    case token::Sq:
        ofInteger(compiler, 1, 4, [](Interpreter& basic) {
            const unsigned channel = basic.popInteger() & 7;
            if (!std::has_single_bit(channel)) fail(Error::ImproperArgument);
            return Value::integer(basic.console.sound.status(std::countr_zero(channel)));
        });
        break;
    case token::Test:
    case token::Testr: compileTest(compiler, keyword == token::Testr); break;
    case token::Pos:
        ofStream(compiler, Streams::fileStream,
                 [](Interpreter& basic) { return Value::integer(low8(basic.streams.column())); });
        break;
    case token::Vpos:
        ofStream(compiler, TextWindows::count - 1, [](Interpreter& basic) {
            return Value::integer(basic.console.text.forced(basic.console.text.cursor()).point.y);
        });
        break;
    default: return false;
    }
    return true;
}

}  // namespace

std::optional<Kind> compileMachineFunction(Compiler& compiler, u16 keyword) {
    if (compileStateFunction(compiler, keyword) || compileHardwareFunction(compiler, keyword)) return Kind::Number;
    if (keyword == token::Copychr) {
        ofStream(compiler, TextWindows::count - 1,
                 [](Interpreter& basic) { return characterString(basic, basic.console.text.read()); });
    } else if (keyword == token::InkeyString) {
        compiler.emit([](Interpreter& basic) {
            const std::optional<u8> code = basic.console.keys.readCharacter();
            const bool hidden = code && (*code == key::Escape || *code == key::BreakMark);
            return characterString(basic, hidden ? std::nullopt : code);
        });
    } else {
        return std::nullopt;
    }
    return Kind::String;
}

}  // namespace polybasic::locomotive
