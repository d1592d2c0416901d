// INPUT, LINE INPUT, READ and the others that take values from text.

#include <utility>

#include "dialects/basic/fields.hpp"
#include "dialects/locomotive/compiler/compiler.hpp"
#include "dialects/locomotive/files/text_input.hpp"

namespace polybasic::locomotive {
namespace {

constexpr std::size_t mostInputVariables = 64;
enum PromptFlag : u32 { AsksWithMark = 1 << 24 };

bool readsFile(const Interpreter& basic) { return basic.streams.selected() == Streams::fileStream; }

std::size_t pastBlanks(std::string_view text, std::size_t place) {
    return std::min(text.find_first_not_of(" \t\n", place), text.size());
}

basic::Field stringField(std::string_view text, std::size_t place, std::string_view terminators) {
    return basic::readField(asBytes(text), place, {terminators, false});
}

std::string fileItem(Interpreter& basic, FileItem kind) {
    if (!basic.files.hasInput() && basic.version == Version::Basic11) fail(Error::FileNotOpen);
    return readFileItem(basic.files, kind);
}

/// Whether the answer has exactly one fitting item for each variable. Bit n of `strings` says that the nth is a string.
bool answerFits(Interpreter& basic, unsigned count, u64 strings) {
    const std::string_view text = basic.answer;
    std::size_t place = 0;
    for (unsigned index = 0; index < count; ++index) {
        if (index > 0 && (place == text.size() || text[place++] != ',')) return false;
        if (bit(strings, index)) {
            place = stringField(text, place, ",").end;
            continue;
        }
        const real40::Reading reading = real40::readSigned(text.substr(place));
        if (!basic.numberRead(reading)) return false;
        place = pastBlanks(text, place + reading.length);
    }
    return place == text.size();
}

/// A string that lies in the editor's buffer, as an answer does until it is assigned.
Value bufferedString(Interpreter& basic, std::string_view text) {
    const u16 buffer = basic.version == Version::Basic10 ? 0xACA4 : 0xAC8A;
    text = text.substr(0, 0xFF);
    basic.ram.write(buffer, asBytes(text));
    return basic.workspace.strings.describe(buffer, text.size());
}

Value nextAnswer(Interpreter& basic, Type type) {
    if (readsFile(basic)) {
        basic.answer = fileItem(basic, type == Type::String ? FileItem::String : FileItem::Number);
        basic.answerUsed = 0;
        if (type == Type::String) return bufferedString(basic, basic.answer);
    }
    const std::string_view text = basic.answer;
    const std::size_t place = std::min<std::size_t>(basic.answerUsed, text.size());
    if (type == Type::String) {
        const basic::Field field = stringField(text, place, ",");
        basic.answerUsed = low16(field.end + 1);
        return bufferedString(basic, text.substr(field.start, field.length));
    }
    const real40::Reading reading = real40::readSigned(text.substr(place));
    basic.answerUsed = low16(pastBlanks(text, place + reading.length) + 1);
    const std::optional<Value> value = basic.numberRead(reading);
    if (!value) fail(Error::TypeMismatch);
    return *value;
}

/// Edits the answer. Gives where to go instead, if there is none yet or Esc was pressed.
std::optional<const Op*> awaitAnswer(Interpreter& basic, const Op* op, bool endsLine) {
    Console& console = basic.console;
    if (!console.editing()) console.beginLine();
    const LineEditor::Outcome outcome = console.editLine(Waiting::Answer);
    if (outcome == LineEditor::Outcome::Editing) return basic.waitForEvent(op);
    if (outcome == LineEditor::Outcome::Escaped) {
        basic.streams.select(0);
        return basic.jumpTo(wholeStatementOf(basic.statement()->place));
    }
    basic.answer = console.editor.text();
    basic.answerUsed = 0;
    if (endsLine) basic.streams.newLine();
    return std::nullopt;
}

/// Emits one op, which prints the prompt. Returns whether the answer's Enter starts a new line.
bool compilePrompt(Compiler& compiler, bool usuallyAsks) {
    compiler.optionalStream(Streams::fileStream);
    const bool endsLine = !compiler.text.accept(';');
    u32 prompt = usuallyAsks ? u32{AsksWithMark} : 0;
    if (compiler.text.token() == '"') {
        prompt |= compiler.text.position() + 1U;
        prompt |= u32{low8(compiler.text.take().payload.size())} << 16;
        if (compiler.comma()) {
            prompt &= ~AsksWithMark;
        } else {
            compiler.expect(';');
        }
    }
    compiler.emit(
        [](Interpreter& basic, const Op* op) {
            if (readsFile(basic)) return;
            basic.streams.put(asText(basic.ram.range(low16(op->number), low8(op->number >> 16))));
            if ((op->number & AsksWithMark) != 0) basic.streams.put("? ");
        },
        prompt);
    return endsLine;
}

void compileInput(Compiler& compiler) {
    const bool endsLine = compilePrompt(compiler, true);
    unsigned count = 0;
    u64 strings = 0;
    TokenReader ahead = compiler.text;
    for (bool more = true; more && ahead.item().isName() && count < mostInputVariables;
         more = ahead.accept(','), ++count) {
        if (compiler.typeOf(ahead.take()) == Type::String) strings |= u64{1} << count;
        for (int depth = 0; !ahead.atEnd() && (depth > 0 || ahead.token() == '(' || ahead.token() == '[');) {
            const u16 taken = ahead.take().token;
            depth += taken == '(' || taken == '[' ? 1 : taken == ')' || taken == ']' ? -1 : 0;
        }
    }
    Op& waiting = compiler.emit(
        [](Interpreter& basic, const Op* op) {
            if (readsFile(basic)) return basic.next(op);
            if (const auto instead = awaitAnswer(basic, op, op->second.bits != 0)) return *instead;
            if (op->number == 0 || answerFits(basic, op->number, op->first.bits)) return basic.next(op);
            basic.streams.put("?Redo from start\r\n");
            return op - 1;
        },
        count);
    waiting.first.bits = strings;
    waiting.second.bits = endsLine ? 1 : 0;
    do {
        const Type type = compiler.target();
        compiler.emit([](Interpreter& basic, const Op* op) { return nextAnswer(basic, op->firstType); }).firstType =
            type;
        Variables::assignThrough(compiler.builder, type);
    } while (compiler.comma());
}

void compileLineInput(Compiler& compiler) {
    compiler.expect(token::Input);
    const bool endsLine = compilePrompt(compiler, compiler.isBasic11());
    if (compiler.target() != Type::String) fail(Error::TypeMismatch);
    compiler.emit(
        [](Interpreter& basic, const Op* op) {
            if (readsFile(basic)) {
                basic.answer = fileItem(basic, FileItem::Line);
            } else if (const auto instead = awaitAnswer(basic, op, op->number != 0)) {
                return *instead;
            }
            basic.push(bufferedString(basic, basic.answer));
            return basic.next(op);
        },
        endsLine ? 1 : 0);
    Variables::assignThrough(compiler.builder, Type::String);
}

void compileRandomize(Compiler& compiler) {
    if (!compiler.text.atEnd()) {
        compiler.number();
    } else {
        compiler.emit([](Interpreter& basic) { basic.streams.put("Random number seed ? "); });
        compiler.emit([](Interpreter& basic, const Op* op) {
            if (const auto instead = awaitAnswer(basic, op, true)) return *instead;
            if (!answerFits(basic, 1, 0)) return op - 1;
            basic.push(nextAnswer(basic, Type::Real));
            return basic.next(op);
        });
    }
    compiler.emit([](Interpreter& basic) { basic.randomise(basic.toReal(basic.pop())); });
}

struct DataItem {
    u16 text;
    /// The items of other statements that lie before it.
    Cycles passed;
};

/// Finds the next item, and moves the place in the DATA to its line.
DataItem findDataItem(Interpreter& basic) {
    Place& data = basic.data;
    TokenReader text(basic.ram, data.address);
    if (basic.ram[data.address] == ',') return {low16(data.address + 1), 0};
    do {
        text.skipStatement();
        const Place next = placeAfter(basic.ram, text.position(), std::max(data.line, 0));
        if (next.kind != StatementPlaceKind) fail(Error::DataExhausted);
        data = {text.position(), next.line};
        text.seek(next.address);
    } while (text.token() != token::Data);
    return {low16(text.position() + 1), static_cast<Cycles>(text.itemsPassed)};
}

/// Takes the variable's address from the stack.
void readDataItem(Interpreter& basic, Type type) {
    const Place before = basic.data;
    const u16 start = findDataItem(basic).text;
    const i32 line = std::exchange(basic.data, before).line;
    std::string_view text = asText(basic.ram.range(start, 0xFF));
    text = text.substr(0, text.find('\0'));
    std::size_t end = 0;
    Value value;
    if (type == Type::String) {
        const basic::Field field = stringField(text, 0, basic.quirks.dataColon ? "," : ",\x01");
        value = basic.workspace.strings.describe(start + low16(field.start), field.length);
        basic.charge(static_cast<Cycles>(field.length) * cost::stringCharacter);
        end = field.end;
    } else {
        const real40::Reading reading = real40::readSigned(text);
        const std::optional<Value> number = basic.numberRead(reading);
        if (!number) fail(Error::TypeMismatch);
        value = *number;
        end = pastBlanks(text, reading.length);
    }
    basic::storeAt(basic, type, basic.pop().asAddress(), value);
    if (end < text.size() && text[end] != ',' && (text[end] != token::Colon || basic.quirks.dataColon)) {
        basic.errors.blamedLine = line;
        fail(Error::Syntax);
    }
    basic.data = {low16(start + end), line};
}

void compileRead(Compiler& compiler) {
    do {
        // The item is looked for before the variable is made.
        compiler.emit([](Interpreter& basic) {
            const Place before = basic.data;
            basic.charge(findDataItem(basic).passed * cost::skippedItem);
            basic.data = before;
        });
        const Type type = compiler.target();
        compiler.builder.charge(cost::dataItem);
        compiler.emit([](Interpreter& basic, const Op* op) { readDataItem(basic, op->firstType); }).firstType = type;
    } while (compiler.comma());
}

void compileRestore(Compiler& compiler) {
    const u32 separator =
        compiler.text.atEnd() ? programStart - 1U : compiler.existingLine().address - u32{ProgramLine::headerSize} - 1;
    compiler.emit([](Interpreter& basic, const Op* op) { basic.data = {low16(op->number), 0}; }, separator);
}

}  // namespace

bool compileInputStatement(Compiler& compiler, u16 keyword) {
    switch (keyword) {
    case token::Input: compileInput(compiler); break;
    case token::Line: compileLineInput(compiler); break;
    case token::Randomize: compileRandomize(compiler); break;
    case token::Read: compileRead(compiler); break;
    case token::Restore: compileRestore(compiler); break;
    default: return false;
    }
    return true;
}

}  // namespace polybasic::locomotive
