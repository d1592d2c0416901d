// How a program from another dialect is written in BASIC-F.

#include <algorithm>
#include <cmath>

#include "dialects/basic_f/porting/rules.hpp"

namespace polybasic::basic_f {
namespace {

using porting::Term;
using porting::Use;

/// Whether the machine may hold it as an integer.
bool mayBeInteger(const Term& term) {
    const auto among = [&](std::initializer_list<std::string_view> words) {
        return std::ranges::count(words, term.text) > 0;
    };
    switch (term.kind) {
    case Term::Kind::Number: return term.text.starts_with('&');
    case Term::Kind::Variable:
    case Term::Kind::Element: return term.text.ends_with('%');
    case Term::Kind::Binary:
        return !among({"+", "-", "*", "/", "^"}) || std::ranges::all_of(term.children, mayBeInteger);
    case Term::Kind::Call:
        return among({"ABS", "SGN"}) ? mayBeInteger(term.children[0])
                                     : among({"ASCII", "CINT", "INSTR", "LEN", "TIME", "PEEK", "VPEEK", "VAL"});
    default: return term.text == "NOT" || mayBeInteger(term.children.at(0));
    }
}

constexpr double usualCapacity = 18;

/// For the strings within an expression.
double workAreaOf(const porting::Survey& survey) { return 256 + std::min(6 * survey.longestString, 768.0); }

double roomForStrings(const porting::Survey& survey) {
    constexpr double firmwareAndStack = 2500, bytesOfNumber = 10;
    return survey.ramSize - firmwareAndStack - survey.draft.programBytes - bytesOfNumber * survey.draft.numbers -
           workAreaOf(survey);
}

/// Arrays of strings get this much of the room.
constexpr double arrayShare = .35;

double capacityOf(const porting::Survey& survey) {
    constexpr double header = 8;
    const double room = roomForStrings(survey) * (survey.draft.stringArrays > 0 ? 1 - arrayShare : .9);
    const double share = std::floor(room / std::max(survey.draft.strings, 1.0) - header);
    return std::max({std::min(survey.longestString, share), survey.longestConstant, usualCapacity});
}

std::string stringRoom(const Use& use) {
    const double capacity = capacityOf(use.survey);
    constexpr double smallExpressions = 10;
    std::string text =
        use.survey.longestString > smallExpressions ? fmt::format("CLEAR {:.0f}:", workAreaOf(use.survey)) : "";
    if (capacity < use.survey.longestString)
        text += fmt::format("Note \"to fit the memory, a string holds {:.0f} characters at most\":", capacity);
    return capacity > usualCapacity ? text + fmt::format("LEN {:.0f}", capacity) : text;
}

std::string dimension(const Use& use) {
    if (!use[1].isString()) return "DIM {1}";
    const double budget = arrayShare * roomForStrings(use.survey) / std::max(use.survey.draft.stringArrays, 1.0);
    constexpr double guessedBound = 30;
    double elements = 1;
    for (const Term& bound : use[1].children) {
        const double highest = bound.facts.value_or(porting::Facts{}).high;
        elements *= (std::isinf(highest) ? guessedBound : highest) + 1;
    }
    const double capacity =
        std::max(std::min(use.facts(1).high, std::max(std::floor(budget / elements), usualCapacity)), 1.0);
    const std::string note =
        capacity < use.facts(1).high
            ? fmt::format("Note \"to fit the memory, an element of this array holds {:.0f} characters at most\":",
                          capacity)
            : "";
    return capacity == capacityOf(use.survey)
               ? note + "DIM {1}"
               : fmt::format("{}LEN {:.0f}:DIM {{1}}:LEN {:.0f}", note, capacity, capacityOf(use.survey));
}

std::string ask(const Use& use) {
    return fmt::format("INPUT {}{}{}", use[1].text.empty() ? "" : "{1}",
                       use.constant(2) == 0  ? ","
                       : use[1].text.empty() ? ""
                                             : ";",
                       use.listFrom(3));
}

std::string defineCharacter(const Use& use) {
    std::string digits = "\"\"";
    for (std::size_t number = 2; number < 10; ++number) {
        const std::optional<double> row = number <= use.arguments.size() ? use.constant(number) : 0;
        digits += row ? fmt::format("+\"{:02X}\"", static_cast<int>(*row) & 0xFF)
                      : fmt::format("+RIGHT$(HEX$({{{}}}),2)", number);
    }
    return "STCHR " + digits + " TO {1},1";
}

/// A new screen mode forgets the colours.
std::string textScreen(const Use& use) {
    return fmt::format("CONSOLE ,,,,{}:CLS{}{}", use.constant(1) == 32 ? 2 : 3,
                       use.survey.uses("Graphics") ? ":drawn=0" : "",
                       use.survey.uses("TextInk") ? ":IF letters THEN GOSUB letters:BCOL ground" : "");
}

constexpr auto targetRules = std::to_array<porting::Rule>({
    {"=strings", stringRoom},
    {"Dim", dimension},
    {"Clear",
     [](const Use& use) {
         return porting::clearKeeping(use, "CLEAR:RESTORE", {"drawn", "letters", "ground"});
     }},
    {"Swap", "SWAP {1},{2}"},
    // Two integers would give a whole quotient.
    {"/",
     [](const Use& use) -> std::string {
         return mayBeInteger(use[1]) && mayBeInteger(use[2]) ? "CDBL({1})/{2}" : "{1}/{2}";
     }},
    // Alone beside an operator, LN(1) would take the other operand's value.
    {"Ln", [](const Use& use) -> std::string { return use.facts(1).low > 1 ? "LN({1})" : "CDBL(LN({1}))"; }},
    {"Log10", "LOG({1})"},
    {"Degrees", "THETA {1}"},
    {"Seed", "RANDOMIZE"},
    {"Reseeded", "RANDOMIZE => RND(1)"},
    {"Random",
     [](const Use& use) -> std::string {
         return use.survey.uses("LastRandom") ? "chance=RND(1) => chance" : "RND(1)";
     }},
    {"LastRandom", "chance"},
    {"Clock", R"(Note "the clock counts only whole seconds here" => CDBL(TIME))"},
    // A count of 0 would be the longest sleep of all. The timer that ends a tone is not served during a sleep.
    {"Pause",
     [](const Use& use) -> std::string {
         return use.survey.uses("Tone") ? "frames=Round({1}*50):GOSUB doze" : "SLEEP AtLeastOne(Round({1}*50)),1";
     }},
    {"@doze", "REM A pause in which tones can end\nFOR frame=1 TO frames:SLEEP 1,1:NEXT frame:RETURN"},

    {"Code", "ASCII({1})"},
    {"Text$", "NUM$({1})"},
    {"Repeat$", "RPT$({1},{2})"},
    {"Spaces", "RPT$(Max({1},0),\" \")"},

    {"Ask", ask},
    {"TabOrStay", "TAB({1}-(Column-{1})*(Column>{1}))"},
    {"Column", "PEEK(28839)"},
    {"Row", "PEEK(28838)"},
    {"Locate", "LOCATE {1},Min({2},23)"},
    {"CodeAt", "code=VPEEK(14336+Min({1},767)) => code-32*(code=0)"},
    {"PutAt", "IF {2}<768 THEN VPOKE 14336+{2},{1}"},
    {"DefineCharacter", defineCharacter},
    {"GlyphPoke", "VPOKE {1}+10240,{2}"},

    {"Columns", textScreen},
    {"Graphics", "CONSOLE ,,,,1:GINIT:drawn=1:BCOL ground"},
    {"Cls",
     [](const Use& use) -> std::string {
         return use.survey.uses("Graphics") ? "IF drawn THEN GINIT:BCOL ground ELSE CLS" : "CLS";
     }},
    // PRINT would spoil the picture, so it goes to the top row, which is then mended.
    {"Echo", "IF drawn THEN LOCATE 0,0\nPRINT {1};:IF drawn THEN GOSUB mend"},
    {"@mend",
     "REM The picture, after PRINT\nFOR cell=0 TO Row*32+Column:VPOKE 14336+cell,255-cell:NEXT cell:LOCATE 0,0:RETURN"},
    {"EchoLine", "PRINT:IF drawn THEN LOCATE 0,0"},
    {"TextInk", "letters={1}:GOSUB letters"},
    {"@letters",
     "REM The colour of text\nIF drawn THEN RETURN\nFCOL letters:FOR group=0 TO 255 STEP 8:IF (PEEK(28820) AND 128)=0 "
     "THEN COLOR group,letters*16\nNEXT group:RETURN"},
    {"Paper", "ground={1}:BCOL ground"},
    {"Border", ""},
    {"Plot", "Pen {3}:PLOT {1},{2}"},
    {"Line", "Pen {5}:DRAW {1},{2},{3},{4}"},
    // Mode 4 gives a pixel's colour to its group of eight, and 7 clears the pixel.
    {"Pen",
     [](const Use& use) -> std::string { return use.atLeast(1, 1) ? "GMODE 4,0:FCOL {1}" : "hue={1}:GOSUB pen"; }},
    {"@pen", "REM A colour to draw in; 0 erases\nIF hue=0 THEN GMODE 7,1:RETURN\nGMODE 4,0:FCOL hue:RETURN"},
    {"Fill", "GMODE 0:FCOL {3}:PAINT {1},{2}"},
    {"Point", "x1={1}:y1={2}:GOSUB point => seen"},
    {"@point",
     "REM The colour of a point\nseen=0:IF x1<0 OR x1>255 OR y1<0 OR y1>191 THEN RETURN\nx1=INT(x1):y1=INT(y1)\n"
     "strip=INT(y1/64)*2048+(255-(y1 AND 56)*4-INT(x1/8))*8+(y1 AND 7)\n"
     "IF VPEEK(8192+strip) AND 128/2^(x1 AND 7) THEN seen=INT(CDBL(VPEEK(strip))/16)\nRETURN"},
    {"Caption", "GMODE 0:FCOL {4}:LOCATE {2},Min({3},23):PRINT #channel;{1};"},
    {"=channel", "channel=1:CLOSE #1:OPEN \"GRP:\" FOR OUTPUT AS #1"},
    {"SpritePoke", "VPOKE {1}+8192,{2}"},
    {"ShapePoke", "VPOKE {1}-6144-2048*drawn,{2}"},
    {"SpriteSize", "MAG {1}"},

    {"Volume", "loudness({1})={2}"},
    {"Tone",
     [](const Use& use) -> std::
                            string {
                                const std::string tone = "SG {1}-1,Min(Round({2}/8.94),1023),loudness({1})*SGN({2})";
                                return use.constant(3) == 0 ? tone : tone + ":lasts={3}:GOSUB timed";
                            }},
    {"@timed",
     "REM A timer ends the tones\nIF lasts>0 THEN ON EVENT GOSUB @stop:EVENT 255,INT(lasts*50)+1:EVENT "
     "ON\nRETURN\n@stop:EVENT OFF:Silence:RETURN"},
    {"Play", "SG 0,Min(Round({1}/8.94),1023),{3}*SGN({1}):Pause {2}:SG 0,,0"},
    {"Silence", "SG 0,,0:SG 1,,0:SG 2,,0"},
});

}  // namespace

const porting::Target& portingTarget() {
    static constexpr porting::Target target{.habits = habits,
                                            .rules = targetRules,
                                            .hexadecimalPrefix = "&",
                                            .longestLine = 240,
                                            .needsDim = true,
                                            .reservesStrings = true};
    return target;
}

}  // namespace polybasic::basic_f
