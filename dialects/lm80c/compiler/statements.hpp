#pragma once

#include "dialects/basic/keyword.hpp"

namespace polybasic::lm80c {

class Compiler;

// What the rows of the keyword table call, by the file that holds them.
using CompileStatement = basic::CompileFunctions<Compiler>::Statement;
using CompileFunction = basic::CompileFunctions<Compiler>::Function;

// console_statements.cpp
CompileStatement compileCls, compileHelp, compileKey, compileList, compileLocate, compilePrint, compileWidth;

// control_statements.cpp
CompileStatement compileCont, compileElse, compileEnd, compileFor, compileGosub, compileGoto, compileIf, compileNew,
    compileNext, compileOn, compileRem, compileReturn, compileRun, compileStop;

// disk_statements.cpp
CompileStatement compileClose, compileDisk, compileErase, compileFiles, compileLoad, compileOpen, compilePut,
    compileSave;

// functions.cpp
CompileFunction compileAbs, compileAsc, compileAtn, compileBin, compileChr, compileCos, compileExist, compileExp,
    compileFre, compileHex, compileInstr, compileInt, compileLeft, compileLen, compileLog, compileMid, compilePos,
    compileRight, compileRnd, compileSgn, compileSin, compileSqr, compileStr, compileTan, compileVal;

// graphics_statements.cpp
CompileFunction compilePoint;
CompileStatement compileCircle, compileColor, compileDraw, compileGprint, compilePaint, compilePlot, compileScreen;

// input_statements.cpp
CompileStatement compileData, compileInput, compileRead, compileRestore;

// machine_statements.cpp
CompileStatement compileDoke, compileNmi, compileOut, compilePause, compilePoke, compileReset, compileSreg, compileSys,
    compileVolume, compileVpoke, compileVreg, compileWait;
CompileFunction compileDeek, compileEof, compileGet, compileInkey, compileInp, compilePeek, compileSstat, compileTmr,
    compileUsr, compileVpeek, compileVstat;

// sound_and_serial.cpp
CompileStatement compileSerial, compileSound;

// variable_statements.cpp
CompileStatement compileClear, compileDef, compileDim, compileLet;

}  // namespace polybasic::lm80c
