// INPUT, READ, DATA and RESTORE. Both kinds of list are read through `itemPointer`, which rests on a separator.

#include "dialects/basic/vm/fields.hpp"
#include "dialects/lm80c/compiler/compiler.hpp"
#include "dialects/numbers/float32_text.hpp"

namespace polybasic::lm80c {
namespace {

void skipBlanks(Interpreter& machine) {
    while (machine.state.itemPointer < 0xFFFF && machine.ram[machine.state.itemPointer] == ' ')
        ++machine.state.itemPointer;
}

/// Assigns the next item to the address on the stack. Returns false if junk follows it.
bool readItem(Interpreter& machine, Type type, std::string_view terminators) {
    const u16 target = machine.pop().asAddress();
    ++machine.state.itemPointer;
    skipBlanks(machine);
    const u16 start = machine.state.itemPointer;
    const ByteView text = machine.ram.range(start, StringHeap::longest);
    if (type == Type::String) {
        const basic::Field field = basic::readField(text, 0, {terminators});
        machine.charge(cost::stringLiteral + cost::character * static_cast<Cycles>(field.length));
        machine.strings.assign(target, machine.strings.describe(low16(start + field.start), low8(field.length)));
        machine.state.itemPointer = low16(start + field.end);
    } else {
        const float32::Reading reading = float32::read(text);
        machine.charge(cost::numericItem + cost::ofReading(reading) +
                       cost::character * static_cast<Cycles>(reading.end));
        basic::storeAt(machine, type, target, Value::real(reading.value));
        machine.state.itemPointer = low16(start + reading.end);
    }
    const u8 next = machine.ram[machine.state.itemPointer];
    return next == 0 || next == ':' || next == ',';
}

void findData(Interpreter& machine) {
    u16& at = machine.state.itemPointer;
    do {
        const u16 end = scanLineFor(machine.ram, at, ':');
        machine.charge(cost::searchedStatement + cost::scannedCharacter * (end - at));
        constexpr u16 lastLineStart = 0xFFF0;
        if (end > lastLineStart || (machine.ram[end] == 0 && machine.ram.word(end + 1) == 0)) fail(Error::OutOfData);
        if (machine.ram[end] == 0) machine.workspace.setWord(Field::DataLineWord, machine.ram.word(end + 3));
        at = low16(end + (machine.ram[end] == 0 ? 5 : 1));
        skipBlanks(machine);
    } while (machine.ram[at] != Data);
}

/// Calls `emitItem` with the type of each variable of the list, once its address has been compiled.
template <class EmitItem>
void compileTargets(Compiler& compiler, EmitItem emitItem) {
    do {
        const auto [variable, subscripts] = compiler.takeReference(2);
        VariableOps::address(compiler.builder, variable, subscripts);
        emitItem(variable.type);
    } while (compiler.text.take(','));
    compiler.text.expectStatementEnd();
}

void ask(Interpreter& machine, std::string_view marks) {
    machine.firmware.console.printRaw(marks);
    machine.firmware.console.print(0);
    machine.firmware.console.beginLine();
}

/// Waits for the line that was asked for. A break goes back to `first.statement`. For a further line,
/// `second.statement` is where an empty one leads.
const Op* awaitAnswer(Interpreter& machine, const Op* op) {
    const Console::Reading reading = machine.firmware.console.readLine(Waiting::Answer);
    if (reading == Console::Reading::Pending) return machine.waitForEvent(op);
    const u16 buffer = machine.workspace.address(Field::LineBuffer);
    machine.state.directLineOverwritten = true;
    machine.code.forget(buffer, low16(buffer + KeyQueue::capacity));
    if (reading == Console::Reading::Broken) return machine.prompt.breakProgram(op->first.statement->place);
    machine.state.itemPointer = low16(buffer - 1);
    machine.ram[machine.state.itemPointer] = ',';
    if (op->second.statement == nullptr) {
        machine.firmware.console.endLine();
    } else if (machine.ram[buffer] == 0) {
        return machine.jumpTo(op->second.statement->place);
    }
    return op + 1;
}

void compileInputPrompt(Compiler& compiler) {
    if (compiler.text.peek() != '"') return;
    const u16 start = compiler.text.position();
    const basic::Field prompt = basic::readField(compiler.workspace.ram.range(start, StringHeap::longest), 0, {});
    compiler.text.advance(static_cast<unsigned>(prompt.end));
    compiler.text.expect(';');
    compiler
        .emit(
            [](Interpreter& machine, const Op* op) {
                machine.firmware.console.printMessage(asText(machine.ram.range(op->number, op->first.bits)));
            },
            start + 1U)
        .first.bits = prompt.length;
}

}  // namespace

void compileInput(Compiler& compiler) {
    compiler.requireProgramLine();
    basic::Statement* again = compiler.builder.link(compiler.wholeStatement());
    basic::Statement* skipped =
        compiler.builder.link(compiler.following(scanLineFor(compiler.workspace.ram, compiler.text.position(), ':')));
    const auto emitWait = [&](basic::Statement* ifEmpty) {
        Op& op = compiler.emitStep("answer",
                                   [](Interpreter& machine, const Op* self) { return awaitAnswer(machine, self); });
        op.first.statement = again;
        op.second.statement = ifEmpty;
    };
    compileInputPrompt(compiler);
    compiler.emit([](Interpreter& machine) { ask(machine, "?"); });
    emitWait(nullptr);
    compileTargets(compiler, [&](Type type) {
        compiler.emitStep("ask-for-more", [](Interpreter& machine, const Op* op) {
            if (machine.ram[machine.state.itemPointer] == ',') return op + 2;
            ask(machine, "??");
            return op + 1;
        });
        emitWait(skipped);
        Op& item = compiler.emitStep("read-answer", [](Interpreter& machine, const Op* op) {
            if (readItem(machine, op->firstType, ",")) return op + 1;
            machine.firmware.console.printMessage("?Redo from start\r");
            return machine.enter(op->first.statement);
        });
        item.first.statement = again;
        item.firstType = type;
    });
    compiler.emit([](Interpreter& machine) {
        if (machine.ram[machine.state.itemPointer] != 0) machine.firmware.console.printMessage("?Extra ignored\r");
    });
}

void compileRead(Compiler& compiler) {
    compiler.emit(
        [](Interpreter& machine) { machine.state.itemPointer = machine.workspace.word(Field::DataPointerWord); });
    compileTargets(compiler, [&](Type type) {
        compiler
            .emit([](Interpreter& machine, const Op* op) {
                if (machine.ram[machine.state.itemPointer] != ',') findData(machine);
                if (readItem(machine, op->firstType, ",:")) return;
                machine.state.errorLine = machine.workspace.word(Field::DataLineWord);
                fail(Error::Syntax);
            })
            .firstType = type;
    });
    compiler.emit(
        [](Interpreter& machine) { machine.workspace.setWord(Field::DataPointerWord, machine.state.itemPointer); });
}

void compileRestore(Compiler& compiler) {
    u16 line = compiler.workspace.word(Field::ProgramStartWord);
    if (!compiler.text.atStatementEnd()) {
        const basic::Jump jump = compiler.takeJump(true);
        if (!jump.place) return ControlOps::goTo(compiler.builder, jump);
        compiler.builder.charge(jump.cost);
        line = low16(jump.place->address - 4);
    }
    compiler.emit(
        [](Interpreter& machine, const Op* op) { machine.workspace.setWord(Field::DataPointerWord, op->number); },
        line - 1U);
}

void compileData(Compiler& compiler) { compiler.text.skipTo(':'); }

}  // namespace polybasic::lm80c
