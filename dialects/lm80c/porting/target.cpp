// How a program from another dialect is written in LM80C BASIC.

#include <algorithm>
#include <cmath>

#include "dialects/lm80c/memory/workspace.hpp"
#include "dialects/lm80c/porting/rules.hpp"
#include "dialects/lm80c/text/tokeniser.hpp"

namespace polybasic::lm80c {
namespace {

using porting::Term;
using porting::Use;

/// `%` and INSTR overwrite the earlier arguments of most other statements, and a function may be called in any.
bool sparesArguments(const Use& use) {
    return std::ranges::count(std::array{"LET", "IF", "Print", "ON", "For", "ForIfAny"}, use.statement) > 0;
}

std::string stringSpace(const Use& use) {
    constexpr double usual = 100;
    constexpr double most = 8000;
    const bool addsStrings =
        use.survey.usesAny({"Field$", "Upper$", "Lower$", "Find", "Repeat$", "Value", "drawing", "Overwrite"});
    const double needed = use.survey.allStrings + (addsStrings ? 7 : 4) * use.survey.longestString;
    return needed <= usual ? "" : fmt::format("CLEAR {:.0f}", std::min(std::ceil(needed / usual) * usual, most));
}

std::string modulo(const Use& use) {
    if (!sparesArguments(use)) return "{1}-{2}*Fix({1}/{2})";
    const std::string divisor = use.atLeast(2, 0) ? "{2}" : "ABS({2})";
    return use.atLeast(1, 0) ? "{1}%" + divisor : "SGN({1})*(ABS({1})%" + divisor + ")";
}

std::string find(const Use& use) {
    // INSTR has no start, frees a computed first string too soon, and finds an empty one anywhere.
    if (use.constant(1) != 1 || !use.atLeast(3, 1)) return "first={1}:whole$={2}:part$={3}:GOSUB find => found";
    const std::string call =
        use[2].isName() || use[2].kind == Term::Kind::String ? "INSTR({2},{3})" : "INSTR({!2},{3})";
    return sparesArguments(use) ? call : "found=" + call + " => found";
}

std::string valueOfText(const Use& use) {
    // VAL passes over a sign after a blank, and marks hexadecimal differently.
    const bool isPlain = use.within(1, 0, 1) || use[1].is(Term::Kind::Call, "STR$") ||
                         (use[1].kind == Term::Kind::String && use[1].text.find_first_of(" &$%") == std::string::npos);
    return isPlain ? "VAL({1})" : "numeral$={1}:GOSUB value => worth";
}

std::string repeated(const Use& use) {
    constexpr double longestWrittenOut = 40;
    if (use[2].kind != Term::Kind::String || use[2].text.empty() ||
        use.facts(1).high * use.facts(2).high > longestWrittenOut || use[2].text.size() > 1)
        return "times={1}:unit$={2}:GOSUB repeat => built$";
    const std::string text(static_cast<std::size_t>(std::max(use.facts(1).high, 0.0)), use[2].text[0]);
    return fmt::format(fmt::runtime(use.constant(1) ? "\"{}\"" : "LEFT$(\"{}\",{{1}})"), text);
}

std::string ask(const Use& use) {
    return fmt::format(
        "{}INPUT {}{}{}", use.constant(2) == 0 ? "Note \"INPUT always prints a question mark here\":" : "",
        use[1].text.empty() ? "" : "{1};", use.listFrom(3),
        use.survey.usesAny({"Key$", "KeyCode", "WaitKey", "KeyHeld", "KeyWithin"}) ? ":typed=INKEY(0)" : "");
}

std::string defineCharacter(const Use& use) {
    std::string text;
    for (std::size_t row = 0; row < 8; ++row)
        text += fmt::format("VPOKE {{1}}*8+{},{}:", row,
                            row + 2 <= use.arguments.size() ? fmt::format("{{{}}}", row + 2) : "0");
    return text;
}

std::string systemVariable(const Use& use, Field variable) {
    const Version& version = use.survey.targetVersion == version32K.id ? version32K : version64K;
    return fmt::format("PEEK({})", static_cast<i16>(addressOf(variable, version)));
}

constexpr auto targetRules = std::to_array<porting::Rule>({
    {"=strings", stringSpace},
    {"Clear",
     [](const Use& use) {
         return porting::clearKeeping(use, "CLEAR", {"shown", "letters", "ground", "rim"});
     }},
    {"SignedRound", "FNround({1})"},
    {"=round", "DEF FNround(x)=SGN(x)*INT(ABS(x)+.5)"},
    {"SignedFix", "FNfix({1})"},
    {"=fix", "DEF FNfix(x)=SGN(x)*INT(ABS(x))"},
    {"Modulo", modulo},
    // SQR is not exact even for a square; one step of Newton's method mends that.
    {"Root", [](const Use& use) -> std::string { return use.whole(1) ? "FNroot({1})" : "SQR({1})"; }},
    {"=root", "DEF FNroot(x)=(SQR(x)+x/(SQR(x)-(x=0)))/2"},
    {"Log10", "LOG({1})/LOG(10)"},
    {"Pi", "3.141593"},
    {"Degrees", "unit=1-{1}*.9825467"},
    {"=unit", "unit=1"},
    {"Angle", [](const Use& use) -> std::string { return use.survey.uses("Degrees") ? "{1}*unit" : "{1}"; }},
    {"InUnits", [](const Use& use) -> std::string { return use.survey.uses("Degrees") ? "{1}/unit" : "{1}"; }},
    {"Seed", "seed=RND(-1-ABS({1})*.37)"},
    {"Reseeded", "RND({1})"},
    {"Clock", "FNclock(TMR(0))"},
    {"=clock", "DEF FNclock(x)=(TMR(1)*65536+x-65536*(x<0))/100"},
    {"Pause", [](const Use& use) -> std::string { return use.constant(1) ? "PAUSE Round({1}*100)" : "PAUSE {1}*100"; }},

    {"Find", find},
    {"@find",
     "REM INSTR from a position\nfound=0:IF first>LEN(whole$) THEN RETURN\nIF part$=\"\" THEN found=first:RETURN\n"
     "whole$=MID$(whole$,first):found=INSTR(whole$,part$):IF found THEN found=found+first-1\nRETURN"},
    {"Value", valueOfText},
    {"@value",
     "REM VAL, with blanks and & before the number\n@more:IF LEFT$(numeral$,1)=\" \" THEN "
     "numeral$=MID$(numeral$,2):GOTO @more\n"
     "IF LEFT$(numeral$,1)=\"&\" THEN numeral$=\"$\"+MID$(numeral$,2)\nworth=VAL(numeral$):RETURN"},
    {"Repeat$", repeated},
    {"@repeat",
     "REM A string repeated\nbuilt$=\"\"\n@more:IF times>=1 THEN built$=built$+unit$:times=times-1:GOTO @more\nRETURN"},
    {"Hex$",
     [](const Use& use) -> std::string {
         return use.within(2, 0, 1)    ? "HEX$(Signed({1}))"
                : use.constant(2) == 4 ? "RIGHT$(\"000\"+HEX$(Signed({1})),4)"
                                       : "number={1}:radix=16:least={2}:GOSUB digits => digits$";
     }},

    {"Ask", ask},
    // POS counts what was printed, and misses TAB and LOCATE.
    {"Column", [](const Use& use) { return systemVariable(use, Field::CursorX); }},
    {"Row", [](const Use& use) { return systemVariable(use, Field::CursorY); }},
    {"Locate", "LOCATE Min({1},39),Min({2},23)"},
    {"CodeAt", "code=VPEEK(6144+Min({1},767)) => code-32*(code=0)"},
    {"PutAt", "IF {2}<768 THEN VPOKE 6144+{2},{1}"},
    // The first key after RUN is its own Return.
    {"NextKey", "typed=INKEY(0) => typed"},
    {"=typed", "typed=INKEY(0)"},
    {"NextKey$", "typed=INKEY(0) => LEFT$(CHR$(typed),SGN(typed))"},
    {"DefineCharacter", defineCharacter},

    // SCREEN would wipe the characters that a program has defined, so it is used only for a change.
    {"Columns",
     [](const Use& use)
         -> std::string { return fmt::format("wanted={}:GOSUB screen", use.constant(1) == 32 ? 1 : 0); }},
    {"Graphics", "wanted=2:GOSUB screen"},
    {"@screen",
     "REM A clear screen of the wanted kind\nIF shown=wanted THEN CLS:RETURN\nshown=wanted:SCREEN shown:GOSUB "
     "colours:RETURN"},
    {"=shown", "shown=1:letters=15:ground=1:rim=1"},
    {"TextInk", "letters=AtLeastOne({1}):IF shown<2 THEN GOSUB colours"},
    {"Paper", "ground=AtLeastOne({1}):GOSUB colours"},
    {"Border", "rim=AtLeastOne({1}):IF shown=1 THEN GOSUB colours"},
    {"@colours",
     "REM The colours of the screen\nIF shown=0 THEN COLOR letters,ground\nIF shown>0 THEN COLOR "
     "letters,ground,rim\nRETURN"},
    {"Plot", "x1={1}:y1={2}:hue={3}:GOSUB plot"},
    {"@plot",
     "REM A point, if it is on the screen\nIF x1>=0 AND x1<256 AND y1>=0 AND y1<192 THEN PLOT x1,y1,hue\nRETURN"},
    {"Line", "x1={1}:y1={2}:x2={3}:y2={4}:hue={5}:GOSUB line"},
    {"@line",
     "REM As much of a line as is on the screen\nlow=0:high=1:dx=x2-x1:dy=y2-y1\n"
     "away=-dx:room=x1:GOSUB edge:away=dx:room=255-x1:GOSUB edge\naway=-dy:room=y1:GOSUB "
     "edge:away=dy:room=191-y1:GOSUB edge\n"
     "IF low<=high THEN DRAW x1+low*dx+.5,y1+low*dy+.5,x1+high*dx+.5,y1+high*dy+.5,hue\nRETURN"},
    {"@edge",
     "IF away=0 THEN high=high+2*(room<0):RETURN\nroom=room/away:IF away<0 AND room>low THEN low=room\nIF away>0 AND "
     "room<high THEN high=room\nRETURN"},
    {"Fill", "IF {1}>=0 AND {1}<256 AND {2}>=0 AND {2}<192 AND {3}>0 THEN PAINT {1},{2},{3}"},
    {"Point", "seen=0:IF {1}>=0 AND {1}<256 AND {2}>=0 AND {2}<192 THEN seen=POINT({1},{2})\n => seen"},
    {"Caption", "IF {1}<>\"\" AND {2}<32 AND {3}<24 THEN GPRINT LEFT$({1},32-{2}),{2},{3},AtLeastOne({4}),ground"},
    {"SpritePoke", "VPOKE {1},{2}"},
    {"ShapePoke", "VPOKE {1},{2}"},
    {"SpriteSize", "VREG 1,192+{1}"},

    {"Volume", "VOLUME {1},{2}"},
    {"Tone", "SOUND {1},4096-Min(AtLeastOne(Round({2}/8.68)),4095),Round({3}*100)"},
    {"Silence", "SOUND 0"},
});

bool defines(const Term& call) { return !call.isString() && call.children.size() == 1 && !call.children[0].isString(); }

/// After a true IF, the skipping stops at a D on one model and at TO on the other.
bool skipsElse(std::string_view text) {
    return text.find_first_of("Dd") == std::string_view::npos && text.find("TO") == std::string_view::npos &&
           text.find("ELSE") == std::string_view::npos;
}

}  // namespace

const porting::Target& portingTarget() {
    static constexpr porting::Target target{.habits = habits,
                                            .rules = targetRules,
                                            .hexadecimalPrefix = "&H",
                                            .longestLine = longestTypedLine,
                                            .hasIntegers = false,
                                            .mostPendingStrings = 3,
                                            .defines = defines,
                                            .skipsElse = skipsElse};
    return target;
}

}  // namespace polybasic::lm80c
