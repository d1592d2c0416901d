// The statements for memory, ports, keys and machine code.

#include "dialects/locomotive/compiler/compiler.hpp"

namespace polybasic::locomotive {
namespace {

/// Returns how many there are.
u32 compileCallArguments(Compiler& compiler) {
    constexpr u32 mostArguments = 32;
    u32 count = 0;
    for (; count < mostArguments && compiler.comma(); ++count) {
        const Kind kind = compiler.anyExpression();
        if (kind == Kind::String && !compiler.isBasic11()) fail(Error::TypeMismatch);
        compiler.emit([](Interpreter& machine) {
            const Value given = machine.pop();
            if (given.type != Type::String) return Value::integer(machine.toInteger(given, 0xFFFF));
            machine.workspace.strings.own(given.asAddress());
            return Value::integer(given.asAddress());
        });
    }
    compiler.requireEnd();
    return count;
}

void emitTidyingAfterCall(Compiler& compiler) {
    compiler.emit([](Interpreter& machine) {
        machine.workspace.strings.dropTemporaries();
        machine.console.screen.restoreHardwareMode();
    });
}

void compileAddressAndByte(Compiler& compiler) {
    compiler.address();
    compiler.expect(',');
    compiler.byte();
}

/// The op's first operand is the address of the name, and its second the length.
Item barName(const Interpreter& machine, const Op* op) {
    return {token::Bar, machine.ram.range(low16(op->first.bits), op->second.bits)};
}

const Op* runBarCommand(Interpreter& machine, const Op* op) {
    if (const auto address = machine.jumpBlock.findCommand(barName(machine, op).payload))
        return machine.machineCode.callRoutine(*address, op->number, op + 1);
    std::vector<u16> arguments;
    for (unsigned depth = op->number; depth-- > 0;) arguments.push_back(machine.peek(depth).asAddress());
    const std::string name = nameIn(barName(machine, op));
    if (name == "BASIC") return machine.machineCode.callRoutine(0, 0, op + 1);
    if (name == "CPM") {
        machine.stopWithFault("|CPM boots a system that needs the ROM; try --engine rom");
        return nullptr;
    }
    if (!machine.files.barCommand(name, arguments)) return machine.waitForEvent(op);
    machine.drop(op->number);
    return machine.next(op);
}

}  // namespace

void compileBarCommand(Compiler& compiler, u16 nameAddress, std::size_t nameLength) {
    const auto named = [&](Op& op) {
        op.first.bits = nameAddress;
        op.second.bits = nameLength;
    };
    named(compiler.emit([](Interpreter& machine, const Op* op) {
        const std::string name = nameIn(barName(machine, op));
        const bool builtIn =
            name == "BASIC" || machine.files.hasBarCommand(name) || (name == "CPM" && machine.files.disc.present());
        if (!builtIn && !machine.jumpBlock.findCommand(barName(machine, op).payload)) fail(Error::UnknownCommand);
    }));
    const u32 count = compileCallArguments(compiler);
    named(compiler.emitStep(
        "bar-command", [](Interpreter& machine, const Op* op) { return runBarCommand(machine, op); }, count));
    emitTidyingAfterCall(compiler);
}

void compileCall(Compiler& compiler) {
    compiler.address();
    const u32 count = compileCallArguments(compiler);
    compiler.emitStep(
        "call-routine",
        [](Interpreter& machine, const Op* op) {
            const Op* next = machine.machineCode.callRoutine(machine.peek(op->number).asAddress(), op->number, op + 1);
            machine.drop(1);
            return next;
        },
        count);
    emitTidyingAfterCall(compiler);
}

void compileWait(Compiler& compiler) {
    compileAddressAndByte(compiler);
    const bool losesMask = compiler.text.token() == ',' && compiler.context.quirks.has(Bug::WaitMask);
    if (losesMask)
        compiler.builder.warn(compiler.text.position(), "WAIT with a third value never returns (quirk wait-mask)");
    compiler.optionalInteger(0, 0xFF, 0);
    compiler.emitStep(
        "poll-port",
        [](Interpreter& machine, const Op* op) {
            const u8 levels = machine.machineCode.readPort(machine.peek(2).asAddress());
            if (((levels ^ machine.top().bits) & machine.peek(1).bits & op->number) == 0) {
                return machine.sleepUntil(op, machine.clock.now + FrameClock::line);
            }
            machine.drop(3);
            return machine.next(op);
        },
        losesMask ? 0 : 0xFF);
}

void compileKey(Compiler& compiler) {
    if (!compiler.text.accept(token::Def)) {
        compiler.byte();
        compiler.expect(',');
        compiler.string();
        compiler.emit([](Interpreter& machine) {
            const std::string_view text = machine.popText();
            if (!machine.console.keys.setExpansion(low8(machine.popInteger()), text)) fail(Error::ImproperArgument);
        });
        return;
    }
    compiler.integer(0, KeyManager::keyCount - 1);
    compiler.expect(',');
    compiler.integer(0, 1);
    for (int layer = 0; layer < 3; ++layer) compiler.optionalInteger(0, 0xFF);
    compiler.emit([](Interpreter& machine) {
        KeyManager& keys = machine.console.keys;
        const unsigned number = machine.peek(4).asAddress() % KeyManager::keyCount;
        keys.repeats[number] = machine.peek(3).asInteger() != 0;
        for (unsigned layer = 0; layer < keys.codes.size(); ++layer) {
            if (const int code = machine.peek(2 - layer).asInteger(); code != Compiler::absent)
                keys.codes[layer][number] = low8(code);
        }
        machine.drop(5);
    });
}

void compileSpeed(Compiler& compiler) {
    if (compiler.text.accept(token::Write)) {
        compiler.integer(0, 1);
        compiler.emit([](Interpreter& machine) { machine.files.tape.fast = machine.popInteger() != 0; });
        return;
    }
    const u16 subject = compiler.text.token();
    if (!compiler.text.accept(token::Key)) compiler.expect(token::Ink);
    compiler.integer(1, 0xFF);
    compiler.expect(',');
    compiler.integer(1, 0xFF);
    compiler.emit(
        [](Interpreter& machine, const Op* op) {
            const u8 second = low8(machine.popInteger());
            const u8 first = low8(machine.popInteger());
            if (op->number == token::Ink) return machine.console.palette.setPeriods({first, second});
            machine.console.keys.repeatDelay = first;
            machine.console.keys.repeatPeriod = second;
        },
        subject);
}

void compileMemory(Compiler& compiler) {
    compiler.address();
    compiler.emit([](Interpreter& machine) { machine.highMemory.setHimem(machine.pop().asAddress()); });
}

void compilePoke(Compiler& compiler) {
    compileAddressAndByte(compiler);
    compiler.emit([](Interpreter& machine) {
        const u8 value = low8(machine.popInteger());
        machine.machineCode.pokeByte(machine.pop().asAddress(), value);
    });
}

void compileOut(Compiler& compiler) {
    compileAddressAndByte(compiler);
    compiler.emit([](Interpreter& machine) {
        const u8 value = low8(machine.popInteger());
        machine.machineCode.writePort(machine.pop().asAddress(), value);
    });
}

}  // namespace polybasic::locomotive
