#include "dialects/basic_f/text/tokens.hpp"

#include <algorithm>

namespace polybasic::basic_f {
namespace {

template <class Code>
std::string_view firstSpelling(std::span<const Keyword<Code>> keywords, Code code) {
    const auto found = std::ranges::find(keywords, code, &Keyword<Code>::code);
    return found == keywords.end() ? std::string_view() : found->text;
}

}  // namespace

std::span<const Keyword<Verb>> verbKeywords() {
    using enum Verb;
    // clang-format off
    static constexpr Keyword<Verb> keywords[] = {
        {Comment, "'"}, {Comment, "!"}, {Label, "$"}, {Auto, "AUTO"}, {Bcol, "BCOL"}, {Cont, "CONT"},
        {Console, "CONSOLE"}, {Color, "COLOR"}, {Close, "CLOSE"}, {Clist, "CLIST"}, {Clear, "CLEAR"}, {Cls, "CLS"},
        {Chain, "CHAIN"}, {Call, "CALL"}, {Data, "DATA"}, {Draw, "DRAW"}, {Del, "DEL"}, {Dim, "DIM"}, {End, "END"},
        {Exe, "EXE"}, {Event, "EVENT"}, {For, "FOR"}, {Fcol, "FCOL"}, {Fx, "FX"}, {Goto, "GOTO"}, {Gosub, "GOSUB"},
        {Ginit, "GINIT"}, {Gmove, "GMOVE"}, {Gmode, "GMODE"}, {Gcopy, "GCOPY"}, {Get, "GET"}, {Input, "INPUT"},
        {If, "IF"}, {Kill, "KILL"}, {List, "LIST"}, {Len, "LEN"}, {Let, "LET"}, {Locate, "LOCATE"}, {Loc, "LOC"},
        {Mag, "MAG"}, {Next, "NEXT"}, {New, "NEW"}, {Nolist, "NOLIST"}, {Old, "OLD"}, {Open, "OPEN"}, {Out, "OUT"},
        {On, "ON"}, {Print, "PRINT"}, {Plot, "PLOT"}, {Paint, "PAINT"}, {Pokew, "POKEW"}, {Poke, "POKE"}, {Put, "PUT"},
        {Run, "RUN"}, {Randomize, "RANDOMIZE"}, {Return, "RETURN"}, {Repeat, "REPEAT"}, {Restore, "RESTORE"},
        {Resume, "RESUME"}, {Renum, "RENUM"}, {Read, "READ"}, {Rem, "REM"}, {Record, "RECORD"}, {Stop, "STOP"},
        {Step, "STEP"}, {Stchr, "STCHR"}, {Sleep, "SLEEP"}, {Save, "SAVE"}, {Scod, "SCOD"}, {Scol, "SCOL"}, {Sg, "SG"},
        {Swap, "SWAP"}, {Trace, "TRACE"}, {Type, "TYPE"}, {Tape, "TAPE"}, {Theta, "THETA"}, {Until, "UNTIL"},
        {Verify, "VERIFY"}, {Vpoke, "VPOKE"}, {Vsave, "VSAVE"}, {View, "VIEW"}, {Wait, "WAIT"}, {Print, "?"},
    };
    // clang-format on
    return keywords;
}

std::span<const Keyword<Token>> operandKeywords() {
    using enum Token;
    // clang-format off
    static constexpr Keyword<Token> keywords[] = {
        {Hash, "#"}, {Open, "("}, {Close, ")"}, {Times, "*"}, {Plus, "+"}, {Comma, ","}, {Minus, "-"}, {Divide, "/"},
        {Colon, ":"}, {Semicolon, ";"}, {LessOrEqual, "<="}, {Unequal, "<>"}, {Less, "<"}, {LessOrEqual, "=<"},
        {GreaterOrEqual, ">="}, {GreaterOrEqual, "=>"}, {Equal, "="}, {Unequal, "><"}, {Greater, ">"}, {At, "@"},
        {Power, "^"}, {Abs, "ABS"}, {Ascii, "ASCII"}, {As, "AS"}, {And, "AND"}, {Append, "APPEND"}, {Atn, "ATN"},
        {All, "ALL"}, {Cursor, "CURSOR"}, {Cdbl, "CDBL"}, {Chr, "CHR$"}, {Cint, "CINT"}, {Calc, "CALC"}, {Cos, "COS"},
        {Dbl, "DBL"}, {Else, "ELSE"}, {Error, "ERROR"}, {ErrorLabel, "ERRL$"}, {Errl, "ERRL"}, {Err, "ERR"},
        {Event, "EVENT"}, {Exp, "EXP"}, {For, "FOR"}, {Fre, "FRE"}, {Fix, "FIX"}, {Goto, "GOTO"}, {Gosub, "GOSUB"},
        {Hex, "HEX$"}, {Input, "INPUT"}, {Inp, "INP"}, {Int, "INT"}, {Inkey, "INKEY$"}, {Instr, "INSTR"}, {Len, "LEN"},
        {Left, "LEFT$"}, {Log, "LOG"}, {Ln, "LN"}, {Mid, "MID$"}, {Mode, "MODE"}, {Mod, "MOD"}, {Not, "NOT"},
        {Num, "NUM$"}, {Output, "OUTPUT"}, {On, "ON"}, {Off, "OFF"}, {Or, "OR"}, {Pi, "PI"}, {Peekw, "PEEKW"},
        {Peek, "PEEK"}, {Restore, "RESTORE"}, {Record, "RECORD"}, {Reg, "REG"}, {Right, "RIGHT$"}, {Rpt, "RPT$"},
        {Rnd, "RND"}, {Rdst, "RDST$"}, {Step, "STEP"}, {Sgn, "SGN"}, {Sin, "SIN"}, {Sqr, "SQR"}, {Str, "STR"},
        {Then, "THEN"}, {Time, "TIME"}, {Tab, "TAB"}, {Tan, "TAN"}, {To, "TO"}, {Val, "VAL"}, {Varptr, "VARPTR"},
        {Vpeek, "VPEEK"}, {Xor, "XOR"}, {Xchg, "XCHG"},
    };
    // clang-format on
    return keywords;
}

std::string_view spellingOf(Verb verb) { return firstSpelling(verbKeywords(), verb); }

std::string_view spellingOf(Token token) { return firstSpelling(operandKeywords(), token); }

}  // namespace polybasic::basic_f
