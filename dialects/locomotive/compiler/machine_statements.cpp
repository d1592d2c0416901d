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

/// The step's first operand is the address of the statement's end. It leads there by way of `compileAfterCall`.
template <class Action>
Op& emitCalling(Compiler& compiler, std::string_view step, Action action) {
    const u32 count = compileCallArguments(compiler);
    compiler.charge(cost::CallArgument, count);
    Op& op = compiler.emitStep(step, action, count);
    op.first.bits = compiler.text.position();
    return op;
}

const Op* callRoutine(Interpreter& machine, const Op* op, u16 address, u8 rom) {
    return machine.machineCode.callRoutine(address, rom, op->number,
                                           {low16(op->first.bits), machine.line(), AfterCall});
}

/// States of the first layout go on here when their machine code returns.
void emitTidyingAfterCall(Compiler& compiler) {
    compiler.emit([](Interpreter& machine) { machine.workspace.strings.dropTemporaries(); });
}

void compileAddressAndByte(Compiler& compiler) {
    compiler.address();
    compiler.expect(',');
    compiler.byte();
}

/// Leaves the far address in BASIC's variable.
void findBarCommand(Interpreter& machine, u16 name) {
    const Call found = machine.call(Entry::KlFindCommand, {.hl = name});
    if (!found.carry()) fail(Error::UnknownCommand);
    machine.ram.write(machine.firmware.hardware.of(basic_variable::calledRoutine),
                      std::array{found.l(), found.h(), found.c()});
}

}  // namespace

void compileBarCommand(Compiler& compiler, u16 nameAddress) {
    compiler.emit([](Interpreter& machine, const Op* op) { findBarCommand(machine, low16(op->number)); }, nameAddress);
    emitCalling(compiler, "bar-command", [](Interpreter& machine, const Op* op) {
        const u16 routine = machine.firmware.hardware.of(basic_variable::calledRoutine);
        // A state of the first layout has not kept it.
        if (machine.ram.word(routine) == 0) findBarCommand(machine, low16(op->second.bits));
        if (machine.ram[routine + 2] != 0)
            return callRoutine(machine, op, machine.ram.word(routine), machine.ram[routine + 2]);
        machine.machineCode.enter(addressOf(Entry::McStartProgram), {.hl = machine.ram.word(routine)});
        return machine.returnToPrompt();
    }).second.bits = nameAddress;
    emitTidyingAfterCall(compiler);
}

void compileCall(Compiler& compiler) {
    compiler.address();
    emitCalling(compiler, "call-routine", [](Interpreter& machine, const Op* op) {
        return callRoutine(machine, op, machine.peek(op->number).asAddress(), MachineCode::noRom);
    });
    emitTidyingAfterCall(compiler);
}

void compileAfterCall(Compiler& compiler) {
    compiler.emitExit([](Interpreter& machine) {
        // Machine code may have moved the place, to take text of its own or to jump.
        machine.workspace.strings.dropTemporaries();
        const u16 separator = machine.ram.word(machine.firmware.hardware.of(basic_variable::afterCall));
        const bool moved = separator != machine.statement()->place.address;
        const i32 line = moved ? machine.variables.currentLine() : machine.line();
        if (machine.ram[separator] > token::Colon) fail(Error::Syntax);
        return machine.jumpTo(placeAfter(machine.ram, separator, line));
    });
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
                return machine.sleepUntil(op, machine.clock.now + linePeriod);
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
            const u16 address = machine.ram.word(machine.top().asAddress() + 1);
            const u8 length = low8(machine.popText().size());
            if (!machine.call(Entry::KmSetExpand, {.bc = word(low8(machine.popInteger()), length), .hl = address})
                     .carry())
                fail(Error::ImproperArgument);
        });
        return;
    }
    compiler.integer(0, KeyManager::keyCount - 1);
    compiler.expect(',');
    compiler.integer(0, 1);
    for (int layer = 0; layer < 3; ++layer) compiler.optionalInteger(0, 0xFF);
    compiler.emit([](Interpreter& machine) {
        const u8 number = low8(machine.peek(4).bits);
        machine.call(Entry::KmSetRepeat, {.a = number, .bc = word(low8(-machine.peek(3).asInteger()), 0)});
        for (unsigned depth = 3; const Entry entry : {Entry::KmSetTranslate, Entry::KmSetShift, Entry::KmSetControl}) {
            if (const int code = machine.peek(--depth).asInteger(); code != Compiler::absent)
                machine.call(entry, {.a = number, .bc = word(low8(code), 0)});
        }
        machine.drop(5);
    });
}

void compileSpeed(Compiler& compiler) {
    if (compiler.text.accept(token::Write)) {
        compiler.integer(0, 1);
        compiler.emit([](Interpreter& machine) {
            const bool fast = machine.popInteger() != 0;
            machine.call(Entry::CasSetSpeed, {.a = fast ? TapeSystem::fastCompensation : TapeSystem::usualCompensation,
                                              .hl = fast ? TapeSystem::fastHalfZero : TapeSystem::usualHalfZero});
        });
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
            machine.call(op->number == token::Ink ? Entry::ScrSetFlashing : Entry::KmSetDelay,
                         {.hl = word(first, second)});
        },
        subject);
}

void compileMemory(Compiler& compiler) {
    compiler.address();
    compiler.emit([](Interpreter& machine) {
        const bool isFirstBasic = machine.version == Version::Basic10, fileIsOpen = machine.files.anyIsOpen();
        if (isFirstBasic && !fileIsOpen) machine.highMemory.releaseBuffers();
        machine.highMemory.setHimem(machine.pop().asAddress(), isFirstBasic || fileIsOpen);
    });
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
