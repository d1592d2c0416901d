// The statements for memory, ports, keys and machine code.

#include "core/bus/board.hpp"
#include "dialects/locomotive/compiler/compiler.hpp"

namespace polybasic::locomotive {
namespace {

/// Returns how many there are.
u32 compileCallArguments(Compiler& compiler) {
    constexpr u32 mostArguments = 32;
    u32 count = 0;
    for (; count < mostArguments && compiler.comma(); ++count) {
        const Kind kind = compiler.any();
        if (kind == Kind::String && !compiler.isBasic11()) fail(Error::TypeMismatch);
        compiler.emit([](Interpreter& basic) {
            const Value given = basic.pop();
            if (given.type != Type::String) return Value::integer(basic.toInteger(given, 0xFFFF));
            basic.workspace.strings.own(given.asAddress());
            return Value::integer(given.asAddress());
        });
    }
    compiler.requireEnd();
    return count;
}

void emitTidyingAfterCall(Compiler& compiler) {
    compiler.emit([](Interpreter& basic) {
        basic.workspace.strings.dropTemporaries();
        basic.console.screen.restoreHardwareMode();
    });
}

void compileCall(Compiler& compiler) {
    compiler.address();
    const u32 count = compileCallArguments(compiler);
    compiler.emit(
        [](Interpreter& basic, const Op* op) {
            const Op* next = basic.call(basic.peek(op->number).asAddress(), op->number, op + 1);
            basic.drop(1);
            return next;
        },
        count);
    emitTidyingAfterCall(compiler);
}

void compileAddressAndByte(Compiler& compiler) {
    compiler.address();
    compiler.expect(',');
    compiler.byte();
}

void compileWait(Compiler& compiler) {
    compileAddressAndByte(compiler);
    const bool losesMask = compiler.text.token() == ',' && compiler.context.quirks.waitMask;
    if (losesMask)
        compiler.builder.warn(compiler.text.position(), "WAIT with a third value never returns (quirk wait-mask)");
    compiler.optionalInteger(0, 0xFF, 0);
    compiler.emit(
        [](Interpreter& basic, const Op* op) {
            const u8 levels = basic.board.ports().read(basic.peek(2).asAddress());
            if (((levels ^ basic.top().bits) & basic.peek(1).bits & op->number) == 0) {
                return basic.sleepUntil(op, basic.clock.now + FrameClock::line);
            }
            basic.drop(3);
            return basic.next(op);
        },
        losesMask ? 0 : 0xFF);
}

void compileKey(Compiler& compiler) {
    if (!compiler.text.accept(token::Def)) {
        compiler.byte();
        compiler.expect(',');
        compiler.string();
        compiler.emit([](Interpreter& basic) {
            const std::string_view text = basic.popText();
            if (!basic.console.keys.setExpansion(low8(basic.popInteger()), text)) fail(Error::ImproperArgument);
        });
        return;
    }
    compiler.integer(0, KeyManager::keyCount - 1);
    compiler.expect(',');
    compiler.integer(0, 1);
    for (int layer = 0; layer < 3; ++layer) compiler.optionalInteger(0, 0xFF);
    compiler.emit([](Interpreter& basic) {
        KeyManager& keys = basic.console.keys;
        const unsigned number = basic.peek(4).asAddress() % KeyManager::keyCount;
        keys.repeats[number] = basic.peek(3).asInteger() != 0;
        for (unsigned layer = 0; layer < keys.codes.size(); ++layer) {
            if (const int code = basic.peek(2 - layer).asInteger(); code != Compiler::absent)
                keys.codes[layer][number] = low8(code);
        }
        basic.drop(5);
    });
}

void compileSpeed(Compiler& compiler) {
    if (compiler.text.accept(token::Write)) {
        compiler.integer(0, 1);
        compiler.emit([](Interpreter& basic) { basic.files.tape.fast = basic.popInteger() != 0; });
        return;
    }
    const u16 subject = compiler.text.token();
    if (!compiler.text.accept(token::Key)) compiler.expect(token::Ink);
    compiler.integer(1, 0xFF);
    compiler.expect(',');
    compiler.integer(1, 0xFF);
    compiler.emit(
        [](Interpreter& basic, const Op* op) {
            const u8 second = low8(basic.popInteger());
            const u8 first = low8(basic.popInteger());
            if (op->number == token::Ink) return basic.console.palette.setPeriods({first, second});
            basic.console.keys.repeatDelay = first;
            basic.console.keys.repeatPeriod = second;
        },
        subject);
}

/// The op's first operand is the address of the name, and its second the length.
Item barName(const Interpreter& basic, const Op* op) {
    return {token::Bar, basic.ram.range(low16(op->first.bits), op->second.bits)};
}

const Op* runBarCommand(Interpreter& basic, const Op* op) {
    if (const auto address = basic.jumpBlock.findCommand(barName(basic, op).payload))
        return basic.call(*address, op->number, op + 1);
    std::vector<u16> arguments;
    for (unsigned depth = op->number; depth-- > 0;) arguments.push_back(basic.peek(depth).asAddress());
    const std::string name = nameIn(barName(basic, op));
    if (name == "BASIC") return basic.call(0, 0, op + 1);
    if (name == "CPM") return basic.giveUp("|CPM boots a system that needs the ROM; try --engine rom");
    if (!basic.files.barCommand(name, arguments)) return basic.waitForEvent(op);
    basic.drop(op->number);
    return basic.next(op);
}

}  // namespace

void compileBarCommand(Compiler& compiler, u16 nameAddress, std::size_t nameLength) {
    const auto named = [&](Op& op) {
        op.first.bits = nameAddress;
        op.second.bits = nameLength;
    };
    named(compiler.emit([](Interpreter& basic, const Op* op) {
        const std::string name = nameIn(barName(basic, op));
        const bool builtIn =
            name == "BASIC" || basic.files.hasBarCommand(name) || (name == "CPM" && basic.files.disc.present());
        if (!builtIn && !basic.jumpBlock.findCommand(barName(basic, op).payload)) fail(Error::UnknownCommand);
    }));
    const u32 count = compileCallArguments(compiler);
    named(compiler.emit([](Interpreter& basic, const Op* op) { return runBarCommand(basic, op); }, count));
    emitTidyingAfterCall(compiler);
}

bool compileMachineStatement(Compiler& compiler, u16 keyword) {
    switch (keyword) {
    case token::Call: compileCall(compiler); break;
    case token::Wait: compileWait(compiler); break;
    case token::Key: compileKey(compiler); break;
    case token::Speed: compileSpeed(compiler); break;
    case token::Poke:
    case token::Out:
        compileAddressAndByte(compiler);
        compiler.emit(
            [](Interpreter& basic, const Op* op) {
                const u8 value = low8(basic.popInteger());
                const u16 address = basic.pop().asAddress();
                op->number == token::Poke ? basic.poke(address, value) : basic.output(address, value);
            },
            keyword);
        break;
    case token::Memory:
        compiler.address();
        compiler.emit([](Interpreter& basic) { basic.highMemory.setHimem(basic.pop().asAddress()); });
        break;
    default: return false;
    }
    return true;
}

}  // namespace polybasic::locomotive
