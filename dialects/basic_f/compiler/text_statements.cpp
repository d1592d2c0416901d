// PRINT and INPUT.
#include "core/base/text.hpp"
#include "dialects/basic_f/compiler/compiler.hpp"

namespace polybasic::basic_f {
namespace {

constexpr unsigned itemDepth = 6;
constexpr unsigned zoneWidth = 8;

void writeToChannel(Interpreter& machine, std::string_view text) {
    machine.channels.writeText(machine.state.channel, text);
}

void printItem(Interpreter& machine) {
    const Value item = machine.pop();
    if (item.type == basic::Type::String) {
        if (!machine.textOf(item).empty()) writeToChannel(machine, asText(machine.textOf(item)));
        return;
    }
    const std::string text = numberText(item) + ' ';
    machine.charge(item.isInteger() ? cost::integerDigit * (std::ssize(text) - 2) : cost::formatting({item.bits}));
    writeToChannel(machine, text);
}

void tabulate(Interpreter& machine) {
    const int wanted = machine.popByte();
    const int column = machine.channels.column(machine.state.channel);
    if (wanted != column) writeToChannel(machine, wanted < column ? "\r" : std::string(wanted - column, ' '));
}

/// Returns whether it leaves the line open.
bool compilePrintItem(Compiler& compiler) {
    compiler.builder.charge(cost::printItem);
    if (compiler.accept(Token::Semicolon)) return true;
    if (compiler.accept(Token::Comma)) {
        compiler.emit([](Interpreter& machine) {
            writeToChannel(machine,
                           std::string(zoneWidth - machine.channels.column(machine.state.channel) % zoneWidth, ' '));
        });
    } else if (compiler.accept(Token::Tab)) {
        compiler.expect(Token::Open);
        compiler.byte();
        compiler.expect(Token::Close);
        compiler.emit([](Interpreter& machine) { tabulate(machine); });
    } else if (compiler.accept(Token::Cursor)) {
        compiler.builder.charge(cost::statement(Verb::Locate));
        compiler.expect(Token::Open);
        compileLocation(compiler, true);
    } else {
        compiler.argument(itemDepth);
        compiler.emit([](Interpreter& machine) { printItem(machine); });
        return false;
    }
    return true;
}

const Op* readAnswer(Interpreter& machine, const Op* op) {
    RunState& state = machine.state;
    if (machine.channels.opened(state.channel).device != DeviceKind::Console) {
        state.answer = machine.channels.readLine(state.channel);
    } else if (std::optional<std::string> typed = machine.readLine(Waiting::Answer)) {
        state.answer = std::move(*typed);
    } else {
        return machine.waitForEvent(op);
    }
    if (state.answer.find_first_not_of(' ') == std::string::npos) fail(Error::EmptyInput);
    return machine.next(op);
}

/// An answer that runs out leaves the other variables as they were.
const Op* takeAnswerItem(Interpreter& machine, const Op* op) {
    std::string& answer = machine.state.answer;
    std::string_view rest = answer;
    storeItem(machine, *op->first.variable, rest);
    if (rest.empty()) return machine.enter(op->second.statement);
    answer.erase(0, answer.size() - rest.size() + (rest[0] == ',' ? 1 : 0));
    return machine.next(op);
}

}  // namespace

void compileChannel(Compiler& compiler) {
    compiler.optional(compiler.accept(Token::Hash), &Compiler::byte, 0);
    compiler.emit([](Interpreter& machine) { machine.state.channel = machine.popByte(); });
}

void compilePrint(Compiler& compiler) {
    compiler.emit([](Interpreter& machine) { machine.console.showControls(false); });
    compileChannel(compiler);
    bool staysOpen = false;
    while (!compiler.atEnd()) staysOpen = compilePrintItem(compiler);
    if (!staysOpen) compiler.emit([](Interpreter& machine) { writeToChannel(machine, "\r"); });
}

/// The prompt goes to channel 0, whichever channel is read.
void compileInput(Compiler& compiler) {
    compileChannel(compiler);
    if (compiler.peek() == Token::String) {
        compiler.string();
        compiler.emit([](Interpreter& machine) { machine.channels.writeText(0, machine.popText()); });
    }
    if (!compiler.accept(Token::Comma)) {
        compiler.accept(Token::Semicolon);
        compiler.emit([](Interpreter& machine) { machine.channels.writeText(0, "? "); });
    }
    compiler.emitStep("answer", [](Interpreter& machine, const Op* op) { return readAnswer(machine, op); });
    do {
        basic::Variable& variable = compiler.target();
        Op& op = compiler.emitStep("read-answer",
                                   [](Interpreter& machine, const Op* self) { return takeAnswerItem(machine, self); });
        op.first.variable = &variable;
        op.second.statement = compiler.builder.link(compiler.after());
    } while (compiler.accept(Token::Comma));
}

}  // namespace polybasic::basic_f
