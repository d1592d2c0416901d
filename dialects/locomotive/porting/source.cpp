// How Locomotive BASIC is read for another dialect.

#include <algorithm>
#include <map>

#include "core/base/text.hpp"
#include "dialects/locomotive/porting/rules.hpp"
#include "dialects/locomotive/text/letter_types.hpp"

namespace polybasic::locomotive {
namespace {

using porting::Use;
using syntax::Node;

/// Gives each name the suffix of its type, and none if that is real.
void addSuffixes(Node& node, const LetterTypes::Table& types) {
    for (Node& child : node.children) addSuffixes(child, types);
    if (node.kind != Node::Kind::Variable && node.kind != Node::Kind::Element && node.kind != Node::Kind::UserCall)
        return;
    std::string& name = node.text;
    if (name.ends_with('!')) return name.pop_back();
    if (name.ends_with('$') || name.ends_with('%') || !isUpper(name[0])) return;
    const basic::Type type = types[name[0] - 'A'];
    if (type != basic::Type::Real) name += type == basic::Type::String ? '$' : '%';
}

void prepare(std::vector<syntax::Line>& lines) {
    const LetterTypes letters(lines);
    for (syntax::Line& line : lines) {
        for (Node& statement : line.statements)
            addSuffixes(statement, letters.tablesAt(line.number.value_or(0), statement.start).front());
    }
}

/// The targets draw and print in different screen modes. A program that draws goes into the one for drawing with its
/// first point, and back with MODE or CLS.
bool draws(const Use& use) { return use.survey.usesAny({"PLOT", "PLOTR", "DRAW", "DRAWR", "FILL", "TEST", "TESTR"}); }
bool hasColours(const Use& use) { return draws(use) || use.survey.usesAny({"INK", "PEN", "PAPER"}); }

/// For each of the CPC's colours the nearest of the TMS9918, as a letter from A for 1.
constexpr std::string_view nearestColours = "ADDFMMHMMLLEJNEIIMBCGCCGKKOOOOOO";

std::string start(const Use& use) {
    const bool placesText = use.survey.usesAny({"MODE", "LOCATE", "CLS", "SYMBOL"}) || hasColours(use);
    return placesText ? "Columns 40:TextInk 11:Paper 4" : "";
}

std::string mode(const Use& use) {
    std::string text = "Columns 40";
    if (hasColours(use)) text += ":pens=" + std::string(use.constant(1) == 0 ? "15" : use.constant(1) == 2 ? "1" : "3");
    if (use.survey.uses("MODE 2") && use.survey.uses("LOCATE")) text += ":narrow=-([1]=2)";
    return draws(use) ? text + ":drawing=0:column=0:row=0:originx=0:originy=0:penx=0:peny=0" : text;
}

std::string locate(const Use& use) {
    const std::string column = use.survey.uses("MODE 2") ? "INT(([1]-1)/(1+narrow))" : "[1]-1";
    return draws(use) ? "column=" + column + ":row=[2]-1:IF drawing=0 THEN Locate column,row"
                      : "Locate " + column + ",[2]-1";
}

std::string graphics(const Use& use, bool relative, std::string_view routine) {
    const std::string prefix = routine == "draw" ? "end" : "pen";
    std::string text =
        fmt::format("{0}x={1}{{1}}:{0}y={2}{{2}}", prefix, relative ? "penx+" : "", relative ? "peny+" : "");
    if (use.arguments.size() > 2) text += ":nib=[3]";
    if (use.arguments.size() > 3) text += R"(:Note "the port always draws over what is there")";
    return routine.empty() ? text : fmt::format("{}:GOSUB {}", text, routine);
}

std::string extremeOf(const Use& use, std::string_view word) {
    std::string text = "{1}";
    for (std::size_t number = 2; number <= use.arguments.size(); ++number)
        text = fmt::format("{}({},{{{}}})", word, text, number);
    return text;
}

std::string call(const Use& use) {
    const double address = use.arguments.size() == 1 ? use.constant(1).value_or(1) : 1;
    switch (static_cast<int>(std::clamp(address, -1E6, 1E6)) & 0xFFFF) {
    case 0xBB03: return "DropKeys";
    case 0xBB06:
    case 0xBB18: return "WaitKey";
    case 0xBD19: return "Pause .02";
    case 0xBC02: return "?it only gives the inks their first colours";
    default: return "!CALL runs machine code, which is made for one machine";
    }
}

std::string keyTest(const Use& use) {
    // By the number of the key; a blank is one that types nothing.
    constexpr std::string_view typed =
        "\xF0\xF3\xF1     \xF2       \x7F[\r] \x01\\ ^-@p;:/.09oilkm,87uyhjn\x01"
        "65rtgfbv43ewsdcx12\x1Bq\ta z";
    constexpr std::size_t spaceKey = 47;
    const auto key = static_cast<std::size_t>(std::clamp(use.constant(1).value_or(99), 0.0, 99.0));
    if (key == spaceKey) return "KeyHeld(32)";
    if (key >= typed.size() || typed[key] == ' ' || typed[key] == '\x01')
        return "!INKEY is ported only for a key that types a character, with its number written out";
    return fmt::format("KeyHeld({})", low8(typed[key]));
}

std::string write(const Use& use) {
    std::string text = "Print ";
    for (std::size_t number = 1; number <= use.arguments.size(); ++number)
        text += fmt::format(fmt::runtime(use[number].isString() ? "{}CHR$(34);{{{}}};CHR$(34)" : "{}Digits$({{{}}})"),
                            number > 1 ? ";\",\";" : "", number);
    return text;
}

std::string sound(const Use& use) {
    const std::size_t count = use.arguments.size();
    if (use.constant(2) == 0 && count > 5) return "!noise is not ported";
    const bool isTimed = count > 2 && use.constant(3).value_or(1) > 0;
    return fmt::format(
        R"(Note "each note is played to its end before the program goes on, without envelopes":Play {{2}}*16,{},{})",
        isTimed ? "{3}/100" : ".2", count > 3 && (count < 5 || use.constant(4) != 0) ? "[4]" : "12");
}

/// What PRINT does in a program that draws: `shown$` goes to the text screen or into the picture.
std::string shownPrint(const Use& use) {
    std::string text;
    bool endsLine = true;
    for (std::size_t number = 1; number <= use.arguments.size(); ++number) {
        const porting::Term& item = use[number];
        endsLine = item.kind != Node::Kind::Word;
        if (item.text == "," && !endsLine) text += "shown$=Repeat$(13-Modulo(INT(ABS(column)),13),\" \"):GOSUB show:";
        if (!endsLine) continue;
        const std::string value = fmt::format("{{{}}}", number);
        text += "shown$=" + (item.isString() ? value : "Text$(" + value + ")+\" \"") + ":GOSUB show:";
    }
    return endsLine ? text + "GOSUB feed" : text;
}

constexpr auto sourceRules = std::to_array<porting::Rule>({
    {"=program", start},
    {"CLEAR", "Clear"},
    {"CLEAR INPUT", "DropKeys"},
    {"DEFINT*", ""},
    {"DEFREAL*", ""},
    {"DEFSTR*", ""},
    {"WHILE _", "While {1}"},
    {"WEND", "Wend"},
    {"ON*", "!errors are not trapped in the port"},
    {"ON BREAK*", "?the break key stops the program as usual"},
    {"ON ERROR GOTO 0", ""},
    {"ERASE*", "!no other dialect can take an array away"},
    {"TRON", "?it only helps with debugging"},
    {"TROFF", "?it only helps with debugging"},
    {"CALL*", call},
    {"@*", "!@ gives an address in the machine's own memory"},

    {"_^_", "Power({1},{2})"},
    {"_\\_", "Quotient([1],[2])"},
    {"_MOD_", "Modulo([1],[2])"},
    {"CINT(_)", "Round({1})"},
    {"CREAL(_)", "{1}"},
    {"FIX(_)", "Fix({1})"},
    {"ROUND(_)", "Round({1})"},
    {"ROUND(_,_)", "RoundTo({1},[2])"},
    {"UNT(_)", "Signed([1])"},
    {"MAX*", [](const Use& use) { return extremeOf(use, "Max"); }},
    {"MIN*", [](const Use& use) { return extremeOf(use, "Min"); }},
    {"LOG(_)", "Ln({1})"},
    {"LOG10(_)", "Log10({1})"},
    {"PI", "Pi"},
    {"DEG", "Degrees 1"},
    {"RAD", "Degrees 0"},
    {"RND", "Random"},
    {"RND(_)", [](const Use& use) -> std::string { return use.constant(1) == 0 ? "LastRandom" : use.constant(1).value_or(0) < 0 ? "Reseeded({1})" : "Random"; }},
    {"RANDOMIZE _", "Seed {1}"},

    {"ASC(_)", "Code({1})"},
    {"STR$(_)", "Text$({1})"},
    {"VAL(_)", "Value({1})"},
    {"HEX$(_)", "Hex$([1],1)"},
    {"HEX$(_,_)", "Hex$([1],[2])"},
    {"BIN$(_)", "Bin$([1],1)"},
    {"BIN$(_,_)", "Bin$([1],[2])"},
    {"INSTR(_,_)", "Find(1,{1},{2})"},
    {"INSTR(_,_,_)", "Find([1],{2},{3})"},
    {"UPPER$(_)", "Upper$({1})"},
    {"LOWER$(_)", "Lower$({1})"},
    {"SPACE$(_)", "Repeat$([1],\" \")"},
    {"STRING$(_,_)", [](const Use& use) -> std::string { return !use[2].isString() ? "Repeat$([1],CHR$([2]))" : use[2].kind == Node::Kind::String && use[2].text.size() == 1 ? "Repeat$([1],{2})" : "Repeat$([1],LEFT$({2},1))"; }},
    {"MID$ (_,_)=_", "Overwrite {1},[2],{3}"},
    {"MID$ (_,_,_)=_", "Overwrite {1},[2],LEFT$({4},[3])"},

    {"Print", [](const Use& use) { return draws(use) ? shownPrint(use) : std::string(); }},
    {"@show", "REM Text, on the screen or in the picture\nPRINT shown$;:IF drawing THEN Caption shown$,INT(column*.8),row,textHue\ncolumn=column+LEN(shown$):RETURN"},
    {"@feed", "PRINT:column=0:row=row-(row<24):RETURN"},
    {"TAB(_)", [](const Use& use) -> std::string { return draws(use) ? "Repeat$(Max([1]-1-column,0),\" \")" : "TabOrNextRow(Max([1]-1,0))"; }},
    {"SPC(_)", [](const Use& use) -> std::string { return draws(use) ? "Repeat$([1],\" \")" : "Spaces([1])"; }},
    {"WRITE*", write},
    {"LINE INPUT_", R"(Note "LINE INPUT becomes INPUT, which ends its text at a comma":Input "",0,{1})"},
    {"LINE INPUT_,_", R"(Note "LINE INPUT becomes INPUT, which ends its text at a comma":Input {1},0,{2})"},
    {"LINE INPUT_;_", R"(Note "LINE INPUT becomes INPUT, which ends its text at a comma":Input {1},1,{2})"},
    {"ZONE _", "?print zones are the target's"},
    {"WIDTH _", "?it only sets up the printer"},
    {"CURSOR*", "?it only shows or hides the cursor"},
    {"SPEED*", "?it only sets the pace of keys, inks or the tape"},
    {"KEY*", "?it only sets up the keyboard"},
    {"MODE _", mode},
    {"CLS", [](const Use& use) -> std::string { return draws(use) ? "Columns 40:drawing=0:column=0:row=0" : "Cls"; }},
    {"LOCATE _,_", locate},
    {"POS(#_)", "Column+1"},
    {"VPOS(#_)", "Row+1"},
    {"SYMBOL AFTER_", ""},
    {"SYMBOL*", [](const Use& use) { return "DefineCharacter " + use.listFrom(1); }},
    {"INKEY$", "Key$"},
    {"INKEY(_)", keyTest},
    {"JOY(_)", "Stick"},
    {"Stick", R"(Note "the joystick becomes the arrow keys and the space bar":stick=KeyCode => -(stick=240)-2*(stick=241)-4*(stick=242)-8*(stick=243)-16*(stick=32))"},
    {"TIME", "INT(Clock*300)"},
    {"FRAME", "Pause .02"},

    // `inks$` holds each pen's colour.
    {"=inks$", R"(inks$="DKGHOADMLJEIBCDE":pens=3:nib=1:letterPen=1:textHue=11)"},
    {"Hue", "Code(MID$(inks$,({1} AND pens)+1,1))-64"},
    {"Nearest$", [](const Use& use) { return use.within(1, 0, 31) && use.constant(1) ? fmt::format("\"{}\"", nearestColours[static_cast<std::size_t>(use[1].value)]) : fmt::format("MID$(\"{}\",{{1}}+1,1)", nearestColours); }},
    {"INK*", "changed=[1]:colour$=Nearest$([2]):GOSUB ink"},
    {"@ink", "REM A new colour for a pen\ninks$=LEFT$(inks$,changed)+colour$+MID$(inks$,changed+2)\nIF changed=paperPen THEN Paper Hue(changed)\nIF changed=letterPen THEN GOSUB lettering\nRETURN"},
    {"@lettering", "REM The colour of text, unless it would not show\nIF Hue(letterPen)<>Hue(paperPen) THEN textHue=Hue(letterPen):TextInk textHue\nRETURN"},
    {"PEN _", R"(Note "the target has one colour for all the text on its screen":letterPen=[1]:GOSUB lettering)"},
    {"PAPER _", "?the target has one paper for the whole screen"},
    {"BORDER*", "Border Code(Nearest$([1]))-64"},

    {"ORIGIN*", "originx={1}:originy={2}:penx=0:peny=0"},
    {"GRAPHICS PEN_", "nib=[1]"},
    {"MOVE*", [](const Use& use) { return graphics(use, false, ""); }},
    {"MOVER*", [](const Use& use) { return graphics(use, true, ""); }},
    {"PLOT*", [](const Use& use) { return graphics(use, false, "dot"); }},
    {"PLOTR*", [](const Use& use) { return graphics(use, true, "dot"); }},
    {"DRAW*", [](const Use& use) { return graphics(use, false, "draw"); }},
    {"DRAWR*", [](const Use& use) { return graphics(use, true, "draw"); }},
    {"XPOS", "penx"},
    {"YPOS", "peny"},
    {"CLG*", "Graphics:drawing=1"},
    {"FILL _", "GOSUB begin:Fill across,down,Hue([1])"},
    {"TEST(_,_)", "Tested({1},{2})"},
    {"TESTR(_,_)", "Tested(penx+{1},peny+{2})"},
    {"Tested", "penx={1}:peny={2}:GOSUB test => tested"},
    // The picture is 0.4 of its size, in the middle of the screen.
    {"@begin", "REM The pen's place and colour in the picture\nIF drawing=0 THEN Graphics:drawing=1\n"
               "across=(originx+penx)*.4:down=175.6-(originy+peny)*.4\ntint=0:IF nib AND pens THEN tint=Hue(nib)\nRETURN"},
    {"@dot", "GOSUB begin:Plot across,down,tint:RETURN"},
    {"@draw", "GOSUB begin:Line across,down,(originx+endx)*.4,175.6-(originy+endy)*.4,tint\npenx=endx:peny=endy:RETURN"},
    {"@test", "REM The pen of a point\nGOSUB begin:tested=Point(across,down):IF tested>0 THEN tested=Find(2,inks$,CHR$(64+tested))-1\nRETURN"},

    {"SOUND*", sound},
    {"ENV*", "?envelopes are not ported"},
    {"ENT*", "?envelopes are not ported"},
    {"SQ(_)", "4"},
});

}  // namespace

const porting::Source& portingSource() {
    static constexpr porting::Source source{.habits = habits, .rules = sourceRules, .prepare = prepare};
    return source;
}

}  // namespace polybasic::locomotive
