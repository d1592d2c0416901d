#include "dialects/locomotive/porting/screen.hpp"

#include <algorithm>

#include "core/base/text.hpp"

namespace polybasic::locomotive {
namespace {

using porting::Use;
using syntax::Node;

constexpr std::array drawingWords{"PLOT", "PLOTR", "DRAW", "DRAWR", "FILL", "TEST", "TESTR"};

bool draws(const Use& use) {
    return std::ranges::any_of(drawingWords, [&](const char* word) { return use.survey.uses(word); });
}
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
    if (!draws(use)) return "Locate " + column + ",[2]-1";
    // In the picture, a row has 32 characters and starts lower.
    const std::string scale = use.survey.uses("MODE 0") ? "(.8+.8*(1+(pens<15)))" : ".8";
    return "column=" + column +
           ":row=[2]-1:IF drawing=0 THEN Locate column,row\n"
           "IF drawing THEN column=INT(column*" +
           scale + "):row=2+INT(row*.8+.5)";
}

std::string graphics(const Use& use, bool relative, std::string_view routine) {
    const std::string prefix = routine == "draw" ? "end" : "pen";
    std::string text =
        fmt::format("{0}x={1}{{1}}:{0}y={2}{{2}}", prefix, relative ? "penx+" : "", relative ? "peny+" : "");
    if (use.arguments.size() > 2) text += ":nib=[3]";
    if (use.arguments.size() > 3) text += R"(:Note "the port always draws over what is there")";
    return routine.empty() ? text : fmt::format("{}:GOSUB {}", text, routine);
}

/// What PRINT does in a program that draws: `shown$` goes to the text screen or into the picture.
std::string shownPrint(const Use& use) {
    if (!draws(use)) return "";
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

std::string clear(const Use& use) {
    return hasColours(use) ? R"(Note "CLEAR also makes the port forget the inks and the pen's place":Clear)" : "Clear";
}

std::string clearScreen(const Use& use) { return draws(use) ? "Columns 40:drawing=0:column=0:row=0" : "Cls"; }

std::string tab(const Use& use) {
    return draws(use) ? R"(Repeat$(Max([1]-1-column,0)," "))" : "TabOrNextRow(Max([1]-1,0))";
}

std::string spaces(const Use& use) { return draws(use) ? R"(Repeat$([1]," "))" : "Spaces([1])"; }

std::string nearestColour(const Use& use) {
    if (!use.constant(1) || !use.within(1, 0, 31)) return fmt::format("MID$(\"{}\",{{1}}+1,1)", nearestColours);
    return fmt::format("\"{}\"", nearestColours[static_cast<std::size_t>(use[1].value)]);
}

constexpr auto rules = std::to_array<porting::Rule>({
    {"=program", start},
    {"CLEAR", clear},
    {"Print", shownPrint},
    {"@show",
     "REM Text, on the screen or in the picture\nEcho shown$\n"
     "IF drawing THEN Caption shown$,Max(Min(column,32-LEN(shown$)),0),Min(row,23),textHue\n"
     "column=column+LEN(shown$):RETURN"},
    {"@feed", "EchoLine\ncolumn=0:row=row-(row<24):RETURN"},
    {"TAB(_)", tab},
    {"SPC(_)", spaces},
    {"MODE _", mode},
    {"MODE_PICTURE _", [](const Use& use) { return mode(use) + ":Graphics:drawing=1"; }},
    {"CLS", clearScreen},
    {"CLS_PICTURE", "Graphics:drawing=1:column=0:row=0"},
    {"LOCATE _,_", locate},
    {"POS(#_)", "Column+1"},
    {"VPOS(#_)", "Row+1"},
    {"SYMBOL AFTER_", ""},
    {"SYMBOL*", [](const Use& use) { return "DefineCharacter " + use.listFrom(1); }},

    // `inks$` holds each pen's colour.
    {"=inks$", R"(inks$="DKGHOADMLJEIBCDE":pens=3:nib=1:letterPen=1:textHue=11)"},
    {"Hue", "Code(MID$(inks$,({1} AND pens)+1,1))-64"},
    {"Nearest$", nearestColour},
    {"INK*", "changed=[1]:colour$=Nearest$([2]):GOSUB ink"},
    {"@ink",
     "REM A new colour for a pen\ninks$=LEFT$(inks$,changed)+colour$+MID$(inks$,changed+2)\n"
     "IF changed=paperPen THEN Paper Hue(changed)\nIF changed=letterPen THEN GOSUB lettering\nRETURN"},
    {"@lettering",
     "REM The colour of text, unless it would not show\nIF Hue(letterPen)<>Hue(paperPen) THEN "
     "textHue=Hue(letterPen):TextInk textHue\nRETURN"},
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
    {"@begin",
     "REM The pen's place and colour in the picture\nIF drawing=0 THEN Graphics:drawing=1\n"
     "across=(originx+penx)*.4:down=175.6-(originy+peny)*.4\ntint=0:IF nib AND pens THEN tint=Hue(nib)\nRETURN"},
    {"@dot", "GOSUB begin:Plot across,down,tint:RETURN"},
    {"@draw",
     "GOSUB begin:Line across,down,(originx+endx)*.4,175.6-(originy+endy)*.4,tint\npenx=endx:peny=endy:RETURN"},
    {"@test",
     "REM The pen of a point\nGOSUB begin:tested=Point(across,down):IF tested>0 THEN "
     "tested=Find(2,inks$,CHR$(64+tested))-1\nRETURN"},
});

/// Follows the program from a statement, past every IF, until it shows what a clear screen is for.
bool drawsNext(std::span<const syntax::Line> lines, std::size_t line, std::size_t next) {
    constexpr int furthest = 300;
    constexpr std::array textWords{"MODE", "CLS", "INPUT", "LINE", "INKEY$", "INKEY", "END", "STOP"};
    std::vector<std::pair<std::size_t, std::size_t>> returns;
    for (int count = 0; count < furthest && line < lines.size(); ++count) {
        if (next == lines[line].statements.size()) {
            ++line;
            next = 0;
            continue;
        }
        const Node& statement = lines[line].statements[next++];
        bool isPicture = false;
        bool isText = false;
        statement.walk([&](const Node& node) {
            if (node.kind != Node::Kind::Statement && node.kind != Node::Kind::Call) return;
            isPicture |= std::ranges::count(drawingWords, node.text) > 0;
            isText |= statement.text != "IF" && std::ranges::count(textWords, node.text) > 0;
        });
        if (isPicture || isText) return isPicture;
        if (statement.text == "RETURN") {
            if (returns.empty()) return false;
            std::tie(line, next) = returns.back();
            returns.pop_back();
        } else if ((statement.text == "GOTO" || statement.text == "GOSUB") && !statement.children.empty()) {
            if (statement.text == "GOSUB") returns.emplace_back(line, next);
            const int number = static_cast<int>(parseInteger(statement.children[0].text).value_or(0));
            line = static_cast<std::size_t>(std::ranges::find(lines, number, &syntax::Line::number) - lines.begin());
            next = 0;
        }
    }
    return false;
}

}  // namespace

std::span<const porting::Rule> screenRules() { return rules; }

void markPictureScreens(std::vector<syntax::Line>& lines) {
    std::vector<Node*> marked;
    for (std::size_t line = 0; line < lines.size(); ++line) {
        for (std::size_t index = 0; index < lines[line].statements.size(); ++index) {
            Node& statement = lines[line].statements[index];
            const bool clears = statement.text == "MODE" || (statement.text == "CLS" && statement.children.empty());
            if (clears && drawsNext(lines, line, index + 1)) marked.push_back(&statement);
        }
    }
    for (Node* statement : marked) statement->text += "_PICTURE";
}

}  // namespace polybasic::locomotive
