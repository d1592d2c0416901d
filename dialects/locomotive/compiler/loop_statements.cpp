// FOR and WHILE find their ends in the text. A frame's tag is the address of that end, and only it can go on with the
// loop.

#include <utility>

#include "dialects/locomotive/compiler/compiler.hpp"

namespace polybasic::locomotive {
namespace {

using basic::Frame;
using basic::Stepped;

constexpr u8 whileFrameBytes = 7;

/// Goes through the statements that follow, across lines.
class StatementScanner {
public:
    StatementScanner(const Compiler& compiler, Error missing)
        : text(compiler.text), line(compiler.place.line), ram_(compiler.context.ram), missing_(missing) {}

    /// Returns the first token of the next statement, having taken it.
    u16 nextStatement() {
        while (!text.atEnd() && text.token() != token::Then && text.token() != token::Else) text.take();
        if (text.token() == token::EndOfLine) {
            const Place next = placeAfter(ram_, text.position(), line);
            if (next.kind != StatementPlaceKind) fail(missing_);
            text.seek(next.address);
            line = next.line;
        } else {
            text.take();
        }
        const u16 first = text.token();
        if (!text.atEnd() && first != token::Else) text.take();
        return first;
    }

    TokenReader text;
    i32 line;

private:
    basic::Ram ram_;
    Error missing_;
};

/// Stops where the loop's variable stands, or would. The variables of inner loops are made on the way.
void scanToNext(Compiler& compiler, StatementScanner& scanner) {
    for (int depth = 1;;) {
        const u16 first = scanner.nextStatement();
        if (first == token::For) ++depth;
        if (first != token::Next) continue;
        while (--depth > 0 && scanner.text.item().isName()) {
            std::swap(compiler.text, scanner.text);
            Variable& inner = compiler.name(false);
            std::swap(compiler.text, scanner.text);
            VariableOps::create(compiler.builder, inner);
            if (!scanner.text.accept(',')) break;
        }
        if (depth == 0) return;
    }
}

/// What follows a loop's place in its NEXT, when the loop has ended.
Place placeAfterLoop(const Compiler& compiler, TokenReader text, i32 line, bool steps) {
    if (text.item().isName()) text.take();
    if (text.accept(',')) return {text.position(), line, NextInList, low16(steps ? 0 : 1)};
    return text.atEnd() ? placeAfter(compiler.context.ram, text.position(), line)
                        : Place{text.position(), line, Malformed};
}

bool loopGoesOn(Interpreter& machine, const Frame& loop) {
    const Value value = Interpreter::loadNumber(loop.type, machine.ram.slot(loop.variable, sizeOf(loop.type)));
    return basic::compareNumbers<Interpreter>(value, loop.limit) != loop.direction;
}

/// The statement has been charged as for an integer, and the op holds what a real takes more.
Cycles costOfNext(const Frame& loop, const Op* op) {
    return loop.type == Type::Real ? static_cast<Cycles>(op->first.bits) : 0;
}

template <bool Steps>
[[gnu::noinline]] const Op* nextLoopOp(basic::Vm& vm, const Op* op) {
    auto& machine = basic::engineOf<Interpreter>(vm);
    const u32 tag = op->number;
    Frame* loop =
        vm.control.unwindTo([tag](const Frame& frame) { return frame.tag == tag && frame.kind == Frame::Kind::For; });
    if (loop == nullptr) fail(Error::UnexpectedNext);
    vm.charge(costOfNext(*loop, op));
    if (Steps ? ControlOps::stepLoop(machine, *loop) : loopGoesOn(machine, *loop)) return vm.enter(loop->resume);
    vm.control.pop();
    return vm.enter(op->second.statement);
}

/// As `nextLoopOp<true>`, but quicker for the innermost loop.
const Op* countLoopOp(basic::Vm& vm, const Op* op) {
    Frame& loop = vm.control.top();
    const Stepped stepped =
        loop.tag == op->number ? ControlOps::stepQuickly(basic::engineOf<Interpreter>(vm), loop) : Stepped::No;
    if (stepped == Stepped::No) return nextLoopOp<true>(vm, op);
    vm.charge(costOfNext(loop, op));
    if (stepped == Stepped::GoesOn) [[likely]]
        return vm.enter(loop.resume);
    vm.control.pop();
    return vm.enter(op->second.statement);
}

/// The scanner stops just after the WEND.
StatementScanner scanToWend(const Compiler& compiler) {
    StatementScanner scanner(compiler, Error::WendMissing);
    for (int depth = 1; depth > 0;) {
        const u16 first = scanner.nextStatement();
        depth += first == token::While ? 1 : first == token::Wend ? -1 : 0;
    }
    return scanner;
}

Frame* unwindToWhile(Interpreter& machine, u32 tag) {
    return machine.control.unwindTo(
        [tag](const Frame& frame) { return frame.tag == tag && frame.kind == Frame::Kind::While; });
}

}  // namespace

void compileLoopEnd(Compiler& compiler, bool steps) {
    basic::Statement* after =
        compiler.builder.link(placeAfterLoop(compiler, compiler.text, compiler.place.line, steps));
    Op& op = compiler.builder.emit(steps ? countLoopOp : nextLoopOp<false>);
    op.number = compiler.text.position();
    op.first.bits = static_cast<u64>(cost::of(cost::RealNext, compiler.context.version));
    op.second.statement = after;
    compiler.charge(cost::IntegerNext);
    if (compiler.text.item().isName()) compiler.charge(cost::NextName);
    compiler.markEnded();
}

void compileWhileTest(Compiler& compiler) {
    const StatementScanner scanner = scanToWend(compiler);
    const u16 end = scanner.text.position();
    compiler.number();
    const Place body =
        compiler.text.atEnd() ? compiler.following() : Place{compiler.text.position(), compiler.place.line, Malformed};
    compiler.emit(
        [](Interpreter& machine, const Op* op) {
            if (basic::signOf<Interpreter>(machine.top()) == 0 && unwindToWhile(machine, op->number) != nullptr)
                machine.control.pop();
        },
        end);
    ControlOps::branch(compiler.builder, body,
                       scanner.text.atEnd() ? placeAfter(compiler.context.ram, end, scanner.line)
                                            : Place{end, scanner.line, Malformed});
    compiler.markEnded();
}

void compileFor(Compiler& compiler) {
    Variable& variable = compiler.name(false);
    VariableOps::create(compiler.builder, variable);
    StatementScanner scanner(compiler, Error::NextMissing);
    scanToNext(compiler, scanner);
    compiler.builder.charge(cost::ofSkipping(compiler.text, scanner.text));
    if (!scanner.text.atEnd()) {
        const TokenReader own = std::exchange(compiler.text, scanner.text);
        const bool same = compiler.text.item().isName() && &compiler.name(false) == &variable;
        compiler.text = own;
        if (!same) {
            compiler.emit([](Interpreter& machine,
                             const Op* op) { machine.state.errors.blamedLine = static_cast<i32>(op->number); },
                          scanner.line);
            fail(Error::UnexpectedNext);
        }
    }
    if (variable.type == Type::String) fail(Error::TypeMismatch);
    if (variable.type == Type::Real) compiler.charge(cost::RealFor);
    bool mayRunNoTimes = false;
    for (const u16 before : {token::Equal, token::To, token::Step}) {
        if (before == token::Step && compiler.text.token() != before) {
            compiler.constant(1);
            continue;
        }
        compiler.expect(before);
        compiler.number();
        const std::optional<Value> known = compiler.builder.takeConstant();
        if (known) compiler.builder.constant(*known);
        mayRunNoTimes |= !known;
        compiler
            .emit([](Interpreter& machine, const Op* op) { return machine.converted(machine.pop(), op->firstType); })
            .firstType = variable.type;
    }
    basic::Statement* body = compiler.builder.link(compiler.following());
    const Place skipped =
        placeAfterLoop(compiler, scanner.text, scanner.line, !compiler.context.quirks.has(Bug::NextList));
    if (skipped.kind == NextInList && compiler.builder.checking() && mayRunNoTimes) {
        compiler.builder.warn(compiler.place.address,
                              "if this loop runs no times, the next one of its NEXT is not stepped (quirk next-list)");
    }
    Op& op = compiler.emitStep(
        "enter-loop",
        [](Interpreter& machine, const Op* self) {
            const Variable& counter = basic::target(machine, *self->first.variable);
            const Frame& loop = ControlOps::pushLoop(machine, counter, self->second.statement, self->number);
            machine.storeNumber(counter.type, counter.bytes, machine.pop());
            if (loopGoesOn(machine, loop)) return machine.enter(loop.resume);
            machine.control.pop();
            return machine.next(self);
        },
        scanner.text.position());
    op.first.variable = &variable;
    op.second.statement = body;
    compiler.goTo(skipped);
}

void compileNext(Compiler& compiler) { compileLoopEnd(compiler, true); }

void compileWhile(Compiler& compiler) {
    const StatementScanner scanner = scanToWend(compiler);
    compiler.builder.charge(cost::ofSkipping(compiler.text, scanner.text));
    basic::Statement* test = compiler.builder.link({compiler.text.position(), compiler.place.line, WhileTest});
    compiler
        .emitExit(
            [](Interpreter& machine, const Op* op) {
                if (unwindToWhile(machine, op->number) != nullptr) machine.control.pop();
                machine.requireStackRoom(whileFrameBytes);
                machine.control.push(Frame::Kind::While, whileFrameBytes, op->first.statement, machine.line()).tag =
                    op->number;
                return machine.enter(op->first.statement);
            },
            scanner.text.position())
        .first.statement = test;
}

void compileWend(Compiler& compiler) {
    compiler.requireEnd();
    compiler.emitExit(
        [](Interpreter& machine, const Op* op) {
            const Frame* loop = unwindToWhile(machine, op->number);
            if (loop == nullptr) fail(Error::UnexpectedWend);
            return machine.enter(loop->resume);
        },
        compiler.text.position());
}

}  // namespace polybasic::locomotive
