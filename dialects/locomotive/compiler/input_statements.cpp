// INPUT, LINE INPUT, READ and the others that take values from text.

#include <utility>

#include "dialects/basic/vm/fields.hpp"
#include "dialects/locomotive/compiler/compiler.hpp"
#include "dialects/locomotive/files/text_input.hpp"

namespace polybasic::locomotive {
namespace {

constexpr std::size_t mostInputVariables = 64;
enum PromptFlag : u32 { AsksWithMark = 1 << 24 };

bool readsFile(const Interpreter& machine) { return machine.streams.selected() == Streams::fileStream; }

std::size_t pastBlanks(std::string_view text, std::size_t place) {
    return std::min(text.find_first_not_of(" \t\n", place), text.size());
}

basic::Field stringField(std::string_view text, std::size_t place, std::string_view terminators) {
    return basic::readField(asBytes(text), place, {terminators, false});
}

/// Whether the answer has exactly one fitting item for each variable. Bit n of `strings` says that the nth is a string.
bool answerFits(Interpreter& machine, unsigned count, u64 strings) {
    const std::string_view text = machine.state.answer;
    std::size_t place = 0;
    for (unsigned index = 0; index < count; ++index) {
        if (index > 0 && (place == text.size() || text[place++] != ',')) return false;
        if (bit(strings, index)) {
            place = stringField(text, place, ",").end;
            continue;
        }
        const real40::Reading reading = real40::readSigned(text.substr(place));
        if (!machine.numberFromText(reading)) return false;
        place = pastBlanks(text, place + reading.length);
    }
    return place == text.size();
}

/// A string that lies in the editor's buffer, as an answer does until it is assigned.
Value bufferedString(Interpreter& machine, std::string_view text) {
    const u16 buffer = machine.firmware.hardware.of(basic_variable::editBuffer);
    text = text.substr(0, 0xFF);
    machine.ram.write(buffer, asBytes(text));
    return machine.workspace.strings.describe(buffer, text.size());
}

Value nextAnswer(Interpreter& machine, Type type) {
    if (readsFile(machine)) {
        machine.state.answer = readFileItem(machine.files, type == Type::String ? FileItem::String : FileItem::Number);
        machine.state.answerUsed = 0;
        if (type == Type::String) return bufferedString(machine, machine.state.answer);
    }
    const std::string_view text = machine.state.answer;
    const std::size_t place = std::min<std::size_t>(machine.state.answerUsed, text.size());
    if (type == Type::String) {
        const basic::Field field = stringField(text, place, ",");
        machine.state.answerUsed = low16(field.end + 1);
        return bufferedString(machine, text.substr(field.start, field.length));
    }
    const real40::Reading reading = real40::readSigned(text.substr(place));
    machine.state.answerUsed = low16(pastBlanks(text, place + reading.length) + 1);
    const std::optional<Value> value = machine.numberFromText(reading);
    if (!value) fail(Error::TypeMismatch);
    return *value;
}

/// Edits the answer. Gives where to go instead, if there is none yet or Esc was pressed.
std::optional<const Op*> awaitAnswer(Interpreter& machine, const Op* op, bool endsLine) {
    Console& console = machine.firmware.console;
    if (!console.editing()) console.beginLine();
    const LineEditor::Outcome outcome = console.editLine(Waiting::Answer);
    if (outcome == LineEditor::Outcome::Editing) return machine.waitForEvent(op);
    if (outcome == LineEditor::Outcome::Escaped) {
        machine.streams.select(0);
        return machine.jumpTo(wholeStatementOf(machine.statement()->place));
    }
    machine.state.answer = console.editor.text();
    machine.state.answerUsed = 0;
    if (endsLine) machine.streams.newLine();
    return std::nullopt;
}

/// Emits one op, which prints the prompt. Returns whether the answer's Enter starts a new line.
bool compilePrompt(Compiler& compiler, bool usuallyAsks) {
    compiler.optionalStream(Streams::fileStream);
    const bool endsLine = !compiler.text.accept(';');
    u32 prompt = usuallyAsks ? u32{AsksWithMark} : 0;
    bool isMalformed = false;
    if (compiler.text.token() == '"') {
        prompt |= compiler.text.position() + 1U;
        prompt |= u32{low8(compiler.text.take().payload.size())} << 16;
        if (!compiler.text.accept(';')) {
            prompt &= ~AsksWithMark;
            isMalformed = !compiler.comma();
        }
    }
    compiler.emit(
        [](Interpreter& machine, const Op* op) {
            if (readsFile(machine)) return;
            machine.streams.put(asText(machine.ram.range(low16(op->number), low8(op->number >> 16))));
            if ((op->number & AsksWithMark) != 0) machine.streams.put("? ");
        },
        prompt);
    if (isMalformed) fail(Error::Syntax);
    return endsLine;
}

struct DataItem {
    u16 text;
    /// For the statements that lie before it.
    Cycles searchTime;
};

/// Finds the next item, and moves the place in the DATA to its line.
DataItem findDataItem(Interpreter& machine) {
    Place& data = machine.state.dataPlace;
    TokenReader text(machine.ram, data.address);
    if (machine.ram[data.address] == ',') return {low16(data.address + 1), 0};
    const TokenReader start = text;
    do {
        text.skipStatement();
        const Place next = placeAfter(machine.ram, text.position(), std::max(data.line, 0));
        if (next.kind != StatementPlaceKind) fail(Error::DataExhausted);
        data = {text.position(), next.line};
        text.seek(next.address);
    } while (text.token() != token::Data);
    return {low16(text.position() + 1), cost::ofSkipping(start, text) * 5 / 4};
}

/// Takes the variable's address from the stack.
void readDataItem(Interpreter& machine, Type type) {
    const Place before = machine.state.dataPlace;
    const u16 start = findDataItem(machine).text;
    const i32 line = std::exchange(machine.state.dataPlace, before).line;
    std::string_view text = asText(machine.ram.range(start, 0xFF));
    text = text.substr(0, text.find('\0'));
    std::size_t end = 0;
    Value value;
    if (type == Type::String) {
        const basic::Field field = stringField(text, 0, machine.quirks.has(Bug::DataColon) ? "," : ",\x01");
        value = machine.workspace.strings.describe(start + low16(field.start), field.length);
        machine.charge(static_cast<Cycles>(field.length) * cost::readLetter);
        end = field.end;
    } else {
        const real40::Reading reading = real40::readSigned(text);
        const std::optional<Value> number = machine.numberFromText(reading);
        if (!number) fail(Error::TypeMismatch);
        value = *number;
        end = pastBlanks(text, reading.length);
    }
    basic::storeAt(machine, type, machine.pop().asAddress(), value);
    if (end < text.size() && text[end] != ',' && (text[end] != token::Colon || machine.quirks.has(Bug::DataColon))) {
        machine.state.errors.blamedLine = line;
        fail(Error::Syntax);
    }
    machine.state.dataPlace = {low16(start + end), line};
}

}  // namespace

void compileInput(Compiler& compiler) {
    const bool endsLine = compilePrompt(compiler, true);
    unsigned count = 0;
    u64 strings = 0;
    TokenReader ahead = compiler.text;
    for (bool more = true; more && ahead.item().isName() && count < mostInputVariables;
         more = ahead.accept(','), ++count) {
        if (compiler.typeOf(ahead) == Type::String) strings |= u64{1} << count;
        ahead.take();
        for (int depth = 0; !ahead.atEnd() && (depth > 0 || ahead.token() == '(' || ahead.token() == '[');) {
            const u16 taken = ahead.take().token;
            depth += taken == '(' || taken == '[' ? 1 : taken == ')' || taken == ']' ? -1 : 0;
        }
    }
    Op& waiting = compiler.emitStep(
        "answer",
        [](Interpreter& machine, const Op* op) {
            if (readsFile(machine)) return machine.next(op);
            if (const auto instead = awaitAnswer(machine, op, op->second.bits != 0)) return *instead;
            if (op->number == 0 || answerFits(machine, op->number, op->first.bits)) return machine.next(op);
            machine.streams.put("?Redo from start\r\n");
            return op - 1;
        },
        count);
    waiting.first.bits = strings;
    waiting.second.bits = endsLine ? 1 : 0;
    do {
        const Type type = compiler.target();
        compiler.emit([](Interpreter& machine, const Op* op) { return nextAnswer(machine, op->firstType); }).firstType =
            type;
        VariableOps::assignThrough(compiler.builder, type);
    } while (compiler.comma());
}

void compileLine(Compiler& compiler) {
    compiler.expect(token::Input);
    const bool endsLine = compilePrompt(compiler, compiler.isBasic11());
    if (compiler.target() != Type::String) fail(Error::TypeMismatch);
    compiler.emitStep(
        "answer",
        [](Interpreter& machine, const Op* op) {
            if (readsFile(machine)) {
                machine.state.answer = readFileItem(machine.files, FileItem::Line);
            } else if (const auto instead = awaitAnswer(machine, op, op->number != 0)) {
                return *instead;
            }
            machine.push(bufferedString(machine, machine.state.answer));
            return machine.next(op);
        },
        endsLine ? 1 : 0);
    VariableOps::assignThrough(compiler.builder, Type::String);
}

void compileRandomize(Compiler& compiler) {
    if (!compiler.text.atEnd()) {
        compiler.number();
    } else {
        compiler.emit([](Interpreter& machine) { machine.streams.put("Random number seed ? "); });
        compiler.emitStep("answer", [](Interpreter& machine, const Op* op) {
            if (const auto instead = awaitAnswer(machine, op, true)) return *instead;
            if (!answerFits(machine, 1, 0)) return op - 1;
            machine.push(nextAnswer(machine, Type::Real));
            return machine.next(op);
        });
    }
    compiler.emit(
        [](Interpreter& machine) { machine.state.seedRandom(machine.toReal(machine.pop()), machine.quirks); });
}

void compileRead(Compiler& compiler) {
    do {
        // The item is looked for before the variable is made.
        compiler.emit([](Interpreter& machine) {
            const Place before = machine.state.dataPlace;
            machine.charge(findDataItem(machine).searchTime);
            machine.state.dataPlace = before;
        });
        const Type type = compiler.target();
        compiler.charge(cost::DataItem);
        compiler.emit([](Interpreter& machine, const Op* op) { readDataItem(machine, op->firstType); }).firstType =
            type;
    } while (compiler.comma());
}

void compileRestore(Compiler& compiler) {
    // The line is looked for every time.
    if (TokenReader text = compiler.text; text.token() == token::LineNumber) {
        const std::size_t linesBefore = compiler.builder.code.firstLineFrom(readWord(text.take().payload.data()));
        compiler.builder.charge(static_cast<Cycles>(linesBefore + 4) * cost::searchedLine);
    }
    const u32 separator =
        compiler.text.atEnd() ? programStart - 1U : compiler.existingLine().address - u32{ProgramLine::headerSize} - 1;
    compiler.emit(
        [](Interpreter& machine, const Op* op) {
            machine.state.dataPlace = {low16(op->number), 0};
        },
        separator);
}

}  // namespace polybasic::locomotive
