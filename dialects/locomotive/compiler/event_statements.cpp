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
            [](Interpreter& machine, const Op* op) {
                const unsigned timer = machine.popInteger() & 3;
                const u16 delay = machine.pop().asAddress();
                machine.events.handlers[timer] = op->first.statement->place;
                machine.events.startTimer(timer, delay, op->number != 0 ? delay : u16{0});
            },
            repeats ? 1 : 0)
        .first.statement = handler;
}

}  // namespace

void compileAfter(Compiler& compiler) { compileTimer(compiler, false); }

void compileEvery(Compiler& compiler) { compileTimer(compiler, true); }

void compileOnSq(Compiler& compiler) {
    compiler.expect('(');
    compiler.integer(1, 4);
    compiler.expect(')');
    basic::Statement* handler = handlerAfterGosub(compiler);
    compiler
        .emit([](Interpreter& machine, const Op* op) {
            const unsigned channels = machine.popInteger() & 7;
            if (!std::has_single_bit(channels)) fail(Error::ImproperArgument);
            const unsigned source = Events::firstSoundSource + std::countr_zero(channels);
            machine.events.handlers[source] = op->first.statement->place;
            machine.call(Entry::SoundArmEvent, {.a = low8(channels), .hl = machine.events.blockOf(source)});
        })
        .first.statement = handler;
}

void compileOnBreak(Compiler& compiler) {
    const bool ignores = compiler.isBasic11() && compiler.text.accept(token::Cont);
    basic::Statement* handler = ignores || compiler.text.accept(token::Stop) ? nullptr : handlerAfterGosub(compiler);
    compiler
        .emit(
            [](Interpreter& machine, const Op* op) {
                machine.state.ignoresBreak = op->number != 0;
                machine.state.breakHandler =
                    op->first.statement != nullptr ? std::optional(op->first.statement->place) : std::nullopt;
                machine.dispatcher.armBreak();
            },
            ignores ? 1 : 0)
        .first.statement = handler;
}

void compileDi(Compiler& compiler) { compiler.emitCall(Entry::KlEventDisable); }

void compileEi(Compiler& compiler) { compiler.emitCall(Entry::KlEventEnable); }

void compileFrame(Compiler& compiler) { compiler.emitCall(Entry::McWaitFlyback); }

}  // namespace polybasic::locomotive
