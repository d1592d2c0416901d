// PRINT, LIST, HELP, KEY, CLS, LOCATE and WIDTH.

#include "core/base/text.hpp"
#include "dialects/lm80c/compiler/compiler.hpp"
#include "dialects/lm80c/text/program.hpp"
#include "dialects/numbers/float32_text.hpp"

namespace polybasic::lm80c {
namespace {

void compilePrintItem(Compiler& compiler) {
    if (compiler.anyExpression(0) == Kind::String) {
        compiler.builder.charge(cost::printedItem);
        compiler.emit(
            [](Interpreter& machine) { machine.firmware.console.printMessage(asText(StringOps::popText(machine))); });
    } else {
        compiler.emit([](Interpreter& machine) {
            const float32::Real number = machine.popReal();
            machine.charge(cost::formatting(number));
            machine.firmware.console.printNumber(float32::format(number));
        });
    }
}

/// How a range of lines was written.
enum class ListForm : u8 { One, OneOrNext, Range };

/// Takes the first and last numbers, and leaves the indices of the first and last lines to show.
void chooseListedLines(Interpreter& machine, ListForm form) {
    basic::CodeCache& code = machine.code;
    const int lastNumber = machine.popInteger();
    const int firstNumber = machine.popInteger();
    const auto first = static_cast<int>(code.firstLineFrom(firstNumber));
    int last = static_cast<int>(code.firstLineFrom(lastNumber + 1)) - 1;
    if (form == ListForm::OneOrNext) last = first;
    if (form == ListForm::Range && machine.quirks.has(Bug::ListPastEnd)) {
        // The search for the last line goes down to 1 only, and the first line is shown before any test.
        if (last < 0 || (code.lines()[last].number == 0 && lastNumber < highestLineNumber))
            last = static_cast<int>(code.firstLineFrom(1));
        last = std::max(last, first);
    }
    machine.push(Value::integer(first));
    machine.push(Value::integer(last));
}

/// Shows one line each time it runs. The space bar holds it, until it is pressed again.
const Op* listLine(Interpreter& machine, const Op* op) {
    const auto index = static_cast<std::size_t>(machine.peek(1).asInteger());
    const std::vector<basic::LineStart>& lines = machine.code.lines();
    if (index >= lines.size() || machine.peek(1).asInteger() > machine.top().asInteger()) return machine.prompt.show();
    u8& lastKey = machine.workspace[Field::LastKey];
    if (!machine.firmware.queue.empty() &&
        std::exchange(machine.state.listingHeld, lastKey == ' ' && !machine.state.listingHeld))
        lastKey = 0;
    if (machine.prompt.breakKeyPressed()) return machine.prompt.breakProgram(machine.statement()->place);
    if (machine.state.listingHeld) return machine.waitForEvent(op);

    const basic::LineStart line = lines[index];
    const ByteView text = textOfLine(machine.ram.range(line.address, basic::Ram::size), 0);
    machine.firmware.console.startListedLine();
    machine.firmware.console.printRaw(fmt::format(
        "{} {}", line.number, spellLine(text, machine.keywords, machine.quirks.has(Bug::ListExpandsGraphics))));
    machine.charge(cost::listedLine + cost::listedByte * std::ssize(text));
    machine.peek(1) = Value::integer(static_cast<int>(index) + 1);
    return machine.resumeAt(op);
}

/// The first number has been compiled.
void compileListing(Compiler& compiler, bool all) {
    ListForm form = compiler.text.atStatementEnd() && !all ? ListForm::One : ListForm::OneOrNext;
    if (all || compiler.text.take(Minus)) {
        const int last = compiler.text.takeLineNumber();
        compiler.constant(last == 0 ? highestLineNumber : last);
        form = ListForm::Range;
    } else {
        compiler.emit([](Interpreter& machine) { return machine.top(); });
    }
    compiler.emit(
        [](Interpreter& machine, const Op* op) { chooseListedLines(machine, static_cast<ListForm>(op->number)); },
        static_cast<u32>(form));
    compiler.emitStep("list-line", [](Interpreter& machine, const Op* op) { return listLine(machine, op); });
    compiler.markEnded();
}

std::string describeFunctionKey(ByteView text, bool withBug) {
    std::string shown = "\"";
    bool quoted = true;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] == 0) continue;
        const bool special = text[at] == '"' || text[at] == '\r';
        if (!quoted && (!special || withBug)) shown += "+\"";
        if (special && (quoted || withBug)) shown += '"';
        quoted = !special;
        if (!special) {
            shown += static_cast<char>(text[at]);
        } else if (withBug) {
            ++at;
            shown += at < text.size() && text[at] == '\r' ? "+chr$(34)" : "+chr$(13)";
        } else {
            shown += fmt::format("+chr$({})", text[at]);
        }
    }
    return quoted ? shown + '"' : shown;
}

void defineFunctionKey(Interpreter& machine) {
    const ByteView text = StringOps::popText(machine);
    const auto number = static_cast<unsigned>(machine.popInteger());
    if (number > KeyScanner::functionKeyCount) fail(Error::TypeMismatch);
    const std::span<u8> stored = machine.firmware.keys.functionKey((number - 1) % KeyScanner::functionKeyCount);
    for (std::size_t at = 0; at < stored.size(); ++at) {
        if (at < text.size() && text[at] != '\r' && (text[at] < ' ' || text[at] > 'z')) fail(Error::Syntax);
        stored[at] = at < text.size() ? toUpper(text[at]) : 0;
    }
}

}  // namespace

void compilePrint(Compiler& compiler) {
    Cursor& text = compiler.text;
    bool endsLine = true;
    while (!text.atStatementEnd()) {
        const u8 symbol = text.peek();
        endsLine = false;
        if (text.take(Tab) || text.take(Spc)) {
            compiler.byte(0x100, Error::IllegalFunctionCall, 6);
            text.expect(')');
            compiler.emit(
                [](Interpreter& machine, const Op* op) {
                    machine.firmware.console.pad(std::max(
                        machine.popInteger() - (op->number == Tab ? machine.workspace[Field::CursorX] : 0), 0));
                },
                symbol);
        } else if (text.take(',')) {
            compiler.emit([](Interpreter& machine) { machine.firmware.console.nextZone(); });
        } else if (!text.take(';')) {
            compilePrintItem(compiler);
            endsLine = true;
        }
    }
    if (endsLine) compiler.emit([](Interpreter& machine) { machine.firmware.console.newLine(); });
}

void compileList(Compiler& compiler) {
    const bool all = compiler.text.atStatementEnd();
    compiler.constant(compiler.text.takeLineNumber());
    compileListing(compiler, all);
}

void compileHelp(Compiler& compiler) {
    if (compiler.place.line != Place::direct) fail(Error::HelpCall);
    compiler.emit([](Interpreter& machine) {
        const u16 line = machine.workspace.word(Field::HelpLineWord);
        if (line == 0xFFFF) fail(Error::HelpCall);
        return Value::integer(line);
    });
    compileListing(compiler, false);
}

void compileKey(Compiler& compiler) {
    constexpr int repeatSetting = KeyScanner::functionKeyCount + 1;
    if (compiler.text.atStatementEnd()) {
        if (compiler.place.line != Place::direct) fail(Error::Syntax);
        compiler.emit([](Interpreter& machine) {
            for (unsigned index = 0; index < KeyScanner::functionKeyCount; ++index) {
                machine.firmware.console.printRaw(
                    fmt::format("KEY {}:{}\r", index + 1,
                                describeFunctionKey(machine.firmware.keys.functionKey(index),
                                                    machine.quirks.has(Bug::KeyListing))));
            }
        });
        return;
    }
    compiler.byte(repeatSetting + 1, Error::Syntax);
    if (compiler.mayEndHere(compiler.emitStep("restore-keys", [](Interpreter& machine, const Op* op) {
            if (machine.top().asInteger() != 0) return op + 1;
            machine.drop(1);
            machine.firmware.keys.restoreDefaults();
            return machine.enter(op->second.statement);
        })))
        return;
    compiler.text.expect(',');
    if (compiler.anyExpression(0) == Kind::String) {
        compiler.emit([](Interpreter& machine) { defineFunctionKey(machine); });
        return;
    }
    compiler.emit([](Interpreter& machine) {
        if (machine.peek(1).asInteger() != repeatSetting) fail(Error::Syntax);
    });
    compiler.toByte();
    compiler.holdByte(Field::Scratch1);
    compiler.text.expect(',');
    compiler.byte();
    compiler.emit([](Interpreter& machine) {
        machine.workspace[Field::RepeatPeriod] = low8(machine.popInteger());
        machine.workspace[Field::RepeatDelay] = machine.workspace[Field::Scratch1];
        machine.drop(1);
    });
}

void compileLocate(Compiler& compiler) {
    compiler.byte();
    compiler.emit([](Interpreter& machine) {
        if (machine.top().asInteger() >= machine.workspace[Field::Columns]) fail(Error::IllegalFunctionCall);
    });
    compiler.holdByte(Field::Scratch1);
    compiler.text.expect(',');
    compiler.byte();
    compiler.emit([](Interpreter& machine) {
        const u8 row = low8(machine.popInteger());
        if (row >= machine.workspace[Field::Rows]) fail(Error::IllegalFunctionCall);
        machine.firmware.ticker.catchUp();
        machine.firmware.ticker.enableInterrupts();
        machine.firmware.editor.moveCursor(machine.workspace[Field::Scratch1], row);
    });
}

void compileCls(Compiler& compiler) {
    compiler.emit([](Interpreter& machine) { machine.firmware.console.clearScreen(); });
}

void compileWidth(Compiler& compiler) {
    compiler.byte();
    compiler.holdByte(Field::LineWidth);
}

}  // namespace polybasic::lm80c
