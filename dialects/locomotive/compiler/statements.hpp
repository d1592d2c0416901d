#pragma once

#include "dialects/basic/keyword.hpp"

namespace polybasic::locomotive {

class Compiler;

// What the rows of the keyword table call, by the file that holds them.
using CompileStatement = basic::CompileFunctions<Compiler>::Statement;
using CompileFunction = basic::CompileFunctions<Compiler>::Function;

// control_statements.cpp
CompileStatement compileCont, compileData, compileElse, compileEnd, compileError, compileGosub, compileGoto, compileIf,
    compileOn, compileOnErrorGoto0, compileRem, compileResume, compileReturn, compileStop;

// event_statements.cpp
CompileStatement compileAfter, compileDi, compileEi, compileEvery, compileFrame, compileOnBreak, compileOnSq;

// expressions.cpp
CompileFunction compileNegation, compileNot;

// file_statements.cpp
CompileStatement compileCat, compileChain, compileClosein, compileCloseout, compileLoad, compileMerge, compileOpenin,
    compileOpenout, compileSave;

// graphics_statements.cpp
CompileStatement compileClg, compileDraw, compileDrawr, compileFill, compileGraphics, compileMask, compileMove,
    compileMover, compileOrigin, compilePlot, compilePlotr;

// input_statements.cpp
CompileStatement compileInput, compileLine, compileRandomize, compileRead, compileRestore;

// loop_statements.cpp
CompileStatement compileFor, compileNext, compileWend, compileWhile;

// machine_functions.cpp
CompileFunction compileCopychr, compileDerr, compileEof, compileErl, compileErr, compileFre, compileHimem, compileInkey,
    compileInkeyString, compileInp, compileJoy, compilePeek, compilePos, compileRemain, compileSq, compileTest,
    compileTestr, compileTime, compileVpos, compileXpos, compileYpos;

// machine_statements.cpp
CompileStatement compileCall, compileKey, compileMemory, compileOut, compilePoke, compileSpeed, compileWait;

// number_functions.cpp
CompileFunction compileAbs, compileAtn, compileCint, compileCos, compileCreal, compileExp, compileFix, compileInt,
    compileLog, compileLog10, compileMax, compileMin, compilePi, compileRnd, compileRound, compileSgn, compileSin,
    compileSqr, compileTan, compileUnt;

// print_statements.cpp
CompileStatement compilePrint, compileWidth, compileWrite, compileZone;

// program_statements.cpp
CompileStatement compileAuto, compileDelete, compileEdit, compileList, compileNew, compileRenum, compileRun,
    compileTroff, compileTron;

// sound_statements.cpp
CompileStatement compileEnt, compileEnv, compileRelease, compileSound;

// string_functions.cpp
CompileFunction compileAsc, compileBin, compileChr, compileDec, compileHex, compileInstr, compileLeft, compileLen,
    compileLower, compileMid, compileRight, compileSpace, compileStr, compileString, compileUpper, compileVal;

// text_statements.cpp
CompileStatement compileBorder, compileCls, compileCursor, compileInk, compileLocate, compileMode, compilePaper,
    compilePen, compileSymbol, compileTag, compileTagoff, compileWindow;

// user_functions.cpp
CompileFunction compileFn;

// variable_statements.cpp
CompileStatement compileClear, compileDef, compileDefint, compileDefreal, compileDefstr, compileDeg, compileDim,
    compileErase, compileLet, compileMidAssignment, compileRad;

}  // namespace polybasic::locomotive
