#pragma once

#include "dialects/basic/keyword.hpp"

namespace polybasic::basic_f {

class Compiler;

// What the rows of the keyword table call, by the file that holds them.
using CompileStatement = basic::CompileFunctions<Compiler>::Statement;
using CompileFunction = basic::CompileFunctions<Compiler>::Function;

// data_statements.cpp
CompileStatement compileClear, compileDim, compileLet, compileRead, compileStringLength, compileSwap, compileType;

// file_statements.cpp
CompileStatement compileChain, compileClose, compileFx, compileGet, compileKill, compileOld, compileOpen, compilePut,
    compileRecord, compileSave, compileTape, compileVerify, compileVsave;

// flow_statements.cpp
CompileStatement compileCont, compileEnd, compileGosub, compileGoto, compileIf, compileLabel, compileOn, compileRemark,
    compileRestore, compileResume, compileReturn, compileStop;

// graphics_statements.cpp
CompileStatement compileDraw, compileGcopy, compileGinit, compileGmode, compileGmove, compileLoc, compileMag,
    compilePaint, compilePlot, compileScod, compileScol;

// loop_statements.cpp
CompileStatement compileFor, compileNext, compileRepeat, compileUntil;

// machine_statements.cpp
CompileStatement compileCall, compileEvent, compileOut, compilePoke, compilePokew, compileRandomize, compileSg,
    compileSleep, compileTheta, compileVpoke, compileWait;
CompileFunction compileErr, compileErrl, compileFre, compileInp, compilePeek, compilePeekw, compileReg, compileTime,
    compileVarptr, compileVpeek;

// made_text.cpp
CompileStatement compileExe;
CompileFunction compileCalc;

// number_functions.cpp
CompileFunction compileAbs, compileAtn, compileCdbl, compileCint, compileCos, compileExp, compileFix, compileInt,
    compileLn, compileLog, compilePi, compileRnd, compileSgn, compileSin, compileSqr, compileTan, compileXchg;

// program_statements.cpp
CompileStatement compileAuto, compileClist, compileDel, compileList, compileNew, compileNolist, compileRenum,
    compileRun, compileStep, compileTrace;

// screen_statements.cpp
CompileStatement compileBcol, compileCls, compileColor, compileConsole, compileFcol, compileLocate, compileStchr,
    compileView;

// string_functions.cpp
CompileFunction compileAscii, compileChr, compileErrorLabel, compileHex, compileInkey, compileInstr, compileLeft,
    compileLen, compileMid, compileNum, compileRdst, compileRight, compileRpt, compileVal;

// text_statements.cpp
CompileStatement compileInput, compilePrint;

}  // namespace polybasic::basic_f
