#pragma once

#include <string_view>
#include <vector>

#include "dialects/lm80c/version.hpp"

namespace polybasic::lm80c {

/// The keywords in the tokeniser's order, numbered as on the 64K.
enum Token : u8 {
    End = 0x80,
    For,
    Next,
    Data,
    Input,
    Dim,
    Read,
    Let,
    Goto,
    Run,
    If,
    Restore,
    Gosub,
    Return,
    Rem,
    StopWord,
    Out,
    On,
    Files,
    Erase,
    Disk,
    Open,
    Close,
    Put,
    Wait,
    Def,
    Poke,
    Doke,
    Vpoke,
    Sreg,
    Vreg,
    ScreenWord,
    Locate,
    SoundWord,
    Volume,
    Pause,
    Color,
    Plot,
    Draw,
    Circle,
    Paint,
    SerialWord,
    Help,
    Cls,
    Key,
    Nmi,
    Gprint,
    Width,
    Sys,
    Reset,
    Else,
    Print,
    Cont,
    List,
    Clear,
    Load,
    Save,
    New,
    Tab,
    To,
    Fn,
    Spc,
    Then,
    Not,
    Step,
    Plus,
    Minus,
    Times,
    Divide,
    Remainder,
    Quotient,
    Power,
    And,
    Xor,
    Or,
    Greater,
    Equals,
    Less,
    Sgn,
    Tmr,
    Int,
    Abs,
    Usr,
    Fre,
    Inp,
    Pos,
    Sqr,
    Rnd,
    Log,
    Exp,
    Cos,
    Sin,
    Tan,
    Atn,
    Peek,
    Deek,
    Vpeek,
    Vstat,
    Sstat,
    Inkey,
    Point,
    Instr,
    Get,
    Eof,
    Exist,
    Len,
    Str,
    Val,
    Asc,
    Chr,
    Hex,
    Bin,
    Left,
    Right,
    Mid,
    /// A byte above the last keyword.
    NoToken,
};

/// One model's keywords. The 32K lacks six, and closes the gaps in its numbering.
class Keywords {
public:
    explicit Keywords(const Version& version);

    /// What a byte of tokenised text stands for: itself below 80, else a Token.
    [[nodiscard]] u8 meaningOf(u8 stored) const {
        if (stored < End) return stored;
        return std::size_t{stored} - End < tokens_.size() ? tokens_[stored - End] : NoToken;
    }
    [[nodiscard]] u8 storedFor(Token token) const;
    [[nodiscard]] const std::vector<Token>& all() const { return tokens_; }

    /// Empty for `NoToken`.
    static std::string_view spellingOf(u8 token);

private:
    std::vector<Token> tokens_;
};

}  // namespace polybasic::lm80c
