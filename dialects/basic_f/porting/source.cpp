// How BASIC-F is read for another dialect.

#include <algorithm>

#include "core/base/text.hpp"
#include "dialects/basic_f/porting/rules.hpp"

namespace polybasic::basic_f {
namespace {

using porting::Use;
using syntax::Node;

/// Whether the machine holds it as an integer, which decides what `/` and RND do.
bool isInteger(const Node& node) {
    using enum Node::Kind;
    const auto among = [&](std::initializer_list<std::string_view> words) {
        return std::ranges::count(words, node.text) > 0;
    };
    switch (node.kind) {
    case Number: return node.text.ends_with('%') || node.text.starts_with('&');
    case Variable:
    case Element: return node.text.ends_with('%');
    case Label: return true;
    case Bracket:
    case Unary: return node.text == "NOT" || isInteger(node.children[0]);
    case Binary:
        return among({"\\"}) || !among({"+", "-", "*", "/", "^"}) || std::ranges::all_of(node.children, isInteger);
    case Call:
        if (among({"ABS", "SGN", "RND"})) return isInteger(node.children[1]);
        return among({"RND%", "ASCII", "CINT", "INSTR", "LEN", "TIME", "XCHG", "PEEK", "VPEEK", "INP"});
    default: return false;
    }
}

void markIntegerForms(Node& node) {
    for (Node& child : node.children) markIntegerForms(child);
    if (node.is(Node::Kind::Binary, "/") && isInteger(node)) node.text = "\\";
    if (node.is(Node::Kind::Call, "RND") && isInteger(node)) node.text = "RND%";
}

/// DRAW with several lines becomes a statement for each.
void splitDrawing(std::vector<Node>& statements) {
    for (std::size_t index = 0; index < statements.size(); ++index) {
        std::vector<Node>& items = statements[index].children;
        for (Node& item : items) {
            if (item.kind == Node::Kind::Branch) splitDrawing(item.children);
        }
        const auto semicolon =
            std::ranges::find_if(items, [](const Node& item) { return item.is(Node::Kind::Word, ";"); });
        const std::string& keyword = statements[index].text;
        if ((keyword != "DRAW" && keyword != "PLOT") || semicolon == items.end()) continue;
        Node rest = statements[index];
        rest.children.assign(semicolon + 1, items.end());
        items.erase(semicolon, items.end());
        // PLOT draws only its first point.
        if (rest.text == "DRAW")
            statements.insert(statements.begin() + static_cast<std::ptrdiff_t>(index) + 1, std::move(rest));
    }
}

/// A PRINT of one code that chooses a screen mode is read as CONSOLE would be.
void markModeChanges(Node& node) {
    for (Node& child : node.children) markModeChanges(child);
    if (!node.is(Node::Kind::Statement, "PRINT") || node.children.empty() || node.children.size() > 2) return;
    const Node& item = node.children[0];
    const bool isCode = item.is(Node::Kind::Call, "CHR$") && item.children[1].kind == Node::Kind::Number;
    const long long code = isCode ? parseInteger(item.children[1].text).value_or(0) : 0;
    if (code < 17 || code > 20) return;
    node.text = fmt::format("MODE{}", code - 17);
    node.children.clear();
}

void prepare(std::vector<syntax::Line>& lines) {
    for (syntax::Line& line : lines) {
        splitDrawing(line.statements);
        for (Node& statement : line.statements) {
            markIntegerForms(statement);
            markModeChanges(statement);
        }
    }
}

bool draws(const Use& use) { return use.survey.usesAny({"GINIT", "PLOT", "DRAW", "PAINT"}); }

std::string start(const Use& use) {
    if (draws(use)) return "ink=14";
    return use.survey.usesAny({"LOCATE", "CURSOR", "CLS", "STCHR", "LOC"}) ? "Columns 32:TextInk 14:Paper 1" : "";
}

/// Set 0 is the sprites and 1 the characters; the others are the thirds of the picture.
std::string shapes(const Use& use) {
    constexpr std::size_t digitsPerShape = 16;
    const std::string& digits = use[1].text;
    const bool isPlain = use[1].kind == Node::Kind::String && digits.size() % digitsPerShape == 0 &&
                         std::ranges::all_of(digits, [](char digit) { return hexDigitValue(digit) >= 0; });
    const double set = use.arguments.size() < 3 ? 0 : use.constant(3).value_or(-1);
    if (set != 0 && set != 1) return "!only the shapes of sprites and characters are ported";
    if (!isPlain) return "!STCHR is ported only if its digits are written out";
    std::string text;
    for (std::size_t at = 0; at < digits.size(); at += 2) {
        if (set == 0) {
            text += fmt::format(":ShapePoke {}+8*[2]", 14336 + at / 2);
        } else if (at % digitsPerShape == 0) {
            text += fmt::format(":DefineCharacter [2]+{}", at / digitsPerShape);
        }
        text += fmt::format(",{}", hexDigitValue(digits[at]) * 16 + hexDigitValue(digits[at + 1]));
    }
    return text;
}

std::string voice(const Use& use, std::string_view change) {
    if (use.constant(1) == 3) return "!noise is not ported";
    return fmt::format("voice=[1]+1:{}:GOSUB voice", change);
}

constexpr auto sourceRules = std::to_array<porting::Rule>({
    {"=program", start},
    {"CLEAR*", "Clear"},
    {"LEN _", ""},
    {"TYPE*", "?TYPE changes only lines that are entered later"},
    {"TRACE*", "?it only helps with debugging"},
    {"REPEAT", "Repeat"},
    {"UNTIL _", "Until {1}"},
    {"SWAP _,_", "Swap {1},{2}"},
    {"ON*", "!errors and timers are not trapped in the port"},
    {"RETURN _", "!RETURN to another line has no counterpart"},
    {"EXE*", "!EXE runs text as BASIC-F"},
    {"CALC*", "!CALC works out text as BASIC-F"},

    {"_^_", "Power({1},{2})"},
    {"_\\_", "Quotient({1},{2})"},
    {"_MOD_", "Modulo([1],[2])"},
    {"CINT(_)", "Round({1})"},
    {"CDBL(_)", "{1}"},
    {"FIX(_)", "Fix({1})"},
    {"LN(_)", "Ln({1})"},
    {"LOG(_)", "Log10({1})"},
    {"PI", "Pi"},
    {"THETA", "Degrees 0"},
    {"THETA _", "Degrees [1]"},
    {"XCHG(_)", "Swapped([1])"},
    {"Swapped", "Signed(({1} AND 255)*256+(INT({1}/256) AND 255))"},
    {"RND(_)", "Random*{1}"},
    {"RND%(_)", "INT(Random*({1}+1))"},
    {"RANDOMIZE", "Seed Clock"},

    {"ASCII(_)", "CodeOrMinusOne({1})"},
    {"CHR$(_)",
     [](const Use& use) -> std::string {
         return use.constant(1) >= 0 && use.constant(1) < 256 ? "CHR$([1])" : "CHR$(LowByte([1]))";
     }},
    {"MID$(_,_)", "MID$({1},AtLeastOne([2]))"},
    {"MID$(_,_,_)", "MID$({1},AtLeastOne([2]),[3])"},
    {"INSTR(_,_)", "Find(1,{1},{2})"},
    {"INSTR(_,_,_)", "Find(AtLeastOne([1]),{2},{3})"},
    {"NUM$(_)", "Text$({1})"},
    {"NUM$(_,_)", "Field$({1},[2],0)"},
    {"NUM$(_,_,_)", "Field$({1},[2],Max([3]-1,0))"},
    {"VAL(_)", "Value({1})"},
    {"HEX$(_)", "Hex$([1],4)"},
    {"RPT$(_,_)", "Repeat$([1],{2})"},

    {"TAB(_)", "TabOrNewLine([1])"},
    {"CURSOR(_,_)", "DoLocate([1],[2])"},
    {"LOCATE _,_", "Locate [1],[2]"},
    {"CLS", "Cls"},
    {"INKEY$", "Key$"},
    {"TIME", "INT(Clock)"},
    {"SLEEP _", "Pause {1}*1.2"},
    {"SLEEP _,_", "Pause {1}*{2}/50"},
    {"MODE0", "!the multicolour mode is not ported"},
    {"MODE1", [](const Use& use) -> std::string { return draws(use) ? "" : "Columns 32"; }},
    {"MODE2", "Columns 32"},
    {"MODE3", "Columns 40"},
    {"CONSOLE ,,,,_",
     [](const Use& use) -> std::string {
         return use.constant(1) == 3 ? "Columns 40" : use.constant(1) == 1 && draws(use) ? "" : "Columns 32";
     }},
    {"CONSOLE _", "?it only turns the key click on or off"},
    {"COLOR*", "?the target has no colours for single characters"},
    {"STCHR*", shapes},

    {"GINIT", "Graphics:Paper 1:ink=14"},
    {"GMODE*", "?the port always draws over what is there"},
    {"FCOL", "ink=14"},
    {"FCOL _", "ink=[1]"},
    {"BCOL", "Paper 1:Border 1"},
    {"BCOL _", "Paper [1]:Border [1]"},
    {"GMOVE _,_", "penx={1}:peny={2}"},
    {"GMOVE STEP_,_", "penx=penx+{1}:peny=peny+{2}"},
    {"PLOT _,_", "penx={1}:peny={2}:Plot penx,peny,ink"},
    {"PLOT STEP_,_", "penx=penx+{1}:peny=peny+{2}:Plot penx,peny,ink"},
    {"DRAW _,_", "endx={1}:endy={2}:Line penx,peny,endx,endy,ink:penx=endx:peny=endy"},
    {"DRAW STEP_,_", "endx=penx+{1}:endy=peny+{2}:Line penx,peny,endx,endy,ink:penx=endx:peny=endy"},
    {"DRAW _,_,_,_", "Line {1},{2},{3},{4},ink"},
    {"DRAW _,_,STEP_,_", "Line {1},{2},penx+{3},peny+{4},ink"},
    {"PAINT _,_", "Fill {1},{2},ink"},
    {"PAINT _,_,_", "Fill {1},{2},ink"},
    {"LOC _TO_,_",
     "spritex=[2]:spritey=[3]:IF spritex<0 OR spritex>255 OR spritey<-31 OR spritey>191 THEN spritey=193\n"
     "SpritePoke 6912+4*[1],(spritey-1) AND 255:SpritePoke 6913+4*[1],spritex AND 255"},
    {"LOC*", "!LOC is ported only with a sprite's number and its x and y"},
    {"MAG", "SpriteSize 0"},
    {"MAG _", "SpriteSize [1]"},
    {"SCOD _,_", "SpritePoke 6914+4*[1],[2]"},
    {"SCOL _,_", "SpritePoke 6915+4*[1],[2]"},

    {"SG _,_", [](const Use& use) { return voice(use, "periods(voice)={2}"); }},
    {"SG _,,_", [](const Use& use) { return voice(use, "levels(voice)=[2]"); }},
    {"SG _,_,_", [](const Use& use) { return voice(use, "periods(voice)={2}:levels(voice)=[3]"); }},
    {"@voice",
     "REM One voice, until it is changed\nIF voice<4 THEN Volume voice,levels(voice):Tone "
     "voice,periods(voice)*8.94,0\nRETURN"},
});

}  // namespace

const porting::Source& portingSource() {
    static constexpr porting::Source source{
        .habits = habits, .rules = sourceRules, .prepare = prepare, .zeroStepEndsAtLimit = false};
    return source;
}

}  // namespace polybasic::basic_f
