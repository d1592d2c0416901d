#include "dialects/locomotive/costs.hpp"

#include "dialects/locomotive/runtime/places.hpp"

namespace polybasic::locomotive::cost {
namespace {

/// Microseconds.
struct Row {
    u16 key;
    int basic10;
    int basic11;
};

Cycles lookUp(std::span<const Row> rows, u16 key, Version version) {
    constexpr int usual = 100;
    const auto row = std::ranges::find(rows, key, &Row::key);
    return microseconds(row == rows.end() ? usual : version == Version::Basic10 ? row->basic10 : row->basic11);
}

}  // namespace

Cycles of(Part part, Version version) {
    static constexpr Row rows[]{
        // clang-format off
        {Line, 33, 36}, {Statement, 95, 95}, {EmptyStatement, 64, 60}, {Blank, 10, 10}, {Expression, 95, 95},
        {Argument, 110, 110}, {Bracket, 181, 168}, {Negation, 306, 244}, {Digit, 85, 85}, {IntegerConstant, 93, 93},
        {RealConstant, 146, 162}, {StringConstant, 328, 304}, {StringCharacter, 18, 17}, {RemarkCharacter, 58, 11},
        {DataCharacter, 60, 69}, {IntegerVariable, 239, 238}, {RealVariable, 255, 254}, {StringVariable, 301, 294},
        {NameLetter, 8, 9}, {Assignment, 16, -21}, {Element, 145, 42}, {Subscript, 430, 380}, {Parameter, 343, 324},
        {ParameterSearch, 182, 258}, {StreamChange, -186, -220}, {RealFor, 605, 692}, {IntegerNext, 460, 345},
        {RealNext, 170, 270}, {NextName, 8, 8}, {DataItem, 687, 620}, {PrintedItem, 348, 431},
        {PrintedSeparator, 157, 157}, {PrintedZone, 300, 413}, {SliceAssignment, -371, -311},
        {StringComparison, -230, -230}, {CallArgument, 115, 165}, {AddressOf, 420, 370}, {RandomArgument, 200, 200},
        {PenArgument, 27, 26},
        // clang-format on
    };
    return lookUp(rows, part, version);
}

Cycles ofKeyword(u16 keyword, Version version) {
    using namespace token;
    static constexpr Row rows[]{
        // clang-format off
        {Abs, 349, 341}, {After, 242, 211}, {And, 361, 376}, {Apostrophe, 23, 0}, {Asc, 253, 224}, {Atn, 21464, 21583},
        {Bin, 1172, 830}, {Border, 99, 72}, {token::Call, 136, 124}, {Chr, 385, 342}, {Cint, 354, 278}, {Clear, 0, 0},
        {Clg, 65, 53}, {Closein, 40, -82}, {Closeout, 48, -90}, {Cls, 615, 421}, {Copychr, 817, 817},
        {Cos, 13965, 14013}, {Creal, 240, 215}, {Cursor, 421, 421}, {token::Data, -53, -90}, {Dec, 1012, 1012},
        {Def, 318, 316}, {Defint, 178, 155}, {Defreal, 176, 151}, {Defstr, 178, 155}, {Deg, 94, 71}, {Derr, 155, 155},
        {Di, 35, 11}, {Dim, 500, 500}, {Divide, 548, 540}, {Draw, 36, 118}, {Drawr, 35, 117}, {Ei, 35, 11},
        {Else, 124, 123}, {Ent, 255, 157}, {Env, 253, 126}, {token::Erase, 1267, 1485}, {Erl, 386, 384},
        {Err, 148, 151}, {Every, 238, 207}, {Exp, 13134, 13053}, {Fix, 470, 382}, {Fn, 660, 550}, {For, 1305, 1207},
        {Fre, 411, 370}, {Gosub, 162, 133}, {Goto, 49, 44}, {token::Graphics, 74, 74}, {Hex, 902, 639},
        {Himem, 275, 281}, {If, 181, 146}, {Ink, 151, 112}, {Inkey, 202, 177}, {InkeyString, 277, 315}, {Inp, 197, 167},
        {Instr, 368, 365}, {Int, 483, 395}, {IntegerDivide, 587, 503}, {Joy, 186, 161}, {Key, -90, -90},
        {Left, 488, 414}, {Len, 240, 214}, {Less, 468, 458}, {Let, 38, 38}, {Locate, 426, 407}, {Log, 12609, 12583},
        {Log10, 12466, 12440}, {Lower, 273, 374}, {Mask, 21, 21}, {Max, 109, 36}, {Memory, 3515, -380}, {Mid, 663, 539},
        {Min, 152, 79}, {Minus, 409, 368}, {Mod, 593, 510}, {Move, 28, 76}, {Mover, 23, 75}, {token::Next, 0, 0},
        {Not, 309, 317}, {On, -12, 37}, {OnBreak, -90, 291}, {Or, 365, 379}, {Origin, 46, 14}, {Out, -44, -64},
        {Paper, 416, 394}, {Peek, 184, 158}, {Pen, 413, 441}, {Pi, 291, 292}, {Plot, 73, 72}, {Plotr, 69, 63},
        {Plus, 420, 379}, {Poke, -3, -35}, {Pos, 421, 448}, {Power, 1463, 1441}, {Print, 387, 388}, {Rad, 90, 66},
        {Randomize, 256, 244}, {Read, -90, -90}, {Release, -8, -25}, {Rem, 18, 4}, {Remain, 211, 162},
        {Restore, 52, 33}, {Resume, 309, 3290}, {Return, 150, 150}, {Right, 490, 420}, {Rnd, 1341, 1344},
        {Round, 1090, 1006}, {Sgn, 367, 359}, {Sin, 13835, 13881}, {token::Sound, 214, 198}, {Space, 457, 374},
        {Spc, 351, 343}, {Speed, 77, 51}, {Sq, 187, 162}, {Sqr, 26432, 26326}, {Str, 280, 99}, {String, 567, 470},
        {Symbol, 429, 379}, {Tab, 410, 429}, {Tag, 383, 380}, {Tagoff, 390, 370}, {Tan, 29138, 29228}, {Test, 213, 197},
        {Testr, 208, 187}, {Time, 518, 414}, {Times, 545, 500}, {Troff, 33, 13}, {Unt, 233, 207}, {Upper, 280, 380},
        {Using, 110, 93}, {Val, 753, 663}, {Vpos, 398, 399}, {Wait, 12, -23}, {Wend, 299, 218}, {While, 454, 434},
        {Width, 6, -16}, {token::Window, 522, 477}, {Write, 165, -90}, {Xor, 365, 379}, {Xpos, 145, 152},
        {Ypos, 141, 147}, {Zone, 6, -16},
        // clang-format on
    };
    return lookUp(rows, keyword, version);
}

Cycles ofSkipping(const TokenReader& from, const TokenReader& to) {
    constexpr Cycles item = microseconds(48), byte = microseconds(10);
    return (to.itemsPassed - from.itemsPassed) * item + low16(to.position() - from.position()) * byte;
}

Cycles ofPass(basic::Ram ram, Version version) {
    constexpr Cycles perLine = microseconds(145), item = microseconds(69), byte = microseconds(11);
    Cycles time = 0;
    for (const basic::LineStart& line : lineStartsIn(ram)) {
        const u16 start = firstStatementOf(line).address;
        TokenReader text(ram, start);
        while (text.token() != token::EndOfLine) {
            const Item taken = text.take();
            // BASIC 1.0 takes each letter of a remark for an item.
            if (version == Version::Basic10 && (taken.token == token::Rem || taken.token == token::Apostrophe))
                time += (std::ssize(taken.payload) - std::ranges::count(taken.payload, ' ')) * (item - byte);
        }
        time += perLine + text.itemsPassed * item + low16(text.position() - start) * byte;
    }
    return time;
}

Cycles ofClearing(basic::Ram ram, Version version) {
    return milliseconds(4) + ofPass(ram, version) * (version == Version::Basic10 ? 1 : 2);
}

}  // namespace polybasic::locomotive::cost
