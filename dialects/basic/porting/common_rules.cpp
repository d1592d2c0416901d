// The rules that hold for every dialect, unless it has its own.

#include <algorithm>
#include <cmath>

#include "dialects/basic/porting/rules.hpp"

namespace polybasic::porting {
namespace {

std::string loopText(const Use& use, std::string_view first, std::string_view last, std::string_view step) {
    return fmt::format("FOR {{1}}={} TO {}{}", first, last, use.constant(4) == 1 ? "" : fmt::format(" STEP {}", step));
}

/// The source works out the bounds before it sets the variable, and tests before the first pass.
std::string loopIfAny(const Use& use) {
    const std::string last = use[3].mentions(use[1]) ? "{!3}" : "{3}";
    const std::string step = use[4].mentions(use[1]) ? "{!4}" : "{4}";
    const std::string isPast = use.facts(4).low > 0    ? "{1}>" + last
                               : use.facts(4).high < 0 ? "{1}<" + last
                                                       : fmt::format("SGN({{1}}-{})=SGN({})", last, step);
    return fmt::format("{{1}}={{2}}:IF {} THEN GOTO {{5}}\n{}", isPast,
                       loopText(use, use.constant(2) ? "{2}" : "{1}", last, step));
}

/// What follows READ or INPUT, where the target has no integer variables to do the rounding.
std::string rounding(const Use& use, std::size_t first) {
    std::string text;
    for (std::size_t number = first; number <= use.arguments.size() && !use.survey.target.hasIntegers; ++number) {
        if (use[number].text.ends_with('%')) text += fmt::format(":{{{0}}}=SGN({{{0}}})*INT(ABS({{{0}}})+.5)", number);
    }
    return text;
}

std::string printText(const Use& use) {
    std::string text = "PRINT ";
    for (std::size_t number = 1; number <= use.arguments.size(); ++number)
        text += use[number].kind == Term::Kind::Word ? use[number].text : fmt::format("{{{}}}", number);
    return text;
}

std::string rounded(const Use& use) {
    if (const auto value = use.constant(1)) return fmt::format("{:.0f}", std::round(*value));
    return use.whole(1)                                                      ? "{1}"
           : use.within(1, -0x8000, 0x7FFF) && use.survey.target.hasIntegers ? "CINT({1})"
           : use.atLeast(1, 0)                                               ? "INT({1}+.5)"
                                                                             : "SignedRound({1})";
}

std::string extreme(const Use& use, bool greatest) {
    if (use.facts(1).low >= use.facts(2).high) return greatest ? "{1}" : "{2}";
    if (use.facts(2).low >= use.facts(1).high) return greatest ? "{2}" : "{1}";
    return greatest ? "Greater({1},{2})" : "Lesser({1},{2})";
}

/// These are worked out by logarithms, and so come out nearly whole.
std::string power(const Use& use) {
    if (use.constant(2) == 2) return "{1}*{1}";
    return use.whole(1) && use.whole(2) && use.atLeast(2, 0) ? "INT({1}^{2}+.5)"
           : use.whole(1) && use.whole(2)                    ? "base={1}:exponent={2}:GOSUB power => raised"
                                                             : "{1}^{2}";
}

/// Gives the source's codes for the target's arrow keys.
std::string arrowKeys(const Use& use) {
    std::string text = "REM The arrow keys, as the program knows them\n";
    for (std::size_t index = 0; index < 4; ++index)
        text += fmt::format("IF code={} THEN code={}:RETURN\n", use.survey.target.habits.arrowKeys[index],
                            use.survey.source.habits.arrowKeys[index]);
    return text + "RETURN";
}

bool knowsArrows(const Use& use) {
    const auto isUsed = [&](u8 code) { return use.survey.numbers.contains(code); };
    return use.survey.uses("KeyHeld") || use.survey.uses("stick") ||
           std::ranges::any_of(use.survey.source.habits.arrowKeys, isUsed);
}

std::string letterCase(std::string_view name, int first, int change) {
    return fmt::format(
        "REM {} case\nchanged$=\"\":IF given$=\"\" THEN RETURN\n"
        "FOR at=1 TO LEN(given$):letter=Code(MID$(given$,at,1))\nIF letter>={} AND letter<={} THEN letter=letter+{}\n"
        "changed$=changed$+CHR$(letter):NEXT at:RETURN",
        name, first, first + 25, change);
}

constexpr std::string_view noSprites = "!the target has no sprites";

std::string videoPoke(const Use& use) {
    if (use.within(1, 6912, 7039)) return "SpritePoke {1},{2}";
    if (use.within(1, 14336, 16383)) return "ShapePoke {1},{2}";
    if (use.within(1, 8 * ' ', 2047) && !use.survey.uses("Graphics")) return "GlyphPoke {1},{2}";
    return "!VPOKE is ported only where it is sure to write to sprites, or to the shapes of characters";
}

constexpr auto sharedRules = std::to_array<Rule>({
    // What every dialect writes alike.
    {"END", "END"},
    {"STOP", "STOP"},
    {"RETURN", "RETURN"},
    {"RESTORE", "RESTORE"},
    {"RUN", "RUN"},
    {"ELSE*", "?no IF leads to this ELSE"},
    {"ABS(_)", "ABS({1})"},
    {"SGN(_)", "SGN({1})"},
    {"INT(_)", "INT({1})"},
    {"EXP(_)", "EXP({1})"},
    {"SQR(_)", "Root({1})"},
    {"SIN(_)", "SIN(Angle({1}))"},
    {"COS(_)", "COS(Angle({1}))"},
    {"TAN(_)", "TAN(Angle({1}))"},
    {"ATN(_)", "InUnits(ATN({1}))"},
    {"LEN(_)", "LEN({1})"},
    {"CHR$(_)", "CHR$([1])"},
    {"LEFT$(_,_)", "LEFT$({1},[2])"},
    {"RIGHT$(_,_)", "RIGHT$({1},[2])"},
    {"MID$(_,_)", "MID$({1},[2])"},
    {"MID$(_,_,_)", "MID$({1},[2],[3])"},
    {"PEEK*", "!PEEK reads the machine's own memory"},
    {"POKE*", "!POKE writes the machine's own memory"},
    {"VPEEK*", "!VPEEK reads the video chip's memory"},
    {"VPOKE*", "!VPOKE writes the video chip's memory"},
    {"INP*", "!INP reads a port of the machine"},
    {"OUT*", "!OUT writes a port of the machine"},

    // Control and variables.
    {"For", [](const Use& use) { return loopText(use, "{2}", "{3}", "{4}"); }},
    {"ForIfAny", loopIfAny},
    {"Next", "!this NEXT has no FOR above it"},
    {"While", "!this WHILE has no WEND"},
    {"Wend", "!this WEND has no WHILE"},
    {"Until", "!this UNTIL has no REPEAT above it"},
    {"Dim", "DIM {1}"},
    {"Read", [](const Use& use) { return "READ {1}" + rounding(use, 1); }},
    {"Input", [](const Use& use) { return "Ask {1},{2}," + use.listFrom(3) + rounding(use, 3); }},
    {"Print", printText},
    {"Clear", "CLEAR:SetUp"},
    {"Swap",
     [](const Use& use) -> std::string {
         return use[1].isString() ? "other$={1}:{1}={2}:{2}=other$" : "other={1}:{1}={2}:{2}=other";
     }},
    {"Overwrite", "{1}=LEFT$(LEFT$({1},{2}-1)+{3}+MID$({1},Min({2}+LEN({3}),255)),LEN({1}))"},

    // Numbers.
    {"AsRounded", rounded},
    {"Round", rounded},
    {"SignedRound", "SGN({1})*INT(ABS({1})+.5)"},
    {"AsFloored",
     [](const Use& use) -> std::string {
         return use.whole(1) ? "{1}" : use.constant(1) ? fmt::format("{:.0f}", std::floor(use[1].value)) : "INT({1})";
     }},
    {"Fix",
     [](const Use& use) -> std::string {
         return use.whole(1) ? "{1}" : use.atLeast(1, 0) ? "INT({1})" : "SignedFix({1})";
     }},
    {"SignedFix", "FIX({1})"},
    {"RoundTo",
     [](const Use& use) -> std::string {
         return use.constant(2)
                    ? fmt::format("Round({{1}}*{0:f})/{0:f}", std::pow(10, std::clamp(use[2].value, -6.0, 12.0)))
                    : "Round({1}*10^{2})/10^{2}";
     }},
    {"Quotient", "Fix({1}/{2})"},
    {"Modulo",
     [](const Use& use) -> std::string {
         return use.within(1, -0x7FFF, 0x7FFF) && use.within(2, -0x7FFF, 0x7FFF) ? "{1} MOD {2}"
                                                                                 : "{1}-{2}*Fix({1}/{2})";
     }},
    {"FloorModulo",
     [](const Use& use) -> std::string {
         return use.atLeast(1, 0) && use.atLeast(2, 0) ? "Modulo({1},{2})" : "{1}-{2}*INT({1}/{2})";
     }},
    {"Power", power},
    {"@power",
     "REM A power, whole if it should be\nraised=base^exponent:IF exponent>=0 THEN raised=INT(raised+.5)\nRETURN"},
    {"Root", "SQR({1})"},
    {"Ln", "LOG({1})"},
    {"Pi", "PI"},
    {"Max", [](const Use& use) { return extreme(use, true); }},
    {"Min", [](const Use& use) { return extreme(use, false); }},
    {"Greater", "-{1}*({1}>{2})-{2}*({1}<={2})"},
    {"Lesser", "-{1}*({1}<{2})-{2}*({1}>={2})"},
    {"AtLeastOne",
     [](const Use& use) -> std::string {
         return use.atLeast(1, 1) ? "{1}" : use.within(1, 0, 0) ? "1" : "{1}-({1}=0)";
     }},
    {"LowByte", [](const Use& use) -> std::string { return use.within(1, 0, 255) ? "{1}" : "{1} AND 255"; }},
    {"Signed",
     [](const Use& use) -> std::string { return use.facts(1).high <= 0x7FFF ? "{1}" : "{1}+65536*({1}>32767)"; }},
    {"Real", "{1}"},
    {"Integer", "{1}"},
    {"Angle", "{1}"},
    {"InUnits", "{1}"},
    {"Random", "RND(1)"},
    {"LastRandom", "RND(0)"},

    // Strings.
    {"Code", "ASC({1})"},
    // A computed character that may be shown.
    {"Symbol$",
     [](const Use& use)
         -> std::
             string {
                 return use.facts(1).high < 128
                            ? "CHR$({1})"
                            : R"(Note "a computed character from 128 up keeps its code, and so changes its shape" => CHR$({1}))";
             }},
    {"CodeOrMinusOne",
     [](const Use& use) -> std::string { return use.atLeast(1, 1) ? "Code({1})" : R"(Code({1}+CHR$(0))+({1}=""))"; }},
    {"Text$", "STR$({1})"},
    {"Digits$",
     [](const Use& use)
         -> std::string { return use.atLeast(1, 0) ? "MID$(Text$({1}),2)" : "MID$(Text$({1}),2+({1}<0))"; }},
    {"Value", "VAL({1})"},
    {"Find",
     [](const Use& use) -> std::string { return use.constant(1) == 1 ? "INSTR({2},{3})" : "INSTR({1},{2},{3})"; }},
    {"FindOrZero",
     [](const Use& use)
         -> std::string { return use.atLeast(2, 1) ? "Find(1,{1},{2})" : "Find(1,{1},{2})*SGN(LEN({2}))"; }},
    {"Upper$", "given$={1}:GOSUB upper => changed$"},
    {"Lower$", "given$={1}:GOSUB lower => changed$"},
    {"@upper", [](const Use&) { return letterCase("Upper", 'a', -32); }},
    {"@lower", [](const Use&) { return letterCase("Lower", 'A', 32); }},
    {"Hex$", "number={1}:radix=16:least={2}:GOSUB digits => digits$"},
    {"Bin$", "number={1}:radix=2:least={2}:GOSUB digits => digits$"},
    {"@digits",
     "REM A number in another base\ndigits$=\"\":IF number<0 THEN number=number+65536\n"
     "@more:rest=INT(number/radix):digits$=MID$(\"0123456789ABCDEF\",number-rest*radix+1,1)+digits$\n"
     "number=rest:IF number>0 OR LEN(digits$)<least THEN GOTO @more\nRETURN"},
    {"Field$", "amount={1}:wholes={2}:decimals={3}:GOSUB field => field$"},
    {"@field",
     "REM A number in a field, as PRINT USING shows it\n"
     "scaled=INT(ABS(amount)*INT(10^decimals+.5)+.5):field$=\"\":minus=amount<0 AND scaled>0\n"
     "@more:rest=INT(scaled/10):field$=CHR$(48+ABS(scaled-rest*10))+field$:scaled=rest\n"
     "IF LEN(field$)=decimals THEN field$=\".\"+field$\n"
     "IF scaled>0 OR LEN(field$)<decimals THEN GOTO @more\n"
     "IF LEFT$(field$,1)=\".\" AND wholes+minus>0 THEN field$=\"0\"+field$\n"
     "IF minus THEN field$=\"-\"+field$\nwholes=wholes+decimals+SGN(decimals)\n"
     "IF LEN(field$)>wholes THEN field$=\"%\"+field$\n"
     "@pad:IF LEN(field$)<wholes THEN field$=\" \"+field$:GOTO @pad\nRETURN"},

    // The console and the keys.
    {"Tab", "TAB({1})"},
    {"BreakPast$", "LEFT$(NewLine$,-(Column>{1}))"},
    {"Spaces", "SPC({1})"},
    {"NewLine$", "CHR$(13)"},
    {"NoControl$", R"(Note "a control code that the target lacks is left out" => "")"},
    {"Cls", "CLS"},
    // PRINT, in a program that may be showing a picture.
    {"Echo", "PRINT {1};"},
    {"EchoLine", "PRINT"},
    {"Key$",
     [](const Use& use)
         -> std::string { return knowsArrows(use) ? "code=KeyCode => LEFT$(CHR$(code),SGN(code))" : "NextKey$"; }},
    {"KeyCode",
     [](const Use& use) -> std::string { return knowsArrows(use) ? "code=NextKey:GOSUB arrows => code" : "NextKey"; }},
    {"NextKey$", "INKEY$"},
    {"NextKey", "Code(INKEY$+CHR$(0))"},
    {"@arrows", arrowKeys},
    {"WaitKey", "@wait:IF KeyCode=0 THEN GOTO @wait"},
    {"DropKeys", "@drop:IF NextKey<>0 THEN GOTO @drop"},
    {"KeyWithin", "patience={1}:GOSUB await => pressed"},
    {"@await",
     "REM Wait a while for a key\n@again:pressed=KeyCode:IF pressed<>0 OR patience<=0 THEN RETURN\n"
     "Pause .04:patience=patience-.05:GOTO @again"},
    {"KeyHeld", R"(Note "a test of one key becomes a test of the last key typed":wanted={1}:GOSUB held => state)"},
    {"@held",
     "REM 0 if the wanted key is the last one typed, and else -1\npressed=KeyCode:IF pressed<>0 THEN latest=pressed\n"
     "state=-1:IF latest=wanted OR (wanted>96 AND latest=wanted-32) THEN state=0:latest=0\nRETURN"},

    // Pictures are 256 by 192 with y downwards, in the colours of the TMS9918. A tone's period is in microseconds.
    {"Circle", "middlex={1}:middley={2}:radius={3}:rim={4}:GOSUB circle"},
    {"@circle",
     "REM A circle\nfromx=middlex+radius:fromy=middley:sides=8+INT(radius)\n"
     "FOR side=1 TO sides:turn=6.283185*side/sides\n"
     "nextx=middlex+radius*COS(turn):nexty=middley+radius*SIN(turn)\n"
     "Line fromx,fromy,nextx,nexty,rim:fromx=nextx:fromy=nexty:NEXT side:RETURN"},
    // Sprites are those of a TMS9918, with their attributes at 6912 and their shapes at 14336.
    {"SpritePoke", noSprites},
    {"ShapePoke", noSprites},
    {"SpriteSize", noSprites},
    {"VideoPoke", videoPoke},
    {"Play", "Volume 1,{3}:Tone 1,{1},{2}:Pause {2}"},
});

}  // namespace

std::span<const Rule> commonRules() { return sharedRules; }

}  // namespace polybasic::porting
