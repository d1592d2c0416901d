#pragma once

#include <optional>
#include <string>

#include "dialects/locomotive/version.hpp"

namespace polybasic::locomotive {

namespace token {

/// A function's token is two bytes, of which the first is `FunctionPrefix`. Other characters stand for themselves.
enum Token : u16 {
    EndOfLine,
    Colon,
    // A variable: then two bytes for the firmware to note its place in, and the name with bit 7 on its last letter.
    IntegerName,
    StringName,
    RealName,
    /// A name without a suffix. The firmware turns it into one of the two below it once it knows the type.
    PlainName = 0x0D,
    /// 0 to 9 follow on from it.
    Zero,
    Byte = 0x19,
    Word,
    BinaryWord,
    HexadecimalWord,
    /// What the firmware makes of a `LineNumber` once it has found the line.
    LineAddress,
    LineNumber,
    RealNumber,
    Bar = '|',
    FunctionPrefix = 0xFF,
    // clang-format off
    After = 0x80, Auto, Border, Call, Cat, Chain, Clear, Clg, Closein, Closeout, Cls, Cont, Data, Def, Defint,
    Defreal, Defstr, Deg, Delete, Dim, Draw, Drawr, Edit, Else, End, Ent, Env, Erase, Error, Every, For, Gosub,
    Goto, If, Ink, Input, Key, Let, Line, List, Load, Locate, Memory, Merge, Mid, Mode, Move, Mover, Next, New, On,
    OnBreak, OnErrorGoto0, OnSq, Openin, Openout, Origin, Out, Paper, Pen, Plot, Plotr, Poke, Print, Apostrophe,
    Rad, Randomize, Read, Release, Rem, Renum, Restore, Resume, Return, Run, Save, Sound, Speed, Stop, Symbol, Tag,
    Tagoff, Troff, Tron, Wait, Wend, While, Width, Window, Write, Zone, Di, Ei, Fill, Graphics, Mask, Frame, Cursor,
    Erl = 0xE3, Fn, Spc, Step, Swap, Tab = 0xEA, Then, To, Using, Greater, Equal, GreaterOrEqual, Less, NotEqual,
    LessOrEqual, Plus, Minus, Times, Divide, Power, IntegerDivide, And, Mod, Or, Xor, Not, Abs = 0xFF00, Asc, Atn,
    Chr, Cint, Cos, Creal, Exp, Fix, Fre, Inkey, Inp, Int, Joy, Len, Log, Log10, Lower, Peek, Remain, Sgn, Sin,
    Space, Sq, Sqr, Str, Tan, Unt, Upper, Val, Eof = 0xFF40, Err, Himem, InkeyString, Pi, Rnd, Time, Xpos, Ypos,
    Derr, Bin = 0xFF71, Dec, Hex, Instr, Left, Max, Min, Pos, Right, Round, String, Test, Testr, Copychr, Vpos,
    // clang-format on
};

}  // namespace token

/// One token of a line, with what belongs to it.
struct Item {
    [[nodiscard]] bool isName() const { return token >= token::IntegerName && token <= token::PlainName; }
    [[nodiscard]] bool isNumber() const { return token >= token::Zero && token <= token::RealNumber; }
    [[nodiscard]] bool endsStatement() const { return token <= token::Colon; }

    u16 token = token::EndOfLine;
    /// A name, a number's bytes, the text between quotes or that of a remark.
    ByteView payload;
    /// How many bytes the whole item takes; 0 at the end of the line.
    std::size_t size = 0;
};

/// The item that the bytes begin with. One that is cut off is the end of the line.
Item firstItem(ByteView bytes);
/// The name in a payload, as it was typed.
std::string nameIn(const Item& item);

/// How many statements end within the first part of a line. An IF ends at its THEN.
int statementsIn(ByteView tokens);

/// A line of a tokenised program.
struct ProgramLine {
    static constexpr std::size_t headerSize = 4;

    u16 number = 0;
    /// From the start of the program to the line's length field.
    std::size_t offset = 0;
    /// With the final 0.
    ByteView tokens;
};

/// The lines up to the end mark, or up to the first whose length is impossible.
std::vector<ProgramLine> linesOf(ByteView program);
/// The offset just after those lines.
std::size_t endOfLines(ByteView program);

}  // namespace polybasic::locomotive
