#include <bit>

#include "dialects/locomotive/compiler/compiler.hpp"

namespace polybasic::locomotive {
namespace {

basic::Statement* handlerAfterGosub(Compiler& compiler) {
    compiler.expect(token::Gosub);
    return compiler.builder.link(compiler.existingLine());
}

void compileTimer(Compiler& compiler, bool repeats) {
    compiler.integer(0, 0x7FFF);
    compiler.optionalInteger(0, Events::timerCount - 1, 0);
    basic::Statement* handler = handlerAfterGosub(compiler);
    compiler
        .emit(
            [](Interpreter& basic, const Op* op) {
                const unsigned timer = basic.popInteger() & 3;
                const u16 delay = basic.pop().asAddress();
                basic.events.handlers[timer] = op->first.statement->place;
                basic.events.startTimer(timer, delay, op->number != 0 ? delay : 0);
            },
            repeats ? 1 : 0)
        .first.statement = handler;
}

void compileOnSound(Compiler& compiler) {
    compiler.expect('(');
    compiler.integer(1, 4);
    compiler.expect(')');
    basic::Statement* handler = handlerAfterGosub(compiler);
    compiler
        .emit([](Interpreter& basic, const Op* op) {
            const unsigned channels = basic.popInteger() & 7;
            if (!std::has_single_bit(channels)) fail(Error::ImproperArgument);
            basic.events.handlers[Events::firstSoundSource + std::countr_zero(channels)] = op->first.statement->place;
            basic.console.sound.arm(std::countr_zero(channels));
        })
        .first.statement = handler;
}

void compileOnBreak(Compiler& compiler) {
    const bool ignores = compiler.isBasic11() && compiler.text.accept(token::Cont);
    basic::Statement* handler = ignores || compiler.text.accept(token::Stop) ? nullptr : handlerAfterGosub(compiler);
    compiler
        .emit(
            [](Interpreter& basic, const Op* op) {
                basic.ignoresBreak = op->number != 0;
                basic.breakHandler =
                    op->first.statement != nullptr ? std::optional(op->first.statement->place) : std::nullopt;
                basic.console.keys.breakRequested = false;
                basic.armBreak();
            },
            ignores ? 1 : 0)
        .first.statement = handler;
}

}  // namespace

bool compileEventStatement(Compiler& compiler, u16 keyword) {
    switch (keyword) {
    case token::After:
    case token::Every: compileTimer(compiler, keyword == token::Every); break;
    case token::OnSq: compileOnSound(compiler); break;
    case token::OnBreak: compileOnBreak(compiler); break;
    case token::Di: compiler.emit([](Interpreter& basic) { basic.events.setEnabled(false); }); break;
    case token::Ei: compiler.emit([](Interpreter& basic) { basic.events.setEnabled(true); }); break;
    case token::Frame: compiler.emit([](Interpreter& basic) { basic.console.frames.awaitFlyback(); }); break;
    default: return false;
    }
    return true;
}

}  // namespace polybasic::locomotive
