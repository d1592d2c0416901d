#include "dialects/locomotive/compiler/compiler.hpp"
#include "dialects/locomotive/text/using_format.hpp"

namespace polybasic::locomotive {
namespace {

void emitNewLine(Compiler& compiler) {
    compiler.emit([](Interpreter& basic) { basic.streams.newLine(); });
}

/// Prints the format's own characters from `place` on, up to the next field or the end.
void printUpToField(Interpreter& basic, std::string_view format, std::size_t& place) {
    for (; place < format.size(); ++place) {
        const std::string_view rest = format.substr(place);
        const std::optional<NumberField> field = NumberField::at(rest);
        if (field && field->tooWide()) fail(Error::ImproperArgument);
        if (field || StringField::at(rest)) return;
        if (rest[0] == '_' && rest.size() > 1) ++place;
        basic.streams.put(low8(format[place]));
    }
}

/// Below the value on the stack are the format and the place that it has got to.
void printInField(Interpreter& basic) {
    Value value = basic.pop();
    const std::string_view format = asText(basic.textOf(basic.peek(1)));
    std::size_t place = basic.top().asAddress();
    const bool fromStart = place == 0;
    printUpToField(basic, format, place);
    if (place >= format.size() && !fromStart) printUpToField(basic, format, place = 0);
    if (place >= format.size()) fail(Error::ImproperArgument);

    const std::optional<StringField> stringField = StringField::at(format.substr(place));
    const std::optional<NumberField> numberField = NumberField::at(format.substr(place));
    if (value.type == Type::String ? !stringField : !numberField) fail(Error::TypeMismatch);
    if (value.type == Type::String) {
        basic.streams.put(stringField->apply(asText(basic.textOf(value))));
        if (basic.version == Version::Basic10 && stringField->width != 0) value = basic.workspace.strings.copied(value);
        basic.release(value);
    } else {
        basic.charge(value.isInteger() ? cost::integerText : cost::realText);
        basic.streams.put(
            numberField->apply(basic.toReal(value), basic.quirks.usingLimits ? Version::Basic10 : Version::Basic11));
    }
    basic.top() = Value::integer(low16(place + (stringField ? stringField->length : numberField->length)));
}

void compileUsing(Compiler& compiler) {
    compiler.builder.charge(cost::ofKeyword(token::Using));
    compiler.string();
    compiler.expect(';');
    compiler.constant(0);
    bool endsLine = false;
    do {
        compiler.any();
        compiler.emit([](Interpreter& basic) { printInField(basic); });
        endsLine = compiler.text.atEnd();
        if (!endsLine && !compiler.text.accept(';')) compiler.expect(',');
    } while (!compiler.text.atEnd());
    compiler.emit([](Interpreter& basic) {
        std::size_t place = basic.pop().asAddress();
        printUpToField(basic, basic.popText(), place);
    });
    if (endsLine) emitNewLine(compiler);
}

void compilePrintedValue(Compiler& compiler) {
    compiler.builder.charge(cost::printedItem);
    if (compiler.any() == Kind::String) {
        compiler.emit([](Interpreter& basic) { basic.streams.putItem(basic.popText()); });
        return;
    }
    compiler.emit([](Interpreter& basic) {
        const std::string text = basic.numberText(basic.pop());
        basic.streams.putItem((text[0] == '-' ? "" : " ") + text + ' ');
    });
}

void compilePrint(Compiler& compiler) {
    bool endsLine = true;
    while (!compiler.text.atEnd()) {
        const u16 first = compiler.text.token();
        if (compiler.text.accept(token::Using)) return compileUsing(compiler);
        endsLine = false;
        if (compiler.text.accept(';')) continue;
        if (compiler.comma()) {
            compiler.emit([](Interpreter& basic) { basic.streams.nextZone(); });
        } else if (compiler.text.accept(token::Spc) || compiler.text.accept(token::Tab)) {
            compiler.expect('(');
            compiler.integer();
            compiler.expect(')');
            compiler.emit(
                [](Interpreter& basic, const Op* op) {
                    op->number == token::Tab ? basic.streams.tab(basic.popInteger())
                                             : basic.streams.spaces(basic.popInteger());
                },
                first);
        } else {
            compilePrintedValue(compiler);
            endsLine = true;
        }
    }
    if (endsLine) emitNewLine(compiler);
}

void compileWrite(Compiler& compiler) {
    for (bool more = !compiler.text.atEnd(); more;) {
        compiler.any();
        compiler.emit([](Interpreter& basic) {
            if (basic.top().type != Type::String)
                return basic.streams.put(basic.numberText(basic.pop(), real40::Mantissa::Whole));
            basic.streams.put('"' + std::string(basic.popText()) + '"');
        });
        more = !compiler.text.atEnd();
        if (more && !compiler.text.accept(';')) compiler.expect(',');
        if (more) compiler.emit([](Interpreter& basic) { basic.streams.put(','); });
    }
    emitNewLine(compiler);
}

}  // namespace

bool compilePrintStatement(Compiler& compiler, u16 keyword) {
    if (keyword == token::Zone || keyword == token::Width) {
        compiler.integer(1, 0xFF);
        compiler.emit(
            [](Interpreter& basic, const Op* op) {
                (op->number == token::Zone ? basic.streams.zone : basic.streams.printerWidth) =
                    std::max<u8>(low8(basic.popInteger()), 1);
            },
            keyword);
        return true;
    }
    if (keyword != token::Print && keyword != token::Write) return false;
    const bool mayBeFile = compiler.text.token() == '#';
    compiler.optionalStream(Streams::fileStream);
    keyword == token::Print ? compilePrint(compiler) : compileWrite(compiler);
    if (mayBeFile) compiler.emitRetried([](Interpreter& basic) { return basic.files.flush(); });
    return true;
}

}  // namespace polybasic::locomotive
