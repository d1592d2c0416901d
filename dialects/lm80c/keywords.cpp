#include "dialects/lm80c/keywords.hpp"

#include <algorithm>
#include <array>

#include "dialects/lm80c/compiler/statements.hpp"

namespace polybasic::lm80c {

namespace {

/// The 64K's version.
constexpr u8 withDos = 1;

constexpr auto table = std::to_array<Keyword>({
    {End, "END", compileEnd},
    {For, "FOR", compileFor, {Purpose::CountedLoop}},
    {Next, "NEXT", compileNext, {Purpose::CountedLoop}},
    {Data, "DATA", compileData},
    {Input, "INPUT", compileInput},
    {Dim, "DIM", compileDim, {Purpose::Dimension}},
    {Read, "READ", compileRead},
    {Let, "LET", compileLet},
    {Goto, "GOTO", compileGoto},
    {Run, "RUN", compileRun},
    {If, "IF", compileIf},
    {Restore, "RESTORE", compileRestore},
    {Gosub, "GOSUB", compileGosub},
    {Return, "RETURN", compileReturn},
    {Rem, "REM", compileRem},
    {StopWord, "STOP", compileStop, {Purpose::Stop}},
    {Out, "OUT", compileOut},
    {On, "ON", compileOn},
    {Files, "FILES", compileFiles, {Purpose::ListFiles}},
    {Erase, "ERASE", compileErase, {Purpose::None, "deletes a file"}},
    {Disk, "DISK", compileDisk},
    {Open, "OPEN", compileOpen, {Purpose::OpenFile}, withDos},
    {Close, "CLOSE", compileClose, {Purpose::CloseFile}, withDos},
    {Put, "PUT", compilePut, {}, withDos},
    {Wait, "WAIT", compileWait, {Purpose::None, "waits for bits of a port"}},
    {Def, "DEF", compileDef, {Purpose::DefineFunction}},
    {Poke, "POKE", compilePoke},
    {Doke, "DOKE", compileDoke, {Purpose::PokeWord}},
    {Vpoke, "VPOKE", compileVpoke},
    {Sreg, "SREG", compileSreg},
    {Vreg, "VREG", compileVreg},
    {ScreenWord, "SCREEN", compileScreen, {Purpose::ScreenMode}},
    {Locate, "LOCATE", compileLocate, {Purpose::PlaceCursor, "counts from 0"}},
    {SoundWord, "SOUND", compileSound, {Purpose::Sound, "takes 4096 minus the period"}},
    {Volume, "VOLUME", compileVolume},
    {Pause, "PAUSE", compilePause, {Purpose::Pause}},
    {Color, "COLOR", compileColor, {Purpose::Foreground}},
    {Plot, "PLOT", compilePlot, {Purpose::None, "has y downwards on 256 x 192"}},
    {Draw, "DRAW", compileDraw, {Purpose::None, "takes both ends, with y downwards"}},
    {Circle, "CIRCLE", compileCircle},
    {Paint, "PAINT", compilePaint, {Purpose::Fill}},
    {SerialWord, "SERIAL", compileSerial},
    {Help, "HELP", compileHelp},
    {Cls, "CLS", compileCls, {Purpose::ClearScreen}},
    {Key, "KEY", compileKey},
    {Nmi, "NMI", compileNmi},
    {Gprint, "GPRINT", compileGprint},
    {Width, "WIDTH", compileWidth, {Purpose::None, "breaks lines on the screen"}},
    {Sys, "SYS", compileSys, {Purpose::CallMachineCode}},
    {Reset, "RESET", compileReset},
    {Else, "ELSE", compileElse},
    {Print, "PRINT", compilePrint},
    {Cont, "CONT", compileCont},
    {List, "LIST", compileList},
    {Clear, "CLEAR", compileClear, {Purpose::None, "clears the variables, and sizes the string space"}},
    {Load, "LOAD", compileLoad, {Purpose::LoadProgram}},
    {Save, "SAVE", compileSave},
    {New, "NEW", compileNew, {Purpose::NewProgram}},
    {Tab, "TAB(", {}, {Purpose::None, "counts from 0"}},
    {To, "TO"},
    {Fn, "FN", {}, {Purpose::DefineFunction}},
    {Spc, "SPC("},
    {Then, "THEN"},
    {Not, "NOT"},
    {Step, "STEP"},
    {Plus, "+"},
    {Minus, "-"},
    {Times, "*"},
    {Divide, "/"},
    {Remainder, "%"},
    {Quotient, "#"},
    {Power, "^"},
    {And, "AND"},
    {Xor, "XOR"},
    {Or, "OR"},
    {Greater, ">"},
    {Equals, "="},
    {Less, "<"},
    {Sgn, "SGN", compileSgn},
    {Tmr, "TMR", compileTmr, {Purpose::Clock}},
    {Int, "INT", compileInt},
    {Abs, "ABS", compileAbs},
    {Usr, "USR", compileUsr, {Purpose::CallMachineCode}},
    {Fre, "FRE", compileFre, {Purpose::None, "gives the free bytes, with a sign"}},
    {Inp, "INP", compileInp},
    {Pos, "POS", compilePos, {Purpose::None, "counts printed characters, from 0"}},
    {Sqr, "SQR", compileSqr},
    {Rnd, "RND", compileRnd, {Purpose::None, "is below 1 for any positive argument"}},
    {Log, "LOG", compileLog, {Purpose::NaturalLogarithm, "is the natural logarithm"}},
    {Exp, "EXP", compileExp},
    {Cos, "COS", compileCos},
    {Sin, "SIN", compileSin},
    {Tan, "TAN", compileTan},
    {Atn, "ATN", compileAtn},
    {Peek, "PEEK", compilePeek},
    {Deek, "DEEK", compileDeek, {Purpose::PeekWord}},
    {Vpeek, "VPEEK", compileVpeek},
    {Vstat, "VSTAT", compileVstat},
    {Sstat, "SSTAT", compileSstat},
    {Inkey, "INKEY", compileInkey, {Purpose::ReadKey, "gives the last key's code"}},
    {Point, "POINT", compilePoint, {Purpose::ReadPoint}},
    {Instr, "INSTR", compileInstr},
    {Get, "GET", compileGet, {}, withDos},
    {Eof, "EOF", compileEof, {}, withDos},
    {Exist, "EXIST", compileExist, {}, withDos},
    {Len, "LEN", compileLen},
    {Str, "STR$", compileStr, {Purpose::NumberToText}},
    {Val, "VAL", compileVal},
    {Asc, "ASC", compileAsc, {Purpose::CharacterCode}},
    {Chr, "CHR$", compileChr, {Purpose::PrintCode}},
    {Hex, "HEX$", compileHex},
    {Bin, "BIN$", compileBin},
    {Left, "LEFT$", compileLeft},
    {Right, "RIGHT$", compileRight},
    {Mid, "MID$", compileMid},
});
static_assert(table.size() == NoToken - End && std::ranges::is_sorted(table, {}, &Keyword::token));

constexpr auto substitutes = std::to_array<Substitute>({
    {Purpose::Remainder, "%"},
    {Purpose::CommonLogarithm, "LOG(x)/LOG(10)"},
    {Purpose::Pi, "4*ATN(1)"},
    {Purpose::Truncate, "SGN(x)*INT(ABS(x))"},
    {Purpose::Round, "INT(x+.5)"},
    {Purpose::Clock, "TMR(0)"},
    {Purpose::ReadKey, "INKEY(0)"},
    {Purpose::PrintCode, "PRINT CHR$(n);"},
    {Purpose::Background, "COLOR"},
    {Purpose::MovePen, "DRAW with both ends"},
    {Purpose::DefineCharacter, "VPOKE"},
    {Purpose::ConditionalLoop, "IF with GOTO"},
    {Purpose::CountedLoop, "FOR ... NEXT"},
    {Purpose::DefineFunction, "DEF FN"},
    {Purpose::Timer, "NMI"},
    {Purpose::Seed, "RND of a negative number"},
    {Purpose::DeleteFile, "ERASE"},
});

}  // namespace

std::span<const Keyword> keywordTable() { return table; }

const Keyword* keywordOf(u8 token) { return token >= End && token < NoToken ? &table[token - End] : nullptr; }

Vocabulary vocabulary() { return basic::vocabularyOf("the LM80C", 1, table, substitutes); }

Keywords::Keywords(const Version& version) {
    for (const Keyword& keyword : table) {
        if (version.hasDos || keyword.since < withDos) tokens_.push_back(keyword.token);
    }
}

u8 Keywords::storedFor(Token token) const { return low8(End + (std::ranges::find(tokens_, token) - tokens_.begin())); }

std::string_view Keywords::spellingOf(u8 token) {
    const Keyword* keyword = keywordOf(token);
    return keyword != nullptr ? keyword->spelling : "";
}

}  // namespace polybasic::lm80c
