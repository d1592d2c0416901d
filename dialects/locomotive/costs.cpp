#include "dialects/locomotive/costs.hpp"

#include "dialects/locomotive/text/tokens.hpp"

namespace polybasic::locomotive::cost {

Cycles ofKeyword(u16 keyword) {
    using namespace token;
    struct Entry {
        u16 token;
        int microseconds;
    };
    static constexpr Entry entries[]{
        // clang-format off
        {Abs, 340}, {After, 430}, {And, 390}, {Apostrophe, 170}, {Asc, 280}, {Atn, 21440}, {Bin, 700}, {Border, 320},
        {Call, 210}, {Chr, 280}, {Cint, 140}, {Copychr, 0}, {Cos, 14190}, {Creal, 230}, {Dec, 540}, {Deg, 60},
        {Di, 120}, {Divide, 590}, {Draw, 100}, {Drawr, 150}, {Ei, 120}, {Else, 480}, {Ent, 430}, {Env, 480},
        {Every, 430}, {Exp, 12790}, {Fix, 280}, {Fn, 480}, {For, 1250}, {Gosub, 130}, {Goto, 20}, {token::Graphics, 340},
        {Hex, 480}, {If, 130}, {Ink, 410}, {Inkey, 340}, {InkeyString, 540}, {Inp, 170}, {Instr, 430}, {Int, 280},
        {IntegerDivide, 830}, {Joy, 280}, {Left, 430}, {Len, 280}, {Less, 450}, {Locate, 570}, {Log, 11950},
        {Log10, 11810}, {Lower, 280}, {Mask, 140}, {Max, 210}, {Mid, 540}, {Min, 170}, {Minus, 400}, {Mod, 700},
        {Move, 190}, {Mover, 260}, {Next, 0}, {Not, 300}, {On, 10}, {Or, 390}, {Origin, 170}, {Out, 0}, {Paper, 740},
        {Peek, 170}, {Pen, 810}, {Pi, 280}, {Plot, 440}, {Plotr, 470}, {Plus, 400}, {Poke, 0}, {Pos, 1030},
        {Power, 1470}, {Print, 420}, {Rad, 60}, {Randomize, 280}, {Rem, 140}, {Remain, 320}, {Return, 150},
        {Right, 430}, {Rnd, 1320}, {Round, 700}, {Sgn, 340}, {Sin, 13770}, {Sound, 2140}, {Space, 340}, {Sq, 300},
        {Sqr, 25190}, {Str, 140}, {String, 370}, {Symbol, 570}, {Tag, 480}, {Tagoff, 480}, {Tan, 29250}, {Test, 650},
        {Testr, 700}, {Time, 520}, {Times, 510}, {Unt, 120}, {Upper, 300}, {Using, 500}, {Val, 620}, {Vpos, 990},
        {Wend, 420}, {While, 330}, {Window, 810}, {Xor, 390}, {Xpos, 280}, {Ypos, 260},
        // clang-format on
    };
    for (const Entry& entry : entries) {
        if (entry.token == keyword) return microseconds(entry.microseconds);
    }
    return microseconds(100);
}

}  // namespace polybasic::locomotive::cost
