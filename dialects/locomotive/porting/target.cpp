// How a program from another dialect is written in Locomotive BASIC.

#include <algorithm>

#include "dialects/locomotive/porting/rules.hpp"

namespace polybasic::locomotive {
namespace {

using porting::Use;

/// For each colour of the TMS9918, the nearest of the CPC.
constexpr std::array<int, 16> cpcColours{0, 0, 18, 22, 2, 14, 3, 20, 6, 16, 12, 25, 9, 7, 13, 26};

/// The colours for pens 1 to 3, if mode 1 has enough pens for the picture. If not, mode 0 has a pen for each colour.
std::optional<std::vector<int>> fewColours(const porting::Survey& survey) {
    if (!survey.colours) return std::nullopt;
    std::vector<int> colours(survey.colours->upper_bound(0), survey.colours->end());
    return colours.size() <= 3 ? std::optional(colours) : std::nullopt;
}

/// A table in a string, with a letter from A for each colour.
template <class Entry>
std::string lookUp(const Use& use, Entry entry) {
    if (use.constant(1) && use.within(1, 0, 15)) return std::to_string(entry(static_cast<int>(use[1].value)));
    std::string letters;
    for (int colour = 0; colour < 16; ++colour) letters += static_cast<char>('A' + entry(colour));
    return fmt::format("ASC(MID$(\"{}\",{{1}}+1,1))-65", letters);
}

std::string penFor(const Use& use) {
    const std::optional<std::vector<int>> few = fewColours(use.survey);
    if (!few) return "{1}";
    return lookUp(use, [&](int colour) {
        return std::ranges::count(*few, colour) == 0
                   ? 0
                   : static_cast<int>(std::ranges::find(*few, colour) - few->begin()) + 1;
    });
}

std::string graphicsMode(const Use& use) {
    const std::optional<std::vector<int>> few = fewColours(use.survey);
    std::string text = fmt::format(
        "REM A screen for a picture of 256 by 192\nMODE {}:ORIGIN 64,8,64,575,8,391:drawn=1\n", few ? 1 : 0);
    for (std::size_t pen = 1; pen <= (few ? few->size() : 15); ++pen)
        text += fmt::format("INK {},{}:", pen, cpcColours[few ? (*few)[pen - 1] : pen]);
    return text + "RETURN";
}

/// The source runs the body once even if the first value is past the limit.
std::string loopAtLeastOnce(const Use& use) {
    const std::string limit = use.facts(4).low > 0    ? "MAX({2},{3})"
                              : use.facts(4).high < 0 ? "MIN({2},{3})"
                                                      : "{3}-({2}-{3})*(SGN({2}-{3})=SGN({4}))";
    return "FOR {1}={2} TO " + limit + (use.constant(4) == 1 ? "" : " STEP {4}");
}

std::string ask(const Use& use) {
    const bool asks = use.constant(2) != 0;
    return fmt::format("INPUT {}{}", !asks ? "{1}," : use[1].text.empty() ? "" : "{1};", use.listFrom(3));
}

std::string textInk(const Use& use) {
    return use.survey.uses("Graphics") ? "IF drawn=0 THEN INK 1,Colour({1})" : "INK 1,Colour({1})";
}

std::string colourOfPoint(const Use& use) {
    const std::optional<std::vector<int>> few = fewColours(use.survey);
    if (!few) return "TEST(2*{1},382-2*{2})";
    std::string letters = "A";
    for (const int colour : *few) letters += static_cast<char>('A' + colour);
    return fmt::format("ASC(MID$(\"{:A<4}\",TEST(2*{{1}},382-2*{{2}})+1,1))-65", letters);
}

std::string caption(const Use& use) {
    const std::string text = "PLOT -99,-99,Pen({4}):MOVE 16*{2},382-16*{3}:TAG:PRINT {1};:TAGOFF";
    return fewColours(use.survey) ? text
                                  : R"(Note "with so many colours, text in the picture is twice as wide":)" + text;
}

/// 128 empties the channel's queue, so that the tone starts at once.
std::string tone(const Use& use) {
    const std::string_view time = use.constant(3) == 0   ? "32767"
                                  : use.facts(3).low > 0 ? "{3}*100"
                                                         : "{3}*100-32767*({3}=0)";
    return fmt::format("SOUND 128+Voice({{1}}),Min(Round({{2}}/16),4095),{},loudness({{1}})", time);
}

std::string voice(const Use& use) { return use.constant(1) == 3 ? "4" : use.within(1, 1, 2) ? "{1}" : "2^({1}-1)"; }

bool isSmall(const Use& use) { return use.within(1, -0x7FFF, 0x7FFF) && use.within(2, -0x7FFF, 0x7FFF); }

constexpr auto targetRules = std::to_array<porting::Rule>({
    {"ForAtLeastOnce", loopAtLeastOnce},
    {"SignedRound", "ROUND({1})"},
    {"Quotient", [](const Use& use) -> std::string { return isSmall(use) ? "{1}\\{2}" : "FIX({1}/{2})"; }},
    {"Power", "{1}^{2}"},
    {"Log10", "LOG10({1})"},
    {"Greater", "MAX({1},{2})"},
    {"Lesser", "MIN({1},{2})"},
    {"Signed", "UNT({1})"},
    {"Degrees",
     [](const Use& use) -> std::string {
         return !use.constant(1) ? "IF {1} THEN DEG ELSE RAD" : use.constant(1) == 0 ? "RAD" : "DEG";
     }},
    {"Random", "RND"},
    {"Seed", "RANDOMIZE {1}"},
    {"Reseeded", "RND({1})"},
    {"Clock", "TIME/300"},
    {"Pause", "waited=TIME+{1}*300:WHILE TIME<waited:WEND"},

    {"Repeat$",
     [](const Use& use) -> std::string {
         return use.within(2, 1, 1) ? "STRING$({1},{2})" : "times={1}:unit$={2}:GOSUB repeat => built$";
     }},
    {"@repeat", "REM A string repeated\nbuilt$=\"\":FOR count=1 TO times:built$=built$+unit$:NEXT count:RETURN"},
    {"Hex$", [](const Use& use) -> std::string { return use.within(2, 0, 1) ? "HEX$({1})" : "HEX$({1},{2})"; }},
    {"Bin$", [](const Use& use) -> std::string { return use.within(2, 0, 1) ? "BIN$({1})" : "BIN$({1},{2})"; }},
    // VAL faults a sign or a point that no digit follows.
    {"Value",
     [](const Use& use) -> std::string {
         return use[1].is(porting::Term::Kind::Call, "STR$") ? "VAL({1})" : "numeral$={1}:GOSUB value => worth";
     }},
    {"@value",
     "REM VAL, which is 0 if no digit follows a sign\nlead=1:WHILE lead<=LEN(numeral$) AND INSTR(\" "
     "+-.\",MID$(numeral$,lead,1))>0:lead=lead+1:WEND\n"
     "worth=0:IF INSTR(\"0123456789&\",MID$(numeral$+\"x\",lead,1)) THEN worth=VAL(numeral$)\nRETURN"},

    {"Ask", ask},
    {"Tab", "TAB({1}+1)"},
    {"TabOrStay", "TAB(MAX({1}+1,POS(#0)))"},
    {"TabOrNewLine", "TAB(1-{1}*(POS(#0)<={1}+1))"},
    {"NewLine$", "CHR$(13)+CHR$(10)"},
    {"Column", "POS(#0)-1"},
    {"Row", "VPOS(#0)-1"},
    {"Locate", "LOCATE {1}+1,{2}+1"},
    // A second window has a cursor of its own.
    {"CodeAt", "LOCATE #1,{1} MOD 32+1,{1}\\32+1 => ASC(COPYCHR$(#1)+\" \")"},
    {"PutAt", "LOCATE #1,{2} MOD 32+1,{2}\\32+1:PRINT #1,CHR$({1});"},
    {"DefineCharacter", [](const Use& use) { return "shapes=1:SYMBOL " + use.listFrom(1); }},
    {"GlyphPoke", "shapes=1:POKE HIMEM-255+{1},{2}"},
    {"=shapes", "SYMBOL AFTER 32"},

    {"Columns",
     [](const Use& use) -> std::string {
         const std::string mode = use.constant(1) == 32 ? "MODE 1:WINDOW 5,36,1,25" : "MODE 1";
         return mode + (use.survey.uses("CodeAt") || use.survey.uses("PutAt") ? ":WINDOW #1,5,36,1,25" : "") +
                (use.survey.uses("Graphics") ? ":drawn=0:PEN 1" : "");
     }},
    {"Graphics", "GOSUB picture"},
    {"@picture", graphicsMode},
    {"Colour", [](const Use& use) { return lookUp(use, [](int colour) { return cpcColours[colour]; }); }},
    {"Pen", penFor},
    {"TextInk", textInk},
    {"Paper", "INK 0,Colour({1})"},
    {"Border", "BORDER Colour({1})"},
    {"Plot", "PLOT 2*{1},382-2*{2},Pen({3})"},
    {"Line", "MOVE 2*{1},382-2*{2}:DRAW 2*{3},382-2*{4},Pen({5})"},
    // FILL stops only at its own pen and at the one last drawn with.
    {"Fill",
     R"(Note "a fill stops only at its own colour and at the last one drawn in":MOVE 2*{1},382-2*{2}:FILL Pen({3}))"},
    {"Point", colourOfPoint},
    {"Caption", caption},

    {"Volume", "loudness({1})={2}"},
    {"Tone", tone},
    {"Voice", voice},
    {"Play", "SOUND 1,Min(Round({1}/16),4095),{2}*100,{3}:WHILE SQ(1)>127:WEND"},
    {"Silence", "SOUND 135,0,1,0"},
});

bool defines(const porting::Term& /*call*/) { return true; }

}  // namespace

const porting::Target& portingTarget() {
    static constexpr porting::Target target{
        .habits = habits, .rules = targetRules, .hexadecimalPrefix = "&", .longestLine = 255, .defines = defines};
    return target;
}

}  // namespace polybasic::locomotive
