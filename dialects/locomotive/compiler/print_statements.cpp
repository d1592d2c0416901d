#include "dialects/locomotive/compiler/compiler.hpp"
#include "dialects/locomotive/text/using_format.hpp"

namespace polybasic::locomotive {
namespace {

void emitNewLine(Compiler& compiler) {
    compiler.emit([](Interpreter& machine) { machine.streams.newLine(); });
}

/// Prints the format's own characters from `place` on, up to the next field or the end.
void printUpToField(Interpreter& machine, std::string_view format, std::size_t& place) {
    for (; place < format.size(); ++place) {
        const std::string_view rest = format.substr(place);
        const std::optional<NumberField> field = NumberField::at(rest);
        if (field && field->tooWide()) fail(Error::ImproperArgument);
        if (field || StringField::at(rest)) return;
        if (rest[0] == '_' && rest.size() > 1) ++place;
        machine.streams.put(low8(format[place]));
    }
}

/// Below the value on the stack are the format and the place that it has got to.
void printInField(Interpreter& machine) {
    Value value = machine.pop();
    const std::string_view format = asText(machine.textOf(machine.peek(1)));
    std::size_t place = machine.top().asAddress();
    const bool fromStart = place == 0;
    printUpToField(machine, format, place);
    if (place >= format.size() && !fromStart) printUpToField(machine, format, place = 0);
    if (place >= format.size()) fail(Error::ImproperArgument);

    const std::optional<StringField> stringField = StringField::at(format.substr(place));
    const std::optional<NumberField> numberField = NumberField::at(format.substr(place));
    if (value.type == Type::String ? !stringField : !numberField) fail(Error::TypeMismatch);
    if (value.type == Type::String) {
        machine.streams.put(stringField->apply(asText(machine.textOf(value))));
        if (machine.version == Version::Basic10 && stringField->width != 0)
            value = machine.workspace.strings.copied(value);
        machine.release(value);
    } else {
        machine.charge(textCost(value));
        machine.streams.put(numberField->apply(
            machine.toReal(value), machine.quirks.has(Bug::UsingLimits) ? Version::Basic10 : Version::Basic11));
    }
    machine.top() = Value::integer(low16(place + (stringField ? stringField->length : numberField->length)));
}

void compileUsing(Compiler& compiler) {
    compiler.chargeKeyword(token::Using);
    compiler.string();
    compiler.expect(';');
    compiler.constant(0);
    bool endsLine = false;
    do {
        compiler.anyExpression();
        compiler.emit([](Interpreter& machine) { printInField(machine); });
        endsLine = compiler.text.atEnd();
        if (!endsLine && !compiler.text.accept(';')) compiler.expect(',');
    } while (!compiler.text.atEnd());
    compiler.emit([](Interpreter& machine) {
        std::size_t place = machine.pop().asAddress();
        printUpToField(machine, machine.popText(), place);
    });
    if (endsLine) emitNewLine(compiler);
}

void compilePrintedValue(Compiler& compiler) {
    compiler.charge(cost::PrintedItem);
    if (compiler.anyExpression() == Kind::String) {
        compiler.emit([](Interpreter& machine) { machine.streams.putItem(machine.popText()); });
        return;
    }
    compiler.emit([](Interpreter& machine) {
        const std::string text = machine.numberToText(machine.pop());
        machine.streams.putItem((text[0] == '-' ? "" : " ") + text + ' ');
    });
}

void compilePrintItems(Compiler& compiler) {
    bool endsLine = true;
    while (!compiler.text.atEnd()) {
        const u16 first = compiler.text.token();
        if (compiler.text.accept(token::Using)) return compileUsing(compiler);
        endsLine = false;
        if (compiler.text.accept(';')) {
            compiler.charge(cost::PrintedSeparator);
        } else if (compiler.comma()) {
            compiler.charge(cost::PrintedZone);
            compiler.emit([](Interpreter& machine) { machine.streams.nextZone(); });
        } else if (compiler.text.accept(token::Spc) || compiler.text.accept(token::Tab)) {
            compiler.chargeKeyword(first);
            compiler.expect('(');
            compiler.integer();
            compiler.expect(')');
            compiler.emit(
                [](Interpreter& machine, const Op* op) {
                    op->number == token::Tab ? machine.streams.tab(machine.popInteger())
                                             : machine.streams.spaces(machine.popInteger());
                },
                first);
        } else {
            compilePrintedValue(compiler);
            endsLine = true;
        }
    }
    if (endsLine) emitNewLine(compiler);
}

void compileWriteItems(Compiler& compiler) {
    for (bool more = !compiler.text.atEnd(); more;) {
        compiler.charge(cost::PrintedItem);
        compiler.anyExpression();
        compiler.emit([](Interpreter& machine) {
            if (machine.top().type != Type::String)
                return machine.streams.put(machine.numberToText(machine.pop(), real40::Mantissa::Whole));
            machine.streams.put('"' + std::string(machine.popText()) + '"');
        });
        more = !compiler.text.atEnd();
        if (more && !compiler.text.accept(';')) compiler.expect(',');
        if (more) compiler.emit([](Interpreter& machine) { machine.streams.put(','); });
    }
    emitNewLine(compiler);
}

void compileOutput(Compiler& compiler, CompileStatement* compileItems) {
    const bool mayBeFile = compiler.text.token() == '#';
    compiler.optionalStream(Streams::fileStream);
    compileItems(compiler);
    if (mayBeFile) compiler.emitRetried("flush-output", [](Interpreter& machine) { return machine.files.flush(); });
}

/// Only a damaged state can hold a 0 here.
u8 popWidth(Interpreter& machine) { return std::max<u8>(low8(machine.popInteger()), 1); }

}  // namespace

void compilePrint(Compiler& compiler) { compileOutput(compiler, compilePrintItems); }

void compileWrite(Compiler& compiler) { compileOutput(compiler, compileWriteItems); }

void compileZone(Compiler& compiler) {
    compiler.integer(1, 0xFF);
    compiler.emit([](Interpreter& machine) { machine.state.layout.zone = popWidth(machine); });
}

void compileWidth(Compiler& compiler) {
    compiler.integer(1, 0xFF);
    compiler.emit([](Interpreter& machine) { machine.state.layout.printerWidth = popWidth(machine); });
}

}  // namespace polybasic::locomotive
