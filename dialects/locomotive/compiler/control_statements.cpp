#include <utility>

#include "dialects/locomotive/compiler/compiler.hpp"

namespace polybasic::locomotive {
namespace {

/// Moves past the ELSE that belongs to this IF, or to the end of the line. Returns whether there is one.
bool skipToElse(TokenReader& text) {
    for (int depth = 1; text.token() != token::EndOfLine;) {
        const u16 taken = text.take().token;
        if (taken == token::If) ++depth;
        if (taken == token::Else && --depth == 0) return true;
    }
    return false;
}

/// Where a THEN or ELSE part that starts at the reader leads.
Place partAt(Compiler& compiler, TokenReader text) {
    const Place& place = compiler.place;
    if (text.atEnd()) return placeAfter(compiler.context.ram, text.position(), place.line);
    return {text.position(), place.line, StatementPlaceKind, low16(text.position() - place.address + place.detail)};
}

void compileIf(Compiler& compiler) {
    compiler.number();
    if (compiler.text.token() != token::Goto) compiler.expect(token::Then);
    TokenReader skipping = compiler.text;
    skipping.itemsPassed = 0;
    skipToElse(skipping);
    compiler.builder.charge(compiler.text.blanksPassed * cost::blank);
    Control::branch(compiler.builder, partAt(compiler, compiler.text), partAt(compiler, skipping),
                    skipping.itemsPassed * cost::skippedItem);
}

void compileOn(Compiler& compiler) {
    compiler.byte();
    const bool calls = !compiler.text.accept(token::Goto);
    if (calls) compiler.expect(token::Gosub);
    std::vector<basic::Jump> jumps;
    for (bool more = true; more && (jumps.empty() || compiler.text.item().isNumber()); more = compiler.comma()) {
        jumps.push_back(compiler.jump());
        jumps.back().cost = std::ssize(jumps) * cost::skippedItem;
    }
    // Whatever else follows is an error only if no jump is taken.
    TokenReader rest = compiler.text;
    rest.skipStatement();
    const Place after = placeAfter(compiler.context.ram, rest.position(), compiler.place.line);
    Control::on(compiler.builder, jumps, calls ? std::optional(after) : std::nullopt);
}

void compileOnError(Compiler& compiler) {
    compiler.expect(token::Goto);
    basic::Statement* handler = compiler.builder.link(compiler.existingLine());
    compiler.emit([](Interpreter& basic, const Op* op) { basic.errors.handler = op->first.statement->place; })
        .first.statement = handler;
}

/// Leaves the handler, and gives the statement that failed.
Place endErrorHandling(Interpreter& basic) {
    if (!std::exchange(basic.errors.inHandler, false)) fail(Error::UnexpectedResume);
    basic.errors.number = 0;
    return basic.errors.statement;
}

void compileResume(Compiler& compiler) {
    compiler.builder.noteComputedJump();
    if (compiler.text.atEnd()) {
        compiler.emit([](Interpreter& basic) { return basic.jumpTo(endErrorHandling(basic)); });
    } else if (compiler.text.accept(token::Next)) {
        compiler.requireEnd();
        compiler.emit([](Interpreter& basic) {
            const Place failed = endErrorHandling(basic);
            TokenReader text(basic.ram, failed.address);
            text.skipStatement();
            return basic.jumpTo(placeAfter(basic.ram, text.position(), failed.line));
        });
    } else {
        const Place target = compiler.existingLine();
        compiler.requireEnd();
        compiler.emit([](Interpreter& basic) { endErrorHandling(basic); });
        compiler.goTo(target);
    }
}

/// For STOP and END.
std::optional<Place> continuationAt(const Place& next) {
    return next.kind == EndOfProgram ? std::nullopt : std::optional(next);
}

void compileStop(Compiler& compiler, bool ends) {
    // Only CONT leads there, so it is not linked as a successor.
    basic::Statement* next = &compiler.builder.code.statementAt(compiler.following());
    if (!ends) {
        compiler
            .emit([](Interpreter& basic, const Op* op) {
                return basic.breakOff(continuationAt(op->first.statement->place));
            })
            .first.statement = next;
        return;
    }
    compiler
        .emit([](Interpreter& basic, const Op* op) {
            if (basic.line() != Place::direct) basic.errors.continuation = continuationAt(op->first.statement->place);
        })
        .first.statement = next;
    compileEnding(compiler);
}

const Op* returnOp(basic::Vm& vm, const Op* /*op*/) {
    auto& basic = basic::engineOf<Interpreter>(vm);
    const basic::Frame& call = Control::unwindToCall(basic);
    basic::Statement* resume = call.resume;
    if (call.tag != 0) [[unlikely]]
        basic.finishEvent(call.tag);
    basic.control.pop();
    return basic.enter(resume);
}

/// Statements after which the next in the text does not simply follow.
bool compileTransfer(Compiler& compiler, u16 keyword) {
    switch (keyword) {
    case token::If: compileIf(compiler); break;
    case token::Resume: compileResume(compiler); break;
    case token::Stop:
    case token::End: compileStop(compiler, keyword == token::End); break;
    case token::Goto:
    case token::Gosub: {
        const basic::Jump jump = compiler.jump();
        const Place after = jump.place ? compiler.following() : Place{.kind = EndOfCommand};
        keyword == token::Goto ? Control::goTo(compiler.builder, jump) : Control::gosub(compiler.builder, jump, after);
        break;
    }
    case token::Return:
        compiler.requireEnd();
        compiler.builder.emit(returnOp);
        break;
    case token::Cont:
        compiler.requireEnd();
        compiler.emit([](Interpreter& basic) {
            if (!basic.errors.continuation) fail(Error::CannotContinue);
            basic.console.sound.resume();
            return basic.jumpTo(*basic.errors.continuation);
        });
        break;
    default: return false;
    }
    compiler.markEnded();
    return true;
}

}  // namespace

void compileEnding(Compiler& compiler) {
    compiler.emitRetried([](Interpreter& basic) {
        basic.files.closeInput();
        return basic.files.closeOutput();
    });
    compiler.emit([](Interpreter& basic) { return basic.finishCommand(); });
}

bool compileControlStatement(Compiler& compiler, u16 keyword) {
    switch (keyword) {
    case token::Rem:
    case token::Apostrophe: break;
    case token::Data:
        compiler.text.skipStatement();
        if (compiler.context.quirks.dataColon && compiler.text.token() == token::Colon) {
            compiler.builder.warn(compiler.text.position(),
                                  "a string without quotes would run on past this colon (quirk data-colon)");
        }
        break;
    case token::Else: compiler.text.skipLine(); break;
    case token::On: compiler.text.accept(token::Error) ? compileOnError(compiler) : compileOn(compiler); break;
    case token::OnErrorGoto0:
        compiler.emit([](Interpreter& basic, const Op* op) {
            basic.errors.handler.reset();
            return basic.errors.inHandler ? basic.stopOnError() : basic.next(op);
        });
        break;
    case token::Error:
        compiler.integer(1, 0xFF);
        compiler.requireEnd();
        compiler.emit([](Interpreter& basic) { basic::fail(low8(basic.popInteger())); });
        break;
    default: return compileTransfer(compiler, keyword);
    }
    return true;
}

}  // namespace polybasic::locomotive
