#include "dialects/locomotive/text/tokens.hpp"

#include <algorithm>

namespace polybasic::locomotive {
namespace {

using namespace token;

// clang-format off
constexpr Keyword allKeywords[]{
    {"AFTER", After}, {"AUTO", Auto}, {"BORDER", Border}, {"CALL", Call}, {"CAT", Cat}, {"CHAIN", Chain},
    {"CLEAR", Clear}, {"CLG", Clg}, {"CLOSEIN", Closein}, {"CLOSEOUT", Closeout}, {"CLS", Cls}, {"CONT", Cont},
    {"DATA", Data}, {"DEF", Def}, {"DEFINT", Defint}, {"DEFREAL", Defreal}, {"DEFSTR", Defstr}, {"DEG", Deg},
    {"DELETE", Delete}, {"DIM", Dim}, {"DRAW", Draw}, {"DRAWR", Drawr}, {"EDIT", Edit}, {"ELSE", Else},
    {"END", End}, {"ENT", Ent}, {"ENV", Env}, {"ERASE", Erase}, {"ERROR", Error}, {"EVERY", Every}, {"FOR", For},
    {"GO\tSUB", Gosub}, {"GO\tTO", Goto}, {"IF", If}, {"INK", Ink}, {"INPUT", Input}, {"KEY", Key}, {"LET", Let},
    {"LINE", Line}, {"LIST", List}, {"LOAD", Load}, {"LOCATE", Locate}, {"MEMORY", Memory}, {"MERGE", Merge},
    {"MID$", Mid}, {"MODE", Mode}, {"MOVE", Move}, {"MOVER", Mover}, {"NEXT", Next}, {"NEW", New}, {"ON", On},
    {"ON BREAK", OnBreak}, {"ON ERROR GO\tTO 0", OnErrorGoto0}, {"ON SQ", OnSq}, {"OPENIN", Openin},
    {"OPENOUT", Openout}, {"ORIGIN", Origin}, {"OUT", Out}, {"PAPER", Paper}, {"PEN", Pen}, {"PLOT", Plot},
    {"PLOTR", Plotr}, {"POKE", Poke}, {"PRINT", Print}, {"'", Apostrophe}, {"RAD", Rad}, {"RANDOMIZE", Randomize},
    {"READ", Read}, {"RELEASE", Release}, {"REM", Rem}, {"RENUM", Renum}, {"RESTORE", Restore}, {"RESUME", Resume},
    {"RETURN", Return}, {"RUN", Run}, {"SAVE", Save}, {"SOUND", Sound}, {"SPEED", Speed}, {"STOP", Stop},
    {"SYMBOL", Symbol}, {"TAG", Tag}, {"TAGOFF", Tagoff}, {"TROFF", Troff}, {"TRON", Tron}, {"WAIT", Wait},
    {"WEND", Wend}, {"WHILE", While}, {"WIDTH", Width}, {"WINDOW", Window}, {"WRITE", Write}, {"ZONE", Zone},
    {"DI", Di}, {"EI", Ei}, {"FILL", Fill}, {"GRAPHICS", Graphics}, {"MASK", Mask}, {"FRAME", Frame},
    {"CURSOR", Cursor}, {"ERL", Erl}, {"FN", Fn}, {"SPC", Spc}, {"STEP", Step}, {"SWAP", Swap}, {"TAB", Tab},
    {"THEN", Then}, {"TO", To}, {"USING", Using}, {">", Greater}, {"=", Equal}, {">\t=", GreaterOrEqual},
    {"<", Less}, {"<\t>", NotEqual}, {"<\t=", LessOrEqual}, {"+", Plus}, {"-", Minus}, {"*", Times}, {"/", Divide},
    {"^", Power}, {"\\", IntegerDivide}, {"AND", And}, {"MOD", Mod}, {"OR", Or}, {"XOR", Xor}, {"NOT", Not},
    {"ABS", Abs}, {"ASC", Asc}, {"ATN", Atn}, {"CHR$", Chr}, {"CINT", Cint}, {"COS", Cos}, {"CREAL", Creal},
    {"EXP", Exp}, {"FIX", Fix}, {"FRE", Fre}, {"INKEY", Inkey}, {"INP", Inp}, {"INT", Int}, {"JOY", Joy},
    {"LEN", Len}, {"LOG", Log}, {"LOG10", Log10}, {"LOWER$", Lower}, {"PEEK", Peek}, {"REMAIN", Remain},
    {"SGN", Sgn}, {"SIN", Sin}, {"SPACE$", Space}, {"SQ", Sq}, {"SQR", Sqr}, {"STR$", Str}, {"TAN", Tan},
    {"UNT", Unt}, {"UPPER$", Upper}, {"VAL", Val}, {"EOF", Eof}, {"ERR", Err}, {"HIMEM", Himem},
    {"INKEY$", InkeyString}, {"PI", Pi}, {"RND", Rnd}, {"TIME", Time}, {"XPOS", Xpos}, {"YPOS", Ypos},
    {"DERR", Derr}, {"BIN$", Bin}, {"DEC$", Dec}, {"HEX$", Hex}, {"INSTR", Instr}, {"LEFT$", Left}, {"MAX", Max},
    {"MIN", Min}, {"POS", Pos}, {"RIGHT$", Right}, {"ROUND", Round}, {"STRING$", String}, {"TEST", Test},
    {"TESTR", Testr}, {"COPYCHR$", Copychr}, {"VPOS", Vpos},
};
// clang-format on

std::size_t numberSize(u8 kind) {
    if (kind < Byte) return 0;
    return kind == Byte ? 1 : kind == RealNumber ? 5 : 2;
}

}  // namespace

std::string Keyword::spelling() const {
    std::string text(pattern);
    std::erase(text, '\t');
    return text;
}

bool Keyword::existsIn(Version version) const {
    return version == Version::Basic11 || !((token >= Fill && token <= Cursor) || token == Derr || token == Copychr);
}

std::span<const Keyword> keywordTable() { return allKeywords; }

const Keyword* keywordOf(u16 token, Version version) {
    const Keyword* found = std::ranges::lower_bound(allKeywords, token, {}, &Keyword::token);
    return found != std::end(allKeywords) && found->token == token && found->existsIn(version) ? found : nullptr;
}

Item firstItem(ByteView bytes) {
    if (bytes.empty() || bytes[0] == EndOfLine) return {};
    const u8 kind = bytes[0];
    const auto withPayload = [&](std::size_t start, std::size_t end) {
        return end > bytes.size() ? Item{} : Item{kind, bytes.subspan(start, end - start), end};
    };
    const auto placeOf = [&](std::size_t start, auto wanted) {
        while (start < bytes.size() && !wanted(bytes[start])) ++start;
        return start;
    };
    const auto nameFrom = [&](std::size_t start) {
        return withPayload(start, placeOf(start, [](u8 letter) { return bit(letter, 7); }) + 1);
    };
    if (kind == Colon) return {kind, {}, 1};
    if (kind <= PlainName) return nameFrom(3);
    if (kind <= RealNumber) return withPayload(1, 1 + numberSize(kind));
    if (kind == Bar) return nameFrom(bytes.size() > 1 && bytes[1] == 0 ? 2 : 1);
    if (kind == Rem || kind == Apostrophe) return withPayload(1, placeOf(1, [](u8 code) { return code == 0; }));
    if (kind == FunctionPrefix) return bytes.size() < 2 ? Item{} : Item{word(kind, bytes[1]), {}, 2};
    if (kind != '"') return {kind, {}, 1};
    Item text = withPayload(1, placeOf(1, [](u8 code) { return code == 0 || code == '"'; }));
    if (text.size < bytes.size() && bytes[text.size] == '"') ++text.size;
    return text;
}

std::string nameIn(const Item& item) {
    std::string name(asText(item.payload));
    if (!name.empty()) name.back() = static_cast<char>(name.back() & 0x7F);
    return name;
}

int statementsIn(ByteView tokens) {
    int count = 0;
    for (Item item = firstItem(tokens); item.size != 0; item = firstItem(tokens)) {
        if (item.token == Colon || item.token == Then) ++count;
        tokens = tokens.subspan(item.size);
    }
    return count;
}

std::vector<ProgramLine> linesOf(ByteView program) {
    std::vector<ProgramLine> lines;
    for (std::size_t offset = 0; offset + ProgramLine::headerSize < program.size();) {
        const std::size_t length = readWord(&program[offset]);
        if (length <= ProgramLine::headerSize || length > program.size() - offset) break;
        lines.push_back({readWord(&program[offset + 2]), offset,
                         program.subspan(offset + ProgramLine::headerSize, length - ProgramLine::headerSize)});
        offset += length;
    }
    return lines;
}

std::size_t endOfLines(ByteView program) {
    const std::vector<ProgramLine> lines = linesOf(program);
    return lines.empty() ? 0 : lines.back().offset + ProgramLine::headerSize + lines.back().tokens.size();
}

}  // namespace polybasic::locomotive
