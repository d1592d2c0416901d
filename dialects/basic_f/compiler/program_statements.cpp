// The commands that work on the program as a whole.
#include "dialects/basic_f/compiler/compiler.hpp"
#include "dialects/basic_f/runtime/program_control.hpp"
#include "dialects/basic_f/runtime/program_files.hpp"
#include "dialects/basic_f/text/lister.hpp"

namespace polybasic::basic_f {
namespace {

constexpr int usualNumbering = 10;

int lineArgument(Value number) {
    if (toInteger(number) <= 0) fail(Error::Syntax);
    return toInteger(number);
}

void firstLineArgument(Compiler& compiler, int fallback) {
    compiler.optional(compiler.hasFirstArgument(), &Compiler::converted<lineArgument>, fallback);
}

void nextLineArgument(Compiler& compiler, int fallback) {
    compiler.optional(compiler.hasNextArgument(), &Compiler::converted<lineArgument>, fallback);
}

void compileRange(Compiler& compiler) {
    firstLineArgument(compiler, 1);
    nextLineArgument(compiler, lastLineNumber);
    compiler.emit([](Interpreter& machine) {
        if (machine.top().asInteger() < machine.peek(1).asInteger()) fail(Error::Syntax);
    });
}

/// Compiles the next argument only if it is a string, which shows only once it has been compiled.
bool compileIfString(Compiler& compiler) {
    const OperandReader start = compiler.tokens;
    if (compiler.argument() == Kind::String) return true;
    compiler.emit([](Interpreter& machine) { machine.drop(1); });
    compiler.tokens = start;
    return false;
}

/// One line each time. A blank pauses the listing, and RETURN ends it. The stack holds the first and the last number.
const Op* listNextLine(Interpreter& machine, const Op* op) {
    RunState& state = machine.state;
    const std::optional<KeyBuffer::Key> key = KeyBuffer(machine.workspace).take();
    if (key) state.listPaused = key->code == ' ' && !state.listPaused;
    if (state.listPaused) return machine.waitForEvent(op);

    const ByteView program = machine.program.bytes();
    const std::vector<StoredLine> lines = linesOf(program);
    const auto line =
        std::ranges::find_if(lines, [&](const StoredLine& each) { return each.number >= machine.peek(1).asInteger(); });
    if (line == lines.end() || line->number > machine.top().asInteger() || (key && key->code == NewLine)) {
        machine.drop(2);
        if (state.channel != 0) machine.channels.close(state.channel);
        return machine.next(op);
    }
    machine.peek(1) = Value::integer(line->number + 1);
    machine.charge(cost::listByte * static_cast<Cycles>(line->end - line->offset));
    machine.console.showControls(true);
    machine.channels.writeText(state.channel,
                               listLine(program, *line, {op->number != 0, machine.defaultTypes().names}) + '\r');
    machine.console.showControls(false);
    return machine.resumeAt(op);
}

void compileListing(Compiler& compiler, bool capitals) {
    compiler.emit([](Interpreter& machine) {
        machine.program.requireUnprotected(NoListing);
        machine.state.channel = 0;
        machine.state.listPaused = false;
    });
    if (compiler.hasFirstArgument() && compileIfString(compiler)) {
        compiler.emit([](Interpreter& machine) {
            machine.state.channel = low8(machine.channels.firstFree());
            const OpenFile file{.access = Access::Output, .header = {SordHeader::BasicF | SordHeader::Data}};
            machine.channels.open(machine.state.channel, std::string(machine.popText()), file, 0);
        });
    }
    compileRange(compiler);
    compiler.emitStep(
        "list-line", [](Interpreter& machine, const Op* op) { return listNextLine(machine, op); }, capitals ? 1 : 0);
}

const Op* deleteLines(Interpreter& machine, const Op* op) {
    ProgramStore& program = machine.program;
    const std::size_t end = findLine(program.bytes(), machine.pop().asAddress()).end;
    const std::size_t start = findLine(program.bytes(), machine.pop().asAddress()).offset;
    program.requireUnprotected(NoEditing);
    const Place next = program.after(machine.statement()->place);
    program.replace(start, std::max(start, end), {}, machine.stackAddress());
    programEdited(machine);
    // A program goes on only if it has deleted nothing before this statement's end.
    if (next.address > program.start() + start) return endProgram(machine);
    return next.address < program.start() ? machine.next(op) : machine.jumpTo(program.placeAt(next.address));
}

const Op* applyNumbering(Interpreter& machine, const ProgramStore::Renumbering& plan) {
    machine.state.blamedLine = machine.program.lineWithLooseReference();
    if (machine.state.blamedLine) fail(Error::NoSuchLine);
    // The firmware goes on as if it were in the last line that it read.
    const std::vector<StoredLine> lines = linesOf(machine.program.bytes());
    const i32 line = lines.empty() ? machine.line() : lines.back().number;
    machine.program.renumber(plan);
    machine.programChanged();
    machine.charge(cost::renumberByte * std::ssize(machine.program.bytes()));
    return machine.jumpTo(machine.program.after({machine.statement()->place.address, line}));
}

const Op* renumber(Interpreter& machine) {
    const int step = machine.popInteger();
    const int oldNumber = machine.popInteger();
    const int newNumber = machine.popInteger();
    const std::vector<StoredLine> lines = linesOf(machine.program.bytes());
    const auto first = oldNumber == 0 ? lines.begin() : std::ranges::find(lines, oldNumber, &StoredLine::number);
    if (first == lines.end() || first->number > lastLineNumber)
        fail(oldNumber == 0 ? Error::Syntax : Error::NoSuchLine);
    const bool overlaps = first != lines.begin() && newNumber <= (first - 1)->number;
    if (overlaps || lines.back().number > lastLineNumber ||
        newNumber + step * (lines.end() - first - 1) > lastLineNumber)
        fail(Error::BadArgument);

    return applyNumbering(machine, {low16(newNumber), first->offset, low16(step)});
}

const Op* startNumbering(Interpreter& machine) {
    RunState& state = machine.state;
    state.lineNumberStep = machine.pop().asAddress();
    state.lastLineNumber = low16(machine.popInteger() - state.lineNumberStep);
    state.numbersLines = true;
    showPrompt(machine);
    state.prompt = RunState::Prompt::ShowLineNumber;
    return nullptr;
}

template <bool RunState::*Setting>
void compileSwitch(Compiler& compiler) {
    const Token word = compiler.take().token;
    if (word != Token::On && word != Token::Off) fail(Error::Syntax);
    const auto set = [](Interpreter& machine, const Op* op) {
        machine.state.*Setting = op->number != 0;
        machine.clock.demandAttention();
    };
    compiler.emit(set, word == Token::On ? 1 : 0);
}

}  // namespace

void compileRun(Compiler& compiler) {
    const bool isPlace = compiler.peek() == Token::LineNumber || compiler.peek() == Token::Label;
    if (!compiler.atEnd() && !isPlace && compileIfString(compiler)) {
        compiler.emitStep("load", [](Interpreter& machine, const Op* op) {
            const std::string descriptor(machine.popText());
            clearForRun(machine);
            return loadFile(machine, op, descriptor, Loading::Run);
        });
        compiler.emitExit([](Interpreter& machine) { return endProgram(machine); });
        return;
    }
    compiler.emit([](Interpreter& machine) { clearForRun(machine); });
    if (compiler.atEnd()) {
        compiler.emitExit([](Interpreter& machine) { return startProgram(machine); });
        return;
    }
    compiler.resolveDestination();
    compiler.emitExit([](Interpreter& machine) { return machine.jumpTo(machine.destination); });
}

void compileList(Compiler& compiler) { compileListing(compiler, false); }

void compileClist(Compiler& compiler) { compileListing(compiler, true); }

void compileTrace(Compiler& compiler) { compileSwitch<&RunState::tracing>(compiler); }

void compileStep(Compiler& compiler) { compileSwitch<&RunState::stepping>(compiler); }

void compileNew(Compiler& compiler) {
    compiler.emitExit([](Interpreter& machine) {
        showPrompt(machine);
        newProgram(machine);
        return machine.returnToPrompt();
    });
}

void compileAuto(Compiler& compiler) {
    firstLineArgument(compiler, usualNumbering);
    nextLineArgument(compiler, usualNumbering);
    compiler.emitExit([](Interpreter& machine) { return startNumbering(machine); });
}

void compileRenum(Compiler& compiler) {
    firstLineArgument(compiler, usualNumbering);
    nextLineArgument(compiler, 0);
    nextLineArgument(compiler, usualNumbering);
    compiler.emitStep("renumber", [](Interpreter& machine) { return renumber(machine); });
}

void compileNolist(Compiler& compiler) {
    // Lines are hidden by numbers that are too high to be listed.
    firstLineArgument(compiler, 1);
    compiler.emitStep("renumber", [](Interpreter& machine) {
        return applyNumbering(machine, {low16(machine.popInteger() + lastLineNumber + 1)});
    });
}

void compileDel(Compiler& compiler) {
    if (compiler.atEnd()) return;
    compileRange(compiler);
    compiler.emitStep("delete-lines", [](Interpreter& machine, const Op* op) { return deleteLines(machine, op); });
}

}  // namespace polybasic::basic_f
