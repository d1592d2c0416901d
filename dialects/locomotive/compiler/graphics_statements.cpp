#include "dialects/locomotive/compiler/compiler.hpp"

namespace polybasic::locomotive {
namespace {

constexpr int lastGraphicsPen = 15;

void compileCoordinates(Compiler& compiler) {
    compiler.integer();
    compiler.expect(',');
    compiler.integer();
}

/// Takes DE and HL from the stack.
void emitCallWithPoint(Compiler& compiler, Entry entry) {
    compiler.emit([](Interpreter& machine, const Op* op) { machine.callWithPoint(static_cast<Entry>(op->number)); },
                  low8(entry));
}

void compileGraphicsPen(Compiler& compiler) {
    compiler.integer(0, lastGraphicsPen);
    compiler.charge(cost::PenArgument);
    compiler.emitCallWithNumber(Entry::GraSetPen);
}

void compileGraphicsPaper(Compiler& compiler) {
    compiler.integer(0, lastGraphicsPen);
    compiler.emitCallWithNumber(Entry::GraSetPaper);
}

void compileDrawing(Compiler& compiler, Entry entry) {
    compileCoordinates(compiler);
    const bool moves = entry == Entry::GraMoveAbsolute || entry == Entry::GraMoveRelative;
    if ((compiler.isBasic11() || !moves) && compiler.comma() &&
        (!compiler.isBasic11() || compiler.text.token() != ',')) {
        compileGraphicsPen(compiler);
    }
    if (compiler.isBasic11() && compiler.comma()) {
        compiler.integer(0, 3);
        compiler.emitCallWithNumber(Entry::ScrAccess);
    }
    emitCallWithPoint(compiler, entry);
}

}  // namespace

void compileMove(Compiler& compiler) { compileDrawing(compiler, Entry::GraMoveAbsolute); }

void compileMover(Compiler& compiler) { compileDrawing(compiler, Entry::GraMoveRelative); }

void compilePlot(Compiler& compiler) { compileDrawing(compiler, Entry::GraPlotAbsolute); }

void compilePlotr(Compiler& compiler) { compileDrawing(compiler, Entry::GraPlotRelative); }

void compileDraw(Compiler& compiler) { compileDrawing(compiler, Entry::GraLineAbsolute); }

void compileDrawr(Compiler& compiler) { compileDrawing(compiler, Entry::GraLineRelative); }

void compileOrigin(Compiler& compiler) {
    compileCoordinates(compiler);
    if (compiler.comma()) {
        compileCoordinates(compiler);
        compiler.expect(',');
        compileCoordinates(compiler);
        emitCallWithPoint(compiler, Entry::GraWinHeight);
        emitCallWithPoint(compiler, Entry::GraWinWidth);
    }
    emitCallWithPoint(compiler, Entry::GraSetOrigin);
}

void compileGraphics(Compiler& compiler) {
    if (compiler.text.accept(token::Paper)) return compileGraphicsPaper(compiler);
    compiler.expect(token::Pen);
    if (compiler.text.token() != ',') compileGraphicsPen(compiler);
    if (!compiler.comma()) return;
    compiler.integer(0, 1);
    compiler.emitCallWithNumber(Entry::GraSetBack);
}

void compileMask(Compiler& compiler) {
    if (compiler.text.token() != ',') {
        compiler.byte();
        compiler.emitCallWithNumber(Entry::GraSetLineMask);
    }
    if (!compiler.comma()) return;
    compiler.integer(0, 1);
    compiler.emitCallWithNumber(Entry::GraSetFirst);
}

void compileClg(Compiler& compiler) {
    if (!compiler.text.atEnd()) compileGraphicsPaper(compiler);
    compiler.emitCall(Entry::GraClearWindow);
}

void compileFill(Compiler& compiler) {
    compiler.integer(0, lastGraphicsPen);
    compiler.emit([](Interpreter& machine) {
        constexpr int leastWorkingRoom = 29;
        machine.workspace.strings.collect();
        const int room = machine.workspace.strings.freeBytes();
        if (room < leastWorkingRoom) fail(Error::MemoryFull);
        const u16 buffer = machine.ram.word(systemVariablesOf(machine.version).freeStart);
        machine.call(Entry::GraFill, {.a = low8(machine.popInteger()), .de = low16(room), .hl = buffer});
    });
}

}  // namespace polybasic::locomotive
